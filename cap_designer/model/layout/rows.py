"""Rows in the plane, whichever way their aisle runs."""

from collections.abc import Iterable
from itertools import groupby

from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.plant import Plant
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.plant.stand import Stand
from cap_designer.model.site.aisle import FRAMES, Row


def axis_of(one: Stand | Row) -> int:
    """That along which its aisle runs."""
    return FRAMES[one.side].axis


def rows_of(layout: Layout) -> list[list[Stand]]:
    """Those in which anything stands."""
    return [list(row) for _, row in groupby(layout.stands, lambda stand: (stand.aisle, stand.side))]


def most_in_a_row(layout: Layout) -> int:
    return max(map(len, rows_of(layout)), default=0)


def kept_place(plant: Plant, stand: Stand) -> Place | Pose:
    """In the form that a project keeps."""
    return _places(plant, [stand])[stand.name]


def arranged(plant: Plant, stands: Iterable[Stand]) -> Arrangement:
    """Of two stands of one facility, the later counts."""
    return Arrangement.of(_places(plant, stands))


def _places(plant: Plant, stands: Iterable[Stand]) -> dict[str, Place | Pose]:
    return Layout(0, 0, 0, plant.corridor_width, stands=tuple(stands)).places
