"""Work out the figures of an arrangement. Kernels are tested by this."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.errors import InputError
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.flows import Flows
from cap_designer.model.plant.plant import KnownStands, Plant
from cap_designer.model.plant.stand import Stand
from cap_designer.model.site.aisle import CORRIDOR, FRAMES, SIDES
from cap_designer.model.site.network import Door

_NOWHERE = Door(0.0, 0.0, CORRIDOR)


def measure(plant: Plant, arrangement: Arrangement, known: KnownStands | None = None) -> Layout:
    """Rules are not checked. An arrangement in stages is a plan, if the plant has periods."""
    known = {} if known is None else known
    if not (arrangement.later and plant.has_periods):
        return with_moves(plant, _measured(plant, arrangement, plant.names, None, known))
    given, stages = arrangement.stages, []
    for number, (period, there) in enumerate(zip(plant.periods, plant.presence, strict=True)):
        stage = given[min(number, len(given) - 1)]
        absent = plant.index.keys() - there
        stage = stage.renamed(lambda name, absent=absent: None if name in absent else name)  # type: ignore[misc]
        stages.append(
            _measured(plant, stage, [n for n in plant.names if n in there], period.name, known)
        )
    costs, shares = tuple(stage.cost for stage in stages), plant.trips.shares.values()
    plan = replace(
        stages[0],
        cost=math.fsum(cost * share for cost, share in zip(costs, shares, strict=True)),
        unplaced=tuple(dict.fromkeys(name for stage in stages for name in stage.unplaced)),
        period_costs=costs,
        stages=tuple(stages),
    )
    return with_moves(plant, plan)


def _measured(
    plant: Plant,
    arrangement: Arrangement,
    wanted: Iterable[str],
    period: str | None,
    known: KnownStands,
) -> Layout:
    names = arrangement.names
    placed = set(names)
    if len(placed) < len(names) or not placed <= plant.index.keys():
        raise InputError("a layout must hold only facilities of the problem, and each of them once")
    stands = plant.stands(arrangement, known)
    ends, periods = Ends(plant, stands), () if period else plant.periods
    rights = (stand.right for stand in stands)
    return Layout(
        cost=ends.cost(plant.trips.weighted(period)),
        length=max(rights, default=0.0),
        depth=_depth(plant, stands),
        corridor_width=plant.corridor_width,
        stands=stands,
        unplaced=tuple(name for name in wanted if name not in placed),
        period_costs=tuple(ends.cost(plant.trips.weighted(one.name)) for one in periods),
    )


def with_moves(plant: Plant, layout: Layout) -> Layout:
    """With `moved` and `moving` counted from the plant's today's layout."""
    if plant.today is None and not (plant.has_stages or layout.stages):
        return layout if layout.moving is None else replace(layout, moving=None, moved=())
    before, stages = plant.today_stands, []
    for stage in layout.stages or (layout,):
        moved, before = _moved(before, stage.stands), stage.by_name
        stages.append(replace(stage, moving=plant.cost_of_moving(moved), moved=moved))
    if not layout.stages:
        return stages[0]
    moved = tuple(name for stage in stages for name in stage.moved)
    return replace(layout, moving=plant.cost_of_moving(moved), moved=moved, stages=tuple(stages))


def moved_between(before: Layout, after: Layout) -> tuple[str, ...]:
    return _moved(before.by_name, after.stands)


def _moved(before: Mapping[str, Stand], after: Iterable[Stand]) -> tuple[str, ...]:
    """A new facility has not moved."""
    return tuple(s.name for s in after if s.name in before and not s.same_place(before[s.name]))


def _depth(plant: Plant, stands: Iterable[Stand]) -> float | None:
    if plant.aisles or not plant.has_depths:
        return plant.max_depth if plant.aisles else None
    deepest: dict[str, float] = {}
    for stand in stands:
        front = FRAMES[stand.side].away * stand.edge - plant.corridor_width / 2
        back = front + (stand.depth or 0.0) + stand.shape.service.back
        deepest[stand.side] = max(deepest.get(stand.side, 0.0), back)
        if (over := stand.shape.service.front - front - plant.corridor_width) > 0:
            other = SIDES[stand.side == "top"]  # one that stays may reach right across the corridor
            deepest[other] = max(deepest.get(other, 0.0), over)
    return sum(deepest.values()) + plant.corridor_width


class Ends:
    """Where the trips of a layout start and end: at its facilities' doors, and at the gates."""

    def __init__(self, plant: Plant, stands: Iterable[Stand]) -> None:
        self._site, names = plant.site, plant.flows.names
        self.outfeeds = {gate.name: plant.site.door_of(gate) for gate in plant.gates}
        self.infeeds = dict(self.outfeeds) if plant.has_shapes else self.outfeeds
        for stand in stands:
            self.outfeeds[stand.name] = stand.outfeed
            if plant.has_shapes:
                self.infeeds[stand.name] = stand.infeed
        self._placed = np.array([name in self.outfeeds for name in names], np.bool_)
        kinds = (self.outfeeds, self.infeeds)[: 1 + plant.has_shapes]
        self._doors = [doors.get(name, _NOWHERE) for doors in kinds for name in names]

    def distances(self, flows: Flows, least_width: float = 0.0) -> NDArray[np.float64]:
        """Of each flow: 0 if one of its ends is not placed, and infinite if no way leads."""
        targets = flows.targets + (len(self._doors) - len(self._placed))
        ways = self._site.network(least_width).distances(self._doors, flows.sources, targets)
        return np.where(self._placed[flows.sources] & self._placed[flows.targets], ways, 0.0)

    def legs(self, flows: Flows, least_width: float) -> dict[str, NDArray[np.float64]]:
        """By aisle: from where to where trips run along it, and how many."""
        kept = self._placed[flows.sources] & self._placed[flows.targets]
        kept &= flows.sources != flows.targets
        targets = flows.targets[kept] + (len(self._doors) - len(self._placed))
        network = self._site.network(least_width)
        return network.legs(self._doors, flows.sources[kept], targets, flows.amounts[kept])

    def costs(self, flows: Flows, least_width: float) -> NDArray[np.float64]:
        """Of each weighted flow. One with no way breaks a rule, and adds nothing."""
        ways = self.distances(flows, least_width)
        return flows.amounts * np.where(np.isinf(ways), 0.0, ways)

    def cost(self, weighted: Mapping[float, Flows]) -> float:
        return sum(
            (float(self.costs(flows, width).sum()) for width, flows in weighted.items()), 0.0
        )


