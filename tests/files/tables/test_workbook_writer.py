from dataclasses import fields, replace

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from cap_designer import (
    Aisle,
    Facility,
    Gate,
    Group,
    InputError,
    Means,
    Money,
    Period,
    Place,
    Pose,
    Problem,
    Product,
    Region,
    Service,
    Step,
    Zone,
    load,
)
from cap_designer.files.tables.own.own_sheets import SETTINGS
from cap_designer.files.tables.own.workbook_writer import write_problem_sheets, write_template
from cap_designer.model.rules import KINDS
from tests.files.tables.shop import (
    CHART,
    FACILITIES,
    SHOP,
    rows_of,
    saved,
)
from tests.plants import random_plant

AWKWARD = [
    *("=1+1", "007", "7", "7.0", "Total", "x", "-", "Saw", "saw", " Saw", "Saw  2", "锯床"),
    *("<b>R&D</b>", "<r>a</r>", "_x0041_", "Name", "Length", "From", "To", "Amount", "a\r\nb"),
    *("Corridor width", "Note: new", "m", "#N/A", "TRUE", "1,200", "http://a.example"),
]
texts = st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=6).filter(str.strip)
sizes = st.floats(1e-6, 1e9) | st.integers(1, 4)
distances = st.just(0) | sizes


@st.composite
def problems(draw):
    names = draw(st.lists(texts, max_size=7, unique=True))
    facilities = [
        Facility(
            name,
            draw(sizes),
            draw(st.none() | sizes),
            draw(st.booleans()),
            draw(st.sampled_from([None, "top", "bottom"])),
            draw(st.sampled_from([None, "start", "finish"])),
        )
        for name in names
    ]
    flows, adjacent, apart = [], [], []
    if len(names) > 1:
        name = st.sampled_from(names)
        pair = st.permutations(names).map(lambda order: tuple(order[:2]))
        flows = draw(st.lists(st.tuples(name, name, sizes), max_size=8))
        if draw(st.booleans()):
            flows += [(target, source, amount) for source, target, amount in flows]
        adjacent = draw(st.lists(pair, max_size=3))
        apart = draw(st.lists(st.tuples(pair, distances), max_size=3))
    return Problem(
        facilities,
        flows,
        draw(distances),
        objective=draw(st.sampled_from(["area", "length", "cost"])),
        name=draw(st.just("") | texts),
        unit=draw(st.sampled_from(["m", "mm", "ft", "", "bays"])),
        clearance=draw(distances),
        max_length=draw(st.none() | sizes),
        max_depth=draw(st.none() | sizes),
        adjacent=adjacent,
        apart=apart,
    )


def written(problem, folder):
    path = folder / "problem.xlsx"
    with xlsxwriter.Workbook(path, {"in_memory": True}) as workbook:
        workbook.add_worksheet("Placements").write_row(0, 0, ["Name", "Length", "Depth"])
        write_problem_sheets(workbook, problem)
    return path


@given(problem=problems())
def test_a_problem_comes_back_equal(tmp_path_factory, problem):
    assert load(written(problem, tmp_path_factory.mktemp("book"))) == problem


HALL = Problem(
    [
        Facility("Store", 9, 5, rotatable=False, side="top", end="start", moving_cost=0),
        Facility("Press", 4.5, 3, fixed=Place("bottom", 1 / 3 + 20, rotated=True)),
        Facility("Weld", 6, 2.25, moving_cost=1200.5),
        Facility("New", 3, 4),
    ],
    [("007", "Store", 4), ("Store", "Weld", 2), ("Weld", "Total", 1)],
    3,
    objective="moving",
    name="Hall 2",
    unit="ft",
    flow_unit="trips per day",
    clearance=0.5,
    max_length=60,
    max_depth=30,
    adjacent=[("Store", "Weld")],
    apart=[(("Press", "New"), 2)],
    gaps=True,
    one_sided=True,
    max_row_depth={"top": 9},
    keep_free=[Zone("Exit", 7, 9.25, "bottom"), Zone("Exit", 0, 1)],
    gates=[Gate("007", -2), Gate("Total", 24, "top")],
    max_moves=0,
    today={"Store": Place("top", 1), "Weld": Place("top", 2, True), "Press": Place("bottom", 1)},
    moving_cost=3000,
    money=Money(0.02, 250, 2.5, "€"),
)


