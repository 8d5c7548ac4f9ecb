"""A layout on its site, as the plain shapes that a plan and a drawing show."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from cap_designer.model.base.plane import Box, Point, bounds
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.rows import axis_of, rows_of
from cap_designer.model.plan.corridor import (
    Band,
    bands_of,
    hall_floor,
    has_hall,
    stand_in_depth,
)
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import FRAMES
from cap_designer.model.site.network import Door
from cap_designer.model.site.site import Site
from cap_designer.model.site.zone import Zone

SLACK = 1e-6  # shapes that share less than this only touch


class Footprint(NamedTuple):
    """A facility as it is drawn. Its `stand` has the true sizes."""

    name: str
    box: Box
    door: Point
    stand: Stand

    @property
    def depth(self) -> float:
        near, far = self.box.span(1 - axis_of(self.stand))
        return far - near

    @property
    def below_aisle(self) -> bool:
        return self.stand.side == "bottom"

    @property
    def infeed(self) -> Point:
        return self._as_drawn(self.stand.infeed[:2]) if self.stand.shape.infeed else self.door

    @property
    def outfeed(self) -> Point:
        return self._as_drawn(self.stand.outfeed[:2]) if self.stand.shape.outfeed else self.door

    @property
    def envelope(self) -> Box:
        """With the service space."""
        room = (
            far - near for far, near in zip(self.stand.envelope, self.stand.footprint, strict=True)
        )
        return Box(*(edge + more for edge, more in zip(self.box, room, strict=True)))

    def _as_drawn(self, point: Point) -> Point:
        x, y, _ = self.stand.door
        return self.box.nearest((point[0] - x + self.door[0], point[1] - y + self.door[1]))

    def inward(self, distance: float) -> Point:
        """From the middle of the side that faces its aisle."""
        frame = FRAMES[self.stand.side]
        near = self.box.span(1 - frame.axis)[frame.away < 0]
        return frame.point(self.box.centre[frame.axis], near + frame.away * distance)


class ZoneShape(NamedTuple):
    """A zone across the corridor has one on each side."""

    name: str
    box: Box
    zone: Zone


@dataclass(frozen=True)
class PlanGeometry:
    """`outline` is the layout's, and `floor` the hall's; unless `in_hall`, they are the same.

    `building` is the site with its aisles as they are drawn. Only a corridor has `bands`.
    Where depths are unknown, `stand_in` is drawn in their place, and only x is to scale.
    """

    building: Site
    footprints: tuple[Footprint, ...]
    outline: Box
    floor: Box
    in_hall: bool = True
    bands: tuple[Band, ...] = ()
    stand_in: float | None = None

    @property
    def corridor(self) -> Box | None:
        """None on a site of several aisles."""
        return self.bands[0].box if self.bands else None

    @property
    def true_depths(self) -> bool:
        return self.stand_in is None

    @property
    def walled(self) -> bool:
        """Whether walls bound its depth."""
        return math.isfinite(self.building.walls.height)

    @cached_property
    def aisle_width(self) -> float:
        return max(aisle.width for aisle in self.building.aisles)

    @cached_property
    def middle(self) -> float:
        """The y halfway across the aisles."""
        return bounds([aisle.line for aisle in self.building.aisles]).centre[1]

    @cached_property
    def by_name(self) -> dict[str, Footprint]:
        return {footprint.name: footprint for footprint in self.footprints}

    def footprints_of(self, layout: Layout) -> tuple[Footprint, ...]:
        """Those of another layout, on this site."""
        return _footprints(layout, self.building, self.stand_in)

    @cached_property
    def gates(self) -> dict[str, Point]:
        return {name: door[:2] for name, door in self.gate_doors.items()}

    @cached_property
    def doors(self) -> dict[str, Point]:
        """Where each placed facility and each gate meets its aisle."""
        return {name: footprint.door for name, footprint in self.by_name.items()} | self.gates

    @cached_property
    def gate_doors(self) -> dict[str, Door]:
        return {gate.name: self.building.door_of(gate) for gate in self.building.gates}

    def ends(self, source: str, target: str) -> tuple[Door, Door]:
        """Where a trip starts, and where it ends."""
        one, other = self.by_name.get(source), self.by_name.get(target)
        return (
            Door(*one.outfeed, one.stand.aisle) if one else self.gate_doors[source],
            Door(*other.infeed, other.stand.aisle) if other else self.gate_doors[target],
        )

    @cached_property
    def zones(self) -> list[ZoneShape]:
        parts = ((zone, box) for zone in self.building.zones for box in self.parts_of(zone))
        return [ZoneShape(zone.name, box, zone) for zone, box in parts if box.height > 0]

    def parts_of(self, zone: Zone) -> list[Box]:
        """A corridor's zone takes the whole depth of its rows, and leaves the corridor out."""
        if self.corridor is None:
            return [zone.box]
        rows = (box for side, box, _ in self.bands if side and zone.side in (None, side))
        return [zone.box._replace(bottom=row.bottom, top=row.top) for row in rows]

    @cached_property
    def walls(self) -> list[tuple[Point, Point]]:
        """Each runs clockwise round the floor."""
        (first, *others), (left, bottom, right, top) = self.floor.corners, self.building.walls
        sides = zip(
            pairwise([first, *others[::-1], first]), (left, top, right, bottom), strict=True
        )
        return [side for side, wall in sides if self.in_hall and math.isfinite(wall)]

    def clearances(self, width: float) -> list[Box]:
        """The gaps of just this width between neighbours, as deep as the shallower of the two."""
        found = []
        for one, other in pairwise(self.footprints if width else ()):
            gap = one.box.gaps(other.box)[axis_of(one.stand)]
            if one.stand.shares_row(other.stand) and abs(gap - width) < SLACK:
                found.append(Box.around(*one.box.shared_with(other.box).corners[::2]))
        return found

    @cached_property
    def overlaps(self) -> list[Box]:
        """Where a facility stands on another, on a zone, or beyond a wall."""
        shared = [*self._collisions(), *self._beyond_walls()]
        return [box for box in shared if min(box.width, box.height) > SLACK]

    def _collisions(self) -> Iterator[Box]:
        boxes = sorted(footprint.box for footprint in self.footprints)
        zones = np.reshape([zone.box for zone in self.zones], (-1, 4))
        for count, box in enumerate(boxes, 1):
            for later in range(count, len(boxes)):
                if boxes[later].left >= box.right:
                    break
                yield box.shared_with(boxes[later])
            near = np.flatnonzero(((zones[:, :2] < box[2:]) & (zones[:, 2:] > box[:2])).all(axis=1))
            yield from (box.shared_with(self.zones[number].box) for number in near)

    def _beyond_walls(self) -> Iterator[Box]:
        floor = self.floor
        for _, box, _, _ in self.footprints if self.in_hall else ():
            if box.left < floor.left or box.right > floor.right:
                yield box._replace(right=min(box.right, floor.left))
                yield box._replace(left=max(box.left, floor.right))
            if box.bottom < floor.bottom or box.top > floor.top:
                yield box._replace(top=min(box.top, floor.bottom))
                yield box._replace(bottom=max(box.bottom, floor.top))

    def site(self, problem: Problem) -> Box | None:
        """A corridor's limits that are no walls, with the layout centred in their depth.

        A side with no limit is the floor's.
        """
        depth = problem.max_depth if self.true_depths else None
        length = None if self.in_hall else problem.max_length
        if self.corridor is None or (length is None and depth is None):
            return None
        _, bottom, _, top = self.outline
        spare = 0.0 if depth is None else depth - (top - bottom)
        below = 0.0 if problem.one_sided else spare / 2
        return Box(0.0, bottom - below, length or self.floor.right, top + spare - below)


