"""Decide what to try next where rows may have gaps."""

from functools import partial
from typing import NamedTuple

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.instance import AREA, COST, LENGTH, MOVING, Floats, Ints
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement
from cap_designer.search.miss_plus.coarse.layout import Assignment
from cap_designer.search.miss_plus.coarse.starts import HallStarts
from cap_designer.search.miss_plus.gaps.aims import Aim, Aims
from cap_designer.search.miss_plus.gaps.annealing import Schedule
from cap_designer.search.miss_plus.gaps.construction import (
    depths_of,
    facing_as,
    is_floating,
    recombine,
)
from cap_designer.search.miss_plus.gaps.task import Task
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

    recombine: float
    first_temperature: tuple[float, float]
    last_temperature: float
    moves: tuple[int, int]  # in a task, for each facility that it works on
    stretch: tuple[int, int]  # facilities that it works on
    far: float  # see `Schedule`
    cautious: float


# Where moving is free, beside a corridor and in a hall; and where it has a price or a limit.
BOLD = Tactics(0.3, (0.35, 2.0), 0.075, (200, 900), (13, 60), far=0.2, cautious=0.15)
IN_A_HALL = Tactics(0.3, (0.35, 3.0), 0.12, (200, 900), (13, 60), far=0.4, cautious=0.3)
CAREFUL = Tactics(0.15, (0.3, 4.0), 0.15, (40, 300), (20, 100), far=0.6, cautious=0.92)

FROM_TODAY = 0.02  # the share of careful tasks that start from today's layout
BEAM = {COST: 0.5, LENGTH: 0.8, AREA: 0.9, MOVING: 0.5}  # see `Starts.choose`
SMALL = 15  # up to so many facilities, annealing does more than the beam
# A beam's layout is annealed only briefly: moves for each facility, and the first temperature.
POLISH_MOVES, POLISH_TEMPERATURE = 20, 0.05
MOST_POLISH = 2000  # moves in all
POLISH_AT_WALL = 0.25  # the share of those tasks that aim at a length, and not at a price
AFTER_SPREADING = (1.0, 3.0)  # the first temperature for a hall's new spread
NEW_DEPTHS = 0.35
CHILD_COOLING = 0.5  # a recombined layout starts cooler, to keep what it inherited
REHEATED = 0.05  # the least share of tasks that start far hotter


class Origin(NamedTuple):
    start: Start | Assignment | None  # None for the parent as it is
    parent: Parent | None
    price: float
    caps: Floats | None = None
    aim: Aim | None = None
    stage: int | None = None  # of a plan: the only one that the task works on


