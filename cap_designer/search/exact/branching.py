"""The depth-first search over the layouts of one case, door by door from the left.

Every figure here is an *excess*: a cost less the limit that the known front sets for the size.
A branch whose excess cannot fall below 0 holds nothing new.
"""

import numpy as np

from cap_designer.model.numbers import TOLERANCE
from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.core.jit import kernel, subkernel
from cap_designer.search.exact.bounds import SAFETY, without
from cap_designer.search.exact.lane import (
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
from cap_designer.search.exact.placing import keeps_apart, next_in_row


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
def cost_limit(front: Floats, size: float) -> float:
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
    figures, cuts, count = lane.figures, proof.bounds.cuts, len(proof.pitches[0])
    placed, top = lane.path[level, PLACED], lane.status[TOP_ROW]
    rows = (top, len(cuts) - 1 - top)
    least, children = np.inf, 0
    for row in range(2):
        left, left_across = rows[row] & ~placed, rows[1 - row] & ~placed
        edge, edge_across = figures[level, row], figures[level, 1 - row]
        length_across = edge_across + proof.lengths[1 - row, left_across]
        last_chance = edge_across + _longest(proof.pitches[1 - row], left_across) / 2
        candidates = next_in_row(proof.rules, rows[row], placed)
        for facility in range(count):
            if not candidates >> facility & 1 or not keeps_apart(
                proof, lane, placed, facility, edge
            ):
                continue
            after, rest = placed | 1 << facility, left & ~(1 << facility)
            for rotated in range(2):
                pitch = proof.pitches[row, facility, rotated]
                door = edge + pitch / 2
                in_order = figures[level, DOOR] - proof.slack <= door <= last_chance + proof.slack
                length = max(edge + pitch + proof.lengths[row, rest], length_across)
                if not in_order or length > proof.max_length:
                    continue
                limit = cost_limit(proof.front, (length - proof.clearance) * proof.size_per_length)
                if limit <= proof.lowest_cost:
                    continue
                if not left_across:
                    to_come = cuts[after] * pitch / 2 + proof.bounds.one_row[row, after]
                else:
                    to_come = _two_rows(proof, row, facility, placed, edge_across - door)
                    if not rest:
                        alone = proof.bounds.one_row[1 - row, after]
                        to_come = max(to_come, cuts[after] * (edge_across - door) + alone)
                cost = figures[level, COST] + cuts[placed] * (door - figures[level, DOOR])
                excess = cost + to_come - limit * (1 - TOLERANCE)
                if excess >= 0:
                    least = min(least, excess)
                else:
                    lane.children[level, children] = 2 * facility + rotated
                    lane.child_excess[level, children] = excess
                    children += 1
    lane.path[level, CHILDREN], figures[level, EXCESS] = children, least


@subkernel
def _longest(pitches: Floats, members: int) -> float:
    """The longest pitch that one of these can have; infinite if there is none."""
    longest = 0.0 if members else np.inf
    for facility in range(len(pitches)):
        for rotated in range(2):
            if members >> facility & 1 and pitches[facility, rotated] < np.inf:
                longest = max(longest, pitches[facility, rotated])
    return longest


@subkernel
def _two_rows(proof: Proof, row: int, last: int, others: int, offset: float) -> float:
    table, reach = proof.bounds.two_rows, proof.bounds.reach
    steps = int(min(max(offset / proof.bounds.step + reach + 1e-9, 0), 2 * reach))
    entry = table[min(row, len(table) - 1), last, without(others, last), steps]
    return entry * proof.bounds.unit * SAFETY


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
