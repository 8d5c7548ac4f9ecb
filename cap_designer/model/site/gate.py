"""A place that flows name like a facility, and that takes no room."""

from dataclasses import dataclass

from cap_designer.model.base.names import check_choice, check_name
from cap_designer.model.base.numbers import finite
from cap_designer.model.site.aisle import SIDES, Side


@dataclass(frozen=True)
class Gate:
    """It lies at `x` on its `side`'s edge of the corridor, or with none on the middle line.

    In a hall of aisles it lies at `x` and `y`, and `aisle` serves it; by default the nearest.
    """

    name: str
    x: float
    side: Side | None = None
    y: float | None = None
    aisle: str | None = None

    def __post_init__(self) -> None:
        check_name(self.name, "a gate's")
        object.__setattr__(self, "x", finite(self.x, f"the position of the gate '{self.name}'"))
        if self.y is not None:
            object.__setattr__(self, "y", finite(self.y, f"y of the gate '{self.name}'"))
        if self.side is not None:
            check_choice(self.side, SIDES, f"the side of the gate '{self.name}'")
