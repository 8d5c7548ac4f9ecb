"""Single values of the problem, each in a field of its own."""

from collections.abc import Callable
from typing import cast

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QLabel, QLineEdit, QWidget

from cap_designer.gui.document import Document
from cap_designer.gui.editing.cell_text import number_text
from cap_designer.model import edits
from cap_designer.model.errors import InputError


def plain_label(text: str = "") -> QLabel:
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label


class Field(QLineEdit):
    """Edits one attribute of the problem. `parse` gets the text and the problem's unit."""

    refused = Signal(str)

    def __init__(
        self,
        document: Document,
        attribute: str,
        label: str,
        parse: Callable[[str, str], object] = lambda text, unit: text.strip(),
    ) -> None:
        super().__init__()
        self._document, self._attribute, self._label, self._parse = (
            document,
            attribute,
            label,
            parse,
        )
        self._shown = ""
        self.setAccessibleName(label)
        self.setAcceptDrops(False)  # a dropped file is for the window
        self.editingFinished.connect(self._commit)
        document.commit_requested.connect(self._commit)
        document.changed.connect(self._follow)
        document.opened.connect(self._revert)
        self._revert()

    def with_unit(self) -> QWidget:
        """This field, followed by the problem's unit."""
        both, unit = QWidget(), plain_label(self._document.problem.unit)
        self._document.changed.connect(lambda: unit.setText(self._document.problem.unit))
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 10))
        both.setFocusProxy(self)
        row = QHBoxLayout(both)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self)
        row.addWidget(unit, 1)
        return both

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and self.text() == self._shown:
            keys = QKeySequence.StandardKey
            if any(map(cast(QKeyEvent, event).matches, (keys.Undo, keys.Redo))):
                return False  # with nothing typed, these keys are for the project
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._revert()
        super().keyPressEvent(event)

    def _value_text(self) -> str:
        value = getattr(self._document.problem, self._attribute)
        return value if isinstance(value, str) else number_text(value)

    def _follow(self) -> None:
        if self._value_text() != self._shown:  # a finished run must not wipe what is being typed
            self._revert()

    def _revert(self) -> None:
        self._shown = self._value_text()
        self.setText(self._shown)
        self.setCursorPosition(0)

    def _commit(self) -> None:
        if self.text() == self._shown:
            return
        try:
            value = self._parse(self.text(), self._document.problem.unit)
            project = edits.change_problem(self._document.project, **{self._attribute: value})
            self._document.edit(f"Change {self._label.lower()}", project)
        except InputError as error:
            self.refused.emit(f"{self._label}: {error}")
        self._revert()
