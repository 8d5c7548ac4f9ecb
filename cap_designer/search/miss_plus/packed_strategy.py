"""Decide what to try next with packed rows.

The settings were tuned on the problems that docs/miss-plus.md names.
"""

from functools import partial

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.instance import AREA, Floats, Instance, Ints
from cap_designer.search.miss_plus.annealing import Schedule
from cap_designer.search.miss_plus.cap_selection import CapSelector
from cap_designer.search.miss_plus.construction import (
    Ordering,
    bare_ordering,
    doors_of,
    ordering_of,
    recombine,
)
from cap_designer.search.miss_plus.depth_caps import CapTable, depths_of
from cap_designer.search.miss_plus.depth_elites import DepthElites
from cap_designer.search.miss_plus.packed_task import Start, Task
from cap_designer.search.miss_plus.settings import SETTINGS
from cap_designer.search.miss_plus.strategy import Outcome, Parent, Strategy

# Shares of the tasks that start afresh, take new caps, recombine, and aim just below the parent.
FRESH, NEW_CAPS, RECOMBINE, STEP_DOWN = 0.07, 0.45, 0.5, 0.25
# The share of parents that are depth elites, and how often those take new caps.
DEPTH_ELITE, DEPTH_ELITE_NEW_CAPS = 0.35, 0.2
# Fresh starts thin out to their share over this many moves for each facility. Past a size they
# are too dear, and too far behind a polished layout, to get more time.
INITIAL, INITIAL_SIZE = 15_000, 70
LINE_SCANS = (10, 1000)  # for each facility
STRETCH = (13, 60)  # facilities that one task works on
# Tasks lengthen with this power of the moves made, in units of so many for each facility.
GROWTH, GROWTH_UNIT = 0.3, 300_000
REHEAT = 0.05  # the share of tasks that start far hotter


class PackedStrategy(Strategy[Task]):
    def __init__(self, instance: Instance, archive: Archive, starts: Ints, seed: int) -> None:
        table, settings = CapTable(instance), SETTINGS[instance.objective]
        doors = partial(doors_of, instance)
        super().__init__(instance, archive, starts, seed, settings, doors, table.area.min())
        self._caps = CapSelector(instance, table, self._rng)
        self._depth_elites = DepthElites()

    def absorb(self, outcome: Outcome) -> None:
        super().absorb(outcome)
        if self._instance.objective == AREA and outcome.figures[2] == 0:
            depths = depths_of(self._instance, outcome.best)
            self._depth_elites.offer(outcome.best, outcome.figures[:2], depths, self._front)

    def plan(self) -> Task:
        rng, price = self._rng, self._price()
        cheap_end = not price
        parent: Parent | None
        if self._depth_elites and rng.chance(DEPTH_ELITE):
            parent = Parent(*self._depth_elites.pick(self._front, rng))
            new_caps = DEPTH_ELITE_NEW_CAPS
        else:
            parent, new_caps = self._parent(price), NEW_CAPS
        stretch, cooling = range(self._n), 1.0
        if parent is None or rng.chance(self._fresh_share()):
            start = self._fresh_start(parent, cheap_end)
        elif (caps := self._caps.kept(parent.code)) is None or (
            len(self._caps.table) > 1 and rng.chance(new_caps)
        ):
            start = self._start_under_new_caps(parent, cheap_end)
        else:
            stretch = self._stretch()
            start = Start(ordering_of(self._instance, parent.code), caps)
            if rng.chance(RECOMBINE):
                start, cooling = (
                    self._recombined(start, price, stretch),
                    self._settings.child_cooling,
                )
        temperature = cooling * self._first_temperature()
        schedule = Schedule(
            self._move_count(len(stretch)),
            temperature,
            min(temperature, self._settings.last_temperature * self._scales.cost),
            *self._length_penalty(parent, start.caps, price),
            temperature * rng.log_uniform(0.5, 6) if self._ruled else 0.0,
            stretch.start,
            len(stretch),
        )
        return Task(rng.getrandbits(63), start, schedule, self._archive.points)

    def _new_caps(self, parent: Parent | None, cheap_end: bool) -> Floats:
        if parent is not None and len(self._archive):
            return self._caps.near(parent.code, parent.figures, self._front, cheap_end)
        free = self._instance.objective == AREA and not self._ruled
        return self._caps.first(self._rng.random() if free else 0.0)

    def _fresh_share(self) -> float:
        size = min(self._n, INITIAL_SIZE)
        return max(FRESH * size / self._n, 1 - self.moves / (INITIAL * size))

    def _fresh_start(self, parent: Parent | None, cheap_end: bool) -> Start:
        rng, n = self._rng, self._n
        ordering, caps = bare_ordering(rng.permutation(n)), self._new_caps(parent, cheap_end)
        if self._ruled and rng.chance(4 / n):
            # In a small problem, rules can leave islands that no good line leads to.
            rows, rotated = (np.array(rng.choices((0, 1), k=n)) for _ in range(2))
            return Start(Ordering(ordering.order, rows, rotated), caps)
        # The first layouts must come at once, however large the problem.
        scans = min(n * rng.log_uniform(*LINE_SCANS), 1 + self.moves / 10)
        return Start(ordering, caps, line_scans=int(scans))

    def _start_under_new_caps(self, parent: Parent, cheap_end: bool) -> Start:
        ordering = ordering_of(self._instance, parent.code).without_rotations()
        slack = self._scales.width * self._rng.log_uniform(1, 4)
        return Start(ordering, self._new_caps(parent, cheap_end), slack)

    def _recombined(self, mother: Start, price: float, stretch: range) -> Start:
        father = ordering_of(self._instance, self._reference(price).code)
        child = recombine(mother.ordering, father, stretch.start, stretch.stop)
        return Start(child, mother.caps, 2 * self._scales.width)

    def _stretch(self) -> range:
        """Ranks along the corridor. Those at its ends are covered as often as the others."""
        count = min(self._n, round(self._rng.log_uniform(*STRETCH)))
        centre = self._rng.randrange(self._n)
        first = min(max(centre - count // 2, 0), self._n - count)
        return range(first, first + count)

    def _first_temperature(self) -> float:
        rng = self._rng
        temperature = self._scales.cost * rng.log_uniform(*self._settings.first_temperature)
        if self._ruled and rng.chance(2 / self._n if len(self._archive) else 0.5):
            return temperature * rng.log_uniform(1, 100)
        return temperature * rng.log_uniform(1, 10) if rng.chance(REHEAT) else temperature

    def _move_count(self, facilities: int) -> int:
        growth = (1 + self.moves / (GROWTH_UNIT * self._n)) ** GROWTH
        wanted = facilities * self._rng.log_uniform(*self._settings.moves) * growth
        return int(min(wanted, 3000 + 20 * self._n + self.moves / 25))

    def _length_penalty(
        self, parent: Parent | None, caps: Floats, price: float
    ) -> tuple[float, float]:
        """What each unit of length costs, and the length that is free of charge."""
        instance, scales, rng = self._instance, self._scales, self._rng
        depth = float(caps.sum()) + instance.corridor if instance.objective == AREA else 1.0
        if parent is None or not price or not rng.chance(STEP_DOWN):
            return price * depth, 0.0
        # A price alone never aims at the hollows of the front.
        target = float(parent.figures[1]) / depth - scales.width * rng.log_uniform(0.003, 1)
        return max(price * depth, scales.flow * rng.log_uniform(1, 30)), target
