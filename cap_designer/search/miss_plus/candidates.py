"""What one task adds to the archive: the layouts it passed that nothing known dominates."""

from typing import NamedTuple

import numpy as np

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.search.compiled.jit import subkernel
from cap_designer.search.core.instance import Floats, Ints

CAPACITY = 64


class Candidates(NamedTuple):
    known: Floats  # the archive's (cost, size) when the task was planned, cheapest first
    points: Floats  # an infinite cost marks a free slot
    codes: Ints

    def found(self) -> Ints:
        return self.codes[np.isfinite(self.points[:, 0])]


def new_candidates(known: Floats, code_length: int) -> Candidates:
    return Candidates(
        known, np.full((CAPACITY, 2), np.inf), np.empty((CAPACITY, code_length), np.int64)
    )


@subkernel
def claim_slot(candidates: Candidates, cost: float, size: float) -> int:
    """Where to write the code of a layout with these figures, or -1 if it is nothing new."""
    cost_bar, size_bar = cost + TOLERANCE * abs(cost), size * (1 + TOLERANCE)
    low, high = 0, len(candidates.known)
    while low < high:
        middle = (low + high) // 2
        if candidates.known[middle, 0] <= cost_bar:
            low = middle + 1
        else:
            high = middle
    if low and candidates.known[low - 1, 1] <= size_bar:
        return -1
    for slot in range(CAPACITY):
        if candidates.points[slot, 0] <= cost_bar and candidates.points[slot, 1] <= size_bar:
            return -1
    dearest = 0
    for slot in range(CAPACITY):
        if cost <= candidates.points[slot, 0] and size <= candidates.points[slot, 1]:
            candidates.points[slot, 0] = np.inf
        if candidates.points[slot, 0] > candidates.points[dearest, 0]:
            dearest = slot
    candidates.points[dearest, 0], candidates.points[dearest, 1] = cost, size
    return dearest
