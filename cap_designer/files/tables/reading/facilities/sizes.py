"""The length and depth of each facility, in one unit, however the table gives them."""

import math
from collections.abc import Mapping
from statistics import median
from typing import NamedTuple

from cap_designer.files.tables.headings import sides_named
from cap_designer.files.tables.notices import Series
from cap_designer.files.tables.numbers import is_dash, sides
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.lengths import Size, read_size, unit_named
from cap_designer.files.tables.sheet import Cell, Place, quoted
from cap_designer.files.tables.vocabulary import AREA_UNITS, MILLIMETRES
from cap_designer.text.figures import format_number
from cap_designer.text.words import with_unit

SIZE_ROLES = ("length", "depth", "area")


class Sizes(NamedTuple):
    by_cell: dict[tuple[int, str], float]  # by row and role
    unit: str
    shapeless: set[int]  # the rows that had only an area


def read_sizes(
    context: Context, names: Mapping[int, str], units: Mapping[str, str | None], given: str | None
) -> Sizes:
    """`names` are by row, and `units` by role. `given` is the unit of the project."""
    sizes = {
        (row, role): size
        for row, name in names.items()
        for role, size in _sizes_in_row(context, row, name, units).items()
    }
    values, unit = _in_one_unit(context, list(sizes.values()), given)
    by_cell = dict(zip(sizes, values, strict=True))
    return Sizes(by_cell, unit, _shape_areas(context, by_cell, unit))


def _sizes_in_row(
    context: Context, row: int, name: str, units: Mapping[str, str | None]
) -> dict[str, Size]:
    sizes = dict[str, Size]()
    for role in context.table.having(SIZE_ROLES):
        cell, place = context.cell(row, role), context.place(row, role)
        what = f"the {role} of {quoted(name)}"
        if role == "depth" and (cell is None or is_dash(cell)):
            if not context.verbatim and role not in sizes:
                context.notices.add(place, f"{what} is missing", Series.DEPTHS)
            continue
        cell, unit = context.required(row, role, what), units[role]
        if (stated := context.cell(row, "unit")) and not (unit := unit_named(stated)):
            raise context.place(row, "unit").error(f"{quoted(stated)} is not a unit of length")
        if role != "depth" and sides(cell):
            both = _read_sides(context, cell, place, what, unit)
            sizes |= zip(("length", "depth"), both, strict=True)
        else:
            read = _read_area if role == "area" else read_size
            sizes[role] = read(context, cell, place, what, unit)
        if min(size.value for size in sizes.values()) <= 0:
            raise place.error(f"{what} must be greater than 0, but is {quoted(cell)}")
    return sizes


def _read_area(context: Context, cell: Cell, place: Place, what: str, unit: str | None) -> Size:
    """As the side of a square, which converts like any other size."""
    value, suffix = context.numbers.read(cell, place, what)
    if suffix and suffix not in AREA_UNITS:
        raise place.error(f"{what} must be an area, but is {quoted(cell)}")
    return Size(math.sqrt(max(value, 0)), AREA_UNITS.get(suffix, unit), place)


def _read_sides(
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
        context.note("of three sizes, the last is taken for the height")
    return sizes[:2]


def _shape_areas(context: Context, sizes: dict[tuple[int, str], float], unit: str) -> set[int]:
    """Add the sides that each area lacks to `sizes`. Returns the rows with a made-up shape."""
    squares = {row: side for (row, role), side in sizes.items() if role == "area"}
    shapeless = {row for row in squares if not {(row, "length"), (row, "depth")} & sizes.keys()}
    depth, advice = context.options.depth, ""
    if shapeless:
        if depth is None:  # one that makes the typical facility about square
            depth = float(f"{median(squares[row] for row in shapeless):.2g}")
            advice = "; you can choose another (--depth D)"
        text = f"each area gets the depth {with_unit(depth, unit)}, and may not rotate"
        context.note(text + advice)
        sizes |= {(row, "depth"): depth for row in shapeless}
    elif depth is not None:
        context.note("a depth was chosen, but it is only for areas")
    for row, side in squares.items():
        given, lacking = ("length", "depth") if (row, "length") in sizes else ("depth", "length")
        sizes.setdefault((row, lacking), float(f"{side * side / sizes[row, given]:.11g}"))
    return shapeless


def _in_one_unit(context: Context, sizes: list[Size], given: str | None) -> tuple[list[float], str]:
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
    return [size.to(target, bare_unit) for size in sizes], target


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
