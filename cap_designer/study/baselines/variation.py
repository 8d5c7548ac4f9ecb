"""Random codes, crossover and mutation, each on a whole generation at once."""

import numpy as np
from numpy.random import Generator

from cap_designer.search.core.instance import Instance, Ints

CROSSOVER_RATE = 0.9
SWAP_RATE = 0.5
REVERSAL_RATE = 0.3
SPLIT_RATE = 0.2


def random_codes(instance: Instance, count: int, random: Generator) -> Ints:
    """Splits cluster around the middle, as if each facility chose its row by a coin."""
    n = len(instance.side)
    orders = random.permuted(np.tile(np.arange(n), (count, 1)), axis=1)
    rotated = random.integers(0, 2, (count, n)) * instance.can_rotate
    return np.column_stack((orders, rotated, 1 + random.binomial(n - 2, 0.5, count)))


def crossover(mothers: Ints, fathers: Ints, random: Generator) -> Ints:
    """A stretch of the order stays as in the mother, and the rest follows the father's order.

    Each orientation, and the split, comes from either.
    """
    count, n = len(mothers), mothers.shape[1] // 2
    first, last = _stretches(count, n, random)
    stays = (first <= np.arange(n)) & (np.arange(n) <= last)
    taken = np.empty_like(stays)
    np.put_along_axis(taken, mothers[:, :n], stays, axis=1)
    children = np.where(random.random(mothers.shape) < 0.5, mothers, fathers)
    children[:, :n] = mothers[:, :n]
    children[:, :n][~stays] = fathers[:, :n][~np.take_along_axis(taken, fathers[:, :n], axis=1)]
    return np.where(random.random((count, 1)) < CROSSOVER_RATE, children, mothers)


def mutation(instance: Instance, codes: Ints, random: Generator) -> Ints:
    """Swap two places or reverse a stretch, flip about one orientation, and move the split."""
    count, n = len(codes), len(instance.side)
    first, last = _stretches(count, n, random)
    places, draw = np.arange(n), random.random((count, 1))
    swapped = (draw < SWAP_RATE) & ((places == first) | (places == last))
    turned_round = (draw > 1 - REVERSAL_RATE) & (first <= places) & (places <= last)
    sources = np.where(swapped | turned_round, first + last - places, places)
    flipped = (random.random((count, n)) < 1 / n) & instance.can_rotate
    shifts = random.choice((-1, 1), count) * (random.random(count) < SPLIT_RATE)
    return np.column_stack(
        (
            np.take_along_axis(codes[:, :n], sources, axis=1),
            codes[:, n:-1] ^ flipped,
            np.clip(codes[:, -1] + shifts, 1, n - 1),
        )
    )


def _stretches(count: int, n: int, random: Generator) -> tuple[Ints, Ints]:
    ends = np.sort(random.integers(0, n, (count, 2)), axis=1)
    return ends[:, :1], ends[:, 1:]
