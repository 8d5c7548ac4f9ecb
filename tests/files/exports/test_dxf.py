import random
from dataclasses import replace

import ezdxf
import pytest
from ezdxf import bbox

from cap_designer import Period, Place, Pose
from cap_designer.files.exports.dxf import write_dxf
from cap_designer.files.load import load_project
from cap_designer.files.project.writer import write_project
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from tests.drawings import LAYERS, MACHINES, Draughtsman
from tests.plants import random_plant
from tests.subjects import (
    AWKWARD_NAMES,
    WORKS_AFTER,
    WORKS_TODAY,
    hall,
    named,
    shop,
    subject_of,
    with_front,
    works,
)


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
    return drawing.modelspace().query(f'*[layer=="CAP_{layer}"]')


def machines(drawing, layer="FACILITIES"):
    """The box of each block's outline, by its name attribute."""
    found = {}
    for block in on(drawing, layer):
        extents = bbox.extents(part for part in block.virtual_entities() if part.dxf.layer == "0")
        corners = (*extents.extmin.vec2, *extents.extmax.vec2)
        found[block.get_attrib_text("NAME")] = tuple(round(value, 6) for value in corners)
    return found


def labels(drawing):
    attributes = (block.get_attrib("NAME") for block in on(drawing, "FACILITIES"))
    return [*on(drawing, "LABELS"), *(one for one in attributes if not one.is_invisible)]


def boxes(drawing, layer):
    shapes = on(drawing, layer).query("LWPOLYLINE")
    assert all(shape.closed for shape in shapes)
    return [(*min(s.get_points("xy")), *max(s.get_points("xy"))) for s in shapes]


def texts(drawing, layer):
    return [entity.plain_text() for entity in on(drawing, layer).query("TEXT MTEXT")]


def test_everything_is_at_true_size_on_its_layer(draw):
    drawing = draw(subject_of(shop(max_length=10, max_depth=15)))
    assert machines(drawing) == {
        "Saw": (0, 1, 4, 7),
        "Mill": (0, -6, 3, -1),
        "Pack": (3, -4, 5, -1),
    }
    assert boxes(drawing, "AISLES") == [(0, -1, 5, 1)]
    assert boxes(drawing, "SITE") == [(0, -7, 10, 8)]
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
    assert {label.plain_text() for label in labels(drawing)} == {
        *AWKWARD_NAMES,
        "two lines",
        "Bell␇",
    }


def test_broken_rules_are_noted_and_hidden_flows_are_a_layer_that_is_off(draw):
    drawing = draw(subject_of(shop(max_length=8), "today", show_flows=False))
    assert "Broken rule: The layout is 1 m longer than the hall's 8 m." in texts(drawing, "NOTES")
    assert drawing.layers.get("CAP_FLOWS").is_off()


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
    assert {
        t.plain_text(): drawing.styles.get(t.dxf.style).dxf.font for t in labels(drawing)
    } == fonts


def test_the_hall_and_todays_places_have_layers_of_their_own(draw):
    drawing = draw(subject_of(hall()))
    corners = {wall.get_points("xy")[0] for wall in on(drawing, "WALLS")}
    assert corners == {(0, -5), (0, 6), (20, 6), (20, -5)}
    assert boxes(drawing, "KEEP_FREE")[0] == (4, -5, 7, -1)
    assert boxes(drawing, "TODAY") == [(1, 1, 5, 4), (15, 1, 19, 3), (13, -5, 19, -1)]
    assert texts(drawing, "TODAY") == ["Saw", "Mill"]
    assert texts(drawing, "GATES") == ["Goods in"]
    assert texts(drawing, "RULER")[-1] == "20 m"
    assert sorted(texts(drawing, "FLOW_LABELS")) == ["10", "20"]
    assert texts(drawing, "NOTES")[:3] == ["moved (1)", "moved (2)", "fixed"]
    assert drawing.layers.get("CAP_TODAY").is_on()


def test_what_is_not_placed_stands_outside_the_hall(draw):
    drawing = draw(subject_of(hall({"Saw": Place("bottom", 5)}), "today"))
    assert texts(drawing, "NOT_PLACED") == ["Not placed", "Mill", "Furnace"]
    assert all(bottom > 6 for _, bottom, _, _ in boxes(drawing, "NOT_PLACED"))
    assert boxes(drawing, "OVERLAPS") == [(4, -4, 7, -1)]


def test_a_hall_of_aisles_has_its_parts_and_its_traffic(draw):
    drawing = draw(subject_of(works(), "today"))
    assert boxes(drawing, "AISLES")[0] == (0, 3.5, 22.5, 6.5)
    assert texts(drawing, "AISLE_LINES") == ["Main", "Rear", "East", "Path"]
    assert boxes(drawing, "REGIONS") == [(0, 0, 20, 11)]
    assert [block.dxf.rotation for block in on(drawing, "FACILITIES")] == [0, 180, 0]
    assert "10" in texts(drawing, "TRAFFIC_LABELS")  # the forklift, round by East
    assert drawing.layers.get("CAP_TRAFFIC").is_on()
    assert drawing.layers.get("CAP_FLOWS").is_off()


