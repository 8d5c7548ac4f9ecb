"""What a move changes in cost, in moving and in the rules that are broken.

The cost follows `miss_plus.incremental`: a lower bound from the pulls, and then 2 × flow × distance
for each pair that changes its order. Gates and fixed facilities are in the line, and never move.
"""

import numpy as np

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.miss_plus.gaps.hall import EXACT, GAP, OTHER
from cap_designer.search.miss_plus.gaps.legalising import at_todays_place
from cap_designer.search.miss_plus.gaps.state import ROW_NODE, State, clear_move, mark_changed


@subkernel
def load_code(state: State, weights: Floats, code: Ints) -> None:
    """Set the state up with a pending move of every node, which sorts the line and legalises."""
    n, count = state.n, state.node_count
    for row in range(2):
        state.link[0, ROW_NODE + row] = state.link[1, ROW_NODE + row] = ROW_NODE + row
    for place in range(count):
        node = code[place] if place < n else place
        state.line[place], state.rank[node] = node, place
        if place < n:
            row = 0 if place < code[2 * n] else 1
            state.row[node], state.pose[node] = row, 2 * node + code[n + node]
            state.x[node] = np.int64(code[2 * n + 1 + node]).view(np.float64)
            state.across[node] = row
            if state.movable[node]:
                before = state.link[1, ROW_NODE + row]
                state.link[1, node], state.link[0, node] = before, ROW_NODE + row
                state.link[0, before] = state.link[1, ROW_NODE + row] = node
    state.cost, state.moving, state.moves = state.gate_cost, 0.0, 0
    for node in range(count):
        pull = row_pull = across = 0.0
        for other in range(count):
            flow = weights[node, other]
            pull += flow if state.rank[other] < state.rank[node] else -flow
            row_pull += flow * (1 - 2 * state.across[other])
            across += flow * abs(state.across[other] - state.across[node])
        state.pull[node], state.row_pull[node], state.moved[node] = pull, row_pull, False
        state.cost += pull * state.x[node] + state.corridor * across / 2
    for index in range(count + 2):
        mark_changed(state, index if index < count else ROW_NODE + index - count)
    clear_move(state)  # copies the layout for the move to work on
    for node in range(count):
        mark_changed(state, node)
        state.unsettled[node] = state.movable[node]


@subkernel
def bound_change(state: State, weights: Floats) -> float:
    """A lower bound on the change in cost. It also works out the moving, and the ranks touched."""
    change, left, right = 0.0, np.inf, -np.inf
    first, last = state.node_count, -1
    state.new_moves, state.new_moving = state.moves, state.moving
    for index in range(state.changed_count):
        node = state.changed[index]
        if node >= ROW_NODE:
            continue
        x = state.new_x[node]
        change += state.pull[node] * (x - state.x[node])
        left, right = min(left, x), max(right, x)
        first, last = min(first, signed(state.rank[node])), max(last, signed(state.rank[node]))
        if state.has_today and node < state.n:
            step = signed(_has_moved(state, node)) - signed(state.moved[node])
            state.new_moves += step
            state.new_moving += step * state.price[node]
    while first > 0 and state.x[state.line[first - 1]] > left:
        first -= 1
    while last + 1 < state.node_count and state.x[state.line[last + 1]] < right:
        last += 1
    state.first_rank, state.last_rank = first, last
    if state.corridor > 0:
        for index in range(state.lifted_count):
            facility = state.lifted[index]
            if state.new_row[facility] != state.row[facility]:
                row_pull = state.row_pull[facility]
                for earlier in range(index):
                    other = state.lifted[earlier]
                    crossed = np.float64(state.new_row[other]) - state.row[other]
                    row_pull -= 2 * crossed * weights[facility, other]
                change += state.corridor * (1.0 - 2.0 * state.row[facility]) * row_pull
    return change


@subkernel
def _has_moved(state: State, facility: int) -> bool:
    return state.today_row[facility] >= 0 and not at_todays_place(state, facility)


