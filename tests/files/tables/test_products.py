"""Routings, quantities, loads, groups, means and periods, as ERP systems export them."""

import csv
from collections import Counter
from itertools import pairwise, product

import openpyxl
import pytest

from cap_designer import InputError, Means, Period, Product, Service, Step, load
from cap_designer.files.load import load_project
from tests.files.tables.questions import beside, demand
from tests.files.tables.shop import CHART, FACILITIES, LIST, SHOP, read_texts, saved, xlsx_of
from tests.files.tables.works import CENTRES, DEMAND, ROUTINGS, TRIPS, trips, workbook


def test_routings_become_products_and_no_column_is_silently_unused(tmp_path):
    project, notices = load_project([workbook(tmp_path)])
    problem = project.problem
    quantities = {"2027": 2400, "2029": 1200}
    assert problem.products[0] == Product(
        "Shaft", ["Store", "TURN", "Pack"], quantities, 60, "Cart"
    )
    assert (trips(problem), problem.typed_flows) == (TRIPS, {})
    assert problem.periods == (Period("2027", 2), Period("2029", 2))
    assert problem.flow_unit == "trips per year"
    assert problem.facility("Pack").service == Service(0, 0.5, 0.5, 0.5)
    said = "\n".join(notices)
    assert "not used: D 'Setup (min)'" in said
    assert "not used: E 'Container'" in said
    assert "C 'X (m)', D 'Y (m)' and G 'Fixed' are not used, as the hall has no aisles yet" in said
    assert "at the back and on both sides" in said


def test_the_shared_plant_has_the_trips_that_its_sheets_give(shared):
    book = openpyxl.load_workbook(path := shared / "plant" / "plant.xlsx")
    centres, steps, demand = (list(sheet.values)[1:] for sheet in book)
    expected = Counter()
    for part, *quantities, pieces, _, means in demand:
        route = [at for name, _, at, *_ in steps if name == part]
        stops = [[row[1] for row in centres if at in (row[0], row[-1])] for at in route]
        for year, quantity in zip(("2027", "2029"), quantities, strict=True):
            for pairs in (list(product(*leg)) for leg in pairwise(stops)):
                expected.update({(year, means, *p): quantity / pieces / len(pairs) for p in pairs})
    assert trips(load(path)) == pytest.approx(dict(expected))


def headed(text, header):
    return f"{header}\n{text.partition(chr(10))[2]}"


QUANTITIES = "Material,Annual qty 2027,Annual qty 2029\nShaft,2400,1200\nPlate,100,500\n"
CARRYING = "Shaft,60,Cart\nPlate,10,Forklift\n"
UNGROUPED = CENTRES.replace("TURN", "")
SIBLINGS = {
    "German": {
        "Centres": headed(
            CENTRES,
            "Arbeitsplatz,Bezeichnung,X,Y,Länge,Breite,Fest,Wartungsabstand,Maschinengruppe",
        ),
        "Routings": headed(ROUTINGS, "Material,Vorgang,Arbeitsplatz,Rüstzeit"),
        "Demand": headed(
            DEMAND,
            "Material,Jahresmenge 2027,Jahresmenge 2029,Stück je Behälter,Behälter,Transportmittel",
        ),
    },
    "SAP's fields, and padded numbers": {
        "Routings": headed(ROUTINGS, "MATNR,VORNR,ARBPL,VGW01").replace("Shaft", "4711"),
        "Demand": headed(
            DEMAND, "MATNR,Bedarf 2027,Bedarf 2029,Füllmenge,Packmittel,Fördermittel"
        ).replace("Shaft", "0004711"),
    },
    "Chinese": {"Demand": headed(DEMAND, "物料,2027年需求量,2029年需求量,每箱数量,容器,运输方式")},
    "a group in two spellings": {"Centres": CENTRES.replace("TURN\n300", "turn.\n300")},
    "bare years": {"Demand": headed(DEMAND, "Part,2027,2029,Container qty,Container,Vehicle")},
    "other words for each year": {
        "Demand": headed(DEMAND, "Item,Actual 2027,Plan 2029,Qty/pallet,Packaging,Moved by")
    },
    "later year first": {
        "Demand": "Part,Load size,Means,Qty_2029,Qty_2027\n"
        "Shaft,60,Cart,1200,2400\nPlate,10,Forklift,500,100\n"
    },
    "loads on a sheet of their own": {
        "Demand": QUANTITIES,
        "Packing": "Material,Pcs per container,Transport,Weight (kg)\n"
        + CARRYING.replace("\n", ",3\n"),
    },
    "loads by container": {
        "Demand": beside(QUANTITIES, "Container type", "KLT", "Euro pallet"),
        "Containers": "Container type,Per load,Transport\nklt,60,Cart\nEuro pallet,10,Forklift",
    },
    "a row for each year": {
        "Demand": "Part,Year,Demand,Pcs per box,Transport\nShaft,2027,2400,60,Cart\n"
        "Plate,2027,100,10,Forklift\nShaft,2029,1200,60,Cart\nPlate,2029,500,10,forklift\n"
    },
    "a sheet for each year": {
        "Demand": None,
        "Demand 2027": "Part,Qty\nShaft,2400\nPlate,100\n",
        "Demand 2029": "Part,Qty\nShaft,1200\nPlate,500\n",
        "Packing": "Part,Units per load,Means of transport\n" + CARRYING,
    },
    "all in the routes": {
        "Demand": None,
        "Routings": beside(DEMAND, "Route", "100 > TURN > 300", "100 > 400 > 300"),
    },
    "a step a column": {
        "Demand": None,
        "Routings": beside(DEMAND, "Op 1,Op 2,Op 3", "Store,TURN,Pack", "Store,Laser,Pack"),
    },
    "a sheet of groups": {
        "Centres": UNGROUPED,
        "Pools": "Work center,Group,Share\n210,TURN,50%\n220,TURN,50%\n",
    },
    "either in a cell": {"Centres": UNGROUPED, "Routings": ROUTINGS.replace("TURN", "210 / 220")},
    "either in a route": {
        "Routings": "Part,Route\nShaft,Store > Lathe 1 or Lathe 2 > Pack\n"
        "Plate,Store > Laser > Pack"
    },
    "a row for each alternative": {
        "Routings": headed(ROUTINGS, "Material,Operation,Work center,Share (%)").replace(
            "TURN,15", "210,50\nShaft,20,220,50"
        )
    },
}


