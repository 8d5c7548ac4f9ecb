import re
from dataclasses import replace

import numpy as np
import pyqtgraph as pg
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, QSettings, Qt
from PySide6.QtGui import QColor, QHelpEvent, QPalette, QTextDocumentFragment, QWheelEvent
from PySide6.QtWidgets import QApplication, QToolTip

from cap_designer import Facility, Problem
from cap_designer.drawing.notation import use_system_notation
from cap_designer.drawing.theme import DARK, text_width
from cap_designer.model.layout.front import balanced_index
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plan import hand_edits
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from cap_designer.search.solve import solve


def test_the_balanced_layout_is_shown_and_the_ends_are_marked(desk):
    front = desk.project.front
    knee = balanced_index(front, "area")
    assert (desk.selection.layout, desk.selection.title) == (front[knee], "Balanced layout")
    names = [row[0] for row in desk.rows()]
    assert (names[0], names[-1]) == ("1  Cheapest", f"{len(front)}  Smallest")
    assert desk.table.currentIndex().row() == desk.chart.current == knee
    assert desk.chart.points.tolist() == [[layout.area, layout.cost] for layout in front]
    assert desk.chart.getAxis("bottom").labelText == "Floor area (m²)"
    assert list(desk.figures) == ["Handling cost", "Floor area", "Length × depth", "Floor used"]


def test_points_rows_and_arrow_keys_all_pick(desk, qtbot):
    front = desk.project.front
    desk.click_point(0)
    assert desk.plan.plans[0].layout == front[0]
    assert desk.table.currentIndex().row() == 0
    qtbot.keyClick(desk.chart, Qt.Key.Key_Left)
    assert desk.selection.layout == front[1]
    desk.click(desk.table.viewport(), desk.row_centre(2))
    assert (desk.selection.layout, desk.chart.current) == (front[2], 2)
    qtbot.keyClick(desk.table, Qt.Key.Key_Down)
    assert desk.selection.layout == front[3]


def test_hovering_over_a_point_tells_its_figures(desk, qtbot):
    qtbot.mouseMove(desk.chart.viewport(), desk.chart.position_of(0).toPoint())
    qtbot.waitUntil(lambda: "Cheapest layout" in QToolTip.text())
    tip = QTextDocumentFragment.fromHtml(QToolTip.text()).toPlainText()
    assert f"Floor area: {desk.project.front[0].area:g} m²" in tip
    QToolTip.hideText()


def test_a_run_moves_the_balanced_layout_but_never_the_pick(unsolved, solved_shop):
    desk, final = unsolved, solved_shop.result
    poor = measure(desk.project.problem, hand_edits.table_order(desk.project.problem))
    desk.document.set_live(replace(final, front=()))
    assert desk.pane.empty.heading.text() == "Searching…"
    desk.document.set_live(replace(final, front=final.front[:1]))
    desk.document.set_live(replace(final, front=(poor,)))
    assert desk.selection.layout == poor
    desk.click(desk.table.viewport(), desk.row_centre(0))
    desk.document.set_live(final)
    desk.change(result=final)
    desk.document.set_live(None)
    assert desk.selection.layout == poor
    assert desk.rows()[0][0] == "Your pick"
    assert desk.pane.header.subtitle.text() == "no longer on the front"
    desk.click_point(1)
    assert len(desk.rows()) == len(final.front)


def test_an_edit_marks_the_results_out_of_date_until_it_is_undone(desk):
    desk.click_point(0)
    desk.document.edit("Delete", edits.delete_facilities(desk.project, ["Saw"]))
    assert desk.selection.out_of_date
    assert desk.plan.plans[0].problem is None
    assert "Out of date" in desk.pane.header.notice.text()
    assert desk.pane.summary.text().endswith("out of date")
    desk.drag_to_start("Saw", "top")
    assert (desk.selection.facility, desk.project.draft) == (None, None)
    desk.document.undo_stack.undo()
    assert (desk.selection.out_of_date, desk.selection.title) == (False, "Cheapest layout")
    assert not desk.pane.header.notice.isVisible()


def test_the_pick_follows_a_renamed_facility(desk):
    desk.click_point(0)
    desk.document.edit("Rename", edits.change_facility(desk.project, "Saw", name="锯床"))
    assert (desk.selection.title, desk.selection.out_of_date) == ("Cheapest layout", False)
    assert "锯床" in desk.plan.plans[0].geometry.by_name


def test_a_layout_with_no_area_is_listed_but_not_plotted(desk, qtbot):
    desk.pane.commands.enter_today.trigger()
    desk.document.edit("Add", edits.add_facilities(desk.project, [Facility("New", 3)]))
    assert desk.rows()[0][1:] == ["–", "–"]
    assert np.isnan(desk.chart.points[0, 0])
    qtbot.keyClick(desk.chart, Qt.Key.Key_Right)
    assert desk.selection.title == "Smallest layout"


