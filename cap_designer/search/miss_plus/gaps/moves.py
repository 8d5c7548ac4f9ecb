"""Propose a move: wishes for the rows, rotations and positions of a few facilities."""

import numpy as np

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.core.instance import Floats
from cap_designer.search.core.random import RandomState, below, uniform
from cap_designer.search.miss_plus.gaps.hall import GAP, OTHER
from cap_designer.search.miss_plus.gaps.shifting import close_up, slide_group
from cap_designer.search.miss_plus.gaps.state import PARTNERS, ROW_NODE, State, lift

SLIDE, EXCHANGE, RELOCATE, STRETCH, RETURN = range(5)
# Each kind of move, as often as it is drawn in twenty: for a bold move, and for a cautious one.
_KINDS = np.array([np.repeat(np.arange(5), often) for often in ([2, 10, 2, 6, 0], [2, 7, 7, 0, 4])])
_ROTATE, _CLOSE_UP = 0.12, 0.8
_LONGEST_RUN = 6
NEAR, FAR, MIDDLE, EDGE = range(4)


@subkernel
def propose(
    state: State, weights: Floats, ties: Floats, random: RandomState, facility: int, far: float
) -> None:
    """`far` is the share of moves that go anywhere, or to a partner, and not to a place nearby."""
    kind, way = _KINDS[int(state.cautious), below(random, 20)], below(random, 2)
    if kind == SLIDE:
        if not state.changed_count:
            slide_group(state, weights, ties, random, facility, way)
    elif kind == STRETCH:
        _rearrange_stretch(state, random, facility, way)
    elif kind == RETURN:
        _return(state, random, facility)
    else:
        rank, draw = signed(state.rank[facility]), uniform(random)
        if draw < far / 2:
            rank = below(random, state.node_count)
        elif draw < far:
            rank = signed(state.rank[state.partners[facility, below(random, PARTNERS)]])
        if draw >= far or (kind == EXCHANGE and uniform(random) < 0.7):
            rank += (1 - 2 * below(random, 2)) * (_reach(state, random) - (kind == RELOCATE))
        other = signed(state.line[min(max(rank, 0), state.node_count - 1)])
        if kind == EXCHANGE and state.movable[other] and other != facility:
            _exchange(state, random, facility, other, way)
        else:
            _relocate(state, ties, random, facility, other, way)


@subkernel
def _reach(state: State, random: RandomState) -> int:
    """In ranks: mostly a few, sometimes many."""
    draw = uniform(random)
    return 1 + int(4 * draw if draw < 0.75 else 3 + (4 * draw - 3) ** 2 * min(state.n, 40))


@subkernel
def _pose_in(state: State, random: RandomState, facility: int, row: int) -> int:
    pose = signed(state.pose[facility])
    other_fits, draw = state.fits[row, pose ^ 1], uniform(random)
    rate = 0.5 if state.half[pose ^ 1] < state.half[pose] else _ROTATE
    return pose ^ 1 if other_fits and (draw < rate or not state.fits[row, pose]) else pose


@subkernel
def _rank_at(state: State, x: float) -> float:
    low, high = 0, state.node_count
    while low < high:
        middle = (low + high) >> 1
        if state.x[state.line[middle]] < x:
            low = middle + 1
        else:
            high = middle
    return low - 0.5


@subkernel
def _relocate(
    state: State, ties: Floats, random: RandomState, facility: int, other: int, way: int
) -> None:
    """Go door to door with another node, or beside it, or to an obstacle; or rotate in place."""
    stays = other == facility and uniform(random) < 0.7
    row = signed(state.row[facility]) if stays or state.one_sided else below(random, 2)
    pose, sign = _pose_in(state, random, facility, row), 1.0 - 2.0 * way
    if stays and state.fits[row, state.pose[facility] ^ 1]:
        pose = signed(state.pose[facility] ^ 1)
    half, x, draw = state.half[pose], state.x[other], uniform(random)
    freed = 2 * state.half[state.pose[facility]] + state.clearance
    tie_count = state.first_tie[facility + 1] - state.first_tie[facility]
    if stays:
        freed -= 2 * half + state.clearance
        x -= sign * freed / 2 if draw < 0.8 else 0.0
    elif draw < 0.15:
        at = below(random, state.obstacle_count[row] + 1)
        edge = min(state.obstacles[row, way, at, 0], 0.0 if way else state.wall)
        x = sign * (edge - half) if edge < np.inf else x
    elif draw < 0.4 and tie_count:
        tie = state.first_tie[facility] + below(random, tie_count)
        other = int(ties[tie, OTHER])
        x = state.x[other] + sign * (state.half[state.pose[other]] + ties[tie, GAP] + half)
    elif other < state.n and state.row[other] == row:
        x += sign * (state.half[state.pose[other]] + state.clearance + half)
    rank = _rank_at(state, x + sign * state.slack)
    lift(state, pose, row, x, np.float64(state.rank[facility]) if stays else rank)
    if uniform(random) < _CLOSE_UP:
        close_up(state, facility, way if stays else below(random, 2), freed)


