"""The floor that a facility takes, with its service space and its doors, as seen from its front."""

from typing import NamedTuple

from cap_designer.model.base.plane import TOUCH, Point

UNKNOWN_DEPTH = 1.0  # stands in where a box in the plane is needed


class Service(NamedTuple):
    """The room that a facility needs on each side, as seen from its front."""

    front: float = 0.0
    back: float = 0.0
    left: float = 0.0
    right: float = 0.0


NO_SERVICE = Service()


class Shape(NamedTuple):
    """A door is measured from the front left corner. None is the middle of the aisle's side."""

    length: float
    depth: float | None
    service: Service = NO_SERVICE
    infeed: Point | None = None
    outfeed: Point | None = None

    @property
    def is_plain(self) -> bool:
        return not (any(self.service) or self.infeed or self.outfeed)

    @property
    def doors(self) -> tuple[Point, Point]:
        """The infeed and the outfeed."""
        usual = self.length / 2, 0.0
        return self.infeed or usual, self.outfeed or usual

    @property
    def reach(self) -> float:
        """From the front of its service space to the back of that."""
        return self.service.front + (self.depth or UNKNOWN_DEPTH) + self.service.back

    def turned(self) -> "Shape":
        """A quarter anticlockwise, and seen from where the front was. That needs a depth."""
        if self.depth is None:
            return self
        front, back, left, right = self.service
        infeed, outfeed = (at and (self.depth - at[1], at[0]) for at in (self.infeed, self.outfeed))
        return Shape(self.depth, self.length, Service(left, right, back, front), infeed, outfeed)

    def is_like(self, other: "Shape") -> bool:
        mine, theirs = (
            (shape.length, shape.depth or 0.0, *shape.service, *shape.doors[0], *shape.doors[1])
            for shape in (self, other)
        )
        limit = TOUCH * min(1.0, self.length)
        return all(abs(one - another) <= limit for one, another in zip(mine, theirs, strict=True))
