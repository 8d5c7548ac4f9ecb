"""Propose a move: wishes for the rows, rotations and positions of a few facilities."""

import numpy as np

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.core.random import RandomState, below, uniform
from cap_designer.search.hall.floor import (
    first_obstacle,
    spacing,
    span_of,
)
from cap_designer.search.hall.judging import (
    has_moved,
    same_place,
)
from cap_designer.search.hall.state import (
    OWN,
    PARTNERS,
    ROW_NODE,
    State,
    Tables,
    fits,
)
from cap_designer.search.miss_plus.gaps.legalising import row_limit
from cap_designer.search.miss_plus.gaps.shifting import close_up, slide_group
from cap_designer.search.miss_plus.gaps.wishes import RETURNED, lift, rank_at

SLIDE, EXCHANGE, RELOCATE, STRETCH, RETURN = range(5)
# Each kind of move, as often as it is drawn in twenty: for a bold move, and for a cautious one.
_KINDS = np.array([np.repeat(np.arange(5), often) for often in ([2, 10, 2, 6, 0], [2, 7, 7, 0, 4])])
_ROTATE, _CLOSE_UP = 0.12, 0.8
_LONGEST_RUN = 6
_ROUND_A_CORNER = 0.25  # the share of moves in a hall that go past the next junction
NEAR, FAR, MIDDLE, EDGE = range(4)


@subkernel
def propose(
    state: State, goal: State, tables: Tables, random: RandomState, facility: int, far: float
) -> None:
    """`far` is the share of moves that go anywhere, or to a partner, and not to a place nearby.

    `goal` is where the facilities stand today, or in the stage before or after the move's.
    """
    kind, way = _KINDS[int(state.cautious), below(random, 20)], below(random, 2)
    if kind == SLIDE:
        if not state.changed_count:
            slide_group(state, goal, tables, random, facility, way)
    elif kind == STRETCH:
        _rearrange_stretch(state, tables, random, facility, way)
    elif kind == RETURN:
        _return(state, goal, random, facility)
    else:
        rank, draw = signed(state.rank[facility]), uniform(random)
        if draw < far / 2:
            rank = below(random, state.node_count)
        elif draw < far:
            rank = signed(state.rank[state.partners[facility, below(random, PARTNERS)]])
        aisle, x = -1, 0.0
        if state.in_aisles and uniform(random) < _ROUND_A_CORNER:
            aisle, x = _spot(state, tables, random, signed(state.line[rank]), draw < far / 2)
            rank = int(rank_at(state, x) + uniform(random) + 0.5)
        elif draw >= far or (kind == EXCHANGE and uniform(random) < 0.7):
            rank += (1 - 2 * below(random, 2)) * (_reach(state, random) - (kind == RELOCATE))
        other = signed(state.line[min(max(rank, 0), state.node_count - 1)])
        at_spot = aisle >= 0 and (kind == RELOCATE or abs(state.x[other] - x) > 2 * state.width)
        if kind == EXCHANGE and state.movable[other] and other != facility and not at_spot:
            _exchange(state, tables, random, facility, other, way)
        else:
            if not at_spot:
                aisle, x = signed(state.row[other] >> 1), state.x[other]
            _relocate(state, tables, random, facility, -1 if at_spot else other, aisle, x, way)


@subkernel
def _spot(
    state: State, tables: Tables, random: RandomState, node: int, anywhere: bool
) -> tuple[int, float]:
    """An aisle and an x on it: anywhere, or near a junction next to this node, on another aisle."""
    if anywhere:
        aisle = signed(state.frontage[below(random, 256)] >> 1)
        start, end = state.aisle_ends[aisle, 0], state.aisle_ends[aisle, 1]
        return aisle, start + uniform(random) * (end - start)
    aisle, stop = state.row[node] >> 1, state.door_stops[2 * node, 3] - below(random, 2)
    stop = tables.stops[
        min(max(stop, state.first_stop[aisle]), state.first_stop[aisle + 1] - 1)
    ].crossing
    aisle = signed(tables.stops[stop].aisle)
    if not (state.is_open[2 * aisle] or state.is_open[2 * aisle + 1]):
        stop += 1 - 2 * below(random, 2)  # it is only a way to the next aisle
        stop = tables.stops[
            min(max(stop, state.first_stop[aisle]), state.first_stop[aisle + 1] - 1)
        ].crossing
        aisle = signed(tables.stops[stop].aisle)
    aside = max(0.0, 3 * uniform(random) - 1) * (1 - 2 * below(random, 2))
    return aisle, tables.stops[stop].x + aside * state.width


@subkernel
def _reach(state: State, random: RandomState) -> int:
    """In ranks: mostly a few, sometimes many."""
    draw = uniform(random)
    return 1 + int(4 * draw if draw < 0.75 else 3 + (4 * draw - 3) ** 2 * min(state.n, 40))