@subkernel
def _exchange(state: State, random: RandomState, one: int, other: int, way: int) -> None:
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
        close_up(state, stop, way, length - state.extent[1, 0])
        if other_count:
            last = signed(state.run[1, other_count - 1])
            close_up(state, last, other_way, other_length - state.extent[0, 0])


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
def _rearrange_stretch(state: State, random: RandomState, facility: int, way: int) -> None:
    """A stretch of the corridor is mirrored, or changes rows, or its two parts pass each other."""
    step, sign, style = 1 - 2 * way, 1.0 - 2.0 * way, below(random, 10)
    first = signed(state.rank[facility])
    short, long = 2 + below(random, 3), 1 + _reach(state, random)
    middle = first + step * (short if uniform(random) < 0.5 else long)
    last = min(max(first + step * (short + long - 1 - 2 * (style >= 4)), 0), state.node_count - 1)
    extent = state.extent
    for row in range(2):
        extent[row, NEAR], extent[row, FAR] = np.inf, -np.inf
        extent[row, MIDDLE], extent[row, EDGE] = np.inf, -np.inf
    for rank in range(first, last + step, step):
        node = state.line[rank]
        if state.movable[node]:
            row, x, half = state.row[node], sign * state.x[node], state.half[state.pose[node]]
            extent[row, NEAR], extent[row, FAR] = min(extent[row, NEAR], x - half), x + half
            state.run[row, 0] = node
            if step * rank >= step * middle:
                extent[row, MIDDLE] = min(extent[row, MIDDLE], x - half)
            else:
                extent[row, EDGE] = x + half
    crosses = style >= 7 and not state.one_sided and max(extent[0, NEAR], extent[1, NEAR]) < np.inf
    for rank in range(first, last + step, step):
        node = signed(state.line[rank])
        row, x, new_rank = signed(state.row[node]), sign * state.x[node], float(rank)
        if not state.movable[node] or (style == 4 and row != state.row[facility]):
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
        if crosses:
            x, row = x + extent[1 - row, NEAR] - extent[row, NEAR], 1 - row
        lift(state, pose if state.fits[row, pose] else pose ^ 1, row, sign * x, new_rank)
    if crosses:
        surplus = extent[0, FAR] - extent[0, NEAR] - extent[1, FAR] + extent[1, NEAR]
        close_up(state, signed(state.run[int(surplus < 0), 0]), way, abs(surplus))


@subkernel
def _return(state: State, random: RandomState, facility: int) -> None:
    """Go back to today's place. Whoever stands there is pushed, or leaves in its turn."""
    style = below(random, 3)
    state.run[0, 0] = facility
    index, count = 0, int(state.moved[facility])
    while index < count and not state.forbidden:
        member = state.run[0, index]
        index += 1
        if state.is_lifted[member]:
            continue
        row, pose, x = state.today_row[member], state.today_pose[member], state.today_x[member]
        if (style == 1 and index > 1) or x == -np.inf:
            row, pose, x = signed(state.row[facility]), state.pose[member], state.x[facility]
        lift(state, signed(pose), row, x, _rank_at(state, x))
        for at in range(state.moves if style == 2 or (style and index == 1) else 0):
            other = state.moved_list[at]
            needed = state.half[pose] + state.half[state.pose[other]] + state.clearance
            in_the_way = state.row[other] == row and abs(state.x[other] - x) < needed - state.slack
            if in_the_way and count < _LONGEST_RUN and state.movable[other]:
                state.run[0, count] = other
                count += 1
