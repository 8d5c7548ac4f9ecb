"""Decide what to try next where rows may have gaps."""

from functools import partial
from typing import NamedTuple

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.instance import AREA, COST, LENGTH, MOVING, Floats, Ints
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement
from cap_designer.search.miss_plus.gaps.annealing import Schedule
from cap_designer.search.miss_plus.gaps.coarse import Assignment
from cap_designer.search.miss_plus.gaps.construction import (
    depths_of,
    facing_as,
    is_floating,
    recombine,
)
from cap_designer.search.miss_plus.gaps.task import Task, next_length
from cap_designer.search.miss_plus.line.beam_layout import Start
from cap_designer.search.miss_plus.line.depth_caps import CapTable
from cap_designer.search.miss_plus.line.starts import Starts
from cap_designer.search.miss_plus.settings import Settings
from cap_designer.search.miss_plus.strategy import Outcome, Parent, Strategy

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
HALL = Tactics(0.1, 0.3, (0.35, 4.0), 0.075, (200, 900), (13, 60), far=0.4, cautious=0.15)
CAREFUL = Tactics(0.02, 0.15, (0.3, 4.0), 0.15, (40, 300), (20, 100), far=0.6, cautious=0.92)

BEAM = {COST: 0.5, LENGTH: 0.8, AREA: 0.9, MOVING: 0.5}  # see `Starts.choose`
SMALL = 15  # up to so many facilities, annealing does more than the beam
# A beam's layout is annealed only briefly: moves for each facility, and the first temperature.
POLISH_MOVES, POLISH_TEMPERATURE = 20, 0.05
POLISH_AT_WALL = 0.25  # the share of those tasks that aim at a length, and not at a price
STEPPING = 50  # in smaller problems, the wall moves step by step after a task
NEW_DEPTHS = 0.35
CHILD_COOLING = 0.5  # a recombined layout starts cooler, to keep what it inherited
REHEATED = 0.05  # the least share of tasks that start far hotter
HOLLOW = 0.35  # the share of budgets that lie just below a layout of the front
OVER_BUDGET = (0.5, 4.0)  # the price of moving beyond a budget, in gains of the front there


