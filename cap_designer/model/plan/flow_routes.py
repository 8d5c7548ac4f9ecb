"""The flows as lines on the plan, each along a lane of its own."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from math import dist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.plane import Point
from cap_designer.model.plan.geometry import PlanGeometry
from cap_designer.model.problem.problem import Problem
from cap_designer.text.figures import format_number

# Flow lines need room even where the corridor has none: this share of the floor's depth.
LEAST_LANE_SHARE = 0.1
MOST_AMOUNTS = 5  # how many of the heaviest lines have their amount written on them


class Exchange(NamedTuple):
    """What travels between two places. No more comes `back` than goes `forth`."""

    source: str
    target: str
    forth: float
    back: float

    @property
    def amount(self) -> float:
        return self.forth + self.back

    @property
    def text(self) -> str:
        return " + ".join(format_number(one) for one in (self.forth, self.back) if one)


class Route(NamedTuple):
    """From the source's door to the target's."""

    exchange: Exchange
    points: tuple[Point, ...]

    @property
    def longest_leg(self) -> tuple[Point, Point]:
        return max(pairwise(self.points), key=lambda leg: dist(*leg))


class Traffic(NamedTuple):
    """The pairs of places that exchange anything, by their index, heaviest first."""

    names: tuple[str, ...]
    sources: NDArray[np.intp]
    targets: NDArray[np.intp]
    chart: NDArray[np.float64]

    def heaviest(self, limit: int | None = None, touching: Sequence[str] = ()) -> list[Exchange]:
        """Up to `limit` pairs, of those that hold every place named in `touching`."""
        sources, targets = self.sources, self.targets
        for name in touching:
            index = self.names.index(name)
            kept = (sources == index) | (targets == index)
            sources, targets = sources[kept], targets[kept]
        return [
            Exchange(self.names[a], self.names[b], self.chart.item(a, b), self.chart.item(b, a))
            for a, b in zip(sources[:limit].tolist(), targets[:limit].tolist(), strict=True)
        ]

    def among(self, places: Collection[str]) -> "Traffic":
        present = np.array([name in places for name in self.names], dtype=bool)
        if present.all():
            return self
        kept = present[self.sources] & present[self.targets]
        return self._replace(sources=self.sources[kept], targets=self.targets[kept])


def traffic(problem: Problem) -> Traffic:
    chart = problem.flows.chart()
    weights = np.triu(chart + chart.T, 1)
    firsts, seconds = np.nonzero(weights)
    order = np.argsort(-weights[firsts, seconds], kind="stable")
    firsts, seconds = firsts[order], seconds[order]
    onward = chart[firsts, seconds] >= chart[seconds, firsts]
    sources, targets = np.where(onward, firsts, seconds), np.where(onward, seconds, firsts)
    return Traffic(problem.flows.names, sources, targets, chart)


def lane_room(geometry: PlanGeometry) -> float:
    return max(geometry.aisle_width, LEAST_LANE_SHARE * geometry.floor.height)


def flow_routes(geometry: PlanGeometry, exchanges: Sequence[Exchange]) -> list[Route]:
    """In a corridor each has a lane of its own, which is quadratic in their number.

    Trips within a row keep to its side of the corridor, short ones inside long ones.
    """

    def ends(exchange: Exchange) -> tuple[Point, Point]:
        return geometry.doors[exchange.source], geometry.doors[exchange.target]

    if geometry.corridor is None:
        return [Route(exchange, ends(exchange)) for exchange in exchanges]

    def from_the_top(exchange: Exchange) -> tuple[int, float]:
        (x1, y1), (x2, y2) = ends(exchange)
        span = abs(x1 - x2)
        return (0, span) if y1 + y2 > 0 else (2, -span) if y1 + y2 < 0 else (1, -span)

    ordered = sorted(exchanges, key=from_the_top)
    doors = list(map(ends, ordered))
    spans = [(min(one[0], other[0]), max(one[0], other[0])) for one, other in doors]
    above, below = _stacked(spans), _stacked(spans[::-1])[::-1]
    half = lane_room(geometry) / 2
    routes = []
    for exchange, (one, other), over, under in zip(ordered, doors, above, below, strict=True):
        lane = half * (under - over) / (over + under + 2)
        routes.append(Route(exchange, (one, (one[0], lane), (other[0], lane), other)))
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
