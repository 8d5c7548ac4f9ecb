from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from cap_designer import Facility, Gate, Place, Zone
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from tests.gui.desk import LEFT, SHOP, Desk

TODAY = {"Saw": Place("top", 3), "Store": Place("top", 20.25), "Paint": Place("bottom", 30)}
HALL = replace(
    SHOP,
    clearance=0.3,
    max_length=40,
    max_row_depth={"top": 8, "bottom": 8},
    keep_free=[Zone("Exit", 10.2, 14.2, "bottom")],
    gates=[Gate("In", 0)],
    flows=[*SHOP.flows, ("In", "Store", 9)],
    today=TODAY,
)


@pytest.fixture
def hall(qtbot):
    desk = Desk(qtbot, Project().with_problem(HALL))
    desk.pane.commands.enter_today.trigger()
    return desk


def test_a_hall_is_entered_with_the_visible_tools_and_undone_step_by_step(unsolved):
    desk, before = unsolved, unsolved.project
    desk.press("Hall size")
    desk.fill({"Hall length (m)": "40", "Depth of the top row (m)": "8"})
    desk.drag("Saw", desk.at(7.1, 3))
    desk.drag("Store", desk.at(24.4, -3))
    desk.press("Fix here")
    desk.press("Draw a zone")
    desk.drag_from(desk.at(14.1, -3), desk.at(10.9, -3))
    desk.answer("Fire exit")
    for name, point in (("Goods in", (-0.2, 0)), ("Dispatch", (35, 1))):
        desk.press("Add a gate")
        desk.click(desk.plan, desk.at(*point))
        desk.answer(name)
    desk.click(desk.pane.header.place_the_rest)
    problem, today = desk.project.problem, desk.project.today
    assert (problem.max_length, problem.max_row_depth) == (40, (8, None))
    assert today.places["Saw"] == Place("top", 7)
    assert today.places["Store"] == problem.facility("Store").fixed == Place("bottom", 24.5)
    assert problem.keep_free == (Zone("Fire exit", 11, 14, "bottom"),)
    assert problem.gates == (Gate("Goods in", 0), Gate("Dispatch", 35, "top"))
    assert (today.unplaced, desk.plan.plans[0].violations, desk.project.draft) == ((), [], None)
    for _ in range(8):
        desk.document.undo_stack.undo()
    assert desk.project == before


@pytest.mark.parametrize(
    ("to", "place"),
    [
        ((7.95, 3), Place("top", 7.8)),  # Saw ends at 6, and the clearance is 0.3
        ((8.85, -3), Place("bottom", 8.7)),  # the zone needs no clearance
        ((22.1, -3), Place("bottom", 22)),
        ((41, 3), Place("top", 38.5)),
    ],
)
def test_a_facility_snaps_to_neighbours_zones_the_grid_and_the_wall(hall, to, place):
    hall.drag("Mill", hall.at(*to))
    assert hall.project.today.places == TODAY | {"Mill": place}


def test_with_alt_held_a_facility_does_not_snap(hall):
    to, alt = hall.at(8.1, 3), Qt.KeyboardModifier.AltModifier
    hall.qtbot.mousePress(hall.plan, LEFT, pos=hall.centre("Mill"))
    move = QMouseEvent(QEvent.Type.MouseMove, to, to, Qt.MouseButton.NoButton, LEFT, alt)
    QApplication.sendEvent(hall.plan, move)
    hall.qtbot.mouseRelease(hall.plan, LEFT, alt, to)
    assert hall.project.today.places["Mill"].x == pytest.approx(8.1, abs=0.05)


def test_a_hall_without_flows_asks_for_them_beside_a_chart_without_figures(desk):
    ticks = desk.chart.getAxis("left")
    desk.document.open(Project().with_problem(replace(HALL, flows=[])), None)
    assert desk.pane.summary.text() == "Now add the flows, on the Flows tab"
    assert ticks._tickLevels == []
    desk.pane.commands.enter_today.trigger()
    desk.press("Place the rest")
    assert ticks._tickLevels is None


def test_a_facility_that_is_let_go_among_the_waiting_stays_there(hall):
    hall.drag("Mill", hall.centre("Pack"))
    assert hall.project.today.places == TODAY


def test_a_position_is_typed_by_its_middle_or_its_left_edge(hall, qtbot, system_locale):
    system_locale("de_DE")
    qtbot.mouseDClick(hall.plan, LEFT, pos=hall.centre("Mill"))
    hall.fill({"Or its left edge (m)": "far"})
    assert "left edge (m): 'far' is not a number" in hall.prompt().notice.text()
    hall.fill({"Or its left edge (m)": "31,27"})
    assert hall.project.today.places["Mill"] == Place("top", 32.77)
    hall.press("Position")
    hall.fill({"Position of its middle (m)": "9,1"})
    assert hall.project.today.places["Mill"] == Place("top", 9.1)