def plan_geometry(
    layout: Layout, problem: Problem | None = None, spare: bool = False
) -> PlanGeometry:
    """`spare` leaves room for any facility in every row, where no wall is in the way."""
    problem = problem or Problem(corridor_width=layout.corridor_width)
    site = problem.site
    if not site.is_corridor:
        return PlanGeometry(site, _footprints(layout, site, None), site.walls, site.walls)

    def corridor_up_to(end: float) -> Site:
        drawn = replace(site.aisles[0], start=(0.0, 0.0), end=(end, 0.0), width=2 * half)
        return replace(site, aisles=(drawn,))

    stand_in = stand_in_depth(problem, layout)
    half = layout.corridor_width / 2 or 0.4 * (stand_in or 0.0)
    footprints = _footprints(layout, corridor_up_to(layout.length), stand_in)
    taken = (f.envelope if any(f.stand.shape.service) else f.box for f in footprints)
    floor = outline = bounds([Box(0.0, -half, layout.length, half), *taken])
    in_hall = has_hall(problem) or spare or len(rows_of(layout)) < len(site.rows)
    if in_hall:
        floor = hall_floor(problem, outline, half, spare or not layout.stands)
    building, bands = corridor_up_to(floor.right), bands_of(problem, floor, half)
    return PlanGeometry(building, footprints, outline, floor, in_hall, bands, stand_in)


def _footprints(layout: Layout, building: Site, stand_in: float | None) -> tuple[Footprint, ...]:
    """Each keeps its distance from a corridor that is drawn wider or narrower than its own."""
    wider = building.aisles[0].width - layout.corridor_width
    footprints = []
    for stand in layout.stands:
        drawn = stand._replace(shape=stand.shape._replace(depth=stand_in)) if stand_in else stand
        if wider and building.is_corridor:
            drawn = drawn._replace(edge=stand.edge + FRAMES[stand.side].away * wider / 2)
        footprints.append(Footprint(stand.name, drawn.footprint, drawn.door[:2], stand))
    return tuple(footprints)
