"""Decide what to try next where rows may have gaps."""

from typing import NamedTuple

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.instance import AREA, COST, LENGTH, MOVING, Floats, Instance, Ints
from cap_designer.search.miss_plus.gaps.annealing import Schedule
from cap_designer.search.miss_plus.gaps.construction import (
    Placement,
    facing_as,
    is_floating,
    recombine,
)
from cap_designer.search.miss_plus.gaps.row_depths import RowDepths
from cap_designer.search.miss_plus.gaps.task import FreshStart, Task, length_of, next_length
from cap_designer.search.miss_plus.settings import Settings
from cap_designer.search.miss_plus.strategy import Parent, Strategy

SETTINGS = {
    COST: Settings(cheap_end=1.0, from_archive=0.0, prices=(0.0,)),
    LENGTH: Settings(cheap_end=0.3, from_archive=0.6, prices=(0.0, 3.0)),
    AREA: Settings(cheap_end=0.12, from_archive=0.6, prices=(0.0, 1.0, 10.0), alike=0.05),
    MOVING: Settings(cheap_end=0.1, from_archive=0.8, prices=(0.0, 0.5, 2.0)),
}


class Tactics(NamedTuple):
    """Ranges are drawn from log-uniformly. Temperatures are multiples of the typical cost."""

    fresh: float  # the share of tasks that start from no parent
    recombine: float
    first_temperature: tuple[float, float]
    last_temperature: float
    moves: tuple[int, int]  # in a task, for each facility that it works on
    stretch: tuple[int, int]  # facilities that it works on
    far: float  # see `Schedule`
    cautious: float


# For tasks in which moving is free, and for those in which it has a price or a limit.
BOLD = Tactics(0.1, 0.3, (0.35, 2.0), 0.075, (200, 900), (13, 60), far=0.2, cautious=0.15)
CAREFUL = Tactics(0.02, 0.15, (0.3, 4.0), 0.15, (40, 300), (20, 100), far=0.6, cautious=0.92)
# Fresh starts thin out to their share over this many moves for each facility, up to a size.
OPENING, OPENING_SIZE = 15_000, 70
RELAXED = 0.6  # the share of a hall's fresh starts that begin with no single line
NEW_DEPTHS = 0.35
CHILD_COOLING = 0.5  # a recombined layout starts cooler, to keep what it inherited
REHEATED = 0.05  # the least share of tasks that start far hotter
HOLLOW = 0.35  # the share of budgets that lie just below a layout of the front
OVER_BUDGET = (0.5, 4.0)  # the price of moving beyond a budget, in gains of the front there


def _doors_of(code: Ints) -> tuple[Floats, Ints]:
    return Placement.of(code)[:2]


