"""The cost of a move in about O(n).

With all facilities in one line sorted by door, the cost along the corridor is Σ pull × door.
With the old pulls and the new doors that sum is a lower bound, and each pair that changes its
order adds 2 × flow × its new distance. Insertion sort meets exactly those pairs.
"""

import numpy as np

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.miss_plus.packed.state import State, clear_move

# A tail that shifts by less than this share of its position has moved by rounding error only.
_STILL = 1e-13


@subkernel
def load_code(
    state: State, weights: Floats, gates: Floats, gate_weights: Floats, code: Ints
) -> None:
    """Set the state up from scratch."""
    n = state.n
    for index in range(n):
        row = 0 if index < code[2 * n] else 1
        facility = code[index]
        state.poses[row, index - row * code[2 * n]] = 2 * facility + code[n + facility]
        state.line[index] = facility
    state.count[0], state.count[1] = code[2 * n], n - code[2 * n]
    for row in range(2):
        _lay_row(state, row, 0)
    _sort_line(state, weights, 0)
    state.cost = state.gate_cost
    for facility in range(n):
        pull = row_pull = across = 0.0
        for other in range(n):
            flow = weights[facility, other]
            pull += flow if state.rank[other] < state.rank[facility] else -flow
            row_pull += flow if state.row[other] == 0 else -flow
            across += flow if state.row[other] > state.row[facility] else 0.0
        for gate in range(len(gates)):
            flow, from_top = gate_weights[facility, gate], gates[gate, 1]
            along = abs(state.door[facility] - state.clearance / 2 - gates[gate, 0])
            state.cost += flow * (along + abs(state.row[facility] * state.corridor - from_top))
            row_pull += flow * (1 - 2 * from_top / state.corridor if from_top else 1.0)
        state.pull[facility], state.row_pull[facility] = pull, row_pull
        state.cost += pull * state.door[facility] + state.corridor * across
    _sum_rows(state)
    clear_move(state)


@subkernel
def bound_change(state: State, weights: Floats) -> float:
    """A lower bound on the move's change in cost. It also works out the new doors and shifts."""
    state.move_number += 1
    change = 0.0
    for row in range(2):
        edge = state.edge[row, state.start[row]]
        for index in range(state.piece_count[row]):
            pose = state.piece[row, index]
            facility = pose >> 1
            door = edge + 0.5 * state.pitch[pose]
            edge += state.pitch[pose]
            change += state.pull[facility] * (door - state.door[facility])
            state.new_door[facility] = door
            state.moved_in[facility] = state.move_number
        shift = edge - state.edge[row, state.stop[row]]
        state.shift[row] = shift if abs(shift) > _STILL * edge else 0.0
        change += state.shift[row] * state.tail_pull[row, state.stop[row]]
    if state.corridor > 0:
        change += state.corridor * _change_in_flow_across(state, weights)
    return change


@subkernel
def _change_in_flow_across(state: State, weights: Floats) -> float:
    change = 0.0
    for index in range(state.crossing_count):
        facility = state.crossing[index]
        row_pull = state.row_pull[facility]
        for earlier in range(index):
            other = state.crossing[earlier]
            row_pull -= (2.0 - 4.0 * state.row[other]) * weights[facility, other]
        change += (1.0 - 2.0 * state.row[facility]) * row_pull
    return change


@subkernel
def change_at_gates(state: State, gates: Floats, gate_weights: Floats) -> float:
    """The move's exact change in the cost along the corridor to gates. Follows `bound_change`."""
    change = 0.0
    for index in range(state.gated_count):
        facility = state.gated[index]
        old, new = state.door[facility], _door_after_move(state, facility)
        for gate in range(len(gates)):
            x = gates[gate, 0] + state.clearance / 2
            change += gate_weights[facility, gate] * (abs(new - x) - abs(old - x))
    return change


@subkernel
def _door_after_move(state: State, facility: int) -> float:
    row = state.row[facility]
    door = state.door[facility] + state.shift[row] * (state.place[facility] >= state.stop[row])
    return state.new_door[facility] if state.moved_in[facility] == state.move_number else door


