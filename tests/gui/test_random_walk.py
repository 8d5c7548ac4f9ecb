"""Seeded, random use of the whole window. Nothing raises, and undo, save and open lose nothing.

For a longer search, set CAP_DESIGNER_WALKS to the number of seeds.
"""

import os
import random
from functools import partial

import pytest
from PySide6.QtCore import QPoint, QRect, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QDialog,
    QFileDialog,
    QLineEdit,
    QMessageBox,
    QTabBar,
)

from cap_designer import solve
from cap_designer.drawing.plan import items
from cap_designer.gui.tables.grid.grid_view import GridView
from cap_designer.gui.widgets.fields import Field
from cap_designer.gui.widgets.list_table import ListTable
from cap_designer.gui.widgets.optional_tabs import Links
from cap_designer.model.project.project import Project
from cap_designer.session import jobs
from tests.gui.planner import click_cell, finish, keys, paste
from tests.plants import plant_with_products
from tests.subjects import growing

LEFT = Qt.MouseButton.LeftButton
STEPS = 120
# None stands for a hall that is begun from a pattern, and a number for one with products and
# so many periods. "plans" is a corridor with plans over periods.
STARTS = "existing-hall", "gear-works", "machine-shop", None, 0, 2, "plans", "gear-works"
TEXTS = [
    *("", "", "0", "1", "2", "3.5", "12", "90", "1500", "-1", "2,5", "1.250", "1e15", "$5", "x"),
    *("Saw", "saw", "Furnace", "Dispatch", "New", "<b>", "EUR", "trips per week"),
    *("top", "bottom", "both", "start", "yes", "no", "left", "none", "Main", "Crane bay"),
    *("Forklift", "cart", "Turning", "M1", "0; 1", "6 km/h", "50%"),
    *("m2, M3 [2]", "M1 > Turning [5, Cart] > M2", "Saw > Mill", "2027", "2029"),
]