class GapStrategy(Strategy[Task]):
    def __init__(self, instance: Instance, archive: Archive, starts: Ints, seed: int) -> None:
        length = float(instance.lengths.min(axis=1).sum()) / 2
        sizes = {AREA: length * float(instance.depths.max()), MOVING: instance.prices.sum()}
        typical = float(sizes.get(instance.objective, length)) or 1.0
        settings = SETTINGS[instance.objective]
        super().__init__(instance, archive, starts, seed, settings, _doors_of, typical)
        self._depths = RowDepths(instance)
        self._floating = is_floating(instance)
        self._few_moves = instance.max_moves < self._n
        from_today = self._few_moves or instance.objective == MOVING
        self._today = Placement.of(starts[0]) if from_today else None
        self._move_price = float(instance.prices.mean()) or 1.0

    def plan(self) -> Task:
        rng, instance = self._rng, self._instance
        price = self._price()
        parent, hollow = self._parent(price), None
        if instance.objective == MOVING and price and len(self._archive) > 1 and rng.chance(HOLLOW):
            parent, hollow = self._hollow()
        # Today's layout holds the search back only where moves cost something, or are limited.
        careful = self._few_moves or (instance.objective == MOVING and price > 0)
        tactics = CAREFUL if careful else BOLD
        start: Placement | FreshStart
        warmth, ranks = 1.0, self._n + len(instance.gates)
        stretch = range(ranks)
        if parent is None or rng.chance(tactics.fresh if careful else self._fresh_share()):
            start = self._today if self._today and careful else self._fresh_start()
            own = start if isinstance(start, Placement) else None
            caps = self._depths.choose(own, True, rng)
        else:
            start = own = Placement.of(parent.code)
            new_caps = rng.chance(NEW_DEPTHS)
            caps = self._depths.choose(own, new_caps, rng)
            if len(self._archive) and not (new_caps and instance.objective == AREA):
                stretch = self._stretch(ranks, tactics)
            if rng.chance(tactics.recombine):
                start, warmth = self._recombined(own, price, stretch), CHILD_COOLING
        wall, wall_steps = instance.max_length, 0
        slope = budget = surcharge = 0.0
        if instance.objective == MOVING and price:
            slope, budget = self._moving_budget(parent)
            budget, surcharge = hollow or (budget, 0.0)
        elif price:
            depth = float(caps.sum()) + instance.corridor if instance.objective == AREA else 1.0
            slope, budget, wall_steps = self._length_budget(parent, depth, price)
            wall = budget or wall
        heat = self._scales.cost * warmth * rng.log_uniform(*tactics.first_temperature)
        if rng.chance(max(REHEATED, 3 / self._n) if len(self._archive) else 0.5):
            heat *= rng.log_uniform(1, 20)
        growth = (1 + self.moves / (300_000 * self._n)) ** 0.3
        moves = len(stretch) * rng.log_uniform(*tactics.moves) * growth
        schedule = Schedule(
            moves=int(min(moves, 3000 + 20 * self._n + self.moves / 25)),
            first_temperature=heat,
            last_temperature=min(heat, tactics.last_temperature * self._scales.cost),
            slope=slope,
            budget=budget,
            surcharge=surcharge,
            penalty=max(heat, self._scales.cost) * rng.log_uniform(1, 20),
            cautious=tactics.cautious,
            far=tactics.far,
            first_rank=stretch.start,
            rank_count=len(stretch),
        )
        fits = self._depths.fits(caps)
        seed = rng.getrandbits(63)
        return Task(seed, start, fits, wall, schedule, self._archive.points, wall_steps)

    def _fresh_share(self) -> float:
        size = min(self._n, OPENING_SIZE)
        return max(BOLD.fresh * size / self._n, 1 - self.moves / (OPENING * size))

    def _fresh_start(self) -> FreshStart:
        rng, n = self._rng, self._n
        order = rng.permutation(n)
        if self.moves and rng.chance(3 / n):
            # In a small problem, rules can leave islands that no good order leads to.
            return FreshStart(order, 0, False)
        if not self._floating and rng.chance(RELAXED):
            return FreshStart(order, 0, True)
        # The first layouts must come at once, however large the problem.
        cycles = 1 + int(min(n * rng.log_uniform(10, 1000), 1 + self.moves / 10)) // (100 * n)
        return FreshStart(order, cycles, not self._floating and rng.chance(0.5))

    def _stretch(self, ranks: int, tactics: Tactics) -> range:
        """Ranks along the corridor. Those at its ends are covered as often as the others."""
        count = min(ranks, round(self._rng.log_uniform(*tactics.stretch)))
        first = min(max(self._rng.randrange(ranks) - count // 2, 0), ranks - count)
        return range(first, first + count)

    def _recombined(self, mother: Placement, price: float, stretch: range) -> Placement:
        father = Placement.of(self._reference(price).code)
        if self._floating:
            father = facing_as(mother, father)
        doors = np.sort(mother.x)
        ends = (self._rng.randrange(stretch.start, stretch.stop) for _ in range(2))
        left, right = doors[np.minimum(sorted(ends), self._n - 1)]
        return recombine(mother, father, left, right)

    def _moving_budget(self, parent: Parent | None) -> tuple[float, float]:
        """What each unit of moving costs beyond a budget near the parent's."""
        rng, points = self._rng, self._front.points
        own = float(parent.figures[1]) if parent else 0.0
        budget = max(0.0, own + self._move_price * rng.choice((-2, -1, -1, 0, 0, 0, 1, 1, 2, 3)))
        if np.ptp(self._instance.prices) > 0 and rng.chance(0.5):
            budget = max(0.0, own + self._move_price * rng.uniform(-1, 1))
        # About what the front gains there for each unit.
        reach = budget + 2 * self._move_price * np.array([-1.0, 1.0])
        costs = np.interp(reach, points[::-1, 1], points[::-1, 0])
        gain = max(float(costs[0] - costs[1]) / 4, self._scales.cost / 4) / self._move_price
        return gain * rng.log_uniform(*OVER_BUDGET), budget

    def _hollow(self) -> tuple[Parent, tuple[float, float]]:
        """A parent, budget and surcharge that aim between two layouts, as a slope alone never does.

        The budget is just too little for the cheaper one, and the surcharge is above its gain.
        """
        rng, points = self._rng, self._archive.points
        gains, spent = np.abs(np.diff(points, axis=0)).T
        index = rng.weighted(np.sqrt(gains * spent))
        start = index + rng.randrange(2)
        aim = float(points[index, 1]) * (1 - 1e-9), float(gains[index]) * rng.log_uniform(1, 2)
        return Parent(self._archive.codes[start], points[start]), aim

    def _length_budget(
        self, parent: Parent | None, depth: float, price: float
    ) -> tuple[float, float, int]:
        """What each unit of length costs beyond a wall, the wall, and how it moves afterwards."""
        rng, instance, scales = self._rng, self._instance, self._scales
        steep = max(price * depth, scales.flow * rng.log_uniform(3, 300))
        steps = rng.choice((-1, -1, 0, 1)) * max(1, 200 // self._n)
        if parent is None or rng.chance(0.2):
            return price * depth, 0.0, 0
        own = length_of(instance, Placement.of(parent.code))
        if rng.chance(0.5):
            own = float(parent.figures[1]) / depth  # as large as the parent, under other depths
        elif rng.chance(0.5):
            return steep, min(own, instance.max_length), steps
        own += scales.width * rng.log_uniform(0.003, 1.5) * rng.choice((-1, -1, 1))
        return steep, max(next_length(instance, own, False), instance.length_step), steps
