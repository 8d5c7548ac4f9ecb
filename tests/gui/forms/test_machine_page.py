import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTabBar

from cap_designer import Service
from cap_designer.gui.dialogs.prompt import NumberField
from tests.gui.planner import click_cell, follow, keys, paste

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def page(window):
    follow(window.editing.facilities.pages.links)
    return window.editing.facilities.machines


def saw(window):
    return window.document.problem.facility("Saw")


def tabs_of(window):
    titles = []
    for number in range(window.editing.tabs.count()):
        window.editing.show_tab(number)
        bars = (bar for bar in window.findChildren(QTabBar) if bar.isVisible())
        titles += [b.tabText(n) for b in bars for n in range(b.count()) if b.isTabVisible(n)]
    return set(titles)


def test_a_part_has_a_tab_only_while_it_is_used(window):
    plain = tabs_of(window)
    assert not plain & {"Sizes", "Chart", "Products", "Groups", "Transport", "General"}
    window.editing.show_tab(0)
    follow(window.editing.facilities.pages.links)
    keys("0.5\n")
    assert saw(window).service == Service(front=0.5)
    window.editing.go_to(window.editing.facilities.view)
    assert tabs_of(window) - plain == {"Sizes", "Service space and doors"}
    window.document.undo_stack.undo()
    assert tabs_of(window) == plain


def test_a_column_gives_many_machines_a_door_on_one_side(window, page):
    page.view.selectColumn(6)
    paste("Right")
    outfeeds = [f.outfeed for f in window.document.problem.facilities]
    assert outfeeds == [(6, 2), (3, 2.5), (5, 1), (4, 3.5)]
    assert page.view.grid.block([1], [6]) == [["right"]]


@pytest.mark.parametrize("text", ["0; 1.5", "0, 1.5", "(0,1.5)", "0 1.5", "0 m; 1,5 m"])
def test_pasted_rows_go_by_their_names(window, page, text):
    click_cell(page.view, 0, 0)
    paste(f"pack\t1\t\t\t\t\nSaw\t\t0.8\t1\t\t{text}\n")
    assert (saw(window).service, saw(window).infeed) == (Service(back=0.8, left=1), (0, 1.5))
    assert window.document.problem.facility("Pack").service.front == 1


@pytest.mark.parametrize(
    ("column", "text", "message"),
    [
        (5, "7; 1", "The infeed of 'Saw' is at (7, 1), outside its 6 by 4"),
        (6, "middle", "Outfeed of 'Saw': 'middle' is no point"),
        (2, "-1", "The service space at the back of 'Saw' must not be negative"),
    ],
)
def test_bad_input_is_named(window, page, column, text, message):
    click_cell(page.view, 0, column)
    keys(text + "\n")
    assert message in window.editing.notice.text()
    assert not window.document.modified


def test_the_top_view_is_dragged_and_typed(window, page):
    window.selection.select_facility("Saw")
    QApplication.processEvents()
    view = page.top_view

    def drag(field, to, release=True):
        start = view.handles()[field].center()
        end = to(start).toPoint()
        QTest.mousePress(view, LEFT, pos=start.toPoint())
        QTest.mouseMove(view, end)
        if not release:
            keys("{Esc}")
        QTest.mouseRelease(view, LEFT, pos=end)

    drag("back", lambda start: start - QPointF(0, view.transform().m11()))
    drag("infeed", lambda _: view.transform().map(QPointF(-0.4, 1)))
    drag("outfeed", lambda _: view.transform().map(QPointF(6, 4)), release=False)
    drag("left", lambda start: start)
    keys("1.25\n")
    assert saw(window).service == Service(back=1, left=1.25)
    assert (saw(window).infeed, saw(window).outfeed) == ((0, 1), None)
    assert window.document.undo_stack.count() == 3


def test_a_shorter_machine_keeps_its_outfeed_at_its_end(window, page):
    click_cell(page.view, 0, 6)
    keys("6; 1\n")
    window.editing.go_to(window.editing.facilities.view)
    click_cell(window.editing.facilities.view, 0, 1)
    keys("4.5\n")
    assert saw(window).outfeed == (4.5, 1)


def test_a_pair_has_one_clearance_of_its_own(window):
    window.editing.show_tab(2)
    follow(window.editing.rules.pages.links)
    keys("Saw\tMill\t2.5\n")
    assert window.document.problem.clearance_between("Mill", "Saw") == 2.5
    paste("Mill\tSaw\t1")
    assert "'Mill' and 'Saw' already have a clearance" in window.editing.notice.text()


def test_the_plan_gives_a_pair_its_clearance(desk):
    for text, clearances in (("3", ((("Mill", "Saw"), 3),)), ("", ())):
        desk.right_click(desk.plan, desk.centre("Mill"))
        desk.choose("Clearance to…")
        desk.prompt().findChild(NumberField).setText(text)
        desk.prompt().accept()
        assert desk.project.problem.clearances == clearances