@subkernel
def new_length(state: State) -> float:
    top = state.edge[0, state.count[0]] + state.shift[0]
    bottom = state.edge[1, state.count[1]] + state.shift[1]
    return max(top, bottom) - state.clearance


@subkernel
def exact_change(state: State, weights: Floats, bound: float, limit: float) -> float:
    """The move's change in cost, given its `bound`; or some value above `limit`, once it is."""
    left, right = _disturbed_stretch(state)
    first = _first_rank_past(state, left)
    change = bound
    for rank in range(first, state.n):
        facility = state.line[rank]
        if state.door[facility] > right:
            break
        door = _door_after_move(state, facility)
        slot = rank
        while slot > first and state.sorted_door[slot - 1] > door:
            other, other_door = state.sorted_line[slot - 1], state.sorted_door[slot - 1]
            change += 2 * weights[facility, other] * (other_door - door)
            state.sorted_line[slot], state.sorted_door[slot] = other, other_door
            slot -= 1
        if change > limit:
            break
        state.sorted_line[slot], state.sorted_door[slot] = facility, door
    return change


@subkernel
def _disturbed_stretch(state: State) -> tuple[float, float]:
    """The x between which doors move, from where or to where."""
    left, right = np.inf, 0.0
    for row in range(2):
        if state.piece_count[row] or state.stop[row] > state.start[row]:
            left = min(left, state.edge[row, state.start[row]])
            right = max(right, state.edge[row, state.stop[row]])
    return left, right if state.shift[0] == 0 and state.shift[1] == 0 else np.inf


@subkernel
def _first_rank_past(state: State, x: float) -> int:
    row = 0 if state.stop[0] > state.start[0] else 1
    rank = signed(state.rank[state.poses[row, state.start[row]] >> 1])
    while rank > 0 and state.door[state.line[rank - 1]] > x:
        rank -= 1
    return rank


@subkernel
def commit_move(state: State, weights: Floats, change: float) -> None:
    first = _first_rank_past(state, _disturbed_stretch(state)[0])
    if state.corridor > 0:
        for index in range(state.crossing_count):
            facility = state.crossing[index]
            sign = 4.0 * state.row[facility] - 2.0
            for other in range(state.n):
                state.row_pull[other] += sign * weights[facility, other]
    for row in range(2):
        start, stop, count = state.start[row], state.stop[row], state.count[row]
        if state.piece_count[row] == 0 and start == stop:
            continue
        growth = state.piece_count[row] - (stop - start)
        if growth:
            for step in range(count - stop):
                place = count - 1 - step if growth > 0 else stop + step
                state.poses[row, place + growth] = state.poses[row, place]
        for index in range(state.piece_count[row]):
            state.poses[row, start + index] = state.piece[row, index]
        state.count[row] = count + growth
        _lay_row(state, row, start)
    _sort_line(state, weights, first)
    _sum_rows(state)
    state.cost += change
    clear_move(state)


@subkernel
def _lay_row(state: State, row: int, start: int) -> None:
    edge = state.edge[row, start]
    for place in range(start, state.count[row]):
        pose = state.poses[row, place]
        facility = pose >> 1
        state.row[facility], state.place[facility] = row, place
        state.door[facility] = edge + 0.5 * state.pitch[pose]
        edge += state.pitch[pose]
        state.edge[row, place + 1] = edge


@subkernel
def _sort_line(state: State, weights: Floats, first: int) -> None:
    for rank in range(first, state.n):
        facility = state.line[rank]
        slot = rank
        while slot > 0 and state.door[state.line[slot - 1]] > state.door[facility]:
            other = state.line[slot - 1]
            state.pull[facility] -= 2 * weights[facility, other]
            state.pull[other] += 2 * weights[facility, other]
            state.line[slot], state.rank[other] = other, slot
            slot -= 1
        state.line[slot], state.rank[facility] = facility, slot


@subkernel
def _sum_rows(state: State) -> None:
    for row in range(2):
        pull = deepest = 0.0
        state.tail_pull[row, state.count[row]] = 0.0
        for place in range(state.count[row] - 1, -1, -1):
            pose = state.poses[row, place]
            pull += state.pull[pose >> 1]
            state.tail_pull[row, place] = pull
            deepest = max(deepest, state.depth[pose])
        state.deepest[row] = deepest
