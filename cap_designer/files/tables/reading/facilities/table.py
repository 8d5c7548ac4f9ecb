"""The facility table."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from cap_designer.files.tables.finding.columns.content import directory
from cap_designer.files.tables.names import Names, folded, offer_gate
from cap_designer.files.tables.numbers import is_void
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.facilities.places import Places
from cap_designer.files.tables.reading.facilities.sizes import SIZE_ROLES, Sizes, read_sizes
from cap_designer.files.tables.reading.facilities.totals import Totals
from cap_designer.files.tables.reading.lengths import Lengths, unit_named, unit_of_column
from cap_designer.files.tables.reading.rows import data_rows
from cap_designer.files.tables.sheet import plain_text, quoted
from cap_designer.files.tables.vocabulary import ENDS, MACHINE_COUNT, NO, SIDES, YES
from cap_designer.model.base.limits import MAX_FACILITIES
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.flows import Flows
from cap_designer.model.site.gate import Gate
from cap_designer.text.figures import format_number

_RULES: dict[str, tuple[Mapping[str, object], str]] = {
    "rotatable": (YES | NO, "yes or no"),
    "side": (SIDES, "top or bottom"),
    "end": (ENDS, "start or finish"),
}
_MOST_ALIKE = 20  # a greater quantity is that of parts


class Facilities:
    """What the table holds. `unit` is the project's. A row with no size may be one of `gates`."""

    def __init__(
        self, context: Context, unit: str | None, gates: Sequence[str], *, has_aisles: bool
    ) -> None:
        self._context, self.table = context, (table := context.table)
        if table.size_column < 0:
            raise table.error(
                table.left,
                "no column was recognised as the length or the area; pick one",
                "--column length=HEADER or --column area=HEADER",
            )
        context.check_columns()
        for role in table.having(_RULES):
            if not self._holds_rule(role):
                del table.columns[role]
        context.drop(("side", "end") if has_aisles else (), "the hall has aisles")
        self._size_roles, along = table.having(SIZE_ROLES), table.having(("position", "start"))
        self._units = {role: unit_of_column(table, role) for role in self._size_roles + along}
        self._unit_row, self._totals = -1, Totals(context)

        rows = self._totals.without_groups(self._facility_rows())
        self._check_counts(rows)
        self._named = named = dict(zip(rows, self._names(rows), strict=True))
        sizeless = {row: named.pop(row) for row in rows if self._has_no_size(row)}
        sizes = read_sizes(context, named, self._units, unit)
        self.unit = sizes.unit
        self.facilities = [self._facility(row, name, sizes) for row, name in named.items()]
        stated = filter(None, map(self._units.get, (*along, "length")))
        lengths = Lengths(context, self.unit, next(stated, None), self._unit_row)
        self.places = Places(context, named, lengths, self._unit_row)
        self.places.settle(has_aisles=has_aisles)
        given = Names(gates)
        self.gates = [self._gate(row, name) for row, name in sizeless.items() if name not in given]
        self.known = directory(table, [table.sheet.rows[r] for r in named], list(named.values()))

    def note_columns(self, matched_by: Collection[str]) -> None:
        """`matched_by` holds the titles of the columns by which other tables name facilities."""
        table = self.table
        table.more_columns = {c for c in table.header if table.column_title(c) in matched_by}
        of_chart = {column for column, cell in table.header.items() if cell in self.known.names}
        self._context.note_unused_columns(of_chart | table.more_columns)

    def check_totals(self, flows: Flows) -> None:
        self._totals.check(self._named, flows)

    def _holds_rule(self, role: str) -> bool:
        """A column such as 'End' may be about something else."""
        sure = self._context.verbatim or role in self.table.picked
        return sure or any(plain_text(cell) in _RULES[role][0] for cell in self.table.cells(role))

    def _facility_rows(self) -> list[int]:
        context, table = self._context, self.table
        rows: list[int] = []
        since_total = 0
        used = [table.columns[role] for role in table.having(("name", *self._units))]
        for row, cells in data_rows(context, used):
            units = {role: unit_named(cells.get(table.columns[role])) for role in self._units}
            if not rows and all(units[role] for role in self._size_roles):
                self._units |= {role: unit for role, unit in units.items() if unit}
                self._unit_row = row
            elif self._totals.is_total(row, cells, rows, since_total):
                context.leave_out(row, "is a total")
                since_total = len(rows)
            elif len(rows) == MAX_FACILITIES:
                raise table.place(row, table.columns.get("name", table.size_column)).error(
                    f"there are more facilities than the limit of {format_number(MAX_FACILITIES)}"
                )
            else:
                rows.append(row)
        return rows

    def _check_counts(self, rows: list[int]) -> None:
        """A row becomes one facility, so a quantity of 3 would lose two machines."""
        table, loosely = self.table, self._context.numbers.loosely
        for column in table.free_columns:
            if MACHINE_COUNT.fullmatch(table.words(column)):
                counts = {row: loosely(table.sheet.shown(row, column)) or 0 for row in rows}
                if 1 < max(counts.values(), default=0) <= _MOST_ALIKE:
                    raise table.place(next(r for r in rows if counts[r] > 1), column).question(
                        "this row may stand for several machines, but becomes one facility; give "
                        "each its own row, or leave this column out if the sizes are of them all",
                        table.skipping(column),
                    )

    def _names(self, rows: list[int]) -> list[str]:
        context = self._context
        if "name" not in self.table.columns:
            context.note("there are no names, so the facilities are numbered")
            return [str(number) for number in range(1, len(rows) + 1)]
        names, seen = [], dict[str, int]()
        for row in rows:
            name, place = context.name(row, "name", "the name"), context.place(row, "name")
            first = seen.setdefault(name if context.verbatim else folded(name), row)
            if first != row:
                raise place.error(
                    f"{quoted(name)} is a duplicate of the name in row {first + 1}; "
                    "each facility needs a name of its own"
                )
            names.append(name)
        # Some programs write the whole numbers 10, 20 as 10.0, 20.0.
        if not context.verbatim and all(re.fullmatch(r"\d+[.,]0", name) for name in names):
            return [name[:-2] for name in names]
        return names

    def _has_no_size(self, row: int) -> bool:
        return all(is_void(self._context.cell(row, role)) for role in self._size_roles)

    def _facility(self, row: int, name: str, sizes: Sizes) -> Facility:
        words = {role: self._context.word(row, role, *_RULES[role]) for role in _RULES}
        words |= {"rotatable": False} if row in sizes.shapeless else {}
        rules: dict[str, Any] = {role: word for role, word in words.items() if word is not None}
        length, depth = sizes.by_cell[row, "length"], sizes.by_cell.get((row, "depth"))
        return Facility(name, length, depth, **rules)

    def _gate(self, row: int, name: str) -> Gate:
        place = self.table.place(row, self.table.size_column)
        if gate := self.places.gate(row, name):
            self._context.notices.add(place, f"{quoted(name)} has no size, so it becomes a gate")
            return gate
        cell = self._context.cell(row, role := self._size_roles[0])
        fault = "is missing" if cell is None else f"must be greater than 0, but is {quoted(cell)}"
        cause = f"the {role} of {quoted(name)} {fault}; fill it in, or leave the row out"
        raise offer_gate(name, place, cause, place.sheet.skip_flag(row + 1))
