"""Order all facilities in a single line, by insertion: the coarse order of a layout."""

from typing import NamedTuple

import numpy as np

from cap_designer.search.compiled.jit import kernel, subkernel
from cap_designer.search.core.instance import FINISH, FREE, START, Floats, Instance, Ints
from cap_designer.search.core.random import RandomState, below, uniform

# The rows of the scratch array, each indexed by place.
_PULL, _MIDDLE = 0, 1


class Line(NamedTuple):
    """A single-row problem. An *anchor* is a fixed x that facilities have flows to."""

    weights: Floats
    widths: Floats  # what each facility takes of the corridor
    anchors: Floats
    anchor_weights: Floats  # [facility, anchor]


class Anchors(NamedTuple):
    """The flows to anchors, listed by facility: most have none."""

    first: Ints  # by facility, and one more
    weight: Floats
    x: Floats
    on_line: Floats  # x, less the blocked length before it


def sparse_anchors(x: Floats, weights: Floats, on_line: Floats) -> Anchors:
    facilities, anchors = np.nonzero(weights)
    first = facilities.searchsorted(np.arange(len(weights) + 1))
    return Anchors(first, weights[facilities, anchors], x[anchors], on_line[anchors])


def line_of(instance: Instance, widths: Floats) -> Line:
    """Gates are anchors. Heavy flows stand in for the rules on ends and on adjacent pairs."""
    weights, anchors, anchor_weights = instance.weights, instance.gates[:, 0], instance.gate_weights
    if len(instance.adjacent):
        tie, weights = weights.sum(axis=1).max() or 1.0, weights.copy()
        weights[instance.adjacent[:, 0], instance.adjacent[:, 1]] += tie
        weights[instance.adjacent[:, 1], instance.adjacent[:, 0]] += tie
    if (instance.end != FREE).any():
        tie = (weights.sum() + anchor_weights.sum()) or 1.0
        anchors = np.append(anchors, (0.0, widths.sum()))
        anchor_weights = np.hstack(
            (anchor_weights, tie * (instance.end[:, None] == (START, FINISH)))
        )
    return Line(weights, widths, anchors.copy(), anchor_weights)


def flow_past(instance: Instance, order: Ints) -> Floats:
    """For each facility, what a unit of its width costs in this order, gates aside."""
    ranks = order.argsort()[instance.pairs]
    flows = np.where(ranks[:, 0] < ranks[:, 1], instance.pair_weights, -instance.pair_weights)
    n = len(order)
    opened = np.bincount(ranks[:, 0], flows, n) - np.bincount(ranks[:, 1], flows, n)
    return (opened.cumsum() - opened / 2)[order.argsort()]


def improve_line(
    line: Line, order: Ints, scans: int, random: RandomState, stop: Ints
) -> tuple[float, int]:
    """Descend by best insertion, then kick and descend again until `scans` facilities are tried.

    `order` becomes the best one met. Returns its cost, and the number of facilities tried.
    """
    scratch = np.empty((2, len(order)))
    anchors = sparse_anchors(line.anchors, line.anchor_weights, line.anchors)
    return _iterate_descents(line, anchors, order, scans, order.copy(), scratch, random, stop)


@kernel
def _iterate_descents(
    line: Line,
    anchors: Anchors,
    order: Ints,
    scans: int,
    trial: Ints,
    scratch: Floats,
    random: RandomState,
    stop: Ints,
) -> tuple[float, int]:
    best, n, done = np.inf, len(order), 0
    while True:
        cost = _measure(line, trial, scratch)
        least_gain, unimproved, place = 1e-11 * abs(cost), 0, 0
        while unimproved < n and not stop[0]:
            gain = _reinsert(line, anchors, trial, scratch, place, least_gain)
            cost -= gain
            unimproved = 0 if gain > 0 else unimproved + 1
            place = (place + 1) % n
            done += 1
        done += n
        for place in range(n):
            if cost <= best:
                order[place] = trial[place]
            trial[place] = order[place]
        best = min(best, cost)
        if done >= scans or stop[0] or n < 2:
            return best, done
        _kick(trial, random)


@subkernel
def _measure(line: Line, order: Ints, scratch: Floats) -> float:
    """The cost of the line. Sets each place's pull: flow to the left, less that to the right."""
    cost = edge = 0.0
    for place in range(len(order)):
        facility = np.uint64(order[place])
        pull = 0.0
        for other in range(len(order)):
            flow = line.weights[facility, np.uint64(order[other])]
            pull += flow if other < place else -flow
        middle = edge + line.widths[facility] / 2
        scratch[_PULL, place], scratch[_MIDDLE, place] = pull, middle
        cost += pull * middle
        for anchor in range(len(line.anchors)):
            cost += line.anchor_weights[facility, anchor] * abs(middle - line.anchors[anchor])
        edge += line.widths[facility]
    return cost


@subkernel
def _reinsert(
    line: Line, anchors: Anchors, order: Ints, scratch: Floats, place: int, least_gain: float
) -> float:
    """Move the facility at `place` to where it costs least, and return the gain."""
    facility = np.uint64(order[place])
    width = line.widths[facility]
    best_gain, target = least_gain, place
    for step in (1, -1):
        gain, own_pull, x = 0.0, step * scratch[_PULL, place], scratch[_MIDDLE, place]
        for passed in range(place + step, len(order) if step > 0 else -1, step):
            at = np.uint64(passed)
            other = np.uint64(order[at])
            flow, other_width = line.weights[facility, other], line.widths[other]
            gain += width * (step * scratch[_PULL, at] - flow) - other_width * (own_pull + flow)
            own_pull += 2 * flow
            if len(line.anchors):
                gain += _anchor_gain(anchors, facility, x, step * other_width)
                gain += _anchor_gain(anchors, other, scratch[_MIDDLE, at], -step * width)
                x += step * other_width
            if gain > best_gain:
                best_gain, target = gain, passed
    if target == place:
        return 0.0
    step = 1 if target > place else -1
    own_pull, x = scratch[_PULL, place], scratch[_MIDDLE, place]
    for slot in range(place, target, step):
        other = np.uint64(order[slot + step])
        flow = 2 * step * line.weights[facility, other]
        order[slot] = other
        scratch[_PULL, slot] = scratch[_PULL, slot + step] - flow
        scratch[_MIDDLE, slot] = scratch[_MIDDLE, slot + step] - step * width
        own_pull, x = own_pull + flow, x + step * line.widths[other]
    order[target], scratch[_PULL, target], scratch[_MIDDLE, target] = facility, own_pull, x
    return best_gain


@subkernel
def _anchor_gain(anchors: Anchors, facility: np.uint64, x: float, shift: float) -> float:
    gain = 0.0
    for anchor in range(anchors.first[facility], anchors.first[facility + np.uint64(1)]):
        offset = x - anchors.x[anchor]
        gain += anchors.weight[anchor] * (abs(offset) - abs(offset + shift))
    return gain


@subkernel
def _kick(order: Ints, random: RandomState) -> None:
    """Reverse a stretch, or let two stretches pass each other, either way round."""
    span = 2 + below(random, len(order) - 1)
    start = below(random, len(order) - span + 1)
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
