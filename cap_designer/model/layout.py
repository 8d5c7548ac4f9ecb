"""A layout before it is measured, and after. `geometry.measure` turns one into the other."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from cap_designer.model.objectives import SECOND_OBJECTIVES, Objective
from cap_designer.model.place import SIDES, Place, Side

Row = tuple[tuple[str, bool], ...]

# Two places that differ by less are the same. For a facility shorter than 1 it is a share.
SAME_PLACE = 1e-6


@dataclass(frozen=True)
class Arrangement:
    """Who stands where, with no sizes: each row lists (name, rotated) from x = 0.

    `positions` holds middles by name. A facility without one follows its neighbour.
    """

    top: Row = ()
    bottom: Row = ()
    positions: Mapping[str, float] = field(default_factory=dict, hash=False)

    @classmethod
    def of(cls, places: Mapping[str, Place]) -> Arrangement:
        ordered = sorted(places.items(), key=lambda item: item[1].x)
        top, bottom = (
            tuple((name, place.rotated) for name, place in ordered if place.side == side)
            for side in SIDES
        )
        return cls(top, bottom, {name: place.x for name, place in ordered})

    def __iter__(self) -> Iterator[Row]:
        return iter((self.top, self.bottom))

    def __getitem__(self, row: int) -> Row:
        return (self.top, self.bottom)[row]

    def renamed(self, now: Callable[[str], str | None]) -> Arrangement:
        """With each facility under its new name. One whose new name is None leaves."""
        top, bottom = (
            tuple((new, rotated) for name, rotated in row if (new := now(name))) for row in self
        )
        positions = {new: x for name, x in self.positions.items() if (new := now(name))}
        return Arrangement(top, bottom, positions)


class Slot(NamedTuple):
    """A placed facility. `x` is its middle; `length` and `depth` are as it stands."""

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

    def covers_same_floor(self, other: Slot) -> bool:
        """Whether the two have the same edges, given that they are in one row."""
        shift = max(abs(self.left - other.left), abs(self.right - other.right))
        return shift <= SAME_PLACE * min(1.0, self.length)


@dataclass(frozen=True)
class Layout:
    """Two measured rows. `depth` and `area` are None where depths are unknown.

    `moved` names the facilities that stand elsewhere than in the today's layout of the problem
    that it was measured for, and `moving` is what moving them costs; None with no such layout.
    `unplaced` names the facilities that it lacks. Their flows are not in its cost.
    """

    cost: float
    length: float
    depth: float | None
    corridor_width: float
    top: tuple[Slot, ...]
    bottom: tuple[Slot, ...]
    moving: float | None = field(default=None, compare=False)
    moved: tuple[str, ...] = field(default=(), compare=False)
    unplaced: tuple[str, ...] = ()

    @property
    def area(self) -> float | None:
        return None if self.depth is None else self.length * self.depth

    @property
    def slots(self) -> tuple[Slot, ...]:
        return self.top + self.bottom

    @property
    def rows(self) -> dict[Side, tuple[Slot, ...]]:
        return {"top": self.top, "bottom": self.bottom}

    @cached_property
    def by_name(self) -> dict[str, Slot]:
        return {slot.name: slot for slot in self.slots}

    @cached_property
    def places(self) -> dict[str, Place]:
        rows = self.rows.items()
        return {slot.name: Place(side, slot.x, slot.rotated) for side, row in rows for slot in row}

    @property
    def floor_used(self) -> float | None:
        """The share of the area, from 0 to 1, on which facilities stand."""
        if not self.area:
            return None
        return sum(slot.length * (slot.depth or 0) for slot in self.slots) / self.area

    @property
    def arrangement(self) -> Arrangement:
        """The order of its rows alone."""
        return Arrangement(
            tuple((slot.name, slot.rotated) for slot in self.top),
            tuple((slot.name, slot.rotated) for slot in self.bottom),
        )

    @property
    def placement(self) -> Arrangement:
        """Its rows with their positions."""
        top, bottom = self.arrangement
        return Arrangement(top, bottom, {slot.name: slot.x for slot in self.slots})

    def size(self, objective: Objective) -> float:
        """The objective that is traded against cost; 0 where cost alone counts."""
        return SECOND_OBJECTIVES[objective].value(self)
