"""Points and boxes. x runs to the right and y up, as in CAD."""

from collections.abc import Sequence
from typing import NamedTuple

Point = tuple[float, float]

TOUCH = 1e-6  # shapes that are no farther apart touch, and those that share no more only touch


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, one: Point, other: Point) -> "Box":
        (x1, y1), (x2, y2) = one, other
        return cls(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))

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

    def holds(self, other: "Box", tolerance: float) -> bool:
        lower = min(other.left - self.left, other.bottom - self.bottom)
        return min(lower, self.right - other.right, self.top - other.top) >= -tolerance

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.bottom), self.top)

    def span(self, axis: int) -> tuple[float, float]:
        """From where to where it reaches along x, for axis 0, or along y."""
        return self[axis], self[axis + 2]

    def shared_with(self, other: "Box") -> "Box":
        """It has a negative width or height if they do not meet."""
        return Box(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))


def bounds(boxes: Sequence[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))


def walk(one: Point, other: Point) -> float:
    """The way between two points, along x and then along y."""
    return abs(one[0] - other[0]) + abs(one[1] - other[1])
