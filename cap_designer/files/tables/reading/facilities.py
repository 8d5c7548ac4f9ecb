"""The facility table."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from cap_designer.files.tables.finding.columns import directory
from cap_designer.files.tables.finding.matrices import is_void
from cap_designer.files.tables.names import Directory, Names, folded, offer_gate
from cap_designer.files.tables.numbers import adds_up, is_dash, sides
from cap_designer.files.tables.reading.context import Context, is_total
from cap_designer.files.tables.reading.places import Places
from cap_designer.files.tables.reading.sizes import (
    Size,
    in_one_unit,
    read_area,
    read_sides,
    read_size,
    shape_areas,
    unit_named,
    unit_of_column,
)
from cap_designer.files.tables.sheet import Cells, Place, cell_text, quoted
from cap_designer.files.tables.vocabulary import (
    ENDS,
    GROUP,
    MACHINE_COUNT,
    NO,
    SIDES,
    STATISTIC,
    YES,
    header_words,
    plain,
)
from cap_designer.model.base.limits import MAX_FACILITIES
from cap_designer.model.plant.facility import Facility
from cap_designer.model.site.gate import Gate
from cap_designer.text.figures import localised

_RULES: dict[str, tuple[Mapping[str, object], str]] = {
    "rotatable": (YES | NO, "yes or no"),
    "side": (SIDES, "top or bottom"),
    "end": (ENDS, "start or finish"),
}
_MOST_IN_GROUP = 50
_MOST_ALIKE = 20  # a greater quantity is that of parts


class Facilities(NamedTuple):
    """`doubtful` holds those that may be a total unless the flows name them, and why."""

    facilities: list[Facility]
    unit: str
    known: Directory
    places: Places
    gates: list[Gate]
    doubtful: dict[str, tuple[Place, str]]
    sums: dict[str, tuple[Place, str]]  # doubtful only where others have flows


def read_facilities(context: Context, unit: str | None, gates: Sequence[Gate]) -> Facilities:
    """A row with no size may be one of the `gates`."""
    table = context.table
    if table.size_column < 0:
        raise table.place(table.header_row, table.left).error(
            "no column was recognised as the length or the area; pick one",
            "--column length=HEADER or --column area=HEADER",
        )
    context.check_columns()
    return _Reader(context).read(unit, Names([gate.name for gate in gates]))


class _Reader:
    def __init__(self, context: Context) -> None:
        self._context, self._table = context, context.table
        for role, (choices, _) in _RULES.items():
            if role in self._table.columns and not self._holds_rule(role, choices):
                del self._table.columns[role]
        self._size_roles: list[str] = [
            role for role in ("length", "depth", "area") if role in self._table.columns
        ]
        self._along = [role for role in ("position", "start") if role in self._table.columns]
        self._units = {
            role: unit_of_column(self._table, role) for role in self._size_roles + self._along
        }
        self._doubtful: dict[int, tuple[Place, str]] = {}
        self._sums: dict[int, tuple[Place, str]] = {}
        self._unit_row = -1

    def read(self, given_unit: str | None, gate_names: Names) -> Facilities:
        context, table = self._context, self._table
        all_rows = self._without_groups(self._facility_rows())
        self._check_counts(all_rows)
        named = dict(zip(all_rows, self._names(all_rows), strict=True))
        sizeless = {row: named.pop(row) for row in all_rows if self._has_no_size(row)}
        sizes = {
            (row, role): size
            for row, name in named.items()
            for role, size in self._sizes(row, name).items()
        }
        values, unit = in_one_unit(context, list(sizes.values()), given_unit)
        by_cell = dict(zip(sizes, values, strict=True))
        stiff = shape_areas(context, by_cell, unit)
        by_row = {
            row: Facility(
                name,
                by_cell[row, "length"],
                by_cell.get((row, "depth")),
                **self._rules(row, may_rotate=row not in stiff),
            )
            for row, name in named.items()
        }
        stated = filter(None, map(self._units.get, (*self._along, "length")))
        places = Places(context, named, unit, next(stated, None), self._unit_row)
        gates = [
            self._gate(places, *item) for item in sizeless.items() if item[1] not in gate_names
        ]
        known = directory(table, [table.sheet.rows[row] for row in named], list(named.values()))
        of_chart = {column for column, cell in table.header.items() if cell in known.names}
        context.note_unused_columns({*table.columns.values(), *of_chart})
        doubtful = {named[row]: doubt for row, doubt in self._doubtful.items() if row in named}
        sums = {named[row]: doubt for row, doubt in self._sums.items() if row in named}
        return Facilities(list(by_row.values()), unit, known, places, gates, doubtful, sums)

    def _has_no_size(self, row: int) -> bool:
        return all(is_void(self._context.cell(row, role)) for role in self._size_roles)

    def _gate(self, places: Places, row: int, name: str) -> Gate:
        place = self._table.place(row, self._table.size_column)
        if gate := places.gate(row, name):
            self._context.notices.add(place, f"{quoted(name)} has no size, so it becomes a gate")
            return gate
        cell = self._context.cell(row, role := self._size_roles[0])
        fault = "is missing" if cell is None else f"must be greater than 0, but is {quoted(cell)}"
        cause = f"the {role} of {quoted(name)} {fault}; fill it in, or leave the row out"
        raise offer_gate(name, place, cause, self._table.skip_flag(row + 1))

    def _place(self, row: int) -> Place:
        return self._table.place(row, self._table.columns.get("name", self._table.size_column))

    def _holds_rule(self, role: str, choices: Mapping[str, object]) -> bool:
        """A column such as 'End' may be about something else."""
        cells = self._table.values(self._table.columns[role])
        sure = self._context.verbatim or role in self._table.picked
        return sure or any(plain(cell_text(cell)) in choices for cell in cells)

    def _facility_rows(self) -> list[int]:
        context, table = self._context, self._table
        rows: list[int] = []
        since_total = 0
        used = {table.columns[role] for role in ("name", *self._units) if role in table.columns}
        for row, cells in context.rows(used):
            units = {role: unit_named(cells.get(table.columns[role])) for role in self._units}
            if not rows and all(units[role] for role in self._size_roles):
                self._units |= {role: unit for role, unit in units.items() if unit}
                self._unit_row = row
            elif self._is_total(row, cells, rows, since_total):
                context.leave_out(row, cells, "is a total")
                since_total = len(rows)
            elif len(rows) == MAX_FACILITIES:
                raise self._place(row).error(
                    f"there are more facilities than the limit of {localised(MAX_FACILITIES, ',')}"
                )
            else:
                rows.append(row)
        return rows

    def _without_groups(self, rows: list[int]) -> list[int]:
        """An ERP list may add up each group in a row above or below it, such as 'Cutting (2)'."""
        context = self._context
        if context.verbatim or context.options.keep_totals:
            return rows
        sizes = {row: [self._loosely(row, role) for role in self._size_roles] for row in rows}
        counted = {row: GROUP.fullmatch(cell_text(context.cell(row, "name"))) for row in rows}

        def sums(row: int, others: list[int]) -> list[bool]:
            """Whether the row is the sum of the first one of the others, of the first two, ..."""
            totals = np.cumsum([sizes[other] for other in others] or [sizes[row]], axis=0)
            return list(np.ravel(np.isclose(totals, sizes[row]).all(axis=1)))[: len(others)]

        kept: list[int] = []
        group_size = 0
        for row in reversed(rows):
            count = int(match[1]) if (match := counted[row]) else 0
            # 'Lathe (1)' above a 'Lathe (2)' of the same size is no group.
            may_head = 0 < count <= len(kept) and not counted[kept[0]]
            if may_head and (
                sums(row, kept[:count])[-1] if any(sizes[row]) else count == group_size
            ):
                self._table.has_totals, group_size = True, 0
                context.leave_out(row, self._table.sheet.rows[row], "is the total of a group")
            else:
                kept.insert(0, row)
                group_size += 1
        for at, row in enumerate(kept):
            beside = kept[at + 1 :], kept[:at][::-1]
            if any(any(sums(row, others[:_MOST_IN_GROUP])[1:]) for others in beside):
                self._sums[row] = self._place(row), "is the sum of the rows beside it"
        return kept

    def _check_counts(self, rows: list[int]) -> None:
        """A row becomes one facility, so a quantity of 3 would lose two machines."""
        table, loosely = self._table, self._context.numbers.loosely
        for column in table.free_columns:
            if MACHINE_COUNT.fullmatch(header_words(cell_text(table.header[column]))):
                counts = {row: loosely(table.sheet.shown(row, column)) or 0 for row in rows}
                if 1 < max(counts.values(), default=0) <= _MOST_ALIKE:
                    raise table.place(next(r for r in rows if counts[r] > 1), column).question(
                        "this row may stand for several machines, but becomes one facility; give "
                        "each its own row, or leave this column out if the sizes are of them all",
                        table.skipping(column),
                    )

    def _is_total(self, row: int, cells: Cells, above: list[int], since_total: int) -> bool:
        context = self._context
        name = context.cell(row, "name")
        if STATISTIC.fullmatch(plain(cell_text(name))) and not context.verbatim:
            self._table.has_totals = True
            if not context.options.keep_totals:
                self._doubt(row, "looks like a summary of the other rows")
            return False
        label = name or next((cell for cell in cells.values() if is_total(cell)), None)
        if "name" not in self._table.columns and label is None:
            return False
        if not above or (name and not is_total(name)) or context.cell(row, "rotatable"):
            return False
        self._table.has_totals |= bool(name)
        if name and context.options.keep_totals:
            return False
        sizes = {role: self._loosely(row, role) for role in self._size_roles}
        if not any(sizes.values()):
            return label is not None
        for rows in (above, above[since_total:]):
            sums = {role: sum(self._loosely(r, role) for r in rows) for role in sizes}
            if all(adds_up(size, sums[role]) for role, size in sizes.items() if size):
                return len(above) > 1 or not name or is_total(name, exactly=True)
        if name and is_total(name, exactly=True):
            self._doubt(row, "is not the sum of the rows above")
        return label is not None and not name

    def _doubt(self, row: int, why: str) -> None:
        self._doubtful[row] = self._place(row), why

    def _loosely(self, row: int, role: str) -> float:
        cell = self._context.cell(row, role)
        return self._context.numbers.loosely(next(iter(sides(cell)), cell)) or 0.0

    def _names(self, rows: list[int]) -> list[str]:
        context = self._context
        if "name" not in self._table.columns:
            context.notices.add(self._table, "there are no names, so the facilities are numbered")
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

    def _sizes(self, row: int, name: str) -> dict[str, Size]:
        context, sizes = self._context, dict[str, Size]()
        for role in self._size_roles:
            cell, place = context.cell(row, role), context.place(row, role)
            what = f"the {role} of {quoted(name)}"
            if role == "depth" and (cell is None or is_dash(cell)):
                if not context.verbatim and role not in sizes:
                    context.notices.add(place, f"{what} is missing", "depths")
                continue
            cell, unit = context.required(row, role, what), self._units[role]
            if (stated := context.cell(row, "unit")) and not (unit := unit_named(stated)):
                raise context.place(row, "unit").error(f"{quoted(stated)} is not a unit of length")
            if role != "depth" and sides(cell):
                both = read_sides(context, cell, place, what, unit)
                sizes |= zip(("length", "depth"), both, strict=True)
            else:
                read = read_area if role == "area" else read_size
                sizes[role] = read(context, cell, place, what, unit)
            if min(size.value for size in sizes.values()) <= 0:
                raise place.error(f"{what} must be greater than 0, but is {quoted(cell)}")
        return sizes

    def _rules(self, row: int, may_rotate: bool) -> dict[str, Any]:
        words = {role: self._context.word(row, role, *_RULES[role]) for role in _RULES}
        words |= {} if may_rotate else {"rotatable": False}
        return {role: word for role, word in words.items() if word is not None}
