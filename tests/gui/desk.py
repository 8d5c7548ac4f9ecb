"""The right side of the window on its own, and a shop to show in it."""

from dataclasses import replace

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QMenu, QToolButton

from cap_designer import Facility, Problem
from cap_designer.drawing.plan import items
from cap_designer.gui.dialogs.prompt import Prompt
from cap_designer.gui.shell.results_pane import ResultsPane
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection

LEFT = Qt.MouseButton.LeftButton
SHOP = Problem(
    map(
        Facility,
        ("Saw", "Mill", "<b>R&D</b>", "Paint", "Store", "Pack", "Dock"),
        (6, 3, 5, 4, 9, 2.5, 7),
        (4, 5, 2, 4, 3.5, 8, 5.5),
    ),
    [
        ("Store", "Saw", 50),
        ("Saw", "Mill", 40),
        ("Mill", "Paint", 31),
        ("Paint", "Pack", 26),
        ("Pack", "Dock", 35),
        ("Dock", "Store", 12),
        ("<b>R&D</b>", "Mill", 7),
    ],
    corridor_width=2,
)


class Desk:
    """The results pane on a document, worked by mouse and keyboard."""

    def __init__(self, qtbot, project):
        self.qtbot, self.document = qtbot, Document()
        self.selection = Selection(self.document)
        self.pane = ResultsPane(self.document, self.selection)
        self.plan, self.chart = self.pane.plan, self.pane.front.chart
        self.table = self.pane.front.table
        qtbot.addWidget(self.pane)
        self.document.open(project, None)
        self.pane.resize(900, 660)
        with qtbot.waitActive(self.pane):
            self.pane.show()
            self.pane.activateWindow()

    @property
    def project(self):
        return self.document.project

    @property
    def figures(self):
        return {f.label.partition(" (")[0]: f for f in self.pane.plan_panel.figures.figures}

    def change(self, **changes):
        self.document.edit("Change", replace(self.project, **changes))
        QApplication.processEvents()

    def rows(self, table=None):
        model = (table or self.table).model()
        columns = range(model.columnCount())
        return [[model.index(r, c).data() for c in columns] for r in range(model.rowCount())]

    def centre(self, name):
        QApplication.processEvents()
        found = items(self.plan.plans[-1], self.plan.frames()[-1])
        return next(item for item in found if item.name == name).rect.center().toPoint()

    def at(self, x, y):
        """Where a point of the floor is on the screen."""
        QApplication.processEvents()
        return self.plan.frames()[-1].point((x, y)).toPoint()

    def press(self, text):
        """Click a button that is to be seen above the plan."""
        QApplication.processEvents()
        buttons = self.pane.header.findChildren(QToolButton)
        # Only newer versions of Qt drop the dots from a tool button's text.
        (button,) = (b for b in buttons if b.text().rstrip("…") == text and b.isVisible())
        self.click(button)

    def click(self, widget, position=None):
        self.qtbot.mouseClick(widget, LEFT, pos=position or widget.rect().center())

    def click_point(self, index, chart=None):
        QApplication.processEvents()
        chart = chart or self.chart
        self.click(chart.viewport(), chart.position_of(index).toPoint())

    def row_centre(self, row, table=None):
        table = table or self.table
        index = table.model().index(row, 0)
        table.scrollTo(index)
        return table.visualRect(index).center()

    def click_facility(self, name):
        self.click(self.plan, self.centre(name))

    def drag(self, name, to, release=True):
        self.drag_from(self.centre(name), to, release)

    def drag_from(self, start, to, release=True):
        self.qtbot.mousePress(self.plan, LEFT, pos=start)
        self.qtbot.mouseMove(self.plan, to)
        if release:
            self.qtbot.mouseRelease(self.plan, LEFT, pos=to)

    def drag_to_start(self, name, row, release=True):
        frame = self.plan.frames()[-1]
        y = frame.y + (-30 if row == "top" else 30)
        self.drag(name, QPoint(int(frame.x), int(y)), release)

    def right_click(self, widget, position):
        reason = QContextMenuEvent.Reason.Mouse
        event = QContextMenuEvent(reason, position, widget.mapToGlobal(position))
        QApplication.sendEvent(widget, event)

    def choose(self, text):
        """Click an entry of the menu that is open."""
        (menu,) = (menu for menu in self.pane.findChildren(QMenu) if menu.isVisible())
        (action,) = (action for action in menu.actions() if action.text() == text)
        self.click(menu, menu.actionGeometry(action).center())

    def prompt(self):
        return next((p for p in self.pane.findChildren(Prompt) if p.isVisible()), None)

    def answer(self, text):
        self.fill({self.prompt().findChild(QLineEdit).accessibleName(): text})

    def fill(self, answers):
        self.qtbot.waitUntil(lambda: self.prompt().isAncestorOf(QApplication.focusWidget()))
        fields = {field.accessibleName(): field for field in self.prompt().findChildren(QLineEdit)}
        for label, text in answers.items():
            field = fields[label]
            field.selectAll()
            self.qtbot.keyClicks(field, text)
        self.qtbot.keyClick(field, Qt.Key.Key_Return)
