"""An aisle, and the rows in which facilities stand along it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from cap_designer.model.base.plane import Box, Point

Side = Literal["top", "bottom"]
SIDES: tuple[Side, ...] = ("top", "bottom")


class Frame(NamedTuple):
    """How a side of an aisle lies in the plane."""

    axis: int  # along the aisle: 0 for x, 1 for y
    rightward: int  # along that axis, for someone on the aisle who looks at this side
    away: int  # from the aisle, along the other axis
    turn: int  # of a facility whose front is to the aisle

    def point(self, along: float, across: float) -> Point:
        return (across, along) if self.axis else (along, across)


FRAMES: dict[Side, Frame] = {"top": Frame(0, 1, 1, 0), "bottom": Frame(0, -1, -1, 180)}


@dataclass(frozen=True)
class Aisle:
    """Its middle line runs from `start` to `end`. Facilities stand on its `sides`."""

    name: str
    start: Point
    end: Point
    width: float
    sides: tuple[Side, ...] = SIDES

    @cached_property
    def line(self) -> Box:
        return Box.around(self.start, self.end)

    @cached_property
    def floor(self) -> Box:
        half = self.width / 2
        return self.line._replace(bottom=self.line.bottom - half, top=self.line.top + half)

    def side_of(self, point: Point) -> Side:
        return "top" if point[1] > self.line.top else "bottom"

    def edge(self, side: Side) -> float:
        """Across the aisle: where the row on this side begins."""
        return self.floor.top if side == "top" else self.floor.bottom


class Row(NamedTuple):
    aisle: Aisle
    side: Side
