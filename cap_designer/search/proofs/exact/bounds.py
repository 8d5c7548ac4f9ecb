"""Lower bounds on the cost along the corridor that remains once a set of facilities is placed.

That cost is the integral, along the corridor, of the flow between the doors passed and those to
come. The bounds allow gaps in a row. So they stay valid where a facility is longer than assumed,
and may take each at its shortest, rounded down to a grid.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.search.compiled.jit import kernel, subkernel
from cap_designer.search.core.instance import Floats, Ints

TABLE_BYTES = 320_000_000
# The most grid steps in half a facility. A finer grid bounds better, but takes longer to fill.
GRIDS = (4, 12, 32)
FULL = 65_000  # the largest entry of the table
# Covers the rounding error of the single-precision sums behind the table.
SAFETY = 1 - 1e-4

Singles = NDArray[np.float32]


class Bounds(NamedTuple):
    """`two_rows[row, last, others, reach + offset]` is the bound, in `unit`s, from the last door.

    `last` stands in `row`, `others` is the placed set without it, and the other row is taken
    up to `offset` grid steps past that door. If both rows are alike, the table has just one.
    """

    two_rows: NDArray[np.uint16]
    one_row: Floats  # [row, placed]: the bound from that row's end, if it takes all that is left
    cuts: Floats
    halves: Ints  # [row, facility]: half the least pitch in grid steps, or -1 if not allowed
    reach: int
    step: float
    unit: float


def table_memory(count: int) -> NDArray[np.uint16]:
    """Room for any one table. Pages that are never written take no memory."""
    entries = count * 2**count * (2 * GRIDS[-1] + 1)
    return np.empty(min(entries, TABLE_BYTES // 2), dtype=np.uint16)


def empty_bounds(
    pitches: Floats, cuts: Floats, ceiling: float, most_steps: int, memory: NDArray[np.uint16]
) -> Bounds:
    """Bounds for `fill_bounds` to fill. No bound above `ceiling` is of use."""
    halves = pitches.min(axis=2) / 2
    rows, count = 1 if np.array_equal(*halves) else 2, halves.shape[1]
    states = rows * count * 2 ** (count - 1)
    allowed = np.isfinite(halves)
    step, steps = _best_grid(halves[allowed], min(most_steps, (len(memory) // states - 1) // 2))
    rounded = np.full(halves.shape, -1, dtype=np.int64)
    rounded[allowed] = steps
    reach = max(1, int(steps.max()))
    table = memory[: states * (2 * reach + 1)].reshape(rows, count, -1, 2 * reach + 1)
    unit = ceiling / FULL or 1.0
    return Bounds(table, np.empty((2, len(cuts))), cuts, rounded, reach, step, unit)


def _best_grid(halves: Floats, most: int) -> tuple[float, Floats]:
    """The coarsest of the grid steps that lose least by rounding down, and the halves in it."""
    candidates = np.unique(halves[:, None] / np.arange(1, most + 1))[::-1, None]
    steps = np.minimum(np.floor(halves / candidates + 1e-9), most)
    kept = np.round((steps * candidates).sum(axis=1) / halves.sum(), 6)
    best = int(np.argmax(kept))
    return float(candidates[best, 0]), steps[best]


def new_workspace(bounds: Bounds) -> Singles:
    return np.empty((2, bounds.reach + 1, 2 * bounds.reach + 1), dtype=np.float32)


@subkernel
def _without(placed: int, facility: int) -> int:
    """The set with this facility's bit taken out, and the higher bits moved down."""
    return (placed >> (facility + 1) << facility) | (placed & ((1 << facility) - 1))


@subkernel
def two_row_bound(bounds: Bounds, row: int, last: int, others: int, offset: float) -> float:
    """The bound from the door of `last`, if the other row is taken up to `offset` past it."""
    table, reach = bounds.two_rows, bounds.reach
    steps = int(min(max(offset / bounds.step + reach + 1e-9, 0), 2 * reach))
    return (
        table[min(row, len(table) - 1), last, _without(others, last), steps] * bounds.unit * SAFETY
    )


