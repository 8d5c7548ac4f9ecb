"""Random draws: `Rng` in Python, and SplitMix64 in kernels, whose state is an array."""

import math
from random import Random

import numpy as np
from numpy.typing import NDArray

from cap_designer.search.compiled.jit import subkernel
from cap_designer.search.core.instance import Floats, Ints

RandomState = NDArray[np.uint64]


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


def new_state(*seeds: int) -> RandomState:
    return np.random.SeedSequence(seeds).generate_state(1, np.uint64).astype(np.uint64)


@subkernel
def uniform(state: RandomState) -> float:
    """A number from 0 up to, but not including, 1."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(11)) * 2.0**-53


@subkernel
def below(state: RandomState, limit: int) -> int:
    """A whole number from 0 up to, but not including, `limit`."""
    return int(uniform(state) * limit)
