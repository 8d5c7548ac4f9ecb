"""Bring the sizes of a facility table to one unit."""

import math
import re
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from cap_designer.files.tables.headings import heading, sides_named
from cap_designer.files.tables.numbers import sides
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.sheet import Cell, Place, cell_text, quoted
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import AREA_UNITS, MILLIMETRES, UNITS, plain
from cap_designer.model.plant.facility import Facility
from cap_designer.text.figures import format_number

_UNIT_IN_TITLE = re.compile(r"(?:\bin |[(\[]|\bunits?: ?|单位: ?)(\w+)(?:[)\].]|$)")


class Size(NamedTuple):
    value: float
    unit: str | None
    place: Place


def read_size(context: Context, cell: Cell, place: Place, what: str, unit: str | None) -> Size:
    """`unit` is what the column or row says; the cell's own comes first."""
    value, suffix = context.numbers.read(cell, place, what)
    if suffix and suffix not in UNITS:
        raise place.error(f"{what} must be a length, but is {quoted(cell)}")
    return Size(value, UNITS.get(suffix, unit), place)


def unit_named(cell: Cell | None) -> str | None:
    text = plain(cell_text(cell)).strip("()[]").removeprefix("in ")
    return UNITS.get(text) or AREA_UNITS.get(text)


def unit_of_column(table: Table, role: str) -> str | None:
    """What its header says, or else a title."""
    if unit := heading(table.header.get(table.columns.get(role, -1))).unit:
        return unit
    above = range(table.header_row - 1, table.header_row - 6, -1)
    titles = (cell for row in above for cell in table.sheet.rows.get(row, {}).values())
    words = (word for cell in titles for word in _UNIT_IN_TITLE.findall(plain(cell_text(cell))))
    return next(filter(None, map(unit_named, words)), None)


def read_area(context: Context, cell: Cell, place: Place, what: str, unit: str | None) -> Size:
    """As the side of a square, which converts like any other size."""
    value, suffix = context.numbers.read(cell, place, what)
    if suffix and suffix not in AREA_UNITS:
        raise place.error(f"{what} must be an area, but is {quoted(cell)}")
    return Size(math.sqrt(max(value, 0)), AREA_UNITS.get(suffix, unit), place)


def read_sides(
    context: Context, cell: Cell, place: Place, what: str, unit: str | None
) -> list[Size]:
    """The length and depth of a cell such as '6 x 4 x 2 m'. A unit at the end holds for all."""
    parts = sides(cell)
    unit = read_size(context, parts[-1], place, what, unit).unit
    sizes = [read_size(context, part, place, what, unit) for part in parts]
    named = sides_named(context.table.header.get(place.column))
    if len(named) == len(sizes):
        order = ("length", "width", "depth", "height")
        sizes = [sizes[at] for at in sorted(range(len(named)), key=lambda n: order.index(named[n]))]
    elif len(sizes) > 2:
        context.notices.add(context.table, "of three sizes, the last is taken for the height")
    return sizes[:2]


def shape_areas(context: Context, sizes: dict[tuple[int, str], float], unit: str) -> set[int]:
    """Add the sides that each area lacks to `sizes`. Returns the rows with a made-up shape."""
    squares = {row: side for (row, role), side in sizes.items() if role == "area"}
    shapeless = {row for row in squares if not {(row, "length"), (row, "depth")} & sizes.keys()}
    depth, advice = context.options.depth, ""
    if shapeless:
        if depth is None:  # one that makes the typical facility about square
            depth = float(f"{median(squares[row] for row in shapeless):.2g}")
            advice = "; you can choose another (--depth D)"
        text = f"each area gets the depth {format_number(depth)} {unit}, and may not rotate"
        context.notices.add(context.table, text + advice)
        sizes |= {(row, "depth"): depth for row in shapeless}
    elif depth is not None:
        context.notices.add(context.table, "a depth was chosen, but it is only for areas")
    for row, side in squares.items():
        given, lacking = ("length", "depth") if (row, "length") in sizes else ("depth", "length")
        sizes.setdefault((row, lacking), float(f"{side * side / sizes[row, given]:.11g}"))
    return shapeless


def shortest_side(facilities: Sequence[Facility]) -> float:
    return min((side for f in facilities for side in (f.length, f.depth) if side), default=0.0)


def convert(value: float, unit: str | None, target: str) -> float:
    if unit == target or unit not in MILLIMETRES or target not in MILLIMETRES:
        return value
    return float(f"{value * MILLIMETRES[unit] / MILLIMETRES[target]:.12g}")


def in_one_unit(context: Context, sizes: list[Size], given: str | None) -> tuple[list[float], str]:
    """The values and their unit. `given` is that of the project, and of sizes that state none."""
    stated = list(dict.fromkeys(size.unit for size in sizes if size.unit))
    bare_unit = given if given is not None else _unit_of_bare(sizes, stated)
    units = list(dict.fromkeys(size.unit or bare_unit for size in sizes)) or [bare_unit]
    target = given if given is not None else next(u for u in ("m", "ft", *units) if u in units)
    if units != [target]:
        first = next(size for size in sizes if (size.unit or bare_unit) != target)
        if target not in MILLIMETRES:
            raise first.place.error(f"a size in {first.unit} cannot be converted to '{target}'")
        bare = "" if all(size.unit for size in sizes) else f"; those with none are in {bare_unit}"
        others = " and ".join(unit for unit in units if unit != target)
        context.notices.add(first.place, f"sizes in {others} are converted to {target}{bare}")
    return [convert(size.value, size.unit or bare_unit, target) for size in sizes], target


def _unit_of_bare(sizes: list[Size], stated: list[str]) -> str:
    """Of the stated units and the metre, the one that makes bare numbers like the other sizes."""
    bare = [size for size in sizes if not size.unit]
    if not stated or not bare:
        return stated[0] if stated else "m"
    typical = median(size.value * MILLIMETRES[size.unit] for size in sizes if size.unit)
    typical_bare = median(size.value for size in bare)
    metric = ["m"] if {"mm", "cm"} & set(stated) else []
    fitting = [
        unit
        for unit in dict.fromkeys([*stated, *metric])
        if math.isfinite(typical) and typical / 10 < typical_bare * MILLIMETRES[unit] < typical * 10
    ]
    if len(fitting) != 1:
        raise bare[0].place.error(
            f"{format_number(bare[0].value)} has no unit, while other sizes are in "
            f"{' and '.join(stated)}; choose the unit of such sizes",
            " or ".join(f"--unit {unit}" for unit in dict.fromkeys([*stated, "m"])),
        )
    return fitting[0]
