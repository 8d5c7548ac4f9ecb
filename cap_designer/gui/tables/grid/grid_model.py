"""What all tables share: cells are text, and any number of them change in one undo step."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication

from cap_designer.gui.state.consequences import deletion_remark, require_distinct_names
from cap_designer.gui.state.document import Document
from cap_designer.gui.tables.grid.clipboard import Block
from cap_designer.gui.tables.grid.pasting import Cancelled, respelled
from cap_designer.gui.widgets.table_model import (
    ALIGNMENT,
    CHECK_STATE,
    DISPLAY,
    EDIT,
    FOREGROUND,
    LEFT,
    RIGHT,
    TIP,
    Index,
    TableModel,
)
from cap_designer.gui.widgets.value_kinds import Kind, parse_yes, yes_text
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import Project

Cell = tuple[int, int, str]  # row, column, text

_SELECTABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _SELECTABLE | Qt.ItemFlag.ItemIsEditable
_TICKS = (Qt.CheckState.Unchecked, Qt.CheckState.Checked)


class Column(NamedTuple):
    """`field` names the attribute that it shows, in a table whose rows are objects."""

    heading: str
    kind: Kind
    field: str = ""
    tip: str = ""
    optional: bool = False  # a new row is complete without it
    wide: int = 0  # its share of the room that the others leave
    locked: bool = False
    usual: str = ""  # a text as long as its longest usual one, if that is not a common number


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


class GridModel(TableModel):
    """A table of the document's problem. Subclasses say what a cell reads and what it changes."""

    refused = Signal(str)
    remarked = Signal(str)
    edited = Signal()

    subject = ""  # for the names of undo steps
    grows = True  # its last row is empty, for new entries
    columns: Sequence[Column] = ()  # `shape` may set others, which suit the problem

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.problem = document.problem
        self._rows, self._columns = self.shape()
        document.changed.connect(self._follow)

    @property
    def headings(self) -> Sequence[str]:
        return [column.heading for column in self.columns]

    @property
    def tick_columns(self) -> list[int]:
        return [at for at, column in enumerate(self.columns) if column.kind.ticked]

    def column(self, at: int) -> Column:
        return self.columns[min(at, len(self.columns) - 1)]  # Qt asks while a column is removed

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
        numeric = {at for at in {cell[1] for cell in cells} if self.column(at).kind.numeric}
        now = respelled(text for _, column, text in cells if column in numeric)
        return [(r, c, now.get(text, text) if c in numeric else text) for r, c, text in cells]

    def cell_of(self, name: str) -> tuple[int, int] | None:
        """Where Find goes for a facility or gate."""
        columns = [at for at in range(self._columns) if not self.column(at).kind.numeric]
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
        offer = self.column(column).kind.choices
        return offer(self.problem) if offer else ()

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
        if remark := self.remark(before):
            self.remarked.emit(remark)
        return True

    def remark(self, before: Problem) -> str:
        """What the last edit did beyond its own cells."""
        return deletion_remark(before, self.problem)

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

    def flags(self, index: Index) -> Qt.ItemFlag:
        column = self.column(index.column())
        if column.kind.ticked:
            return _SELECTABLE | Qt.ItemFlag.ItemIsUserCheckable
        return _SELECTABLE if column.locked else _EDITABLE

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        kind = self.column(index.column()).kind
        if kind.ticked:
            answer = role == CHECK_STATE and self.text(index.row(), index.column())
            return _TICKS[parse_yes(answer)] if answer else None
        if role == DISPLAY:
            row, column = index.row(), index.column()
            return self.text(row, column) or self.placeholder(row, column)
        if role == EDIT:
            return self.text(index.row(), index.column())
        if role == ALIGNMENT:
            return RIGHT if kind.numeric else LEFT
        if role == FOREGROUND and not self.text(index.row(), index.column()):
            return QGuiApplication.palette().placeholderText()
        return None

    def setData(self, index: Index, value: Any, role: int = EDIT) -> bool:
        if role == CHECK_STATE:
            value = yes_text(Qt.CheckState(value) == Qt.CheckState.Checked)
        cell = (index.row(), index.column(), str(value).strip())
        if cell[2] == self.text(*cell[:2]):  # keeps the digits that a cell does not show
            return True
        return self.attempt(f"Edit {self.subject}", lambda: self.written([cell]))

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical:
            for_new = self.grows and section + 1 == self._rows
            return ("+" if for_new else section + 1) if role == DISPLAY else None
        column = self.column(section)
        if role == DISPLAY:
            return column.heading if column.wide else column.heading.replace(" ", "\n")
        return column.tip if role == TIP and column.tip else None

    def refresh(self) -> None:
        self.problem = self.document.problem
        self.reshape(*self.shape())

    def _follow(self) -> None:
        if self.document.problem is not self.problem:
            self.refresh()
