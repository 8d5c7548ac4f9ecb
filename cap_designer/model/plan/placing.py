"""Finding a position by hand: snapping to what stands there, or to round numbers."""

import math
from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple

from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import Box
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plan.rows import Stretch, arranged, axis_of, shadow, stand_at
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.site import Site

Obstacle = tuple[Box, float]  # and the room to be left beside it


def grid_step(least: float) -> float:
    """The first of … 0.1, 0.5, 1, 5 … that is at least this long."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(count * power for count in (1, 5, 10) if count * power >= least)


class Snapping(NamedTuple):
    """A guide attracts from as far as `reach`. Elsewhere, positions are multiples of `grid`."""

    reach: float
    grid: float

    def apply(self, x: float, guides: Iterable[float] = (), half: float = 0.0) -> float:
        """For the start of something whose middle lies `half` further: either may meet the grid."""
        near = [guide for guide in guides if abs(guide - x) <= self.reach]
        on_grid = [round((x + shift) / self.grid) * self.grid - shift for shift in (0.0, half)]
        return tidy(min(near or on_grid, key=lambda offer: abs(offer - x)))


def inside(site: Site, start: float, length: float = 0.0, axis: int = 0) -> float:
    """The nearest start at which something of this length passes neither wall."""
    low, high = shadow(site.walls, axis)
    return tidy(max(low, min(start, high - length)))


def within_walls(site: Site, stand: Stand, start: float) -> Stand:
    """Slid along its row to this start, or as near to it as the walls allow."""
    start = inside(site, start, stand.length, axis_of(stand))
    return stand._replace(along=tidy(start + stand.length / 2))


def edges(problem: Problem, layout: Layout, axis: int = 0) -> list[float]:
    """Of the facilities and the zones, for a zone or a gate to line up with."""
    return [edge for box, _ in _obstacles(problem, layout.stands) for edge in shadow(box, axis)]


def snapped(problem: Problem, layout: Layout, wanted: Stand, snapping: Snapping) -> Stand:
    """Beside a neighbour or a zone, back where it belongs, or on the grid."""
    name, length = wanted.name, wanted.length
    others = _obstacles(problem, (stand for stand in layout.stands if stand.name != name))
    guides = [start for low, high in _taken(others, wanted) for start in (low - length, high)]
    homes = (at.get(name) for at in (layout.by_name, problem.fixed_stands, problem.today_stands))
    guides += [home.along - length / 2 for home in homes if home and home.aisle == wanted.aisle]
    return within_walls(problem.site, wanted, snapping.apply(wanted.start, guides, length / 2))


def table_rows(problem: Problem, count: int) -> list[int]:
    """Each facility's row, if the table is cut into so many rows of about the same length."""
    lengths = [facility.length for facility in problem.facilities]
    *starts, total = accumulate(lengths, initial=0.0)
    middles = (start + length / 2 for start, length in zip(starts, lengths, strict=True))
    return [math.ceil(count * middle / total) - 1 for middle in middles]


def with_the_rest(problem: Problem, layout: Layout) -> Arrangement:
    """Those not placed take the first free places, in the order of the table. No other moves."""
    site, stands = problem.site, [*problem.fixed_stands.values(), *layout.stands]
    placed, obstacles = {stand.name for stand in stands}, _obstacles(problem, stands)
    for facility, own in zip(problem.facilities, table_rows(problem, len(site.rows)), strict=True):
        if facility.name in placed:
            continue
        offers = []
        options = problem.row_options[facility.name] or [(site.rows[0].side, False)]  # type: ignore[list-item]
        for number, row in enumerate(site.rows):
            for rotated in (rotated for side, rotated in options if side == row.side):
                stand = stand_at(facility, row, 0.0, rotated)
                start = _first_gap(_taken(obstacles, stand), stand.length, problem.slack)
                stand = stand._replace(along=tidy(start + stand.length / 2))
                beyond = start + stand.length - shadow(site.walls, axis_of(row))[1] - problem.slack
                offers.append((max(0.0, beyond), rotated, number != own, number, stand))
        stands.append(min(offers)[-1])
        obstacles.append((stands[-1].footprint, problem.clearance))
    return arranged(stands)


def _first_gap(taken: list[Stretch], length: float, slack: float) -> float:
    start = 0.0
    for left, right in sorted(taken):
        if start + length <= left + slack:
            break
        start = max(start, right)
    return start


def _obstacles(problem: Problem, stands: Iterable[Stand]) -> list[Obstacle]:
    zones = ((zone.box, 0.0) for zone in problem.site.zones)
    return [*((stand.footprint, problem.clearance) for stand in stands), *zones]


def _taken(obstacles: Iterable[Obstacle], stand: Stand) -> list[Stretch]:
    """Where it would run into them if it slid along its row."""
    along = axis_of(stand)
    near, far = shadow(stand.footprint, 1 - along)
    taken = []
    for box, room in obstacles:
        low, high = shadow(box, 1 - along)
        if low < far and high > near:
            start, end = shadow(box, along)
            taken.append((start - room, end + room))
    return taken
