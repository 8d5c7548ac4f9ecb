"""Where a facility stands and how it is turned: in the plane, or in a row of the corridor."""

from dataclasses import dataclass, field

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_choice
from cap_designer.model.base.numbers import finite
from cap_designer.model.site.aisle import CORRIDOR, FRAMES, SIDES, Side

TURNS = (0, 90, 180, 270)


@dataclass(frozen=True)
class Pose:
    """`x` and `y` are the middle of the footprint, and `aisle` names the one that serves it.

    With no `aisle`, it is the corridor or the nearest aisle. `turn` is anticlockwise, in degrees.
    At 0 the length runs along x and the front looks down.
    """

    x: float
    y: float
    turn: int = 0
    aisle: str = CORRIDOR

    def __post_init__(self) -> None:
        _check_turn(self.turn)
        vars(self).update(x=finite(self.x, "x"), y=finite(self.y, "y"), turn=int(self.turn))


@dataclass(frozen=True)
class Place:
    """At the corridor's edge: a row, the `x` of the middle, and whether the facility is rotated.

    `turn`, as for a `Pose`, takes the place of `rotated` where all four turns differ.
    """

    side: Side
    x: float
    rotated: bool = False
    turn: int | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        check_choice(self.side, SIDES, "the side of a place")
        object.__setattr__(self, "x", finite(self.x, "the position"))
        object.__setattr__(self, "rotated", bool(self.rotated))
        if self.turn is not None:
            _check_turn(self.turn)
            turn = int(self.turn) if self.quarters > 1 else None
            vars(self).update(rotated=self.quarters % 2 == 1, turn=turn)

    @classmethod
    def turned(cls, side: Side, x: float, quarters: int) -> "Place":
        return cls(side, x, turn=(FRAMES[side].turn + 90 * quarters) % 360)

    @property
    def quarters(self) -> int:
        """How far its front is turned away from the corridor, anticlockwise."""
        return self.rotated if self.turn is None else (self.turn - FRAMES[self.side].turn) // 90 % 4


def _check_turn(turn: object) -> None:
    if isinstance(turn, bool) or turn not in TURNS:
        raise InputError(f"the turn must be 0, 90, 180 or 270, but is {turn!r}")