@subkernel
def one_row_bound(bounds: Bounds, row: int, placed: int, offset: float) -> float:
    """The bound from the last door, if all the rest join a row that ends `offset` past it."""
    return bounds.cuts[placed] * offset + bounds.one_row[row, placed]


@kernel
def fill_bounds(bounds: Bounds, pitches: Floats, sets: Ints, ready: Singles) -> None:
    """Work out the bounds for these sets. Those of all larger sets must be there."""
    for placed in sets:
        step_cost = np.float32(min(bounds.cuts[placed] * bounds.step / bounds.unit, FULL))
        for row in range(2):
            bounds.one_row[row, placed] = _one_row(bounds, pitches[row], row, placed)
        for row in range(len(bounds.two_rows)):
            _next_door(bounds.two_rows[row], bounds.halves[row], placed, ready[row])
            _allow_waiting(ready[row], step_cost)
        for row in range(len(bounds.two_rows)):
            same, other = ready[row], ready[len(bounds.two_rows) - 1 - row]
            _store(bounds.two_rows[row], bounds.halves[row], placed, same, other, step_cost)


@subkernel
def _one_row(bounds: Bounds, pitches: Floats, row: int, placed: int) -> float:
    least = 0.0 if placed == len(bounds.cuts) - 1 else np.inf
    for facility in range(len(pitches)):
        after = placed | 1 << facility
        if after != placed and bounds.halves[row, facility] >= 0:
            half = min(pitches[facility, 0], pitches[facility, 1]) / 2
            passing = half * (bounds.cuts[placed] + bounds.cuts[after])
            least = min(least, passing + bounds.one_row[row, after])
    return least


@subkernel
def _next_door(table: NDArray[np.uint16], halves: Ints, placed: int, ready: Singles) -> None:
    """`ready[free, offset]`: the bound if the next door is right here, `free` steps past the end
    of its row."""
    frees, offsets = ready.shape
    nothing = np.float32(0 if placed == (1 << len(halves)) - 1 else FULL)
    for free in range(frees):
        for offset in range(offsets):
            ready[free, offset] = nothing
    for facility in range(len(halves)):
        if not placed >> facility & 1 and halves[facility] >= 0:
            target, source = ready[halves[facility]], table[facility, _without(placed, facility)]
            for offset in range(offsets):
                target[offset] = min(target[offset], np.float32(source[offset]))
    for free in range(1, frees):
        target, shorter = ready[free], ready[free - 1]
        for offset in range(offsets):
            target[offset] = min(target[offset], shorter[offset])


@subkernel
def _allow_waiting(ready: Singles, step_cost: np.float32) -> None:
    """Let the next door also come any number of steps further on."""
    frees, offsets = ready.shape
    for free in range(frees - 1, -1, -1):
        here, further = ready[free], ready[min(free + 1, frees - 1)]
        here[0] = min(here[0], step_cost + further[0])
        for offset in range(offsets - 1):
            here[offset + 1] = min(here[offset + 1], step_cost + further[offset])


@subkernel
def _store(
    table: NDArray[np.uint16],
    halves: Ints,
    placed: int,
    same: Singles,
    other: Singles,
    step_cost: np.float32,
) -> None:
    """After each possible last door, the next is in the same row or in the other."""
    reach = len(same) - 1
    for last in range(len(halves)):
        half = halves[last]
        if not placed >> last & 1 or half < 0:
            continue
        entries = table[last, _without(placed, last)]
        for offset in range(-reach, reach + 1):
            wait = max(offset, 0)
            beside = step_cost * np.float32(half) + same[0, max(reach + offset - half, 0)]
            across = step_cost * np.float32(wait) + other[wait - offset, reach + half - wait]
            entries[reach + offset] = np.uint16(min(beside, across, np.float32(FULL)))
