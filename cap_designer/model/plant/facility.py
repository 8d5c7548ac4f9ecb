"""A machine or room."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, get_args

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_choice, check_name
from cap_designer.model.base.numbers import checked_point, not_negative, positive
from cap_designer.model.base.plane import TOUCH, Point
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.plant.shape import NO_SERVICE, Service, Shape
from cap_designer.model.site.aisle import SIDES, Side
from cap_designer.text.figures import format_number
from cap_designer.text.words import point_text

End = Literal["start", "finish"]
ENDS: tuple[End, ...] = get_args(End)
DOORS = ("infeed", "outfeed")


@dataclass(frozen=True)
class Facility:
    """A machine or room. Its `length` runs along its front, and its `depth` away from that.

    Trips end at `infeed` and start at `outfeed`, which are measured from the front left corner.
    """

    name: str
    length: float
    depth: float | None = None
    rotatable: bool = True
    side: Side | None = None
    end: End | None = None
    fixed: Place | Pose | None = None
    moving_cost: float | None = None
    within: str | None = None  # a region
    service: Service = NO_SERVICE
    infeed: Point | None = None
    outfeed: Point | None = None
    arrives: str | None = None  # the first period in which it is there
    leaves: str | None = None  # the first in which it is gone

    def __post_init__(self) -> None:
        check_name(self.name, "a facility's")
        object.__setattr__(self, "length", positive(self.length, f"the length of '{self.name}'"))
        if self.depth is not None:
            object.__setattr__(self, "depth", positive(self.depth, f"the depth of '{self.name}'"))
        object.__setattr__(self, "rotatable", bool(self.rotatable))
        if self.side is not None:
            check_choice(self.side, SIDES, f"the side of '{self.name}'")
        if self.end is not None:
            check_choice(self.end, ENDS, f"the end of '{self.name}'")
        if not isinstance(self.fixed, Place | Pose | None):
            raise InputError(
                f"'{self.name}' must be fixed at a Place or a Pose, not at {self.fixed!r}"
            )
        if isinstance(self.fixed, Place) and self.fixed.rotated and self.depth is None:
            raise InputError(f"'{self.name}' is fixed in a rotated position, so it needs a depth")
        if self.moving_cost is not None:
            price = not_negative(self.moving_cost, f"the cost of moving '{self.name}'")
            object.__setattr__(self, "moving_cost", price)
        vars(self).update(service=self._checked_service())
        for door in DOORS:
            if (point := getattr(self, door)) is not None:
                object.__setattr__(self, door, self._checked_door(point, f"the {door}"))

    def _checked_service(self) -> Service:
        given: object = (
            self.service._asdict() if isinstance(self.service, Service) else self.service
        )
        if not isinstance(given, Mapping | None):
            raise InputError(f"the service space of '{self.name}' must be given by side")
        room = {}
        for side, value in (given or {}).items():
            check_choice(side, Service._fields, f"a side of the service space of '{self.name}'")
            room[side] = not_negative(value, f"the service space at the {side} of '{self.name}'")
        return Service(**room)

    def _checked_door(self, given: object, what: str) -> Point:
        along, away = point = checked_point(given, f"{what} of '{self.name}'")
        if not (0 <= along <= self.length + TOUCH and 0 <= away <= (self.depth or away) + TOUCH):
            size = " by ".join(format_number(side) for side in (self.length, self.depth) if side)
            raise InputError(
                f"{what} of '{self.name}' is at {point_text(point)}, outside its {size}; "
                "measure it from the front left corner, along the length and then the depth"
            )
        return point

    def changed(self, **changes: Any) -> "Facility":
        """Like `replace`, but the doors follow a change of size.

        One on the far edge or in the middle stays there. Any other keeps its measure, if it can.
        """
        doors = {door: getattr(self, door) for door in DOORS if door not in changes}
        changes.update(dict.fromkeys(doors))
        bare = replace(self, **changes)

        def follow(at: float, old: float | None, new: float | None) -> float:
            if old and new and min(abs(at - old), abs(at - old / 2)) <= TOUCH and old != new:
                return new * round(2 * at / old) / 2
            return min(at, new or at)

        sizes = (self.length, self.depth), (bare.length, bare.depth)
        moved: Any = {door: tuple(map(follow, at, *sizes)) for door, at in doors.items() if at}
        return replace(bare, **moved) if moved else bare

    @property
    def can_rotate(self) -> bool:
        """Whether it may be rotated, and rotating changes anything."""
        return self.rotatable and not self.fixed and self.depth not in (None, self.length)

    @cached_property
    def shapes(self) -> tuple[Shape, ...]:
        """As seen from its aisle, by the quarters that its front is turned away from that."""
        shapes = [Shape(self.length, self.depth, self.service, self.infeed, self.outfeed)]
        for _ in range(3):
            shapes.append(shapes[-1].turned())
        return tuple(shapes)

    @cached_property
    def turns(self) -> tuple[int, ...]:
        """The quarters by which it may be turned away from its aisle, without those alike."""
        shapes = self.shapes if self.rotatable else self.shapes[:1]
        return tuple(q for q, shape in enumerate(shapes) if not any(map(shape.is_like, shapes[:q])))

    def sides(self, rotated: int) -> tuple[float, float | None]:
        """Its extent along its aisle and away from it."""
        return self.shapes[rotated][:2]