@subkernel
def _turned(state: State, random: RandomState, pose: int) -> int:
    """Another pose of its facility, if there is one."""
    other = signed(state.next_pose[pose])
    for _ in range(below(random, 3) if state.next_pose[other] != pose else 0):
        other = signed(state.next_pose[other])
    return other


@subkernel
def _pose_in(state: State, random: RandomState, facility: int, row: int) -> int:
    pose = signed(state.pose[facility])
    pose = signed(state.next_pose[pose]) if pose & OWN else pose
    other, draw = _turned(state, random, pose), uniform(random)
    rate = 0.5 if state.half[other] < state.half[pose] else _ROTATE
    return (
        other if fits(state, row, other) and (draw < rate or not fits(state, row, pose)) else pose
    )


@subkernel
def _relocate(
    state: State,
    tables: Tables,
    random: RandomState,
    facility: int,
    other: int,
    aisle: int,
    x: float,
    way: int,
) -> None:
    """Go to x, or beside the other node that is there, or to an obstacle; or turn in place."""
    stays = other == facility and uniform(random) < 0.7
    row = signed(state.row[facility]) if stays else 2 * aisle + below(random, 2)
    row ^= not state.fits[row, facility]
    pose, sign = _pose_in(state, random, facility, row), 1.0 - 2.0 * way
    turned = _turned(state, random, signed(state.pose[facility]))
    pose = turned if stays and fits(state, row, turned) else pose
    half, draw = state.half[pose], uniform(random)
    freed = 2 * state.half[state.pose[facility]] + state.clearance
    tie_count = state.first_tie[facility + 1] - state.first_tie[facility]
    if stays:
        freed -= 2 * half + state.clearance
        x -= sign * freed / 2 if draw < 0.8 else 0.0
    elif draw < 0.15:
        span = tables.spans[row, span_of(state, pose)]
        at = span.first + below(random, span.count + 1)
        at = first_obstacle(state, tables, row, pose, way, sign * x) if state.in_aisles else at
        edge = min(tables.obstacles[way, at, 0], row_limit(state, tables, row, pose, way))
        x = sign * (edge - half) if edge < np.inf else x
    elif draw < 0.4 and tie_count:
        tie = state.first_tie[facility] + below(random, tie_count)
        other = tables.ties[tie].other
        x = state.x[other] + sign * (state.half[state.pose[other]] + tables.ties[tie].gap + half)
        row = signed(state.row[other] >> 1 << 1) + (row & 1)
    elif 0 <= other < state.n and state.row[other] == row:
        gap = max(spacing(state, tables, state.pose[other], pose, row, way), 0.0)
        x += sign * (state.half[state.pose[other]] + gap + half)
    rank = rank_at(state, x + sign * state.slack)
    lift(state, pose, row, x, np.float64(state.rank[facility]) if stays else rank)
    if uniform(random) < _CLOSE_UP:
        close_up(state, tables, facility, way if stays else below(random, 2), freed)


@subkernel
def _exchange(
    state: State, tables: Tables, random: RandomState, one: int, other: int, way: int
) -> None:
    """Two short runs, of which the second may be empty, take each other's places."""
    other_way = way if uniform(random) < 0.8 else 1 - way
    if state.row[one] == state.row[other] and (not state.cautious or uniform(random) < 0.5):
        way = int(state.x[other] < state.x[one])
        other_way = 1 - way
    long_runs = 0.1 if state.cautious else 0.35
    count = 1 + (uniform(random) < long_runs) + (uniform(random) < long_runs / 3)
    count, length = _collect(state, 0, one, way, count, np.inf, other)
    draw = uniform(random)
    # Runs of about one length hardly shift the rest.
    most, reach = (_LONGEST_RUN, length) if draw < 0.5 else (int(draw > 0.7), np.inf)
    most += draw > 1 - long_runs / 3
    stop = signed(state.run[0, count - 1])
    other_count, other_length = _collect(state, 1, other, other_way, most, reach, stop)
    closes_up = uniform(random) < _CLOSE_UP
    for run in range(2):
        # This run goes to where the other one began.
        place, heading = (one, way) if run else (other, other_way)
        size = other_count if run else count
        row, sign = signed(state.row[place]), 1.0 - 2.0 * heading
        start = edge = sign * state.x[place] - state.half[state.pose[place]]
        backwards = (way != other_way) != (uniform(random) < 0.3)
        for index in range(size):
            facility = signed(state.run[run, size - 1 - index if backwards else index])
            pose = _pose_in(state, random, facility, row)
            rank = state.rank[place] - sign * (0.4 - 0.01 * index)
            lift(state, pose, row, sign * (edge + state.half[pose]), rank)
            edge += 2 * state.half[pose] + state.clearance
        state.extent[run, 0] = edge - start
    if closes_up:
        close_up(state, tables, stop, way, length - state.extent[1, 0])
        if other_count:
            last = signed(state.run[1, other_count - 1])
            close_up(state, tables, last, other_way, other_length - state.extent[0, 0])


