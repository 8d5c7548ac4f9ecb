"""The flows as lines on the plan, each along a lane of its own."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise
from math import dist
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.plane import Point
from cap_designer.model.plan.geometry import PlanGeometry
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import Aisle
from cap_designer.text.figures import trips_text

# Flow lines need room even where a corridor has none: this share of the floor's depth.
LEAST_LANE_SHARE = 0.1
MOST_AMOUNTS = 5  # how many of the heaviest lines have their amount written on them


class Exchange(NamedTuple):
    """What travels between two places. No more comes `back` than goes `forth`.

    It keeps to aisles that are at least `needs_width` wide.
    """

    source: str
    target: str
    forth: float
    back: float
    needs_width: float = 0.0

    @property
    def amount(self) -> float:
        return self.forth + self.back

    @property
    def text(self) -> str:
        return " + ".join(trips_text(one) for one in (self.forth, self.back) if one) or "0"


class Route(NamedTuple):
    """From the source's door to the target's."""

    exchange: Exchange
    points: tuple[Point, ...]

    @property
    def longest_leg(self) -> tuple[Point, Point]:
        return max(pairwise(self.points), key=lambda leg: dist(*leg))


class Exchanges(NamedTuple):
    """All of them, heaviest first. Their places are given by index."""

    names: tuple[str, ...]
    sources: NDArray[np.intp]
    targets: NDArray[np.intp]
    figures: NDArray[np.float64]  # a row of forth, back and the width needed for each

    def heaviest(self, limit: int | None = None, touching: Sequence[str] = ()) -> list[Exchange]:
        """Up to `limit`, of those that hold every place named in `touching`."""
        kept = np.ones(len(self.sources), bool)
        for index in map(self.names.index, touching):
            kept &= (self.sources == index) | (self.targets == index)
        return [
            Exchange(
                self.names[self.sources[n]], self.names[self.targets[n]], *self.figures[n].tolist()
            )
            for n in np.flatnonzero(kept)[:limit]
        ]

    def among(self, places: Collection[str]) -> "Exchanges":
        present = np.array([name in places for name in self.names], dtype=bool)
        if present.all():
            return self
        kept = present[self.sources] & present[self.targets]
        return Exchanges(self.names, self.sources[kept], self.targets[kept], self.figures[kept])


def exchanges_of(
    problem: Problem,
    means: str | None = None,
    period: str | None = None,
    product: str | None = None,
) -> Exchanges:
    """By default of every means and product, as the mean over the periods.

    Trips that take the same way share one exchange, whatever their means and direction. A product
    of which nothing is made still has its route, with amounts of 0.
    """
    trips, names = problem.trips, problem.flows.names
    by_means, counts = trips.by_means(period), 1.0
    if product is not None:
        chosen = [one for one in problem.products if one.name == product]
        if not (by_means := trips.split(trips.of_products(chosen).items(), period)):
            route = trips.of_products(replace(one, quantity=1.0) for one in chosen)
            by_means, counts = trips.split(route.items(), period), 0.0
    charts = defaultdict[float, Any](float, {0.0: np.zeros((len(names), len(names)))})
    for name, flows in by_means.items():
        if means in (None, name):
            needed = trips.means_named(name).needs_width
            barred = [aisle.width for aisle in problem.aisles if aisle.width < needed]
            charts[np.nextafter(max(barred), np.inf) if barred else 0.0] += flows.chart()
    one_door = np.ones(len(names), bool)
    one_door[: len(problem.names)] = [f.infeed == f.outfeed for f in problem.facilities]
    parts = []
    for width, chart in charts.items():
        np.fill_diagonal(chart, 0)
        back = chart.T * np.outer(one_door, one_door)
        sources, targets = np.nonzero((chart > back) | np.triu((chart == back) & (chart > 0)))
        figures = chart[sources, targets], back[sources, targets], np.full(len(sources), width)
        parts.append((sources, targets, np.column_stack(figures)))
    sources, targets, rows = map(np.concatenate, zip(*parts, strict=True))
    order = np.argsort(-rows[:, :2].sum(axis=1), kind="stable")
    return Exchanges(names, sources[order], targets[order], rows[order] * (counts, counts, 1))


def lane_room(geometry: PlanGeometry, aisle: Aisle | None = None) -> float:
    """The width that the lines in this aisle may take; by default in the widest."""
    width = geometry.aisle_width if aisle is None else aisle.width
    return max(width, (LEAST_LANE_SHARE if geometry.corridor else 0.01) * geometry.floor.height)


class _Leg(NamedTuple):
    """A straight part of a route. They sort from the high side of their aisle to the low one."""

    rank: tuple[int, float]
    span: tuple[float, float]
    route: int
    first: int  # of the route's points


def flow_routes(geometry: PlanGeometry, exchanges: Sequence[Exchange]) -> list[Route]:
    """Each has a lane of its own, which is quadratic in their number. One with no way has none.

    Trips that come from one side of an aisle and return to it keep to it, short inside long.
    """
    ways = [_way(geometry, exchange) for exchange in exchanges]
    lines: dict[tuple[int, float], list[_Leg]] = defaultdict(list)
    for number, way in enumerate(ways):
        for first in range(1, len(way) - 2):
            before, start, end, after = way[first - 1 : first + 3]
            axis = int(start[1] != end[1])
            at, (low, high) = start[1 - axis], sorted((start[axis], end[axis]))
            side = np.sign(before[1 - axis] - at) + np.sign(after[1 - axis] - at)
            rank = (0, high - low) if side > 0 else (2 if side else 1, low - high)
            lines[axis, at].append(_Leg(rank, (low, high), number, first))
    for (axis, at), legs in lines.items():
        along = (a for a in geometry.building.aisles if (a.axis, a.start[1 - axis]) == (axis, at))
        half = min((lane_room(geometry, aisle) for aisle in along), default=0.0) / 2
        spans = [leg.span for leg in sorted(legs)]
        above, below = _stacked(spans), _stacked(spans[::-1])[::-1]
        for leg, over, under in zip(sorted(legs), above, below, strict=True):
            lane, way = at + half * (under - over) / (over + under + 2), ways[leg.route]
            for corner in (leg.first, leg.first + 1):
                way[corner] = (lane, way[corner][1]) if axis else (way[corner][0], lane)
    return [Route(one, tuple(way)) for one, way in zip(exchanges, ways, strict=True) if way]


def _way(geometry: PlanGeometry, exchange: Exchange) -> list[Point]:
    """Square to the aisle at either door, and with a point between only where it turns."""
    site, doors = geometry.building, geometry.ends(exchange.source, exchange.target)
    if not (route := site.network(exchange.needs_width).route(*doors)):
        return []
    aisles = (site.aisle(door.aisle) for door in doors)
    first, last = (a.point(door[:2][a.axis]) for a, door in zip(aisles, doors, strict=True))
    turns = [first]
    for point in (*route[2:-2], last):
        if len(turns) > 1 and _in_line(*turns[-2:], point):
            turns.pop()
        if point != turns[-1]:
            turns.append(point)
    for end, next_to_it in ((0, 1), (-1, -2)):  # a door can lie on the line of a crossing aisle
        if len(turns) > 1 and _in_line(route[end], turns[end], turns[next_to_it]):
            turns[end] = route[end]
    return [route[0], *turns, route[-1]]


def _in_line(*points: Point) -> bool:
    return any(len(set(coordinates)) == 1 for coordinates in zip(*points, strict=True))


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
