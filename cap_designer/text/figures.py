"""Numbers as people read them."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial
from typing import NamedTuple

import numpy as np


class Notation(NamedTuple):
    """The marks in numbers that people read. Files that programs read never follow it."""

    decimal: str = "."
    group: str = ","


_notation_source: Callable[[], Notation] = Notation


def notation() -> Notation:
    return _notation_source()


def use_notation(source: Callable[[], Notation]) -> None:
    """From now on, write numbers as `source` says. Until then they are written in English."""
    global _notation_source
    _notation_source = source


def localised(value: float | Decimal, spec: str) -> str:
    """Like `format`, with the marks of the notation."""
    decimal, group = notation()
    return format(value, spec).translate({ord("."): decimal, ord(","): group})


def _in_full(value: float, digits: int, decimals: str = "") -> str:
    """Rounded to so many significant digits, and never with an exponent."""
    return localised(Decimal(f"{value:.{digits}g}"), f"z,{decimals}f")


def round_step(least: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is not below `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next((n * power for n in (1, 2, 5) if n * power >= least), 10 * power)


def format_tick(value: float, step: float) -> str:
    """A figure on an axis whose figures lie `step` apart."""
    decimals = f"{Decimal(f'{step:.3g}'):f}".partition(".")[2]
    return _in_full(value, 15, f".{len(decimals)}")


def format_number(value: float) -> str:
    """A figure for reading: grouped, with two decimals at most, or four digits if below 1."""
    return _in_full(value, 4) if abs(value) < 1 else _in_full(round(value, 2), 15)


def common_decimals(values: Sequence[float]) -> int | None:
    """How many decimals line up a column of figures; None if some are too small for that."""
    numbers = np.nan_to_num(values)
    if ((numbers > 0) & (numbers < 1) & (abs(numbers - numbers.round(2)) > 1e-12 * numbers)).any():
        return None
    exact = (d for d in (0, 1) if np.allclose(numbers, numbers.round(d), rtol=0, atol=0.005))
    return next(exact, 2)


def column_format(values: Sequence[float]) -> Callable[[float], str]:
    """Writes the numbers of one column with the same decimals, so that they line up."""
    decimals = common_decimals(values)
    return format_number if decimals is None else partial(localised, spec=f",.{decimals}f")


def format_change(percent: float | None) -> str:
    """Such as "−31%" or "+2.4%"; empty for None."""
    if percent is None:
        return ""
    if abs(percent) < 0.05:
        return "±0%"
    return f"{'+' if percent > 0 else '−'}{percent_text(abs(percent))}"


def percent_text(percent: float) -> str:
    return localised(percent, ",.0f" if percent >= 9.95 else ",.1f") + "%"


def trips_text(amount: float) -> str:
    """For a plan, where there is room only for the digits that matter."""
    return format_number(round(amount) if amount >= 100 else float(f"{amount:.3g}"))


def money_text(amount: float) -> str:
    """Without small change, unless the sum is small."""
    return format_number(round(amount) if abs(amount) >= 100 else amount)
