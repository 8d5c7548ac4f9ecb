"""A layout as plain shapes. x runs from the rows' start; y is 0 on the corridor's axis, and up."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.layout import Layout, Slot
from cap_designer.model.problem import Problem

Point = tuple[float, float]

# Flow lines need room even where the corridor has none: this share of the layout's depth.
LEAST_LANE_SHARE = 0.1


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Point, ...]:
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def contains(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.bottom <= y <= self.top


class Footprint(NamedTuple):
    slot: Slot
    in_top_row: bool
    box: Box
    door: Point


class Route(NamedTuple):
    """The traffic between two facilities, both ways added: door, lane, lane, door."""

    between: tuple[str, str]
    amount: float
    points: tuple[Point, Point, Point, Point]


@dataclass(frozen=True)
class PlanGeometry:
    """Where depths are unknown, `true_depths` is false and only x is to scale."""

    footprints: tuple[Footprint, ...]
    outline: Box
    corridor: Box
    true_depths: bool

    @cached_property
    def by_name(self) -> dict[str, Footprint]:
        return {footprint.slot.name: footprint for footprint in self.footprints}

    def name_at(self, x: float, y: float) -> str | None:
        return next((f.slot.name for f in self.footprints if f.box.contains(x, y)), None)

    def clearances(self) -> list[Box]:
        """The gaps between neighbours, as deep as the shallower of the two."""
        return [
            Box(a.box.right, max(a.box.bottom, b.box.bottom), b.box.left, min(a.box.top, b.box.top))
            for a, b in pairwise(self.footprints)
            if a.in_top_row == b.in_top_row and b.box.left - a.box.right > 1e-9 * b.box.left
        ]

    def site(self, problem: Problem) -> Box | None:
        """The site, with the layout centred in its depth. A side with no limit is the layout's."""
        depth = problem.max_depth if self.true_depths else None
        if problem.max_length is None and depth is None:
            return None
        _, bottom, right, top = self.outline
        spare = 0.0 if depth is None else (depth - (top - bottom)) / 2
        return Box(0.0, bottom - spare, problem.max_length or right, top + spare)


def plan_geometry(layout: Layout) -> PlanGeometry:
    half, stand_in = layout.corridor_width / 2, None
    if layout.depth is None:
        lengths = [slot.length for slot in layout.slots] or [1.0]
        stand_in = max(median(lengths), sum(lengths) / 24)
        half = half or 0.4 * stand_in
    footprints = []
    for in_top_row, row in ((True, layout.top), (False, layout.bottom)):
        for slot in row:
            back = half + (stand_in or slot.depth or 0.0)
            bottom, top = (half, back) if in_top_row else (-back, -half)
            door = (slot.x, half if in_top_row else -half)
            box = Box(slot.left, bottom, slot.right, top)
            footprints.append(Footprint(slot, in_top_row, box, door))
    bottom = min([-half, *(footprint.box.bottom for footprint in footprints)])
    top = max([half, *(footprint.box.top for footprint in footprints)])
    return PlanGeometry(
        footprints=tuple(footprints),
        outline=Box(0.0, bottom, layout.length, top),
        corridor=Box(0.0, -half, layout.length, half),
        true_depths=stand_in is None,
    )


class Traffic(NamedTuple):
    """The pairs of facilities that exchange anything, by their index, heaviest first."""

    names: tuple[str, ...]
    firsts: NDArray[np.intp]
    seconds: NDArray[np.intp]
    amounts: NDArray[np.float64]

    def heaviest(
        self, limit: int | None = None, touching: Sequence[str] = ()
    ) -> list[tuple[str, str, float]]:
        """Up to `limit` pairs, of those that hold every facility named in `touching`."""
        firsts, seconds, amounts = self.firsts, self.seconds, self.amounts
        for name in touching:
            index = self.names.index(name)
            kept = (firsts == index) | (seconds == index)
            firsts, seconds, amounts = firsts[kept], seconds[kept], amounts[kept]
        columns = (column[:limit].tolist() for column in (firsts, seconds, amounts))
        return [(self.names[a], self.names[b], sum_) for a, b, sum_ in zip(*columns, strict=True)]


def traffic(problem: Problem) -> Traffic:
    count = len(problem.facilities)
    weights = np.triu(problem.flows.pair_weights()[:count, :count])
    firsts, seconds = np.nonzero(weights)
    amounts = weights[firsts, seconds]
    order = np.argsort(-amounts, kind="stable")
    return Traffic(problem.names, firsts[order], seconds[order], amounts[order])


def flow_routes(geometry: PlanGeometry, pairs: Sequence[tuple[str, str, float]]) -> list[Route]:
    """Lead each pair (see `Traffic.heaviest`) along a lane of its own. Quadratic in their number.

    Trips within a row keep to its side of the corridor, short ones inside long ones.
    """
    places = geometry.by_name

    def from_the_top(pair: tuple[str, str, float]) -> tuple[int, float]:
        one, other = places[pair[0]], places[pair[1]]
        span = abs(one.door[0] - other.door[0])
        if one.in_top_row != other.in_top_row:
            return 1, -span
        return (0, span) if one.in_top_row else (2, -span)

    ordered = sorted(pairs, key=from_the_top)
    doors = [(places[first].door, places[second].door) for first, second, _ in ordered]
    spans = [(min(one[0], other[0]), max(one[0], other[0])) for one, other in doors]
    above, below = _stacked(spans), _stacked(spans[::-1])[::-1]
    half = max(
        geometry.corridor.top,
        LEAST_LANE_SHARE * (geometry.outline.top - geometry.outline.bottom) / 2,
    )
    routes = []
    for (first, second, amount), (one, other), over, under in zip(
        ordered, doors, above, below, strict=True
    ):
        lane = half * (under - over) / (over + under + 2)
        points = (one, (one[0], lane), (other[0], lane), other)
        routes.append(Route((first, second), amount, points))
    return routes


def _stacked(spans: Sequence[tuple[float, float]]) -> list[int]:
    """How many lanes lie before each span, if each is laid upon the earlier ones it overlaps."""
    place = {x: index for index, x in enumerate(sorted({x for span in spans for x in span}))}
    heights = [0] * len(place)
    levels = []
    for left, right in spans:
        start, stop = place[left], place[right]
        level = max(heights[start:stop], default=0)
        heights[start:stop] = [level + 1] * (stop - start)
        levels.append(level)
    return levels
