from dataclasses import replace
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QImage

from cap_designer import Facility, InputError, Problem
from cap_designer.drawing.formats import FORMATS, export
from cap_designer.drawing.theme import LIGHT
from tests.subjects import AWKWARD_NAMES, EXCHANGED, hall, named, sampled, shop, subject_of

pytestmark = pytest.mark.usefixtures("qapp")

SVG = "{http://www.w3.org/2000/svg}"


def svg_texts(path):
    return [element.text or "" for element in ElementTree.parse(path).iter(f"{SVG}text")]


def test_a_png_has_print_resolution_and_shows_the_facilities(tmp_path):
    export(tmp_path / "a.PNG", subject_of(shop()))
    image = QImage(str(tmp_path / "a.PNG"))
    assert (image.width(), round(image.dotsPerMeterX() * 0.0254)) == (3600, 300)
    middle = [image.pixelColor(image.width() // 2, y) for y in range(0, image.height(), 10)]
    assert middle.count(LIGHT.facility) > len(middle) / 3


def test_an_svg_of_the_plan_holds_names_and_figures_as_text(tmp_path):
    export(tmp_path / "a.svg", subject_of(shop()))
    expected = {"Gear shop", "Saw", "Mill", "Pack", "125", "−53% against today", "5 m", "13 m"}
    assert expected <= set(svg_texts(tmp_path / "a.svg"))


def test_an_svg_keeps_awkward_names_and_stays_valid_xml(tmp_path):
    export(tmp_path / "a.svg", subject_of(named([*AWKWARD_NAMES, "Bell\x07"], name="<a\x01&")))
    written = "".join(svg_texts(tmp_path / "a.svg")).replace(" ", "")
    assert all(name.replace(" ", "") in written for name in [*AWKWARD_NAMES, "Bell"])
    assert ElementTree.parse(tmp_path / "a.svg").findtext(f"{SVG}title").startswith("<a␁&")


def test_the_front_marks_the_choice_and_today_where_they_belong(tmp_path):
    export(tmp_path / "a.svg", subject_of(shop(proven=True), "2"), "front")
    texts = ElementTree.parse(tmp_path / "a.svg").iter(f"{SVG}text")
    at = {text.text: (float(text.get("x")), float(text.get("y"))) for text in texts}
    today, chosen = at["As built (today)"], at["Chosen: Smallest"]
    assert chosen[0] < at["70"][0] < at["85"][0] < today[0]
    assert today[1] < at["200"][1] < at["150"][1] < chosen[1]
    assert any("Proven optimal" in text for text in at)


def test_the_front_needs_a_current_result_and_a_picture_format(tmp_path):
    with pytest.raises(InputError, match="no current front"):
        export(tmp_path / "a.png", subject_of(replace(shop(), result=None), "today"), "front")
    with pytest.raises(InputError, match=r"must end in \.png or \.svg"):
        export(tmp_path / "a.dxf", subject_of(shop()), "front")


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize(
    "problem",
    [
        Problem([Facility("A", 1), Facility("B", 2)], [], 0, objective="cost", unit=""),
        Problem([Facility("A", 1e-3, 4e-3), Facility("B", 9e5, 1)], [("A", "A", 1e9)], 0),
    ],
    ids=["no depths or flows", "extreme sizes"],
)
def test_awkward_problems_export_in_every_format(tmp_path, problem, suffix):
    starts = {".png": b"\x89PNG", ".svg": b"<?xml", ".pdf": b"%PDF", ".xlsx": b"PK"}
    starts |= {".dxf": b"  0", ".csv": b"\xef\xbb\xbfFacility"}
    export(tmp_path / f"a{suffix}", subject_of(sampled(problem)))
    assert (tmp_path / f"a{suffix}").read_bytes().startswith(starts[suffix])


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_locked_target_stays_whole(tmp_path, monkeypatch, suffix):
    def refuse(*_):
        raise PermissionError(13, "in use")

    target = tmp_path / f"a{suffix}"
    target.write_bytes(b"old")
    monkeypatch.setattr(type(target), "replace", refuse)
    with pytest.raises(InputError, match="open in another program"):
        export(target, subject_of(shop()))
    assert (list(tmp_path.iterdir()), target.read_bytes()) == ([target], b"old")


@pytest.mark.parametrize("layout", [None, "today"])
@pytest.mark.parametrize("placed", [0, 2])
def test_an_unfinished_hall_exports_in_every_format(tmp_path, placed, layout):
    subject = subject_of(hall(dict(list(EXCHANGED.items())[:placed])), layout)
    for suffix in FORMATS:
        export(tmp_path / f"a{suffix}", subject)
    export(tmp_path / "front.svg", subject, "front")
    assert {"Furnace", "Fire exit", "Goods in"} <= set(svg_texts(tmp_path / "a.svg"))
    assert (b"Furnace,not placed" in (tmp_path / "a.csv").read_bytes()) == (layout == "today")


def test_the_front_of_a_hall_is_in_money_or_else_in_whole_moves(tmp_path):
    export(tmp_path / "a.svg", subject_of(hall()), "front")
    expected = {"Cost of moving (EUR)", "Yearly handling cost (EUR)", "Chosen: Recommended"}
    assert expected <= set(svg_texts(tmp_path / "a.svg"))
    free = [replace(one, moving_cost=None) for one in hall().problem.facilities]
    export(tmp_path / "a.svg", subject_of(hall(facilities=free, money=None)), "front")
    texts = svg_texts(tmp_path / "a.svg")
    assert texts[texts.index("0") :][:3] == ["0", "1", "2"]
    assert "Moves" in texts
