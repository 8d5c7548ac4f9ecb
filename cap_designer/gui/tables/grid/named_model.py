"""A list of the problem whose entries have names. A name in the last row is a new entry."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any, Generic, TypeVar

from cap_designer.gui.tables.grid.grid_model import Cell, Column, GridModel, by_row
from cap_designer.gui.widgets.cell_text import at
from cap_designer.model.plant.products import Product
from cap_designer.model.plant.transport import Means, Period
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project

Entry = TypeVar("Entry", Product, Means, Period)
NAME = 0


class NamedModel(GridModel, Generic[Entry]):
    """Only the rows in sight are put into words, and only those that change are read again."""

    noun: str  # of a new entry, until it has a name
    field: str

    def entries(self) -> Sequence[Entry]:
        return getattr(self.problem, self.field)

    def new_entry(self, name: str) -> Entry:
        raise NotImplementedError

    def value(self, entry: Entry, column: Column) -> Any:
        return getattr(entry, column.field)

    def changed(self, entry: Entry, values: dict[Column, Any]) -> Entry:
        return replace(entry, **{column.field: value for column, value in values.items()})

    def with_entries(self, entries: list[Entry]) -> Project:
        return edits.change_problem(self.document.project, **{self.field: entries})

    def shape(self) -> tuple[int, int]:
        return len(self.entries()) + 1, len(self.columns)

    def text(self, row: int, column: int) -> str:
        entries, shown = self.entries(), self.column(column)
        return shown.kind.show(self.value(entries[row], shown)) if row < len(entries) else ""

    def placeholder(self, row: int, column: int) -> str:
        return "Type or paste" if (row, column) == (len(self.entries()), NAME) else ""

    def cell_of(self, name: str) -> tuple[int, int] | None:
        rows = (row for row, entry in enumerate(self.entries()) if entry.name == name)
        return next(((row, NAME) for row in rows), None)

    def cleared(self, cells: Sequence[Cell]) -> Project:
        """An entry goes when its name is cleared."""
        if gone := {row for row, column, _ in cells if column == NAME}:
            return self.with_entries([e for row, e in enumerate(self.entries()) if row not in gone])
        return self.written(cells)

    def written(self, cells: Sequence[Cell]) -> Project:
        before = self.entries()
        entries: list[Entry] = list(before)
        lines: dict[int, dict[int, str]] = by_row(cells)
        known: dict[str, Entry] = {entry.name: entry for entry in before}
        taken = {*known, *(line.get(NAME, "") for line in lines.values())}
        for row, line in sorted(lines.items()):
            if row >= len(before) and not any(line.values()):
                continue
            if row < len(before):
                # In a table that comes back sorted, what the cells lack comes along with the name.
                entries[row] = self._read(known.get(line.get(NAME, ""), before[row]), row, line)
            else:
                name = line.get(NAME) or self._unused_name(taken, len(entries))
                taken.add(name)
                new = known.get(name) or self.new_entry(name)
                entries.append(self._read(new, row, line | {NAME: name}))
        return self.with_entries(entries)

    def _unused_name(self, taken: Collection[str], count: int) -> str:
        usual = f"{self.noun} {count + 1}"
        return edits.unused_name(taken, self.noun, count + 1) if usual in taken else usual

    def _read(self, entry: Entry, row: int, line: dict[int, str]) -> Entry:
        """A cell that reads as before keeps the digits that it does not show."""
        values = {}
        for number, text in line.items():
            column = self.columns[number]
            if text != column.kind.show(self.value(entry, column)):
                with at(f"{column.heading} of '{line.get(NAME) or entry.name}'"):
                    values[column] = column.kind.parse(text, self.problem)
        with at(f"Row {row + 1}"):
            return self.changed(entry, values) if values else entry