@subkernel
def exact_change(state: State, weights: Floats, bound: float, limit: float) -> float:
    """The move's change in cost, given its `bound`; or some value above `limit`, once it is."""
    change = bound
    for rank in range(state.first_rank, state.last_rank + 1):
        node = state.line[rank]
        x, slot = state.new_x[node], rank
        while slot > state.first_rank and state.sorted_x[slot - 1] > x:
            other, other_x = state.sorted_line[slot - 1], state.sorted_x[slot - 1]
            change += 2 * weights[node, other] * (other_x - x)
            state.sorted_line[slot], state.sorted_x[slot] = other, other_x
            slot -= 1
        if change > limit:
            break
        state.sorted_line[slot], state.sorted_x[slot] = node, x
    return change


@subkernel
def row_end(state: State, row: int) -> float:
    last = state.new_link[1, ROW_NODE + row]
    return state.new_x[last] + state.half[state.new_pose[last]] if last < ROW_NODE else 0.0


@subkernel
def new_breach(state: State, ties: Floats) -> float:
    """0 if the rules hold that no move keeps by itself. It grows with the fault."""
    breach = float(max(state.new_moves - state.max_moves, 0))
    for row in range(1 if state.one_sided else 2):
        excess = row_end(state, row) - state.max_length
        if excess > state.slack:
            breach += 0.3 + excess / state.width
        empty = state.new_link[0, ROW_NODE + row] >= ROW_NODE
        breach += empty and state.outermost_fixed[row, 0] == -np.inf
    for rule in range(state.end_count):
        facility, way = state.ends[rule, 0], state.ends[rule, 1]
        row, sign = state.new_row[facility], 1.0 - 2.0 * way
        outermost, end = state.outermost_fixed[row, way], state.new_link[1 - way, ROW_NODE + row]
        if end < ROW_NODE:
            outermost = max(outermost, sign * state.new_x[end])
        short = outermost - sign * state.new_x[facility]
        if short > state.slack:
            breach += 1 + short / (state.width * state.n)
    for facility in range(state.n if len(ties) else 0):
        for tie in range(state.first_tie[facility], state.first_tie[facility + 1]):
            other = int(ties[tie, OTHER])
            needed = state.half[state.new_pose[facility]] + state.half[state.new_pose[other]]
            needed += ties[tie, GAP]
            spare = abs(state.new_x[facility] - state.new_x[other]) - needed
            if not ties[tie, EXACT]:
                breach += 0.1 - spare / (2 * needed) if spare < -state.slack else 0.0
            elif spare > state.slack or state.new_row[facility] != state.new_row[other]:
                breach += 0.4 + abs(spare) / (state.width * state.n)
    return breach


@subkernel
def commit_move(state: State, weights: Floats, change: float) -> None:
    recount = False
    for index in range(state.changed_count):
        node = state.changed[index]
        if state.new_row[node] != state.row[node] and state.corridor > 0:
            sign = 4.0 * state.row[node] - 2.0
            for other in range(state.node_count):
                state.row_pull[other] += sign * weights[node, other]
        state.x[node] = state.new_x[node]
        state.row[node], state.pose[node] = state.new_row[node], state.new_pose[node]
        state.link[0, node], state.link[1, node] = state.new_link[0, node], state.new_link[1, node]
        if state.has_today and node < state.n and _has_moved(state, node) != state.moved[node]:
            state.moved[node], recount = not state.moved[node], True
    for rank in range(state.first_rank, state.last_rank + 1):
        node, slot = state.line[rank], rank
        while slot > 0 and state.x[state.line[slot - 1]] > state.x[node]:
            other = state.line[slot - 1]
            state.pull[node] -= 2 * weights[node, other]
            state.pull[other] += 2 * weights[node, other]
            state.line[slot], state.rank[other] = other, slot
            slot -= 1
        state.line[slot], state.rank[node] = node, slot
    state.cost += change
    if recount:
        state.moves, state.moving = 0, 0.0
        for facility in range(state.n):
            if state.moved[facility]:
                state.moved_list[state.moves] = facility
                state.moves += 1
                state.moving += state.price[facility]
