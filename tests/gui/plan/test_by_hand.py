from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QComboBox

from cap_designer.model.plan.hand_edits import moved, place_of, rotated
from cap_designer.text.figures import format_number

LEFT, SHIFT = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier


def test_a_click_selects_a_facility_and_shows_its_flows(desk):
    desk.click_facility("Saw")
    assert desk.selection.facility == "Saw"
    assert sorted(route.exchange.amount for route in desk.plan.plans[0].focus_routes) == [40, 50]
    assert desk.project.draft is None
    desk.click(desk.plan, QPoint(3, 3))
    assert desk.selection.facility is None


def test_a_drag_previews_its_figures_and_is_one_undo_step(desk, qtbot):
    before = desk.selection.layout
    name = before.top[-1].name
    expected = desk.project.measured(moved(before.arrangement, name, "bottom", 0))
    frame = desk.plan.frames()[0]
    desk.drag_to_start(name, "bottom", release=False)
    assert desk.figures["Handling cost"].text == format_number(expected.cost)
    assert (desk.plan.frames()[0], desk.project.draft) == (frame, None)
    qtbot.mouseRelease(desk.plan, LEFT)
    assert (desk.selection.layout, desk.selection.title) == (expected, "Edited by hand")
    assert desk.chart.points[desk.chart.current].tolist() == [expected.area, expected.cost]
    desk.document.undo_stack.undo()
    assert (desk.selection.layout, desk.project.draft) == (before, None)
    desk.document.undo_stack.redo()
    assert desk.selection.layout == expected


def test_escape_abandons_a_drag(desk, qtbot):
    before = desk.figures
    desk.drag_to_start(desk.selection.layout.top[-1].name, "bottom", release=False)
    qtbot.keyClick(desk.plan, Qt.Key.Key_Escape)
    qtbot.mouseRelease(desk.plan, LEFT)
    assert (desk.figures, desk.project.draft) == (before, None)


def test_a_run_does_not_take_the_layout_from_under_a_drag(desk, qtbot):
    before, result = desk.selection.layout, desk.project.result
    name = before.top[-1].name
    desk.drag_to_start(name, "bottom", release=False)
    desk.document.set_live(replace(result, front=result.front[:1]))
    qtbot.mouseRelease(desk.plan, LEFT)
    desk.document.set_live(result)
    assert desk.selection.layout.arrangement == moved(before.arrangement, name, "bottom", 0)


def test_everything_works_by_keyboard(desk, qtbot):
    start = desk.selection.layout.arrangement
    desk.plan.setFocus()
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Right):
        qtbot.keyClick(desk.plan, key)
    name = start.top[1][0]
    assert desk.selection.facility == name
    qtbot.keyClick(desk.plan, Qt.Key.Key_Left, SHIFT)
    assert desk.project.draft == moved(start, name, "top", 0)
    qtbot.keyClick(desk.plan, Qt.Key.Key_Down, SHIFT)
    assert place_of(desk.project.draft, name) == ("bottom", 0)
    before = desk.project.draft
    desk.click_facility("Saw")
    qtbot.keyClick(desk.plan, Qt.Key.Key_R)
    assert desk.project.draft == rotated(before, "Saw")
    desk.click_facility("Paint")  # a square
    qtbot.keyClick(desk.plan, Qt.Key.Key_R)
    assert desk.document.undo_stack.count() == 3


def test_the_wheel_zooms_about_the_pointer_and_a_drag_on_the_floor_pans(desk, qtbot):
    point, fitted = desk.centre("Saw"), desk.plan.frames()[0]
    still = (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase)
    wheel = QWheelEvent(QPointF(point), QPointF(point), QPoint(), QPoint(0, 360), *still, False)
    QApplication.sendEvent(desk.plan, wheel)
    zoomed = desk.plan.frames()[0]
    assert zoomed.scale > 2 * fitted.scale
    assert (desk.centre("Saw") - point).manhattanLength() <= 3
    corridor = QPoint(300, int(zoomed.y))
    qtbot.mousePress(desk.plan, LEFT, pos=corridor)
    qtbot.mouseMove(desk.plan, corridor + QPoint(30, 0))
    qtbot.mouseRelease(desk.plan, LEFT, pos=corridor + QPoint(30, 0))
    assert desk.plan.frames()[0].x == pytest.approx(zoomed.x + 30)
    desk.pane.plan_commands.fit.trigger()
    assert desk.plan.frames()[0][:3] == pytest.approx(fitted[:3])


def test_a_rule_from_the_context_menu_shows_as_broken_and_can_be_lifted(desk):
    name = desk.selection.layout.top[0].name
    desk.right_click(desk.plan, desk.centre(name))
    desk.choose("Always in the bottom row")
    problem = desk.project.problem
    assert problem.facilities[problem.index[name]].side == "bottom"
    assert desk.selection.out_of_date
    assert desk.plan.plans[0].broken == desk.plan.plans[0].ruled == {name}
    desk.right_click(desk.plan, desk.centre(name))
    desk.choose("Always in the bottom row")
    assert not desk.selection.out_of_date


def test_pair_rules_from_the_context_menu(desk):
    desk.right_click(desk.plan, desk.centre("Saw"))
    desk.choose("Keep apart from…")
    desk.prompt().findChild(QComboBox).setCurrentText("<b>R&D</b>")
    desk.answer("far")
    assert "'far' is not a number" in desk.prompt().notice.text()
    desk.answer("2.5")
    assert desk.project.problem.apart == ((("Saw", "<b>R&D</b>"), 2.5),)
    desk.right_click(desk.plan, desk.centre("Saw"))
    desk.choose("2.5 m apart from <b>R&&D</b>")
    desk.right_click(desk.plan, desk.centre("Saw"))
    desk.choose("Keep next to…")
    desk.prompt().accept()
    assert (desk.project.problem.adjacent, desk.project.problem.apart) == ((("Saw", "Mill"),), ())


def test_improve_from_here_asks_for_a_search_and_then_shows_what_beats_the_draft(desk, qtbot):
    desk.drag_to_start(desk.selection.layout.top[-1].name, "bottom")
    draft = desk.selection.layout
    with qtbot.waitSignal(desk.pane.improve_requested) as request:
        desk.click(desk.pane.header.improve)
    assert request.args == [draft]
    desk.document.set_live(desk.project.result)
    no_larger = [layout for layout in desk.project.front if layout.area <= draft.area]
    assert desk.selection.layout == no_larger[0]
    assert desk.project.draft == draft.arrangement


def test_zooming_by_button_keeps_the_corridor_in_place(desk):
    fitted = desk.plan.frames()[0]
    for _ in range(8):
        desk.pane.plan_commands.zoom_in.trigger()
    assert desk.plan.frames()[0].y == pytest.approx(fitted.y)
    desk.selection.select_facility("Dock")
    assert desk.plan.rect().contains(desk.centre("Dock"))
