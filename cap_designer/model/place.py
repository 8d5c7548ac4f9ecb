"""The two rows, their ends, and a place in one of them."""

from dataclasses import dataclass
from typing import Literal, get_args

from cap_designer.model.errors import InputError
from cap_designer.model.limits import check_text
from cap_designer.model.numbers import finite

Side = Literal["top", "bottom"]
End = Literal["start", "finish"]

SIDES: tuple[Side, ...] = get_args(Side)
ENDS: tuple[End, ...] = get_args(End)


def check_choice(value: object, choices: tuple[str, ...], what: str) -> None:
    if value not in choices:
        allowed = " or ".join(f"'{choice}'" for choice in choices)
        raise InputError(f"{what} must be {allowed}, but is {value!r}")


def check_name(name: str, whose: str) -> None:
    check_text(name, f"{whose} name")
    if not name.strip():
        raise InputError(f"{whose} name must not be empty")


@dataclass(frozen=True)
class Place:
    """Where a facility stands: its row, the `x` of its middle, and whether it is rotated."""

    side: Side
    x: float
    rotated: bool = False

    def __post_init__(self) -> None:
        check_choice(self.side, SIDES, "the side of a place")
        object.__setattr__(self, "x", finite(self.x, "the position"))
        object.__setattr__(self, "rotated", bool(self.rotated))
