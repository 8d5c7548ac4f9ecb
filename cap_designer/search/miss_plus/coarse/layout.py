"""Set up the annealing of segments, and turn its result into a start."""

from typing import NamedTuple

import numpy as np

from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.site.network import Door
from cap_designer.search.core.instance import Ints
from cap_designer.search.core.random import Rng
from cap_designer.search.core.scales import scales_of
from cap_designer.search.hall.building import rows_of
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement
from cap_designer.search.miss_plus.coarse.annealing import (
    NEIGHBOURS,
    Cooling,
    Network,
    Singles,
    anneal_segments,
)
from cap_designer.search.miss_plus.coarse.segments import Segments, cut_rows

LAST_TEMPERATURE = 0.5
MOVES_PER_MOVE = 25  # so many take as long as one move with positions


class Assignment(NamedTuple):
    """The first `temperature` is a multiple of the typical cost."""

    parent: Placement | None
    afresh: bool  # from a random spread, and not from the parent's
    stage: int | None  # of a plan: the one to spread, while the others stay the parent's
    moves: int
    temperature: float
    density: float  # a factor on the segments' capacities
    polish: int  # the moves with positions that follow


class CoarseSearch:
    """Any number of threads may use it at once."""

    def __init__(self, coding: GapCoding) -> None:
        self._coding, self._scales = coding, scales_of(coding.instance)
        self._segments = segments = cut_rows(coding)
        # One that fits no segment stays where the start has it, and the annealing finds it a place.
        self._movable = np.isfinite(segments.widths).any(axis=1) & np.isnan(coding.instance.fixed_x)
        self._network, self._places, self._weights = _network(coding, segments, self._movable)
        self._widths = (segments.widths / self._scales.width).astype(np.float32)
        self._unplanned = Placement.of(
            coding.encode(coding.problem.today or Arrangement()), coding.n
        )
        rows = rows_of(coding.problem)
        along = segments.x - coding.origins[segments.row >> 1]
        backs = [
            rows[row].edge + max(rows[row].frame.away, 0) * self._scales.width
            for row in segments.row
        ]
        self._rights = np.where([rows[row].frame.axis for row in segments.row], backs, along)

    def lay_out(
        self, start: Assignment, wall: float, rng: Rng, stop: Ints
    ) -> tuple[Placement, int]:
        coding, segments, movable = self._coding, self._segments, self._movable
        draws, place = np.random.default_rng(rng.getrandbits(60)), self._places.copy()
        given, stage = start.parent or self._unplanned, start.stage or 0
        network, widths, chosen = self._network, self._widths, movable
        if start.stage is not None:
            network = network._replace(weight=self._weights[stage])
            widths = np.where(coding.present[1 + stage, :, None] | np.isinf(widths), widths, 0)
            chosen = movable & (np.arange(coding.stages) == stage)[:, None]
        if not movable.any():
            return given, 0
        capacity = segments.capacity * (self._rights <= wall) * start.density / self._scales.width
        unfit = np.isinf(self._widths[movable])
        if start.afresh:
            remoteness = draws.random(unfit.shape, np.float32)
        else:
            remoteness = np.abs(segments.x - given.x[stage, movable, None]) + 1e9 * (
                segments.row != given.row[stage, movable, None]
            )
        place[: coding.n][movable] = np.where(unfit, np.inf, remoteness).argmin(axis=1)
        cooling = Cooling(start.moves, start.temperature, LAST_TEMPERATURE)
        lists, loads = np.full((3, max(coding.n, len(capacity))), -1), np.zeros((2, len(capacity)))
        random = np.array([rng.getrandbits(63)], np.uint64)
        anneal_segments(network, widths, capacity, cooling, place, lists, loads, random, stop)
        own = np.where(movable, place[: coding.n], 0).astype(np.int64)
        x = segments.x[own] + segments.length[own] * draws.uniform(-0.3, 0.3, coding.n)
        found = Placement(x, segments.row[own], segments.turns[np.arange(coding.n), own])
        links = len(self._network.partner) / coding.n
        return given.unless(chosen, found), int(start.moves * (1 + links / 30) / MOVES_PER_MOVE)


def _network(
    coding: GapCoding, segments: Segments, movable: np.ndarray
) -> tuple[Network, np.ndarray, list[Singles]]:
    """Each node's place, still to be set for the movable, and the weights of a plan's stages."""
    problem, rows, scales = coding.problem, rows_of(coding.problem), scales_of(coding.instance)
    along = segments.x - coding.origins[segments.row >> 1]
    doors = [
        Door._make((*rows[row].frame.point(at, rows[row].edge), rows[row].aisle.name))
        for row, at in zip(segments.row.tolist(), along.tolist(), strict=True)
    ]
    stands = problem.today_stands | problem.fixed_stands
    others = {
        problem.index[name]: stand.door
        for name, stand in stands.items()
        if not movable[problem.index[name]]
    }
    others |= {
        node: problem.site.door_of(gate) for node, gate in enumerate(problem.gates, coding.n)
    }
    places = np.zeros(len(problem.flows.names), np.uint32)
    places[list(others)] = len(doors) + np.arange(len(others))
    doors += others.values()
    sources, targets = np.indices((len(doors),) * 2).reshape(2, -1)
    no_way, weighted = coding.hall.states["no_way"][0], problem.trips.weighted()
    widths = sorted({0.0, *weighted})
    ways = np.array([problem.site.network(w).distances(doors, sources, targets) for w in widths])
    ways = np.minimum(ways, no_way).reshape(len(widths), len(doors), len(doors))
    count = len(segments.x)
    ways[:, np.arange(count), np.arange(count)] += segments.length * 0.5

    def charts_in(period: str | None) -> Singles:
        charts = np.zeros((len(places), len(widths), len(places)), np.float32)
        for width, flows in problem.trips.weighted(period).items():
            charts[:, widths.index(width)] = flows.pair_weights() / scales.flow
        for one, other in coding.instance.adjacent:  # a heavy flow stands in for the rule
            charts[one, 0, other] = charts[other, 0, one] = charts[[one, other]].sum() + 1
        return charts

    charts = charts_in(None)
    nodes, tables, partners = np.nonzero(charts)
    network = Network(
        distances=(ways / scales.width).astype(np.float32).ravel(),
        places=len(doors),
        neighbours=ways[0, :, :count]
        .argsort(axis=1, kind="stable")[:, :NEIGHBOURS]
        .astype(np.uint32),
        first_link=nodes.searchsorted(np.arange(len(places) + 1)).astype(np.uint32),
        partner=partners.astype(np.uint32),
        weight=charts[nodes, tables, partners],
        table=(tables * len(doors) ** 2).astype(np.uint32),
        movable=np.flatnonzero(movable).astype(np.uint32),
    )
    periods = problem.trips.shares if problem.has_stages else ()
    return network, places, [charts_in(period)[nodes, tables, partners] for period in periods]