def test_service_space_and_doors_turn_with_the_block(draw):
    project = edits.change_facility(works(), "Lathe", service={"back": 1}, infeed=(0, 1))
    lathe = on(draw(subject_of(project, "today")), "FACILITIES")[1]
    parts = [(part.dxf.layer, part.get_points("xy")) for part in lathe.virtual_entities()]
    service = next(points for layer, points in parts if layer == "CAP_SERVICE")
    assert (*min(service), *max(service)) == pytest.approx((14, 0.5, 18, 3.5))
    _, infeed, outfeed = (points for layer, points in parts if layer == "CAP_DOORS")
    assert infeed[0] == pytest.approx((18, 2.5))
    assert infeed[1][0] < 18  # it points inward
    assert outfeed[1] == pytest.approx((16, 3.5))


def test_each_stage_of_a_plan_has_its_layers(draw, tmp_path):
    project = works(periods=[Period("2027"), Period("Q1/2029")])
    plan = Arrangement.in_stages([Arrangement.of(WORKS_TODAY), Arrangement.of(WORKS_AFTER)])
    drawing = draw(subject_of(with_front(project.problem, [plan], kept=project.kept), "1"))
    assert machines(drawing, "1_2027_FACILITIES")["Mill"] == (6, 20.5, 10, 22.5)
    assert machines(drawing, "2_Q1_2029_FACILITIES")["Mill"] == (8, 6.5, 12, 8.5)
    assert texts(drawing, "2_Q1_2029_NOTES") == [
        "moved (1)",
        "In Q1/2029: move 1 machine. Handling then costs 1,003 EUR a year.",
    ]
    assert all(one.is_off() for one in drawing.layers if one.dxf.name.startswith("CAP_2_"))
    assert load_project([tmp_path / "a.dxf"]).project.today.places == WORKS_TODAY


@pytest.mark.parametrize(("header", "code"), [(4, 4), (0, 4), (6, 6)])
def test_it_lies_on_the_buildings_drawing(draw, tmp_path, header, code):
    draughtsman = Draughtsman(turn=30, origin=(3_512_000, -800), header=header)
    path = draughtsman.save(tmp_path / "hall.dxf")
    project = load_project([path], layers=list(LAYERS.items())).project
    drawing = draw(subject_of(project, "today"))
    assert drawing.units == code
    for block in on(drawing, "FACILITIES"):
        box, turn = MACHINES[block.get_attrib_text("NAME")]
        assert block.dxf.insert.vec2.distance(draughtsman.at(box.centre)) < 0.01
        assert block.dxf.rotation == pytest.approx((turn + 30) % 360)
    assert on(drawing, "DIMENSIONS")[0].get_measurement() == pytest.approx(40_000)
    back = load_project([tmp_path / "a.dxf"]).project
    assert (back.problem.site, back.today.places) == (project.problem.site, project.today.places)


def assert_comes_back(subject, path):
    write_dxf(path, subject)
    back, problem = load_project([path]).project, subject.problem
    stands = {stand.name: stand for stand in back.today.stands}
    assert stands.keys() == subject.layout.by_name.keys()
    assert all(stand.same_place(stands[stand.name]) for stand in subject.layout.stands)
    assert back.problem.unit == problem.unit
    site, own = back.problem.site, problem.site
    assert (site.walls, site.regions) == (own.walls, own.regions)
    assert {zone.box for zone in site.zones} == {zone.box for zone in own.zones}
    assert list(map(site.door_of, site.gates)) == list(map(own.door_of, own.gates))
    assert [(a.name, a.kept_free, a.sides) for a in site.aisles] == [
        (a.name, a.kept_free, a.sides) for a in own.aisles
    ]


@pytest.mark.parametrize(
    "project",
    [shop(), shop(unit="mm"), shop(unit="bays"), hall(), works(), named([*AWKWARD_NAMES, "a\nb"])],
)
def test_importing_it_gives_the_same_layout(tmp_path, project):
    assert_comes_back(subject_of(project), tmp_path / "a.dxf")


@pytest.mark.parametrize("seed", range(12))
def test_also_of_any_plant(tmp_path, seed):
    rng = random.Random(seed)
    problem = replace(random_plant(seed), today=None)
    rows = problem.site.rows
    places = {
        f.name: problem.at_edge(f.name, rng.choice(rows), 0, rng.randrange(4))
        for f in problem.facilities
    }
    for name, stand in places.items():
        line = problem.site.aisle(stand.aisle)
        start, end = line.line.span(line.axis) if problem.aisles else (5, 30)
        places[name] = stand._replace(along=rng.uniform(start, end)).pose
    project = Project(problem).with_today(Arrangement.of(places))
    assert_comes_back(subject_of(project, "today"), tmp_path / "a.dxf")


def test_a_machine_that_is_moved_in_cad_is_moved_in_the_project(draw, tmp_path):
    write_project(tmp_path / "works.json", works())
    drawing = draw(subject_of(works(), "today"))
    on(drawing, "FACILITIES")[0].translate(3, 0, 0)
    drawing.saveas(tmp_path / "a.dxf")
    project = load_project([tmp_path / "works.json", tmp_path / "a.dxf"]).project
    assert project.today.places == WORKS_TODAY | {"Saw": Pose(7, 7.5, 0, "Main")}
    assert project.problem.products == works().problem.products
