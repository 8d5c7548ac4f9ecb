"""The cost of a move in about O(n).

With all facilities in one line sorted by door, the cost along the corridor is Σ pull × door.
With the old pulls and the new doors that sum is a lower bound, and each pair that changes its
order adds 2 × flow × its new distance. Insertion sort meets exactly those pairs.
"""

import numpy as np

from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.core.jit import subkernel
from cap_designer.search.miss_plus.walker import Walker, clear_move

# A tail that shifts by less than this share of its position has moved by rounding error only.
_STILL = 1e-13


@subkernel
def load_code(walker: Walker, weights: Floats, code: Ints) -> None:
    """Set the walker up from scratch."""
    n = walker.n
    for index in range(n):
        row = 0 if index < code[2 * n] else 1
        facility = code[index]
        walker.poses[row, index - row * code[2 * n]] = 2 * facility + code[n + facility]
        walker.line[index] = facility
    walker.count[0], walker.count[1] = code[2 * n], n - code[2 * n]
    for row in range(2):
        _lay_row(walker, row, 0)
    _sort_line(walker, weights, 0)
    walker.cost = 0.0
    for facility in range(n):
        pull = lean = across = 0.0
        for other in range(n):
            flow = weights[facility, other]
            pull += flow if walker.rank[other] < walker.rank[facility] else -flow
            lean += flow if walker.row[other] == 0 else -flow
            across += flow if walker.row[other] > walker.row[facility] else 0.0
        walker.pull[facility], walker.lean[facility] = pull, lean
        walker.cost += pull * walker.door[facility] + walker.corridor * across
    _sum_rows(walker)
    clear_move(walker)


@subkernel
def bound_change(walker: Walker, weights: Floats) -> float:
    """A lower bound on the move's change in cost. It also works out the new doors and shifts."""
    walker.move_number += 1
    change = 0.0
    for row in range(2):
        edge = walker.edge[row, walker.start[row]]
        for index in range(walker.piece_count[row]):
            pose = walker.piece[row, index]
            facility = pose >> 1
            door = edge + 0.5 * walker.pitch[pose]
            edge += walker.pitch[pose]
            change += walker.pull[facility] * (door - walker.door[facility])
            walker.new_door[facility] = door
            walker.moved_in[facility] = walker.move_number
        shift = edge - walker.edge[row, walker.stop[row]]
        walker.shift[row] = shift if abs(shift) > _STILL * edge else 0.0
        change += walker.shift[row] * walker.tail_pull[row, walker.stop[row]]
    if walker.corridor > 0:
        change += walker.corridor * _change_in_flow_across(walker, weights)
    return change


@subkernel
def _change_in_flow_across(walker: Walker, weights: Floats) -> float:
    change = 0.0
    for index in range(walker.crossing_count):
        facility = walker.crossing[index]
        lean = walker.lean[facility]
        for earlier in range(index):
            other = walker.crossing[earlier]
            lean -= (2.0 - 4.0 * walker.row[other]) * weights[facility, other]
        change += (1.0 - 2.0 * walker.row[facility]) * lean
    return change


@subkernel
def new_length(walker: Walker) -> float:
    top = walker.edge[0, walker.count[0]] + walker.shift[0]
    bottom = walker.edge[1, walker.count[1]] + walker.shift[1]
    return max(top, bottom) - walker.clearance


@subkernel
def exact_change(walker: Walker, weights: Floats, bound: float, limit: float) -> float:
    """The move's change in cost, given its `bound`; or some value above `limit`, once it is."""
    left, right = _disturbed_stretch(walker)
    first = _first_rank_past(walker, left)
    change = bound
    for rank in range(first, walker.n):
        facility = walker.line[rank]
        door = walker.door[facility]
        if door > right:
            break
        row = walker.row[facility]
        door += walker.shift[row] * (walker.place[facility] >= walker.stop[row])
        moved = walker.moved_in[facility] == walker.move_number
        door = walker.new_door[facility] if moved else door
        slot = rank
        while slot > first and walker.sorted_door[slot - 1] > door:
            other, other_door = walker.sorted_line[slot - 1], walker.sorted_door[slot - 1]
            change += 2 * weights[facility, other] * (other_door - door)
            walker.sorted_line[slot], walker.sorted_door[slot] = other, other_door
            slot -= 1
        if change > limit:
            break
        walker.sorted_line[slot], walker.sorted_door[slot] = facility, door
    return change


