"""Lay out both rows from left to right by beam search, guided by an order.

Each step adds one of the next few facilities of the order to the shorter row, past any obstacle. A
partial layout is judged by its exact cost so far, plus the cost of the rest as a single line in the
guiding order. Of those that hold the same facilities and whose rows end about alike, only the best
goes on.

That estimate cannot see how well the room before a later obstacle will be filled. So one partial
layout, the *follower*, keeps to the guide's rows and always goes on. Another that holds the same
facilities for less, in rows that are no longer, takes its place.
"""

import numpy as np

from cap_designer.search.compiled.jit import kernel, record_in, signed, subkernel, trailing_zeros
from cap_designer.search.compiled.record import RecordArray
from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.miss_plus.line.beam_state import BINS, CACHE_BITS, MAX_CHILDREN, Beam
from cap_designer.search.miss_plus.line.insertion import Anchors

_ONE = np.uint64(1)
HALF = 32  # a facility may come this many steps before or after its rank
_GOLDEN, _MIXER = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xBF58476D1CE4E5B9)
# Over these last steps rows must end ever more alike to count as equal, to find tight layouts.
_FINE_STEPS = 24
_FOLLOWER = MAX_CHILDREN - 1  # where its child is written


@kernel
def search_beam(
    beams: RecordArray,
    weights: Floats,
    anchors: Anchors,
    found: Ints,
    stop: Ints,
) -> int:
    """Write 2 × rank + row for each step of the best layout. Returns the partial layouts made."""
    beam: Beam = record_in(beams, 0)
    _load(beam, weights)
    n, alive, made = beam.n, 1, 0
    for step in range(n):
        beam.child_count, beam.best = 0, np.inf
        beam.follower_set[0] = 0
        for index in range(alive):
            # The follower is the last, and branches first.
            _branch(beam, anchors, step, index if beam.follower < 0 else (index or alive) - 1)
        width = 1 if stop[0] or step == n - 1 else beam.capacity
        follows = width > 1 and beam.follower_set[0] != 0
        alive = _select(beam, step, width - follows)
        beam.follower = alive if follows else -1
        if follows:
            _extend(beam, step, _FOLLOWER, alive)
            alive += 1
        made += alive
    index = 0
    for step in range(n - 1, -1, -1):
        found[step] = beam.choice[step * beam.capacity + index]
        index = beam.parent[step * beam.capacity + index]
    return made


@subkernel
def _load(beam: Beam, weights: Floats) -> None:
    """Put the weights in the guiding order."""
    n = beam.n
    for rank in range(n):
        pull = 0.0
        for other in range(n):
            beam.weights[rank * n + other] = weights[beam.order[rank], beam.order[other]]
            flow = beam.weights[rank * n + other]
            pull += flow if other < rank else -flow
        beam.pull[rank] += pull
        beam.weights[n * n + rank] = 0.0


@subkernel
def _next_facilities(beam: Beam, step: int, placed: np.uint64) -> np.uint64:
    """The cache entry that lists what may follow this set of facilities."""
    entry = (placed * _GOLDEN) >> np.uint64(64 - CACHE_BITS)
    if beam.cached_step[entry] == step and beam.cached_set[entry] == placed:
        return entry
    beam.cached_step[entry], beam.cached_set[entry] = step, placed
    early, ahead = placed & (placed + _ONE), 0
    while early:
        beam.ahead[ahead] = step - HALF + trailing_zeros(early)
        early &= early - _ONE
        ahead += 1
    window = beam.window if placed & _ONE and beam.first <= step < beam.last_free else 1
    waiting, count = ~placed, 0
    while waiting and count < window:
        rank = step - HALF + signed(trailing_zeros(waiting))
        if count and rank >= beam.last_free:
            break
        waiting &= waiting - _ONE
        flows, pull, change = rank * beam.n, beam.pull[rank], 0.0
        for index in range(ahead):
            if beam.ahead[index] > rank:
                pull += 2 * beam.weights[flows + beam.ahead[index]]
        beam.waiting_pull[count] = pull
        for index in range(count - 1, -1, -1):
            other = beam.next_rank[entry, index]
            flow = beam.weights[flows + other]
            change += beam.width[rank] * (beam.waiting_pull[index] + flow)
            change -= beam.width[other] * (pull - flow)
            pull -= 2 * flow
        beam.next_rank[entry, count], beam.next_pull[entry, count] = rank, pull
        beam.next_change[entry, count] = change - pull * beam.width[rank] / 2
        count += 1
    beam.next_count[entry] = count
    return entry