class GapStrategy(Strategy[Task]):
    def __init__(self, coding: GapCoding, archive: Archive, starts: Ints, seed: int) -> None:
        self._coding, instance, problem = coding, coding.instance, coding.problem
        length = float(instance.lengths.min(axis=1).sum()) / 2
        sizes = {AREA: length * float(instance.depths.max()), MOVING: instance.prices.sum()}
        typical = float(sizes.get(instance.objective, length)) or 1.0
        settings = SETTINGS[instance.objective]
        super().__init__(instance, archive, starts, seed, settings, self._doors_of, typical)
        self.ruled |= problem.in_plane or problem.has_stages
        self._aims, self._floating = Aims(self, coding), is_floating(coding)
        self._starts = (
            HallStarts(self, coding)
            if problem.aisles
            else Starts(self, CapTable(instance), partial(depths_of, coding))
        )
        self._has_caps = not problem.aisles and (
            instance.objective == AREA or instance.max_depth < np.inf
        )
        self._few_moves = instance.max_moves < self.n * coding.stages
        self._smallness = min(1.0, SMALL / self.n) ** 2
        self._today = None
        if problem.today_stands:
            self._today = Parent(starts[0], coding.figures(starts[:1])[0, :2])

    def _doors_of(self, code: Ints) -> tuple[Floats, Ints]:
        placement = Placement.of(code, self.n)
        return placement.x[-1], placement.row[-1]

    def absorb(self, outcome: Outcome) -> None:
        super().absorb(outcome)
        if isinstance(self._starts, Starts):
            self._starts.absorb(outcome)

    def plan(self) -> Task:
        rng, price = self.rng, self.price()
        # Today's layout holds the search back only where moves cost something, or are limited.
        careful = self._few_moves or (self.instance.objective == MOVING and price > 0)
        if careful and (self._today or self._references):
            tactics, origin = CAREFUL, self._careful_origin(price)
        else:
            tactics = BOLD if isinstance(self._starts, Starts) else IN_A_HALL
            origin = self._bold_origin(price)
        start: Start | Assignment | Placement | None = origin.start
        length_price = origin.price * self._depth(origin.caps) * (self.instance.objective != MOVING)
        aim, stretch = origin.aim or self._aim(origin), range(self._coding.nodes)
        reheated = max(REHEATED, 3 / self.n) if len(self.archive) else 0.5
        heat = self.temperature(tactics.first_temperature, reheated, factor=20)
        if start is None:
            assert origin.parent
            start = Placement.of(origin.parent.code, self.n)
            if len(self.archive) and origin.parent is not self._today:
                stretch = self.stretch(len(stretch), tactics.stretch)
            if aim.focus is None and self._references and rng.chance(tactics.recombine):
                start, heat = self._recombined(start, origin, stretch), heat * CHILD_COOLING
            elif (
                aim.focus is None and isinstance(self._starts, HallStarts) and len(stretch) < self.n
            ):
                aim = aim._replace(focus=self._starts.neighbourhood(start, len(stretch)))
        working = len(stretch) if aim.focus is None else min(len(stretch), len(aim.focus) + 2)
        moves = self.move_count(working, tactics.moves)
        if isinstance(start, Assignment):
            moves, heat = start.polish, self.temperature(AFTER_SPREADING, reheated, factor=20)
        elif isinstance(start, Start) and isinstance(self._starts, Starts):
            start = self._starts.trusting(start, length_price)
            if start.beam_width and len(self.archive) and not rng.chance(self._smallness):
                moves = min(POLISH_MOVES * self.n, MOST_POLISH)
                heat = POLISH_TEMPERATURE * self.scales.cost
                keeps_aim = not length_price or rng.chance(POLISH_AT_WALL)
                aim = aim._replace(wall_steps=0) if keeps_aim else Aim(length_price)
        schedule = self._schedule(tactics, aim, moves, heat, stretch, origin.stage)
        caps = origin.caps if self._has_caps else None
        return Task(
            rng.getrandbits(63), start, caps, aim, schedule, self.archive.points, length_price
        )

    def _schedule(
        self, tactics: Tactics, aim: Aim, moves: int, heat: float, stretch: range, stage: int | None
    ) -> Schedule:
        # A move in one stage of a plan changes the cost by only that stage's share.
        cooling = self.rng.log_uniform(self._coding.stages**-1.5, 1)
        if stage is not None:
            cooling = list(self._coding.problem.trips.shares.values())[stage]
        return Schedule(
            moves=moves,
            first_temperature=heat * cooling,
            last_temperature=min(heat, tactics.last_temperature * self.scales.cost) * cooling,
            slope=aim.slope,
            budget=aim.budget,
            surcharge=aim.surcharge,
            penalty=max(heat * cooling, self.scales.cost) * self.rng.log_uniform(1, 20),
            cautious=tactics.cautious,
            far=tactics.far,
            first_rank=stretch.start,
            rank_count=len(stretch),
            stage=0 if stage is None else stage + 1,
        )

    def _careful_origin(self, price: float) -> Origin:
        parent, aim, caps = self.parent(price), None, None
        if self.instance.objective == MOVING and price:
            parent, aim = self._aims.in_a_hollow() or (parent, None)
        if parent is None or self.rng.chance(FROM_TODAY):
            parent = self._today or parent
        if parent and self._has_caps and isinstance(self._starts, Starts):
            caps = self._starts.caps.kept(parent.code)
            if caps is None or (self.instance.objective == AREA and self.rng.chance(NEW_DEPTHS)):
                caps = self._starts.new_caps(parent, price)
        return Origin(None, parent, price, caps, aim)

    def _bold_origin(self, price: float) -> Origin:
        if isinstance(self._starts, HallStarts):
            parent = self.parent(price)
            return Origin(self._starts.choose(parent), parent, price)
        beam = BEAM[self.instance.objective] * (1 - 0.7 * self._smallness)
        start, parent, price, keeps_parent = self._starts.choose(price, beam)
        return Origin(None if keeps_parent else start, parent, price, start.caps)

    def _aim(self, origin: Origin) -> Aim:
        if not origin.price:
            return Aim()
        if self.instance.objective == MOVING:
            return self._aims.at_moving(origin.parent)
        return self._aims.at_length(origin.parent, self._depth(origin.caps), origin.price)

    def _depth(self, caps: Floats | None) -> float:
        """What turns a length into the second objective."""
        if self.instance.objective != AREA:
            return 1.0
        return float(self._coding.hall.states["corridor"][0] + (0 if caps is None else caps.sum()))

    def _recombined(self, mother: Placement, origin: Origin, stretch: range) -> Placement:
        father = Placement.of(self.reference(origin.price).code, self.n)
        if origin.stage is not None:
            father = mother.unless((np.arange(len(mother.x)) == origin.stage)[:, None], father)
        if self._floating:
            father = facing_as(mother, father)
        doors = np.sort(mother.x[0])
        ends = (self.rng.randrange(stretch.start, stretch.stop) for _ in range(2))
        left, right = doors[np.minimum(sorted(ends), self.n - 1)]
        return recombine(mother, father, left, right)
