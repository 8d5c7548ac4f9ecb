"""A small random generator for kernels (SplitMix64). Each task owns its state, an array."""

import numpy as np
from numpy.typing import NDArray

from cap_designer.search.core.jit import subkernel

RandomState = NDArray[np.uint64]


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
