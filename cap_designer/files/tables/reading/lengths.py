"""Lengths and areas in cells, and their units."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from cap_designer.files.tables.headings import heading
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
