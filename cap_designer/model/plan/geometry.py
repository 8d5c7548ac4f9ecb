"""A layout as plain shapes. x runs from the rows' start; y is 0 on the corridor's axis, and up."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from cap_designer.model.base.plane import Box, Point, bounds
from cap_designer.model.layout.layout import Layout, Slot
from cap_designer.model.plan.hall import Hall, hall_of
from cap_designer.model.problem.problem import Problem
from cap_designer.text.figures import round_step

SLACK = 1e-6  # shapes that share less than this only touch
BARE_LENGTH = 20.0  # of a hall that nothing gives a size


class Footprint(NamedTuple):
    slot: Slot
    in_top_row: bool
    box: Box
    door: Point


class ZoneShape(NamedTuple):
    """A stretch of one row that is kept free. A zone across the hall has one in each row."""

    name: str
    in_top_row: bool
    box: Box
    rule: object


@dataclass(frozen=True)
class PlanGeometry:
    """`outline` is the layout's, and `floor` the hall's; with no `hall`, they are the same.

    Where depths are unknown, `stand_in` is drawn in their place, and only x is to scale.
    """

    footprints: tuple[Footprint, ...]
    outline: Box
    floor: Box
    corridor: Box
    stand_in: float | None
    hall: Hall | None

    @property
    def true_depths(self) -> bool:
        return self.stand_in is None

    @cached_property
    def by_name(self) -> dict[str, Footprint]:
        return {footprint.slot.name: footprint for footprint in self.footprints}

    def footprints_of(self, layout: Layout) -> tuple[Footprint, ...]:
        """Those of another layout, on this corridor."""
        return _footprints(layout, self.corridor.top, self.stand_in)

    @cached_property
    def gates(self) -> dict[str, Point]:
        across = {"top": self.corridor.top, "bottom": self.corridor.bottom, None: 0.0}
        return {g.name: (g.x, across[g.side]) for g in (self.hall.gates if self.hall else ())}

    @cached_property
    def doors(self) -> dict[str, Point]:
        """Where the flows of each placed facility and each gate end."""
        return {name: footprint.door for name, footprint in self.by_name.items()} | self.gates

    @cached_property
    def zones(self) -> list[ZoneShape]:
        floor, half = self.floor, self.corridor.top
        rows = (("top", half, floor.top), ("bottom", floor.bottom, -half))
        return [
            ZoneShape(zone.name, side == "top", Box(zone.start, low, zone.end, high), zone)
            for zone in (self.hall.zones if self.hall else ())
            for side, low, high in rows
            if zone.side in (None, side) and high > low
        ]

    @cached_property
    def walls(self) -> list[tuple[Point, Point]]:
        """Each runs clockwise round the floor."""
        if self.hall is None:
            return []
        lower_left, lower_right, upper_right, upper_left = self.floor.corners
        sides = (
            (lower_left, upper_left, 0.0),
            (upper_left, upper_right, self.hall.top_depth),
            (upper_right, lower_right, self.hall.length),
            (lower_right, lower_left, self.hall.bottom_depth),
        )
        return [(start, end) for start, end, size in sides if size is not None]

    def clearances(self, width: float) -> list[Box]:
        """The gaps of just this width between neighbours, as deep as the shallower of the two."""
        return [
            Box(a.box.right, max(a.box.bottom, b.box.bottom), b.box.left, min(a.box.top, b.box.top))
            for a, b in pairwise(self.footprints)
            if a.in_top_row == b.in_top_row
            and width
            and abs(b.box.left - a.box.right - width) < SLACK
        ]

    @cached_property
    def overlaps(self) -> list[Box]:
        """Where a facility stands on another, on a zone, or beyond a wall."""
        shared = [*self._collisions(), *self._beyond_walls()]
        return [box for box in shared if min(box.width, box.height) > SLACK]

    def _collisions(self) -> Iterator[Box]:
        boxes = sorted(footprint.box for footprint in self.footprints)
        for count, box in enumerate(boxes, 1):
            for later in range(count, len(boxes)):
                if boxes[later].left >= box.right:
                    break
                yield box.shared_with(boxes[later])
            near = (z.box for z in self.zones if z.box.left < box.right and z.box.right > box.left)
            yield from map(box.shared_with, near)

    def _beyond_walls(self) -> Iterator[Box]:
        floor = self.floor
        for _, _, box, _ in self.footprints if self.hall else ():
            if box.left < 0 or box.right > floor.right:
                yield box._replace(right=min(box.right, floor.left))
                yield box._replace(left=max(box.left, floor.right))
            if box.bottom < floor.bottom or box.top > floor.top:
                yield box._replace(top=min(box.top, floor.bottom))
                yield box._replace(bottom=max(box.bottom, floor.top))

    def site(self, problem: Problem) -> Box | None:
        """The limits that are no walls, with the layout centred in their depth.

        A side with no limit is the floor's.
        """
        depth = problem.max_depth if self.true_depths else None
        length = None if self.hall else problem.max_length
        if length is None and depth is None:
            return None
        _, bottom, _, top = self.outline
        spare = 0.0 if depth is None else depth - (top - bottom)
        below = 0.0 if self.hall and self.hall.bottom_depth == 0 else spare / 2
        return Box(0.0, bottom - below, length or self.floor.right, top + spare - below)


def plan_geometry(
    layout: Layout, problem: Problem | None = None, spare: bool = False
) -> PlanGeometry:
    """`spare` leaves room for any facility in both rows, where no wall is in the way."""
    hall = hall_of(problem) if problem else None
    if hall is None and (spare or not (layout.top and layout.bottom)):
        hall = Hall(problem.max_length if problem else None)
    half, stand_in = layout.corridor_width / 2, None
    if layout.depth is None and layout.slots:
        lengths = [slot.length for slot in layout.slots]
        walls = filter(None, (hall.top_depth, hall.bottom_depth) if hall else ())
        stand_in = min([max(median(lengths), sum(lengths) / 24), *walls])
        half = half or 0.4 * stand_in
    footprints = _footprints(layout, half, stand_in)
    floor = outline = bounds([Box(0.0, -half, layout.length, half), *(f.box for f in footprints)])
    if hall is not None:
        to_place = problem.facilities if problem and (spare or not layout.slots) else ()
        floor = _floor(hall, outline, half, [max(f.length, f.depth or 0.0) for f in to_place])
    corridor = Box(0.0, -half, floor.right, half)
    return PlanGeometry(footprints, outline, floor, corridor, stand_in, hall)


def _footprints(layout: Layout, half: float, stand_in: float | None) -> tuple[Footprint, ...]:
    footprints = []
    for in_top_row, row in ((True, layout.top), (False, layout.bottom)):
        for slot in row:
            back = half + (stand_in or slot.depth or 0.0)
            bottom, top = (half, back) if in_top_row else (-back, -half)
            door = (slot.x, half if in_top_row else -half)
            box = Box(slot.left, bottom, slot.right, top)
            footprints.append(Footprint(slot, in_top_row, box, door))
    return tuple(footprints)


def _floor(hall: Hall, outline: Box, half: float, sides: Sequence[float]) -> Box:
    """`sides` are the longer sides of the facilities that there must be room for."""
    longest = max(sides, default=0.0)
    ends = (*(zone.end for zone in hall.zones), *(gate.x for gate in hall.gates))
    length = max((outline.right, *ends))
    if sides:
        wanted = max(length + longest, 0.7 * sum(sides))
        step = round_step(wanted / 10)
        length = step * math.ceil(wanted / step)
    length = hall.length or length or BARE_LENGTH
    used = outline.top - half, -outline.bottom - half
    for_empty_row = max(used) or hall.top_depth or hall.bottom_depth or length / 5
    top, bottom = (
        max(depth, longest) or for_empty_row if wall is None else wall
        for wall, depth in zip((hall.top_depth, hall.bottom_depth), used, strict=True)
    )
    return Box(0.0, -half - bottom, length, half + top)
