"""Lengths and areas in cells, and their units."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from cap_designer.files.tables.headings import heading
from cap_designer.files.tables.numbers import is_dash
from cap_designer.files.tables.own.own_columns import Number
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.sheet import Cell, Place, plain_text, quoted
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import AREA_UNITS, MILLIMETRES, UNITS
from cap_designer.model.plant.facility import Facility

_UNIT_IN_TITLE = re.compile(r"(?:\bin |[(\[]|\bunits?: ?|单位: ?)(\w+)(?:[)\].]|$)")


class Size(NamedTuple):
    value: float
    unit: str | None
    place: Place

    def to(self, target: str, bare_unit: str | None = None) -> float:
        """`bare_unit` is its unit if it states none."""
        unit = self.unit or bare_unit
        if unit == target or unit not in MILLIMETRES or target not in MILLIMETRES:
            return self.value
        return float(f"{self.value * MILLIMETRES[unit] / MILLIMETRES[target]:.12g}")


def read_size(
    context: Context, cell: Cell, place: Place, what: str, unit: str | None = None
) -> Size:
    """`unit` is what the column or row says; the cell's own comes first."""
    value, suffix = context.numbers.read(cell, place, what)
    if suffix and suffix not in UNITS:
        raise place.error(f"{what} must be a length, but is {quoted(cell)}")
    return Size(value, UNITS.get(suffix, unit), place)


def check_sign(value: float, cell: Cell, place: Place, what: str, kind: Number) -> None:
    if kind.sign == "positive" and value <= 0:
        raise place.error(f"{what} must be greater than 0, but is {quoted(cell)}")
    if kind.sign == "not negative" and value < 0:
        raise place.error(f"{what} must not be negative, but is {quoted(cell)}")


class Lengths:
    """A table's lengths in `unit`. Where neither a cell nor its header or `unit_row` states one,
    it is in `bare_unit`.
    """

    def __init__(
        self, context: Context, unit: str, bare_unit: str | None, unit_row: int = -1
    ) -> None:
        self._context, self._unit_row = context, unit_row
        self.unit, self.bare_unit = unit, bare_unit

    def at(self, row: int, role: str, what: str, kind: Number) -> float | None:
        cell = self._context.cell(row, role)
        return None if cell is None or is_dash(cell) else self.of(cell, row, role, what, kind)

    def of(self, cell: Cell, row: int, where: str | int, what: str, kind: Number) -> float:
        """`where` is a role, or a column of a chart."""
        table, stated = self._context.table, None
        if isinstance(where, str):
            where = table.columns[where]
            stated = unit_named(table.sheet.shown(self._unit_row, where))
            stated = stated or table.heading(where).unit
        size = read_size(self._context, cell, table.place(row, where), what, stated)
        check_sign(size.value, cell, size.place, what, kind)
        return size.to(self.unit, self.bare_unit)


def unit_named(cell: Cell | None) -> str | None:
    text = plain_text(cell).strip("()[]").removeprefix("in ")
    return UNITS.get(text) or AREA_UNITS.get(text)


def unit_of_column(table: Table, role: str) -> str | None:
    """What its header says, or else a title."""
    if unit := heading(table.header.get(table.columns.get(role, -1))).unit:
        return unit
    above = range(table.header_row - 1, table.header_row - 6, -1)
    titles = (cell for row in above for cell in table.sheet.rows.get(row, {}).values())
    words = (word for cell in titles for word in _UNIT_IN_TITLE.findall(plain_text(cell)))
    return next(filter(None, map(unit_named, words)), None)


def shortest_side(facilities: Sequence[Facility]) -> float:
    return min((side for f in facilities for side in (f.length, f.depth) if side), default=0.0)
