"""Finding a position by hand: snapping to what stands there, or to round numbers."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import TOUCH, Box, Point, walk
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.rows import axis_of
from cap_designer.model.plant.pose import Pose
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.free_places import Neighbour, taken_along
from cap_designer.model.problem.frontage import Stretch
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import FRAMES, Row
from cap_designer.model.site.site import Site
from cap_designer.model.underlay.snapping import lines_near
from cap_designer.model.underlay.underlay import Underlay

# Between aisles there is much to run into, so a facility is pushed off it from this many reaches.
PUSH = 2.5


def grid_step(least: float) -> float:
    """The first of … 0.1, 0.5, 1, 5 … that is at least this long."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(count * power for count in (1, 5, 10) if count * power >= least)


class Snapping(NamedTuple):
    """A guide attracts from as far as `reach`. Elsewhere, positions are multiples of `grid`."""

    reach: float
    grid: float
    underlay: Underlay | None = None

    def drawn(self, box: Box, axis: int, more: float = 0.0) -> list[float]:
        """Where along this axis the underlay's lines are, as far as they pass near the box."""
        return lines_near(self.underlay, box, self.reach + more)[axis] if self.underlay else []

    def apply(self, x: float, guides: Iterable[float] = (), half: float = 0.0) -> float:
        """For the start of something whose middle lies `half` further: either may meet the grid."""
        near = [guide for guide in guides if abs(guide - x) <= self.reach]
        on_grid = [round((x + shift) / self.grid) * self.grid - shift for shift in (0.0, half)]
        return tidy(min(near or on_grid, key=lambda offer: abs(offer - x)))


def inside(site: Site, start: float, length: float = 0.0, axis: int = 0) -> float:
    """The nearest start at which something of this length passes neither wall."""
    low, high = site.walls.span(axis)
    return tidy(max(low, min(start, high - length)))


def within_walls(site: Site, stand: Stand, start: float) -> Stand:
    """Slid along its row to this start, or as near to it as the walls and its aisle allow."""
    axis = axis_of(stand)
    (first, last), (low, high) = site.aisle(stand.aisle).line.span(axis), stand.envelope.span(axis)
    start = max(first, min(start + stand.length / 2, last)) - stand.length / 2
    service = stand.start - low
    start = inside(site, start - service, high - low, axis) + service
    return stand._replace(along=tidy(start + stand.length / 2))


def edges(problem: Problem, layout: Layout) -> list[float]:
    """Of the facilities and the zones, for a corridor's zone or gate to line up with."""
    boxes = (*(stand.footprint for stand in layout.stands), *(z.box for z in problem.keep_free))
    return [edge for box in boxes for edge in box.span(0)]


def row_at(site: Site, point: Point) -> Row:
    """The row that a facility joins when it is held here. Only an open side takes one."""

    def remoteness(row: Row) -> tuple[float, bool]:
        away = walk(point, row.aisle.floor.nearest(point))
        across = row.side != row.aisle.side_of(point)
        return away * (1 + across), across

    return min(site.rows, key=remoteness, default=site.nearest_row(point))


def set_back(stand: Stand, by: float) -> Stand:
    """So much farther from its aisle."""
    return stand._replace(edge=tidy(stand.edge + FRAMES[stand.side].away * by)) if by else stand


def setback_of(problem: Problem, stand: Stand) -> float:
    setback = stand.setback(problem.row_of(stand).edge)
    return setback if setback > TOUCH else 0.0


def stand_in_hall(
    problem: Problem,
    name: str,
    middle: Point,
    turn: int | None = None,
    aisle: str | None = None,
    quarters: int = 0,
) -> Stand:
    """With no `aisle` the nearest serves it. With no `turn`, `quarters` count from facing that."""
    site = problem.site
    served = site.aisle(aisle) if aisle else row_at(site, middle).aisle
    facing = (FRAMES[served.side_of(middle)].turn + 90 * quarters) % 360
    return problem.stand(name, Pose(*middle, facing if turn is None else turn, served.name))


def snapped(
    problem: Problem,
    layout: Layout,
    wanted: Stand,
    snapping: Snapping,
    middle: Point | None = None,
    may_stand_back: bool = False,
) -> Stand:
    """Beside a neighbour or a zone, back where it belongs, or on the grid.

    `wanted` is at its aisle's edge. `middle` is where it is held, which may be farther back.
    """
    name, length = wanted.name, wanted.length
    places = (at.get(name) for at in (problem.fixed_stands, problem.today_stands, layout.by_name))
    homes = [home for home in places if home and home.aisle == wanted.aisle]
    if middle and may_stand_back:
        wanted = _stood_back(problem.site, wanted, middle, snapping, homes)
    elif middle:
        for home in (h for h in homes if h.quarters == wanted.quarters and h.edge != wanted.edge):
            if math.dist(middle, home.footprint.centre) <= PUSH * snapping.reach:
                return home
    others = [Neighbour.of(stand) for stand in layout.stands if stand.name != name]
    taken = taken_along(problem, others, wanted)
    guides = [start for low, high in taken for start in (low - length, high)]
    free = [at for at in guides if not _runs_into(taken, at, length)] if problem.aisles else []
    if free and _runs_into(taken, wanted.start, length):
        start = min(free, key=lambda at: abs(at - wanted.start))
        if abs(start - wanted.start) <= PUSH * snapping.reach:
            return within_walls(problem.site, wanted, start)
    guides += [home.along - length / 2 for home in homes]
    drawn = snapping.drawn(wanted.footprint, axis_of(wanted))
    guides += [*drawn, *(line - length for line in drawn)]
    return within_walls(problem.site, wanted, snapping.apply(wanted.start, guides, length / 2))


def _stood_back(
    site: Site, stand: Stand, middle: Point, snapping: Snapping, homes: list[Stand]
) -> Stand:
    """The aisle's edge holds on to it until it is pulled well away."""
    across, away = 1 - axis_of(stand), FRAMES[stand.side].away
    low, high = stand.footprint.span(across)
    depth, held = high - low, middle[across] - (high - low) / 2
    stood = [home.footprint[across] for home in homes if home.side == stand.side]
    kept = [start for start in stood if abs(start - held) <= min(snapping.reach, abs(held - low))]
    if not kept and away * (held - low) <= (
        snapping.reach and max(PUSH * snapping.reach, depth / 2)
    ):
        return stand
    back = away * (inside(site, snapping.apply(held, kept, depth / 2), depth, across) - low)
    return set_back(stand, back) if back > TOUCH else stand


def _runs_into(taken: list[Stretch], start: float, length: float) -> bool:
    return any(low < start + length - TOUCH and high > start + TOUCH for low, high in taken)
