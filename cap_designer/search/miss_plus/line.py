"""Order all facilities in a single row: the coarse order that two-row annealing cannot find."""

import numpy as np

from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.core.jit import kernel, subkernel
from cap_designer.search.core.random import RandomState, below, uniform


@kernel
def improve_line(
    order: Ints,
    weights: Floats,
    widths: Floats,
    first: int,
    last: int,
    scans: int,
    trial: Ints,
    pull: Floats,
    random: RandomState,
    stop: Ints,
) -> None:
    """Best-insertion descents with kicks, on the places from `first` up to `last` of `order`."""
    best = np.inf
    n = len(order)
    while scans > 0 and not stop[0]:
        for place in range(n):
            trial[place] = order[place]
        if best < np.inf:
            _kick(trial, first, last, random)
        cost = _measure(trial, weights, widths, pull)
        unimproved, place = 0, first
        while unimproved < last - first and not stop[0]:
            gain = _reinsert(trial, weights, widths, pull, place, first, last, 1e-12 * cost)
            cost -= gain
            unimproved = 0 if gain > 0 else unimproved + 1
            place = place + 1 if place + 1 < last else first
            scans -= 1
        scans -= n
        if cost <= best:
            best = cost
            for place in range(n):
                order[place] = trial[place]


@subkernel
def _measure(order: Ints, weights: Floats, widths: Floats, pull: Floats) -> float:
    """The cost of the line. Sets each place's pull: flow to the left, less that to the right."""
    cost = edge = 0.0
    for place in range(len(order)):
        facility = order[place]
        total = 0.0
        for other in range(len(order)):
            flow = weights[facility, np.uint64(order[other])]
            total += flow if other < place else -flow
        pull[place] = total
        cost += total * (edge + widths[facility] / 2)
        edge += widths[facility]
    return cost


@subkernel
def _reinsert(
    order: Ints,
    weights: Floats,
    widths: Floats,
    pull: Floats,
    place: int,
    first: int,
    last: int,
    least_gain: float,
) -> float:
    """Move the facility at `place` to where it costs least, and return the gain."""
    facility = order[place]
    best_gain, target = least_gain, place
    for step in (1, -1):
        gain, own_pull = 0.0, step * pull[place]
        for passed in range(place + step, last if step > 0 else first - 1, step):
            other = np.uint64(order[np.uint64(passed)])
            flow = weights[facility, other]
            gain += widths[facility] * (step * pull[np.uint64(passed)] - flow)
            gain -= widths[other] * (own_pull + flow)
            own_pull += 2 * flow
            if gain > best_gain:
                best_gain, target = gain, passed
    if target == place:
        return 0.0
    step = 1 if target > place else -1
    own_pull = pull[place]
    for slot in range(place, target, step):
        flow = 2 * step * weights[facility, order[slot + step]]
        order[slot], pull[slot] = order[slot + step], pull[slot + step] - flow
        own_pull += flow
    order[target], pull[target] = facility, own_pull
    return best_gain


@subkernel
def _kick(order: Ints, first: int, last: int, random: RandomState) -> None:
    """Reverse a stretch, or let two stretches pass each other, either way round."""
    if last - first < 2:
        return
    span = 2 + below(random, last - first - 1)
    start = first + below(random, last - first - span + 1)
    middle = start + 1 + below(random, span - 1)
    _reverse(order, start, start + span)
    if uniform(random) < 0.6:
        _reverse(order, start, middle)
    if uniform(random) < 0.6:
        _reverse(order, middle, start + span)


@subkernel
def _reverse(order: Ints, start: int, stop: int) -> None:
    for step in range((stop - start) // 2):
        left, right = start + step, stop - 1 - step
        order[left], order[right] = order[right], order[left]
