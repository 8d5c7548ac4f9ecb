import pytest
from PySide6.QtWidgets import QApplication

from cap_designer import Facility, Problem
from cap_designer.model.project.project import Project
from tests.gui.planner import answer, click_cell, keys, paste, small_shop


@pytest.fixture
def view(window):
    window.editing.show_tab(1)
    return window.editing.flows


def changes(window):
    return set(window.document.problem.flows) ^ set(small_shop().flows)


def test_an_amount_keeps_all_its_digits(window, view):
    click_cell(view, 1, 0)
    keys("0.00125\n")
    assert changes(window) == {("Mill", "Saw", 0.00125)}


@pytest.mark.parametrize(
    "text",
    [
        "7\t-\nx\t8\n",
        "From / to\tmill\tSaw\nPack\t8\t\nPaint\t\t7\n",
        "Saw\tMill\n7\t\n\t8\n",
        "Pack\t\t8\nPaint\t7\t0\n",
        "Paint\tSaw\t7\npack\tMill\t8\n",
        "Part\tAmount\tTo\tFrom\nA\t7\tSaw\tPaint\nB\t5,5\tMill\tPack\nC\t2,500\tMill\tPack\n",
        "Desde\tHasta\tViajes\nPaint\tSaw\t7\n\t\t\nPack\tMill\t8\n",
    ],
    ids=["bare", "both", "across", "down", "list", "list with headings", "foreign headings"],
)
def test_a_chart_is_pasted_with_or_without_names(window, view, text):
    click_cell(view, 2, 0)
    paste(text)
    assert changes(window) == {("Paint", "Saw", 7), ("Pack", "Mill", 8)}
    assert window.document.undo_stack.count() == 1


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1\t2\n3\t-4\n", "From 'Pack' to 'Mill': the amount must not be negative"),
        ("1\tlots\n3\t4\n", "From 'Paint' to 'Mill': 'lots' is not a number"),
        ("1\t2\nlots\t4\n", "From 'Pack' to 'Saw': 'lots' is not a number"),
        ("\tSaw\tMil\nPack\t1\t2\n", "did you mean 'Mill'?"),
        ("1\n2\n3\n", "runs past the chart's 4"),
        ("Saw\tMill\t1\nSaw\tPak\t2\n", "Row 2 of the list: there is no facility named 'Pak'"),
    ],
)
def test_a_bad_paste_is_named_and_changes_nothing(window, view, text, reason):
    click_cell(view, 2, 0)
    paste(text)
    assert reason in window.editing.notice.text()
    assert not window.document.modified


def test_numbers_can_be_names(window, view):
    window.document.open(Project(Problem([Facility(name, 1) for name in "123"])), None)
    paste("\t3\t1\n2\t5\t6\n1\t7\t\n")
    assert set(window.document.problem.flows) == {("2", "3", 5), ("2", "1", 6), ("1", "3", 7)}


def test_a_chart_copied_with_headings_fills_an_empty_project(window, view):
    keys("{Ctrl+A}")
    view.copy_with_headings()
    assert QApplication.clipboard().text().startswith("\tSaw\tMill\tPaint\tPack\nSaw\t\t40\t\t\n")
    keys("{Ctrl+N}{Ctrl+2}{Ctrl+V}")
    assert window.document.problem.flows == small_shop().flows


def test_a_symmetric_chart_gets_a_remark(window, view):
    click_cell(view, 0, 0)
    paste("0\t1\t2\t0\n1\t0\t3\t0\n2\t3\t0\t0\n0\t0\t0\t0\n")
    assert "both directions count" in window.editing.notice.text()


def test_delete_clears_the_selection(window, view):
    keys("{Ctrl+A}{Del}")
    assert not window.document.problem.flows


def test_larger_amounts_are_shaded_more_deeply(view):
    picture = view.viewport().grab().toImage()
    cells = [view.visualRect(view.model().index(row, row + 1)) for row in range(3)]
    shades = [picture.pixelColor(cell.left() + 2, cell.top() + 2).saturation() for cell in cells]
    assert shades[0] > shades[1] > shades[2] > 0


def test_a_list_fills_an_empty_project(window, view):
    keys("{Ctrl+N}{Ctrl+2}")
    paste("From\tTo\tAmount\nSaw\tMill\t40\nmill\tPaint\t25\nPaint\tPack\t10\n")
    assert window.document.problem.flows == small_shop().flows


def test_a_list_of_numbered_facilities_could_be_a_chart_so_it_is_asked(window, view):
    window.document.open(Project(Problem([Facility(name, 1) for name in "123"])), None)
    answer("A list: from, to, amount")
    paste("1\t2\t40\n3\t1\t5\n")
    assert set(window.document.problem.flows) == {("1", "2", 40), ("3", "1", 5)}


def test_a_chart_has_one_decimal_mark(window, view):
    click_cell(view, 2, 0)
    paste("1.250\t\n\t1.000,5\n")
    assert changes(window) == {("Paint", "Saw", 1250), ("Pack", "Mill", 1000.5)}
