"""What is wrong or ambiguous is named, and a choice settles it. Nothing is dropped unsaid."""

import pytest

from cap_designer import InputError
from cap_designer.files.tables.options import TableChoice
from tests.files.tables.shop import (
    CHART,
    FACILITIES,
    LIST,
    ROUTES,
    SHOP,
    STEPS,
    figures,
    flat,
    read_texts,
    renamed,
)

TWO_AMOUNTS = (
    "From,To,Jan,Feb\nStore,Press,1,1500\nStore,Weld,1,20.5\nPress,Weld,1,1500\n"
    "Weld,Pack,1,1520.5\n"
)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Pack,", "weld ,", "cell A5: 'weld' is a duplicate of the name in row 4"),
        ("4.5", "-4.5", "cell B3: the length of 'Press' must be greater than 0, but is '-4.5'"),
        ("2.25", "0", "cell C4: the depth of 'Weld' must be greater than 0"),
        ("4.5", "about 4", "cell B3: the length of 'Press' must be a number, but is 'about 4'"),
        ("4.5", "4-5", "cell B3: the length of 'Press' must be a number"),
        ("4.5", "nan", "cell B3: the length of 'Press' must be a number"),
        ("4.5", "1e999", "cell B3: the length of 'Press' must be a finite number"),
        ("4.5", "4.5 kg", "cell B3: the length of 'Press' must be a length"),
        ("4.5", "", "cell B3: the length of 'Press' is missing"),
        ("Press,4.5,3", "Press", "cell B3: the length of 'Press' is missing"),
        ("Pack,3,4", "Pack", "cell B5: the length of 'Pack' is missing"),
        ("Press,", ",", "cell A3: the name is missing"),
        ("4.5", "4,5", "cell D3: the row has 4 cells, but the header has 3"),
        ("Press,4.5,3\n", "\0" * 12, "line 3: a NUL character; the file is damaged"),
        ("Press", '"Press', "line 3: a quotation mark is not closed"),
        ("Pack,3,4", "Pack,3,4\nTotal,99,99", "cell A6: 'Total' is not the sum of the rows above"),
        ("Pack,3,4", "Pack,3,4\nAverage,5.6,3.6", "cell A6: 'Average' looks like a summary"),
        (FACILITIES, "Name,Size\nStore,9\nPress,5\n", "cell A1: no facility table was recognised"),
        ("Store,", "Front,13.5,8\nStore,", "cell A2: 'Front' is the sum of the rows beside it"),
        ("Weld,", "Front,13.5,8\nWeld,", "cell A4: 'Front' is the sum of the rows beside it"),
        ("4.5", "4500 ft", "cell B2: 9 has no unit, while other sizes are in ft"),
        ("Name,Length,Depth", "Nom,Longueur,Largeur", "cell A1: no facility table was recognised"),
    ],
)
def test_faults_of_facilities(tmp_path, old, new, message):
    with pytest.raises(InputError) as refusal:
        read_texts(tmp_path, FACILITIES.replace(old, new), LIST)
    assert f"a.csv, {message}" in str(refusal.value)


