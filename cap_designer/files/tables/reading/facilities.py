"""The facility table."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from cap_designer.files.tables.finding.columns import directory
from cap_designer.files.tables.headings import heading
from cap_designer.files.tables.names import Directory, folded
from cap_designer.files.tables.numbers import adds_up, is_dash, sides
from cap_designer.files.tables.reading.context import Context, is_total
from cap_designer.files.tables.reading.sizes import (
    Size,
    depth_for_areas,
    in_one_unit,
    read_area,
    read_sides,
    read_size,
)
from cap_designer.files.tables.sheet import Cell, Cells, Place, cell_text, quoted
from cap_designer.files.tables.vocabulary import (
    AREA_UNITS,
    ENDS,
    NO,
    SIDES,
    STATISTIC,
    UNITS,
    YES,
    plain,
)
from cap_designer.model.facility import Facility
from cap_designer.model.numbers import localised
from cap_designer.model.problem import MAX_FACILITIES

_RULES: dict[str, tuple[Mapping[str, object], str]] = {
    "rotatable": (YES | NO, "yes or no"),
    "side": (SIDES, "top or bottom"),
    "end": (ENDS, "start or finish"),
}
_UNIT_IN_TITLE = re.compile(r"(?:\bin |[(\[]|\bunits?: ?|单位: ?)(\w+)(?:[)\].]|$)")


class Facilities(NamedTuple):
    """`doubtful` holds those that may be a total unless the flows name them, and why."""

    facilities: list[Facility]
    unit: str
    known: Directory
    doubtful: dict[int, tuple[Place, str]]


def read_facilities(context: Context, unit: str | None) -> Facilities:
    table = context.table
    if table.size_column < 0:
        raise table.place(table.header_row, table.left).error(
            "no column was recognised as the length or the area; pick one",
            "--column length=HEADER or --column area=HEADER",
        )
    context.check_columns()
    return _Reader(context).read(unit)


class _Reader:
    def __init__(self, context: Context) -> None:
        self._context, self._table = context, context.table
        for role, (choices, _) in _RULES.items():
            if role in self._table.columns and not self._holds_rule(role, choices):
                del self._table.columns[role]
        self._size_roles: list[str] = [
            role for role in ("length", "depth", "area") if role in self._table.columns
        ]
        self._units = {role: self._unit_of_column(role) for role in self._size_roles}
        self._doubtful: dict[int, tuple[Place, str]] = {}

    def read(self, given_unit: str | None) -> Facilities:
        rows = self._facility_rows()
        names = self._names(rows)
        sizes = {
            (row, role): size
            for row, name in zip(rows, names, strict=True)
            for role, size in self._sizes(row, name).items()
        }
        values, unit = in_one_unit(self._context, list(sizes.values()), given_unit)
        by_cell = dict(zip(sizes, values, strict=True))
        stiff = self._shape_areas(by_cell, unit)
        facilities = [
            Facility(
                name,
                by_cell[row, "length"],
                by_cell.get((row, "depth")),
                **self._rules(row) | ({"rotatable": False} if row in stiff else {}),
            )
            for row, name in zip(rows, names, strict=True)
        ]
        known = directory(self._table, [self._table.sheet.rows[row] for row in rows], names)
        of_chart = {column for column, cell in self._table.header.items() if cell in known.names}
        self._context.note_unused_columns({*self._table.columns.values(), *of_chart})
        return Facilities(facilities, unit, known, self._doubtful)

    def _shape_areas(self, sizes: dict[tuple[int, str], float], unit: str) -> set[int]:
        """Give each area the sides that it lacks. Returns the rows whose shape is made up."""
        context = self._context
        squares = {row: side for (row, role), side in sizes.items() if role == "area"}
        shapeless = {r for r in squares if not {(r, "length"), (r, "depth")} & sizes.keys()}
        if shapeless:
            depth = depth_for_areas(context, [squares[row] for row in shapeless], unit)
            sizes |= {(row, "depth"): depth for row in shapeless}
        elif context.options.depth is not None:
            context.notices.add(self._table, "a depth was chosen, but it is only for areas")
        for row, side in squares.items():
            given, lacking = (
                ("length", "depth") if (row, "length") in sizes else ("depth", "length")
            )
            sizes.setdefault((row, lacking), float(f"{side * side / sizes[row, given]:.11g}"))
        return shapeless

    def _place(self, row: int) -> Place:
        return self._table.place(row, self._table.columns.get("name", self._table.size_column))

    def _holds_rule(self, role: str, choices: Mapping[str, object]) -> bool:
        """A column such as 'End' may be about something else."""
        cells = self._table.values(self._table.columns[role])
        sure = self._context.verbatim or role in self._table.picked
        return sure or any(plain(cell_text(cell)) in choices for cell in cells)

    def _unit_of_column(self, role: str) -> str | None:
        table = self._table
        if unit := heading(table.header.get(table.columns[role])).unit:
            return unit
        above = range(table.header_row - 1, table.header_row - 6, -1)
        titles = (cell for row in above for cell in table.sheet.rows.get(row, {}).values())
        words = (word for cell in titles for word in _UNIT_IN_TITLE.findall(plain(cell_text(cell))))
        return next(filter(None, map(_unit, words)), None)

    def _facility_rows(self) -> list[int]:
        context, table = self._context, self._table
        rows: list[int] = []
        since_total = 0
        used = {
            table.columns[role] for role in ("name", *self._size_roles) if role in table.columns
        }
        for row, cells in context.rows(used):
            units = {role: _unit(cells.get(table.columns[role])) for role in self._size_roles}
            if not rows and all(units.values()):
                self._units |= units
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

    def _is_total(self, row: int, cells: Cells, above: list[int], since_total: int) -> bool:
        context = self._context
        name = context.cell(row, "name")
        if STATISTIC.fullmatch(plain(cell_text(name))) and not context.verbatim:
            self._table.has_totals = True
            if not context.options.keep_totals:
                self._doubt(row, len(above), "looks like a summary of the other rows")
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
            self._doubt(row, len(above), "is not the sum of the rows above")
        return label is not None and not name

    def _doubt(self, row: int, position: int, why: str) -> None:
        self._doubtful[position] = self._place(row), why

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
            if (stated := context.cell(row, "unit")) and not (unit := _unit(stated)):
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

    def _rules(self, row: int) -> dict[str, Any]:
        rules = {}
        for role, (choices, allowed) in _RULES.items():
            cell = self._context.cell(row, role)
            word = plain(cell_text(cell))
            if word in choices:
                rules[role] = choices[word]
            elif word not in ("", "any", "either", "none") and not is_dash(cell):
                header = quoted(self._table.header.get(self._table.columns[role], role))
                cause = f"{header} must be {allowed}, or empty, but is {quoted(cell)}"
                raise self._context.place(row, role).error(cause)
        return rules


def _unit(cell: Cell | None) -> str | None:
    text = plain(cell_text(cell)).strip("()[]").removeprefix("in ")
    return UNITS.get(text) or AREA_UNITS.get(text)
