"""Choose a task's parent and depth caps, and whether its rows are laid out anew by beam search."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from cap_designer.search.core.instance import AREA, Floats, Ints
from cap_designer.search.miss_plus.line.beam_layout import Start
from cap_designer.search.miss_plus.line.cap_selection import CapSelector
from cap_designer.search.miss_plus.line.depth_caps import CapTable
from cap_designer.search.miss_plus.line.depth_elites import DepthElites
from cap_designer.search.miss_plus.line.ordering import (
    Ordering,
    bare_ordering,
    ordering_of,
    recombine,
    remembering,
)
from cap_designer.search.miss_plus.strategy import Outcome, Parent, Strategy

# Each is a share of the tasks that those before it leave: from a random order, and with the
# parent's order improved as a line.
FRESH, REORDER = 0.03, 0.1
# They begin this much higher, and fall over so many moves for each pair of facilities.
INITIAL_FRESH, INITIAL_REORDER, INITIAL = 0.1, 0.5, 40
# The share of parents that are depth elites, and how often they and others take new caps.
DEPTH_ELITE, DEPTH_ELITE_NEW_CAPS, NEW_CAPS = 0.35, 0.3, 0.45
# How often a beam's guide is recombined, is mirrored, or first descends as a line.
RECOMBINE_GUIDE, MIRROR, DESCEND, DESCEND_UNDER_NEW_CAPS = 0.12, 0.3, 0.1, 0.35
CYCLES, FRESH_CYCLES = 0.1, 0.2  # at most, for each facility
# The beam's width for 60 facilities after 3 million moves, and its powers of both.
BEAM_WIDTH, BEAM_SIZE_POWER, BEAM_GROWTH = 85, -0.5, 0.4
# With gaps the polish is slower, so fewer and wider beams do better. Facilities, and factors.
GAP_BEAM_FACTOR = (100, 300), (3, 6)
DOUBT = (0.1, 0.6)  # in the top share, where length has no price


class Choice(NamedTuple):
    start: Start
    parent: Parent | None
    price: float
    keeps_parent: bool = False


class Starts:
    def __init__(
        self, strategy: Strategy[Any], table: CapTable, depths_of: Callable[[Ints], Floats]
    ) -> None:
        self._strategy, self._instance, self._rng = strategy, strategy.instance, strategy.rng
        self._n, self._least_length = strategy.n, table.length.min()
        self.caps = CapSelector(self._instance, table, self._rng, depths_of)
        self._depths_of = depths_of
        self._tied = self._instance.gate_weights.any() or not np.isnan(self._instance.fixed_x).all()
        self._depth_elites = DepthElites()
        self._ordering_of = remembering(partial(ordering_of, self._instance))

    def absorb(self, outcome: Outcome) -> None:
        if self._instance.objective == AREA and outcome.figures[2] == 0:
            depths = self._depths_of(outcome.best)
            self._depth_elites.offer(
                outcome.best, outcome.figures[:2], depths, self._strategy.front
            )

    def choose(self, price: float, beam_share: float) -> Choice:
        """Of the tasks that keep a parent's coarse order, `beam_share` lay out its rows anew."""
        rng, front = self._rng, self._strategy.front
        parent: Parent | None
        if price and self._depth_elites and rng.chance(DEPTH_ELITE):
            parent = Parent(*self._depth_elites.pick(front, rng))
            new_caps = DEPTH_ELITE_NEW_CAPS
        else:
            parent, new_caps = self._strategy.parent(price), NEW_CAPS
        initial = max(0.0, 1 - self._strategy.moves / (INITIAL * self._n**2))
        if parent is None or rng.chance(FRESH + INITIAL_FRESH * initial):
            return Choice(self._fresh(parent, price), parent, price)
        price *= front.steepness_at(*parent.figures.tolist())
        ordering, caps = self._ordering_of(parent.code), self.caps.kept(parent.code)
        reorder = rng.chance(REORDER + INITIAL_REORDER * initial)
        if caps is not None and not reorder and not rng.chance(beam_share):
            return Choice(Start(ordering, caps), parent, price, keeps_parent=True)
        descend = DESCEND
        if caps is None or (len(self.caps.table) > 1 and rng.chance(new_caps)):
            caps, descend = self.new_caps(parent, price), DESCEND_UNDER_NEW_CAPS
        cycles = self._cycle_count(CYCLES) if reorder else 0 if rng.chance(descend) else None
        return Choice(self._guided(ordering, caps, cycles, price), parent, price)

    def trusting(self, start: Start, slope: float) -> Start:
        """The top share is exact for the length, so it counts the more, the more length does."""
        if not start.beam_width or self._instance.one_sided:
            return start
        flow_along = self._strategy.front.points[0, 0] / self._least_length
        doubt = self._rng.uniform(*DOUBT) * (flow_along / (flow_along + slope) if slope else 1)
        return start._replace(trust=1 - doubt)

    def new_caps(self, parent: Parent | None, price: float) -> Floats:
        if parent is not None and len(self._strategy.archive):
            return self.caps.near(parent, self._strategy.front, cheap_end=not price)
        free = (
            self._instance.objective == AREA and not self._strategy.ruled and self._strategy.moves
        )
        return self.caps.first(self._rng.random() if free else 0.0)

    def _fresh(self, parent: Parent | None, price: float) -> Start:
        rng, n = self._rng, self._n
        ordering, caps = bare_ordering(rng.permutation(n)), self.new_caps(parent, price)
        if self._strategy.ruled and rng.chance(4 / n):
            # In a small problem, rules can leave islands that no good line leads to.
            rows, rotated = (np.array(rng.choices((0, 1), k=n)) for _ in range(2))
            return Start(Ordering(ordering.order, rows, rotated), caps)
        cycles = self._cycle_count(FRESH_CYCLES)
        return Start(ordering, caps, cycles=cycles, beam_width=self._beam_width())

    def _guided(self, ordering: Ordering, caps: Floats, cycles: int | None, price: float) -> Start:
        if cycles is None and self._rng.chance(RECOMBINE_GUIDE):
            ordering = self.recombined(ordering, price, self._strategy.stretch(self._n))
        # Both rows begin at 0, so a mirror image is another layout, though a poor one if flows
        # are tied to gates or to fixed facilities.
        if self._rng.chance(MIRROR / 10 if self._tied else MIRROR):
            ordering = bare_ordering(ordering.order[::-1])
        return Start(ordering, caps, cycles=cycles, beam_width=self._beam_width())

    def recombined(self, mother: Ordering, price: float, stretch: range) -> Ordering:
        father = self._ordering_of(self._strategy.reference(price).code)
        return recombine(mother, father, stretch.start, stretch.stop)

    def _cycle_count(self, share: float) -> int:
        """Few at first, since the first layouts must come at once."""
        most = min(share * self._n, self._strategy.moves / (2 * self._n**2))
        return round(self._rng.log_uniform(1, max(1, most)))

    def _beam_width(self) -> int:
        width = BEAM_WIDTH * (max(self._n, 30) / 60) ** BEAM_SIZE_POWER
        width *= (0.1 + self._strategy.moves / 3e6) ** BEAM_GROWTH
        width *= float(np.interp(self._n, *GAP_BEAM_FACTOR)) if self._instance.gaps else 1
        return 2 + int(width * self._rng.log_uniform(0.5, 2))
