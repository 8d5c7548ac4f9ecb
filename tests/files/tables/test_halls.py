"""Today's layout, prices and gates in a planner's own tables."""

from dataclasses import replace

import pytest

from cap_designer import Gate, InputError, Money, Place, load
from cap_designer.files.load import load_project
from cap_designer.files.project.writer import write_project
from cap_designer.model.project.project import Project
from tests.files.tables.questions import beside
from tests.files.tables.shop import (
    CHART,
    FACILITIES,
    LIST,
    ROUTES,
    SHOP,
    flat,
    read_texts,
    write_texts,
)

TODAY = {"Store": Place("top", 4.5), "Press": Place("bottom", 3.5, True), "Weld": Place("top", 14)}


def with_columns(*rows):
    return beside(FACILITIES, *rows)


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


@pytest.mark.parametrize(
    "rows",
    [
        ("Side,Position,Movable", "L,4.5,yes", "R,3.5,no", "L,14,yes", "R,20,"),
        ("Seite,x,Versetzbar", "O,4.5,ja", "U,3.5,nein", "O,14,ja", "U,20,ja"),
        ("侧,位置,可移动", "上,4.5,是", "下,3.5,否", "上,14,是", "下,20,是"),
        ("Side,x,Status", "left side,4.5,movable", "right side,3.5,fixed", "L,14,", "R,20,"),
        ("Wall,Middle,Monument", "north,4.5,", "south,3.5,x", "north,14,", "south,20,"),
        ("Pos.,Side,x (m),Can move", "10,T,4.5,1", "20,B,3.5,0", "35,T,14,1", "40,B,20,1"),
        (
            "Side,X (left edge),Fixed",
            "top,0,movable",
            "bottom,1.25,fixed",
            "top,11,",
            "bottom,18.5,",
        ),
    ],
)
@pytest.mark.parametrize("where", ["together", "in a file", "below", "beside", "into the project"])
def test_what_cannot_move_and_where_the_places_stand(tmp_path, rows, where):
    own = [f"{name},{row}" for name, row in zip(("Machine", *SHOP.names), rows, strict=True)]
    text = "\n".join(own if "Pos." in rows[0] else [own[0], *own[:0:-1]]) + "\n"
    write_project(tmp_path / "shop.json", Project(SHOP))
    texts = {
        "together": (with_columns(*rows), LIST),
        "in a file": (FACILITIES, LIST, text),
        "below": (f"{FACILITIES}\nToday\n{text}\n{LIST}",),
        "beside": (with_columns(*(f",{line}" for line in text.splitlines())), LIST),
        "into the project": ((tmp_path / "shop.json").read_text(), text),
    }
    problem = load(*write_texts(tmp_path, *texts[where]))
    places = [Place("top", 4.5), Place("bottom", 3.5), Place("top", 14), Place("bottom", 20)]
    assert problem.today_layout.places == dict(zip(SHOP.names, places, strict=True))
    assert [f.fixed for f in problem.facilities] == [None, places[1], None, None]
    assert problem.flows == SHOP.flows


def test_a_row_of_units_in_a_table_of_places(tmp_path):
    today = "Name,Side,Middle,Moving cost\n,,mm,k€\nStore,top,5000,1.5\n"
    project = read_texts(tmp_path, FACILITIES, today).project
    assert project.today.places == {"Store": Place("top", 5)}
    assert project.problem.facilities[0].moving_cost == 1500


def test_two_tables_of_positions_are_a_question(tmp_path):
    today = "Name,Side,Middle\nStore,top,5\n"
    with pytest.raises(InputError, match="2 tables of positions that differ"):
        read_texts(tmp_path, FACILITIES, LIST, today, today.replace("5", "6"))


