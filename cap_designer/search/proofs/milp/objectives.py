"""The cost that CP-SAT minimises, and the limit that it keeps on the second objective."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from ortools.sat.python.cp_model import CpSolver, IntVar, LinearExpr, LinearExprT

from cap_designer.model.base.numbers import exceeds
from cap_designer.search.core.grid import decimal
from cap_designer.search.core.instance import AREA, BOTTOM, LENGTH, MOVING
from cap_designer.search.proofs.milp.formulation import Formulation
from cap_designer.search.proofs.milp.positions import MIDDLE, Point
from cap_designer.search.proofs.milp.scaling import LARGEST_COST, Scale


class Cost:  # F1
    """Making it sets the model's objective. Whatever must be rounded is rounded down."""

    def __init__(self, formulation: Formulation) -> None:
        self._formulation, self._instance = formulation, formulation.instance
        self._terms: list[tuple[Fraction, LinearExprT]] = []
        self._constant, self._most = Fraction(self._instance.gate_cost), Fraction(0)
        self._add_flows()
        self._add_gate_flows()
        self._scale = Scale((abs(price) for price, _ in self._terms), self._most, LARGEST_COST)
        self._sum = LinearExpr.sum([self._scale.down(price) * term for price, term in self._terms])
        formulation.model.minimize(self._sum)

    def lowest(self, solver: CpSolver) -> float:
        """After an optimal solution: what each layout in the model costs, within the tolerance."""
        bound = max(Fraction(0), solver.value(self._sum) * self._scale.unit + self._constant)
        return float(bound) * (1 + max(self._scale.tolerance, self._formulation.scale.tolerance))

    def _add_flows(self) -> None:
        formulation, instance, scale = self._formulation, self._instance, self._formulation.scale
        clearance = scale.nearest(instance.clearance) - scale.error - scale.leeway
        for (i, j), weight in zip(instance.pairs.tolist(), instance.pair_weights, strict=True):
            same = formulation.same_row(i, j)
            distance = self._add_along(decimal(weight), self._door(i) - self._door(j))
            self._add_term(decimal(weight) * decimal(instance.corridor), 1 - same, 1)
            closest = min(formulation.halves[i]) + min(formulation.halves[j]) + clearance
            formulation.model.add(distance >= closest * same)  # implied, but it tightens the bound

    def _add_gate_flows(self) -> None:
        formulation, instance, scale = self._formulation, self._instance, self._formulation.scale
        for i, gate in np.argwhere(instance.gate_weights).tolist():
            weight, (x, from_top) = decimal(instance.gate_weights[i, gate]), instance.gates[gate]
            # The way to a gate beyond every layout's end is the same for all from there on.
            within = max(0.0, min(x, float(scale.longest * scale.unit)))
            self._constant += weight * Fraction(abs(x - within) + from_top)
            self._add_along(weight, self._door(i) - scale.nearest(within))
            farther = decimal(instance.corridor - 2 * from_top)
            self._add_term(weight * farther, formulation.in_row(i, BOTTOM), 1)

    def _door(self, i: int) -> LinearExpr:
        return self._formulation.at(Point(i, MIDDLE))

    def _add_along(self, weight: Fraction, difference: LinearExpr) -> IntVar:  # d
        formulation, scale = self._formulation, self._formulation.scale
        distance = formulation.new_distance()
        formulation.model.add(distance >= difference)
        formulation.model.add(distance >= -difference)
        self._add_term(weight * scale.unit, distance, scale.longest)
        # What a layout could save by using up the leeway does not count as cheaper.
        self._constant += weight * scale.unit * (2 * scale.row_leeway - scale.error)
        return distance

    def _add_term(self, price: Fraction, term: LinearExprT, most: int) -> None:
        self._terms.append((price, term))
        self._most += abs(price) * most


def require_size_below(formulation: Formulation, limit: float) -> None:  # F2
    objective = formulation.instance.objective
    if objective == MOVING:
        _require_moving_below(formulation, limit)
    elif objective == LENGTH:
        _require_length_below(formulation, limit, ())
    elif objective == AREA:
        for depth, reached in formulation.depths():
            if depth:
                _require_length_below(formulation, limit / depth, reached)


def _require_length_below(formulation: Formulation, limit: float, when: Sequence[IntVar]) -> None:
    scale = formulation.scale
    if (most := scale.below(limit) + scale.error - scale.row_leeway) < scale.longest:
        formulation.model.add(formulation.length <= most).only_enforce_if(when)


def _require_moving_below(formulation: Formulation, limit: float) -> None:
    affordable = []
    for i, stay in formulation.stays.items():
        if exceeds(limit, price := formulation.instance.prices[i]):
            affordable.append((decimal(price), 1 - stay))
        else:
            formulation.model.add(stay == 1)
    prices = [price for price, _ in affordable]
    scale = Scale(prices, sum(prices, Fraction(0)))
    spent = LinearExpr.sum([scale.down(price) * moves for price, moves in affordable])
    formulation.model.add(spent <= min(scale.below(limit), sum(map(scale.down, prices))))
