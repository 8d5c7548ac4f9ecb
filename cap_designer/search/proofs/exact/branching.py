"""The depth-first search over the layouts of one case, door by door from the left.

Every figure here is an *excess*: a cost less the limit that the known front sets for the size.
A branch whose excess cannot fall below 0 holds nothing new.
"""

import numpy as np

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.search.compiled.jit import kernel, subkernel
from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.proofs.exact.bounds import one_row_bound, two_row_bound
from cap_designer.search.proofs.exact.lane import (
    CHILDREN,
    COST,
    DOOR,
    EXCESS,
    FOUND,
    LAST,
    LEVEL,
    PLACED,
    ROTATED,
    SLOT,
    STARTED,
    TOP_ROW,
    Lane,
    Proof,
    recall,
    remember,
)
from cap_designer.search.proofs.exact.placing import keeps_apart, length_to_keep_apart, next_in_row


@kernel
def explore(proof: Proof, lane: Lane, tops: Ints, nodes: int) -> bool:
    """Search on for about this many nodes, or until a layout is found. False once all is done."""
    status, path = lane.status, lane.path
    status[FOUND] = 0
    for _ in range(nodes):
        level = status[LEVEL]
        if level < 0:
            if status[STARTED] == len(tops):
                return False
            _start(proof, lane, tops[status[STARTED]])
        elif path[level, CHILDREN] == 0:
            remember(lane, level)
            _leave(lane, level)
            continue
        else:
            _enter_best_child(proof, lane, level)
            if level + 1 == len(proof.pitches[0]):
                _write_code(lane)
                _leave(lane, level + 1)
                return True
            if recall(proof, lane, level + 1):
                _leave(lane, level + 1)
                continue
        _expand(proof, lane, status[LEVEL])
    return True


@subkernel
def _cost_limit(front: Floats, size: float) -> float:
    """What a layout of this size must cost less than. The last point of `front` has size 0."""
    point = 0
    while front[point, 1] > size * (1 + TOLERANCE):
        point += 1
    return front[point, 0]


@subkernel
def _start(proof: Proof, lane: Lane, top: int) -> None:
    lane.status[STARTED] += 1
    lane.status[LEVEL], lane.status[TOP_ROW] = 0, top
    lane.path[0, SLOT] = -1
    lane.figures[0, COST] = proof.corridor * proof.bounds.cuts[top]


@subkernel
def _leave(lane: Lane, level: int) -> None:
    lane.status[LEVEL] = level - 1
    if level:
        least = min(lane.figures[level - 1, EXCESS], lane.figures[level, EXCESS])
        lane.figures[level - 1, EXCESS] = least


@subkernel
def _enter_best_child(proof: Proof, lane: Lane, level: int) -> None:
    path, figures = lane.path, lane.figures
    best, count = 0, path[level, CHILDREN] - 1
    for child in range(1, count + 1):
        if lane.child_excess[level, child] < lane.child_excess[level, best]:
            best = child
    facility, rotated = lane.children[level, best] >> 1, lane.children[level, best] & 1
    figures[level + 1, EXCESS] = lane.child_excess[level, best]
    lane.children[level, best] = lane.children[level, count]
    lane.child_excess[level, best] = lane.child_excess[level, count]
    path[level, CHILDREN] = count

    placed, row = path[level, PLACED], 1 - (lane.status[TOP_ROW] >> facility & 1)
    pitch = proof.pitches[row, facility, rotated]
    door = figures[level, row] + pitch / 2
    path[level + 1, PLACED] = placed | 1 << facility
    path[level + 1, ROTATED] = path[level, ROTATED] | rotated << facility
    path[level + 1, LAST] = facility
    figures[level + 1, row] = figures[level, row] + pitch
    figures[level + 1, 1 - row] = figures[level, 1 - row]
    figures[level + 1, DOOR] = door
    passing = proof.bounds.cuts[placed] * (door - figures[level, DOOR])
    figures[level + 1, COST] = figures[level, COST] + passing
    lane.right_edges[facility] = figures[level + 1, row] - proof.clearance
    lane.levels[facility] = level + 1
    lane.status[LEVEL] = level + 1


@subkernel
def _expand(proof: Proof, lane: Lane, level: int) -> None:
    """List the next doors that may lead to a new layout, and note the least excess of the rest."""
    lane.path[level, CHILDREN], lane.figures[level, EXCESS] = 0, np.inf
    length = length_to_keep_apart(proof, lane, level)
    if length <= proof.max_length:
        for row in range(2):
            _expand_row(proof, lane, level, row, length)


@subkernel
def _expand_row(proof: Proof, lane: Lane, level: int, row: int, least_length: float) -> None:
    figures, cuts, placed = lane.figures[level], proof.bounds.cuts, lane.path[level, PLACED]
    members = lane.status[TOP_ROW] if row == 0 else len(cuts) - 1 - lane.status[TOP_ROW]
    left_across = len(cuts) - 1 - (members | placed)
    edge, edge_across = figures[row], figures[1 - row]
    least_length = max(least_length, edge_across + proof.lengths[1 - row, left_across])
    # Doors come in order, so this one must not pass the next door of the other row.
    latest = edge_across + _longest(proof.longest[1 - row], left_across) / 2 + proof.slack
    candidates = next_in_row(proof.rules, members, placed)
    for facility in range(len(lane.levels)):
        if not (candidates >> facility & 1 and keeps_apart(proof, lane, placed, facility, edge)):
            continue
        after = placed | 1 << facility
        for rotated in range(2):
            pitch = proof.pitches[row, facility, rotated]
            door = edge + pitch / 2
            length = max(edge + pitch + proof.lengths[row, members & ~after], least_length)
            if not figures[DOOR] - proof.slack <= door <= latest or length > proof.max_length:
                continue
            limit = _cost_limit(proof.front, (length - proof.clearance) * proof.size_per_length)
            if limit <= proof.lowest_cost:
                continue
            offset = edge_across - door
            to_come = two_row_bound(proof.bounds, row, facility, placed, offset)
            if not left_across:
                to_come = one_row_bound(proof.bounds, row, after, pitch / 2)
            elif not members & ~after:
                to_come = max(to_come, one_row_bound(proof.bounds, 1 - row, after, offset))
            cost = figures[COST] + cuts[placed] * (door - figures[DOOR]) + to_come
            _add_child(lane, level, 2 * facility + rotated, cost - limit * (1 - TOLERANCE))


@subkernel
def _add_child(lane: Lane, level: int, child: int, excess: float) -> None:
    if excess >= 0:
        lane.figures[level, EXCESS] = min(lane.figures[level, EXCESS], excess)
    else:
        count = lane.path[level, CHILDREN]
        lane.children[level, count], lane.child_excess[level, count] = child, excess
        lane.path[level, CHILDREN] = count + 1


@subkernel
def _longest(pitches: Floats, members: int) -> float:
    """The longest pitch that one of these can have; infinite if there is none."""
    longest = 0.0 if members else np.inf
    for facility in range(len(pitches)):
        if members >> facility & 1:
            longest = max(longest, pitches[facility])
    return longest


@subkernel
def _write_code(lane: Lane) -> None:
    count, place = len(lane.levels), 0
    for in_top in (1, 0):
        lane.code[2 * count] = place
        for level in range(1, count + 1):
            facility = lane.path[level, LAST]
            if lane.status[TOP_ROW] >> facility & 1 == in_top:
                lane.code[place] = facility
                lane.code[count + facility] = lane.path[count, ROTATED] >> facility & 1
                place += 1
    lane.status[FOUND] = 1