def test_zones_are_moved_resized_renamed_and_deleted(hall, qtbot):
    def zone():
        return hall.project.problem.keep_free[0]

    hall.drag_from(hall.at(14.15, -4), hall.at(17, -4))
    assert zone() == Zone("Exit", 10.2, 17, "bottom")
    hall.drag_from(hall.at(13.2, -4), hall.at(33, 4))
    assert zone() == Zone("Exit", 30, 36.8, "top")
    qtbot.keyClick(hall.plan, Qt.Key.Key_F2)
    hall.fill({"Name": "<b>Aisle", "To (m)": "3"})
    assert "must end after it starts" in hall.prompt().notice.text()
    hall.fill({"To (m)": "33"})
    assert zone() == Zone("<b>Aisle", 30, 33, "top")
    hall.right_click(hall.plan, hall.centre("<b>Aisle"))
    hall.choose("Delete")
    assert (hall.project.problem.keep_free, hall.selection.fixture) == ((), None)


def test_a_zone_drawn_across_the_corridor_holds_both_rows_and_escape_draws_none(hall, qtbot):
    hall.press("Draw a zone")
    qtbot.keyClick(hall.plan, Qt.Key.Key_Escape)
    hall.drag_from(hall.at(35, 4), hall.at(37, -4))
    assert hall.prompt() is None
    hall.press("Draw a zone")
    hall.drag_from(hall.at(35, 4), hall.at(37, -4))
    hall.answer("Aisle")
    assert hall.project.problem.keep_free[1] == Zone("Aisle", 35, 37)


def test_a_gate_keeps_its_flows_until_it_is_deleted(hall, qtbot):
    hall.drag_from(hall.at(0, 0), hall.at(8, -1))
    qtbot.keyClick(hall.plan, Qt.Key.Key_Return)
    hall.answer("saw")
    assert "too like 'Saw'" in hall.prompt().notice.text()
    hall.answer("Ramp")
    assert hall.project.problem.gates == (Gate("Ramp", 8, "bottom"),)
    assert ("Ramp", "Store", 9) in list(hall.project.problem.flows)
    hall.plan.setFocus()
    hall.document.undo_stack.undo()
    hall.click(hall.plan, hall.centre("In"))
    hall.pane.hall_commands.delete.trigger()
    assert hall.project.problem.flows == SHOP.flows
    assert "and with it 1 flow" in hall.pane.header.notice.text()


def test_todays_layout_never_changes_by_itself(hall):
    hall.click(hall.pane.header.done)
    hall.document.edit("Add", edits.add_facilities(hall.project, [Facility("New", 2, 2)]))
    hall.document.edit("Grow", edits.change_facility(hall.project, "Store", length=30))
    plan = hall.plan.plans[0]
    assert "New" in plan.waiting
    assert [(v.rule, v.facilities) for v in plan.violations] == [("overlap", ("Saw", "Store"))]
    hall.drag("Paint", hall.at(20, -3))
    assert (hall.selection.title, hall.project.today.places) == ("Edited by hand", TODAY)
    hall.selection.pick(hall.selection.entries[0])
    hall.drag("New", hall.at(3, -2))
    assert hall.project.today.places == TODAY | {"New": Place("bottom", 3)}


def test_a_padlock_follows_a_correction_of_today_but_not_a_trial(hall):
    hall.right_click(hall.plan, hall.centre("Paint"))
    hall.choose("&Fix here")
    hall.drag("Paint", hall.at(25, -3))
    assert hall.project.problem.facility("Paint").fixed == Place("bottom", 25)
    hall.click(hall.pane.header.done)
    hall.drag("Paint", hall.at(33, -3))
    assert hall.project.problem.facility("Paint").fixed == Place("bottom", 25)
    assert [violation.rule for violation in hall.plan.plans[0].violations] == ["fixed"]
    hall.press("Unfix")
    assert hall.plan.plans[0].fixed == set()


def test_the_keyboard_reaches_those_not_placed_and_nudges_by_the_grid(hall, qtbot):
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Down, Qt.Key.Key_Down):
        qtbot.keyClick(hall.plan, key)
    assert hall.selection.facility == "Mill"
    hall.click_facility("Saw")
    for key in (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Down):
        qtbot.keyClick(hall.plan, key, Qt.KeyboardModifier.ShiftModifier)
    qtbot.keyClick(hall.plan, Qt.Key.Key_R)
    assert hall.project.today.places == TODAY | {"Saw": Place("bottom", 3.5, True)}


def test_leaving_an_empty_todays_layout_leaves_none(unsolved):
    unsolved.press("Enter today's layout")
    unsolved.drag("Saw", unsolved.centre("Saw") + QPoint(40, 0))
    unsolved.click(unsolved.pane.header.done)
    assert unsolved.project.kept == ()
