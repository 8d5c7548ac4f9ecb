"""One table being read: its columns and its cells, by their roles."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from cap_designer.files.tables.dates import months_of
from cap_designer.files.tables.names import Names, tidy
from cap_designer.files.tables.notices import Notices, Series
from cap_designer.files.tables.numbers import NumberReader, is_dash
from cap_designer.files.tables.options import NEEDED_ROLES, ROLES, SERVICE_ROLES, Options
from cap_designer.files.tables.reading.labels import Labels
from cap_designer.files.tables.sheet import (
    Answer,
    Cell,
    Place,
    Unreadable,
    cell_text,
    plain_word,
    quoted,
)
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import NO_WORD
from cap_designer.text.words import listed

T = TypeVar("T")
FIGURE_ROLES: tuple[str, ...] = (
    "length",
    "depth",
    "area",
    "amount",
    "position",
    "start",
    "y",
    "price",
)
FIGURE_ROLES += ("load", *SERVICE_ROLES)


@dataclass
class Context:
    """`verbatim` says that the table is from a workbook of our own."""

    table: Table
    options: Options
    numbers: NumberReader
    notices: Notices
    verbatim: bool
    labels: dict[str, Labels] = field(default_factory=dict)  # the means and the periods
    matched_by: set[str] = field(default_factory=set)  # titles of the facility table's columns

    def note(self, text: str) -> None:
        self.notices.add(self.table, text)

    def check_columns(self) -> None:
        """Refuse unless each role that is needed has one column of its own."""
        table = self.table
        for role in ROLES[table.kind]:
            place = table.place(table.header_row, table.columns.get(role, table.left))
            flag = f"--column {role}=HEADER"
            if role not in table.columns and role in NEEDED_ROLES[table.kind]:
                raise place.error(f"no column was recognised as '{role}'; pick it", flag)
            is_figure = role in FIGURE_ROLES and role in table.columns
            rivals = table.rivals.get(role, []) if is_figure else []
            are_months = sum(bool(months_of(table.header.get(c, ""))) for c in rivals) > 1
            if are_months or len({tuple(table.values(column)) for column in rivals}) > 1:
                table.undecided.add(role)
                titles = " or ".join(map(table.column_title, rivals[:5]))
                answers = (table.picking(role, column) for column in rivals[:5])
                cause = f"the {role} could be in column {titles}; pick one"
                advice = ", or add a column with their sum" if are_months else ""
                raise place.question(cause + advice, *answers)
            if list(table.columns.values()).count(table.columns.get(role, -1)) > 1:
                raise place.error("this column is picked twice; pick another", flag)

    def note_unused_columns(
        self, also_used: Collection[int] = (), labels: Mapping[str, str] | None = None
    ) -> None:
        """With `labels` for the roles, it says how the columns were read in any case."""
        table = self.table
        unused = [
            table.column_title(column)
            for column in table.free_columns
            if column not in {*also_used, *table.dropped}
            and table.heading(column).role not in ("id", "product")
            and any(True for _ in table.values(column))
        ]
        if unused or table.guessed or labels:
            roles = {
                c: (labels or {}).get(r, r).replace("_", " ") for r, c in table.columns.items()
            }
            roles |= dict.fromkeys(table.periods, "amount")
            read = ", ".join(f"{table.column_title(c)} as {roles[c]}" for c in sorted(roles))
            rest = f"; not used: {listed(unused, 20, last='')}" if unused else ""
            self.note(f"columns read: {read}{rest}")

    def note_matching(self, *columns: Names) -> None:
        for names in columns:
            if names.column_title:
                self.matched_by.add(names.column_title)
                self.note(f"facilities are matched by their column {names.column_title}")

    def drop(self, roles: Iterable[str], why: str) -> None:
        """Do not use these columns after all."""
        table = self.table
        if columns := [table.columns.pop(role) for role in table.having(roles)]:
            table.dropped.update(columns)
            titles = listed(map(table.column_title, sorted(columns)))
            text = (
                "columns {} are not used, as {}" if columns[1:] else "column {} is not used, as {}"
            )
            self.note(text.format(titles, why))

    def leave_out(self, row: int, why: str) -> None:
        self.table.rows_left_out.add(row)
        column = min(cells := self.table.within(row))
        text = f"the row with {quoted(cells[column])} {why}, and is left out"
        self.notices.add(self.table.place(row, column), text, Series.ROWS)

    def place(self, row: int, role: str) -> Place:
        return self.table.place(row, self.table.columns.get(role, self.table.left))

    def cell(self, row: int, role: str) -> Cell | None:
        column = self.table.columns.get(role)
        return None if column is None else self.table.sheet.shown(row, column)

    def required(self, row: int, role: str, what: str) -> Cell:
        cell = self.cell(row, role)
        if cell is None:
            raise self.missing(row, role, what)
        return cell

    def name(self, row: int, role: str, what: str) -> str:
        cell = self.required(row, role, what)
        if isinstance(cell, Unreadable):
            raise self.place(row, role).error(f"{what} cannot be read: {cell.cause}")
        if not (name := cell_text(cell) if self.verbatim else tidy(cell_text(cell))):
            raise self.missing(row, role, what)
        return name

    def word(
        self, row: int, role: str, choices: Mapping[str, T], allowed: str, *answers: Answer
    ) -> T | None:
        """What the cell's word stands for, or None if there is none."""
        cell = self.cell(row, role)
        word = plain_word(cell)
        if word in choices:
            return choices[word]
        if word in NO_WORD or is_dash(cell):
            return None
        header = quoted(self.table.header.get(self.table.columns[role], role))
        cause = f"{header} must be {allowed}, or empty, but is {quoted(cell)}"
        if self.table.kind in ("facilities", "places"):
            answers += (self.table.skipping(self.table.columns[role]),)
        raise self.place(row, role).question(cause, *answers)

    def missing(self, row: int, role: str, what: str) -> Exception:
        cause = f"{what} is missing; fill it in, or leave the row out"
        return self.place(row, role).error(cause, self.table.sheet.skip_flag(row + 1))