def refit(plant: Plant, arrangement: Arrangement) -> Arrangement:
    """Carry an arrangement over to an edited problem, with every facility in it.

    New ones join the end of the shorter row. With two facilities or more, no row is left empty
    that must be used. Positions stay only where the problem allows gaps.
    """
    known = plant.without_deleted(arrangement)
    if plant.aisles or (plant.has_gaps and (known.poses or known.later)):
        return known  # the search finds a place for the new ones
    if known.poses:
        rows_of = Layout(0, 0, 0, 0, stands=plant.stands(known))
        upper, lower = (tuple(slot[:2] for slot in row) for row in rows_of.rows.values())
        known = Arrangement(upper, lower)
    rows = [list(row) for row in known]
    lengths = [sum(plant.facility(name).sides(turned)[0] for name, turned in row) for row in rows]
    placed = {name for row in rows for name, _ in row}
    for facility in plant.facilities:
        if facility.name not in placed:
            shorter = lengths.index(min(lengths))
            rows[shorter].append((facility.name, False))
            lengths[shorter] += facility.length
    for row, other in (rows, rows[::-1]):
        if not row and len(other) > 1:
            row.append(other.pop())
    positions = known.positions if plant.has_gaps else {}
    if plant.one_sided:
        stayed = dict(known.top)
        top = (*known.top, *(place for row in rows for place in row if place[0] not in stayed))
        return Arrangement(top, (), {name: x for name, x in positions.items() if name in stayed})
    return Arrangement(tuple(rows[0]), tuple(rows[1]), positions)
