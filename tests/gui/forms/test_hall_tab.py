from dataclasses import replace

import pytest

from cap_designer import Aisle, Gate, Place, Pose, Region, Zone
from cap_designer.gui.dialogs.prompt import Prompt
from cap_designer.gui.plan.editing.pattern_prompt import PatternPicker
from cap_designer.model.project.project import Project
from tests.gui.planner import click_cell, keys, paste, small_shop


@pytest.fixture
def hall(window):
    window.editing.show_tab(3)
    return window.editing.hall


@pytest.fixture
def enter(window, hall):
    """Open one of the hall's tables at a cell."""

    def enter(view, row=0, column=0):
        window.editing.go_to(view)
        click_cell(view, row, column)

    return enter


def undo_all(window):
    window.document.undo_stack.setIndex(0)
    return window.document.problem


def test_sizes_are_typed_and_undone(window, hall):
    keys("40\t7\t6.5\t20\t \t ")
    problem = window.document.problem
    assert (problem.max_length, problem.max_row_depth, problem.max_depth) == (40, (7, 6.5), 20)
    assert problem.one_sided
    assert problem.gaps
    assert undo_all(window) == small_shop()
    assert (hall.length.text(), hall.gaps.isChecked()) == ("", False)


def test_zones_are_typed_shifted_and_deleted(window, hall, enter):
    enter(hall.zones)
    keys("Exit\t7\t9\tbot\nAisle\t20\t22.5\n")
    assert window.document.problem.keep_free == (
        Zone("Exit", 7, 9, "bottom"),
        Zone("Aisle", 20, 22.5),
    )
    assert (hall.gaps.isChecked(), hall.gaps.isEnabled()) == (True, False)
    enter(hall.zones, 0, 1)
    assert window.selection.fixture.name == "Exit"
    keys("12\n{Ctrl+Del}")
    assert window.document.problem.keep_free == (Zone("Exit", 12, 14, "bottom"),)
    assert undo_all(window) == small_shop()


def test_a_gate_has_flows_that_follow_it(window, hall, enter):
    enter(hall.gates)
    keys("In\t0\nOut\t30\ttop\n{Ctrl+2}")
    paste("In\tSaw\t5\nPack\tOut\t6\n")
    enter(hall.gates, 1)
    keys("Dock\n")
    assert window.document.problem.gates == (Gate("In", 0), Gate("Dock", 30, "top"))
    enter(hall.gates)
    keys("{Del}")
    assert "Deleted 'In', and with it 1 flow" in window.editing.notice.text()
    assert set(window.document.problem.flows) - set(small_shop().flows) == {("Pack", "Dock", 6)}
    keys("{Ctrl+1}{Ctrl+F}doc")
    assert hall.gates.isVisible()
    assert undo_all(window) == small_shop()


def test_todays_layout_is_typed_and_shown(window, hall, enter):
    enter(hall.today, 0, 1)
    keys("t\t4.5\nb\t10\t \nb\n")
    assert window.selection.layout.places == {
        "Saw": Place("top", 4.5),
        "Mill": Place("bottom", 10, rotated=True),
        "Paint": Place("bottom", 15),
    }
    assert window.selection.layout.unplaced == ("Pack",)
    enter(hall.today, 1, 2)
    keys("{Del}")
    assert window.document.project.today.places.keys() == {"Saw", "Paint"}
    assert window.document.project.today.places["Paint"].x == 15
    assert undo_all(window) == small_shop()


def test_todays_layout_is_pasted_by_name(window, hall, enter):
    enter(hall.today, 2, 1)
    paste("Name\tSide\tPosition\npack\toben\t2,125\nSaw\tbottom\t3,5\n")
    assert window.document.project.today.places == {
        "Pack": Place("top", 2.125),
        "Saw": Place("bottom", 3.5),
    }


def test_a_facility_fixed_where_it_stands_follows_a_correction(window, hall, enter):
    enter(hall.today, 0, 1)
    keys("b\t4\t\t ")
    enter(hall.today, 0, 2)
    keys("5\n")
    assert window.document.problem.facility("Saw").fixed == Place("bottom", 5)
    enter(hall.fixed, 0, 2)
    keys("20\n")
    enter(hall.today, 0, 2)
    keys("6\n")
    assert window.document.problem.facility("Saw").fixed == Place("bottom", 20)
    assert window.document.project.today.places["Saw"].x == 6


@pytest.mark.parametrize(
    ("table", "text", "reason"),
    [
        ("zones", "Exit\t9\t7\n", "Zone 1: the zone 'Exit' must end after it starts"),
        ("zones", "Exit\t7\t9\tleft\n", "'top', 'bottom' or 'both'"),
        ("gates", "Saw\t0\n", "both named 'Saw'"),
        ("gates", "saw\t0\n", "'saw' is too like 'Saw'"),
        ("gates", "In\tleft\n", "Gate 1, Position: 'left' is not a number"),
        ("fixed", "Saw\ttop\t3\nSaw\ttop\t9\n", "only one place"),
        ("today", "Saw\ttop\t3\nMil\ttop\t9\n", "did you mean 'Mill'?"),
        ("today", "Saw\t\t3\n", "'Saw': its row is missing"),
    ],
)
def test_a_bad_row_is_named_and_changes_nothing(window, hall, enter, table, text, reason):
    enter(getattr(hall, table))
    paste(text)
    assert reason in window.editing.notice.text()
    assert not window.document.modified


