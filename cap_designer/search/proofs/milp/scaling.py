"""Lengths and prices as the whole numbers that CP-SAT counts in, and small enough for it.

CP-SAT 9.15 calls feasible models infeasible when its own arithmetic overflows. That happens
where a coefficient times another variable's bound passes 2**63, as in area = depth × length, and
where the coefficients of the Booleans in a conditional constraint add up to 2**31. So the model
multiplies no two lengths, and no length or sum of prices in a constraint is above LARGEST.
"""

import math
from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.search.core.grid import common_unit, decimal
from cap_designer.search.core.instance import AREA, LENGTH, MOVING, Instance

LARGEST = 2**28
LARGEST_COST = 2**54  # only the objective may be larger
# Where numbers had to be rounded, figures closer than this share of their size count as equal.
ROUNDED_TOLERANCE = 1e-6


class Scale:
    """A unit in which all `values` are whole, or else the one in which `most` is `largest`."""

    def __init__(self, values: Iterable[Fraction], most: Fraction, largest: int = LARGEST) -> None:
        unit = common_unit(values)
        self.exact = most <= largest * unit
        self.unit = unit if self.exact else most / largest
        self.tolerance = TOLERANCE if self.exact else ROUNDED_TOLERANCE

    def down(self, value: Fraction) -> int:
        return math.floor(value / self.unit)

    def below(self, limit: float) -> int:
        """The greatest number of units that is less than `limit` by more than the tolerance."""
        return math.ceil(Fraction(limit * (1 - self.tolerance)) / self.unit) - 1


class LengthScale(Scale):
    """For sizes and positions along the corridor.

    No layout of the front is longer than `longest` units. Rounding changes no distance by more
    than `error` units. A position may miss a rule by `leeway` units, and a row by `row_leeway`.
    """

    def __init__(self, instance: Instance) -> None:
        self._digits = 3 - int(math.log10(instance.slack))
        places = instance.gates[instance.gate_weights.any(axis=0), 0].tolist()
        places += [*instance.fixed_x, *instance.blocked[:, 1:].flat]
        places += [*instance.today[:, 1]] if counts_moves(instance) else []
        places = [x for x in places if x > 0]  # which leaves out NaN too
        longest = float(np.sum(instance.lengths.max(axis=1) + instance.clearance))
        spacings = [instance.clearance]
        if instance.gaps:
            longest += max(places, default=0.0) + instance.apart_distance.sum()
            spacings += [*instance.apart_distance]
            spacings += [instance.max_length] if instance.max_length < longest else []
            spacings += [instance.length_step] if instance.objective in (LENGTH, AREA) else []
        longest = min(longest, instance.max_length)
        halves = [self.typed(length) / 2 for length in instance.lengths.flat]
        widest = self.typed(max(longest, instance.lengths.max() + instance.clearance))
        super().__init__([*halves, *map(self.typed, places + spacings)], widest)
        # In a packed row the errors of all the facilities add up.
        self.error = 0 if self.exact else 2 if instance.gaps else 3 * len(instance.side)
        self.leeway = self.down(Fraction(instance.tolerance))
        self.row_leeway = self.leeway * (len(instance.side) + 1)
        self.longest = math.ceil(self.typed(longest) / self.unit) + self.error + self.leeway

    def typed(self, length: float) -> Fraction:
        """Without the noise that a sum or difference of typed numbers has."""
        return decimal(round(float(length), self._digits))

    def nearest(self, length: float, share: Fraction = Fraction(1)) -> int:
        return round(self.typed(length) * share / self.unit)

    def between(self, least: float, most: float) -> tuple[int, int]:
        """The limits of a distance in units, widened by the rounding error and the leeway."""
        far = float(2 * (self.longest + 1) * self.unit)  # a farther limit would say no more
        lower, upper = (self.typed(max(-far, min(x, far))) / self.unit for x in (least, most))
        widening = self.error + self.leeway
        return math.ceil(lower) - widening, math.floor(upper) + widening


def counts_moves(instance: Instance) -> bool:
    return instance.objective == MOVING or instance.max_moves < len(instance.side)