class GapStrategy(Strategy[Task]):
    def __init__(self, coding: GapCoding, archive: Archive, starts: Ints, seed: int) -> None:
        self._coding, instance, problem = coding, coding.instance, coding.problem
        length = float(instance.lengths.min(axis=1).sum()) / 2
        sizes = {AREA: length * float(instance.depths.max()), MOVING: instance.prices.sum()}
        typical = float(sizes.get(instance.objective, length)) or 1.0
        settings = SETTINGS[instance.objective]
        super().__init__(instance, archive, starts, seed, settings, self._doors_of, typical)
        self.ruled |= problem.in_plane or problem.has_stages
        self._starts = None
        if not problem.aisles:
            self._starts = Starts(self, CapTable(instance), partial(depths_of, coding))
        self._has_caps = bool(self._starts) and (
            instance.objective == AREA or instance.max_depth < np.inf
        )
        self._floating = is_floating(coding)
        self._few_moves = instance.max_moves < self.n * coding.stages
        self._today = (
            Parent(starts[0], coding.figures(starts[:1])[0, :2]) if problem.today_stands else None
        )
        self._move_price = float(instance.prices.mean()) or 1.0

    def _doors_of(self, code: Ints) -> tuple[Floats, Ints]:
        placement = Placement.of(code, self.n)
        return placement.x[-1], placement.row[-1]

    def absorb(self, outcome: Outcome) -> None:
        super().absorb(outcome)
        if self._starts:
            self._starts.absorb(outcome)

    def plan(self) -> Task:
        rng, instance, price, hollow = self.rng, self.instance, self.price(), None
        # Today's layout holds the search back only where moves cost something, or are limited.
        careful = self._few_moves or (instance.objective == MOVING and price > 0)
        careful = careful and bool(self._today or self._references)
        tactics = CAREFUL if careful else HALL if self._starts is None else BOLD
        start: Start | Assignment | Placement | None
        if careful:
            start, parent = None, self.parent(price)
            if (
                instance.objective == MOVING
                and price
                and len(self.archive) > 1
                and rng.chance(HOLLOW)
            ):
                parent, hollow = self._hollow()
            if parent is None or rng.chance(tactics.fresh):
                parent = self._today or parent
            caps = self._caps_for(parent, price)
        else:
            start, parent, price, caps = self._bold_start(price)
        stretch, warmth = range(self.n + len(instance.gates)), 1.0
        if start is None:
            assert parent
            start = Placement.of(parent.code, self.n)
            if len(self.archive) and parent is not self._today:
                stretch = self.stretch(len(stretch), tactics.stretch)
            if self._references and rng.chance(tactics.recombine):
                start, warmth = self._recombined(start, price, stretch), CHILD_COOLING
        wall, wall_steps = instance.max_length, 0
        slope = budget = surcharge = length_price = 0.0
        if instance.objective == MOVING and price:
            slope, budget = self._moving_budget(parent)
            budget, surcharge = hollow or (budget, 0.0)
        elif price:
            depth = 1.0
            if instance.objective == AREA:
                depth = self._coding.hall.states["corridor"][0] + (
                    0 if caps is None else caps.sum()
                )
            slope, budget, wall_steps = self._length_budget(parent, depth, price)
            wall, length_price = budget or wall, price * depth
        by_beam = isinstance(start, Start) and start.beam_width > 0
        if by_beam and len(self.archive) and not rng.chance(self._smallness):
            moves, heat = POLISH_MOVES * self.n, POLISH_TEMPERATURE * self.scales.cost
            if not rng.chance(POLISH_AT_WALL):
                slope, budget, wall = length_price, 0.0, instance.max_length
            wall_steps = 0
        else:
            reheated = max(REHEATED, 3 / self.n) if len(self.archive) else 0.5
            heat = warmth * self.temperature(tactics.first_temperature, reheated, factor=20)
            moves = self.move_count(len(stretch), tactics.moves)
        schedule = Schedule(
            moves=moves,
            first_temperature=heat,
            last_temperature=min(heat, tactics.last_temperature * self.scales.cost),
            slope=slope,
            budget=budget,
            surcharge=surcharge,
            penalty=max(heat, self.scales.cost) * rng.log_uniform(1, 20),
            cautious=tactics.cautious,
            far=tactics.far,
            first_rank=stretch.start,
            rank_count=len(stretch),
        )
        if self._starts and isinstance(start, Start):
            start = self._starts.trusting(start, length_price)
        caps, known = caps if self._has_caps else None, self.archive.points
        return Task(
            rng.getrandbits(63), start, caps, wall, schedule, known, length_price, wall_steps
        )

    @property
    def _smallness(self) -> float:
        return min(1.0, SMALL / self.n) ** 2

    def _caps_for(self, parent: Parent | None, price: float) -> Floats | None:
        if not (self._starts and parent and self._has_caps):
            return None
        caps = self._starts.caps.kept(parent.code)
        if caps is None or (self.instance.objective == AREA and self.rng.chance(NEW_DEPTHS)):
            return self._starts.new_caps(parent, price)
        return caps

    def _bold_start(
        self, price: float
    ) -> tuple[Start | Assignment | None, Parent | None, float, Floats | None]:
        """The start, or None for the parent as it is; the parent; the price; the caps."""
        if self._starts:
            beam = BEAM[self.instance.objective] * (1 - 0.7 * self._smallness)
            start, parent, price, keeps_parent = self._starts.choose(price, beam)
            return None if keeps_parent else start, parent, price, start.caps
        parent = self.parent(price)
        if parent is None or self.rng.chance(HALL.fresh):
            return Assignment(None, 0, 0.0), parent, price, None
        return None, parent, price, None

    def _recombined(self, mother: Placement, price: float, stretch: range) -> Placement:
        father = Placement.of(self.reference(price).code, self.n)
        if self._floating:
            father = facing_as(mother, father)
        doors = np.sort(mother.x[0])
        ends = (self.rng.randrange(stretch.start, stretch.stop) for _ in range(2))
        left, right = doors[np.minimum(sorted(ends), self.n - 1)]
        return recombine(mother, father, left, right)

    def _moving_budget(self, parent: Parent | None) -> tuple[float, float]:
        """What each unit of moving costs beyond a budget near the parent's."""
        rng, points = self.rng, self.front.points
        own = float(parent.figures[1]) if parent else 0.0
        budget = max(0.0, own + self._move_price * rng.choice((-2, -1, -1, 0, 0, 0, 1, 1, 2, 3)))
        if np.ptp(self.instance.prices) > 0 and rng.chance(0.5):
            budget = max(0.0, own + self._move_price * rng.uniform(-1, 1))
        # About what the front gains there for each unit.
        reach = budget + 2 * self._move_price * np.array([-1.0, 1.0])
        costs = np.interp(reach, points[::-1, 1], points[::-1, 0])
        gain = max(float(costs[0] - costs[1]) / 4, self.scales.cost / 4) / self._move_price
        return gain * rng.log_uniform(*OVER_BUDGET), budget

    def _hollow(self) -> tuple[Parent, tuple[float, float]]:
        """A parent, budget and surcharge that aim between two layouts, as a slope alone never does.

        The budget is just too little for the cheaper one, and the surcharge is above its gain.
        """
        rng, points = self.rng, self.archive.points
        gains, spent = np.abs(np.diff(points, axis=0)).T
        index = rng.weighted(np.sqrt(gains * spent))
        start = index + rng.randrange(2)
        aim = float(points[index, 1]) * (1 - 1e-9), float(gains[index]) * rng.log_uniform(1, 2)
        return Parent(self.archive.codes[start], points[start]), aim

    def _length_budget(
        self, parent: Parent | None, depth: float, price: float
    ) -> tuple[float, float, int]:
        """What each unit of length costs beyond a wall, the wall, and how it moves afterwards."""
        rng, instance, scales = self.rng, self.instance, self.scales
        steep = max(price * depth, scales.flow * rng.log_uniform(3, 300))
        steps = rng.choice((-1, -1, 0, 1)) * (200 // self.n if self.n < STEPPING else 0)
        if parent is None or (self._starts and rng.chance(0.2)):
            return price * depth, 0.0, 0
        own = self._coding.length_of(parent.code)
        if rng.chance(0.5):
            own = float(parent.figures[1]) / depth  # as large as the parent, under other depths
        elif rng.chance(0.5):
            return steep, min(own, instance.max_length), steps
        own += scales.width * rng.log_uniform(0.003, 1.5) * rng.choice((-1, -1, 1))
        return steep, max(next_length(instance, own, False), instance.length_step), steps
