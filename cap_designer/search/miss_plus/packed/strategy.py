"""Decide what to try next with packed rows.

The settings were tuned on the problems that docs/miss-plus.md names.
"""

from functools import partial

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.instance import AREA, Floats, Instance, Ints
from cap_designer.search.miss_plus.line.cap_selection import CapSelector
from cap_designer.search.miss_plus.line.depth_caps import CapTable, depths_of
from cap_designer.search.miss_plus.line.depth_elites import DepthElites
from cap_designer.search.miss_plus.packed.annealing import Schedule
from cap_designer.search.miss_plus.packed.construction import (
    Ordering,
    bare_ordering,
    doors_of,
    ordering_of,
    recombine,
    remembering,
)
from cap_designer.search.miss_plus.packed.task import Start, Task
from cap_designer.search.miss_plus.settings import SETTINGS
from cap_designer.search.miss_plus.strategy import Outcome, Parent, Strategy

# Each is a share of the tasks that those before it leave: from a random order, with the parent's
# order improved as a line, and by beam search. The rest anneal a stretch of the parent.
FRESH, REORDER, BEAM = 0.03, 0.1, 0.7
# The first two begin this much higher, and fall over so many moves for each pair of facilities.
INITIAL_FRESH, INITIAL_REORDER, INITIAL = 0.1, 0.5, 40
# The share of parents that are depth elites, and how often they and others take new caps.
DEPTH_ELITE, DEPTH_ELITE_NEW_CAPS, NEW_CAPS = 0.35, 0.3, 0.45
# How often a beam's guide is recombined, is mirrored, or first descends as a line.
RECOMBINE_GUIDE, MIRROR, DESCEND, DESCEND_UNDER_NEW_CAPS = 0.12, 0.3, 0.1, 0.35
# How often annealing starts from two parents, and how often a priced task aims just below one.
RECOMBINE, STEP_DOWN = 0.5, 0.25
CYCLES, FRESH_CYCLES = 0.1, 0.2  # at most, for each facility
# The beam's width for 60 facilities after 3 million moves, and its powers of both.
BEAM_WIDTH, BEAM_SIZE_POWER, BEAM_GROWTH = 85, -0.5, 0.4
# A beam's layout is annealed only briefly: moves for each facility, and the first temperature.
POLISH_MOVES, POLISH_TEMPERATURE = 45, 0.2
DOUBT = (0.1, 0.6)  # in the top share, where length has no price
STRETCH = (13, 60)  # facilities that one task works on
# Tasks lengthen with this power of the moves made, in units of so many for each facility.
GROWTH, GROWTH_UNIT = 0.3, 300_000
REHEAT = 0.05  # the share of tasks that start far hotter


