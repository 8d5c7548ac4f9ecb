"""Periods in the window. The figures are worked by hand in `growing`."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from cap_designer import Period, Place, Product
from cap_designer.files.project.reader import parse_project
from cap_designer.files.project.writer import project_bytes
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Settings
from tests.gui.desk import Desk
from tests.gui.planner import click_cell, finish, follow, keys
from tests.subjects import EARLY, GROWING_TODAY, growing, hall, in_stages


@pytest.fixture
def plans(qtbot):
    return Desk(qtbot, growing())


@pytest.fixture
def opened(window):
    window.document.open(replace(growing(), settings=Settings(time=0.2, threads=1)), None)
    return window


def strip(pane):
    tabs = pane.plan_panel.stages.tabs
    return [tabs.tabText(index) for index in range(tabs.count())]


def step_to(desk, index):
    tabs = desk.pane.plan_panel.stages.tabs
    desk.click(tabs, tabs.tabRect(index).center())


def type_into(window, view, row, column, text):
    window.editing.go_to(view)
    view.scrollTo(view.grid.index(row, column))
    click_cell(view, row, column)
    keys(text)


def test_the_strip_steps_through_the_stages(plans):
    assert strip(plans.pane) == ["2027: 1 move", "2029: no move, 1 new, 1 gone"]
    assert plans.pane.header.notice.text().startswith("Now: move 1 machine. In 2029: remove Old")
    assert plans.plan.plans[-1].numbers == {"Mill": 1}
    step_to(plans, 1)
    assert plans.plan.plans[-1].layout.places == EARLY[1]
    assert plans.pane.plan_panel.stages.cost.text() == "Handling: 2,000 EUR a year"
    plans.pane.tabs.setCurrentWidget(plans.pane.moves)
    assert [row[1] for row in plans.rows(plans.pane.moves)] == ["Old", "Laser"]
    plans.pane.tabs.setCurrentWidget(plans.pane.costs)
    assert plans.rows(plans.pane.costs.table)[0][:3] == ["Saw", "Mill", "40"]


def test_the_money_over_the_years(plans):
    years = plans.pane.years
    plans.pane.tabs.setCurrentWidget(years)
    assert years.chart.isVisible()
    assert plans.rows(years.table) == [
        ["2027", "1", "4,000", "500", "2,100", "−76%"],
        ["2029", "0", "0", "2,000", "8,400", "−76%"],
    ]
    plans.click(years.table.viewport(), plans.row_centre(1, years.table))
    assert plans.selection.period == "2029"
    assert plans.figures["Payback"].text == plans.rows()[2][-1] == "2.1 years"


def test_todays_layout_has_a_cost_in_each_period(plans):
    plans.selection.pick(plans.selection.entries[0])
    assert strip(plans.pane) == ["2027: 2,100 EUR a year", "2029: at least 8,000 EUR a year"]
    assert plans.plan.plans[-1].waiting == []


def test_a_stage_is_edited_kept_and_opened_again(plans):
    step_to(plans, 1)
    plans.drag("Mill", plans.at(14, 2.5))
    plans.pane.commands.keep.trigger()
    plans.answer("Mine")
    mine = in_stages([EARLY[0], EARLY[1] | {"Mill": Place("top", 14)}])
    assert strip(plans.pane) == ["2027: 1 move", "2029: 1 move, 1 new, 1 gone"]
    assert plans.figures["Cost of moving"].text == "8,000 EUR"
    assert parse_project(project_bytes(plans.project), "a.json").kept[-1].arrangement == mine


def test_a_trial_on_todays_layout_begins_in_the_shown_period(plans):
    plans.selection.pick(plans.selection.entries[0])
    step_to(plans, 1)
    plans.drag("Mill", plans.at(14, 2.5))
    first, second = plans.selection.entry.layout.stages
    assert first.places == plans.project.today.places == GROWING_TODAY
    assert second.places["Mill"] == Place("top", 14)


def test_a_facility_cannot_be_placed_before_it_arrives(plans):
    plans.selection.select_facility("Laser")
    assert not plans.pane.hall_commands.position.isEnabled()
    step_to(plans, 1)
    assert plans.pane.hall_commands.position.isEnabled()


@pytest.mark.parametrize("periods", [(), [Period("2027", 3)]])
def test_with_one_period_or_none_nothing_of_them_shows(window, periods):
    window.document.open(hall(periods=periods), None)
    results, editing = window.results, window.editing
    editing.go_to(editing.flows)
    assert not results.plan_panel.stages.isVisible()
    assert not results.tabs.isTabVisible(results.tabs.indexOf(results.years))
    assert not editing.flow_tab.chart.period.isVisible()
    pages = editing.facilities.pages
    assert not pages.isTabVisible(pages.indexOf(editing.facilities.arrivals))
    assert "Quantity" in editing.flow_tab.products.view.grid.headings
    assert window.controls.questions.improve_today.iconText() == "Improve today's layout"


def test_either_question_can_be_asked(qtbot, opened):
    questions = opened.controls.questions
    assert questions.plan_new.iconText() == "One layout for all periods"
    questions.plan_new.trigger()
    assert not finish(qtbot, opened).front[0].stages
    assert strip(opened.results)[0] == "All periods"
    questions.improve_today.trigger()
    assert len(finish(qtbot, opened).front[0].stages) == 2


def test_the_first_periods_are_made_from_the_present_flows(qtbot, window):
    before = window.document.project
    product = Product("Shaft", ["Saw", "Pack"], 100)
    window.document.edit("Add", edits.change_problem(before, products=[product]))
    window.editing.part_actions[-1].trigger()
    qtbot.waitUntil(lambda: QApplication.activeModalWidget() is QApplication.activeWindow())
    keys("Now\t0\tThen\t3\t10\n")
    prompt = QApplication.activeModalWidget()
    assert "'Now'" in prompt.notice.text()
    keys("{Shift+Tab}{Shift+Tab}{Shift+Tab}2\n")
    problem = window.document.problem
    assert problem.periods == (Period("Now", 2), Period("Then", 3))
    assert problem.products[0].quantity == {"Now": 100, "Then": 110}
    assert "Quantity Then" in window.editing.flow_tab.products.view.grid.headings
    window.document.undo_stack.setIndex(0)
    assert window.document.project == before


def test_periods_are_renamed_resized_and_deleted(opened):
    page, document = opened.editing.flow_tab.periods, opened.document
    type_into(opened, page.view, 1, 0, "Later\n")
    type_into(opened, page.view, 1, 1, "0\n")
    assert "'Later'" in opened.editing.notice.text()
    type_into(opened, page.view, 1, 1, "4\n")
    assert document.problem.periods[1] == Period("Later", 4)
    assert document.problem.facility("Laser").arrives == "Later"
    click_cell(page.view, 0, 0)
    QTest.mouseClick(page.delete, Qt.MouseButton.LeftButton)
    assert list(document.problem.flows) == [("Saw", "Mill", 40), ("Saw", "Laser", 20)]
    document.undo_stack.setIndex(0)
    assert document.problem == growing().problem


def test_the_chart_edits_one_period(opened):
    chart = opened.editing.flow_tab.chart
    opened.editing.go_to(chart.view)
    assert chart.view.grid.text(0, 1) == "28"
    QTest.keyClick(chart.period, Qt.Key.Key_Down)
    type_into(opened, chart.view, 0, 1, "15\n")
    QTest.keyClick(chart.period, Qt.Key.Key_Down)
    assert chart.view.grid.text(0, 1) == "40"
    assert ("Saw", "Mill", 30) in list(opened.document.problem.flows)


def test_a_flow_to_a_facility_that_has_left_is_named_and_can_be_removed(opened):
    editing = opened.editing
    arrivals = editing.facilities.arrivals.grid
    leaves = arrivals.headings.index("Leaves")
    assert not arrivals.paste([["2030"]], 1, leaves)
    assert "'2030'" in editing.notice.text()
    arrivals.paste([["2029"]], 1, leaves)
    assert "In '2029' there is a flow from 'Saw' to 'Mill'" in editing.absence.text()
    follow(editing.absence_offer)
    assert not editing.absence.isVisible()
    assert ("Saw", "Mill", 4) in list(opened.document.problem.flows)


def test_periods_add_no_column_to_the_sizes_and_have_a_table_of_their_own(opened):
    tab, document = opened.editing.facilities, opened.document
    headings = list(tab.model.headings)
    assert [tab.arrivals.grid.text(3, column) for column in range(3)] == ["Laser", "2029", ""]
    assert tab.arrivals.grid.paste([[""]], 3, 1)
    assert document.problem.facility("Laser").arrives is None
    assert tab.arrivals.grid.placeholder(3, 1) == "now"
    document.open(hall(), None)
    assert list(tab.model.headings) == headings


def test_a_product_that_is_not_made_in_the_shown_period_still_has_its_route(qtbot):
    desk = Desk(qtbot, growing(products=[Product("Cover", ["Mill", "Saw"], {"2029": 5})]))
    desk.selection.select_product("Cover")
    assert [route.exchange.text for route in desk.plan.plans[-1].focus_routes] == ["0"]
    step_to(desk, 1)
    assert [route.exchange.text for route in desk.plan.plans[-1].focus_routes] == ["5"]


def test_a_stage_that_becomes_todays_layout_leaves_its_plan_whole(plans):
    plans.pane.commands.keep.trigger()
    plans.answer("Mine")
    step_to(plans, 1)
    plans.pane.commands.today.trigger()
    assert plans.project.today.places == EARLY[1]
    assert plans.project.kept[1].arrangement == in_stages(EARLY)