@pytest.mark.parametrize(
    ("flows", "message"),
    [
        (
            LIST.replace("Weld,Pack", "Wled,Pack"),
            "A5: there is no facility named 'Wled'; did you mean 'Weld'?",
        ),
        (ROUTES.replace("Store > Weld", "Store > Weld/Pres"), "C3: there is no facility named"),
        (ROUTES.replace("Store > Weld", "Weld ← Store"), "C3: there is no facility named"),
        (LIST.replace(",20.5", ",-3"), "C3: the flow must not be negative"),
        (LIST.replace(",20.5", ",2O"), "C3: the flow must be a number, but is '2O'"),
        (LIST.replace(",20.5", ",20k"), "C3: the flow must be a number"),
        (LIST.replace(",20.5", ",2 t"), "C3: '2 t' and '1500' may be in different units"),
        (LIST.replace(",20.5", ","), "C3: the amount is missing"),
        (LIST.replace("Store,Weld", ",Weld"), "A3: the facility under 'from' is missing"),
        (LIST.replace(",1520.5", ",1,520.5"), "D5: the row has 4 cells"),
        (TWO_AMOUNTS, "C1: the amount could be in column C 'Jan' or D 'Feb'"),
        ("From,To,Distance\nStore,Press,4\n", "A1: no column was recognised as 'amount'"),
        (
            CHART.replace(",Store,", ",Stor,"),
            "B1: there is no facility named 'Stor'; did you mean 'Store'?",
        ),
        (CHART.replace("Pack\n", "Oven\n", 1), "E1: there is no facility named 'Oven'"),
        (CHART.replace("\nStore", "\nOven"), "A2: there is no facility named 'Oven'"),
        (CHART + "Oven,,3,,\n", "A6: there is no facility named 'Oven'"),
        (CHART + "Total assembly,,3,,\n", "A6: there is no facility named 'Total assembly'"),
        (CHART + "\nOven,,3,,\n", "A7: there is no facility named 'Oven'"),
        (CHART + "press,,,3,\n", "A6: 'press' is a duplicate of the name in row 3"),
        (CHART.replace("\nPress", "\n"), "A3: this row has no name, but holds '1500'"),
        (CHART.replace("20.5,", "20.5,,7", 1), "F1: this column has no name, but holds '7'"),
        (CHART.replace(",20.5", ",many"), "D2: the flow must be a number, but is 'many'"),
        (CHART.replace(",20.5", ",Pack"), "D2: the flow must be a number, but is 'Pack'"),
        ("From/To,A,B\nA,,1\nB,2,\n", "A2: there is no facility named 'A'"),
        (
            ROUTES.replace("Press", "Pres"),
            "C2: there is no facility named 'Pres'; did you mean 'Press'?",
        ),
        (ROUTES.replace(" > ", "-").replace("Pack", "Pak"), "C2: there is no facility named 'Pak'"),
        (ROUTES.replace("20.5", ""), "B3: the quantity is missing"),
        (ROUTES + "Pin,4,\n", "C4: the route is missing"),
        (STEPS.replace("Step 4", "Last"), "F1: this column holds facilities"),
        ("Part,Qty,Operation\nA,3,Store\nB,3,Press\n", "C2: no route has more than one step"),
        (LIST.replace("From,To,Amount", "De,Vers,Voyages"), "A1: no flows were recognised"),
        (LIST.split("\n", 1)[1], "A1: no flows were recognised"),
    ],
)
def test_faults_of_flows(tmp_path, flows, message):
    with pytest.raises(InputError) as refusal:
        read_texts(tmp_path, FACILITIES, flows)
    assert f"b.csv, cell {message}" in str(refusal.value)


def test_a_route_that_splits_in_two_ways_is_refused(tmp_path):
    facilities = renamed(FACILITIES, "A", "B", "A-B", "C")
    with pytest.raises(InputError, match="could be 'A-B > C' or 'A > B > C'"):
        read_texts(tmp_path, facilities, "Part,Qty,Route\nP,1,A-B-C\n")


def test_a_wrong_name_does_not_pass_as_an_id(tmp_path):
    facilities = "No.,Name,Length,Depth\n1,10,2,2\n2,20,2,2\n3,30,2,2\n"
    with pytest.raises(InputError, match="cell B4: there is no facility named '3'"):
        read_texts(tmp_path, facilities, "From,To,Trips\n10,20,1\n20,30,1\n10,3,1\n")


def test_thousands_are_judged_by_the_table_then_by_its_neighbour_then_asked(tmp_path):
    flows = "From;To;Trips\nStore;Press;1.200\n"
    whole = "Name;Length;Depth\nStore;9;5\nPress;4;3\n"

    def amount(*texts, **choices):
        return read_texts(tmp_path, *texts, **choices).project.problem.flows.amounts[0]

    assert amount(whole, flows + "Press;Store;0,5\n") == 1200
    assert amount(whole, flows + "Press;Store;0.5\n") == 1.2
    assert amount(whole.replace("9", "9,5"), flows) == 1200
    assert amount(whole, flows, decimal="comma") == 1200
    assert amount(whole, flows, decimal="point") == 1.2
    with pytest.raises(InputError, match=r"cell C2: '1.200' is ambiguous.*--decimal"):
        amount(whole, flows)
    with pytest.raises(InputError, match="ambiguous"):
        amount(whole, flows + "Press;Store;0.5\nPress;Store;0,5\n")


