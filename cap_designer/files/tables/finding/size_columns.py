"""Which columns of a facility table are its length, its depth and its area."""

from collections.abc import Callable, Container

from cap_designer.files.tables.finding.header_row import HeaderRow
from cap_designer.files.tables.headings import SIZES
from cap_designer.files.tables.numbers import sides, typed
from cap_designer.files.tables.sheet import Cell, Cells
from cap_designer.files.tables.vocabulary import AREA_UNITS


def choose_sizes(
    best: dict[str, list[int]], header: HeaderRow, below: list[Cells], picked: Container[str]
) -> None:
    """Rewrites `best`, the columns by role. `picked` holds the roles that the planner has named."""

    def holding(test: Callable[[Cell | None], object], *roles: str) -> list[int]:
        columns = [c for role in roles for c in header.cells if header.heading(c).role == role]
        return [column for column in columns if any(test(row.get(column)) for row in below)]

    areas = holding(typed, "area")
    if worded := [column for column in best.get("area", ()) if column not in areas]:
        best.setdefault("name", worded)  # an area is also a part of the shop
    for role in (role for role in SIZES if areas and role in best):
        if not header.heading(best[role][0]).exact:  # such as 'Min width'
            del best[role]
    has_one_side = best.keys().isdisjoint(("length", "depth", "height"))
    if "length" not in best and "width" in best and not (areas and has_one_side):
        best["length"] = best.pop("width")
        best.setdefault("depth", best.get("height", []))  # as on a drawing
    best.setdefault("depth", best.get("width", []))
    in_length_unit = [c for c in holding(typed, "size") if header.heading(c).unit]
    in_area_unit = holding(_has_area_unit, "size")
    if "length" not in best and (both := holding(sides, "size", "area") or in_length_unit):
        best["length"] = both
    best["area"] = [c for c in best.get("area", ()) if c in areas] or areas or in_area_unit
    if "area" in picked and best["area"]:
        best["depth"] = []
        best["length"] = best.get("length", []) if "length" in picked else []
    elif "length" in best:
        best["area"] = []


def _has_area_unit(cell: Cell | None) -> bool:
    number = typed(cell)
    return getattr(cell, "unit", number and number.unit) in AREA_UNITS