@pytest.mark.parametrize("sibling", SIBLINGS)
@pytest.mark.parametrize("form", ["workbook", "text files"])
def test_other_headers_and_shapes_give_the_same_trips(tmp_path, sibling, form):
    paths = [workbook(tmp_path, **SIBLINGS[sibling])]
    if form == "text files":
        book, paths = openpyxl.load_workbook(paths[0]), []
        for sheet in book:
            paths.append(tmp_path / f"{sheet.title}.csv")
            with paths[-1].open("w", newline="", encoding="utf-8") as file:
                csv.writer(file, delimiter=";").writerows(sheet.values)
    problem = load(*paths)
    assert trips(problem) == TRIPS
    assert [period.name for period in problem.periods] == ["2027", "2029"]
    assert len(problem.products) == 2


@pytest.mark.parametrize("choice", [{"period": "2029"}, {"columns": {"amount": "Annual qty 2029"}}])
def test_one_year_can_be_taken_alone(tmp_path, choice):
    problem = load(workbook(tmp_path), **choice)
    assert trips(problem) == {(None, *key[1:]): n for key, n in TRIPS.items() if key[0] == "2029"}
    assert (problem.periods, problem.products[0].quantity) == ((), 1200)


def test_shares_divide_the_trips(tmp_path):
    centres = beside(CENTRES, "Share", "", "3", "1", "", "")
    found = trips(load(workbook(tmp_path, Centres=centres)))
    assert [found["2027", "Cart", "Store", f"Lathe {n}"] for n in (1, 2)] == [30, 10]


def test_a_load_or_a_means_of_one_step_holds_for_the_move_that_leaves_it(tmp_path):
    routes = "Part,Op,Machine,Qty,Pcs per load,Transport\nLug,1,Store,120,60,Truck\n"
    routes += "Lug,2,Press,120,20,Cart\nLug,3,Weld,120,,\nLug,4,Pack,120,,\n"
    (lug,) = read_texts(tmp_path, FACILITIES, routes).project.problem.products
    assert lug == Product(
        "Lug", ["Store", Step("Press", 20, "Cart"), "Weld", "Pack"], 120, 60, "Truck"
    )


def test_a_route_is_cut_where_its_quantity_changes_and_other_routes_are_numbered(tmp_path):
    routes = "Order,Part,Machine,Qty\n1,Lug,Store,9\n1,Lug,Press,7\n1,Lug,Pack,7\n"
    routes += "2,Lug,Store,4\n2,Lug,Weld,4\n3,Lug,Store,1\n3,Lug,Weld,1\n"
    assert read_texts(tmp_path, FACILITIES, routes).project.problem.products == (
        Product("Lug", ["Store", "Press"], 9),
        Product("Lug from Press", ["Press", "Pack"], 7),
        Product("Lug (2)", ["Store", "Weld"], 5),
    )


def test_a_route_beyond_the_limit_of_steps_keeps_its_trips(tmp_path):
    routes = "Part,Qty,Route\nLug,2," + " > ".join(["Store", "Pack"] * 250)
    assert read_texts(tmp_path, FACILITIES, routes).project.problem.flows.amounts.tolist() == [
        500,
        498,
    ]