def test_a_symmetric_chart_counts_once_or_both_ways(tmp_path):
    chart = ",Press,Store\nPress,,7\nStore,7,\n"
    once = read_texts(tmp_path, FACILITIES, chart)
    assert list(once.project.problem.flows) == [("Store", "Press", 7)]
    assert any("each pair counts once" in notice for notice in once.notices)
    both = read_texts(tmp_path, FACILITIES, chart, symmetric="both").project.problem
    assert list(both.flows) == [("Store", "Press", 7), ("Press", "Store", 7)]


@pytest.mark.parametrize(
    ("facilities", "flows", "notice"),
    [
        (FACILITIES + "Total,22.5,14.25\n", LIST, "cell A6: the row with 'Total' is a total"),
        (FACILITIES + "\nOven\n", LIST, "cell A7: the row with 'Oven' holds no data"),
        (FACILITIES + "Oven,1,1\n", LIST, "No flow goes to or from 'Oven'"),
        (FACILITIES.replace("2.25", ""), LIST, "cell C4: the depth of 'Weld' is missing"),
        (FACILITIES.replace("Depth", "Dpeth"), LIST, "not used: C 'Dpeth'"),
        (FACILITIES, CHART.replace("\nStore,", "\nStore,3"), "cell B2: '3' on the diagonal"),
        (FACILITIES, LIST, "it is the shortest side, 2.25 m"),
    ],
)
def test_notices(tmp_path, facilities, flows, notice):
    assert notice in "\n".join(read_texts(tmp_path, facilities, flows).notices)


def test_sizes_in_one_unit_keep_it(tmp_path):
    facilities = "All sizes in mm\nName,Length,Depth\nStore,9000,5000\nPress,4500,3000\n"
    problem = read_texts(tmp_path, facilities).project.problem
    assert (problem.unit, problem.facilities[1].length) == ("mm", 4500)
    problem = read_texts(tmp_path, facilities, unit="m").project.problem
    assert (problem.unit, problem.facilities[1].length) == ("m", 4.5)


def test_feet_and_inches(tmp_path):
    problem = read_texts(
        tmp_path, "Name\tLength\tDepth\nA\t12' 6\"\t8'\nB\t18 in\t3 ft\n"
    ).project.problem
    assert (problem.unit, figures(problem)[0]) == ("ft", [(12.5, 8), (1.5, 3)])


def test_a_noted_corridor_width_is_no_facility(tmp_path):
    problem = read_texts(tmp_path, FACILITIES + "Aisle width,350 cm\n", LIST).project.problem
    assert (problem.names, problem.corridor_width) == (SHOP.names, 3.5)


def test_rule_columns_in_a_planners_table(tmp_path):
    text = "Name,Length,Depth,Rotatable,Side,End\nA,1,2,no,Top,2031\nB,1,2,,,2032\n"
    first, second = read_texts(tmp_path, text).project.problem.facilities
    assert (first.rotatable, first.side, first.end, second.rotatable) == (False, "top", None, True)
    with pytest.raises(InputError, match="cell E3: 'Side' must be top or bottom"):
        read_texts(tmp_path, text.replace("B,1,2,,", "B,1,2,,left"))


FRENCH = FACILITIES.replace("Name,Length,Depth", "Nom,Longueur,Largeur")


