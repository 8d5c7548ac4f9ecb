import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from cap_designer import Facility, Problem
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from tests.gui.planner import answer, click_cell, keys, paste, small_shop


@pytest.fixture
def view(window):
    return window.editing.facilities.view


def test_rows_are_typed_as_in_a_spreadsheet(window, view, system_locale):
    system_locale("de_DE")
    click_cell(view, 4, 0)
    keys("Lathe\t1,125\t4\t \tb\ts\nDrill{Right}2{Right}3{Up}")
    assert window.document.problem.facilities[4:] == (
        Facility("Lathe", 1.125, 4, False, "bottom", "start"),
        Facility("Drill", 2, 3),
    )
    assert view.currentIndex().row() == 4


@pytest.mark.parametrize(
    ("column", "typed", "reason"),
    [
        (1, "-2", "Row 2, Length: the length of 'Mill' must be greater than 0"),
        (2, "wide", "Row 2, Depth: 'wide' is not a number"),
        (0, "Saw", "both named 'Saw'"),
        (0, "saw", "'saw' is too like 'Saw'"),
        (4, "left", "must be 'top' or 'bottom'"),
    ],
)
def test_a_refused_value_says_why_and_keeps_the_old_one(window, view, column, typed, reason):
    click_cell(view, 1, column)
    keys(f"{typed}\n")
    assert reason in window.editing.notice.text()
    assert window.document.problem == small_shop()
    assert view.currentIndex().row() == 1


def test_a_paste_adds_rows_in_one_undo_step(window, view):
    click_cell(view, 4, 0)
    paste("Maschine\tLänge (m)\tBreite (m)\r\n锯床\t2.5\t3\r\n=1+1\t4 m\t\r\n\t\t\r\n")
    assert window.document.problem.facilities[4:] == (Facility("锯床", 2.5, 3), Facility("=1+1", 4))
    keys("{Ctrl+Z}")
    assert window.document.problem == small_shop()
    keys("{Ctrl+Y}")
    assert len(window.document.problem.names) == 6


def test_a_first_row_is_not_mistaken_for_headings(window, view):
    click_cell(view, 4, 0)
    paste("Machine\t2\t3\nName press\t4\t5\n")
    assert window.document.problem.names[4:] == ("Machine", "Name press")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("A\t1\t2\nB\t3\toops\n", "Row 2, Depth: 'oops'"),
        ("Name\tDepth\tLength\nA\t1\t2\n", "File > Import"),
        ("A\t1\t2\t\t\t\t\textra\n", "8 columns wide"),
        ("".join(f"N{n}\t1\t1\n" for n in range(1001)), "the limit is 1,000"),
    ],
    ids=["cell", "order", "width", "limit"],
)
def test_a_bad_paste_is_named_and_changes_nothing(window, view, text, reason):
    click_cell(view, 0, 0)
    paste(text)
    assert reason in window.editing.notice.text()
    assert not window.document.modified


def test_flows_stay_with_their_names_when_the_table_comes_back_sorted(window, view):
    click_cell(view, 0, 0)
    keys("{Ctrl+A}{Ctrl+C}")
    lines = [line for line in QApplication.clipboard().text().splitlines() if line.strip()]
    assert lines[0] == "Saw\t6\t4\tyes\t\t\t"
    paste("\n".join(sorted(lines)))
    assert window.document.problem.names == ("Mill", "Pack", "Paint", "Saw")
    assert window.document.problem.fingerprint == small_shop().fingerprint


def test_one_value_fills_a_selection_and_delete_clears_it(window, view):
    click_cell(view, 2, 2)
    keys("{Shift+Down}{Shift+Down}")
    paste("9\n")
    assert [f.depth for f in window.document.problem.facilities] == [4, 5, 9, 9]
    keys("{Del}")
    assert [f.depth for f in window.document.problem.facilities] == [4, 5, None, None]


