"""Find: a line below the tabs that goes to whatever has a name that holds the typed text."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QToolBar

from cap_designer.files.tables.vocabulary import plain
from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.actions import ICON_SIZE, make_action
from cap_designer.gui.widgets.fields import plain_label

Keys = QKeySequence.StandardKey


class FindBar(QToolBar):
    found = Signal(str)
    opening = Signal()
    closed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._place = document, 0
        self.line, self.count = QLineEdit(), plain_label()
        self.line.setPlaceholderText("Find a name")
        self.line.setAccessibleName("Find")
        self.line.setAcceptDrops(False)
        self.count.setMargin(4)
        self.find_action = make_action(self, "&Find…", self.open, "Ctrl+F")
        self.next_action = make_action(
            self, "Find &next", partial(self.step, 1), "F3", Keys.FindNext, icon_name="down"
        )
        self.previous_action = make_action(
            self, "Find pre&vious", partial(self.step, -1), "Shift+F3", Keys.FindPrevious,
            icon_name="up",
        )  # fmt: skip
        self.setIconSize(ICON_SIZE)
        self.addWidget(self.line)
        self.addWidget(self.count)
        self.addActions([self.next_action, self.previous_action])
        self.addAction(make_action(self, "×", self._close, tip="Close (Esc)"))
        self.line.textEdited.connect(lambda: self._show(0))
        document.opened.connect(self.hide)
        self.hide()

    def open(self) -> None:
        self._document.commit_typing()
        self.opening.emit()
        self.show()
        self.line.setFocus()
        self.line.selectAll()

    def step(self, by: int) -> None:
        self.open()
        self._show(self._place + by)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._close()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.step(-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1)
        else:
            super().keyPressEvent(event)

    def _show(self, place: int) -> None:
        wanted = plain(self.line.text())
        problem = self._document.problem
        known = *problem.stops, *problem.trips.means_by_name, *(p.name for p in problem.products)
        names = [name for name in dict.fromkeys(known) if wanted in plain(name)]
        if not wanted or not names:
            self.count.setText("Not found" if wanted else "")
            return
        names.sort(key=lambda name: plain(name) != wanted)
        self._place = place % len(names)
        self.count.setText(f"{self._place + 1} of {len(names)}")
        self.found.emit(names[self._place])

    def _close(self) -> None:
        self.hide()
        self.closed.emit()
