"""A machine or room."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_choice, check_name
from cap_designer.model.base.numbers import not_negative, positive
from cap_designer.model.plant.pose import Place
from cap_designer.model.plant.shape import Shape
from cap_designer.model.site.aisle import SIDES, Side

End = Literal["start", "finish"]
ENDS: tuple[End, ...] = get_args(End)


@dataclass(frozen=True)
class Facility:
    """A machine or room. Its `length` runs along the corridor, its `depth` away from it."""

    name: str
    length: float
    depth: float | None = None
    rotatable: bool = True
    side: Side | None = None
    end: End | None = None
    fixed: Place | None = None
    moving_cost: float | None = None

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
        if not isinstance(self.fixed, Place | None):
            raise InputError(f"'{self.name}' must be fixed at a Place, not at {self.fixed!r}")
        if self.fixed and self.fixed.rotated and self.depth is None:
            raise InputError(f"'{self.name}' is fixed in a rotated position, so it needs a depth")
        if self.moving_cost is not None:
            price = not_negative(self.moving_cost, f"the cost of moving '{self.name}'")
            object.__setattr__(self, "moving_cost", price)

    @property
    def can_rotate(self) -> bool:
        """Whether it may be rotated, and rotating changes anything."""
        return self.rotatable and not self.fixed and self.depth not in (None, self.length)

    @cached_property
    def shapes(self) -> tuple[Shape, ...]:
        """As seen from its aisle, by the quarters that its front is turned away from that."""
        shapes = [Shape(self.length, self.depth)]
        for _ in range(3):
            shapes.append(shapes[-1].turned())
        return tuple(shapes)

    def sides(self, rotated: bool) -> tuple[float, float | None]:
        """Its extent along its aisle and away from it."""
        return self.shapes[rotated][:2]
