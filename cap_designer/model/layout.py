"""The geometry and the objectives of a layout. Every kernel is tested against `measure`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.errors import InputError
from cap_designer.model.problem import Objective, Problem

Row = tuple[tuple[str, bool], ...]


class Arrangement(NamedTuple):
    """Who stands where, with no sizes: each row lists (name, rotated) from x = 0."""

    top: Row
    bottom: Row


class Slot(NamedTuple):
    """A placed facility. `x` is its door; `length` and `depth` are as it stands, after turning."""

    name: str
    rotated: bool
    x: float
    length: float
    depth: float | None

    @property
    def left(self) -> float:
        return self.x - self.length / 2

    @property
    def right(self) -> float:
        return self.x + self.length / 2


@dataclass(frozen=True)
class Layout:
    """Two measured rows. `depth` and `area` are None where depths are unknown."""

    cost: float
    length: float
    depth: float | None
    corridor_width: float
    top: tuple[Slot, ...]
    bottom: tuple[Slot, ...]

    @property
    def area(self) -> float | None:
        return None if self.depth is None else self.length * self.depth

    @property
    def slots(self) -> tuple[Slot, ...]:
        return self.top + self.bottom

    @property
    def floor_used(self) -> float | None:
        """The share of the area, from 0 to 1, on which facilities stand."""
        if not self.area:
            return None
        return sum(slot.length * (slot.depth or 0) for slot in self.slots) / self.area

    @property
    def arrangement(self) -> Arrangement:
        return Arrangement(
            tuple((slot.name, slot.rotated) for slot in self.top),
            tuple((slot.name, slot.rotated) for slot in self.bottom),
        )

    def size(self, objective: Objective) -> float:
        """The objective that is traded against cost; 0 where cost alone counts."""
        return {"area": self.area or 0.0, "length": self.length, "cost": 0.0}[objective]


def measure(problem: Problem, arrangement: Arrangement) -> Layout:
    """Place both rows from x = 0 and work out cost, length and depth. Rules are not checked."""
    if sorted(name for row in arrangement for name, _ in row) != sorted(problem.names):
        raise InputError("a layout must hold each facility of the problem exactly once")
    top, bottom = (_place(problem, row) for row in arrangement)
    depth = None
    if problem.has_depths:
        deepest = (max((slot.depth or 0.0 for slot in row), default=0.0) for row in (top, bottom))
        depth = sum(deepest) + problem.corridor_width
    return Layout(
        cost=float(np.sum(problem.flows.amounts * flow_distances(problem, top, bottom))),
        length=max((row[-1].right for row in (top, bottom) if row), default=0.0),
        depth=depth,
        corridor_width=problem.corridor_width,
        top=top,
        bottom=bottom,
    )


def flow_distances(
    problem: Problem, top: Iterable[Slot], bottom: Iterable[Slot]
) -> NDArray[np.float64]:
    """The way from door to door of each flow, in the order of `problem.flows`."""
    door = np.zeros(len(problem.facilities))
    across = np.zeros(len(problem.facilities))
    for row, offset in ((top, 0.0), (bottom, problem.corridor_width)):
        for slot in row:
            door[problem.index[slot.name]] = slot.x
            across[problem.index[slot.name]] = offset
    sources, targets = problem.flows.sources, problem.flows.targets
    return np.abs(door[sources] - door[targets]) + np.abs(across[sources] - across[targets])


def _place(problem: Problem, row: Row) -> tuple[Slot, ...]:
    slots = []
    edge = 0.0
    for name, rotated in row:
        length, depth = problem.facilities[problem.index[name]].sides(rotated)
        slots.append(Slot(name, rotated, edge + length / 2, length, depth))
        edge += length + problem.clearance
    return tuple(slots)


def refit(problem: Problem, arrangement: Arrangement) -> Arrangement:
    """Carry an arrangement over to an edited problem.

    Deleted facilities leave, new ones join the end of the shorter row, and a facility with no
    depth is turned back. With two facilities or more, neither row is left empty.
    """
    known = {facility.name: facility for facility in problem.facilities}
    rows = [
        [(name, turned and known[name].depth is not None) for name, turned in row if name in known]
        for row in arrangement
    ]
    lengths = [sum(known[name].sides(turned)[0] for name, turned in row) for row in rows]
    placed = {name for row in rows for name, _ in row}
    for facility in problem.facilities:
        if facility.name not in placed:
            shorter = lengths.index(min(lengths))
            rows[shorter].append((facility.name, False))
            lengths[shorter] += facility.length
    for row, other in (rows, rows[::-1]):
        if not row and len(other) > 1:
            row.append(other.pop())
    return Arrangement(tuple(rows[0]), tuple(rows[1]))
