import ezdxf
import pytest

from cap_designer import Place
from cap_designer.files.exports.dxf import write_dxf
from tests.subjects import AWKWARD_NAMES, hall, named, shop, subject_of


@pytest.fixture
def draw(tmp_path):
    def draw(subject):
        write_dxf(tmp_path / "a.dxf", subject)
        drawing = ezdxf.readfile(tmp_path / "a.dxf")
        audit = drawing.audit()
        assert (audit.errors, audit.fixes) == ([], [])
        return drawing

    return draw


def on(drawing, layer):
    return drawing.modelspace().query(f'*[layer=="{layer}"]')


def boxes(drawing, layer):
    shapes = on(drawing, layer).query("LWPOLYLINE")
    assert all(shape.closed for shape in shapes)
    return [(*min(s.get_points("xy")), *max(s.get_points("xy"))) for s in shapes]


def texts(drawing, layer):
    return [entity.plain_text() for entity in on(drawing, layer).query("TEXT MTEXT")]


def test_everything_is_at_true_size_on_its_layer(draw):
    drawing = draw(subject_of(shop(max_length=10, max_depth=15)))
    assert boxes(drawing, "FACILITIES") == [(0, 1, 4, 7), (0, -6, 3, -1), (3, -4, 5, -1)]
    assert boxes(drawing, "CORRIDOR") == [(0, -1, 5, 1)]
    assert boxes(drawing, "SITE") == [(0, -7, 10, 8)]
    assert texts(drawing, "LABELS") == ["Saw", "Mill", "Pack"]
    measured = [dimension.get_measurement() for dimension in on(drawing, "DIMENSIONS")]
    assert measured == pytest.approx([4, 3, 2, 5, 13, 2])
    flows = sorted(on(drawing, "FLOWS"), key=lambda line: -line.dxf.const_width)
    ends = [{line.get_points("xy")[0], line.get_points("xy")[-1]} for line in flows]
    assert ends == [{(2, 1), (1.5, -1)}, {(1.5, -1), (4, -1)}]
    assert "Handling cost (amount × m): 125 (−53% against today)" in texts(drawing, "NOTES")


@pytest.mark.parametrize(
    ("unit", "code"),
    [("m", 6), ("mm", 4), ("Metres", 6), ("ft", 2), ("inches", 1), ("米", 6), ("", 0), ("bays", 0)],
)
def test_the_unit_is_set(draw, unit, code):
    assert draw(subject_of(shop(unit=unit))).units == code


def test_names_that_look_like_control_codes_stay_as_typed(draw):
    drawing = draw(subject_of(named([*AWKWARD_NAMES, "two\nlines", "Bell\x07"])))
    assert set(texts(drawing, "LABELS")) == {*AWKWARD_NAMES, "two lines", "Bell␇"}


def test_broken_rules_are_noted_and_hidden_flows_are_a_layer_that_is_off(draw):
    drawing = draw(subject_of(shop(max_length=8), "today", show_flows=False))
    assert "Broken rule: The layout is 1 m longer than the hall's 8 m." in texts(drawing, "NOTES")
    assert drawing.layers.get("FLOWS").is_off()


def test_each_name_asks_for_a_font_that_has_its_script(draw):
    fonts = {
        "Säge": "arial.ttf",
        "선반 2": "malgun.ttf",
        "塗装ブース": "msgothic.ttc",
        "锯床": "simsun.ttc",
        "เลื่อย": "tahoma.ttf",
        **dict.fromkeys(["ಗರಗಸ", "വാൾ", "ਆਰਾ", "କରତ", "කියත"], "Nirmala.ttf"),
        "រណារ": "LeelawUI.ttf",
        "ხერხი": "sylfaen.ttf",
    }
    drawing = draw(subject_of(named(list(fonts))))
    labels = on(drawing, "LABELS")
    assert {t.plain_text(): drawing.styles.get(t.dxf.style).dxf.font for t in labels} == fonts


def test_the_hall_and_todays_places_have_layers_of_their_own(draw):
    drawing = draw(subject_of(hall()))
    corners = {tuple(wall.dxf.start.vec2) for wall in on(drawing, "WALLS")}
    assert corners == {(0, -5), (0, 6), (20, 6), (20, -5)}
    assert boxes(drawing, "KEEP_FREE")[0] == (4, -5, 7, -1)
    assert boxes(drawing, "TODAY") == [(1, 1, 5, 4), (15, 1, 19, 3), (13, -5, 19, -1)]
    assert texts(drawing, "TODAY") == ["Saw", "Mill"]
    assert texts(drawing, "GATES") == ["Goods in"]
    assert texts(drawing, "RULER")[-1] == "20 m"
    assert sorted(texts(drawing, "FLOW_LABELS")) == ["10", "20"]
    assert texts(drawing, "NOTES")[:3] == ["moved", "moved", "fixed"]
    assert drawing.layers.get("TODAY").is_on()


def test_what_is_not_placed_stands_outside_the_hall(draw):
    drawing = draw(subject_of(hall({"Saw": Place("bottom", 5)}), "today"))
    assert texts(drawing, "NOT_PLACED") == ["Not placed", "Mill", "Furnace"]
    assert all(bottom > 6 for _, bottom, _, _ in boxes(drawing, "NOT_PLACED"))
    assert boxes(drawing, "OVERLAPS") == [(4, -4, 7, -1)]
