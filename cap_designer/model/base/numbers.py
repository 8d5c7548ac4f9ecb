"""Checking and comparing numbers."""

import math
from numbers import Real

from cap_designer.model.base.errors import InputError
from cap_designer.text.figures import localised

# Values closer than this share of their size differ only by rounding error.
TOLERANCE = 1e-10


def exceeds(value: float, limit: float) -> bool:
    """Whether `value` is above `limit` by more than rounding error."""
    return value > limit + TOLERANCE * abs(limit)


def check_whole(value: object, least: int, what: str) -> None:
    if isinstance(value, bool) or not hasattr(value, "__index__") or value.__index__() < least:
        raise InputError(f"{what} must be a whole number of at least {least}, but is {value!r}")


def not_negative(value: object, what: str) -> float:
    number = finite(value, what)
    if number < 0:
        raise InputError(f"{what} must not be negative, but is {localised(number, 'g')}")
    return number + 0.0  # -0.0 becomes 0.0


def positive(value: object, what: str) -> float:
    number = finite(value, what)
    if number <= 0:
        raise InputError(f"{what} must be greater than 0, but is {localised(number, 'g')}")
    return number


def finite(value: object, what: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(f"{what} must be a number, but is {value!r}")
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise InputError(f"{what} must be a finite number, but is {number}")
    return number


def checked_point(value: object, what: str) -> tuple[float, float]:
    if not isinstance(value, tuple | list) or len(value) != 2:
        raise InputError(f"{what} must be two numbers, but is {value!r}")
    return finite(value[0], what), finite(value[1], what)


def tidy(x: float) -> float:
    """Without the noise of binary fractions, which would show in tables and files."""
    return float(f"{x:.12g}")