@subkernel
def _collect(
    state: State, run: int, first: int, way: int, most: int, reach: float, stop: int
) -> tuple[int, float]:
    """Fill a run with up to `most` whose doors are within reach; return its count and length."""
    sign, count, length, node = 1.0 - 2.0 * way, 0, 0.0, first
    start = sign * state.x[first] - state.half[state.pose[first]]
    while count < most and node < ROW_NODE and node != stop:
        door = sign * state.x[node] - start
        if count and door > reach:
            break
        state.run[run, count] = node
        count, length = count + 1, door + state.half[state.pose[node]] + state.clearance
        node = signed(state.link[way, node])
    return count, length


@subkernel
def _rearrange_stretch(
    state: State, tables: Tables, random: RandomState, facility: int, way: int
) -> None:
    """A stretch of an aisle is mirrored, or changes rows, or its two parts pass each other."""
    step, sign, style = 1 - 2 * way, 1.0 - 2.0 * way, below(random, 10)
    first = signed(state.rank[facility])
    short, long = 2 + below(random, 3), 1 + _reach(state, random)
    middle = first + step * (short if uniform(random) < 0.5 else long)
    last = min(max(first + step * (short + long - 1 - 2 * (style >= 4)), 0), state.node_count - 1)
    extent, rows = state.extent, signed(state.row[facility] >> 1 << 1)
    while state.row[state.line[last]] >> 1 << 1 != rows:
        last -= step
    for row in range(2):
        extent[row, NEAR], extent[row, FAR] = np.inf, -np.inf
        extent[row, MIDDLE], extent[row, EDGE] = np.inf, -np.inf
    for rank in range(first, last + step, step):
        node = state.line[rank]
        if state.movable[node]:
            row, x, half = state.row[node] & 1, sign * state.x[node], state.half[state.pose[node]]
            extent[row, NEAR], extent[row, FAR] = min(extent[row, NEAR], x - half), x + half
            state.run[row, 0] = node
            if step * rank >= step * middle:
                extent[row, MIDDLE] = min(extent[row, MIDDLE], x - half)
            else:
                extent[row, EDGE] = x + half
    crosses = style >= 7 and max(extent[0, NEAR], extent[1, NEAR]) < np.inf
    for rank in range(first, last + step, step):
        node = signed(state.line[rank])
        row, x, new_rank = signed(state.row[node] & 1), sign * state.x[node], float(rank)
        if not state.movable[node] or (style == 4 and rows + row != state.row[facility]):
            continue
        if style < 4:
            if step * rank >= step * middle:
                x -= extent[row, MIDDLE] - extent[row, NEAR]
                new_rank -= middle - first
            else:
                x += extent[row, FAR] - extent[row, EDGE]
                new_rank += (last + step - middle) * (step * middle <= step * last)
        elif style < 9:
            x, new_rank = extent[row, NEAR] + extent[row, FAR] - x, float(first + last - rank)
        pose = signed(state.pose[node])
        pose = signed(state.next_pose[pose]) if pose & OWN else pose
        if crosses:
            x, row = x + extent[1 - row, NEAR] - extent[row, NEAR], 1 - row
        pose = pose if fits(state, rows + row, pose) else signed(state.next_pose[pose])
        lift(state, pose, rows + row, sign * x, new_rank)
    if crosses:
        surplus = extent[0, FAR] - extent[0, NEAR] - extent[1, FAR] + extent[1, NEAR]
        close_up(state, tables, signed(state.run[int(surplus < 0), 0]), way, abs(surplus))


@subkernel
def _return(state: State, goal: State, random: RandomState, facility: int) -> None:
    """Go to the place in the goal. Whoever stands there is pushed, or leaves in its turn."""
    style = below(random, 3)
    state.run[0, 0] = facility
    index, count = 0, int(has_moved(goal, state, facility))
    while index < count and not state.forbidden:
        member = signed(state.run[0, index])
        index += 1
        if state.is_lifted[member]:
            continue
        row, pose, x = signed(goal.row[member]), signed(goal.pose[member]), goal.x[member]
        returns = goal.present[member] and fits(state, row, pose) and not (style == 1 and index > 1)
        if not returns:
            row, x = signed(state.row[facility]), state.x[facility]
            pose = _pose_in(state, random, member, row)
        rank = rank_at(state, x)
        lift(state, pose, row, x, rank)
        state.is_lifted[member] *= RETURNED if returns else 1
        displaces = style == 2 or (style and index == 1)
        for near in range(max(int(rank) - 3, 0), min(int(rank) + 5, state.node_count) * displaces):
            other = state.line[near]
            needed = state.half[pose] + state.half[state.pose[other]] + state.clearance
            in_the_way = state.row[other] == row and abs(state.x[other] - x) < needed - state.slack
            stayed = goal.present[other] and same_place(goal, state, other)
            if in_the_way and count < _LONGEST_RUN and state.movable[other] and not stayed:
                state.run[0, count] = other
                count += 1
