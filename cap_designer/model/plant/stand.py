"""A facility as it stands: its pose, and the floor and the doors that follow from it."""

from typing import NamedTuple

from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import TOUCH, Box, Point
from cap_designer.model.plant.pose import Pose
from cap_designer.model.plant.shape import UNKNOWN_DEPTH, Shape
from cap_designer.model.site.aisle import FRAMES, AisleSide
from cap_designer.model.site.network import Door

# Two places that differ by less are the same. For a facility shorter than 1 it is a share.
SAME_PLACE = 1e-6


class Stand(NamedTuple):
    name: str
    aisle: str
    side: AisleSide
    along: float  # its middle, along the aisle
    edge: float  # across the aisle: the side of its footprint that faces it
    quarters: int  # how far its front is turned away from the aisle, anticlockwise
    shape: Shape  # as seen from the aisle

    @property
    def rotated(self) -> bool:
        """Whether its length runs away from the aisle."""
        return self.quarters % 2 == 1

    @property
    def length(self) -> float:
        return self.shape.length

    @property
    def depth(self) -> float | None:
        return self.shape.depth

    @property
    def start(self) -> float:
        return self.along - self.shape.length / 2

    @property
    def end(self) -> float:
        return self.along + self.shape.length / 2

    @property
    def pose(self) -> Pose:
        frame = FRAMES[self.side]
        across = tidy(self.edge + frame.away * (self.depth or UNKNOWN_DEPTH) / 2)
        turn = (frame.turn + 90 * self.quarters) % 360
        return Pose(*frame.point(self.along, across), turn, self.aisle)

    @property
    def footprint(self) -> Box:
        return Box.around(self._point(0, 0), self._point(self.length, self.depth or UNKNOWN_DEPTH))

    @property
    def envelope(self) -> Box:
        """The footprint with the service space."""
        room, depth = self.shape.service, self.depth or UNKNOWN_DEPTH
        far = self._point(self.length + room.right, depth + room.back)
        return Box.around(self._point(-room.left, -room.front), far)

    @property
    def right(self) -> float:
        """The envelope's right edge, which is asked for too often to build the box."""
        frame, room = FRAMES[self.side], self.shape.service
        if not frame.axis:
            return self.end + (room.right if frame.rightward > 0 else room.left)
        back = (self.depth or UNKNOWN_DEPTH) + room.back
        return self.edge + (back if frame.away > 0 else room.front)

    @property
    def door(self) -> Door:
        """The middle of the side that faces the aisle."""
        return Door(*FRAMES[self.side].point(self.along, self.edge), self.aisle)

    @property
    def infeed(self) -> Door:
        return Door(*self._point(*at), self.aisle) if (at := self.shape.infeed) else self.door

    @property
    def outfeed(self) -> Door:
        return Door(*self._point(*at), self.aisle) if (at := self.shape.outfeed) else self.door

    def setback(self, row_edge: float) -> float:
        """How much farther it is from its aisle than its service space needs."""
        return FRAMES[self.side].away * (self.edge - row_edge) - self.shape.service.front

    def service_towards(self, other: "Stand") -> float:
        """On the side of another in its row."""
        rightward = (other.along - self.along) * FRAMES[self.side].rightward > 0
        return self.shape.service.right if rightward else self.shape.service.left

    def shares_row(self, other: "Stand") -> bool:
        return self.side == other.side and self.aisle == other.aisle

    def same_place(self, other: "Stand") -> bool:
        """Whether the two have the same aisle, footprint, service space and doors."""
        if self is other or not self.shares_row(other):
            return self is other
        shift = abs(self.along - other.along) + abs(self.length - other.length) / 2
        return (
            shift <= SAME_PLACE * min(1.0, self.length)
            and abs(self.edge - other.edge) <= TOUCH
            and (self.quarters == other.quarters or self.shape.is_like(other.shape))
        )

    def _point(self, rightward: float, away: float) -> Point:
        """Given from the left corner at the aisle, as seen from there."""
        frame = FRAMES[self.side]
        along = self.along + frame.rightward * (rightward - self.length / 2)
        return frame.point(along, self.edge + frame.away * away)