@pytest.mark.parametrize("counted", ["Trips", "Pallets", "Qty (kg)"])
def test_pieces_per_load_divide_only_pieces(tmp_path, counted):
    routes = f"Part,{counted},Pcs per pallet,Route\nLug,8,4,Store > Pack\n"
    project, notices = read_texts(tmp_path, FACILITIES, routes)
    assert project.problem.flows.amounts.tolist() == [8]
    assert any("'Pcs per pallet' is not used, as the amounts count" in text for text in notices)


def test_a_flow_list_with_means_periods_and_loads(tmp_path):
    flows = "From,To,Qty,Pcs per pallet,Vehicle,Period\nStore,Pack,40,4,Truck,Now\n"
    flows += "Store,Pack,6,1,,Later\nWeld,Pack,9,3,truck,\n"
    assert trips(read_texts(tmp_path, FACILITIES, flows).project.problem) == {
        ("Now", "Truck", "Store", "Pack"): 10,
        ("Later", None, "Store", "Pack"): 6,
        (None, "Truck", "Weld", "Pack"): 3,
    }


LATER = CHART.replace("1500", "500")
YEARS = {
    "sheets": {"Trips 2027": CHART, "Trips 2030": LATER},
    "titles": {"Trips": f"Plant 2000 in\nFlows 2030\n{LATER}\nPlant 2000 in\nFlows 2027\n{CHART}"},
    "a chart and a list": {"2027": LIST, "2030": LATER},
    "columns": {"Trips": beside(LIST.replace("Amount", "2027"), "2030", 500, 20.5, 500, 1520.5)},
}


@pytest.mark.parametrize("form", YEARS)
def test_a_table_or_a_column_for_each_year(tmp_path, form):
    problem = load(saved(xlsx_of(Machines=FACILITIES, **YEARS[form]), tmp_path))
    assert problem.periods == (Period("2027", 3), Period("2030", 3))
    assert [trips(problem)[year, None, "Store", "Press"] for year in ("2027", "2030")] == [
        1500,
        500,
    ]


@pytest.mark.parametrize("names", [("May 2027", "June 2027"), ("2027-01", "2028-02"), ("A", "B")])
def test_months_and_other_names_make_no_periods(tmp_path, names):
    sheets = dict(zip(names, (CHART, LATER), strict=True))
    with pytest.raises(InputError, match="2 flow tables that differ"):
        load(saved(xlsx_of(Machines=FACILITIES, **sheets), tmp_path))


def test_one_year_in_a_column_makes_no_period(tmp_path):
    flows = beside(LIST, "Year", *[2027] * 4)
    assert read_texts(tmp_path, FACILITIES, flows).project.problem == SHOP


def test_the_arrival_of_a_new_machine_is_not_guessed_but_told(tmp_path):
    machines = "Name,Length,Depth,Side,Position\nSaw,4,2,top,2\nMill,4,2,top,9\n"
    machines += "Laser,2,2,,\nOven,2,2,,\n"
    flows = "From,To,Amount,Period\nSaw,Oven,5,2027\nSaw,Mill,5,2029\nMill,Laser,5,2029\n"
    project, notices = read_texts(tmp_path, machines, flows)
    assert not any(facility.arrives for facility in project.problem.facilities)
    assert "with trips from 2029 on: 'Laser'. A plan installs what is new now" in notices[0]
    assert "with trips from 2027 on: 'Oven'." in notices[1]


def test_machines_arrive_and_leave(tmp_path):
    centres = beside(CENTRES, "Arrives,Leaves", "2011,2040", ",2029", ",", ",", "2029,")
    problem = load(workbook(tmp_path, Centres=centres))
    stays = [(f.arrives, f.leaves) for f in problem.facilities]
    assert stays == [(None, None), (None, "2029"), (None, None), (None, None), ("2029", None)]


@pytest.mark.parametrize(
    "table",
    [
        "Vehicle,Price per hour (EUR),Speed (km/h),Empty returns (%),Min. aisle width (mm)\n"
        "Cart,30,3,0,\nForklift,180 €,6,80,3000\n",
        "Transportmittel,Kosten je km,Geschwindigkeit,Leerfahrten,Gangbreite,Fahrer\n"
        "Cart,10,50 m/min,0,,Anna\nForklift,30,100 m/min,80%,3,Ben\nTotal,40\n",
    ],
)
def test_a_table_of_means(tmp_path, table):
    problem = load(workbook(tmp_path, Fleet=table))
    assert problem.means == (Means("Cart", 1, 0, 0, 3000), Means("Forklift", 3, 3, 0.8, 6000))
    assert (problem.money.rate, trips(problem)) == (0.01, TRIPS)


