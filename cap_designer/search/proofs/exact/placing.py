"""What the rules allow next in a row, and what they ask of the rest of the layout."""

import numpy as np

from cap_designer.search.compiled.jit import subkernel
from cap_designer.search.proofs.exact.lane import PLACED, TOP_ROW, Lane, Proof, Rules


@subkernel
def next_in_row(rules: Rules, row: int, placed: int) -> int:
    """The members of `row` that may come next, by the rules on ends and neighbours."""
    left = candidates = row & ~placed
    if left & (left - 1):
        candidates &= ~rules.finishers
    if left != row:
        candidates &= ~rules.starters
    elif row & rules.starters:
        candidates &= rules.starters
    for rule in range(len(rules.adjacent)):
        first, second = rules.adjacent[rule, 0], rules.adjacent[rule, 1]
        if placed >> first & 1 and left >> second & 1:
            candidates &= 1 << second
    return candidates


@subkernel
def keeps_apart(proof: Proof, lane: Lane, placed: int, facility: int, left_edge: float) -> bool:
    for rule in range(len(proof.rules.apart)):
        first, second = proof.rules.apart[rule, 0], proof.rules.apart[rule, 1]
        if second == facility and placed >> first & 1:
            gap = left_edge - lane.right_edges[first]
            if max(gap, 0.0) + proof.slack < proof.rules.apart_distance[rule]:
                return False
    return True


@subkernel
def length_to_keep_apart(proof: Proof, lane: Lane, level: int) -> float:
    """The least length at which the open pairs can be kept apart; infinite if they cannot."""
    pairs, length = len(proof.rules.apart) // 2, 0.0
    for rule in range(pairs):
        one_way = _length_in_order(proof, lane, level, rule)
        length = max(length, min(one_way, _length_in_order(proof, lane, level, pairs + rule)))
    return length


@subkernel
def _length_in_order(proof: Proof, lane: Lane, level: int, rule: int) -> float:
    """The least length if the rule's first facility stands before its second."""
    first, second = proof.rules.apart[rule, 0], proof.rules.apart[rule, 1]
    placed, top = lane.path[level, PLACED], lane.status[TOP_ROW]
    if placed >> second & 1:
        return 0.0 if placed >> first & 1 else np.inf
    right = lane.right_edges[first]
    if not placed >> first & 1:
        row = 1 - (top >> first & 1)
        right = lane.figures[level, row] + proof.lengths[row, 1 << first] - proof.clearance
    earliest, row = right + proof.rules.apart_distance[rule] - proof.slack, 1 - (top >> second & 1)
    others = (top if row == 0 else ~top) & ~placed & ~(1 << second)
    latest = lane.figures[level, row]
    for facility in range(len(lane.levels)):
        if others >> facility & 1:
            latest += proof.longest[row, facility]
    return earliest + proof.lengths[row, 1 << second] if earliest <= latest else np.inf