class Walk:
    def __init__(self, qtbot, window, seed):
        self.qtbot, self.window, self.rng = qtbot, window, random.Random(seed)
        self.steps = [
            *[self.edit_cell] * 5,
            *[self.edit_field, self.use_menu, self.press_button, self.drag, self.undo] * 2,
            *(self.draw, self.draw, self.press_key),
            *(self.choose, self.switch_tab, self.switch_tab, self.pick_row, self.resize, self.run),
            *(self.shape_machine, self.follow_link, self.choose_means),
            *(self.add_period, self.choose_period, self.choose_period),
        ]

    def step(self):
        self.rng.choice(self.steps)()
        QApplication.processEvents()
        while dialog := QApplication.activeModalWidget() or QApplication.activePopupWidget():
            self.answer(dialog)
        finish(self.qtbot, self.window)
        while dialog := QApplication.activeModalWidget():
            self.answer(dialog)
        self.window.activateWindow()
        QApplication.processEvents()

    def answer(self, dialog):
        if isinstance(dialog, QMessageBox):
            self.rng.choice(dialog.buttons()).click()
        elif isinstance(dialog, QDialog):
            for field in dialog.findChildren(QLineEdit):
                field.setText(self.rng.choice([field.text(), self.text()]))
            dialog.accept()
        dialog.close()

    def text(self):
        return self.rng.choice(TEXTS)

    def any_of(self, kind, parent=None, hidden_too=False):
        found = (parent or self.window).findChildren(kind)
        found = [one for one in found if one.isEnabled() and (hidden_too or one.isVisible())]
        return self.rng.choice(found) if found else None

    def point_in(self, widget):
        return QPoint(*(self.rng.randrange(max(extent, 1)) for extent in widget.size().toTuple()))

    def edit_cell(self):
        rng, view = self.rng, self.any_of(GridView, hidden_too=True)
        if not (rows := view.grid.rowCount()):
            return
        cell = rng.choice([rows - 1, rng.randrange(rows)]), rng.randrange(view.grid.columnCount())
        self.window.editing.go_to(view)
        view.scrollTo(view.grid.index(*cell))
        click_cell(view, *cell)
        keys(rng.choice(["", "", "{Shift+Up}", "{Shift+Right}"]))
        if cell[1] and rng.random() < 0.2:
            view.selectColumn(cell[1])
        width = rng.choice([1, 1, 2, 4])
        if rng.random() < 0.4:
            lines = (rng.choices(TEXTS, k=width) for _ in range(rng.randint(1, 2)))
            paste("\n".join(map("\t".join, lines)))
        else:
            keys(rng.choice([self.text() + "\n"] * 4 + [self.text(), " ", "{Del}", "{Del}"]))

    def edit_field(self):
        self.window.editing.go_to(self.any_of(Field, hidden_too=True))
        if isinstance(QApplication.focusWidget(), Field):
            keys("{Ctrl+A}{Del}" + self.text() + self.rng.choice(["\n", "\t", ""]))

    def use_menu(self):
        bar = self.window.menuBar().actions()
        menus = [one.menu() for one in bar if one.text() in ("&Edit", "&Layout", "&View")]
        actions = [action for menu in menus for action in menu.actions() if not action.menu()]
        self.rng.choice([action for action in actions if action.isEnabled()]).trigger()

    def press_button(self):
        if button := self.any_of(QAbstractButton, self.window.splitter):
            QTest.mouseClick(button, LEFT)

    def choose(self):
        box = self.rng.choice(
            [self.window.editing.form.objective, self.window.editing.money.time_unit]
        )
        self.window.editing.go_to(box)
        QTest.keyClick(box, self.rng.choice([Qt.Key.Key_Up, Qt.Key.Key_Down]))

    def switch_tab(self):
        if bar := self.any_of(QTabBar, self.window.results):
            QTest.mouseClick(bar, LEFT, pos=bar.tabRect(self.rng.randrange(bar.count())).center())

    def pick_row(self):
        if table := self.any_of(ListTable):
            QTest.mouseClick(table.viewport(), LEFT, pos=self.point_in(table.viewport()))

    def drag(self):
        plan = self.window.results.plan
        if not (plan.isVisible() and plan.plans):
            return
        rects = [item.rect.toRect() for item in items(plan.plans[-1], plan.frames()[-1])]
        grips = [QRect.center] * 3 + [QRect.topLeft, QRect.bottomRight]
        boxes = [self.rng.choice(grips)(rect) for rect in rects]
        start, end = self.rng.choice([*boxes, self.point_in(plan)]), self.point_in(plan)
        QTest.mousePress(plan, LEFT, pos=start)
        QTest.mouseMove(plan, end)
        if self.rng.random() < 0.2:
            QTest.keyClick(plan, self.rng.choice([Qt.Key.Key_R, Qt.Key.Key_Escape]))
        QTest.mouseRelease(plan, LEFT, pos=end)

    def draw(self):
        hall = self.window.results.hall_commands
        if self.window.document.problem.aisles:
            self.rng.choice([hall.aisle, hall.aisle, hall.zone, hall.region, hall.gate]).trigger()
            self.drag()

    def press_key(self):
        plan = self.window.results.plan
        if plan.isVisible():
            plan.setFocus()
            arrow = self.rng.choice(["Left", "Right", "Up", "Down"])
            keys(self.rng.choice([f"{{{arrow}}}{{Shift+{arrow}}}", "{R}", "{Del}", "\n"]))

    def shape_machine(self):
        self.window.editing.go_to(view := self.window.editing.facilities.machines.top_view)
        QApplication.processEvents()
        if handles := list(view.handles().values()):
            start = self.rng.choice(handles).center().toPoint()
            end = self.rng.choice([start, self.point_in(view)])
            QTest.mousePress(view, LEFT, pos=start)
            QTest.mouseMove(view, end)
            QTest.mouseRelease(view, LEFT, pos=end)
            if view.editor.isVisible():
                keys(self.text() + self.rng.choice(["\n", "{Esc}", ""]))

    def follow_link(self):
        if links := self.any_of(Links):
            QTest.mouseClick(links, LEFT, pos=QPoint(20, 8))

    def choose_means(self):
        self.window.editing.go_to(chart := self.window.editing.flow_tab.chart.view)
        page = self.window.editing.flow_tab.chart
        if page.means.isVisible():
            QTest.keyClick(page.means, self.rng.choice([Qt.Key.Key_Up, Qt.Key.Key_Down]))
            chart.selectRow(self.rng.randrange(chart.grid.rowCount() or 1))
            page.hand_over.menu().aboutToShow.emit()
            self.rng.choice(page.hand_over.menu().actions()).trigger()

    def add_period(self):
        if self.window.document.problem.periods:
            self.window.editing.go_to(button := self.window.editing.flow_tab.periods.add)
            QTest.mouseClick(button, LEFT)

    def choose_period(self):
        bar, box = (
            self.window.results.plan_panel.stages.tabs,
            self.window.editing.flow_tab.chart.period,
        )
        if bar.isVisible():
            QTest.mouseClick(bar, LEFT, pos=bar.tabRect(self.rng.randrange(bar.count())).center())
            self.drag()
        if box.isVisible():
            QTest.keyClick(box, self.rng.choice([Qt.Key.Key_Up, Qt.Key.Key_Down]))

    def resize(self):
        self.window.resize(self.rng.randint(800, 1400), self.rng.randint(450, 800))

    def undo(self):
        self.window.document.commit_typing()
        stack = self.window.document.undo_stack
        self.rng.choice([stack.undo, stack.undo, stack.redo])()

    def run(self):
        controls = self.window.controls
        questions = controls.questions
        self.rng.choice([questions.plan_new, questions.improve_today, controls.longer]).trigger()


