"""The floor that a facility takes, as seen from its front."""

from typing import NamedTuple

UNKNOWN_DEPTH = 1.0  # stands in where a box in the plane is needed


class Shape(NamedTuple):
    length: float
    depth: float | None

    def turned(self) -> "Shape":
        """A quarter anticlockwise, and seen from where the front was. That needs a depth."""
        return self if self.depth is None else Shape(self.depth, self.length)