def test_rows_are_managed_by_keyboard(window, view):
    click_cell(view, 0, 0)
    keys("{Ctrl+D}{Alt+Down}{Ins}Oven\n")
    assert window.document.problem.names == ("Saw", "Mill", "Saw 2", "Oven", "Paint", "Pack")
    keys("{Up}{Ctrl+Del}{Up}{Del}")
    assert window.document.problem == small_shop()


def test_table_and_plan_share_the_selected_facility(window, view):
    click_cell(view, 1, 0)
    assert window.selection.facility == "Mill"
    keys("Router")
    window.document.commit_typing()
    assert window.selection.facility == "Router"
    window.selection.select_facility("Pack")
    assert view.selected_rows() == [3]


def test_a_paste_after_a_click_below_the_rows_adds_and_overwrites_nothing(qtbot, window, view):
    click_cell(view, 1, 0)
    below = QPoint(60, view.viewport().height() - 5)
    qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=below)
    paste("Lathe\t2\t3")
    assert window.document.problem.names == (*small_shop().names, "Lathe")


@pytest.mark.parametrize("locale", ["en_US", "de_DE"])
@pytest.mark.parametrize(
    "text",
    [
        "A\t2,5\t1,250\nB\t3,125\t2,75\n",
        "A\t2.5\t1.250\nB\t3.125 m\t2.75\n",
        "1.5\t2,5 m\t1,250\n2.5\t3,125\t2,750\n",
    ],
)
def test_a_pasted_block_has_one_decimal_mark(window, view, system_locale, locale, text):
    system_locale(locale)
    click_cell(view, 4, 0)
    paste(text)
    sizes = [(f.length, f.depth) for f in window.document.problem.facilities[4:]]
    assert sizes == [(2.5, 1.25), (3.125, 2.75)]


@pytest.mark.parametrize(
    ("button", "lengths"),
    [
        ("1.25 (decimal comma)", [1.25, 3.125]),
        ("1250 (decimal point)", [1250, 3125]),
        ("Cancel", [6, 3]),
    ],
)
def test_a_decimal_mark_that_nothing_shows_is_asked_for(window, view, button, lengths):
    click_cell(view, 0, 1)
    answer(button)
    paste("1,250\n3,125\n")
    assert [f.length for f in window.document.problem.facilities[:2]] == lengths


def test_our_own_cells_are_pasted_with_no_question(window, view):
    click_cell(view, 0, 1)
    keys("1.125\n{Up}{Ctrl+C}{Down}{Ctrl+V}")
    assert window.document.problem.facilities[1].length == 1.125


def test_deleting_says_what_went_along(window, view):
    window.document.edit(
        "", edits.change_problem(window.document.project, adjacent=[("Mill", "Saw")])
    )
    click_cell(view, 1, 0)
    keys("{Ctrl+Del}")
    assert "Deleted 'Mill', and with it 2 flows and 1 rule" in window.editing.notice.text()


def test_a_project_that_has_saw_twice_can_still_be_edited(window, view):
    window.document.open(Project(Problem([Facility("Saw", 1), Facility("saw", 2)])), None)
    click_cell(view, 1, 1)
    keys("5\n{Left}Mill\n")
    assert window.document.problem.facilities[1:] == (Facility("saw", 5), Facility("Mill", 1))


def test_flows_stay_with_names_that_come_back_in_other_capitals(window, view):
    click_cell(view, 0, 0)
    paste("MILL\nSAW\n")
    assert ("SAW", "MILL", 40) in set(window.document.problem.flows)


def test_find_goes_from_name_to_name(window, view):
    keys("{Ctrl+F}pa")
    assert (window.selection.facility, view.currentIndex().row()) == ("Paint", 2)
    keys("\n")
    assert (window.selection.facility, window.editing.find_bar.count.text()) == ("Pack", "2 of 2")
    keys("{Ctrl+2}{F3}")
    assert window.editing.flows.currentIndex().column() == 2
    keys("z")
    assert window.editing.find_bar.count.text() == "Not found"
    keys("{Esc}")
    assert window.editing.flows.hasFocus()
    assert not window.document.modified
