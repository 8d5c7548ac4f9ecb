from dataclasses import replace

import openpyxl
import pytest

from cap_designer import Money, Service, load
from cap_designer.files.exports.workbook import write_workbook
from cap_designer.files.load import load_project
from cap_designer.files.tables.own.own_sheets import OTHER_SHEETS
from tests.problems import random_problem, with_random_rules
from tests.subjects import AWKWARD_NAMES, hall, named, sampled, shop, subject_of, works


@pytest.fixture
def sheets(tmp_path):
    def sheets(subject):
        write_workbook(tmp_path / "a.xlsx", subject)
        book = openpyxl.load_workbook(tmp_path / "a.xlsx")
        assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
        return {sheet.title: list(sheet.values) for sheet in book}

    return sheets


def test_the_results_are_numbers_with_their_change_against_today(sheets):
    book = sheets(subject_of(shop(proven=True), "2"))
    summary = {row[0]: row[1:] for row in book["Summary"]}
    assert summary["Handling cost (amount × m)"] == pytest.approx((135, 265, -130 / 265))
    assert summary["Floor area (m²)"] == pytest.approx((63, 90, -0.3))
    assert any("Proven optimal" in str(line) for line in summary)
    assert [row[:5] for row in book["Front"][1:]] == [(1, 125, 65, 5, 13), (2, 135, 63, 7, 9)]
    assert book["Front"][2][5:8] == pytest.approx((45 / 63, -130 / 265, -0.3))
    assert book["Placements"][2] == ("Mill", "bottom", 1, 0, 2.5, 5, 5, 3, "yes")
    flows = [row[:5] for row in book["Flow costs"][1:]]
    assert flows == [("Saw", "Mill", 40, 2.5, 100), ("Mill", "Pack", 10, 3.5, 35)]


def test_the_chart_marks_this_layout_and_today(tmp_path):
    write_workbook(tmp_path / "a.xlsx", subject_of(shop(), "2"))
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    (chart,) = book["Front"]._charts
    points = {
        series.tx.v: [float(axis.numRef.numCache.pt[0].v) for axis in (series.xVal, series.yVal)]
        for series in chart.series
    }
    assert points == {"Front": [65, 125], "This layout": [63, 135], "Today": [90, 265]}


def test_broken_rules_are_listed(sheets):
    summary = sheets(subject_of(shop(max_length=8), "today"))["Summary"]
    assert summary[-1][0] == "The layout is 1 m longer than the hall's 8 m."


def test_an_out_of_date_front_is_left_out(sheets):
    project = replace(shop(), problem=shop(clearance=1).problem)
    ((said,),) = sheets(subject_of(project, "Hall plan"))["Front"]
    assert "has changed" in said


def test_names_stay_text(sheets):
    names = [*AWKWARD_NAMES, "{=1+1}", "007", "https://example.org"]
    book = sheets(subject_of(named(names, name="=2+2", unit="=A1")))
    assert book["Summary"][0][0] == "=2+2"
    assert {row[0] for row in book["Placements"][1:]} == set(names)
    assert {name for row in book["Flow costs"][1:] for name in row[:2]} == set(names)


@pytest.mark.parametrize(
    "project",
    [
        named([*AWKWARD_NAMES, "Bell\x07", "two\nlines"], name="=2+2", unit="mm"),
        *(sampled(with_random_rules(random_problem(seed, 7), seed)) for seed in range(5)),
    ],
)
def test_importing_it_gives_the_same_problem(project, tmp_path):
    write_workbook(tmp_path / "a.xlsx", subject_of(project))
    assert load(tmp_path / "a.xlsx") == project.problem


def test_the_result_sheets_are_not_read_as_inputs(tmp_path):
    project = shop(flows=[("Saw", "Mill", 0.1 + 0.2), ("Mill", "Pack", 1 / 3)])
    write_workbook(tmp_path / "a.xlsx", subject_of(project))
    loaded = load_project([tmp_path / "a.xlsx"])
    assert (loaded.project.problem, loaded.notices) == (project.problem, ())


