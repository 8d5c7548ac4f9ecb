"""Which facility the rules allow next in a row."""

from cap_designer.search.core.jit import subkernel
from cap_designer.search.exact.lane import Lane, Proof, Rules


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
