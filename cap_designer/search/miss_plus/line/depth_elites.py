"""For each pair of row depths, the best layout so far, whether or not it reached the front.

A first try under new caps competes with layouts that are long polished. Here it can catch up.
"""

import numpy as np

from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.core.random import Rng
from cap_designer.search.miss_plus.front_shape import FrontShape

MOST = 64
# One is e times less likely to be picked for each such share of the front's extent that it lags.
LAG = 0.012


class DepthElites:
    def __init__(self) -> None:
        self._codes: list[Ints] = []
        self._depths: list[tuple[float, ...]] = []
        self._points = np.empty((MOST, 2))
        self._tries = np.zeros(MOST)

    def __bool__(self) -> bool:
        return bool(self._codes)

    def offer(self, code: Ints, point: Floats, depths: Floats, front: FrontShape) -> None:
        key = tuple(sorted(depths.tolist()))
        if key in self._depths:
            place = self._depths.index(key)
            cost, size = (point - self._points[place]).tolist()
            if cost + front.price * size >= 0:
                return
        elif len(self._codes) == MOST:
            place = int(np.argmin(self._selection_weights(front)))
        else:
            place = len(self._codes)
        self._codes[place : place + 1], self._depths[place : place + 1] = [code], [key]
        self._points[place], self._tries[place] = point, 0

    def pick(self, front: FrontShape, rng: Rng) -> tuple[Ints, Floats]:
        place = rng.weighted(self._selection_weights(front))
        self._tries[place] += 1
        return self._codes[place], self._points[place].copy()

    def _selection_weights(self, front: FrontShape) -> Floats:
        count = len(self._codes)
        lag = np.maximum(front.lag(*self._points[:count].T), 0)
        return np.exp((lag.min() - lag) / LAG) / (1 + self._tries[:count])
