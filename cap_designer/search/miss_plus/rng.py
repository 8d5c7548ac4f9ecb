"""The strategy's random draws."""

import math
from random import Random

import numpy as np

from cap_designer.search.core.instance import Floats, Ints


class Rng(Random):
    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def log_uniform(self, low: float, high: float) -> float:
        """Every order of magnitude between the two is as likely."""
        return low * (high / low) ** self.random()

    def weighted(self, weights: Floats) -> int:
        """An index, as likely as its weight."""
        totals = weights.cumsum()
        return int(totals.searchsorted(self.random() * totals[-1]))

    def geometric(self, count: int, greed: float) -> int:
        """An index below `count`: the first with the probability `greed`, else the next, and on."""
        return math.floor(self.expovariate(-math.log1p(-greed))) % count

    def signed(self, count: int) -> Floats:
        """Numbers between -1 and 1."""
        return np.frombuffer(self.randbytes(4 * count), "<i4") / 2**31

    def permutation(self, count: int) -> Ints:
        return np.argsort(np.frombuffer(self.randbytes(4 * count), "<u4"), kind="stable")
