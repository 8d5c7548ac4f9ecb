"""What a move changes in cost, in moving and in the rules that are broken.

A move acts on a *run* of stages, from `first` to `last`. Their states follow today's.
"""

import numpy as np

from cap_designer.search.compiled.jit import record_in, signed, subkernel
from cap_designer.search.compiled.record import RecordArray
from cap_designer.search.hall.floor import (
    commit_boxes,
    list_shifted,
    measure_collisions,
    measure_faults,
)
from cap_designer.search.hall.judging import (
    has_moved,
    rule_breach,
)
from cap_designer.search.hall.state import (
    State,
    Tables,
)
from cap_designer.search.hall.ways import commit_ways, count_missing_ways, sum_change
from cap_designer.search.miss_plus.gaps.pulls import (
    bound_change,
    commit_rows,
    exact_change,
    find_ranks,
)

# The share of its flows by which a facility may be thought to gain from sliding, or from settling.
_HOPE = 0.03


@subkernel
def moving_change(states: RecordArray, first: int, last: int) -> tuple[int, float]:
    """In the number of moves and in what is charged for them, up to the stage after the run."""
    moves, moving = 0, 0.0
    for stage in range(first, last + 1):
        before: State = record_in(states, stage - 1)
        state: State = record_in(states, stage)
        after: State = record_in(states, min(stage + 1, len(states) - 1))
        for index in range(state.changed_count):
            node = state.changed[index]
            if node < state.n:
                step = signed(has_moved(before, state, node)) - signed(state.moved[node])
                moves, moving = moves + step, moving + step * state.charge[node]
                if not after.is_changed[node]:
                    step = signed(has_moved(state, after, node)) - signed(after.moved[node])
                    moves, moving = moves + step, moving + step * after.charge[node]
    return moves, moving


@subkernel
def hoped_change(
    states: RecordArray, tables: Tables, first: int, last: int, penalty: float
) -> float:
    """In cost and penalty, judged by the wishes alone and on the hopeful side.

    Most moves are hopeless, and pushing a full row aside takes far longer than this. A way shortens
    by no more than its end slides, and mostly by far less, since some partners lie each way.
    """
    change = 0.0
    for stage in range(first, last + 1):
        state: State = record_in(states, stage)
        list_shifted(state)
        if state.forbidden or not state.jumped_count:
            return -np.inf
        change += sum_change(state, tables, state.jumped_count) - penalty * (
            state.breach - state.fault
        )
        for index in range(state.shifted_count):
            node = state.shifted[index]
            slid = (
                state.width
                if index < state.jumped_count
                else abs(state.new_x[node] - state.x[node])
            )
            change -= _HOPE * state.total_flow[node] * slid + penalty * (
                state.colliding[node] + state.faults[node]
            )
        change -= penalty * state.fault * state.disjoint
    return change


@subkernel
def least_breach(states: RecordArray, tables: Tables, first: int, last: int) -> float:
    """What the move breaks for certain. It is known before the cost, and can spare pricing it."""
    breach = 0.0
    for stage in range(1, len(states)):
        state: State = record_in(states, stage)
        if not first <= stage <= last:
            breach += state.breach
        elif not state.plain:
            list_shifted(state)
            breach += measure_faults(state, tables)
    return breach


@subkernel
def cost_change(states: RecordArray, tables: Tables, first: int, last: int, limit: float) -> float:
    """The move's change in cost; or some value above `limit`, once it must be."""
    total = 0.0
    for stage in range(first, last + 1):
        state: State = record_in(states, stage)
        state.change = bound_change(state, tables.weights) if state.on_line else 0.0
        total += state.change
    for stage in range(first, last + 1):
        state = record_in(states, stage)
        others = total - state.change
        if not state.on_line:
            state.change = sum_change(state, tables, state.shifted_count)
        elif total <= limit:
            state.change = exact_change(state, tables.weights, state.change, limit - others)
        total = others + state.change
    return total


@subkernel
def new_breach(states: RecordArray, tables: Tables, first: int, last: int) -> tuple[float, bool]:
    """Of all stages after the move, and whether that makes facilities collide."""
    breach, collides = 0.0, False
    for stage in range(1, len(states)):
        state: State = record_in(states, stage)
        if not first <= stage <= last:
            breach += state.breach
            continue
        state.new_breach = rule_breach(state, tables)
        if not state.plain:
            if state.disjoint:
                count_missing_ways(state, tables)
            measure_collisions(state, tables)
            collides = collides or state.collider >= 0
            state.new_breach += state.new_fault if state.new_fault > 0.1 else 0.0
        breach += state.new_breach
    return breach, collides


@subkernel
def commit_move(states: RecordArray, tables: Tables, first: int, last: int) -> None:
    for stage in range(first, last + 1):
        state: State = record_in(states, stage)
        if not state.on_line:
            find_ranks(state)
            commit_ways(state, tables)
        if not state.plain:
            commit_boxes(state)
        commit_rows(state, tables.weights)
        state.cost, state.breach = state.cost + state.change, state.new_breach
        for later in range(stage, min(stage + 2, len(states)) if state.counts_moves else 0):
            _note_moves(state, record_in(states, later - 1), record_in(states, later))


@subkernel
def _note_moves(changed: State, before: State, state: State) -> None:
    recount = False
    for index in range(changed.changed_count):
        node = changed.changed[index]
        if node < state.n and has_moved(before, state, node) != state.moved[node]:
            state.moved[node], recount = not state.moved[node], True
    if recount:
        state.moves, state.moving, state.charged = 0, 0.0, 0.0
        for facility in range(state.n):
            if state.moved[facility]:
                state.moved_list[state.moves] = facility
                state.moves += 1
                state.moving += state.price[facility]
                state.charged += state.charge[facility]
