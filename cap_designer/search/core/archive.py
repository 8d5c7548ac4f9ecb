"""The layouts that a search has found and that nothing dominates."""

import numpy as np

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.search.core.coding import Coding
from cap_designer.search.core.instance import Floats, Ints


def non_dominated_indices(points: Floats) -> Ints:
    """The rows of (cost, size) that form a front, cheapest first. Of equals, the first stays."""
    order = np.lexsort((points[:, 1], points[:, 0]))
    sizes = points[order, 1]
    smallest_before = np.minimum.accumulate(np.concatenate(([np.inf], sizes[:-1])))
    order = order[sizes * (1 + TOLERANCE) < smallest_before]
    costs = points[order, 0]
    return order[np.append(costs[1:], np.inf) > costs * (1 + TOLERANCE)]


class Archive:
    """Feasible layouts, cheapest first. Until there is one, it keeps the best attempt."""

    def __init__(self, coding: Coding) -> None:
        self.coding = coding
        self.codes: Ints = np.empty((0, coding.code_length), dtype=np.int64)
        self.points: Floats = np.empty((0, 2))
        self.closest: Ints | None = None
        self._least_breach = np.inf

    def __len__(self) -> int:
        return len(self.codes)

    def offer(self, codes: Ints) -> bool:
        """Measure these codes afresh and keep the good ones. True if the front has improved."""
        if not len(codes):
            return False
        figures = self.coding.figures(codes)
        nearest = int(np.argmin(figures[:, 2]))
        if figures[nearest, 2] < self._least_breach:
            self._least_breach, self.closest = figures[nearest, 2], codes[nearest].copy()
        new = (figures[:, 2] == 0) & ~self.covers(figures[:, :2])
        if not new.any():
            return False
        self.codes = np.concatenate((self.codes, codes[new]))
        self.points = np.concatenate((self.points, figures[new, :2]))
        self.keep(non_dominated_indices(self.points))
        return True

    def covers(self, points: Floats) -> np.ndarray:
        """For each (cost, size), whether an archived layout equals or beats it."""
        no_dearer = np.searchsorted(self.points[:, 0], points[:, 0] * (1 + TOLERANCE), "right")
        smallest = np.concatenate(([np.inf], self.points[:, 1]))[no_dearer]
        return smallest <= points[:, 1] * (1 + TOLERANCE)

    def keep(self, indices: Ints) -> None:
        """Drop every layout but these."""
        self.codes, self.points = self.codes[indices], self.points[indices]