PLANT = Problem(
    [
        Facility("Saw", 9, 3, service=Service(0.5, 0.8, 1.5, 0), infeed=(0, 1), outfeed=(9, 1.25)),
        Facility("Lathe 1", 4, 2, within="Crane bay", leaves="Later"),
        Facility("Lathe 2", 4, 2, arrives="Later"),
        Facility("Furnace", 5, 2, fixed=Pose(23, 12.5, 180, "Main")),
    ],
    [("Dock", "Saw", 4), ("Saw", "Furnace", 2, "Cart"), ("Saw", "Furnace", 1 / 3, None, "2027")],
    objective="moving",
    max_length=60,
    max_depth=36,
    aisles=[
        Aisle("Main", (0, 9), (60, 9), 4, 0.5),
        Aisle("Cross", (30, 9), (30, 27), 2, sides=()),
        Aisle("Back", (0, 27), (60, 27), 3, sides=["bottom"]),
    ],
    keep_free=[Zone.between("Column", (0, 28), (1, 29)), Zone.between("Column", (5, 28), (6, 29))],
    regions=[Region("Crane bay", (0, 0), (45, 18))],
    gates=[Gate("Dock", 0, y=9, aisle="Main"), Gate("Door", 60, y=27)],
    today={"Saw": Pose(5, 4, 180, "Main"), "Lathe 1": Pose(20, 5, 90)},
    accept_today=True,
    clearances=[(("Saw", "Furnace"), 4), (("Lathe 1", "Saw"), 0)],
    means=[Means("Forklift", 3, 3, 0.8, 6000), Means("Cart")],
    groups=[Group("Turning", {"Lathe 1": 1, "Lathe 2": 2.5, "Saw": 0})],
    products=[
        Product("Shaft", ["Dock", "Saw", Step("Turning", 20, "Cart"), "Door"], 240, 60, "Forklift"),
        Product("007", ["Saw", "Furnace"], {"Later": 5, "2027": 0}),
        Product("Total", [], {}),
    ],
    periods=[Period("Later", 3), Period("2027", 0.5)],
)
TURNED = replace(
    SHOP,
    facilities=[
        replace(SHOP.facilities[0], service=Service(back=1), fixed=Place.turned("bottom", 9, 2)),
        replace(SHOP.facilities[1], fixed=Pose(30, 9, 270)),
        *SHOP.facilities[2:],
    ],
    today={"Store": Place.turned("top", 5, 3), "Press": Pose(20, -7, 0)},
)


def test_the_corridor_and_the_hall_set_every_field_and_have_every_kind_of_rule():
    """So that a new field or rule fails here until the workbook carries it."""
    assert {type(rule) for problem in (HALL, PLANT) for rule in problem.rules} >= set(KINDS)
    facilities = (*HALL.facilities, *PLANT.facilities)
    for plain, examples in (
        (Problem(), (HALL, PLANT)),
        (Facility("?", 1), facilities),
        (Aisle("?", (1, 1), (2, 1), 1), PLANT.aisles),
        (Gate("?", 1), (*HALL.gates, *PLANT.gates)),
        (Means("?"), PLANT.means),
        (Product("?", ()), PLANT.products),
        (Period("?"), PLANT.periods),
    ):
        for field in fields(plain):
            assert any(getattr(one, field.name) != getattr(plain, field.name) for one in examples)


@pytest.mark.parametrize("problem", [PLANT, TURNED], ids=["aisles", "corridor"])
def test_a_plant_comes_back_equal(tmp_path, problem):
    assert load(written(problem, tmp_path)) == problem


@pytest.mark.parametrize("seed", range(48))
def test_a_generated_plant_comes_back_equal(tmp_path, seed):
    plant = random_plant(seed)
    assert load(written(plant, tmp_path)) == plant


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_names_of_means_periods_and_products_come_back(tmp_path, name):
    problem = replace(
        SHOP,
        flows=[("Store", "Pack", 2, name, name)],
        means=[Means(name), Means("Other")],
        periods=[Period(name)],
        groups=[Group(name, {"Weld": 1})],
        products=[Product(name, ["Store", Step(name, 2, name), "Pack"], {name: 3}, 1, name)],
    )
    assert load(written(problem, tmp_path)) == problem


