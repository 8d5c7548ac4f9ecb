from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QLabel, QToolButton

from cap_designer import Aisle, Gate, Pose, Region, Zone
from cap_designer.files.bundled import SAMPLES
from cap_designer.files.project.reader import read_project
from cap_designer.gui.plan.editing.pattern_prompt import PatternPicker
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from tests.gui.desk import LEFT, SHOP, Desk

MAIN, BACK, CROSS = (
    Aisle("Main", (0, 8), (40, 8), 4),
    Aisle("Back", (0, 24), (40, 24), 2),
    Aisle("Cross", (20, 8), (20, 24), 2),
)
TODAY = {"Saw": Pose(5, 12, 0, "Main"), "Store": Pose(30, 4.25, 180, "Main")}
HALL = replace(
    SHOP, corridor_width=0, max_length=40, max_depth=30, aisles=[MAIN, BACK, CROSS], today=TODAY
)
SHIFT = Qt.KeyboardModifier.ShiftModifier


@pytest.fixture
def hall(qtbot):
    desk = Desk(qtbot, Project().with_problem(HALL))
    desk.pane.commands.enter_today.trigger()
    return desk


@pytest.fixture
def works(qtbot):
    return Desk(qtbot, read_project(SAMPLES / "gear-works.json"))


def buttons(desk):
    found = desk.pane.header.findChildren(QToolButton)
    return {button.text() for button in found if button.isVisible()}


def draw(desk, tool, start, end):
    desk.press(tool)
    desk.drag_from(desk.at(*start), desk.at(*end))


def test_two_aisles_and_a_cross_aisle_are_drawn_filled_and_undone(unsolved):
    desk, before = unsolved, unsolved.project
    assert not buttons(desk) & {"Traffic", "Columns", "Region"}
    desk.press("Add an aisle")
    desk.click(desk.prompt().findChild(PatternPicker).buttons["corridor"])
    desk.fill({"Hall length (m)": "40", "Hall depth (m)": "30"})
    desk.drag_from(desk.at(10, 15), desk.at(14, 8.1))
    draw(desk, "Aisle", (0.4, 22.1), (41, 23))
    assert "No way leads from 'Main' to 'Aisle 2'" in desk.pane.header.notice.text()
    draw(desk, "Aisle", (20.1, 21.4), (19, 8.8))
    assert [(aisle.start, aisle.end) for aisle in desk.project.problem.aisles] == [
        ((0, 8), (40, 8)),
        ((0, 22), (40, 22)),
        ((20, 8), (20, 22)),
    ]
    desk.drag("Saw", desk.at(23.5, 15))
    desk.press("Place the rest")
    assert desk.project.today.poses["Saw"] == Pose(23, 15, 270, "Aisle 3")
    assert (desk.project.today.unplaced, desk.plan.plans[0].violations) == ((), [])
    assert desk.project.problem.accept_today
    desk.document.undo_stack.setIndex(0)
    assert desk.project == before


def test_adding_an_aisle_to_a_corridor_keeps_its_figures_and_says_what_changes(qtbot):
    project = edits.change_facility(
        read_project(SAMPLES / "existing-hall.json"), "Saw", end="finish"
    )
    desk = Desk(qtbot, project)
    desk.press("Add an aisle")
    assert "lifted for 'Saw'" in "".join(
        label.text() for label in desk.prompt().findChildren(QLabel)
    )
    desk.fill({"Hall depth (m)": "30"})
    assert desk.selection.tool == "aisle"
    desk.drag_from(desk.at(12.5, 8), desk.at(12.5, 25))
    assert desk.project.problem.aisles[1] == Aisle("Aisle 2", (12.5, 7.5), (12.5, 25), 3)
    assert desk.project.today.cost == pytest.approx(project.today.cost)


def test_the_front_of_a_corridor_comes_along(qtbot):
    desk = Desk(qtbot, read_project(SAMPLES / "existing-hall.json"))
    figures = desk.figures
    desk.press("Add an aisle")
    desk.prompt().accept()
    assert (desk.figures, len(desk.project.front)) == (figures, 16)