def test_a_proven_front_says_so(desk):
    assert "proven" not in desk.pane.summary.text()
    desk.change(result=replace(desk.project.result, proven=True))
    assert "proven optimal" in desk.pane.summary.text()
    assert "proven optimal" in desk.pane.header.subtitle.text()


def test_a_search_that_met_no_rules_shows_its_closest_attempt(desk):
    problem = replace(desk.project.problem, max_length=5)
    closest, found = desk.project.front[0], desk.project.result
    result = replace(found, front=(), closest=closest, fingerprint=problem.fingerprint)
    desk.change(problem=problem, result=result)
    assert desk.selection.title == "Closest attempt"
    assert [violation.rule for violation in desk.plan.plans[0].violations] == ["max_length"]
    assert "No layout was found" in desk.pane.header.notice.text()


@pytest.mark.parametrize("objective", ["length", "cost"])
def test_problems_without_depths_are_plotted_against_length(desk, objective):
    flows = [("1", "4", 3), ("2", "3", 5)]
    problem = Problem([Facility(str(i), i) for i in range(1, 6)], flows, objective=objective)
    desk.document.open(Project(problem, result=solve(problem, rounds=1, threads=1)), None)
    assert desk.chart.getAxis("bottom").labelText == "Length (m)"
    assert list(desk.figures) == ["Handling cost", "Length"]
    desk.click_point(0)
    assert desk.selection.layout == desk.project.front[0]


def test_an_empty_pane_names_the_next_step(unsolved):
    empty, problem = unsolved.pane.empty, unsolved.project.problem
    assert empty.isVisible()
    assert empty.heading.text() == "Ready to search"
    unsolved.change(problem=replace(problem, flows=[]))
    assert empty.heading.text() == "Now add the flows"
    unsolved.change(problem=replace(problem, facilities=[*problem.facilities, Facility("New", 2)]))
    assert empty.heading.text() == "Now add the depths"
    unsolved.change(problem=Problem())
    assert empty.heading.text() == "Start with the facilities"
    assert not unsolved.pane.commands.enter_today.isEnabled()


def test_picking_a_costly_flow_highlights_it_on_the_plan(desk):
    costs = desk.pane.costs
    desk.pane.tabs.setCurrentWidget(costs)
    rows = desk.rows(costs.table)
    listed = [float(row[4]) for row in rows]
    assert listed == sorted(listed, reverse=True)
    assert sum(listed) == pytest.approx(desk.selection.layout.cost)
    desk.click(costs.table.viewport(), desk.row_centre(1, costs.table))
    (route,) = desk.plan.plans[0].focus_routes
    assert set(route.exchange[:2]) == set(rows[1][:2])
    desk.click_point(0, costs.chart)
    assert desk.plan.plans[0].focus == tuple(rows[0][:2])
    assert costs.table.currentIndex().row() == 0
    desk.pane.tabs.setCurrentWidget(desk.pane.front)
    assert desk.plan.plans[0].focus == ()


def test_plan_and_chart_follow_a_change_to_a_dark_theme(desk, qapp):
    before = qapp.palette()
    qapp.setPalette(QPalette(QColor("#303030")))
    try:
        qapp.processEvents()
        for widget in (desk.plan, desk.chart):
            assert widget.grab().toImage().pixelColor(1, 1) == DARK.background
    finally:
        qapp.setPalette(before)


def test_the_upright_axis_has_room_for_long_figures_before_it_is_painted(desk):
    axis = desk.chart.getAxis("left")
    desk.chart.show_points([(1, 2e7), (2, 9e7)], slice(None), QColor("blue"))
    assert axis.minimumWidth() >= text_width("80,000,000", 11) + axis.label.boundingRect().height()


def test_the_flow_switch_is_remembered(desk):
    desk.pane.plan_commands.flows.trigger()
    assert desk.plan.plans[0].routes == []
    desk.pane.save_state(QSettings())
    desk.pane.plan_commands.flows.trigger()
    assert desk.plan.plans[0].routes
    desk.pane.restore_state(QSettings())
    assert not desk.pane.plan_commands.flows.isChecked()


def test_the_ranked_flows_follow_a_run(desk, qtbot):
    costs, result = desk.pane.costs, desk.project.result
    desk.pane.tabs.setCurrentWidget(costs)
    desk.document.set_live(replace(result, front=result.front[:1]))
    cheapest = pytest.approx(result.front[0].cost)
    qtbot.waitUntil(lambda: sum(float(row[4]) for row in desk.rows(costs.table)) == cheapest)


