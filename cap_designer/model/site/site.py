"""The building that the facilities stand in, and how far its doors are from each other."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from itertools import permutations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.plane import TOUCH, Box, Point, walk
from cap_designer.model.site.aisle import CORRIDOR, Aisle, Row
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.network import Door, Network
from cap_designer.model.site.zone import Region, Zone

# Most edits leave the aisles alone, and finding the ways is the slow part of a large hall.
_network_of = lru_cache(maxsize=32)(Network)


class RowDepths(NamedTuple):
    """From the corridor to the wall, where there is one."""

    top: float | None = None
    bottom: float | None = None


class NearMiss(NamedTuple):
    """An aisle that stops just short of another's middle line, and how it would join it."""

    aisle: Aisle
    other: Aisle
    joined: Aisle


@dataclass(frozen=True)
class Site:
    aisles: tuple[Aisle, ...]
    walls: Box  # infinite where there is none
    zones: tuple[Zone, ...] = ()
    gates: tuple[Gate, ...] = ()
    regions: tuple[Region, ...] = ()

    @property
    def is_corridor(self) -> bool:
        return self.aisles[0].name == CORRIDOR

    @cached_property
    def aisle_numbers(self) -> dict[str, int]:
        return {aisle.name: number for number, aisle in enumerate(self.aisles)}

    def aisle(self, name: str) -> Aisle:
        return self.aisles[self.aisle_numbers[name]]

    def region(self, name: str) -> Region:
        return next(region for region in self.regions if region.name == name)

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """Those in which facilities may stand."""
        return tuple(Row(aisle, side) for aisle in self.aisles for side in aisle.open_sides)

    def nearest_row(self, point: Point) -> Row:
        """One in which facilities may stand, if there is any."""

        def remoteness(aisle: Aisle) -> tuple[bool, float]:
            closed = aisle.side_of(point) not in aisle.open_sides
            return closed, walk(point, aisle.floor.nearest(point))

        aisle = min(self.aisles, key=remoteness)
        return Row(aisle, aisle.side_of(point))

    def door_of(self, gate: Gate) -> Door:
        if gate.y is None:
            return Door(gate.x, self.aisles[0].edge(gate.side) if gate.side else 0.0, CORRIDOR)
        point = gate.x, gate.y
        return Door(*point, gate.aisle or min(self.aisles, key=partial(_way, point)).name)

    def network(self, least_width: float = 0.0) -> Network:
        """Of the aisles that are at least so wide. It has the only distance."""
        return _network_of(tuple(aisle for aisle in self.aisles if aisle.width >= least_width))

    def obstacles(self, row: Row) -> list[Box]:
        """The zones and the aisles that lie in this row's way, in its terms and along it."""
        seen = row.all_seen(self._kept_free)
        return sorted(map(Box._make, seen[seen[:, 3] > TOUCH].tolist()))

    @cached_property
    def _kept_free(self) -> NDArray[np.float64]:
        boxes = (*(zone.box for zone in self.zones), *(aisle.kept_free for aisle in self.aisles))
        return np.reshape([box for box in boxes if min(box.width, box.height) > TOUCH], (-1, 4))

    def near_misses(self) -> tuple[NearMiss, ...]:
        """An end that lies within the wider aisle's width of the other's middle line."""
        return _near_misses(self.aisles, 0.01 * min(self.walls.width, self.walls.height))


@lru_cache(maxsize=4)
def _near_misses(aisles: tuple[Aisle, ...], least_reach: float) -> tuple[NearMiss, ...]:
    found = []
    for aisle, other in permutations(aisles, 2):
        gaps = aisle.line.gaps(other.line)
        short, aside = gaps[aisle.axis], gaps[1 - aisle.axis]
        reach = max(aisle.width, other.width, least_reach)
        if TOUCH < short <= reach and aside <= (TOUCH if aisle.axis == other.axis else reach):
            end = min(("start", "end"), key=lambda end: _way(getattr(aisle, end), other))
            moved = list(getattr(aisle, end))
            moved[aisle.axis] = other.line.nearest(getattr(aisle, end))[aisle.axis]
            found.append(NearMiss(aisle, other, replace(aisle, **{end: moved})))  # type: ignore[arg-type]
    return tuple(found)


def _way(point: Point, aisle: Aisle) -> float:
    return walk(point, aisle.line.nearest(point))