def test_an_aisle_is_shortened_offered_to_be_joined_widened_and_deleted(hall):
    hall.drag_from(hall.at(20, 23.7), hall.at(20, 22))
    assert "'Cross' stops just short of the middle line of 'Back'" in hall.pane.header.notice.text()
    hall.press("Join the aisles")
    assert hall.project.problem.aisles == HALL.aisles
    assert "Join the aisles" not in buttons(hall)
    hall.drag_from(hall.at(20.9, 16), hall.at(21.5, 16))
    assert hall.project.problem.aisles[2] == replace(CROSS, width=3)
    hall.pane.hall_commands.delete.trigger()
    assert hall.project.problem.aisles == (MAIN, BACK)


def test_a_slanting_aisle_is_refused_with_the_way_out(hall, qtbot):
    qtbot.mouseDClick(hall.plan, LEFT, pos=hall.at(10, 24))
    hall.fill({"To y (m)": "25"})
    assert "slanting; give both ends the same x or the same y" in hall.prompt().notice.text()
    hall.fill({"From y (m)": "25", "Name": "North"})
    assert hall.project.problem.aisles[1:] == (
        Aisle("North", (0, 25), (40, 25), 2),
        replace(CROSS, end=(20, 25)),
    )


def test_zones_regions_gates_and_columns_are_drawn_and_changed(hall):
    draw(hall, "Zone", (8.1, 26.1), (-1, 31))
    hall.answer("Office")
    hall.drag_from(hall.at(7.9, 26.1), hall.at(10, 27))
    draw(hall, "Region", (0.2, 0.1), (15, 18))
    hall.answer("Crane bay")
    hall.drag_from(hall.at(11, 3), hall.at(13, 3))
    hall.press("Gate")
    hall.click(hall.plan, hall.at(40.3, 24.6))
    hall.answer("Dock door")
    hall.press("Columns")
    hall.fill({"First column x (m)": "10", "First column y (m)": "17", "Number y": "1"})
    problem = hall.project.problem
    assert problem.keep_free[0] == Zone.between("Office", (0, 27), (10, 30))
    assert [zone.box.centre for zone in problem.keep_free[1:]] == [(10, 17), (30, 17)]
    assert problem.regions == (Region("Crane bay", (2, 0), (17, 18)),)
    assert problem.gates == (Gate("Dock door", 40, y=24, aisle="Back"),)
    hall.right_click(hall.plan, hall.centre("Store"))
    hall.choose("Keep within Crane bay")
    assert [violation.rule for violation in hall.plan.plans[0].violations] == ["within"]


@pytest.mark.parametrize(
    ("to", "pose"),
    [
        ((30, 20), Pose(30, 20.5, 180, "Back")),
        ((17, 17), Pose(16.5, 17, 90, "Cross")),
        ((9.2, 13), Pose(9.5, 12.5, 0, "Main")),  # pushed off Saw
        ((33, 15.6), Pose(33, 15.5, 0, "Main")),  # today it may stand back
    ],
)
def test_a_facility_takes_the_nearest_aisle_and_faces_it_and_the_cost_follows(hall, to, pose):
    cost = hall.figures["Handling cost"].text
    hall.drag("Mill", hall.at(*to), release=False)
    assert (hall.plan.drag.layout.poses["Mill"], hall.plan.plans[0].violations) == (pose, [])
    assert hall.figures["Handling cost"].text != cost
    hall.qtbot.mouseRelease(hall.plan, LEFT, pos=hall.at(*to))
    assert hall.project.today.poses == TODAY | {"Mill": pose}


def test_in_a_trial_it_stands_at_its_aisle_or_goes_home(hall):
    hall.drag("Saw", hall.at(5, 15))
    hall.click(hall.pane.header.done)
    hall.drag("Saw", hall.at(32, 15))
    assert hall.selection.layout.poses["Saw"] == Pose(32, 12, 0, "Main")
    hall.drag("Saw", hall.at(5.3, 15.2))
    assert (hall.selection.layout.poses["Saw"], hall.selection.layout.moved) == (
        Pose(5, 15, 0, "Main"),
        (),
    )


