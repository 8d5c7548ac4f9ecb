"""Where a facility stands and how it is turned: in the plane, or in a row of the corridor."""

from dataclasses import dataclass

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_choice
from cap_designer.model.base.numbers import finite
from cap_designer.model.site.aisle import SIDES, Side
from cap_designer.model.site.site import CORRIDOR

TURNS = (0, 90, 180, 270)


@dataclass(frozen=True)
class Pose:
    """`x` and `y` are the middle of the footprint, and `aisle` names the one that serves it.

    `turn` is anticlockwise, in degrees. At 0 the length runs along x and the front looks down.
    """

    x: float
    y: float
    turn: int = 0
    aisle: str = CORRIDOR

    def __post_init__(self) -> None:
        if isinstance(self.turn, bool) or self.turn not in TURNS:
            raise InputError(f"the turn must be 0, 90, 180 or 270, but is {self.turn!r}")
        vars(self).update(x=finite(self.x, "x"), y=finite(self.y, "y"), turn=int(self.turn))


@dataclass(frozen=True)
class Place:
    """At the corridor's edge: a row, the `x` of the middle, and whether the facility is rotated."""

    side: Side
    x: float
    rotated: bool = False

    def __post_init__(self) -> None:
        check_choice(self.side, SIDES, "the side of a place")
        object.__setattr__(self, "x", finite(self.x, "the position"))
        object.__setattr__(self, "rotated", bool(self.rotated))
