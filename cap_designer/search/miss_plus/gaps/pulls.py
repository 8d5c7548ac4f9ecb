"""The change in cost where all doors lie on the corridor's two edges.

It follows `packed.incremental`: a lower bound from the pulls, and then 2 × flow × distance for each
pair that changes its order. Gates and fixed facilities are in the line, and never move.
"""

import numpy as np

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.core.instance import Floats
from cap_designer.search.hall.state import (
    ROW_NODE,
    State,
)


@subkernel
def load_pulls(state: State, weights: Floats) -> None:
    for rank in range(state.node_count):
        node, pull, row_pull, across = state.line[rank], 0.0, 0.0, 0.0
        for other in range(state.nodes):
            flow = weights[state.stage, node, other]
            pull += flow if state.rank[other] < rank else -flow
            row_pull += flow * (1 - 2 * state.across[other])
            across += flow * abs(state.across[other] - state.across[node])
        state.pull[node], state.row_pull[node] = pull, row_pull
        state.cost += pull * state.x[node] + state.corridor * across / 2


@subkernel
def find_ranks(state: State) -> float:
    """Set the stretch of the line that the move can reorder. Returns its cost by the pulls."""
    change, left, right = 0.0, np.inf, -np.inf
    first, last = state.node_count, -1
    for index in range(state.changed_count):
        node = state.changed[index]
        if node >= ROW_NODE:
            continue
        x = state.new_x[node]
        change += state.pull[node] * (x - state.x[node])
        left, right = min(left, x), max(right, x)
        first, last = min(first, signed(state.rank[node])), max(last, signed(state.rank[node]))
    while first > 0 and state.x[state.line[first - 1]] > left:
        first -= 1
    while last + 1 < state.node_count and state.x[state.line[last + 1]] < right:
        last += 1
    state.first_rank, state.last_rank = first, last
    return change


@subkernel
def bound_change(state: State, weights: Floats) -> float:
    """A lower bound on the change in cost."""
    change = find_ranks(state)
    if state.corridor > 0:
        for index in range(state.lifted_count):
            facility = state.lifted[index]
            if state.new_row[facility] != state.row[facility]:
                row_pull = state.row_pull[facility]
                for earlier in range(index):
                    other = state.lifted[earlier]
                    crossed = np.float64(state.new_row[other]) - state.row[other]
                    row_pull -= 2 * crossed * weights[state.stage, facility, other]
                change += state.corridor * (1.0 - 2.0 * state.row[facility]) * row_pull
    return change


@subkernel
def exact_change(state: State, weights: Floats, bound: float, limit: float) -> float:
    """The move's change in cost, given its `bound`; or some value above `limit`, once it is."""
    change = bound
    for rank in range(state.first_rank, state.last_rank + 1):
        node = state.line[rank]
        x, slot = state.new_x[node], rank
        while slot > state.first_rank and state.sorted_x[slot - 1] > x:
            other, other_x = state.sorted_line[slot - 1], state.sorted_x[slot - 1]
            change += 2 * weights[state.stage, node, other] * (other_x - x)
            state.sorted_line[slot], state.sorted_x[slot] = other, other_x
            slot -= 1
        if change > limit:
            break
        state.sorted_line[slot], state.sorted_x[slot] = node, x
    return change


@subkernel
def commit_rows(state: State, weights: Floats) -> None:
    """Make the move, and sort the line again. Elsewhere than on one line the pulls are not kept."""
    for index in range(state.changed_count):
        node = state.changed[index]
        if state.new_row[node] != state.row[node] and state.on_line and state.corridor > 0:
            sign = 4.0 * state.row[node] - 2.0
            for other in range(state.nodes):
                state.row_pull[other] += sign * weights[state.stage, node, other]
        state.x[node] = state.new_x[node]
        state.row[node], state.pose[node] = state.new_row[node], state.new_pose[node]
        state.link[0, node], state.link[1, node] = state.new_link[0, node], state.new_link[1, node]
    for rank in range(state.first_rank, state.last_rank + 1):
        node, slot = state.line[rank], rank
        while slot > 0 and state.x[state.line[slot - 1]] > state.x[node]:
            other = state.line[slot - 1]
            if state.on_line:
                state.pull[node] -= 2 * weights[state.stage, node, other]
                state.pull[other] += 2 * weights[state.stage, node, other]
            state.line[slot], state.rank[other] = other, slot
            slot -= 1
        state.line[slot], state.rank[node] = node, slot
