"""Rows to positions, and positions to doors, distances and figures. Kernels are tested by this."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.errors import InputError
from cap_designer.model.layout import Arrangement, Layout, Row, Slot
from cap_designer.model.place import SIDES, Side

if TYPE_CHECKING:
    from cap_designer.model.problem import Problem


def measure(problem: Problem, arrangement: Arrangement) -> Layout:
    """Place both rows and work out the figures. Rules are not checked."""
    return with_moves(problem, _measure_rows(problem, arrangement))


def with_moves(problem: Problem, layout: Layout) -> Layout:
    """With `moved` and `moving` counted from the problem's today's layout."""
    today = problem.today_layout
    if today is None:
        return layout if layout.moving is None else replace(layout, moving=None, moved=())
    moved = moved_between(today, layout)
    return replace(layout, moving=problem.cost_of_moving(moved), moved=moved)


def measure_today(problem: Problem, today: Arrangement) -> Layout:
    return replace(_measure_rows(problem, without_deleted(problem, today)), moving=0.0)


def moved_between(before: Layout, after: Layout) -> tuple[str, ...]:
    """Those whose row, position or footprint differs at all. A new facility has not moved."""
    stood = {slot.name: (side, slot) for side, row in before.rows.items() for slot in row}
    return tuple(
        slot.name
        for side, row in after.rows.items()
        for slot in row
        if (was := stood.get(slot.name)) and not (was[0] == side and slot.covers_same_floor(was[1]))
    )


def _measure_rows(problem: Problem, arrangement: Arrangement) -> Layout:
    names = [name for row in arrangement for name, _ in row]
    placed = set(names)
    if len(placed) < len(names) or not placed <= problem.index.keys():
        raise InputError("a layout must hold only facilities of the problem, and each of them once")
    top, bottom = (_place(problem, row, arrangement.positions) for row in arrangement)
    depth = None
    if problem.has_depths:
        deepest = (max((slot.depth or 0.0 for slot in row), default=0.0) for row in (top, bottom))
        depth = sum(deepest) + problem.corridor_width
    return Layout(
        cost=float(np.sum(problem.flows.amounts * flow_distances(problem, top, bottom))),
        length=max((slot.right for slot in top + bottom), default=0.0),
        depth=depth,
        corridor_width=problem.corridor_width,
        top=top,
        bottom=bottom,
        unplaced=tuple(name for name in problem.names if name not in placed),
    )


def _place(problem: Problem, row: Row, positions: Mapping[str, float]) -> tuple[Slot, ...]:
    slots = []
    edge = 0.0
    for name, rotated in row:
        length, depth = problem.facility(name).sides(rotated)
        x = positions.get(name, edge + length / 2)
        edge = (x - length / 2 if name in positions else edge) + (length + problem.clearance)
        slots.append(Slot(name, rotated, x, length, depth))
    return tuple(sorted(slots, key=lambda slot: slot.x) if positions else slots)


def door_x(slot: Slot) -> float:
    return slot.x


def across(side: Side | None, corridor_width: float) -> float:
    """How far a side's edge of the corridor is from the top one. No side is the middle line."""
    return corridor_width * {"top": 0.0, None: 0.5, "bottom": 1.0}[side]


def flow_distances(
    problem: Problem, top: Iterable[Slot], bottom: Iterable[Slot]
) -> NDArray[np.float64]:
    """The way of each flow, in the order of `problem.flows`; 0 if one of its ends is not placed."""
    ends = np.full((2, len(problem.flows.names)), np.nan)
    for side, row in zip(SIDES, (top, bottom), strict=True):
        slots = list(row)
        members = [problem.index[slot.name] for slot in slots]
        ends[0, members] = [door_x(slot) for slot in slots]
        ends[1, members] = across(side, problem.corridor_width)
    for index, gate in enumerate(problem.gates, len(problem.facilities)):
        ends[:, index] = gate.x, across(gate.side, problem.corridor_width)
    along, over = (np.abs(at[problem.flows.sources] - at[problem.flows.targets]) for at in ends)
    return np.where(np.isnan(along), 0.0, along + over)


def without_deleted(problem: Problem, arrangement: Arrangement) -> Arrangement:
    """What is left of an arrangement in an edited problem. Only a known depth can be rotated."""
    left = arrangement.renamed(lambda name: name if name in problem.index else None)
    top, bottom = (
        tuple((name, turned and problem.facility(name).depth is not None) for name, turned in row)
        for row in left
    )
    return Arrangement(top, bottom, left.positions)


def refit(problem: Problem, arrangement: Arrangement) -> Arrangement:
    """Carry an arrangement over to an edited problem, with every facility in it.

    New ones join the end of the shorter row. With two facilities or more, no row is left empty
    that must be used. Positions stay only where the problem allows gaps.
    """
    known = without_deleted(problem, arrangement)
    rows = [list(row) for row in known]
    lengths = [sum(problem.facility(name).sides(turned)[0] for name, turned in row) for row in rows]
    placed = {name for row in rows for name, _ in row}
    for facility in problem.facilities:
        if facility.name not in placed:
            shorter = lengths.index(min(lengths))
            rows[shorter].append((facility.name, False))
            lengths[shorter] += facility.length
    for row, other in (rows, rows[::-1]):
        if not row and len(other) > 1:
            row.append(other.pop())
    positions = known.positions if problem.has_gaps else {}
    if problem.one_sided:
        stayed = dict(known.top)
        top = (*known.top, *(place for row in rows for place in row if place[0] not in stayed))
        return Arrangement(top, (), {name: x for name, x in positions.items() if name in stayed})
    return Arrangement(tuple(rows[0]), tuple(rows[1]), positions)
