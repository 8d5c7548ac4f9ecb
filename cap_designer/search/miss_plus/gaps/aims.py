"""Which part of the front a task with gaps aims at, and what it pays for straying from there."""

import math
from typing import Any, NamedTuple

import numpy as np

from cap_designer.search.core.instance import Floats, Instance, Ints
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement
from cap_designer.search.miss_plus.strategy import Parent, Strategy

# Each is a share of the tasks with priced moves that those before it leave: aimed between two
# layouts of the front, with a chosen set of moves, and at a price with no budget.
HOLLOW, CHOSEN_MOVES, NO_BUDGET = 0.35, 0.2, 0.25
OVER_BUDGET = (0.5, 4.0)  # the price of moving beyond a budget, in gains of the front there
OTHER_MOVE = (5, 100)  # the price of a move that was not chosen, in typical costs
STEPPING = 50  # in smaller problems, the wall moves step by step after a task


class Aim(NamedTuple):
    """The energy is cost + `slope` × (length or moving beyond `budget`), and a `surcharge` if any.

    In a hall of aisles, what counts is how far all facilities together pass the `wall`.
    """

    slope: float = 0.0
    budget: float = 0.0
    surcharge: float = 0.0
    wall: float = np.inf  # rows are pushed back from here, if they can be
    wall_steps: int = 0  # afterwards it moves by a length step so often, outwards if positive
    charges: Floats | None = None  # by stage and facility, in place of the prices of moving
    focus: Ints | None = None  # the facilities from which moves start


class Aims:
    def __init__(self, strategy: Strategy[Any], coding: GapCoding) -> None:
        self._strategy, self._coding, self._rng = strategy, coding, strategy.rng
        self._move_price = float(coding.instance.prices.mean()) or 1.0

    def in_a_hollow(self) -> tuple[Parent, Aim] | None:
        """Sometimes: between two layouts of the front, where a slope alone never aims.

        The budget is just too little for the cheaper one, and the surcharge is above its gain.
        """
        rng, archive = self._rng, self._strategy.archive
        if len(archive) < 2 or not rng.chance(HOLLOW):
            return None
        gains, spent = np.abs(np.diff(archive.points, axis=0)).T
        index = rng.weighted(np.sqrt(gains * spent))
        start, budget = index + rng.randrange(2), float(archive.points[index, 1]) * (1 - 1e-9)
        slope = self._gain_at(budget) * rng.log_uniform(*OVER_BUDGET)
        aim = Aim(slope, budget, float(gains[index]) * rng.log_uniform(1, 2))
        return Parent(archive.codes[start], archive.points[start]), aim

    def at_moving(self, parent: Parent | None) -> Aim:
        """Near the parent's cost of moving."""
        rng, own = self._rng, float(parent.figures[1]) if parent else 0.0
        if parent and rng.chance(CHOSEN_MOVES):
            return self._at_chosen_moves(parent)
        if rng.chance(NO_BUDGET):
            return Aim(self._gain_at(own) * rng.log_uniform(0.5, 2))
        step = rng.choice((-2.0, -1, -1, 0, 0, 0, 1, 1, 2, 3))
        if np.ptp(self._coding.instance.prices) > 0 and rng.chance(0.5):
            step = rng.uniform(-1, 1)
        budget = max(0.0, own + self._move_price * step)
        return Aim(self._gain_at(budget) * rng.log_uniform(*OVER_BUDGET), budget)

    def _at_chosen_moves(self, parent: Parent) -> Aim:
        """The parent's moves, give or take a few, are free, and any other is dear.

        That finds a layout which gains so little over its neighbour that nothing else leads there.
        """
        rng, coding = self._rng, self._coding
        free = coding.moved(Placement.of(parent.code, coding.n))
        for _ in range(rng.choice((0, 1, 1, 2))):
            if free.any():
                free.flat[rng.choice(np.flatnonzero(free))] = False
        for _ in range(rng.choice((0, 0, 1, 1, 2))):
            free.flat[rng.randrange(free.size)] = True
        focus = free.any(axis=0) | ~coding.present[0]
        focus[rng.randrange(coding.n)] = True
        slope = self._strategy.scales.cost * rng.log_uniform(*OTHER_MOVE)
        return Aim(slope, charges=np.where(free, 0.0, 1.0), focus=np.flatnonzero(focus))

    def _gain_at(self, moving: float) -> float:
        """About what the front gains there for each unit."""
        points, reach = self._strategy.front.points[::-1], 2 * self._move_price
        costs = np.interp((moving - reach, moving + reach), points[:, 1], points[:, 0])
        least = self._strategy.scales.cost / self._coding.stages**2
        return max(float(costs[0] - costs[1]), least) / (2 * reach)

    def at_length(self, parent: Parent | None, depth: float, price: float) -> Aim:
        """At a wall near the parent's length. Beside a corridor, sometimes at a price alone."""
        rng, instance, scales = self._rng, self._coding.instance, self._strategy.scales
        if parent is None or (not self._coding.problem.aisles and rng.chance(0.2)):
            return Aim(price * depth)
        steep = max(price * depth, scales.flow * rng.log_uniform(3, 300))
        steps = rng.choice((-1, -1, 0, 1)) * (200 // self._coding.n) * (self._coding.n < STEPPING)
        wall = self._coding.length_of(parent.code)
        other_depths = rng.chance(0.5)
        if other_depths:
            wall = float(parent.figures[1]) / depth  # as large as the parent
        if other_depths or rng.chance(0.5):
            wall += scales.width * rng.log_uniform(0.003, 1.5) * rng.choice((-1, -1, 1))
            wall = max(next_length(instance, wall, False), instance.length_step)
        wall = min(wall, instance.max_length)
        return Aim(steep, wall, wall=wall, wall_steps=steps)


def next_length(instance: Instance, length: float, longer: bool) -> float:
    """The next one at which the front is listed."""
    steps = length / instance.length_step
    steps = math.floor(steps + 1e-6) + 1 if longer else math.ceil(steps - 1e-6) - 1
    return min(steps * instance.length_step, instance.max_length)
