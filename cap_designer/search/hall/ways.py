"""The cost as a sum over flows, for any doors on any aisles: the twin of the site's network."""

import numpy as np

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.hall.state import (
    ACROSS,
    ALONG,
    NEW_DOORS,
    OUTFEED,
    TO_FLOOR,
    TO_JUNCTION,
    State,
    Tables,
)


@subkernel
def stop_after(state: State, tables: Tables, aisle: int, x: float) -> int:
    """The aisle's first junction at or beyond x, or one past its last."""
    low, high = signed(state.first_stop[aisle]), signed(state.first_stop[aisle + 1])
    while low < high:
        middle = (low + high) >> 1
        if tables.stops[np.uint64(middle)].x < x:
            low = middle + 1
        else:
            high = middle
    return low


@subkernel
def _set_doors(state: State, tables: Tables, node: int) -> None:
    row, pose = state.new_row[node], state.new_pose[node]
    aisle = row >> 1
    rightward, away = 1.0 - 2.0 * ((row ^ state.axis[aisle]) & 1), 1.0 - 2.0 * (row & 1)
    for kind in range(state.door_count):
        door = NEW_DOORS + 2 * node + kind
        x = state.new_x[node] + rightward * tables.shapes[pose, OUTFEED + 2 * kind]
        y = away * (state.row_edge[aisle] + tables.shapes[pose, OUTFEED + 2 * kind + 1])
        along = min(max(x, state.aisle_ends[aisle, 0]), state.aisle_ends[aisle, 1])
        across = min(max(y, -state.half_width[aisle]), state.half_width[aisle])
        state.doors[door, ALONG], state.doors[door, ACROSS] = along, across
        state.doors[door, TO_FLOOR] = abs(x - along) + abs(y - across)
        after = stop_after(state, tables, aisle, along)
        state.door_stops[door, 0], state.door_stops[door, 3] = aisle, after
        first, last = signed(state.first_stop[aisle]), signed(state.first_stop[aisle + 1]) - 1
        for side in range(2):
            stop = tables.stops[np.uint64(min(max(after - 1 + side, first), last))]
            state.door_stops[door, 1 + side] = stop.junction
            state.doors[door, TO_JUNCTION + side] = abs(x - along) + abs(y) + abs(along - stop.x)


@subkernel
def _distance(state: State, tables: Tables, one: int, other: int, table: int) -> float:
    doors, stops, ways = state.doors, state.door_stops, tables.ways
    if stops[one, 0] == stops[other, 0]:
        way = abs(doors[one, ALONG] - doors[other, ALONG]) + abs(
            doors[one, ACROSS] - doors[other, ACROSS]
        )
        return way + doors[one, TO_FLOOR] + doors[other, TO_FLOOR]
    way = np.inf
    for side in range(2):
        start = table + stops[one, 1 + side] * state.junction_count
        before = ways[np.uint64(start + stops[other, 1])] + doors[other, TO_JUNCTION]
        after = ways[np.uint64(start + stops[other, 2])] + doors[other, TO_JUNCTION + 1]
        way = min(way, min(before, after) + doors[one, TO_JUNCTION + side])
    return way


@subkernel
def sum_change(state: State, tables: Tables, count: int) -> float:
    """The change in cost that the first so many of the shifted make."""
    change, kept = 0.0, 0.0 if state.loading else 1.0
    for index in range(count):
        _set_doors(state, tables, state.shifted[index])
    for index in range(count):
        node = state.shifted[index]
        for at in range(state.first_link[node], state.first_link[node + 1]):
            link = tables.links[at]
            number = state.shift_number[link.other_door >> 1]
            if 0 < number <= index:
                continue
            other = link.other_door + NEW_DOORS * (0 < number <= count)
            way = _distance(state, tables, NEW_DOORS + link.own_door, other, link.table)
            tables.flow_ways[link.flow, 1] = way
            change += link.weight * (way - kept * tables.flow_ways[link.flow, 0])
    return change


@subkernel
def count_missing_ways(state: State, tables: Tables) -> None:
    """After `sum_change`: each flow with no way adds 1 to the fault."""
    for index in range(state.shifted_count):
        node = state.shifted[index]
        for at in range(state.first_link[node], state.first_link[node + 1]):
            link = tables.links[at]
            if not 0 < state.shift_number[link.other_door >> 1] <= index:
                state.new_fault += tables.flow_ways[link.flow, 1] >= state.no_way
                state.new_fault -= (
                    tables.flow_ways[link.flow, 0] >= state.no_way and not state.loading
                )


@subkernel
def commit_ways(state: State, tables: Tables) -> None:
    for index in range(state.shifted_count):
        node = state.shifted[index]
        for door in range(2 * node, 2 * node + state.door_count):
            for part in range(5):
                state.doors[door, part] = state.doors[NEW_DOORS + door, part]
            for part in range(4):
                state.door_stops[door, part] = state.door_stops[NEW_DOORS + door, part]
        for at in range(state.first_link[node], state.first_link[node + 1]):
            flow = tables.links[at].flow
            tables.flow_ways[flow, 0] = tables.flow_ways[flow, 1]
