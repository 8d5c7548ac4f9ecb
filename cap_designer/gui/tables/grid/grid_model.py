"""What all tables share: cells are text, and any number of them change in one undo step."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QGuiApplication

from cap_designer.files.tables.names import folded
from cap_designer.gui.state.consequences import deletion_remark, require_distinct_names
from cap_designer.gui.state.document import Document
from cap_designer.gui.tables.grid.cell_words import parse_yes, yes_text
from cap_designer.gui.tables.grid.pasting import Cancelled, respelled
from cap_designer.gui.widgets.cell_text import Block
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import unknown_facility
from cap_designer.model.project.project import Project

Index = QModelIndex | QPersistentModelIndex
Cell = tuple[int, int, str]  # row, column, text
Role = Qt.ItemDataRole

ROOT = QModelIndex()
_SELECTABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
EDITABLE = _SELECTABLE | Qt.ItemFlag.ItemIsEditable
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
# Roles arrive as plain numbers, thousands of times for each repaint.
_DISPLAY, _EDIT = Role.DisplayRole.value, Role.EditRole.value
_FOREGROUND, _ALIGNMENT = Role.ForegroundRole.value, Role.TextAlignmentRole.value
_CHECK_STATE = Role.CheckStateRole.value
_TICKS = (Qt.CheckState.Unchecked, Qt.CheckState.Checked)


@contextmanager
def at(place: str) -> Iterator[None]:
    """Name the cell in any refusal."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from error


def cells_of(block: Block, top: int, left: int) -> list[Cell]:
    return [
        (row, column, text)
        for row, line in enumerate(block, top)
        for column, text in enumerate(line, left)
    ]


def by_row(cells: Sequence[Cell]) -> dict[int, dict[int, str]]:
    lines: dict[int, dict[int, str]] = {}
    for row, column, text in cells:
        lines.setdefault(row, {})[column] = text
    return lines


