"""Work out the figures of an arrangement. Kernels are tested by this."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.errors import InputError
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.plant import Plant
from cap_designer.model.plant.stand import Stand


def measure(plant: Plant, arrangement: Arrangement) -> Layout:
    """Rules are not checked."""
    names = arrangement.names
    placed = set(names)
    if len(placed) < len(names) or not placed <= plant.index.keys():
        raise InputError("a layout must hold only facilities of the problem, and each of them once")
    stands = plant.stands(arrangement)
    layout = Layout(
        cost=float(np.sum(plant.flows.amounts * flow_distances(plant, stands))),
        length=max((stand.end for stand in stands), default=0.0),
        depth=_depth(plant, stands) if plant.has_depths else None,
        corridor_width=plant.corridor_width,
        stands=stands,
        unplaced=tuple(name for name in plant.names if name not in placed),
    )
    return with_moves(plant, layout)


def with_moves(plant: Plant, layout: Layout) -> Layout:
    """With `moved` and `moving` counted from the plant's today's layout."""
    if plant.today is None:
        return layout if layout.moving is None else replace(layout, moving=None, moved=())
    moved = _moved(plant.today_stands, layout.stands)
    return replace(layout, moving=plant.cost_of_moving(moved), moved=moved)


def moved_between(before: Layout, after: Layout) -> tuple[str, ...]:
    return _moved(before.by_name, after.stands)


def _moved(before: Mapping[str, Stand], after: Iterable[Stand]) -> tuple[str, ...]:
    """A new facility has not moved."""
    return tuple(s.name for s in after if s.name in before and not s.same_place(before[s.name]))


def _depth(plant: Plant, stands: Iterable[Stand]) -> float:
    deepest: dict[str, float] = {}
    for stand in stands:
        deepest[stand.side] = max(deepest.get(stand.side, 0.0), stand.depth or 0.0)
    return sum(deepest.values()) + plant.corridor_width


def flow_distances(plant: Plant, stands: Iterable[Stand]) -> NDArray[np.float64]:
    """The way of each flow, in the order of `plant.flows`; 0 if one of its ends is not placed."""
    placed = {stand.name: stand.door for stand in stands}
    doors = [*map(placed.get, plant.names), *map(plant.site.door_of, plant.gates)]
    return plant.site.distances(doors, plant.flows.sources, plant.flows.targets)


def refit(plant: Plant, arrangement: Arrangement) -> Arrangement:
    """Carry an arrangement over to an edited problem, with every facility in it.

    New ones join the end of the shorter row. With two facilities or more, no row is left empty
    that must be used. Positions stay only where the problem allows gaps.
    """
    known = plant.without_deleted(arrangement)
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
