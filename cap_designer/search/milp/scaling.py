"""Decimal sizes and flows as whole numbers, with nothing rounded."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from cap_designer.model.errors import InputError
from cap_designer.model.problem import Problem

# CP-SAT reports its objective as a float, which holds whole numbers exactly up to about here.
LARGEST = 2**53


def decimal(value: float) -> Fraction:
    """The number as it was typed. Digits past the 15th are rounding error, as in 0.1 + 0.2."""
    return Fraction(f"{value:.15g}")


@dataclass(frozen=True)
class Scaled:
    """Sizes are even multiples of `unit`, so that each door is at a whole number too."""

    unit: Fraction
    weights: dict[tuple[int, int], int]  # by pair of facilities, the lower number first
    longest: int  # no length or depth of a layout is greater

    def whole(self, size: float | None) -> int:
        return int(decimal(size or 0) / self.unit)

    def at_most(self, limit: float | None) -> int:
        return self.longest if limit is None else min(self.whole(limit), self.longest)

    def at_least(self, distance: float) -> int:
        return min(math.ceil(decimal(distance) / self.unit), self.longest + 1)


def scale(problem: Problem) -> Scaled:
    sizes = {"the corridor width": problem.corridor_width, "the clearance": problem.clearance}
    for facility in problem.facilities:
        sizes[f"the length of '{facility.name}'"] = facility.length
        sizes[f"the depth of '{facility.name}'"] = facility.depth or 0.0
    unit = _common_unit(sizes.values()) / 2
    longest = decimal(problem.corridor_width) + sum(
        decimal(max(f.length, f.depth or 0)) + decimal(problem.clearance)
        for f in problem.facilities
    )
    flows = [flow for flow in problem.flows if flow.source != flow.target]
    amounts = {f"the flow from '{flow.source}' to '{flow.target}'": flow.amount for flow in flows}
    flow_unit = _common_unit(amounts.values())
    weights: dict[tuple[int, int], int] = {}
    for source, target, amount in flows:
        one, other = sorted((problem.index[source], problem.index[target]))
        weights[one, other] = weights.get((one, other), 0) + int(decimal(amount) / flow_unit)
    scaled = Scaled(unit, weights, int(longest / unit))
    if scaled.longest**2 > LARGEST:
        raise _refusal(sizes)
    if 2 * scaled.longest * sum(weights.values()) > LARGEST:
        raise _refusal(amounts)
    return scaled


def _common_unit(values: Iterable[float]) -> Fraction:
    """The largest number of which all these are whole multiples."""
    fractions = [decimal(value) for value in values]
    numerator = math.gcd(*(fraction.numerator for fraction in fractions))
    return Fraction(numerator or 1, math.lcm(*(fraction.denominator for fraction in fractions)))


def _refusal(values: dict[str, float]) -> InputError:
    finest = max(values, key=lambda what: decimal(values[what]).denominator)
    largest = max(values, key=lambda what: values[what])
    beside = "" if finest == largest else f" beside {largest} ({values[largest]:.15g})"
    return InputError(
        f"the method milp counts in whole numbers, and {finest} ({values[finest]:.15g}) "
        f"needs too many digits{beside}; round the values, or use the method exact"
    )