def test_a_front_that_a_far_point_squeezes_can_be_zoomed_to(desk):
    button, front = desk.chart.zoom_button, desk.project.front
    assert not button.isVisible()
    slots = front[0].slots
    rows = ([(slot.name, False) for slot in part] for part in (slots[:1], slots[1:]))
    desk.change(draft=Arrangement(*map(tuple, rows)))
    squeezed = desk.chart.position_of(1).x() - desk.chart.position_of(len(front)).x()
    desk.click(button)
    assert desk.chart.position_of(1).x() - desk.chart.position_of(len(front)).x() > 1.5 * squeezed
    assert button.text() == "Show all"
    desk.click(button)
    assert desk.chart.rect().contains(desk.chart.position_of(0).toPoint())


def test_the_names_of_points_stay_in_sight_after_a_zoom(desk):
    view = desk.chart.getViewBox()
    labels = [item for item in view.allChildren() if isinstance(item, pg.TextItem)]
    label = next(filter(pg.TextItem.isVisible, labels))
    x, y = label.pos().toTuple()
    for across in ((x - 100, x + 1), (x - 1, x + 100)):
        view.setRange(xRange=across, yRange=(y - 1, y + 1), padding=0)
        assert label.anchor.x() >= 1 if across[1] == x + 1 else label.anchor.x() <= 0


def test_a_new_run_brings_a_chart_that_was_zoomed_by_hand_back_to_its_points(desk):
    chart, result = desk.chart, desk.project.result
    corner = QPointF(chart.width() - 30, 20)
    still = (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase)
    place = corner, chart.mapToGlobal(corner)
    QApplication.sendEvent(
        chart.viewport(), QWheelEvent(*place, QPoint(), QPoint(0, 1200), *still, False)
    )
    assert not chart.rect().contains(chart.position_of(0).toPoint())
    desk.document.set_live(replace(result, front=()))
    assert chart.rect().contains(chart.position_of(0).toPoint())


def test_an_own_layout_that_breaks_a_rule_says_so_beside_the_front(desk):
    desk.change(draft=desk.project.front[0].arrangement)
    assert desk.rows()[0][0] == "Edited by hand"
    desk.change(problem=replace(desk.project.problem, max_length=desk.project.front[0].length - 1))
    assert desk.rows()[0][0] == "⚠ Edited by hand"


def test_hover_values_stay_while_the_pointer_rests(desk, qtbot):
    viewport, point = desk.chart.viewport(), desk.chart.position_of(0).toPoint()
    qtbot.mouseMove(viewport, point + QPoint(1, 1))
    qtbot.mouseMove(viewport, point)
    qtbot.waitUntil(QToolTip.isVisible)
    resting = QHelpEvent(QEvent.Type.ToolTip, point, viewport.mapToGlobal(point))
    QApplication.sendEvent(viewport, resting)
    qtbot.wait(500)  # a tooltip that is told to hide lingers for 300 ms
    assert QToolTip.isVisible()
    assert "Cheapest layout" in QToolTip.text()


def test_a_click_on_today_before_the_first_run_does_not_hide_its_result(unsolved, solved_shop):
    unsolved.pane.commands.enter_today.trigger()
    unsolved.pane.hall_commands.place_the_rest.trigger()
    unsolved.click_point(0)
    unsolved.document.set_live(solved_shop.result)
    assert unsolved.selection.title == "Balanced layout"
    unsolved.click_point(0)
    unsolved.document.set_live(replace(solved_shop.result, seconds=2.0))
    assert unsolved.selection.title == "Today"


def test_the_pane_fits_a_small_screen_in_every_state(desk):
    def fits():
        QApplication.processEvents()
        least = desk.pane.minimumSizeHint()
        return least.width() <= 560 and least.height() <= 350

    desk.change(result=replace(desk.project.result, proven=True))
    assert fits()
    desk.drag_to_start(desk.selection.layout.top[-1].name, "bottom")
    assert fits()
    desk.pane.commands.enter_today.trigger()
    assert fits()
    desk.selection.compare_with(desk.selection.entries[-1])
    desk.pane.tabs.setCurrentWidget(desk.pane.costs)
    assert fits()


def test_numbers_follow_the_system_and_have_no_exponent(desk, system_locale):
    system_locale("de_DE")
    use_system_notation()
    ticks = desk.chart.getAxis("left").tickStrings
    assert ticks([1.65e13], 1, 5e11) == ["16.500.000.000.000"]
    assert ticks([1000.25, 1000.5], 1, 0.25) == ["1.000,25", "1.000,50"]
    desk.pane.tabs.setCurrentWidget(desk.pane.costs)
    assert all(re.fullmatch(r"\d+,\d%", row[5]) for row in desk.rows(desk.pane.costs.table))
