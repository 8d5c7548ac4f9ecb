"""Floor on which nothing stands: a pillar, an exit, a cross aisle."""

import math
from dataclasses import dataclass

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_choice, check_name
from cap_designer.model.base.numbers import not_negative
from cap_designer.model.base.plane import Box
from cap_designer.model.site.aisle import SIDES, Side
from cap_designer.text.figures import format_number


@dataclass(frozen=True)
class Zone:
    """A stretch from `start` to `end` that is kept free; with no `side`, in both rows."""

    name: str
    start: float
    end: float
    side: Side | None = None

    def __post_init__(self) -> None:
        check_name(self.name, "a zone's")
        for edge in ("start", "end"):
            value = not_negative(getattr(self, edge), f"the {edge} of the zone '{self.name}'")
            object.__setattr__(self, edge, value)
        if self.end <= self.start:
            raise InputError(
                f"the zone '{self.name}' must end after it starts, "
                f"but runs from {format_number(self.start)} to {format_number(self.end)}"
            )
        if self.side is not None:
            check_choice(self.side, SIDES, f"the side of the zone '{self.name}'")

    @property
    def box(self) -> Box:
        """It reaches from the corridor's middle line to any wall."""
        bottom = 0.0 if self.side == "top" else -math.inf
        return Box(self.start, bottom, self.end, 0.0 if self.side == "bottom" else math.inf)
