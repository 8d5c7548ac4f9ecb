"""A table with a rule in each row. Its last row holds a new one until that is complete."""

from collections.abc import Sequence
from typing import Generic, TypeVar

from cap_designer.gui.state.consequences import require_distinct_names
from cap_designer.gui.state.document import Document
from cap_designer.gui.tables.grid.cell_words import parse_yes, yes_text
from cap_designer.gui.tables.grid.grid_model import Cell, GridModel, Index, Role, at
from cap_designer.gui.widgets.cell_text import number_text, parse_number
from cap_designer.model.base.errors import InputError
from cap_designer.model.project.project import Project

Entry = TypeVar("Entry")


class ListModel(GridModel, Generic[Entry]):
    subject = "rules"
    noun = "Rule"  # what messages call a row
    invitation = "Choose to add"
    optional_columns: Sequence[int] = ()
    facility_columns: Sequence[int] = ()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._begun = self._blank()
        document.opened.connect(self._forget_begun)

    def entries(self) -> Sequence[Entry]:
        raise NotImplementedError

    def line_of(self, entry: Entry) -> list[str]:
        raise NotImplementedError

    def entry_of(self, line: list[str]) -> Entry:
        raise NotImplementedError

    def with_entries(self, entries: list[Entry]) -> Project:
        raise NotImplementedError

    def checked(self, column: int, text: str) -> str:
        """A typed cell, as the table will show it."""
        if column in self.number_columns:
            return number_text(parse_number(text, self.problem.unit))
        if column in self.tick_columns:
            return yes_text(parse_yes(text))
        return self.facility_named(text) if column in self.facility_columns else text

    def shape(self) -> tuple[int, int]:
        self._lines = [self.line_of(entry) for entry in self.entries()]
        return len(self._lines) + 1, len(self.headings)

    def text(self, row: int, column: int) -> str:
        return (self._lines[row] if row < len(self._lines) else self._begun)[column]

    def placeholder(self, row: int, column: int) -> str:
        if column in self.optional_columns:
            return ""
        if any(self._begun):
            return "needed"
        return self.invitation if column == 0 else ""

    def choices(self, column: int) -> Sequence[str]:
        return self.problem.names

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        done = super().setData(index, value, role)
        self.dataChanged.emit(
            self.index(index.row(), 0), self.index(index.row(), self._columns - 1)
        )
        return done

    def cleared(self, cells: Sequence[Cell]) -> Project:
        """A rule goes when a cell that it needs is cleared."""
        gone = {row for row, column, _ in cells if column not in self.optional_columns}
        if not gone:
            return self.written(cells)
        if len(self._lines) in gone:
            self._forget_begun()
        return self.with_entries([e for row, e in enumerate(self.entries()) if row not in gone])

    def written(self, cells: Sequence[Cell]) -> Project:
        lines = dict(enumerate([*map(list, self._lines), list(self._begun)]))
        for row, column, text in cells:
            with at(f"{self.noun} {row + 1}, {self.headings[column]}"):
                lines.setdefault(row, self._blank())[column] = text and self.checked(column, text)
        begun = lines.pop(max(lines)) if self._lacking(lines[max(lines)]) else self._blank()
        # An entry whose row is unchanged keeps the digits that the row does not show.
        known = dict(zip(map(tuple, self._lines), self.entries(), strict=True))
        entries = []
        for row, line in lines.items():
            if any(line) and (lacking := self._lacking(line)):
                raise InputError(f"{self.noun} {row + 1}, {lacking}: it is empty")
            if any(line):
                with at(f"{self.noun} {row + 1}"):
                    entries.append(known.get(tuple(line)) or self.entry_of(line))
        project = self.with_entries(entries)
        require_distinct_names(self.problem, project.problem)  # before the begun row is given up
        self._begun = begun
        return project

    def refresh(self) -> None:
        names = (self._begun[column] for column in self.facility_columns)
        if any(name and name not in self.document.problem.index for name in names):
            self._begun = self._blank()
        super().refresh()

    def _lacking(self, line: list[str]) -> str:
        """The heading of the first empty cell that a rule needs."""
        needed = (at for at in range(len(line)) if at not in self.optional_columns)
        return next((self.headings[column] for column in needed if not line[column]), "")

    def _blank(self) -> list[str]:
        return [""] * len(self.headings)

    def _forget_begun(self) -> None:
        self._begun = self._blank()
        self.refresh()
