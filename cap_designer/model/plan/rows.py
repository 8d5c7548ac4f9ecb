"""Rows in the plane, whichever way their aisle runs."""

from collections.abc import Iterable
from itertools import groupby

from cap_designer.model.base.plane import Box, Point
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.pose import Place
from cap_designer.model.plant.stand import Stand
from cap_designer.model.site.aisle import FRAMES, Row
from cap_designer.model.site.site import Site

Stretch = tuple[float, float]


def shadow(box: Box, axis: int) -> Stretch:
    """What it covers of x for axis 0, and of y for 1."""
    return box[axis], box[axis + 2]


def axis_of(one: Stand | Row) -> int:
    """That along which its aisle runs."""
    return FRAMES[one.side].axis


def rows_of(layout: Layout) -> list[list[Stand]]:
    """Those in which anything stands."""
    return [list(row) for _, row in groupby(layout.stands, lambda stand: (stand.aisle, stand.side))]


def most_in_a_row(layout: Layout) -> int:
    return max(map(len, rows_of(layout)), default=0)


def nearest_row(site: Site, point: Point) -> Row:
    def remoteness(row: Row) -> tuple[float, bool]:
        gaps = row.aisle.floor.gaps(Box(*point, *point))
        return sum(max(gap, 0.0) for gap in gaps), row.side != row.aisle.side_of(point)

    return min(site.rows, key=remoteness)


def stand_at(facility: Facility, row: Row, along: float, quarters: int = 0) -> Stand:
    """As near to the aisle as it can be."""
    aisle, side = row
    shape = facility.shapes[quarters]
    return Stand(facility.name, aisle.name, side, along, aisle.edge(side), quarters, shape)


def kept_place(stand: Stand) -> Place:
    """In the form that a project keeps."""
    return Place.turned("top" if stand.side == "top" else "bottom", stand.along, stand.quarters)


def arranged(stands: Iterable[Stand]) -> Arrangement:
    """Of two stands of one facility, the later counts."""
    return Arrangement.of({stand.name: kept_place(stand) for stand in stands})