@pytest.mark.parametrize(
    ("title", "header", "cell"),
    [
        ("", "Moving cost (k€)", "1.5"),
        ("", "Umzugskosten TEUR", "1.5"),
        ("", "Umzugskosten in Tsd. €", "1.5"),
        ("", "Relocation cost in thousand EUR", "1.5"),
        ("", "Moving cost ($000)", "1.5"),
        ("", "Moving cost (EUR '000)", "1.5"),
        ("", "Moving cost [Mio. €]", "0.0015"),
        ("", "搬迁费用(万元)", "0.15"),
        ("", "搬迁费用千元", "1.5"),
        ("All prices in kEUR\n", "Moving cost", "1.5"),
        ("Plant 1000 in hall K - budget 250 k€\n", "Moving cost", "1500"),
        ("", "Moving cost", "$1.5k"),
        ("", "Relocation (kNOK)", "1.5"),
        ("", "Moving cost,Currency", "1.5,kEUR"),
        ("", "Moving cost", "1.5 TSD"),
        ("", "Moving cost (k€)", "1.5 k€"),
    ],
)
def test_prices_in_thousands(tmp_path, title, header, cell):
    in_own_table = f"{title}Machine,{header}\n" + "".join(f"{n},{cell}\n" for n in SHOP.names)
    for texts in ([title + with_columns(header, *[cell] * 4)], [FACILITIES, in_own_table]):
        facilities = read_texts(tmp_path, *texts).project.problem.facilities
        assert [facility.moving_cost for facility in facilities] == [1500] * 4


@pytest.mark.parametrize(
    "rows",
    [
        ("Moving cost", "5 €", "6 EUR", "$7", "8"),
        ("Moving cost,Currency", "5,EUR", "6,€", "7,CZK", "8,"),
    ],
)
def test_prices_in_two_currencies_are_refused(tmp_path, rows):
    with pytest.raises(InputError, match=r"4: .* different currencies"):
        read_texts(tmp_path, with_columns(*rows))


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
    assert flat(load(*paths, gates=[DOCK])) == DOCKED


def test_a_row_with_a_position_and_no_size_is_a_gate(tmp_path):
    text = with_columns("Side,Position", "top,5", "top,12", "top,18", "bottom,2")
    loaded = read_texts(tmp_path, text + "Dock 2,0,0,top,24\n", TO_THE_DOCK["list"])
    assert replace(loaded.project.problem, today=None) == DOCKED


@pytest.mark.parametrize("form", TO_THE_DOCK)
def test_flows_may_name_the_gates_of_a_project(tmp_path, form):
    write_project(tmp_path / "hall.json", Project(replace(DOCKED, flows=[])))
    assert flat(load(tmp_path / "hall.json", *write_texts(tmp_path, TO_THE_DOCK[form]))) == DOCKED


@pytest.mark.parametrize(
    ("header", "cell", "currency"),
    [
        ("Relocation cost (EUR)", "5", "EUR"),
        ("Umzugskosten in TEUR", "5", "EUR"),
        ("Moving cost (k€)", "5", "€"),
        ("Moving cost", "$5", "$"),
        ("Moving cost,Currency", "5,CZK", "CZK"),
        ("Moving cost", "5", ""),
    ],
)
def test_the_currency_is_that_of_the_prices(tmp_path, header, cell, currency):
    problem = read_texts(tmp_path, with_columns(header, *[cell] * 4)).project.problem
    assert (problem.currency, problem.complete_money) == (currency, None)


@pytest.mark.parametrize(("currency", "differs"), [("USD", True), ("€", False), ("Euro", False)])
def test_prices_in_another_currency_than_the_projects_are_pointed_out(tmp_path, currency, differs):
    write_project(tmp_path / "shop.json", Project(replace(SHOP, money=Money(1, currency=currency))))
    (tmp_path / "prices.csv").write_text("Machine,Moving cost (EUR)\nStore,5\nPress,6\n")
    loaded = load_project([tmp_path / "shop.json", tmp_path / "prices.csv"])
    assert loaded.project.problem.currency == currency
    assert any("not converted" in notice for notice in loaded.notices) == differs