def test_a_flow_that_is_changed_in_excel_comes_back(tmp_path):
    write_workbook(tmp_path / "a.xlsx", subject_of(shop()))
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    book["Flows"]["C2"] = 70
    book.save(tmp_path / "a.xlsx")
    assert list(load(tmp_path / "a.xlsx").flows) == [("Saw", "Mill", 70), ("Mill", "Pack", 10)]


def test_a_hall_adds_money_the_moves_and_its_walls(sheets):
    book = sheets(subject_of(hall()))
    summary = {row[0]: row[1] for row in book["Summary"]}
    money = ("Yearly handling cost (EUR)", "Yearly saving (EUR)", "Cost of moving (EUR)")
    assert [summary[figure] for figure in ("Moves", *money)] == [2, 10000, 38000, 9000]
    assert summary["Payback (years)"] == pytest.approx(9 / 38)
    assert book["Moves"][1:] == [
        (1, "Mill", "Park out of the way", "top", 17, "no", None, None, None, None),
        (2, "Saw", "Move", "top", 3, "no", "top", 17, "no", 4000),
        (1, "Mill", "Bring from parking", "top", 17, "no", "top", 3, "no", 5000),
    ]
    assert [row[-2:] for row in book["Placements"]] == [
        *(("Fixed", "Moved"), ("no", "yes"), ("no", "yes"), ("yes", "no"))
    ]
    assert ("Gate", "Goods in", "middle", 0, None, None) in book["Hall plan"]


@pytest.mark.parametrize("money", [Money(None, 48, 5, "CHF"), Money(0.5, None)])
def test_unfinished_money_imports_as_it_was(tmp_path, money):
    write_workbook(tmp_path / "a.xlsx", subject_of(hall(money=money)))
    assert load(tmp_path / "a.xlsx").money == money


def test_a_hall_of_aisles_has_poses_traffic_transport_and_products_worked_by_hand(sheets):
    book = sheets(subject_of(works()))
    assert book["Placements"][0][:5] == ("Facility", "Aisle", "X (m)", "Y (m)", "Turn (°)")
    assert ("Lathe", "Main", 16, 2.5, 180, 4, 2, "no") in book["Placements"]
    assert ("Aisle", "Path", 13.5, 5, 13.5, 19, 1) in book["Hall plan"]
    assert book["Aisle traffic"][2] == pytest.approx(("Main", 13.5, 22.5, 30, 20, -1 / 3, 0, 20, 0))
    forklift, *_, total = book["Transport costs"][1:]
    assert forklift == pytest.approx(("Forklift", 10, 750, 90, 0.125, 0.015, 4500, 540))
    assert total == pytest.approx(("Total", 39, 1405.5, 321.5, None, None, 5811, 1003))
    assert book["Product costs"][1] == pytest.approx(("Shaft", 30, 270, 5500, 900, 900 / 1003))
    assert book["Flow costs"][1][:6] == pytest.approx(("Saw", "Mill", "Forklift", 10, 6, 540))


def test_a_project_without_them_has_none_of_these_sheets(sheets):
    assert not {"Aisle traffic", "Transport costs", "Product costs"} & set(
        sheets(subject_of(hall()))
    )


def test_a_shaped_machine_in_a_corridor_has_its_turn_service_space_and_feeds(sheets):
    saw, *others = hall().problem.facilities
    saw = replace(saw, service=Service(back=1), infeed=(0, 1))
    row = sheets(subject_of(hall(facilities=[saw, *others]), "today"))["Placements"][1]
    assert row == ("Saw", "top", 3, 2.5, 0, 4, 3, "back 1", 1, 2, 3, 1, "no")


@pytest.mark.parametrize("project", [shop(), hall(), works()])
def test_every_column_of_figures_names_its_unit(sheets, project):
    counts = ("No.", "Order", "Position", "Layout", "Moves")
    in_percent = ("Change", "Share of cost", "Floor used")
    book = sheets(subject_of(project))
    for name in OTHER_SHEETS[1:]:
        for title, *cells in zip(*book.get(name, ()), strict=True):
            if any(isinstance(cell, int | float) for cell in cells):
                assert title.endswith((")", " vs today")) or title in (*counts, *in_percent)