@pytest.mark.parametrize(
    ("texts", "choices"),
    [
        ((FRENCH, CHART), {"columns": {"name": "Nom", "length": "longueur", "depth": "Largeur"}}),
        ((FRENCH, CHART), {"tables": (TableChoice("a.csv", "facilities"),)}),
        ((FACILITIES, TWO_AMOUNTS), {"columns": {"amount": "Feb"}}),
        ((FACILITIES, TWO_AMOUNTS), {"columns": {"amount": "D"}}),
        (
            (FACILITIES, LIST.replace("From,To", "De,Vers")),
            {"columns": {"from": "De", "to": "Vers"}},
        ),
        ((FACILITIES, LIST.split("\n", 1)[1]), {"tables": (TableChoice("b.csv", "list"),)}),
        (
            (FACILITIES, STEPS.replace("Step", "Etape").replace("Product,Quantity", "Lot,Nombre")),
            {"tables": (TableChoice("b.csv", "routes"),)},
        ),
        ((FACILITIES, ROUTES.replace("Route", "Gamme")), {"columns": {"route": "Gamme"}}),
        ((FACILITIES + "Total,99,99\n", LIST), {"skips": (("a.csv", "6"),)}),
        ((FACILITIES, CHART.replace("20.5,", "20.5,,7", 1)), {"skips": (("b.csv", "F"),)}),
        ((FACILITIES, LIST, CHART.replace("1500", "1")), {"tables": (TableChoice("c.csv", None),)}),
        (
            (FACILITIES, LIST, CHART.replace("1500", "1")),
            {"tables": (TableChoice("b.csv", "list"),)},
        ),
        (
            (
                FACILITIES,
                LIST.replace("1500", "1000"),
                "From,To,Trips\nStore,Press,500\nPress,Weld,500\n",
            ),
            {"add_flows": True},
        ),
    ],
)
def test_a_choice_settles_what_was_refused(tmp_path, texts, choices):
    with pytest.raises(InputError, match=r"\(--"):
        read_texts(tmp_path, *texts)
    assert flat(read_texts(tmp_path, *texts, **choices).project.problem) == SHOP


def test_more_than_the_limit_of_facilities(tmp_path):
    rows = [f"M{number},1,2\n" for number in range(1001)]
    assert (
        len(read_texts(tmp_path, "Name,Length,Depth\n" + "".join(rows[1:])).project.problem.names)
        == 1000
    )
    with pytest.raises(InputError, match="limit of 1,000"):
        read_texts(tmp_path, "Name,Length,Depth\n" + "".join(rows))


NUMBERED = "Name,Length,Depth\n1,8,6\n2,6,4\n3,4,3\n"


@pytest.mark.parametrize(
    "matrix",
    [
        ",1,2\n3,,1\n2,2,\n",
        "1,2,3\n1,0,1,2\n2,3,0,1\n3,2,2,0\n",  # its header lacks the corner
    ],
)
def test_flows_do_not_pass_for_names_that_are_numbers(tmp_path, matrix):
    with pytest.raises(InputError, match="these numbers could be names or flows"):
        read_texts(tmp_path, NUMBERED, matrix)


@pytest.mark.parametrize(
    ("chart", "flows"),
    [
        (",1,2\n2,5\n3,0,7\n", [("2", "1", 5), ("3", "2", 7)]),
        ("From/To,1,2\n3,,1\n2,2,\n", [("2", "1", 2), ("3", "2", 1)]),
    ],
)
def test_a_triangle_or_a_corner_shows_that_numbers_are_names(tmp_path, chart, flows):
    assert list(read_texts(tmp_path, NUMBERED, chart).project.problem.flows) == flows


def test_a_list_that_goes_on_in_the_next_columns_is_not_cut_short(tmp_path):
    blocks = "From,To,Trips,From,To,Trips\nStore,Press,1,Press,Weld,1\n"
    with pytest.raises(InputError, match="there are 2 flow tables that differ"):
        read_texts(tmp_path, FACILITIES, blocks)
    flows = read_texts(tmp_path, FACILITIES, blocks, add_flows=True).project.problem.flows
    assert list(flows) == [("Store", "Press", 1), ("Press", "Weld", 1)]


def test_a_chart_with_no_corner_cell_is_not_read_shifted(tmp_path):
    chart = "Store,Press,Weld,Pack\nStore,0,5,2,\nPress,0,0,3,\nWeld,1,0,0,\n"
    with pytest.raises(InputError, match="cell A1: 'Store' stands in the chart's corner"):
        read_texts(tmp_path, FACILITIES, chart)
