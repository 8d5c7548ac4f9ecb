"""Choose the depth caps for a task, among thousands of pairs.

A pair is the likelier the nearer the front it promises to come, the less it differs from the
parent's own depths, and the less often it has been tried.
"""

from collections.abc import Callable

import numpy as np

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.search.core.instance import AREA, Floats, Instance, Ints
from cap_designer.search.core.random import Rng
from cap_designer.search.miss_plus.front_shape import FrontShape
from cap_designer.search.miss_plus.line.depth_caps import CapTable
from cap_designer.search.miss_plus.line.insertion import flow_past
from cap_designer.search.miss_plus.line.ordering import ordering_of, remembering
from cap_designer.search.miss_plus.strategy import Parent

# A pair is e times less likely if it lags by this share of the front's extent, or if it differs
# from the parent's depths by this share of them.
LAG, CHANGE = 0.02, 0.5
TRIES_POWER = 1.5
# The share of draws that ignore all this, so that no pair is left out for good.
UNIFORM_SHARE = 0.03


class CapSelector:
    def __init__(
        self, instance: Instance, table: CapTable, rng: Rng, depths_of: Callable[[Ints], Floats]
    ) -> None:
        self._instance, self._rng = instance, rng
        self.table = table
        self._tries = np.zeros(len(self.table))
        self._depths_of = remembering(depths_of)
        self._guesses_for = remembering(self._guesses)

    def kept(self, parent: Ints) -> Floats | None:
        """The caps under which the parent stays as it is; None if it is too deep for the hall."""
        if len(self.table) == 1:
            return self.table.caps[0]
        caps, instance = self._depths_of(parent), self._instance
        fits = caps.sum() + instance.corridor <= instance.max_depth * (1 + TOLERANCE)
        return caps if fits else None

    def first(self, care_for_area: float) -> Floats:
        """Caps for when there is no front to go by: short ones at 0, of little area at 1."""
        table = self.table
        score = care_for_area * np.log(table.area) + (1 - care_for_area) * np.log(table.length)
        return self._draw(score * 4 * len(self._instance.side))

    def near(self, parent: Parent, front: FrontShape, cheap_end: bool) -> Floats:
        """Caps under which a child of this parent may reach the front."""
        own = self._depths_of(parent.code)
        way_up = -1 if self.table.symmetric and own[0] < own[1] else 1
        if self._instance.objective != AREA:
            return self.first(0.0)[::way_up]
        change, extra = self._guesses_for(parent.code)
        if cheap_end:
            lag = extra / front.ranges[0]
        else:
            lag = front.lag(parent.figures[0] + extra, self.table.area)
        return self._draw((lag / LAG + change / CHANGE) * self._rng.log_uniform(0.3, 3))[::way_up]

    def _guesses(self, parent: Ints) -> tuple[Floats, Floats]:
        """For each pair: how much it differs from the parent's depths, and what it adds in cost."""
        own, caps = self._depths_of(parent), self.table.caps
        own = np.sort(own)[::-1] if self.table.symmetric else own
        change = np.abs(caps - own).sum(axis=1) / own.sum()
        order = ordering_of(self._instance, parent).order
        cost = self.table.widths @ flow_past(self._instance, order)
        return change, cost - cost[change.argmin()]

    def _draw(self, score: Floats) -> Floats:
        """A pair is e times less likely for each point of its score."""
        if len(score) == 1 or self._rng.chance(UNIFORM_SHARE):
            return self._rng.choice(self.table.caps)
        index = self._rng.weighted(np.exp(score.min() - score) / (1 + self._tries) ** TRIES_POWER)
        self._tries[index] += 1
        return self.table.caps[index]
