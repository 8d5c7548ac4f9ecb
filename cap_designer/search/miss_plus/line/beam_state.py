"""What the beam search works on. Facilities go by their *rank* in the guiding order."""

from typing import Annotated, Protocol

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.limits import MAX_FACILITIES, MAX_ZONES
from cap_designer.search.compiled.record import Indices, record_dtype
from cap_designer.search.core.instance import Floats, Ints

MAX_WIDTH = 2048  # partial layouts in the beam
MAX_CELLS = 300_000  # its width × facilities
MAX_CHILDREN = 8 * MAX_WIDTH
MAX_WINDOW = 16
CACHE_BITS = 10
BINS = 64

_N = MAX_FACILITIES + 1
_OBSTACLES = _N + MAX_ZONES
_CACHE = 2**CACHE_BITS
Words = NDArray[np.uint64]
Singles = NDArray[np.float32]


class Beam(Protocol):
    # The problem, by rank. Flows and costs are in units of the largest flow.
    n: int
    capacity: int  # partial layouts
    window: int  # facilities to choose the next one from
    first: int  # the ranks before this one, and from `last_free` on, keep their order
    last_free: int
    corridor: float
    slope: float  # the price of length
    typical_cost: float
    resolution: float  # rows end alike if they differ by less
    top_share: float  # how much the top row's end counts in how far a layout has come
    order: Annotated[Ints, _N]
    weights: Annotated[Singles, _N * _N]
    pitch: Annotated[Floats, (2, _N)]  # by row; infinite where it does not fit
    width: Annotated[Floats, _N]  # in the single line
    pull: Annotated[Floats, _N]  # in the guiding order, gates included
    middle: Annotated[Floats, _N]  # likewise
    predecessor: Annotated[Ints, _N]  # the earlier facility that it must be next to, or n
    expected: Annotated[Ints, _N]  # its own rank if it is a predecessor, or else n
    # By row, where rows may have gaps: (start, end), sorted and closed by an infinite one.
    blocked: Annotated[Floats, (2, _OBSTACLES, 2)]
    passed: Annotated[Floats, (2, _OBSTACLES)]  # the length of those before it
    # The partial layouts of even and of odd steps.
    placed: Annotated[Words, (2, MAX_WIDTH)]  # a bit for each rank, from 32 before the step
    cost: Annotated[Floats, (2, MAX_WIDTH)]
    cut: Annotated[Floats, (2, MAX_WIDTH)]  # the flow between those placed and the rest
    end: Annotated[Floats, (2, MAX_WIDTH, 2)]  # of each row
    obstacle: Annotated[Indices, (2, MAX_WIDTH, 2)]  # the next in each row
    last: Annotated[Indices, (2, MAX_WIDTH, 2)]  # in each row; n if it is empty
    row_pull: Annotated[Singles, (2, MAX_CELLS)]  # of each facility toward the top row
    # By step and partial layout: the one that it extends, and 2 × the rank added + its row.
    parent: Annotated[Indices, MAX_CELLS]
    choice: Annotated[Indices, MAX_CELLS]
    # For sets of placed facilities met in this step, those that may come next.
    cached_step: Annotated[Ints, _CACHE]
    cached_set: Annotated[Words, _CACHE]
    next_count: Annotated[Ints, _CACHE]
    next_rank: Annotated[Indices, (_CACHE, MAX_WINDOW)]
    next_pull: Annotated[Floats, (_CACHE, MAX_WINDOW)]  # once it is moved to the front
    next_change: Annotated[Floats, (_CACHE, MAX_WINDOW)]  # in cost, by moving it to the front
    waiting_pull: Annotated[Floats, MAX_WINDOW]
    ahead: Annotated[Indices, 64]
    # The partial layout that follows the guide's own rows, and its child in this step.
    guide_row: Annotated[Ints, _N]
    follower: int  # its index, or -1
    follower_set: Annotated[Words, 1]  # 0 while it has no child
    follower_end: Annotated[Floats, 2]
    # The children of this step, from index 1, and a hash table of them.
    slots: int
    child_count: int
    best: float
    margin: float  # a child that is worse than the best by more is dropped at once
    table: Annotated[Indices, 2 * MAX_CHILDREN]
    child_slot: Annotated[Indices, MAX_CHILDREN]
    child_key: Annotated[Words, MAX_CHILDREN]
    child_estimate: Annotated[Floats, MAX_CHILDREN]
    child_cost: Annotated[Floats, MAX_CHILDREN]
    child_cut: Annotated[Floats, MAX_CHILDREN]
    child_parent: Annotated[Indices, MAX_CHILDREN]
    child_choice: Annotated[Indices, MAX_CHILDREN]
    bin_start: Annotated[Ints, BINS + 2]


BEAM = record_dtype(Beam)
