"""Points and boxes. x runs to the right and y up, as in CAD."""

from collections.abc import Sequence
from typing import NamedTuple

Point = tuple[float, float]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, one: Point, other: Point) -> "Box":
        (left, right), (bottom, top) = map(sorted, zip(one, other, strict=True))
        return cls(left, bottom, right, top)

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> tuple[Point, ...]:
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def contains(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.bottom <= y <= self.top

    def gaps(self, other: "Box") -> Point:
        """The room between the two along x and along y; negative where their shadows overlap."""
        shared = self.shared_with(other)
        return -shared.width, -shared.height

    def overlaps(self, other: "Box", tolerance: float) -> bool:
        return max(self.gaps(other)) < -tolerance

    def shared_with(self, other: "Box") -> "Box":
        """It has a negative width or height if they do not meet."""
        return Box(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))


def bounds(boxes: Sequence[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))
