"""The state of the search: what all lanes share, and each lane's path and memory."""

from typing import NamedTuple

import numpy as np

from cap_designer.search.compiled.jit import subkernel
from cap_designer.search.core.instance import FINISH, START, Floats, Instance, Ints
from cap_designer.search.proofs.exact.bounds import Bounds

# The entries of a lane's `status`, and the columns of its `path` and `figures`.
LEVEL, STARTED, TOP_ROW, FOUND, CASE = range(5)
PLACED, ROTATED, LAST, CHILDREN, SLOT, KEY, APART_KEY = range(7)
DOOR, COST, EXCESS = range(2, 5)  # after the ends of the two rows

MOST_MEMORY_BITS = 17


class Rules(NamedTuple):
    starters: int
    finishers: int
    adjacent: Ints
    apart: Ints  # all pairs, and then all again in the other order
    apart_distance: Floats


class Proof(NamedTuple):
    """One case and what is known so far. Lengths include a clearance after the last facility."""

    pitches: Floats
    longest: Floats  # [row, facility]: the longer of the pitches that are allowed
    lengths: Floats
    size_per_length: float
    bounds: Bounds
    rules: Rules
    corridor: float
    clearance: float
    max_length: float
    slack: float  # positions this close differ only by rounding error
    front: Floats
    lowest_cost: float  # proven: no layout costs less


class Lane(NamedTuple):
    """One depth-first search that can be paused. Level k has k facilities placed."""

    status: Ints
    path: Ints
    figures: Floats
    children: Ints
    child_excess: Floats
    right_edges: Floats  # by facility, as is `levels`
    levels: Ints
    keys: Ints
    excess_to_come: Floats
    code: Ints


def build_rules(instance: Instance) -> Rules:
    return Rules(
        starters=int(np.sum(1 << np.flatnonzero(instance.end == START))),
        finishers=int(np.sum(1 << np.flatnonzero(instance.end == FINISH))),
        adjacent=np.concatenate((instance.adjacent, instance.adjacent[:, ::-1])),
        apart=np.concatenate((instance.apart, instance.apart[:, ::-1])),
        apart_distance=np.tile(instance.apart_distance, 2),
    )


def new_lane(count: int) -> Lane:
    slots = 2 ** min(count + 3, MOST_MEMORY_BITS)
    return Lane(
        status=np.zeros(5, dtype=np.int64),
        path=np.zeros((count + 1, 7), dtype=np.int64),
        figures=np.zeros((count + 1, 5)),
        children=np.zeros((count + 1, 2 * count), dtype=np.int64),
        child_excess=np.zeros((count + 1, 2 * count)),
        right_edges=np.zeros(count),
        levels=np.zeros(count, dtype=np.int64),
        keys=np.zeros((slots, 3), dtype=np.int64),
        excess_to_come=np.zeros(slots),
        code=np.zeros(2 * count + 1, dtype=np.int64),
    )


def start_case(lane: Lane) -> None:
    lane.status[[LEVEL, STARTED]] = -1, 0
    lane.status[CASE] += 1


@subkernel
def recall(proof: Proof, lane: Lane, level: int) -> bool:
    """Whether a search from the same state has shown that nothing new lies ahead.

    Two partial layouts with the same facilities, orientations and last door have the same
    completions, unless a rule that keeps two apart tells them apart.
    """
    path, count = lane.path, len(lane.levels)
    key = (path[level, LAST] << count | path[level, ROTATED]) << count | path[level, PLACED]
    apart_key = _apart_key(proof, lane, level)
    mixed = (key + apart_key * 0x2545F4914F6CDD1D) * 0x5851F42D4C957F2D
    slot = -1 if apart_key < 0 else (mixed >> 44) & (len(lane.keys) - 1)
    path[level, SLOT], path[level, KEY], path[level, APART_KEY] = slot, key, apart_key
    known = lane.keys[slot]
    if slot < 0 or known[0] != key or known[1] != apart_key or known[2] != _owner(lane):
        return False
    lane.figures[level, EXCESS] = lane.figures[level, COST] + lane.excess_to_come[slot]
    return lane.figures[level, EXCESS] >= 0


@subkernel
def remember(lane: Lane, level: int) -> None:
    slot = lane.path[level, SLOT]
    if slot >= 0:
        known = lane.keys[slot]
        known[0], known[1], known[2] = (
            lane.path[level, KEY],
            lane.path[level, APART_KEY],
            _owner(lane),
        )
        lane.excess_to_come[slot] = lane.figures[level, EXCESS] - lane.figures[level, COST]


@subkernel
def _owner(lane: Lane) -> int:
    return lane.status[CASE] << 32 | lane.status[TOP_ROW]


@subkernel
def _apart_key(proof: Proof, lane: Lane, level: int) -> int:
    """For each placed facility that still keeps another away, the row up to it; -1 if too many."""
    placed, top, count = lane.path[level, PLACED], lane.status[TOP_ROW], len(lane.levels)
    key = 0
    for rule in range(len(proof.rules.apart)):
        first, second = proof.rules.apart[rule, 0], proof.rules.apart[rule, 1]
        if not placed >> first & 1 or placed >> second & 1:
            continue
        if key >> (62 - count):
            return -1
        key <<= count
        edge = lane.figures[level, 1 - (top >> second & 1)]
        if lane.right_edges[first] + proof.rules.apart_distance[rule] > edge:
            key |= lane.path[lane.levels[first], PLACED] & (top if top >> first & 1 else ~top)
    return key