def test_a_workbook_has_only_the_sheets_and_columns_that_it_uses(tmp_path):
    book = openpyxl.load_workbook(written(SHOP, tmp_path))
    assert book.sheetnames[1:] == ["Facilities", "Flows", "Rules", "Hall", "Settings"]
    assert (book["Facilities"].max_column, book["Flows"].max_column) == (10, 3)
    book = openpyxl.load_workbook(written(PLANT, tmp_path))
    assert "Hall" not in book.sheetnames
    assert not {"Side", "End", "Row today"} & {cell.value for cell in book["Facilities"][1]}


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "message"),
    [
        ("Aisles", "E2", 10, "A2: the aisle 'Main' .* slanting; give both ends the same x or"),
        ("Aisles", "A3", "Main", "A3: 'Main' is in row 2 too"),
        ("Aisles", "H2", "left", "A2: a side of the aisle 'Main' must be 'top' or 'bottom'"),
        ("Aisles", "B1", "Begin", "A1: this row can be read only below the header Aisle, From X"),
        ("Zones", "D2", 0, "A2: the zone 'Column' has no area"),
        ("Gates", "D2", "Mian", "D2: there is no aisle named 'Mian'; write 'Main', 'Cross' or"),
        ("Facilities", "H2", "Side", "H2: there is no aisle named 'Side'"),
        ("Facilities", "G2", 45, "G2: 'Turn today' must be 0, 90, 180 or 270"),
        ("Facilities", "F2", None, "F2: Y of 'Saw' is missing"),
        ("Facilities", "J2", -1, "J2: the service space of 'Saw' must not be negative"),
        ("Facilities", "N2", 12, "N2: the infeed of 'Saw' is at .* outside its 9 by 3; measure"),
        ("Facilities", "R3", "Bay", "R3: there is no region named 'Bay'; write 'Crane bay'"),
        ("Facilities", "S4", 2031, "S4: there is no period named '2031'; write 'Later' or '2027'"),
        ("Facilities", "T4", "Later", "T4: 'Lathe 2' arrives only in 'Later'; let it leave later"),
        ("Flows", "D3", "Crane", "D3: there is no means of transport named 'Crane'; write"),
        ("Flows", "E4", 2028, "E4: there is no period named '2028'; write"),
        ("Means", "E2", 0, "E2: 'Speed' must be greater than 0"),
        ("Periods", "B2", 0, "B2: the number of years must be greater than 0"),
        ("Groups", "A4", "Idle", "A4: the group 'Idle' is empty; give at least one machine a"),
        ("Groups", "B3", "Lathe 1", "A3: 'Lathe 1' is in this group twice"),
        ("Products", "C2", 0, "C2: 'Pieces per load' must be greater than 0"),
        ("Products", "B3", 4, "A3: '007' has quantities for 'Later' and '2027' too"),
        ("Routes", "C3", "Sow", "C3: there is no facility named 'Sow'; did you mean 'Saw'"),
        ("Routes", "B3", 1, "A3: 'Shaft' has this step twice"),
        ("Quantities", "B2", "Never", "B2: there is no period named 'Never'"),
    ],
)
def test_faults_in_the_plant(tmp_path, sheet, cell, value, message):
    book = openpyxl.load_workbook(written(PLANT, tmp_path))
    book[sheet][cell] = value
    with pytest.raises(InputError, match=f"sheet '{sheet}', cell {message}"):
        load(saved(book, tmp_path))


@pytest.mark.parametrize("changes", [{}, {"today": {}}, {"today": None, "money": Money(0)}])
def test_a_hall_comes_back_equal(tmp_path, changes):
    hall = replace(HALL, **changes)
    assert load(written(hall, tmp_path)) == hall


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "message"),
    [
        ("Hall", "A2", "pillar", "A2: 'What' must be keep free, gate or fixed"),
        ("Hall", "E2", 3, "A2: the zone 'Exit' must end after it starts"),
        ("Hall", "D4", None, "D4: the position is missing"),
        ("Hall", "B6", "Pres", "B6: .*did you mean 'Press'"),
        ("Facilities", "G2", None, "G2: the side of 'Store' is missing"),
        ("Facilities", "J2", -5, "J2: the price of moving 'Store' must be a sum of 0 or more"),
        ("Settings", "B14", 1.5, "B14: the most moves must be a whole number"),
    ],
)
def test_faults_in_the_hall(tmp_path, sheet, cell, value, message):
    book = openpyxl.load_workbook(written(HALL, tmp_path))
    book[sheet][cell] = value
    with pytest.raises(InputError, match=f"sheet '{sheet}', cell {message}"):
        load(saved(book, tmp_path))


def test_a_workbook_from_before_halls_is_read(tmp_path):
    book = openpyxl.load_workbook(written(SHOP, tmp_path))
    del book["Hall"]
    book["Facilities"].delete_cols(7, 4)
    book["Settings"].delete_rows(9, 13)
    assert load(saved(book, tmp_path)) == SHOP


def test_a_workbook_that_calls_the_hall_a_site_is_read(tmp_path):
    book = openpyxl.load_workbook(written(HALL, tmp_path))
    settings = book["Settings"]
    assert (settings["A7"].value, settings["A8"].value) == ("Hall length", "Hall depth")
    settings["A7"], settings["A8"] = "Site length", "Site depth"
    read = load(saved(book, tmp_path))
    assert (read.max_length, read.max_depth) == (60, 30)


