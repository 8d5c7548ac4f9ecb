"""Decide what to try next with packed rows."""

from functools import partial

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.instance import AREA, Floats, Instance, Ints
from cap_designer.search.miss_plus.line.beam_layout import Start
from cap_designer.search.miss_plus.line.depth_caps import CapTable, depths_of
from cap_designer.search.miss_plus.line.ordering import (
    doors_of,
)
from cap_designer.search.miss_plus.line.starts import Starts
from cap_designer.search.miss_plus.packed.annealing import Schedule
from cap_designer.search.miss_plus.packed.task import Task
from cap_designer.search.miss_plus.settings import SETTINGS
from cap_designer.search.miss_plus.strategy import Outcome, Parent, Strategy

BEAM = 0.7  # see `Starts.choose`
# How often annealing starts from two parents, and how often a priced task aims just below one.
RECOMBINE, STEP_DOWN = 0.5, 0.25
# A beam's layout is annealed only briefly: moves for each facility, and the first temperature.
POLISH_MOVES, POLISH_TEMPERATURE = 45, 0.2
REHEAT = 0.05  # the share of tasks that start far hotter


class PackedStrategy(Strategy[Task]):
    def __init__(self, instance: Instance, archive: Archive, starts: Ints, seed: int) -> None:
        table, settings = CapTable(instance), SETTINGS[instance.objective]
        doors = partial(doors_of, instance)
        super().__init__(instance, archive, starts, seed, settings, doors, table.area.min())
        self._starts = Starts(self, table, partial(depths_of, instance))

    def absorb(self, outcome: Outcome) -> None:
        super().absorb(outcome)
        self._starts.absorb(outcome)

    def plan(self) -> Task:
        rng, settings = self.rng, self.settings
        start, parent, price, keeps_parent = self._starts.choose(self.price(), BEAM)
        stretch = self.stretch(self.n) if keeps_parent else range(self.n)
        # The beam knows some rules roughly or not at all, so annealing may have to repair it.
        unsure = not start.beam_width or not len(self.archive)
        if keeps_parent or (self.ruled and (unsure or rng.chance(0.5))):
            moves, heat = self.move_count(len(stretch), settings.moves), self._first_temperature()
        else:
            moves, heat = POLISH_MOVES * max(self.n, 50), POLISH_TEMPERATURE * self.scales.cost
        if keeps_parent and rng.chance(RECOMBINE):
            child = self._starts.recombined(start.ordering, price, stretch)
            start, heat = (
                Start(child, start.caps, 2 * self.scales.width),
                heat * settings.child_cooling,
            )
        schedule = Schedule(
            moves,
            heat,
            min(heat, settings.last_temperature * self.scales.cost),
            *self._length_penalty(parent, start.caps, price),
            heat * rng.log_uniform(0.5, 6) if self.ruled else 0.0,
            stretch.start,
            len(stretch),
        )
        start = self._starts.trusting(start, schedule.slope)
        return Task(rng.getrandbits(63), start, schedule, self.archive.points)

    def _first_temperature(self) -> float:
        span = self.settings.first_temperature
        if self.ruled and self.rng.chance(2 / self.n if len(self.archive) else 0.5):
            return self.temperature(span, reheated=1, factor=100)
        return self.temperature(span, reheated=REHEAT, factor=10)

    def _length_penalty(
        self, parent: Parent | None, caps: Floats, price: float
    ) -> tuple[float, float]:
        """What each unit of length costs, and the length that is free of charge."""
        instance, scales, rng = self.instance, self.scales, self.rng
        depth = float(caps.sum()) + instance.corridor if instance.objective == AREA else 1.0
        if parent is None or not price or not rng.chance(STEP_DOWN):
            return price * depth, 0.0
        # A price alone never aims at the hollows of the front.
        target = float(parent.figures[1]) / depth - scales.width * rng.log_uniform(0.003, 1)
        return max(price * depth, scales.flow * rng.log_uniform(1, 30)), target
