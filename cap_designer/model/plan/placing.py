"""Finding a position by hand: snapping to what stands there, or to round numbers."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from cap_designer.model.base.numbers import tidy
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plan.hall import hall_of
from cap_designer.model.plan.hand_edits import table_order
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.pose import Place
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import SIDES, Side

Stretch = tuple[float, float]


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


def inside(problem: Problem, start: float, length: float = 0.0) -> float:
    """The nearest start at which something of this length passes neither end of the hall."""
    return tidy(max(0.0, min(start, (problem.max_length or math.inf) - length)))


def edges(problem: Problem, layout: Layout) -> list[float]:
    """Of the facilities and the zones, for a zone or a gate to line up with."""
    stretches = [(slot.left, slot.right) for slot in layout.slots] + _zones(problem, *SIDES)
    return [edge for stretch in stretches for edge in stretch]


def snapped_place(
    problem: Problem, layout: Layout, name: str, wanted: Place, snapping: Snapping
) -> Place:
    """Beside a neighbour or a zone, back where it belongs, or on the grid."""
    facility = problem.facility(name)
    length = facility.sides(wanted.rotated)[0]
    taken = _taken(problem, layout, wanted.side, name)
    guides = [start for left, right in taken for start in (left - length, right)]
    today = problem.today.positions.get(name) if problem.today else None
    homes = (place.x for place in (layout.places.get(name), facility.fixed) if place)
    guides += [x - length / 2 for x in (*homes, today) if x is not None]
    start = inside(problem, snapping.apply(wanted.x - length / 2, guides, length / 2), length)
    return Place(wanted.side, tidy(start + length / 2), wanted.rotated)


def fixed_places(problem: Problem) -> dict[str, Place]:
    return {facility.name: facility.fixed for facility in problem.facilities if facility.fixed}


def with_the_rest(problem: Problem, layout: Layout) -> Arrangement:
    """Those not placed take the first free places, in the order of the table. No other moves."""
    places = fixed_places(problem) | layout.places
    taken = {side: problem.blocked(side) + _taken(problem, layout, side) for side in SIDES}
    above, limit = dict(table_order(problem).top), problem.max_length or math.inf
    for facility in (one for one in problem.facilities if one.name not in places):
        offers = []
        for side, rotated in problem.row_options[facility.name] or [("top", False)]:
            length = facility.sides(rotated)[0]
            start = _first_gap(taken[side], length, problem.slack)
            other_row = (side == "top") != (facility.name in above)
            beyond = max(0.0, start + length - limit - problem.slack)
            offers.append((beyond, rotated, other_row, side, start, length))
        _, rotated, _, side, start, length = min(offers)
        places[facility.name] = Place(side, tidy(start + length / 2), rotated)
        taken[side].append((start - problem.clearance, start + length + problem.clearance))
    return Arrangement.of(places)


def _first_gap(taken: list[Stretch], length: float, slack: float) -> float:
    start = 0.0
    for left, right in sorted(taken):
        if start + length <= left + slack:
            break
        start = max(start, right)
    return start


def _taken(problem: Problem, layout: Layout, side: Side, but: str = "") -> list[Stretch]:
    """By the zones, and by the facilities with their clearance."""
    others, room = (slot for slot in layout.rows[side] if slot.name != but), problem.clearance
    return [(slot.left - room, slot.right + room) for slot in others] + _zones(problem, side)


def _zones(problem: Problem, *sides: Side) -> list[Stretch]:
    hall = hall_of(problem)
    zones = hall.zones if hall else ()
    return [(zone.start, zone.end) for zone in zones if zone.side in (None, *sides)]
