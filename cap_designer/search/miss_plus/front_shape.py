"""The shape of the front so far: its extent, its slope, and where it has room."""

import numpy as np

from cap_designer.search.core.instance import Floats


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

    def lag(self, cost: Floats, size: Floats) -> Floats:
        """How far each point is behind the front, as a share of its extent; 0 if ahead of it."""
        cost, size = cost / self.ranges[0], size / self.ranges[1]
        # The layout that dominates a point by most is next to the diagonal through that point.
        after = np.searchsorted(self._cost - self._size, cost - size)
        lags = (
            np.minimum(cost - self._cost[index], size - self._size[index])
            for index in (np.maximum(after - 1, 0), np.minimum(after, len(self._cost) - 1))
        )
        return np.maximum(np.maximum(*lags), 0)