@subkernel
def _disturbed_stretch(walker: Walker) -> tuple[float, float]:
    """The x between which doors move, from where or to where."""
    left, right = np.inf, 0.0
    for row in range(2):
        if walker.piece_count[row] or walker.stop[row] > walker.start[row]:
            left = min(left, walker.edge[row, walker.start[row]])
            right = max(right, walker.edge[row, walker.stop[row]])
    return left, right if walker.shift[0] == 0 and walker.shift[1] == 0 else np.inf


@subkernel
def _first_rank_past(walker: Walker, x: float) -> int:
    row = 0 if walker.stop[0] > walker.start[0] else 1
    rank = np.int64(walker.rank[walker.poses[row, walker.start[row]] >> 1])
    while rank > 0 and walker.door[walker.line[rank - 1]] > x:
        rank -= 1
    return rank  # type: ignore[return-value]


@subkernel
def commit_move(walker: Walker, weights: Floats, change: float) -> None:
    first = _first_rank_past(walker, _disturbed_stretch(walker)[0])
    if walker.corridor > 0:
        for index in range(walker.crossing_count):
            facility = walker.crossing[index]
            sign = 4.0 * walker.row[facility] - 2.0
            for other in range(walker.n):
                walker.lean[other] += sign * weights[facility, other]
    for row in range(2):
        start, stop, count = walker.start[row], walker.stop[row], walker.count[row]
        if walker.piece_count[row] == 0 and start == stop:
            continue
        growth = walker.piece_count[row] - (stop - start)
        if growth:
            for step in range(count - stop):
                place = count - 1 - step if growth > 0 else stop + step
                walker.poses[row, place + growth] = walker.poses[row, place]
        for index in range(walker.piece_count[row]):
            walker.poses[row, start + index] = walker.piece[row, index]
        walker.count[row] = count + growth
        _lay_row(walker, row, start)
    _sort_line(walker, weights, first)
    _sum_rows(walker)
    walker.cost += change
    clear_move(walker)


@subkernel
def _lay_row(walker: Walker, row: int, start: int) -> None:
    edge = walker.edge[row, start]
    for place in range(start, walker.count[row]):
        pose = walker.poses[row, place]
        facility = pose >> 1
        walker.row[facility], walker.place[facility] = row, place
        walker.door[facility] = edge + 0.5 * walker.pitch[pose]
        edge += walker.pitch[pose]
        walker.edge[row, place + 1] = edge


@subkernel
def _sort_line(walker: Walker, weights: Floats, first: int) -> None:
    for rank in range(first, walker.n):
        facility = walker.line[rank]
        slot = rank
        while slot > 0 and walker.door[walker.line[slot - 1]] > walker.door[facility]:
            other = walker.line[slot - 1]
            walker.pull[facility] -= 2 * weights[facility, other]
            walker.pull[other] += 2 * weights[facility, other]
            walker.line[slot], walker.rank[other] = other, slot
            slot -= 1
        walker.line[slot], walker.rank[facility] = facility, slot


@subkernel
def _sum_rows(walker: Walker) -> None:
    for row in range(2):
        pull = deepest = 0.0
        walker.tail_pull[row, walker.count[row]] = 0.0
        for place in range(walker.count[row] - 1, -1, -1):
            pose = walker.poses[row, place]
            pull += walker.pull[pose >> 1]
            walker.tail_pull[row, place] = pull
            deepest = max(deepest, walker.depth[pose])
        walker.deepest[row] = deepest
