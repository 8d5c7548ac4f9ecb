"""Decide what to try next for a plan: one layout for all periods, one stage, or any run of them."""

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.instance import Ints
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement
from cap_designer.search.miss_plus.coarse.starts import HallStarts
from cap_designer.search.miss_plus.gaps.strategy import GapStrategy, Origin
from cap_designer.search.miss_plus.gaps.task import Task
from cap_designer.search.miss_plus.strategy import Outcome, Parent, stall_limit

ONE_LAYOUT = (0.11, 0.45)  # its share of the moves: once it has stopped gaining, and before
ONE_STAGE = 0.2  # the share of tasks at no price, beyond those of any search, in large problems
COPIED = 0.1  # the share of priced tasks that begin by making a stage like its neighbour


class PlanStrategy(GapStrategy):
    """Good plans mostly differ little from one layout, which is much quicker to search.

    So a second search looks for that, and each of its finds is a plan that moves only at first.
    """

    def __init__(
        self, coding: GapCoding, one_layout: GapCoding, archive: Archive, starts: Ints, seed: int
    ) -> None:
        super().__init__(coding, archive, starts, seed)
        self._stall_limit = stall_limit(self.n * coding.stages, self.ruled)
        firsts, own = starts[:, : one_layout.code_length], Archive(one_layout)
        own.offer(firsts)
        self._one_layout = GapStrategy(one_layout, own, firsts, seed)

    def plan(self) -> Task:
        share = ONE_LAYOUT[self._one_layout.is_gaining]
        if self._one_layout.moves <= share * self.moves and not self._one_layout.exhausted:
            return self._one_layout.plan()._replace(on_one_layout=True)
        return super().plan()

    def absorb(self, outcome: Outcome) -> None:
        if len(outcome.best) < self._coding.code_length:
            self._one_layout.absorb(outcome)
            found = np.tile(outcome.found, self._coding.stages)
            outcome = Outcome(found[0], self._coding.figures(found[:1])[0], found, outcome.moves)
        super().absorb(outcome)

    def price(self) -> float:
        return 0.0 if self.rng.chance(ONE_STAGE * (1 - self._smallness)) else super().price()

    def _careful_origin(self, price: float) -> Origin:
        origin = super()._careful_origin(price)
        if not (origin.parent and self.rng.chance(COPIED)):
            return origin
        plan, stages = Placement.of(origin.parent.code, self.n), self._coding.stages
        earlier = self.rng.randrange(stages - 1)
        model, copy = self.rng.sample((earlier, earlier + 1), 2)
        chosen = (np.arange(stages) == copy)[:, None] & self._coding.present[1 + model]
        code = plan.unless(chosen, Placement._make(part[model] for part in plan)).code()
        return origin._replace(parent=Parent(code, self._coding.figures(code[None])[0, :2]))

    def _bold_origin(self, price: float) -> Origin:
        """Where moving is free, each stage is a problem of its own."""
        if not len(self.archive):
            return super()._bold_origin(price)
        parent = Parent(self.archive.codes[0], self.archive.points[0])
        stage = self.rng.randrange(self._coding.stages)
        start = self._starts.choose(parent, stage) if isinstance(self._starts, HallStarts) else None
        return Origin(start, parent, price, stage=stage)
