"""Single values of the problem, each in a field of its own."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any, NamedTuple, cast

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QPalette
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLabel, QLineEdit, QWidget

from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.boxes import fill
from cap_designer.gui.widgets.value_kinds import Kind
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project


def plain_label(text: str = "") -> QLabel:
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label


def hint_label(text: str, below: int = 0) -> QLabel:
    label = plain_label(text)
    label.setWordWrap(True)
    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    label.setContentsMargins(0, 0, 0, below)
    return label


def table_hint(text: str = "") -> QLabel:
    """For below a table that fills its page."""
    label = hint_label(text)
    label.setContentsMargins(6, 0, 4, 2)
    return label


class Setting(NamedTuple):
    """Where a field's value is in the problem, and how a new one gets there."""

    read: Callable[[Problem], Any]
    write: Callable[[Project, Any], Project]


def _of_problem(attribute: str) -> Setting:
    return Setting(
        attrgetter(attribute),
        lambda project, value: edits.change_problem(project, **{attribute: value}),
    )


class Tick(QCheckBox):
    """Edits an attribute of the problem that is true or false."""

    def __init__(self, document: Document, attribute: str, label: str) -> None:
        super().__init__(label)
        self._document, self._setting = document, _of_problem(attribute)
        self.clicked.connect(self._commit)
        document.changed.connect(self._follow)

    def _follow(self) -> None:
        self.setChecked(self._setting.read(self._document.problem))

    def _commit(self, ticked: bool) -> None:
        project = self._setting.write(self._document.project, ticked)
        self._document.edit(f"Change '{self.text()}'", project)


class Field(QLineEdit):
    """Edits one value of the problem: an attribute, or what a `Setting` reaches."""

    refused = Signal(str)

    def __init__(
        self,
        document: Document,
        setting: Setting | str,
        kind: Kind,
        label: str,
        undo_step: str,
        *,
        tip: str = "",
        empty: str = "",
    ) -> None:
        super().__init__()
        self._document, self._kind, self._undo_step = document, kind, undo_step
        self._setting = _of_problem(setting) if isinstance(setting, str) else setting
        self.label, self._shown = label, ""
        self.setAccessibleName(label)
        self.setToolTip(tip)
        self.setPlaceholderText(empty)
        self.setAcceptDrops(False)  # a dropped file is for the window
        self.editingFinished.connect(self._commit)
        document.commit_requested.connect(self._commit)
        document.changed.connect(self._follow)
        document.opened.connect(self._revert)
        self._revert()

    def with_unit(
        self, unit_of: Callable[[Problem], str] = attrgetter("unit"), digits: int = 8
    ) -> QWidget:
        """This field, followed by its unit."""
        both, unit = QWidget(), plain_label(unit_of(self._document.problem))
        unit.setMinimumWidth(1)
        self._document.changed.connect(lambda: unit.setText(unit_of(self._document.problem)))
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * digits))
        both.setFocusProxy(self)
        fill(QHBoxLayout(both), self, margin=0).addWidget(unit, 1)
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
        return self._kind.show(self._setting.read(self._document.problem))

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
            value = self._kind.parse(self.text(), self._document.problem)
            project = self._setting.write(self._document.project, value)
            self._document.edit(self._undo_step, project)
        except InputError as error:
            self.refused.emit(f"{self.label}: {error}")
        self._revert()