@pytest.fixture
def aisles(window, hall):
    problem = replace(
        small_shop(),
        corridor_width=0,
        max_length=40,
        max_depth=30,
        aisles=[Aisle("Main", (0, 8), (40, 8), 4)],
    )
    window.document.open(Project(problem), None)
    return problem


def test_a_hall_is_typed_and_undone(window, hall, enter, aisles):
    enter(hall.aisles, 1)
    keys("Back\t0\t22\t40\t22\t2\t0.5\tbott\nCross\t20\t8\t20\t22\n")
    enter(hall.aisles, 1, 2)
    keys("24\n")
    enter(hall.zones)
    keys("Office\t0\t26\t8\t30\n")
    enter(hall.regions)
    keys("Bay\t0\t0\t18\t16\n")
    enter(hall.gates)
    keys("In\t0\t8\n")
    enter(hall.gates, 0, 2)
    keys("23\n")
    problem = window.document.problem
    assert problem.aisles[1:] == (
        Aisle("Back", (0, 24), (40, 24), 2, 0.5, ("bottom",)),
        Aisle("Cross", (20, 8), (20, 24), 2),
    )
    assert problem.keep_free == (Zone.between("Office", (0, 26), (8, 30)),)
    assert problem.regions == (Region("Bay", (0, 0), (18, 16)),)
    assert problem.gates == (Gate("In", 0, y=23, aisle="Back"),)
    assert not (hall.top_depth.isVisible() or window.editing.form.corridor_width.isVisible())
    assert undo_all(window) == aisles


def test_today_in_a_hall_is_typed_and_accepted_until_that_is_unticked(window, hall, enter, aisles):
    enter(hall.today, 0, 1)
    keys("5\t4\n12\t11\t90\t\t ")
    problem = window.document.problem
    assert problem.today.poses == {"Saw": Pose(5, 4, 180, "Main"), "Mill": Pose(12, 11, 90, "Main")}
    assert problem.facility("Mill").fixed == Pose(12, 11, 90, "Main")
    paste("Paint\t6\t5\n")
    assert "'Saw' and 'Paint' overlap" in hall.accepted.text()
    assert not window.selection.entry.breaks_rules
    hall.accept.click()
    assert (hall.accepted.text(), window.selection.entry.breaks_rules) == ("", True)


@pytest.mark.parametrize(
    ("table", "text", "reason"),
    [
        (
            "aisles",
            "Main\t0\t8\t40\t9\n",
            "Aisle 1: the aisle 'Main' runs from (0, 8) to (40, 9), which is slanting",
        ),
        ("aisles", "Main\t0\t8\t40\t8\t4\t0\tleft\n", "must be 'top' or 'bottom'"),
        ("regions", "Bay\t0\t0\t0\t9\n", "the region 'Bay' has no area"),
        ("gates", "In\t0\t8\tMian\n", "did you mean 'Main'?"),
        ("today", "Saw\t3\t\n", "'Saw': it needs both x and y"),
        ("fixed", "Saw\t3\t4\t45\n", "the turn must be 0, 90, 180 or 270"),
    ],
)
def test_a_bad_row_of_a_hall_is_named(window, hall, enter, aisles, table, text, reason):
    enter(getattr(hall, table))
    paste(text)
    assert reason in window.editing.notice.text()
    assert not window.document.modified


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"max_depth": 5}, "fits at no aisle in the hall"),
        ({"aisles": [Aisle("Main", (0, 8), (3, 8), 4, sides=("top",))]}, "of free frontage"),
        (
            {
                "aisles": [Aisle("Main", (0, 8), (40, 8), 4), Aisle("Spur", (9, 10), (9, 30), 2)],
                "gates": [Gate("In", 0, y=8), Gate("Out", 9, y=30)],
                "flows": [("In", "Saw", 1), ("Saw", "Out", 1)],
            },
            "'Saw' cannot be reached",
        ),
    ],
)
def test_a_hall_that_cannot_hold_its_facilities_says_why(window, aisles, changes, reason):
    window.document.edit("Change", Project(replace(aisles, **changes)))
    assert reason in window.editing.conflict_list.text()


def test_a_new_hall_starts_from_a_pattern(window):
    window.files.new_hall_action.trigger()
    prompt = window.findChild(Prompt)
    prompt.findChild(PatternPicker).buttons["comb"].click()
    prompt.accept()
    problem = window.document.problem
    assert [aisle.name for aisle in problem.aisles] == ["Main", "Branch 1", "Branch 2", "Branch 3"]
    assert problem.facilities == ()
