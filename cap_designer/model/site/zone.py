"""Floor on which nothing stands, and floor within which a facility must stand."""

import math
from dataclasses import dataclass
from functools import cached_property

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_choice, check_name
from cap_designer.model.base.numbers import checked_point, finite, not_negative
from cap_designer.model.base.plane import Box, Point
from cap_designer.model.site.aisle import SIDES, Side
from cap_designer.text.figures import format_number
from cap_designer.text.words import point_text


@dataclass(frozen=True)
class Zone:
    """Floor that is kept free: a pillar, a room, an exit.

    Beside one corridor it is a stretch from `start` to `end`; with no `side`, in both rows. In a
    hall of aisles it is a rectangle, which `Zone.between` makes from two corners.
    """

    name: str
    start: float
    end: float
    side: Side | None = None
    y_span: tuple[float, float] | None = None

    @classmethod
    def between(cls, name: str, corner: Point, opposite: Point) -> "Zone":
        box = _rectangle(corner, opposite, f"the zone '{name}'")
        return cls(name, box.left, box.right, None, box.span(1))

    def __post_init__(self) -> None:
        check_name(self.name, "a zone's")
        own, checked = f"the zone '{self.name}'", finite if self.y_span else not_negative
        for edge in ("start", "end"):
            object.__setattr__(self, edge, checked(getattr(self, edge), f"the {edge} of {own}"))
        if self.y_span is not None:
            object.__setattr__(self, "y_span", checked_point(self.y_span, f"the span of {own}"))
        for start, end in ((self.start, self.end), self.y_span or (0, 1)):
            if end <= start:
                raise InputError(
                    f"{own} must end after it starts, "
                    f"but runs from {format_number(start)} to {format_number(end)}"
                )
        if self.side is not None:
            check_choice(self.side, SIDES, f"the side of {own}")

    @property
    def box(self) -> Box:
        """A stretch reaches from the corridor's middle line to any wall."""
        bottom, top = self.y_span or (
            0.0 if self.side == "top" else -math.inf,
            0.0 if self.side == "bottom" else math.inf,
        )
        return Box(self.start, bottom, self.end, top)


@dataclass(frozen=True)
class Region:
    """A rectangle that facilities can be kept `within`: under a crane, on a foundation."""

    name: str
    start: Point
    end: Point

    def __post_init__(self) -> None:
        check_name(self.name, "a region's")
        box = _rectangle(self.start, self.end, f"the region '{self.name}'")
        vars(self).update(start=box[:2], end=box[2:])

    @cached_property
    def box(self) -> Box:
        return Box(*self.start, *self.end)


def _rectangle(corner: Point, opposite: Point, what: str) -> Box:
    box = Box.around(*(checked_point(at, f"a corner of {what}") for at in (corner, opposite)))
    if not (box.width and box.height):
        raise InputError(
            f"{what} has no area, from {point_text(corner)} to {point_text(opposite)}; "
            "give two opposite corners"
        )
    return box