def test_the_keys_turn_it_four_ways_nudge_it_and_find_its_neighbour(hall, qtbot):
    hall.click_facility("Saw")
    turns = []
    for _ in range(4):
        qtbot.keyClick(hall.plan, Qt.Key.Key_R)
        turns.append(hall.project.today.poses["Saw"].turn)
    assert turns == [90, 180, 270, 0]
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Up):
        qtbot.keyClick(hall.plan, key, SHIFT)
    assert hall.project.today.poses["Saw"] == Pose(5.5, 12.5, 0, "Main")
    for _ in range(2):
        qtbot.keyClick(hall.plan, Qt.Key.Key_Down, SHIFT)
    assert hall.project.today.poses["Saw"] == Pose(5.5, 4, 180, "Main")
    qtbot.keyClick(hall.plan, Qt.Key.Key_Right)
    assert hall.selection.facility == "Store"


def test_a_position_is_typed_and_what_it_breaks_is_said_to_be_accepted(hall, qtbot):
    hall.document.edit("Accept", edits.change_problem(hall.project, accept_today=True))
    qtbot.mouseDClick(hall.plan, LEFT, pos=hall.centre("Mill"))
    hall.fill({"Middle x (m)": "30", "Middle y (m)": "12.2"})
    assert (
        "Accepted as it stands today: 'Mill' reaches 0.3 m onto 'Main'"
        in hall.pane.header.notice.text()
    )
    hall.press("Position")
    hall.prompt().findChild(QCheckBox).setChecked(True)
    hall.prompt().accept()
    assert hall.project.today.poses["Mill"] == Pose(30, 12.5, 0, "Main")


def test_traffic_is_drawn_and_listed_before_and_after(works):
    pane = works.pane
    pane.tabs.setCurrentWidget(pane.traffic)
    rows, plan = works.rows(pane.traffic), works.plan.plans[0]
    assert max(float(row[3]) for row in rows) == max(stretch.trips for stretch in plan.traffic)
    works.click(pane.traffic.viewport(), works.row_centre(0, pane.traffic))
    assert works.plan.plans[0].section.aisle.name == rows[0][0]
    works.selection.pick(works.selection.entries[0])
    today = {tuple(row[:2]): row[2] for row in works.rows(pane.traffic)}
    assert today == {tuple(row[:2]): row[2] for row in rows if row[2] != "0"}
    works.press("Flows")
    assert (works.plan.plans[0].traffic, bool(works.plan.plans[0].routes)) == ([], True)


def test_the_move_list_names_aisles_and_compared_plans_share_a_scale_of_traffic(works):
    works.pane.tabs.setCurrentWidget(works.pane.moves)
    assert ["Saw", "Main, at (55, 4.25), turn 180°"] in [
        row[1:3] for row in works.rows(works.pane.moves)
    ]
    works.selection.compare_with(works.selection.entries[0])
    above, below = works.plan.plans
    assert above.busiest == below.busiest == max(stretch.trips for stretch in above.traffic)


def test_once_zoomed_in_an_aisle_pans_the_plan_until_it_is_clicked(hall):
    hall.plan.zoom_by(1.5)
    origin = hall.at(0, 0)
    hall.drag_from(hall.at(20, 16), hall.at(23, 16))
    assert (hall.project.problem.aisles, hall.at(0, 0) != origin) == (HALL.aisles, True)
    hall.click(hall.plan, hall.at(20, 16))
    hall.drag_from(hall.at(20, 16), hall.at(23, 16))
    assert hall.project.problem.aisles[2] == Aisle("Cross", (23, 8), (23, 24), 2)


def test_an_empty_project_offers_the_patterns(qtbot):
    desk = Desk(qtbot, Project())
    assert desk.pane.empty.links.isVisible()
    desk.pane.empty.links.linkActivated.emit("0")
    desk.click(desk.prompt().findChild(PatternPicker).buttons["loop"])
    desk.fill({"Hall length (m)": "60"})
    assert len(desk.project.problem.aisles) >= 4
    assert not desk.pane.empty.links.isVisible()


def test_a_single_facility_is_shown_in_its_place(qtbot):
    alone = HALL.renamed(lambda name: name if name == "Saw" else None)
    desk = Desk(qtbot, Project().with_problem(alone))
    assert desk.pane.plan.plans[-1].layout.poses == {"Saw": TODAY["Saw"]}
