"""Anneal which segment each facility is in. A move here costs far less than one with positions.

A segment may be overfull, at a price that rises while it is. So moves stay easy, and in the end
the busy parts of the hall hold about as much as they can.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.search.compiled.jit import kernel, signed, subkernel
from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.core.random import RandomState, below, uniform

Singles = NDArray[np.float32]
NEIGHBOURS = 24
# The rows of the array of lists: each segment's first member, and each facility's next and last.
_FIRST, _NEXT, _PREVIOUS = 0, 1, 2
_FAR, _SWAP = 0.4, 0.75  # the shares of moves that go to a partner, and that bring another back
_STIFFNESS = 3.0  # the price of being overfull by one typical width, at the temperature 1
_LEARNING = 0.02  # how fast a segment's surcharge follows its overload
_THRESHOLDS = -np.log((np.arange(1024) + 0.5) / 1024)


class Network(NamedTuple):
    """A *place* is a segment or, after those, where a gate or a fixed facility is."""

    distances: Singles  # [means, place, place], flattened
    places: int
    neighbours: NDArray[np.uint32]  # [place]: the segments nearest to it
    first_link: NDArray[np.uint32]
    partner: NDArray[np.uint32]
    weight: Singles
    table: NDArray[np.uint32]  # by link: where its means' distances begin
    movable: NDArray[np.uint32]


class Cooling(NamedTuple):
    moves: int
    first_temperature: float
    last_temperature: float


@kernel
def anneal_segments(
    network: Network,
    widths: Singles,
    capacity: Floats,
    cooling: Cooling,
    place: NDArray[np.uint32],
    lists: Ints,
    loads: Floats,
    random: RandomState,
    stop: Ints,
) -> None:
    """Change `place`, which is by node. `loads` has each segment's load and its surcharge."""
    for facility in network.movable:
        _enter(lists, signed(facility), signed(place[facility]))
        loads[0, place[facility]] += widths[facility, place[facility]]
    chain = 4 * len(network.movable) + len(capacity)
    chains = max(1, cooling.moves // chain)
    temperature = cooling.first_temperature
    factor = math.exp(math.log(cooling.last_temperature / temperature) / chains)
    for _ in range(chains):
        if stop[0]:
            return
        stiffness = _STIFFNESS * math.sqrt(temperature)
        for _ in range(chain):
            one = network.movable[np.uint64(below(random, len(network.movable)))]
            source = near = place[one]
            links = network.first_link[one + 1] - network.first_link[one]
            if links and uniform(random) < _FAR:
                near = place[
                    network.partner[np.uint64(network.first_link[one] + below(random, links))]
                ]
            draw = uniform(random)
            target = network.neighbours[near, np.uint64(draw * draw * network.neighbours.shape[1])]
            if target == source or widths[one, target] == np.inf:
                continue
            other = lists[_FIRST, target] if uniform(random) < _SWAP else -1
            gained, lost = widths[one, target], widths[one, source]
            if other >= 0:
                lists[_FIRST, target] = lists[_NEXT, other]
                gained, lost = gained - widths[other, target], lost - widths[other, source]
            change = _crowding(loads, capacity, target, gained) + _crowding(
                loads, capacity, source, -lost
            )
            limit = (
                temperature * _THRESHOLDS[np.uint64(below(random, len(_THRESHOLDS)))]
                - stiffness * change
            )
            if limit == -np.inf:
                continue
            change = _shift_cost(network, place, one, source, target)
            place[one] = target
            if other >= 0:
                change += _shift_cost(network, place, np.uint32(other), target, source)
            if change > limit:
                place[one] = source
                continue
            loads[0, target], loads[0, source] = loads[0, target] + gained, loads[0, source] - lost
            _leave(lists, signed(one), signed(source))
            _enter(lists, signed(one), signed(target))
            if other >= 0:
                place[other] = source
                _leave(lists, other, signed(target))
                _enter(lists, other, signed(source))
        temperature *= factor
        for segment in range(len(capacity)):
            surcharge = loads[1, segment] + _LEARNING * (loads[0, segment] - capacity[segment])
            loads[1, segment] = max(0.0, surcharge / math.sqrt(factor))


@subkernel
def _crowding(loads: Floats, capacity: Floats, segment: int, more: float) -> float:
    over = loads[0, segment] + loads[1, segment] - capacity[segment]
    return max(over + more, 0.0) ** 2 - max(over, 0.0) ** 2


@subkernel
def _shift_cost(
    network: Network, place: NDArray[np.uint32], facility: np.uint32, source: int, target: int
) -> float:
    change, before, after = (
        np.float32(0),
        np.uint64(source * network.places),
        np.uint64(target * network.places),
    )
    for link in range(network.first_link[facility], network.first_link[facility + 1]):
        at = network.table[link] + place[network.partner[link]]
        change += network.weight[link] * (
            network.distances[after + at] - network.distances[before + at]
        )
    return np.float64(change)


@subkernel
def _enter(lists: Ints, facility: int, segment: int) -> None:
    first = lists[_FIRST, segment]
    following, last = (facility, facility) if first < 0 else (first, lists[_PREVIOUS, first])
    lists[_NEXT, facility], lists[_PREVIOUS, facility] = following, last
    lists[_NEXT, last] = lists[_PREVIOUS, following] = facility
    lists[_FIRST, segment] = following


@subkernel
def _leave(lists: Ints, facility: int, segment: int) -> None:
    following, last = lists[_NEXT, facility], lists[_PREVIOUS, facility]
    lists[_NEXT, last], lists[_PREVIOUS, following] = following, last
    lists[_FIRST, segment] = -1 if following == facility else following