def test_products_with_no_quantity_can_count_as_nothing(tmp_path):
    path = workbook(tmp_path, Demand=DEMAND.rpartition("Plate")[0])
    with pytest.raises(InputError, match=r"cell A5: 'Plate' has no quantity .*--zero-missing"):
        load(path)
    assert trips(load(path, zero_missing=True)) == {k: n for k, n in TRIPS.items() if "Cart" in k}


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        (
            {"Demand": DEMAND.replace(",60,", ",0,")},
            "D2: .* per load must be greater than 0.*enter",
        ),
        ({"Demand": DEMAND.replace(",60,", ",,")}, "A2: 'Shaft' has no number of pieces per load"),
        ({"Demand": DEMAND + "Shaft,1,1,50,Bin,Cart"}, "D4: 'Shaft' has another number of pieces"),
        ({"Packing": "Part,Pcs per box\nShaft,5\nPlate,10"}, "B1: another table gives 'Shaft'"),
        ({"Centres": beside(CENTRES, "Share", "", 0, 0, "", "")}, "I3: the group 'TURN' is empty"),
        ({"Centres": beside(CENTRES, "Share", "", 1, "", "", "")}, "I4: 'Lathe 2' has no share"),
        ({"Centres": UNGROUPED}, "C3: there is no facility named 'TURN'.* a column Group"),
        (
            {"Centres": beside(CENTRES, "Arrives", "", 2028, "", "", "")},
            "J3: there is no period named '2028'; write '2027' or '2029'",
        ),
        (
            {"Means": "Name,Speed (m/s)\nCart,1"},
            "F3: there is no means .* 'Forklift'; write 'Cart'",
        ),
        ({"Means": "Means,Speed\nCart,4\nForklift,6"}, "B2: this speed needs its unit"),
        ({"Means": "Means,Price per hour\nCart,4"}, "A2: 'Cart' .* needs a speed too"),
        ({"Periods": "Period,Years\n2027,2\n2030,3"}, "C1: there is no period named '2029'"),
    ],
)
def test_faults(tmp_path, sheets, message):
    with pytest.raises(InputError, match=f"cell {message}"):
        load(workbook(tmp_path, **sheets))


@pytest.mark.parametrize(
    ("texts", "amounts"),
    [
        (["From,To,Pallet qty\nStore,Pack,8\n"], [8]),
        (["Part,Box quantity,Route\nLug,8,Store > Pack\n"], [8]),
        (["Part,Route\nLug,Store > Pack\n", "Part,Pallet qty\nLug,8\n"], [8]),
        (["Part,Route\nLug,Store > Pack\n", "Part,Pcs per box\nLug,8\n"], [1]),
        (["Part,Qty,Route\nLug,8,Store > Pack\n", "Part,Container qty\nLug,4\n"], [2]),
    ],
)
def test_a_count_of_loads_is_no_load(tmp_path, texts, amounts):
    assert (
        read_texts(tmp_path, FACILITIES, *texts).project.problem.flows.amounts.tolist() == amounts
    )


@pytest.mark.parametrize("header", ["Machine,L,W,Group", "Machine,Longueur,Largeur,Group"])
def test_a_list_of_machines_with_their_groups_is_no_sheet_of_ours(tmp_path, header):
    machines = headed(beside(FACILITIES, *"-AABB"), header)
    columns = dict(zip(("length", "depth"), header.split(",")[1:3], strict=True))
    columns = columns if "Largeur" in header else {}
    assert read_texts(tmp_path, machines, LIST, columns=columns).project.problem == SHOP


def test_an_unknown_period_cannot_be_chosen(tmp_path):
    with pytest.raises(InputError, match="no period named '2028'; choose '2027' or '2029'"):
        load(workbook(tmp_path), period="2028")


@pytest.mark.parametrize(
    "header",
    [
        "Group",
        "Aisle",
        "Region",
        "Zone",
        "Gate",
        "Period",
        "Share",
        "Input",
        "Loading",
        "Available",
    ],
)
def test_a_column_named_like_one_of_our_sheets_changes_nothing(tmp_path, header):
    machines = beside(FACILITIES.replace("Name", "Machine"), header, "A", "A", "400 V", "B")
    project, notices = read_texts(tmp_path, machines, LIST)
    assert project.problem == SHOP
    assert any(f"'{header}'" in notice and "not used" in notice for notice in notices)


@pytest.mark.parametrize(
    "header",
    [
        "EAU,Qty per skid",
        "Usage,Qty/Carton",
        "Demand,Std pack",
        "Absatz,Menge je Wagen",
        "Menge,Stk/Beh.",
    ],
)
def test_the_pieces_in_a_load_are_not_the_quantity(tmp_path, header):
    first, _ = read_texts(tmp_path, *demand(header, "1200,10", "500,25")).project.problem.products
    assert (first.quantity, first.per_load) == (1200, 10)
