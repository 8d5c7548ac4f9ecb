from dataclasses import fields, replace

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from cap_designer import Facility, Gate, InputError, Money, Place, Problem, Zone, load
from cap_designer.files.tables.own_sheets import SETTINGS
from cap_designer.files.tables.workbook_writer import write_problem_sheets, write_template
from cap_designer.model.rules import KINDS, PLANE_KINDS
from tests.files.tables.shop import (
    CHART,
    FACILITIES,
    SHOP,
    rows_of,
    saved,
)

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


def test_the_hall_sets_every_field_and_has_every_kind_of_rule():
    """So that a new field or rule fails here until the workbook carries it."""
    assert {type(rule) for rule in HALL.rules} == set(KINDS) - set(PLANE_KINDS)
    assert [
        f.name for f in fields(HALL) if getattr(HALL, f.name) == getattr(Problem(), f.name)
    ] == [
        "aisles",
        "regions",
        "accept_today",
        "clearances",
        "means",
        "groups",
        "products",
        "periods",
    ]
    plain = Facility("?", 1)
    for field in fields(plain)[:8]:
        assert any(getattr(f, field.name) != getattr(plain, field.name) for f in HALL.facilities)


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
    book["Settings"].delete_rows(9, 12)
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
    words = "top bottom yes no gate fixed apart adjacent start finish mm cap-designer".split()  # noqa: SIM905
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
def test_our_sheets_survive_what_people_do_to_them(tmp_path, edits):
    book = openpyxl.load_workbook(written(HALL, tmp_path))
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