class PackedStrategy(Strategy[Task]):
    def __init__(self, instance: Instance, archive: Archive, starts: Ints, seed: int) -> None:
        table, settings = CapTable(instance), SETTINGS[instance.objective]
        doors = partial(doors_of, instance)
        super().__init__(instance, archive, starts, seed, settings, doors, table.area.min())
        self._least_length = table.length.min()
        self._caps = CapSelector(instance, table, self._rng)
        self._depth_elites = DepthElites()
        self._ordering_of = remembering(partial(ordering_of, instance))

    def absorb(self, outcome: Outcome) -> None:
        super().absorb(outcome)
        if self._instance.objective == AREA and outcome.figures[2] == 0:
            depths = depths_of(self._instance, outcome.best)
            self._depth_elites.offer(outcome.best, outcome.figures[:2], depths, self._front)

    def plan(self) -> Task:
        rng, price = self._rng, self._price()
        parent: Parent | None
        if price and self._depth_elites and rng.chance(DEPTH_ELITE):
            parent = Parent(*self._depth_elites.pick(self._front, rng))
            new_caps = DEPTH_ELITE_NEW_CAPS
        else:
            parent, new_caps = self._parent(price), NEW_CAPS
        if parent is None or rng.chance(FRESH + INITIAL_FRESH * self._initial()):
            return self._whole_task(self._fresh_start(parent, price), parent, price)
        price *= self._front.steepness_at(*parent.figures.tolist())
        ordering, caps = self._ordering_of(parent.code), self._caps.kept(parent.code)
        reorder = rng.chance(REORDER + INITIAL_REORDER * self._initial())
        if caps is not None and not reorder and not rng.chance(BEAM):
            return self._stretch_task(Start(ordering, caps), parent, price)
        descend = DESCEND
        if caps is None or (len(self._caps.table) > 1 and rng.chance(new_caps)):
            caps, descend = self._new_caps(parent, price), DESCEND_UNDER_NEW_CAPS
        cycles = self._cycle_count(CYCLES) if reorder else 0 if rng.chance(descend) else None
        return self._whole_task(self._guided_start(ordering, caps, cycles, price), parent, price)

    def _initial(self) -> float:
        """Falls from 1 to 0 while the coarse order is being found."""
        return max(0.0, 1 - self.moves / (INITIAL * self._n**2))

    def _whole_task(self, start: Start, parent: Parent | None, price: float) -> Task:
        # The beam knows some rules roughly or not at all, so annealing may have to repair it.
        if self._ruled and (
            not start.beam_width or not len(self._archive) or self._rng.chance(0.5)
        ):
            moves, temperature = self._move_count(self._n), self._first_temperature()
        else:
            moves = POLISH_MOVES * max(self._n, 50)
            temperature = POLISH_TEMPERATURE * self._scales.cost
        return self._task(start, range(self._n), moves, temperature, parent, price)

    def _stretch_task(self, start: Start, parent: Parent, price: float) -> Task:
        stretch, temperature = self._stretch(), self._first_temperature()
        if self._rng.chance(RECOMBINE):
            child = self._recombined(start.ordering, price, stretch)
            start = Start(child, start.caps, 2 * self._scales.width)
            temperature *= self._settings.child_cooling
        return self._task(
            start, stretch, self._move_count(len(stretch)), temperature, parent, price
        )

    def _task(
        self,
        start: Start,
        stretch: range,
        moves: int,
        temperature: float,
        parent: Parent | None,
        price: float,
    ) -> Task:
        schedule = Schedule(
            moves,
            temperature,
            min(temperature, self._settings.last_temperature * self._scales.cost),
            *self._length_penalty(parent, start.caps, price),
            temperature * self._rng.log_uniform(0.5, 6) if self._ruled else 0.0,
            stretch.start,
            len(stretch),
        )
        if start.beam_width and not self._instance.one_sided:
            start = start._replace(trust=self._trust(schedule.slope))
        return Task(self._rng.getrandbits(63), start, schedule, self._archive.points)

    def _trust(self, slope: float) -> float:
        """The top share is exact for the length, so it counts the more, the more length does."""
        flow_along = self._front.points[0, 0] / self._least_length
        doubt = self._rng.uniform(*DOUBT)
        return 1 - doubt * flow_along / (flow_along + slope) if slope else 1 - doubt

    def _new_caps(self, parent: Parent | None, price: float) -> Floats:
        if parent is not None and len(self._archive):
            return self._caps.near(parent, self._front, cheap_end=not price)
        free = self._instance.objective == AREA and not self._ruled and self.moves
        return self._caps.first(self._rng.random() if free else 0.0)

    def _fresh_start(self, parent: Parent | None, price: float) -> Start:
        rng, n = self._rng, self._n
        ordering, caps = bare_ordering(rng.permutation(n)), self._new_caps(parent, price)
        if self._ruled and rng.chance(4 / n):
            # In a small problem, rules can leave islands that no good line leads to.
            rows, rotated = (np.array(rng.choices((0, 1), k=n)) for _ in range(2))
            return Start(Ordering(ordering.order, rows, rotated), caps)
        cycles = self._cycle_count(FRESH_CYCLES)
        return Start(ordering, caps, cycles=cycles, beam_width=self._beam_width())

    def _guided_start(
        self, ordering: Ordering, caps: Floats, cycles: int | None, price: float
    ) -> Start:
        if cycles is None and self._rng.chance(RECOMBINE_GUIDE):
            ordering = self._recombined(ordering, price, self._stretch())
        if self._rng.chance(MIRROR):  # both rows begin at 0, so a mirror image is another layout
            ordering = bare_ordering(ordering.order[::-1])
        return Start(ordering, caps, cycles=cycles, beam_width=self._beam_width())

    def _recombined(self, mother: Ordering, price: float, stretch: range) -> Ordering:
        father = self._ordering_of(self._reference(price).code)
        return recombine(mother, father, stretch.start, stretch.stop)

    def _cycle_count(self, share: float) -> int:
        """Few at first, since the first layouts must come at once."""
        most = min(share * self._n, self.moves / (2 * self._n**2))
        return round(self._rng.log_uniform(1, max(1, most)))

    def _beam_width(self) -> int:
        width = BEAM_WIDTH * (max(self._n, 30) / 60) ** BEAM_SIZE_POWER
        width *= (0.1 + self.moves / 3e6) ** BEAM_GROWTH
        return 2 + int(width * self._rng.log_uniform(0.5, 2))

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
