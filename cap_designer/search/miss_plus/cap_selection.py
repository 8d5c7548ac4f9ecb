"""Choose the depth caps for a task, among thousands of pairs.

A pair is the likelier the nearer the front it promises to come, the less it differs from the
parent's own depths, and the less often it has been tried.
"""

import numpy as np

from cap_designer.model.numbers import TOLERANCE
from cap_designer.search.core.instance import AREA, Floats, Instance, Ints
from cap_designer.search.miss_plus.depth_caps import CapTable, depths_of
from cap_designer.search.miss_plus.front_shape import FrontShape
from cap_designer.search.miss_plus.rng import Rng

# Cost is taken to grow with this power of the length.
COST_GROWTH = 0.6
# A change in depth by this share weighs as much as lagging by 1/n of the front's extent.
CHANGE = 0.06
# The share of draws that ignore all this, so that no pair is left out for good.
UNIFORM_SHARE = 0.03


class CapSelector:
    def __init__(self, instance: Instance, table: CapTable, rng: Rng) -> None:
        self._instance, self._rng = instance, rng
        self.table = table
        self._tries = np.zeros(len(self.table))

    def kept(self, parent: Ints) -> Floats | None:
        """The caps under which the parent stays as it is; None if it is too deep for the site."""
        if len(self.table) == 1:
            return self.table.caps[0]
        caps, instance = depths_of(self._instance, parent), self._instance
        fits = caps.sum() + instance.corridor <= instance.max_depth * (1 + TOLERANCE)
        return caps if fits else None

    def first(self, care_for_area: float) -> Floats:
        """Caps for when there is no front to go by: short ones at 0, of little area at 1."""
        table = self.table
        score = care_for_area * np.log(table.area) + (1 - care_for_area) * np.log(table.length)
        return self._draw(score * 4 * len(self._instance.side))

    def near(self, parent: Ints, figures: Floats, front: FrontShape, cheap_end: bool) -> Floats:
        """Caps under which a child of this parent, with its cost and size, may reach the front."""
        table, instance = self.table, self._instance
        own = depths_of(instance, parent)
        way_up = -1 if table.symmetric and own[0] < own[1] else 1
        if instance.objective != AREA:
            return self.first(0.0)[::way_up]
        own = own[::way_up]
        length = figures[1] / (own.sum() + instance.corridor)
        cost = figures[0] * (table.length / length) ** COST_GROWTH
        lag = (cost - cost.min()) / front.ranges[0] if cheap_end else front.lag(cost, table.area)
        change = np.abs(table.caps[:, 0] - own[0]) + np.abs(table.caps[:, 1] - own[1])
        score = lag * len(instance.side) + change / (own.sum() * CHANGE)
        return self._draw(score / self._rng.log_uniform(0.3, 3))[::way_up]

    def _draw(self, score: Floats) -> Floats:
        """A pair is e times less likely for each point of its score."""
        if len(score) == 1 or self._rng.chance(UNIFORM_SHARE):
            return self._rng.choice(self.table.caps)
        index = self._rng.weighted(np.exp(score.min() - score) / (1 + self._tries))
        self._tries[index] += 1
        return self.table.caps[index]
