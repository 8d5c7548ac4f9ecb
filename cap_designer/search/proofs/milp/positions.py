"""What CP-SAT decides about a layout, and the best positions that follow from it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from ortools.linear_solver import pywraplp

from cap_designer.search.core.coding import code_of
from cap_designer.search.core.instance import AREA, LENGTH, Instance, Ints
from cap_designer.search.hall.placement import Placement

LEFT, MIDDLE, RIGHT = -1, 0, 1


class Point(NamedTuple):
    """A facility's left edge, middle or right edge."""

    facility: int
    part: int


class Spacing(NamedTuple):
    """`end` lies from `least` to `most` beyond `start`, or beyond x = 0 if that is None."""

    start: Point | None
    end: Point
    least: float = -math.inf
    most: float = math.inf


class Ordering(NamedTuple):
    """Everything about a layout but its exact positions, which must keep the spacings."""

    top: list[int]
    bottom: list[int]
    rotated: list[int]
    spacings: list[Spacing]


class UnsolvedError(ArithmeticError):
    """The linear program ended with no answer, so nothing is known of that ordering."""


def best_codes(instance: Instance, ordering: Ordering) -> Iterator[Ints]:
    """The ordering's layouts that may belong to the front.

    With gaps that is the cheapest. If length counts, they are the cheapest at the least length,
    at the least length that costs nothing extra, and at each length step between the two.
    """
    rows = ordering.top, ordering.bottom, ordering.rotated
    if not instance.gaps:
        yield code_of(*rows)
        return
    program = _LinearProgram(instance, ordering)
    if program.fits():
        counts_length = instance.objective in (LENGTH, AREA)
        for limit in program.length_limits() if counts_length else (math.inf,):
            row = np.isin(np.arange(len(ordering.rotated)), ordering.bottom).astype(np.int64)
            yield Placement(
                np.array(program.cheapest(limit)), row, np.array(ordering.rotated)
            ).code()


class _LinearProgram:
    """The positions of one ordering, from the problem's own numbers with none rounded."""

    def __init__(self, instance: Instance, ordering: Ordering) -> None:
        self._solver = solver = pywraplp.Solver.CreateSolver("GLOP")
        solver.SetSolverSpecificParametersAsString(
            "use_preprocessing: false primal_feasibility_tolerance: 1e-11"
        )
        self._instance = instance
        # Its tolerances are absolute, so sizes are brought near 1. A power of two loses no digit.
        self._unit = unit = 2.0 ** round(math.log2(instance.lengths.max()))
        halves = [instance.lengths[i, turn] / 2 for i, turn in enumerate(ordering.rotated)]
        self._middles = middles = [self._new_distance() for _ in halves]
        self._length = self._new_distance()
        for middle, half in zip(middles, halves, strict=True):
            solver.Add(self._length - middle >= half / unit)
        self._missed = solver.NumVar(0, 0.99 * instance.tolerance / unit, "")
        for start, end, least, most in ordering.spacings:
            points = [(end, 1)] if start is None else [(end, 1), (start, -1)]
            offset = sum(sign * point.part * halves[point.facility] for point, sign in points)
            distance = solver.Sum([sign * middles[point.facility] for point, sign in points])
            missed = 0 if least == most else self._missed
            if least > -math.inf:
                solver.Add(distance + missed >= float(least - offset) / unit)
            if most < math.inf:
                solver.Add(distance - missed <= float(most - offset) / unit)
        self._cost = self._add_cost()

    def fits(self) -> bool:
        """Rounded positions of today may miss a rule by a hair. Only as much is allowed."""
        self._solver.Minimize(self._missed)
        if self._solver.Solve() == pywraplp.Solver.INFEASIBLE:
            return False
        self._missed.SetUb(max(0.0, self._least(self._missed)))
        return True

    def length_limits(self) -> Iterator[float]:
        shortest = self._least(self._length) * self._unit
        cheap = self._solver.Add(self._cost <= self._least(self._cost))
        longest = self._least(self._length) * self._unit
        cheap.SetBounds(-math.inf, math.inf)
        yield from (longest, shortest)
        step = self._instance.length_step
        for steps in range(math.floor(shortest / step) + 1, math.ceil(longest / step)):
            yield steps * step

    def cheapest(self, length_limit: float) -> list[float]:
        """Each facility's middle."""
        self._length.SetUb(length_limit / self._unit)
        self._least(self._cost)
        return [self._tidy(middle.solution_value() * self._unit) for middle in self._middles]

    def _tidy(self, x: float) -> float:
        """3.75 for 3.7499999999999996."""
        short = float(f"{x:.10g}")
        return short if abs(short - x) < self._instance.slack / 1000 else x

    def _new_distance(self) -> pywraplp.Variable:
        return self._solver.NumVar(0, math.inf, "")

    def _add_cost(self) -> pywraplp.LinearExpr:
        """The part of the cost that positions change, in a unit of its own."""
        instance, middles = self._instance, self._middles
        ends = [*middles, *(instance.gates[:, 0] / self._unit).tolist()]
        weights = np.hstack((np.triu(instance.weights), instance.gate_weights))
        positive = weights[weights > 0]
        typical = math.sqrt(positive.min()) * math.sqrt(positive.max()) if len(positive) else 1.0
        terms = []
        for i, j in np.argwhere(weights):
            distance = self._new_distance()
            self._solver.Add(distance >= ends[i] - ends[j])
            self._solver.Add(distance >= ends[j] - ends[i])
            terms.append(float(weights[i, j] / typical) * distance)
        return self._solver.Sum([0 * self._length, *terms])

    def _least(self, objective: pywraplp.LinearExpr) -> float:
        self._solver.Minimize(objective)
        if self._solver.Solve() != pywraplp.Solver.OPTIMAL:
            raise UnsolvedError
        return self._solver.Objective().Value()
