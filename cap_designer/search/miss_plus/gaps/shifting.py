"""Slide facilities along their rows, keeping their order.

For given rows and orders the best positions are a linear program. At its optimum each facility
stands against a neighbour, an obstacle or a wall, or door to door with a partner, so a group
slides exactly as far as the next such place.
"""

import numpy as np

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.core.random import RandomState, below, uniform
from cap_designer.search.hall.floor import (
    first_obstacle,
    spacing,
)
from cap_designer.search.hall.judging import (
    tie_gap,
)
from cap_designer.search.hall.state import (
    ALONG,
    OWN,
    ROW_NODE,
    State,
    Tables,
    mark_changed,
)
from cap_designer.search.miss_plus.gaps.legalising import row_limit
from cap_designer.search.miss_plus.gaps.wishes import wish


@subkernel
def spare_between(state: State, one: int, other: int, gap: float) -> float:
    """How much farther apart two facilities are than they need to be."""
    halves = state.half[state.pose[one]] + state.half[state.pose[other]]
    return abs(state.x[one] - state.x[other]) - halves - gap


@subkernel
def spare_ahead(state: State, tables: Tables, facility: int, way: int) -> float:
    """How much room it has before it meets the next in its row."""
    other = state.link[way, facility]
    if other >= ROW_NODE:
        return np.inf
    gap = spacing(state, tables, state.pose[facility], state.pose[other], state.row[facility], way)
    return spare_between(state, facility, other, gap)


@subkernel
def close_up(state: State, tables: Tables, facility: int, way: int, distance: float) -> None:
    """The block that touches a facility on this side follows it back by this distance."""
    other = state.link[way, facility]
    if other < ROW_NODE and not state.evenly_spaced:  # its new neighbour may need less room
        distance += spare_between(state, facility, other, state.clearance)
    while distance > state.slack and spare_ahead(state, tables, facility, way) <= state.slack:
        facility = signed(state.link[way, facility])
        if state.is_lifted[facility] or (state.cautious and not state.moved[facility]):
            break
        wish(state, facility, state.new_x[facility] - (1.0 - 2.0 * way) * distance)


@subkernel
def slide_group(
    state: State, before: State, tables: Tables, random: RandomState, facility: int, way: int
) -> None:
    """A facility takes along all that it would push, and at random others that it is level with."""
    behind, opposite, sign = 0.5 * below(random, 3), 0.5 * below(random, 3), 1.0 - 2.0 * way
    mark_changed(state, facility)
    index = 0
    while index < state.changed_count:
        member = state.changed[index]
        index += 1
        for side in range(2):
            touches = spare_ahead(state, tables, member, side) <= state.slack
            if touches and (side == way or uniform(random) < behind):
                mark_changed(state, state.link[side, member])
            for step in range(1, 3):
                rank = state.rank[member] + (1 - 2 * side) * step
                other = state.line[rank] if 0 <= rank < state.node_count else member
                level = abs(state.x[other] - state.x[member]) <= state.slack
                if level and state.movable[other] and uniform(random) < opposite:
                    mark_changed(state, other)
        for tie in range(state.first_tie[member], state.first_tie[member + 1]):
            other = tables.ties[tie].other
            gap = tie_gap(state, tables, member, tie, signed(state.x[other] < state.x[member]))
            tight = abs(spare_between(state, member, other, gap)) <= state.slack
            pushed = tables.ties[tie].exact or sign * (state.x[other] - state.x[member]) > 0
            if tight and state.movable[other] and (pushed or uniform(random) < behind):
                mark_changed(state, other)
    distance = np.inf
    for index in range(state.changed_count):
        member = state.changed[index]
        distance = min(distance, _free_run(state, before, tables, member, way))
        distance = _even_run(state, tables, member, way, distance)
    state.forbidden = not state.slack < distance < np.inf
    for index in range(state.changed_count):
        member = state.changed[index]
        state.new_x[member] += sign * distance
        state.unsettled[member] = not state.evenly_spaced


@subkernel
def _free_run(state: State, before: State, tables: Tables, member: int, way: int) -> float:
    """How far a member of the group can slide before its room changes, or it is back in place."""
    row, pose, sign, slack = state.row[member], state.pose[member], 1.0 - 2.0 * way, state.slack
    pose = state.next_pose[pose] if pose & OWN else pose
    x = sign * state.x[member]
    obstacle = tables.obstacles[way, first_obstacle(state, tables, row, pose, way, x), 0]
    most = min(obstacle, row_limit(state, tables, row, pose, way)) - x - state.half[pose]
    if not state.is_changed[state.link[way, member]]:
        most = min(most, spare_ahead(state, tables, member, way))
    if state.moved[member] and sign * before.x[member] > x + slack:
        most = min(most, sign * before.x[member] - x)
    for tie in range(state.first_tie[member], state.first_tie[member + 1]):
        other = tables.ties[tie].other
        gap = tie_gap(state, tables, member, tie, signed(state.x[other] < state.x[member]))
        spare = spare_between(state, member, other, gap)
        spare = spare if sign * state.x[other] > x else -spare
        if spare > slack and not state.is_changed[other]:
            most = min(most, spare)
    return most


@subkernel
def _even_run(state: State, tables: Tables, member: int, way: int, most: float) -> float:
    """How far it can slide until a door passes a partner's, or a junction."""
    sign, slack = 1.0 - 2.0 * way, state.slack
    if state.on_line:
        for rank in range(
            state.rank[member] + 1 - 2 * way, -1 if way else state.node_count, 1 - 2 * way
        ):
            other = state.line[rank]
            distance = sign * (state.x[other] - state.x[member])
            if distance >= most:
                break
            if (
                distance > slack
                and tables.weights[state.stage, member, other] > 0
                and not state.is_changed[other]
            ):
                return distance
        return most
    aisle = state.row[member] >> 1
    for at in range(state.first_link[member], state.first_link[member + 1]):
        own, theirs = tables.links[at].own_door, tables.links[at].other_door
        x = state.doors[own, ALONG]
        if state.door_stops[theirs, 0] == aisle:
            distance = sign * (state.doors[theirs, ALONG] - x)
            most = (
                distance if slack < distance < most and not state.is_changed[theirs >> 1] else most
            )
            continue
        after = signed(state.door_stops[own, 3])
        for stop in range(
            max(after - 2, state.first_stop[aisle]), min(after + 2, state.first_stop[aisle + 1])
        ):
            distance = sign * (tables.stops[stop].x - x)
            most = distance if slack < distance < most else most
    return most
