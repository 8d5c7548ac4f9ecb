"""A table with an entry in each row. Its last row holds a new one until that is complete."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, Generic, TypeVar

from cap_designer.gui.state.consequences import require_distinct_names
from cap_designer.gui.state.document import Document
from cap_designer.gui.tables.grid.grid_model import Cell, Column, GridModel
from cap_designer.gui.widgets.cell_text import at
from cap_designer.gui.widgets.table_model import Index, Role
from cap_designer.gui.widgets.value_kinds import FACILITY
from cap_designer.model.base.errors import InputError
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project

Entry = TypeVar("Entry")


class ListModel(GridModel, Generic[Entry]):
    """A list of the problem takes `columns`, its `field` there, and the class of its entries."""

    subject = "rules"
    noun = "Rule"  # what messages call a row
    invitation = "Choose to add"
    field: str
    entry_of: Callable[..., Entry]  # of a row's values, in the order of the columns

    def __init__(self, document: Document) -> None:
        self._begun: list[str] = []
        super().__init__(document)
        document.opened.connect(self._forget_begun)

    def entries(self) -> Sequence[Entry]:
        return getattr(self.problem, self.field)

    def values_of(self, entry: Entry) -> Sequence[Any]:
        return [getattr(entry, column.field) for column in self.columns]

    def with_entries(self, entries: list[Entry]) -> Project:
        return edits.change_problem(self.document.project, **{self.field: entries})

    def shape(self) -> tuple[int, int]:
        if len(self._begun) != len(self.columns):
            self._begun = self._blank()
        self._lines = [
            [column.kind.show(value) for column, value in zip(self.columns, values, strict=True)]
            for values in map(self.values_of, self.entries())
        ]
        return len(self._lines) + 1, len(self.columns)

    def text(self, row: int, column: int) -> str:
        line = self._lines[row] if row < len(self._lines) else self._begun
        return line[column] if column < len(line) else ""

    def placeholder(self, row: int, column: int) -> str:
        if self.column(column).optional:
            return ""
        if any(self._begun):
            return "needed"
        return self.invitation if column == 0 else ""

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        done = super().setData(index, value, role)
        self.dataChanged.emit(
            self.index(index.row(), 0), self.index(index.row(), self._columns - 1)
        )
        return done

    def cleared(self, cells: Sequence[Cell]) -> Project:
        """An entry goes when a cell that it needs is cleared."""
        gone = {row for row, column, _ in cells if not self.columns[column].optional}
        if not gone:
            return self.written(cells)
        if len(self._lines) in gone:
            self._forget_begun()
        return self.with_entries([e for row, e in enumerate(self.entries()) if row not in gone])

    def written(self, cells: Sequence[Cell]) -> Project:
        lines = dict(enumerate([*map(list, self._lines), list(self._begun)]))
        for row, column, text in cells:
            with at(f"{self.noun} {row + 1}, {self.headings[column]}"):
                kind = self.columns[column].kind
                shown = text and kind.show(kind.parse(text, self.problem))
                lines.setdefault(row, self._blank())[column] = shown
        begun = lines.pop(max(lines)) if self._lacking(lines[max(lines)]) else self._blank()
        # An entry whose row is unchanged keeps the digits that the row does not show.
        known = dict(zip(map(tuple, self._lines), self.entries(), strict=True))
        entries = []
        for row, line in lines.items():
            if any(line) and (lacking := self._lacking(line)):
                raise InputError(f"{self.noun} {row + 1}, {lacking}: it is empty")
            if any(line):
                with at(f"{self.noun} {row + 1}"):
                    entries.append(known.get(tuple(line)) or self._parsed(line))
        project = self.with_entries(entries)
        require_distinct_names(self.problem, project.problem)  # before the begun row is given up
        self._begun = begun
        return project

    def refresh(self) -> None:
        names = (text for column, text in self._cells(self._begun) if column.kind is FACILITY)
        if any(name and name not in self.document.problem.index for name in names):
            self._begun = self._blank()
        super().refresh()

    def _cells(self, line: list[str]) -> Iterator[tuple[Column, str]]:
        return zip(self.columns, line, strict=True)

    def _parsed(self, line: list[str]) -> Entry:
        return self.entry_of(*(c.kind.parse(text, self.problem) for c, text in self._cells(line)))

    def _lacking(self, line: list[str]) -> str:
        """The heading of the first empty cell that an entry needs."""
        return next((c.heading for c, text in self._cells(line) if not (text or c.optional)), "")

    def _blank(self) -> list[str]:
        return [""] * len(self.columns)

    def _forget_begun(self) -> None:
        self._begun = self._blank()
        self.refresh()
