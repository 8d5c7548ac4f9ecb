"""Decide what to try next, from the archive and the reference set.

A *price* is the cost that one unit of size is worth. It picks out a part of the front.
The settings were tuned on the problems that docs/miss-plus.md names.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.evaluation import figures_of
from cap_designer.search.core.instance import AREA, Floats, Instance, Ints
from cap_designer.search.miss_plus.annealing import Schedule
from cap_designer.search.miss_plus.cap_race import CapRace
from cap_designer.search.miss_plus.construction import Sketch, bare_sketch, recombine, sketch_of
from cap_designer.search.miss_plus.dice import Dice
from cap_designer.search.miss_plus.front_shape import FrontShape
from cap_designer.search.miss_plus.reference_set import ReferenceSet
from cap_designer.search.miss_plus.runners_up import RunnersUp
from cap_designer.search.miss_plus.scales import scales_of
from cap_designer.search.miss_plus.tactics import TACTICS
from cap_designer.search.miss_plus.task import Outcome, Start, Task

# How widely, in powers of e, prices scatter around the front's.
PRICE_SPREAD = 1.5

# Shares of the tasks that start afresh, take new caps, recombine, and aim just below the parent.
FRESH, NEW_CAPS, RECOMBINE, STEP_DOWN = 0.07, 0.45, 0.5, 0.25
# The share of parents that are runners-up, and how often those take new caps.
RUNNERS_UP, RUNNER_UP_NEW_CAPS = 0.35, 0.2
# Fresh starts thin out to their share over this many moves for each facility. Past a size they
# are too dear, and too far behind a polished layout, to get more time.
OPENING, OPENING_SIZE = 15_000, 70
LINE_SCANS = (10, 1000)  # for each facility
STRETCH = (13, 60)  # facilities that one task works on
# Tasks lengthen with this power of the moves made, in units of so many for each facility.
GROWTH, GROWTH_UNIT = 0.3, 300_000
SCALDING = 0.05  # the share of tasks that start far hotter


class Parent(NamedTuple):
    code: Ints
    figures: Floats  # cost and size
    new_caps: float = NEW_CAPS  # the chance that its child takes other caps


class Planner:
    def __init__(self, instance: Instance, archive: Archive, starts: Ints, seed: int) -> None:
        self._instance, self._archive = instance, archive
        self._n = len(instance.side)
        self._dice = Dice(seed)
        self._scales = scales_of(instance)
        self._tactics = tactics = TACTICS[instance.objective]
        self._references = ReferenceSet(instance, len(tactics.prices), tactics.alike)
        self._caps = CapRace(instance, self._dice)
        self._runners_up = RunnersUp()
        self._ruled = instance.has_rules()
        self._front = self._survey()
        self.moves = self._moves_at_last_gain = 0
        self._patience = (300_000 if self._ruled else 100_000) * 1.6 ** min(self._n, 100)
        for code in starts[:: 1 + len(starts) // 20]:
            self._remember(code, figures_of(instance, code[None])[0])

    @property
    def exhausted(self) -> bool:
        """Whether nothing has improved for long enough. Only a tiny problem ever gets there."""
        return self.moves - self._moves_at_last_gain >= self._patience

    def absorb(self, outcome: Outcome) -> None:
        self.moves += outcome.moves
        if self._archive.offer(outcome.found):
            self._moves_at_last_gain = self.moves
            self._front = self._survey()
        self._remember(outcome.best, outcome.figures)
        if self._instance.objective == AREA and outcome.figures[2] == 0:
            self._runners_up.offer(outcome.best, outcome.figures[:2], outcome.depths, self._front)

    def plan(self) -> Task:
        dice = self._dice
        cheap_end = dice.chance(self._tactics.cheap_end)
        price = 0.0 if cheap_end else self._front.price * dice.lognormvariate(0, PRICE_SPREAD)
        parent = self._parent(price)
        stretch, warmth = range(self._n), 1.0
        if parent is None or dice.chance(self._fresh_share()):
            start = self._fresh_start(parent, cheap_end)
        elif (caps := self._caps.kept(parent.code)) is None or (
            len(self._caps.table) > 1 and dice.chance(parent.new_caps)
        ):
            start = self._start_under_new_caps(parent, cheap_end)
        else:
            stretch = self._stretch()
            start = Start(sketch_of(self._instance, parent.code), caps)
            if dice.chance(RECOMBINE):
                start, warmth = self._recombined(start, price, stretch), self._tactics.child_warmth
        heat = warmth * self._first_heat()
        schedule = Schedule(
            self._move_count(len(stretch)),
            heat,
            min(heat, self._tactics.last_heat * self._scales.cost),
            *self._length_penalty(parent, start.caps, price),
            heat * dice.between(0.5, 6) if self._ruled else 0.0,
            stretch.start,
            len(stretch),
        )
        return Task(dice.getrandbits(63), start, schedule, self._archive.points)

    def _survey(self) -> FrontShape:
        """Until there is a front, one point of about the right size stands in for it."""
        guess = np.array([[self._n * self._scales.cost, self._caps.table.area.min()]])
        return FrontShape(self._archive.points if len(self._archive) else guess, 1e-4 * guess[0])

    def _remember(self, code: Ints, figures: Floats) -> None:
        prices = [self._front.price * factor for factor in self._tactics.prices]
        self._references.offer(code, figures, prices)

    def _parent(self, price: float) -> Parent | None:
        archive = self._archive
        if self._runners_up and self._dice.chance(RUNNERS_UP):
            return Parent(*self._runners_up.pick(self._front, self._dice), RUNNER_UP_NEW_CAPS)
        if len(archive) and self._dice.chance(self._tactics.from_archive):
            index = self._dice.weighted(self._front.room) if price else 0
            return Parent(archive.codes[index], archive.points[index])
        if not self._references:
            return None
        return self._reference(price)

    def _reference(self, price: float) -> Parent:
        """From the tier whose price is nearest."""
        factors, share = self._tactics.prices, price / self._front.price
        tier = sum(low * high < share**2 for low, high in pairwise(factors)) if price else 0
        member = self._references.pick(tier, self._dice)
        return Parent(member.code, member.figures)

    def _new_caps(self, parent: Parent | None, cheap_end: bool) -> Floats:
        if parent is not None and len(self._archive):
            return self._caps.near(parent.code, parent.figures, self._front, cheap_end)
        free = self._instance.objective == AREA and not self._ruled
        return self._caps.first(self._dice.random() if free else 0.0)

    def _fresh_share(self) -> float:
        size = min(self._n, OPENING_SIZE)
        return max(FRESH * size / self._n, 1 - self.moves / (OPENING * size))

    def _fresh_start(self, parent: Parent | None, cheap_end: bool) -> Start:
        dice, n = self._dice, self._n
        sketch, caps = bare_sketch(dice.permutation(n)), self._new_caps(parent, cheap_end)
        if self._ruled and dice.chance(4 / n):
            # In a small problem, rules can leave islands that no good line leads to.
            rows, rotated = (np.array(dice.choices((0, 1), k=n)) for _ in range(2))
            return Start(Sketch(sketch.order, rows, rotated), caps)
        # The first layouts must come at once, however large the problem.
        scans = min(n * dice.between(*LINE_SCANS), 1 + self.moves / 10)
        return Start(sketch, caps, line_scans=int(scans))

    def _start_under_new_caps(self, parent: Parent, cheap_end: bool) -> Start:
        sketch = sketch_of(self._instance, parent.code).unturned()
        slack = self._scales.width * self._dice.between(1, 4)
        return Start(sketch, self._new_caps(parent, cheap_end), slack)

    def _recombined(self, mother: Start, price: float, stretch: range) -> Start:
        father = sketch_of(self._instance, self._reference(price).code)
        child = recombine(mother.sketch, father, stretch.start, stretch.stop)
        return Start(child, mother.caps, 2 * self._scales.width)

    def _stretch(self) -> range:
        """Ranks along the corridor. Those at its ends are covered as often as the others."""
        count = min(self._n, round(self._dice.between(*STRETCH)))
        centre = self._dice.randrange(self._n)
        first = min(max(centre - count // 2, 0), self._n - count)
        return range(first, first + count)

    def _first_heat(self) -> float:
        dice = self._dice
        heat = self._scales.cost * dice.between(*self._tactics.first_heat)
        if self._ruled and dice.chance(2 / self._n if len(self._archive) else 0.5):
            return heat * dice.between(1, 100)
        return heat * dice.between(1, 10) if dice.chance(SCALDING) else heat

    def _move_count(self, facilities: int) -> int:
        growth = (1 + self.moves / (GROWTH_UNIT * self._n)) ** GROWTH
        wanted = facilities * self._dice.between(*self._tactics.moves) * growth
        return int(min(wanted, 3000 + 20 * self._n + self.moves / 25))

    def _length_penalty(
        self, parent: Parent | None, caps: Floats, price: float
    ) -> tuple[float, float]:
        """What each unit of length costs, and the length that is free of charge."""
        instance, scales, dice = self._instance, self._scales, self._dice
        depth = float(caps.sum()) + instance.corridor if instance.objective == AREA else 1.0
        if parent is None or not price or not dice.chance(STEP_DOWN):
            return price * depth, 0.0
        # A price alone never aims at the hollows of the front.
        target = float(parent.figures[1]) / depth - scales.width * dice.between(0.003, 1)
        return max(price * depth, scales.flow * dice.between(1, 30)), target
