"""Order a line by coarsening and refining, after Safro, Ron and Brandt.

Insertion moves one facility at a time, so it cannot move a whole cell. A *cycle* merges partners
into ever fewer groups, orders the groups, and descends again on each level as it splits them.
"""

import numpy as np

from cap_designer.search.compiled.jit import kernel
from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.core.random import RandomState, Rng, below, uniform
from cap_designer.search.miss_plus.line.insertion import Line, improve_line

# Each cycle draws its settings from these ranges, so that it finds what the last one could not.
COARSEST = (10, 60)  # groups
REACH = (0.02, 0.6)  # partners are merged only if they stand within this share of the line
NOISE = (0.3, 10)  # on the strength of a tie
COARSEST_SCANS = 30  # for each group
# Trying a facility at this many places takes as long as one move of the annealing.
PLACES_PER_MOVE = 100
# A prime above any count of facilities: steps of this size visit every place once, out of order.
_STRIDE = 1_000_003


def order_line(line: Line, order: Ints, cycles: int, rng: Rng, stop: Ints) -> tuple[Ints, int]:
    """The best order of so many cycles from this one, which may be random, and the effort in moves.

    Each cycle starts from the best order so far.
    """
    random, order = np.array([rng.getrandbits(63)], np.uint64), order.copy()
    if not cycles:
        return order, improve_line(line, order, 0, random, stop)[1] * len(order) // PLACES_PER_MOVE
    least, places = np.inf, 0
    for _ in range(cycles):
        trial, cost, tried = _cycle(line, order, rng, random, stop)
        places += tried
        if cost < least:
            order, least = trial, cost
        if stop[0]:
            break
    return order, places // PLACES_PER_MOVE


def _cycle(
    line: Line, order: Ints, rng: Rng, random: RandomState, stop: Ints
) -> tuple[Ints, float, int]:
    coarsest, reach = min(rng.log_uniform(*COARSEST), len(order) - 1), rng.log_uniform(*REACH)
    noise, width_power = rng.log_uniform(*NOISE), rng.uniform(0, 1.5)
    finer: list[tuple[Line, Ints, Ints]] = []
    while len(order) > coarsest:
        groups = np.full(len(order), -1, np.int64)
        appeal = (line.widths / line.widths[0]) ** -width_power
        span = max(2, int(reach * len(order)))
        count = _match(line, order, appeal, span, noise, groups, random)
        finer.append((line, order, groups))
        line, order = _coarser(line, order, groups, count)
        if count > 0.93 * len(groups) or stop[0]:  # few have partners left
            break
    cost, scans = improve_line(line, order, COARSEST_SCANS * len(order), random, stop)
    places = scans * len(order)
    for line, members, groups in reversed(finer):
        order = members[order.argsort()[groups[members]].argsort(kind="stable")]
        cost, scans = improve_line(line, order, 0, random, stop)
        places += (scans + len(order)) * len(order)
    return order, cost, places


def _coarser(line: Line, order: Ints, groups: Ints, count: int) -> tuple[Line, Ints]:
    """The line of the groups, and their order by their centres of gravity."""
    anchor_weights = np.zeros((count, len(line.anchors)))
    coarse = Line(np.zeros((count, count)), np.zeros(count), line.anchors, anchor_weights)
    moments = np.zeros(count)
    _merge(line, order, groups, coarse, moments)
    return coarse, (moments / coarse.widths).argsort(kind="stable")


@kernel
def _match(
    line: Line,
    order: Ints,
    appeal: Floats,
    span: int,
    noise: float,
    groups: Ints,
    random: RandomState,
) -> int:
    """Pair facilities with their strongest partners within `span` places, and count the groups."""
    n, count = len(order), 0
    first = below(random, n)
    for turn in range(n):
        place = (first + turn * _STRIDE) % n
        facility = order[place]
        if groups[facility] >= 0:
            continue
        partner, strongest, strongest_free = facility, 0.0, 0.0
        for near in range(max(0, place - span), min(n, place + span + 1)):
            other = np.uint64(order[np.uint64(near)])
            if line.weights[facility, other] > 0:
                tie = line.weights[facility, other] * appeal[other] * (1 + noise * uniform(random))
                strongest = max(strongest, tie)
                if groups[other] < 0 and tie > strongest_free:
                    partner, strongest_free = order[near], tie
        groups[facility] = count
        # One whose real partners are taken waits for the next level.
        if 2 * strongest_free > strongest:
            groups[partner] = count
        count += 1
    return count


@kernel
def _merge(line: Line, order: Ints, groups: Ints, coarse: Line, moments: Floats) -> None:
    for place in range(len(order)):
        facility = order[place]
        group = groups[facility]
        coarse.widths[group] += line.widths[facility]
        moments[group] += line.widths[facility] * place
        for other in range(len(order)):
            coarse.weights[group, np.uint64(groups[other])] += line.weights[facility, other]
        coarse.weights[group, group] = 0.0
        for anchor in range(len(line.anchors)):
            coarse.anchor_weights[group, anchor] += line.anchor_weights[facility, anchor]
