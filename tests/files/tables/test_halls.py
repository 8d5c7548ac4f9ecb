"""Today's layout, prices and gates in a planner's own tables."""

from dataclasses import replace

import pytest

from cap_designer import Gate, InputError, Place, load
from cap_designer.files.project_writer import write_project
from cap_designer.model.project import Project
from tests.files.tables.shop import CHART, FACILITIES, LIST, ROUTES, SHOP, read_texts, write_texts

TODAY = {"Store": Place("top", 4.5), "Press": Place("bottom", 3.5, True), "Weld": Place("top", 14)}


def with_columns(*rows):
    return "".join(f"{a},{b}\n" for a, b in zip(FACILITIES.splitlines(), rows, strict=True))


@pytest.mark.parametrize(
    "rows",
    [
        ("Side,Position,Rotated", "top,4.5,", "bottom,3.5,yes", "top,14,no", ",,"),
        ("Row,x (mm),Rotation", "1,4500,0", "2,3500,90°", "1,14000,180", "-,-,-"),
        ("Seite,Mitte,Gedreht", "links,4.5,nein", "rechts,3.5,ja", "links,14 m,nein", ",,"),
        ("Today's side,Current position,Turned", "North,4.5,", "South,3.5,x", "North,14,", ",,"),
        ("Side,Start,Rotated", "top,0,", "bottom,2,yes", "top,11,", "top,,"),
    ],
)
def test_todays_layout(tmp_path, rows):
    loaded = read_texts(tmp_path, with_columns(*rows), LIST)
    assert loaded.project.today.places == TODAY
    assert loaded.project.problem.facilities == SHOP.facilities
    assert any("no position for 'Pack'" in notice for notice in loaded.notices)


def test_fixed_facilities_prices_and_a_rule_for_the_side(tmp_path):
    text = with_columns(
        "Side,Row today,Position,Fixed,Moving cost (EUR)",
        'bottom,top,4.5,,"€ 1,500.50"',
        ",bottom,3.5,yes,",
        ",top,14,no,0",
        ",top,20,,800 EUR",
    )
    facilities = read_texts(tmp_path, text, LIST).project.problem.facilities
    assert [f.moving_cost for f in facilities] == [1500.5, None, 0, 800]
    assert [f.fixed for f in facilities] == [None, Place("bottom", 3.5), None, None]
    assert [f.side for f in facilities] == ["bottom", None, None, None]


def test_positions_that_count_from_1_are_an_order(tmp_path):
    text = with_columns("Side,Position", "top,2", "bottom,1", "top,1", "bottom,2")
    places = read_texts(tmp_path, text).project.today.places
    assert [places[name].x for name in SHOP.names] == [10.5, 2.25, 3, 6]


def test_item_numbers_and_purchase_prices_are_not_taken(tmp_path):
    text = with_columns("Side,Pos,Price", "top,1,9", "bottom,2,9", "top,3,9", "top,4,9")
    problem = read_texts(tmp_path, text).project.problem
    assert (problem.today, problem.has_prices, problem.facilities[0].side) == (None, False, "top")


def test_three_rows_are_no_layout_along_a_corridor(tmp_path):
    text = with_columns("Row,x", "1,5", "2,5", "3,5", "1,20")
    assert read_texts(tmp_path, text, LIST).project.problem == SHOP


def test_edges_that_are_read_as_middles_get_a_notice_whose_advice_works(tmp_path):
    text = with_columns("Side,Position", "top,0", "bottom,0", "top,9", "bottom,4.5")
    assert any("--column start=E" in notice for notice in read_texts(tmp_path, text).notices)
    today = read_texts(tmp_path, text, columns={"start": "E"}).project.today
    assert [slot.x for slot in today.top] == [4.5, 12]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (",3,,", "D3: the side of 'Press' is missing"),
        ("up there,3,,", "D3: 'Side' must be top or bottom"),
        ("top,far,,", "E3: the position of 'Press' must be a number"),
        (",,yes,", "F3: 'Press' is fixed, so it needs a side and a position"),
        ("top,30,,-1", "G3: the price of moving 'Press' must be a sum of 0 or more"),
    ],
)
def test_faults(tmp_path, row, message):
    rows = "Side,Position,Fixed,Moving price", "top,5,no,1", row, "top,14,no,1", "top,20,no,1"
    with pytest.raises(InputError, match=message):
        read_texts(tmp_path, with_columns(*rows))


TO_THE_DOCK = {
    "list": LIST + "Pack,Dock 2,20.5\n",
    "chart": CHART.replace("Pack\n", "Pack,Dock 2\n", 1).replace("Pack,,,,", "Pack,,,,,20.5"),
    "routes": ROUTES.removesuffix("\n") + " > Dock 2\n",
}
DOCK = Gate("Dock 2", 24, "top")
DOCKED = replace(SHOP, gates=[DOCK], flows=[*SHOP.flows, ("Pack", "Dock 2", 20.5)])


@pytest.mark.parametrize("sizeless_row", ["", "Dock 2,,\n"])
@pytest.mark.parametrize("form", TO_THE_DOCK)
def test_a_gate_is_offered_for_an_end_with_no_size(tmp_path, form, sizeless_row):
    paths = write_texts(tmp_path, FACILITIES + sizeless_row, TO_THE_DOCK[form])
    with pytest.raises(InputError, match='--gate "Dock 2=POSITION"'):
        load(*paths)
    assert load(*paths, gates=[DOCK]) == DOCKED


def test_a_row_with_a_position_and_no_size_is_a_gate(tmp_path):
    text = with_columns("Side,Position", "top,5", "top,12", "top,18", "bottom,2")
    loaded = read_texts(tmp_path, text + "Dock 2,0,0,top,24\n", TO_THE_DOCK["list"])
    assert replace(loaded.project.problem, today=None) == DOCKED


@pytest.mark.parametrize("form", TO_THE_DOCK)
def test_flows_may_name_the_gates_of_a_project(tmp_path, form):
    write_project(tmp_path / "hall.json", Project(replace(DOCKED, flows=[])))
    assert load(tmp_path / "hall.json", *write_texts(tmp_path, TO_THE_DOCK[form])) == DOCKED