@subkernel
def _branch(beam: Beam, anchors: Anchors, step: int, index: int) -> None:
    """Offer the children of one partial layout."""
    now, n = step & 1, beam.n
    placed = beam.placed[now, index]
    entry = _next_facilities(beam, step, placed)
    row, fits = signed(beam.end[now, index, 1] < beam.end[now, index, 0]), False
    for option in range(beam.next_count[entry]):
        fits = beam.pitch[row, beam.next_rank[entry, option]] < np.inf
        if fits:
            break
    row ^= not fits
    start, other_end = beam.end[now, index, row], beam.end[now, index, 1 - row]
    facing = beam.last[now, index, 1 - row]
    facing_door = other_end - beam.pitch[1 - row, facing] / 2 if facing < n else 0.0
    share = 1 - beam.top_share if row else beam.top_share
    sign = 1 - 2 * row
    per_bucket = sign * max(1.0, _FINE_STEPS / (n - step)) / beam.resolution
    # Every layout has to pass the obstacles, so those that are past one already get it credited.
    ahead = beam.passed[1 - row, beam.obstacle[now, index, 1 - row]]
    ahead = (1 - share) * (ahead - beam.passed[1 - row, beam.obstacle[now, 0, 1 - row]])
    ahead -= share * beam.passed[row, beam.obstacle[now, 0, row]]
    for option in range(beam.next_count[entry]):
        rank = beam.next_rank[entry, option]
        pitch, pull = beam.pitch[row, rank], beam.next_pull[entry, option]
        if pitch == np.inf:
            continue
        end, obstacle = _end_with(beam, row, start, beam.obstacle[now, index, row], pitch)
        door, cut = end - pitch / 2, beam.cut[now, index] - pull
        cost = beam.cost[now, index] + beam.next_change[entry, option] + pull * door
        cost -= beam.width[rank] * (cut + beam.slope)
        cost += 2 * beam.weights[facing * n + rank] * max(facing_door - door, 0.0)
        cost -= sign * beam.corridor / 2 * beam.row_pull[now, index * n + rank]
        if beam.predecessor[rank] != beam.expected[beam.last[now, index, row]]:
            cost += 50 * beam.typical_cost
        for anchor in range(anchors.first[rank], anchors.first[rank + 1]):
            x = anchors.x[anchor]
            if (door > x) != (beam.middle[rank] > anchors.on_line[anchor]):  # a wrong sign of pull
                cost += 2 * anchors.weight[anchor] * abs(door - x)
        reached = share * (end - beam.passed[row, obstacle]) + (1 - share) * other_end - ahead
        reached = reached if step < n - 1 else max(end, other_end)
        estimate = cost + (cut + beam.slope) * reached
        grown = placed | _ONE << np.uint64(rank + HALF - step)
        if index == beam.follower and beam.guide_row[rank] == row and not beam.follower_set[0]:
            beam.follower_set[0], beam.child_estimate[_FOLLOWER] = grown, np.inf
            beam.follower_end[row], beam.follower_end[1 - row] = end, other_end
        if grown == beam.follower_set[0] and estimate < beam.child_estimate[_FOLLOWER]:
            longer = max(end - beam.follower_end[row], other_end - beam.follower_end[1 - row])
            if longer < 1e-6 * beam.resolution:
                beam.child_estimate[_FOLLOWER] = estimate
                _write_child(beam, np.uint64(_FOLLOWER), cost, cut, index, 2 * rank + row)
        if estimate <= beam.best + beam.margin:
            key = grown * _GOLDEN
            key = (key ^ key >> np.uint64(29)) + np.uint64((end - other_end) * per_bucket + 2**40)
            child = _claim(beam, key * _MIXER, estimate)
            _write_child(beam, child, cost, cut, index, 2 * rank + row)