def one_round(problem, time, rounds, **options):
    """A search that is bounded by the clock would make the walk differ from run to run."""
    return solve(problem, rounds=1, **options)


@pytest.mark.parametrize("seed", range(int(os.environ.get("CAP_DESIGNER_WALKS", 7))))
def test_a_random_walk(qtbot, window, monkeypatch, tmp_path, seed):
    monkeypatch.setattr(jobs, "solve", one_round)
    if (sample := STARTS[seed % len(STARTS)]) in (0, 2):
        window.document.open(Project().with_problem(plant_with_products(seed, sample)), None)
    elif sample == "plans":
        window.document.open(growing(), None)
    elif sample:
        window.files.open_sample(sample)
    else:
        window.results.hall_commands.aisle.trigger()
        QApplication.activeModalWidget().accept()
        window.document.open(window.document.project, None)
    document, stack, walk = window.document, window.document.undo_stack, Walk(qtbot, window, seed)
    # A question about a paste, or for a file, waits for its answer within the step.
    asked = QTimer(window, interval=5)
    asked.timeout.connect(partial(answer_question, walk))
    asked.start()
    states, at_first = {0: document.project}, fields_of(window)

    edit = document.edit

    def noted_edit(description, project):
        assert document.project == states[stack.index()]
        edit(description, project)
        states[stack.index()] = project

    monkeypatch.setattr(document, "edit", noted_edit)
    for _ in range(STEPS):
        walk.step()
    document.commit_typing()
    assert stack.count() > 5
    assert window.files.save_to(tmp_path / "walk.json")
    saved = document.project, fields_of(window)
    for index in range(stack.count(), -1, -1):
        stack.setIndex(index)
        assert document.project == states[index]
    assert fields_of(window) == at_first
    stack.setIndex(stack.cleanIndex())
    window.files.new()
    window.files.open([tmp_path / "walk.json"])
    assert (document.project, fields_of(window)) == saved


def fields_of(window):
    return {field.label: field.text() for field in window.findChildren(Field)}


def answer_question(walk):
    box = QApplication.activeModalWidget()
    if isinstance(box, QMessageBox) and box.windowModality() == Qt.WindowModality.ApplicationModal:
        walk.answer(box)
    elif isinstance(box, QFileDialog):
        box.reject()
