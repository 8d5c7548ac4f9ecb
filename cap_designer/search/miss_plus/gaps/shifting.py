"""Slide facilities along their rows, keeping their order.

For given rows and orders the best positions are a linear program. At its optimum each facility
stands against a neighbour, an obstacle or a wall, or door to door with a partner, so a group
slides exactly as far as the next such place.
"""

import numpy as np

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.core.instance import Floats
from cap_designer.search.core.random import RandomState, below, uniform
from cap_designer.search.miss_plus.gaps.hall import EXACT, GAP, OTHER
from cap_designer.search.miss_plus.gaps.state import (
    ROW_NODE,
    State,
    first_obstacle,
    mark_changed,
    wish,
)


@subkernel
def spare_between(state: State, one: int, other: int, gap: float) -> float:
    """How much farther apart two facilities are than they need to be."""
    halves = state.half[state.pose[one]] + state.half[state.pose[other]]
    return abs(state.x[one] - state.x[other]) - halves - gap


@subkernel
def touches_next(state: State, facility: int, way: int) -> bool:
    other = state.link[way, facility]
    return (
        other < ROW_NODE and spare_between(state, facility, other, state.clearance) <= state.slack
    )


@subkernel
def close_up(state: State, facility: int, way: int, distance: float) -> None:
    """The block that touches a facility on this side follows it back by this distance."""
    while distance > state.slack and touches_next(state, facility, way):
        facility = state.link[way, facility]
        if state.is_lifted[facility] or (state.cautious and not state.moved[facility]):
            break
        wish(state, facility, state.new_x[facility] - (1.0 - 2.0 * way) * distance)


@subkernel
def slide_group(
    state: State, weights: Floats, ties: Floats, random: RandomState, facility: int, way: int
) -> None:
    """A facility takes along all that it would push, and at random others that it is level with."""
    behind, opposite, sign = 0.5 * below(random, 3), 0.5 * below(random, 3), 1.0 - 2.0 * way
    mark_changed(state, facility)
    index = 0
    while index < state.changed_count:
        member = state.changed[index]
        index += 1
        for side in range(2):
            if touches_next(state, member, side) and (side == way or uniform(random) < behind):
                mark_changed(state, state.link[side, member])
            for step in range(1, 3):
                rank = state.rank[member] + (1 - 2 * side) * step
                other = state.line[rank] if 0 <= rank < state.node_count else member
                level = abs(state.x[other] - state.x[member]) <= state.slack
                if level and state.movable[other] and uniform(random) < opposite:
                    mark_changed(state, other)
        for tie in range(state.first_tie[member], state.first_tie[member + 1]):
            other = signed(ties[tie, OTHER])
            tight = abs(spare_between(state, member, other, ties[tie, GAP])) <= state.slack
            pushed = ties[tie, EXACT] or sign * (state.x[other] - state.x[member]) > 0
            if tight and state.movable[other] and (pushed or uniform(random) < behind):
                mark_changed(state, other)
    distance = np.inf
    for index in range(state.changed_count):
        distance = _free_run(state, weights, ties, state.changed[index], way, distance)
    state.forbidden = not state.slack < distance < np.inf
    for index in range(state.changed_count):
        state.new_x[state.changed[index]] += sign * distance


@subkernel
def _free_run(
    state: State, weights: Floats, ties: Floats, member: int, way: int, most: float
) -> float:
    """How far a member of the group can slide before its cost or its room changes."""
    row, sign, slack = state.row[member], 1.0 - 2.0 * way, state.slack
    x = sign * state.x[member]
    front = x + state.half[state.pose[member]]
    obstacle = state.obstacles[row, way, first_obstacle(state, row, way, x), 0]
    most = min(most, min(obstacle, 0.0 if way else state.wall) - front)
    ahead = state.link[way, member]
    if ahead < ROW_NODE and not state.is_changed[ahead]:
        most = min(most, spare_between(state, member, ahead, state.clearance))
    if state.moved[member] and sign * state.today_x[member] > x + slack:
        most = min(most, sign * state.today_x[member] - x)
    for tie in range(state.first_tie[member], state.first_tie[member + 1]):
        other = signed(ties[tie, OTHER])
        spare = spare_between(state, member, other, ties[tie, GAP])
        spare = spare if sign * state.x[other] > x else -spare
        if spare > slack and not state.is_changed[other]:
            most = min(most, spare)
    for rank in range(
        state.rank[member] + 1 - 2 * way, -1 if way else state.node_count, 1 - 2 * way
    ):
        other = state.line[rank]
        distance = sign * state.x[other] - x
        if distance >= most:
            break
        if distance > slack and weights[member, other] > 0 and not state.is_changed[other]:
            return distance
    return most
