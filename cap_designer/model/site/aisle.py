"""An aisle, and the rows in which facilities stand along it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_choice, check_name
from cap_designer.model.base.numbers import checked_point, not_negative
from cap_designer.model.base.plane import Box, Point
from cap_designer.text.words import point_text

Side = Literal["top", "bottom"]  # of the corridor
SIDES: tuple[Side, ...] = ("top", "bottom")
AisleSide = Literal["top", "bottom", "left", "right"]
_SIDES_BY_AXIS: tuple[tuple[AisleSide, ...], ...] = (SIDES, ("right", "left"))

CORRIDOR = ""  # the name of the aisle of a site that has only one


class Frame(NamedTuple):
    """How a side of an aisle lies in the plane."""

    axis: int  # along the aisle: 0 for x, 1 for y
    rightward: int  # along that axis, for someone on the aisle who looks at this side
    away: int  # from the aisle, along the other axis
    turn: int  # of a facility whose front is to the aisle

    def point(self, along: float, across: float) -> Point:
        return (across, along) if self.axis else (along, across)


FRAMES: dict[AisleSide, Frame] = {
    "top": Frame(0, 1, 1, 0),
    "left": Frame(1, 1, -1, 90),
    "bottom": Frame(0, -1, -1, 180),
    "right": Frame(1, -1, 1, 270),
}


@dataclass(frozen=True)
class Aisle:
    """Its middle line runs from `start` to `end`, along x or along y.

    Nothing stands on it or within its `margin`. Facilities stand on its `sides`; by default both.
    """

    name: str
    start: Point
    end: Point
    width: float
    margin: float = 0.0
    sides: tuple[AisleSide, ...] | None = None

    def __post_init__(self) -> None:
        check_name(self.name, "an aisle's")
        own = f"the aisle '{self.name}'"
        start, end = (checked_point(at, f"an end of {own}") for at in (self.start, self.end))
        runs = f"{own} runs from {point_text(start)} to {point_text(end)}"
        if start == end:
            raise InputError(f"{runs}, so it has no length; move one of its ends")
        if start[0] != end[0] and start[1] != end[1]:
            raise InputError(f"{runs}, which is slanting; give both ends the same x or the same y")
        vars(self).update(
            start=start,
            end=end,
            width=not_negative(self.width, f"the width of {own}"),
            margin=not_negative(self.margin, f"the margin of {own}"),
        )
        if self.sides is not None:
            for side in (sides := tuple(self.sides)):
                check_choice(side, self.both_sides, f"a side of {own}")
            given = tuple(side for side in self.both_sides if side in sides)
            vars(self).update(sides=None if given == self.both_sides else given)

    @cached_property
    def axis(self) -> int:
        """0 if it runs along x, and 1 if along y."""
        return int(self.start[1] != self.end[1])

    @property
    def both_sides(self) -> tuple[AisleSide, ...]:
        """First the one with the higher coordinates."""
        return _SIDES_BY_AXIS[self.axis]

    @property
    def open_sides(self) -> tuple[AisleSide, ...]:
        return self.both_sides if self.sides is None else self.sides

    @cached_property
    def line(self) -> Box:
        return Box.around(self.start, self.end)

    @cached_property
    def floor(self) -> Box:
        return self._widened(self.width / 2)

    @cached_property
    def kept_free(self) -> Box:
        return self._widened(self.width / 2 + self.margin)

    def point(self, along: float) -> Point:
        """On the middle line, or on its extension."""
        x, y = self.start
        return (x, along) if self.axis else (along, y)

    def side_of(self, point: Point) -> AisleSide:
        return self.both_sides[point[1 - self.axis] <= self.start[1 - self.axis]]

    def edge(self, side: AisleSide) -> float:
        """Across the aisle: where the row on this side begins."""
        return self.kept_free.span(1 - self.axis)[FRAMES[side].away > 0]

    def _widened(self, by: float) -> Box:
        (left, bottom, right, top), dx, dy = self.line, by * self.axis, by * (1 - self.axis)
        return Box(left - dx, bottom - dy, right + dx, top + dy)


class _Corridor(Aisle):
    def __post_init__(self) -> None:
        """It needs no name and no ends."""


def corridor(width: float, one_sided: bool = False) -> Aisle:
    """Its middle line is y = 0. The walls bound it, if anything does."""
    return _Corridor(
        CORRIDOR, (-math.inf, 0.0), (math.inf, 0.0), width, 0.0, SIDES[: 2 - one_sided]
    )


class Row(NamedTuple):
    aisle: Aisle
    side: AisleSide

    @property
    def frame(self) -> Frame:
        return FRAMES[self.side]

    @property
    def edge(self) -> float:
        return self.aisle.edge(self.side)

    def seen(self, box: Box) -> Box:
        """The box in this row's terms: x along the aisle, and y away from the row's edge."""
        frame = self.frame
        near, far = sorted(frame.away * (at - self.edge) for at in box.span(1 - frame.axis))
        start, end = box.span(frame.axis)
        return Box(start, near, end, far)

    def all_seen(self, boxes: NDArray[np.float64]) -> NDArray[np.float64]:
        """The same for many at once, with a box in each row of the array."""
        axis = self.frame.axis
        near, far = np.sort(self.frame.away * (boxes[:, 1 - axis :: 2] - self.edge)).T
        return np.column_stack((boxes[:, axis], near, boxes[:, axis + 2], far))
