"""The building that the facilities stand in, and how far its doors are from each other."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.plane import Box
from cap_designer.model.site.aisle import SIDES, Aisle, Row
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone

CORRIDOR = ""  # the name of the aisle of a site that has only one


class Door(NamedTuple):
    """Where trips start or end, and the aisle that serves it."""

    x: float
    y: float
    aisle: str


class RowDepths(NamedTuple):
    """From the corridor to the wall, where there is one."""

    top: float | None = None
    bottom: float | None = None


def corridor(width: float, one_sided: bool = False) -> Aisle:
    """Its middle line is y = 0. The walls bound it, if anything does."""
    return Aisle(CORRIDOR, (-math.inf, 0.0), (math.inf, 0.0), width, SIDES[: 2 - one_sided])


@dataclass(frozen=True)
class Site:
    aisles: tuple[Aisle, ...]
    walls: Box  # infinite where there is none
    zones: tuple[Zone, ...] = ()
    gates: tuple[Gate, ...] = ()

    @cached_property
    def aisle_numbers(self) -> dict[str, int]:
        return {aisle.name: number for number, aisle in enumerate(self.aisles)}

    def aisle(self, name: str) -> Aisle:
        return self.aisles[self.aisle_numbers[name]]

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """Those in which facilities may stand."""
        return tuple(Row(aisle, side) for aisle in self.aisles for side in aisle.sides)

    def door_of(self, gate: Gate) -> Door:
        return Door(gate.x, self.aisle(CORRIDOR).edge(gate.side) if gate.side else 0.0, CORRIDOR)

    def distances(
        self, doors: Sequence[Door | None], sources: NDArray[np.intp], targets: NDArray[np.intp]
    ) -> NDArray[np.float64]:
        """Between pairs of these doors, which are given by index; 0 where one is None."""
        points = np.array([door[:2] if door else (np.nan, np.nan) for door in doors]).reshape(-1, 2)
        along, across = (np.abs(axis[sources] - axis[targets]) for axis in points.T)
        return np.nan_to_num(along + across, posinf=np.inf)