def test_every_awkward_name_comes_back(tmp_path):
    flows = [(a, b, 1) for a in AWKWARD for b in AWKWARD]
    problem = Problem([Facility(name, 1, 1) for name in AWKWARD], flows, 1)
    assert load(written(problem, tmp_path)) == problem


def test_the_template_takes_a_chart_and_a_total_row(tmp_path):
    path = tmp_path / "template.xlsx"
    write_template(path)
    assert load(path).names == ("Receiving", "Saw", "Shipping")
    book = openpyxl.load_workbook(path)
    book["Facilities"].delete_rows(2, 3)
    book["Flows"].delete_rows(1, 3)
    facilities = rows_of(FACILITIES + "Total,22.5,14.25")[1:]
    for sheet, rows in (("Facilities", facilities), ("Flows", rows_of(CHART))):
        for row in rows:
            book[sheet].append(row)
    assert load(saved(book, tmp_path)) == replace(SHOP, corridor_width=3)


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "cause"),
    [
        ("Rules", "A2", "near", "must be adjacent or apart"),
        ("Rules", "B2", "Stor", "did you mean 'Store'"),
        ("Rules", "D2", None, "the distance is missing"),
        ("Settings", "A5", "Coridor width", "did you mean 'corridor width'"),
        ("Settings", "B5", -1, "must not be negative"),
        ("Settings", "B4", "speed", "must be area, length, cost or moving"),
    ],
)
def test_faults_in_rules_and_settings(tmp_path, sheet, cell, value, cause):
    book = openpyxl.load_workbook(written(replace(SHOP, apart=[(("Store", "Pack"), 2)]), tmp_path))
    book[sheet][cell] = value
    with pytest.raises(InputError, match=f"sheet '{sheet}', cell {cell}: .*{cause}"):
        load(saved(book, tmp_path))


def _retyped(sheet, change):
    rows = change([list(row) for row in sheet.values])
    sheet.delete_rows(1, sheet.max_row)
    for row, cells in enumerate(rows, 1):
        for column, cell in enumerate(cells, 1):
            sheet.cell(row, column, cell)


def _upper(cell):
    """Not the names and labels, whose capitals are the planner's."""
    words = ["both", "none", "top", "bottom", "yes", "no", "gate", "fixed", "apart", "adjacent"]
    words += "start", "finish", "mm", "cap-designer"
    is_ours = cell in (*words, "keep free", "Format", *(s.label for s in SETTINGS.values()))
    return cell.upper() if is_ours else cell


EDITS = {
    "a title": lambda rows: [["Agreed in May"], ["Revision", 3], [], *rows],
    "upper case": lambda rows: [
        [cell.upper() for cell in rows[0]],
        *(list(map(_upper, row)) for row in rows[1:]),
    ],
    "reordered": lambda rows: [row[::-1] for row in rows],
    "a margin and remarks": lambda rows: [
        [None, "Remark" if row is rows[0] else "seen", *row] for row in rows
    ],
}


@pytest.mark.parametrize("edits", [*([name] for name in EDITS), list(EDITS)[::-1]], ids=str)
@pytest.mark.parametrize("problem", [HALL, PLANT, TURNED], ids=["corridor", "aisles", "turned"])
def test_our_sheets_survive_what_people_do_to_them(tmp_path, edits, problem):
    book = openpyxl.load_workbook(written(problem, tmp_path))
    unedited = load(saved(book, tmp_path))  # openpyxl rounds the last digit
    for sheet in book:
        for name in sorted(edits, key=lambda name: name != "upper case"):
            _retyped(sheet, EDITS[name])
    assert load(saved(book, tmp_path)) == unedited


@pytest.mark.parametrize(
    ("sheet", "change", "message"),
    [
        ("Rules", lambda rows: rows[1:], "A1: this row can be read only below the header Rule"),
        ("Settings", lambda rows: [rows[4], *rows], "A1: this row can be read only below"),
        ("Hall", lambda rows: [[*rows[0][:2], "Wall", *rows[0][3:]], *rows[1:]], "C1: .*'Side'"),
    ],
)
def test_a_lost_header_of_ours_loses_no_rule(tmp_path, sheet, change, message):
    book = openpyxl.load_workbook(written(HALL, tmp_path))
    _retyped(book[sheet], change)
    with pytest.raises(InputError, match=f"sheet '{sheet}', cell {message}"):
        load(saved(book, tmp_path))
