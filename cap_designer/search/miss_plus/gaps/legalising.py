"""Make a move's wishes a layout: put each lifted facility into its row, and push the row aside."""

import numpy as np

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.miss_plus.gaps.state import ROW_NODE, State, first_obstacle, mark_changed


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
def legalise(state: State, way: int, rebound: bool) -> None:
    """Push neighbours away from each wish, in both directions, until nothing overlaps.

    A pushed facility jumps over an obstacle, or with `rebound` stops there and pushes back. A row
    is always pushed back from 0, and once from the wall: if it is too full, it ends beyond that.
    """
    for index in range(state.changed_count):
        node = state.changed[index]
        if not state.unsettled[node]:
            continue
        if state.cautious and state.is_lifted[node] and not at_todays_place(state, node):
            _keep_off_neighbours(state, node, way)
        heading, wall, sweeps, stopped = way, state.wall, 0, True
        while stopped or sweeps < 2:
            limit = 0.0 if heading else wall
            node, stopped = _sweep(state, node, heading, limit, rebound and sweeps == 0)
            if stopped and heading and sweeps:
                wall = np.inf
            heading, sweeps = 1 - heading, sweeps + 1


@subkernel
def _keep_off_neighbours(state: State, node: int, way: int) -> None:
    for side in (way, 1 - way):
        other, sign = state.new_link[side, node], 1.0 - 2.0 * side
        if other < ROW_NODE:
            apart = state.half[state.new_pose[node]] + state.half[state.new_pose[other]]
            farthest = sign * state.new_x[other] - apart - state.clearance
            state.new_x[node] = sign * min(sign * state.new_x[node], farthest)


@subkernel
def _sweep(state: State, node: int, way: int, limit: float, rebound: bool) -> tuple[int, bool]:
    """Return the last facility reached, and whether any was stopped short and so may overlap."""
    row, sign, slack = state.new_row[node], 1.0 - 2.0 * way, state.slack
    last, stopped, cursor = node, False, -np.inf
    at = first_obstacle(
        state, row, way, sign * state.new_x[node] - state.half[state.new_pose[node]]
    )
    while node < ROW_NODE:
        half = state.half[state.new_pose[node]]
        wished = edge = sign * state.new_x[node] - half
        if edge < cursor - slack:
            edge = cursor
            mark_changed(state, node)
        elif not state.is_changed[node]:
            break
        while edge + 2 * half > state.obstacles[row, way, at, 0] + slack:
            if edge < state.obstacles[row, way, at, 1] - slack:
                if rebound:
                    edge, stopped = state.obstacles[row, way, at, 0] - 2 * half, True
                    break
                edge = state.obstacles[row, way, at, 1]
            at += 1
        cursor = edge + 2 * half + state.clearance
        if edge + 2 * half > limit + slack:
            edge, stopped = limit - 2 * half, True
        if edge != wished:
            state.new_x[node] = sign * (edge + half)
        state.unsettled[node] = False
        last, node = node, state.new_link[way, node]
    return last, stopped


@subkernel
def at_todays_place(state: State, facility: int) -> bool:
    return (
        abs(state.new_x[facility] - state.today_x[facility]) <= state.slack
        and state.new_row[facility] == state.today_row[facility]
        and state.new_pose[facility] == state.today_pose[facility]
    )
