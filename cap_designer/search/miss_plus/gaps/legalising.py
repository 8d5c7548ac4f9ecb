"""Make a move's wishes a layout: put each lifted facility into its row, and push the row aside."""

import numpy as np

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.hall.floor import (
    box_gap,
    box_index,
    first_obstacle,
    needed_between,
    service_ahead,
    spacing,
    span_of,
)
from cap_designer.search.hall.state import (
    ENVELOPE,
    OWN,
    ROW_NODE,
    State,
    Tables,
    mark_changed,
)
from cap_designer.search.miss_plus.gaps.wishes import LIFTED, RETURNED, wish


@subkernel
def relink(state: State) -> None:
    for index in range(state.lifted_count):
        facility = state.lifted[index]
        _join(state, state.new_link[1, facility], state.new_link[0, facility])
    for index in range(state.lifted_count):
        facility = state.lifted[index]
        row, goal = state.new_row[facility], state.new_rank[facility]
        before = signed(ROW_NODE + row)
        for rank in range(min(int(np.floor(goal)), state.node_count - 1), -1, -1):
            node = state.line[rank]
            if state.row[node] >> 1 < row >> 1:
                break
            if state.row[node] == row and state.movable[node] and not state.is_lifted[node]:
                before = signed(node)
                break
        after = state.new_link[0, before]
        while state.is_lifted[after] and state.new_rank[after] < goal:
            before, after = after, state.new_link[0, after]
        _join(state, before, facility)
        _join(state, facility, after)


@subkernel
def _join(state: State, left: int, right: int) -> None:
    mark_changed(state, left)
    mark_changed(state, right)
    state.new_link[0, left], state.new_link[1, right] = right, left


@subkernel
def legalise(state: State, tables: Tables, way: int, rebound: bool, yielding: bool) -> None:
    """Push neighbours away from each wish, in both directions, until none in a row overlap.

    A pushed facility jumps over an obstacle, or with `rebound` stops there and pushes back. A row
    is always pushed back from its start, and once from its end: if it is too full, it passes that.
    With `yielding`, a lifted facility first keeps off its new neighbours as far as it can.
    """
    for index in range(state.changed_count):
        node = signed(state.changed[index])
        if not state.unsettled[node]:
            continue
        if yielding and state.is_lifted[node] == LIFTED:
            _keep_off_neighbours(state, tables, node, way)
        heading, has_end, sweeps, stopped = way, True, 0, True
        while (stopped or sweeps < 2) and not state.forbidden:
            limited = heading == 1 or has_end
            node, stopped = _sweep(state, tables, node, heading, limited, rebound and sweeps == 0)
            has_end = has_end and not (stopped and heading == 1 and sweeps > 0)
            heading, sweeps = 1 - heading, sweeps + 1


@subkernel
def _keep_off_neighbours(state: State, tables: Tables, node: int, way: int) -> None:
    pose, row = state.new_pose[node], state.new_row[node]
    for side in (way, 1 - way):
        other, sign = state.new_link[side, node], 1.0 - 2.0 * side
        if other < ROW_NODE:
            apart = state.half[pose] + state.half[state.new_pose[other]]
            apart += spacing(state, tables, pose, state.new_pose[other], row, side)
            farthest = sign * state.new_x[other] - apart
            state.new_x[node] = sign * min(sign * state.new_x[node], farthest)


@subkernel
def _sweep(
    state: State, tables: Tables, node: int, way: int, limited: bool, rebound: bool
) -> tuple[int, bool]:
    """Return the last facility reached, and whether any was stopped short and so may overlap."""
    row, sign, slack = state.new_row[node], 1.0 - 2.0 * way, state.slack
    last, last_pose, last_end, stopped, listed, at = (
        node,
        state.new_pose[node],
        -np.inf,
        False,
        -1,
        0,
    )
    while node < ROW_NODE:
        pose = state.new_pose[node]
        half, cursor = state.half[pose], last_end
        wished = edge = sign * state.new_x[node] - half
        if node != last:
            cursor += spacing(state, tables, last_pose, pose, row, way)
        if edge < cursor - slack:
            edge = cursor
            mark_changed(state, node)
            if state.changed_count > state.most_changed:
                state.forbidden = True
                return node, False
        elif not state.is_changed[node]:
            break
        if pose & OWN and abs(sign * (edge + half) - state.own_x[node]) > slack:
            state.new_pose[node] = state.next_pose[pose]  # once it moves, it keeps every rule
            continue
        if not pose & OWN:
            span = tables.spans[row, span_of(state, pose)]
            if not state.plain and edge < -span.limit[1 - way] - slack:
                edge = -span.limit[1 - way]
            if listed != span.first:
                listed, at = signed(span.first), first_obstacle(state, tables, row, pose, way, edge)
            while edge + 2 * half > tables.obstacles[way, np.uint64(at), 0] + slack:
                if edge < tables.obstacles[way, np.uint64(at), 1] - slack:
                    if rebound:
                        edge, stopped = tables.obstacles[way, np.uint64(at), 0] - 2 * half, True
                        break
                    edge = tables.obstacles[way, np.uint64(at), 1]
                at += 1
            limit = row_limit(state, tables, row, pose, way)
            if limited and edge + 2 * half > limit + slack:
                edge, stopped, listed = limit - 2 * half, True, -1
            if edge != wished:
                state.new_x[node] = sign * (edge + half)
        state.unsettled[node] = False
        last, last_pose, last_end = node, pose, edge + 2 * half
        node = signed(state.new_link[way, node])
    return last, stopped


@subkernel
def row_limit(state: State, tables: Tables, row: int, pose: int, way: int) -> float:
    """How far a footprint may reach this way, by its row's ends and the task's wall."""
    limit = tables.spans[row, span_of(state, pose)].limit[way]
    if way or state.axis[row >> 1]:
        return limit
    service = 0.0 if state.evenly_spaced else service_ahead(state, tables, pose, row, way)
    return min(limit, state.origin[row >> 1] + state.wall - service)


@subkernel
def give_way(state: State, tables: Tables, chance: float) -> None:
    """One of the two that collide wishes to slide just clear of the other; mostly the least far."""
    needed = needed_between(state, tables, state.collider, state.collided, True)
    least, chosen, goal = np.inf, -1, 0.0
    for choice in range(4):
        mover, other = (
            (state.collided, state.collider) if choice & 2 else (state.collider, state.collided)
        )
        held = state.cautious and not (state.moved[mover] or state.shift_number[mover])
        if held or not state.movable[mover] or state.is_lifted[mover] == RETURNED:
            continue
        axis, shift = signed(state.axis[state.new_row[mover] >> 1]), 0.0
        own, theirs = box_index(state, mover), box_index(state, other)
        for kind in range(3):
            box, other_box, room = (
                ENVELOPE * (kind & 1),
                ENVELOPE * (kind >> 1),
                0.0 if kind else needed,
            )
            if box_gap(state, own, box, theirs, other_box, 1 - axis) < room - state.slack:
                forth = state.boxes[other_box + axis + 2, theirs] - state.boxes[box + axis, own]
                back = state.boxes[box + axis + 2, own] - state.boxes[other_box + axis, theirs]
                shift = max(shift, room + (back if choice & 1 else forth))
        chance = 7 * chance % 1
        if shift * (1 + 3 * chance) < least:
            least, chosen = shift * (1 + 3 * chance), mover
            goal = state.new_x[mover] + (-shift if choice & 1 else shift)
    if chosen >= 0:
        wish(state, chosen, goal)
    state.forbidden = chosen < 0
