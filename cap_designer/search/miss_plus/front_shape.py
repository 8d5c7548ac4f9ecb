"""The shape of the front so far: its extent, its slope, and where it has room."""

import math

import numpy as np

from cap_designer.search.core.instance import Floats

# In powers of e: how much steeper than its middle the front is taken to be at its small end.
_BEND = 2.3


class FrontShape:
    """`points` are (cost, size), cheapest first. `least_ranges` keeps a lone point's from 0."""

    def __init__(self, points: Floats, least_ranges: Floats) -> None:
        self.points = points
        worst = points.max(axis=0)
        self.ranges = np.maximum.reduce([worst - points.min(axis=0), 0.01 * worst, least_ranges])
        # The cost that one unit of size is worth, over the whole front.
        self.price = float(self.ranges[0] / self.ranges[1])
        self._cost, self._size = (points / self.ranges).T
        steps = np.diff(self._cost) - np.diff(self._size)
        self.crowding_distance = np.sqrt(np.append(steps, 0.1) + np.append(0.1, steps))

    def steepness_at(self, cost: float, size: float) -> float:
        """A factor on the price: size is worth least at the cheap end, and most at the other."""
        cost, size = cost / self.ranges[0] - self._cost[0], size / self.ranges[1] - self._size[-1]
        return math.exp(_BEND * min(max(cost - size, -1.0), 1.0))

    def lag(self, cost: Floats, size: Floats) -> Floats:
        """How far each point is behind the front, as a share of its extent; negative if ahead."""
        cost, size = cost / self.ranges[0], size / self.ranges[1]
        # The layout that dominates a point by most is next to the diagonal through that point.
        after = np.searchsorted(self._cost - self._size, cost - size)
        lags = (
            np.minimum(cost - self._cost[index], size - self._size[index])
            for index in (np.maximum(after - 1, 0), np.minimum(after, len(self._cost) - 1))
        )
        return np.maximum(*lags)