class GridModel(QAbstractTableModel):
    """A table of the document's problem. Subclasses say what a cell reads and what it changes."""

    refused = Signal(str)
    remarked = Signal(str)
    edited = Signal()

    subject = ""  # for the names of undo steps
    grows = True  # its last row is empty, for new entries
    headings: Sequence[str] = ()
    tips: Sequence[str] = ()
    number_columns: Sequence[int] = ()
    choice_columns: Sequence[int] = ()
    tick_columns: Sequence[int] = ()  # their text is "yes" or "no", or empty for no box
    locked_columns: Sequence[int] = ()
    wide_columns: Sequence[int] = (0,)  # they share the room that the others leave

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.problem = document.problem
        self._rows, self._columns = self.shape()
        document.changed.connect(self._follow)

    def shape(self) -> tuple[int, int]:
        raise NotImplementedError

    def text(self, row: int, column: int) -> str:
        raise NotImplementedError

    def block(self, rows: list[int], columns: list[int]) -> Block:
        return [[self.text(row, column) for column in columns] for row in rows]

    def written(self, cells: Sequence[Cell]) -> Project:
        """The project with these cells changed. Raises an `InputError` that names a bad one."""
        raise NotImplementedError

    def pasted(self, block: Block, top: int, left: int, own: bool) -> Project:
        """`own` says that the block was copied from one of our tables."""
        if len(block) > 1 and self.is_heading(block[0], left):
            block = block[1:]
        if left + len(block[0]) > self._columns:
            raise InputError(
                f"The copied cells are {len(block[0])} columns wide, but from here the table has "
                f"only {', '.join(self.headings[left:])}"
            )
        return self.written(self.with_one_decimal_mark(cells_of(block, top, left), own))

    def is_heading(self, line: list[str], left: int) -> bool:
        return line == list(self.headings[left : left + len(line)])

    def with_one_decimal_mark(self, cells: list[Cell], own: bool) -> list[Cell]:
        if own:
            return cells
        numeric = set(self.number_columns)
        now = respelled(text for _, column, text in cells if column in numeric)
        return [(r, c, now.get(text, text) if c in numeric else text) for r, c, text in cells]

    def facility_named(self, text: str) -> str:
        """The facility that is meant, whatever the capitals."""
        if text in self.problem.index:
            return text
        for name in self.problem.names:
            if folded(name) == folded(text):
                return name
        raise InputError(unknown_facility(text, self.problem.names))

    def cell_of(self, name: str) -> tuple[int, int] | None:
        """Where Find goes for a facility or gate."""
        columns = [at for at in range(self._columns) if at not in self.number_columns]
        cells = ((row, column) for row in range(self._rows) for column in columns)
        return next((cell for cell in cells if self.text(*cell) == name), None)

    def cleared(self, cells: Sequence[Cell]) -> Project:
        return self.written(cells)

    def is_open(self, row: int, column: int) -> bool:
        """Whether filling a selection reaches this cell. The last row is for new entries."""
        return row < self._rows - 1

    def placeholder(self, row: int, column: int) -> str:
        """A grey hint for an empty cell."""
        return ""

    def choices(self, column: int) -> Sequence[str]:
        """What one of the `choice_columns` offers."""
        return ()

    def row_heading(self, row: int) -> str | None:
        """What is copied in front of a row, with the headings."""
        return None

    def attempt(self, description: str, edit: Callable[[], Project], outcome: str = "") -> bool:
        """Make one undo step of `edit`, or say why it was refused."""
        before = self.document.problem
        try:
            project = edit()
            require_distinct_names(before, project.problem)
        except Cancelled:
            return False
        except InputError as error:
            self.refused.emit(f"{outcome}{error}")
            return False
        self.document.edit(description, project)
        self.edited.emit()
        if remark := deletion_remark(before, project.problem):
            self.remarked.emit(remark)
        return True

    def paste(self, block: Block, top: int, left: int, own: bool = False) -> bool:
        return self._paste(lambda: self.pasted(block, top, left, own))

    def fill(self, places: Sequence[tuple[int, int]], text: str, own: bool = False) -> bool:
        cells = [(row, column, text) for row, column in places if self.is_open(row, column)]
        return self._paste(lambda: self.written(self.with_one_decimal_mark(cells, own)))

    def _paste(self, edit: Callable[[], Project]) -> bool:
        return self.attempt(f"Paste {self.subject}", edit, "Nothing was pasted. ")

    def clear(self, cells: Sequence[Cell]) -> bool:
        return self.attempt(
            f"Delete {self.subject}", lambda: self.cleared(cells), "Nothing was deleted. "
        )

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._rows

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._columns

    def flags(self, index: Index) -> Qt.ItemFlag:
        if index.column() in self.tick_columns:
            return _SELECTABLE | Qt.ItemFlag.ItemIsUserCheckable
        return _SELECTABLE if index.column() in self.locked_columns else EDITABLE

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if index.column() in self.tick_columns:
            answer = role == _CHECK_STATE and self.text(index.row(), index.column())
            return _TICKS[parse_yes(answer)] if answer else None
        if role == _DISPLAY:
            row, column = index.row(), index.column()
            return self.text(row, column) or self.placeholder(row, column)
        if role == _EDIT:
            return self.text(index.row(), index.column())
        if role == _ALIGNMENT:
            return RIGHT if index.column() in self.number_columns else LEFT
        if role == _FOREGROUND and not self.text(index.row(), index.column()):
            return QGuiApplication.palette().placeholderText()
        return None

    def setData(self, index: Index, value: Any, role: int = _EDIT) -> bool:
        if role == _CHECK_STATE:
            value = yes_text(Qt.CheckState(value) == Qt.CheckState.Checked)
        cell = (index.row(), index.column(), str(value).strip())
        if cell[2] == self.text(*cell[:2]):  # keeps the digits that a cell does not show
            return True
        return self.attempt(f"Edit {self.subject}", lambda: self.written([cell]))

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical:
            for_new = self.grows and section + 1 == self._rows
            return ("+" if for_new else section + 1) if role == _DISPLAY else None
        if role == Role.ToolTipRole and self.tips:
            return self.tips[section]
        if role != _DISPLAY:
            return None
        title = self.headings[section]
        return title if section in self.wide_columns else title.replace(" ", "\n")

    def refresh(self) -> None:
        """Show the present problem. Unlike a reset, this keeps the cursor and the scrolling."""
        self.problem = self.document.problem
        rows, columns = self.shape()
        self._resize(rows, columns)
        if rows and columns:
            self.dataChanged.emit(self.index(0, 0), self.index(rows - 1, columns - 1))
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, columns - 1)
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, rows - 1)

    def _follow(self) -> None:
        if self.document.problem is not self.problem:
            self.refresh()

    def _resize(self, rows: int, columns: int) -> None:
        if rows > self._rows:
            self.beginInsertRows(ROOT, self._rows, rows - 1)
            self._rows = rows
            self.endInsertRows()
        elif rows < self._rows:
            self.beginRemoveRows(ROOT, rows, self._rows - 1)
            self._rows = rows
            self.endRemoveRows()
        if columns > self._columns:
            self.beginInsertColumns(ROOT, self._columns, columns - 1)
            self._columns = columns
            self.endInsertColumns()
        elif columns < self._columns:
            self.beginRemoveColumns(ROOT, columns, self._columns - 1)
            self._columns = columns
            self.endRemoveColumns()
