"""A table: where on its sheet it lies, and which column holds what."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from cap_designer.files.tables.headings import Heading, header_words, heading
from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.options import NO_COLUMN, Kind, TableChoice, TableKey
from cap_designer.files.tables.sheet import (
    Answer,
    Cell,
    Cells,
    Place,
    Sheet,
    TableError,
    cell_text,
    column_letters,
    flag,
    quoted,
)

NO_HEADER = -1
_OPEN = sys.maxsize


@dataclass(eq=False)
class Table:
    """It spans the columns `left` to `reach` at least, and goes on until another table starts."""

    sheet: Sheet
    kind: Kind
    header_row: int
    columns: dict[str, int]
    left: int = 0
    reach: int = 0
    rivals: dict[str, list[int]] = field(default_factory=dict)  # columns that fit a role as well
    picked: set[str] = field(default_factory=set)  # the roles that the planner has settled
    guessed: set[str] = field(default_factory=set)  # those that no header names
    # By column, if several hold amounts. The months of one year have none, and add up.
    periods: dict[int, str | None] = field(default_factory=dict)
    period: str | None = None  # that of the whole table
    choice: TableChoice | None = None  # what the planner has said of it
    tentative: bool = False  # its header could be that of some other list
    first_column: int = 0
    row_limit: int = _OPEN
    column_limit: int = _OPEN
    # What reading has shown:
    more_columns: set[int] = field(default_factory=set)  # those of a chart, or of steps
    rows_left_out: set[int] = field(default_factory=set)
    dropped: set[int] = field(default_factory=set)  # columns that a notice says are not used
    undecided: set[str] = field(default_factory=set)  # roles for which several columns fit
    symmetric: bool = False
    has_totals: bool = False
    rated: bool = False  # it holds closeness ratings
    apart: set[tuple[int, int]] = field(default_factory=set)  # the pairs that are rated X

    def __str__(self) -> str:
        return (
            str(self.sheet) if self.header_row < 1 else f"{self.sheet}, row {self.header_row + 1}"
        )

    @property
    def key(self) -> TableKey:
        return self.kind, self.header_row, self.left

    @property
    def size_column(self) -> int:
        """The column that each facility has a size in, or -1."""
        return self.columns.get("length", self.columns.get("area", -1))

    @cached_property
    def header(self) -> Cells:
        return self.within(self.header_row)

    @cached_property
    def body(self) -> list[tuple[int, Cells]]:
        """The filled rows below the header, without the header's repeats on later pages."""
        rows = sorted(row for row in self.sheet.rows if self.header_row < row < self.row_limit)
        return [
            (row, cells)
            for row in rows
            if (cells := self.within(row)) and (cells != self.header or self.kind == "matrix")
        ]

    @property
    def titles(self) -> list[str]:
        """The texts that may say what the table holds, the nearest first."""
        is_headed = self.kind != "matrix" and (self.kind != "spacing" or bool(self.columns))
        above = (self.within(self.header_row - up) for up in range(is_headed, 3))
        texts = (x for row in above if not any(map(typed, row.values())) for x in row.values())
        own = self.header.get(self.columns.get("labels", self.columns.get("amount", -1)))
        return list(map(cell_text, (own, *texts, self.sheet.name)))

    @property
    def footnotes(self) -> list[str]:
        last = (cells for _, cells in self.body[-5:] if len(cells) == 1)
        return [cell for cells in last for cell in cells.values() if isinstance(cell, str)]

    @property
    def free_columns(self) -> list[int]:
        used = {*self.columns.values(), *self.periods}
        return [column for column in sorted(self.header) if column not in used]

    def copy(self) -> Table:
        columns, rivals = dict(self.columns), dict(self.rivals)
        return replace(self, columns=columns, rivals=rivals, picked=set(), guessed=set())

    def covers(self, row: int, column: int) -> bool:
        return (
            self.header_row <= row < self.row_limit
            and self.first_column <= column < self.column_limit
        )

    def overlaps(self, other: Table) -> bool:
        """Whether they span a column in common."""
        return self.left <= other.reach and other.left <= self.reach

    def values(self, column: int) -> Iterator[Cell]:
        return (cells[column] for _, cells in self.body if column in cells)

    def cells(self, role: str) -> Iterator[Cell]:
        """The values in this role's column, if there is one."""
        return self.values(self.columns.get(role, -1))

    def having(self, roles: Iterable[str]) -> list[str]:
        return [role for role in roles if role in self.columns]

    def words(self, column: int) -> str:
        return header_words(self.header.get(column))

    def heading(self, column: int) -> Heading:
        return heading(self.header.get(column))

    def place(self, row: int, column: int) -> Place:
        return Place(self.sheet, max(row, 0), column)

    def column_title(self, column: int) -> str:
        header = self.header.get(column)
        return column_letters(column) + ("" if header is None else f" {quoted(header)}")

    def error(self, column: int, cause: str, flag: str = "") -> TableError:
        return self.place(self.header_row, column).error(cause, flag)

    def question(self, column: int, cause: str, *answers: Answer) -> TableError:
        return self.place(self.header_row, column).question(cause, *answers)

    def choice_flag(self) -> str:
        return self.sheet.table_flag(f"{self.kind}:{self.header_row + 1}")

    def picking(self, role: str, column: int | None, text: str = "") -> Answer:
        """By its header, if that is its own: a letter would pick in the other tables too."""
        if column is None:
            return Answer(text, flag("--column", f"{role}={NO_COLUMN}"), role)
        header = self.header.get(column)
        is_own = isinstance(header, str) and list(self.header.values()).count(header) == 1
        name = " ".join(cell_text(header).split()) if is_own else column_letters(column)
        text = text or f"Take column {self.column_title(column)}"
        return Answer(text, flag("--column", f"{role}={name}"), role, column)

    def skipping(self, column: int) -> Answer:
        text = f"Leave out column {self.column_title(column)}"
        return Answer(text, self.sheet.skip_flag(column_letters(column)), column=column)

    def within(self, row: int) -> Cells:
        """The row without the cells of the tables beside this one."""
        cells = self.sheet.rows.get(row, {})
        if not self.first_column and self.column_limit == _OPEN:
            return cells
        return {c: cell for c, cell in cells.items() if self.first_column <= c < self.column_limit}


def set_limits(tables: list[Table]) -> None:
    """End each of one sheet's tables where the next one starts, below it or beside it."""
    for table in tables:
        below = [other for other in tables if other.header_row > table.header_row]
        table.row_limit = min((o.header_row for o in below if table.overlaps(o)), default=_OPEN)
    for table in tables:
        beside = [
            other
            for other in tables
            if other.header_row < table.row_limit and other.row_limit > table.header_row
        ]
        table.column_limit = min((o.left for o in beside if o.left > table.reach), default=_OPEN)
        table.first_column = table.left if any(o.reach < table.left for o in beside) else 0