@subkernel
def _write_child(
    beam: Beam, child: np.uint64, cost: float, cut: float, parent: int, choice: int
) -> None:
    beam.child_cost[child], beam.child_cut[child] = cost, cut
    beam.child_parent[child], beam.child_choice[child] = parent, choice


@subkernel
def _end_with(beam: Beam, row: int, start: float, obstacle: int, pitch: float) -> tuple[float, int]:
    """Where a row ends once a facility is added at its first free place, and the next obstacle."""
    while start + pitch > beam.blocked[row, obstacle, 0]:
        start = max(start, beam.blocked[row, obstacle, 1])
        obstacle += 1
    return start + pitch, obstacle


@subkernel
def _claim(beam: Beam, key: np.uint64, estimate: float) -> np.uint64:
    """Where to write a child: in place of a worse one with its key, or at 0 if it is not kept."""
    size = np.uint64(beam.slots)
    slot = (key >> np.uint64(32)) * size >> np.uint64(32)
    while beam.table[slot] and beam.child_key[beam.table[slot]] != key:
        slot = slot + _ONE if slot + _ONE < size else np.uint64(0)
    child = np.uint64(beam.table[slot])
    if not child and 2 * beam.child_count + 2 < size:
        beam.child_count += 1
        child = np.uint64(beam.child_count)
        beam.table[slot], beam.child_slot[child], beam.child_key[child] = child, slot, key
    elif not child or beam.child_estimate[child] <= estimate:
        return np.uint64(0)
    beam.child_estimate[child], beam.best = estimate, min(beam.best, estimate)
    return child


@subkernel
def _select(beam: Beam, step: int, width: int) -> int:
    """Make the best children the next step's partial layouts, best first, and count them."""
    for level in range(BINS + 2):
        beam.bin_start[level] = 0
    for child in range(1, beam.child_count + 1):
        beam.table[beam.child_slot[child]] = 0
        lag = (beam.child_estimate[child] - beam.best) / beam.margin
        beam.child_slot[child] = level = int(min(BINS, np.ceil(lag * BINS)))
        beam.bin_start[level + 1] += 1
    levels = 0
    for level in range(BINS + 1):
        levels += beam.bin_start[level] < width
        beam.bin_start[level + 1] += beam.bin_start[level]
    for child in range(1, beam.child_count + 1):
        index = beam.bin_start[beam.child_slot[child]]
        beam.bin_start[beam.child_slot[child]] += 1
        if index < width:
            _extend(beam, step, child, index)
    beam.margin *= 1.5 if levels > BINS else 1.25 * levels / BINS
    beam.margin = min(max(beam.margin, 1e-3 * beam.typical_cost), 1e3 * beam.typical_cost)
    return min(width, beam.child_count)


@subkernel
def _extend(beam: Beam, step: int, child: int, index: int) -> None:
    now, then, n = step & 1, ~step & 1, beam.n
    parent, choice = beam.child_parent[child], beam.child_choice[child]
    rank, row = choice >> 1, choice & 1
    beam.parent[step * beam.capacity + index], beam.choice[step * beam.capacity + index] = (
        parent,
        choice,
    )
    placed = beam.placed[now, parent] | _ONE << np.uint64(rank + HALF - step)
    beam.placed[then, index] = placed >> _ONE
    beam.cost[then, index], beam.cut[then, index] = beam.child_cost[child], beam.child_cut[child]
    for side in range(2):
        beam.end[then, index, side] = beam.end[now, parent, side]
        beam.last[then, index, side] = beam.last[now, parent, side]
        beam.obstacle[then, index, side] = beam.obstacle[now, parent, side]
    beam.end[then, index, row], beam.obstacle[then, index, row] = _end_with(
        beam,
        row,
        beam.end[now, parent, row],
        beam.obstacle[now, parent, row],
        beam.pitch[row, rank],
    )
    beam.last[then, index, row] = rank
    if beam.corridor > 0:
        sign = np.float32(1 - 2 * row)
        old, new, flows = parent * n, index * n, rank * n
        for other in range(max(0, step - HALF), n):
            beam.row_pull[then, new + other] = (
                beam.row_pull[now, old + other] + sign * beam.weights[flows + other]
            )
