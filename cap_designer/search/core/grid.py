"""The grid on which a problem's numbers lie, and the lengths at which a front is listed."""

import math
from collections.abc import Iterable
from fractions import Fraction

MOST_STEPS = 1000


def decimal(value: float) -> Fraction:
    """The number as it was typed. Digits past the 15th are rounding error, as in 0.1 + 0.2."""
    return Fraction(f"{value:.15g}")


def common_unit(values: Iterable[Fraction]) -> Fraction:
    """The largest number of which all these are whole multiples; 1 if all are 0."""
    fractions = set(values)
    numerator = math.gcd(*(fraction.numerator for fraction in fractions))
    return Fraction(numerator or 1, math.lcm(*(fraction.denominator for fraction in fractions)))


def length_step(lengths: Iterable[float], total: float) -> float:
    """With gaps, cost can trade against length continuously. A front lists it at this spacing.

    `lengths` are all sizes and positions along the corridor, and `total` is the length of all
    facilities. Half their common unit misses no corner of the front. If that is too fine to
    list, a power of ten takes its place.
    """
    half, finest = common_unit(map(decimal, lengths)) / 2, decimal(total) / MOST_STEPS
    return float(half) if half >= finest else 10.0 ** math.ceil(math.log10(finest))
