"""A layout's figures against today's, what differs between two layouts, and where cost arises."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cap_designer.model.front import balanced_index
from cap_designer.model.geometry import flow_distances
from cap_designer.model.layout import Arrangement, Layout, Slot
from cap_designer.model.numbers import exceeds, format_number, localised
from cap_designer.model.objectives import SECOND_OBJECTIVES, Objective
from cap_designer.model.problem import Problem


def front_marks(front: Sequence[Layout], objective: Objective) -> dict[int, str]:
    """What the special layouts of a front are called, by index. A balanced one takes three."""
    if len(front) < 2:
        return dict.fromkeys(range(len(front)), "Cheapest" if objective == "cost" else "Best")
    marks = {balanced_index(front, objective): "Balanced"}
    return marks | {
        0: "Cheapest",
        len(front) - 1: SECOND_OBJECTIVES[objective].least_mark,
    }


def front_title(index: int, marks: Mapping[int, str]) -> str:
    return f"{marks[index]} layout" if index in marks else f"Layout {index + 1}"


def percent_change(value: float | None, today: float | None) -> float | None:
    """-31.0 for a value 31% below today's; None where that is not defined."""
    if value is None or today is None:
        return None
    if today == 0:
        return 0.0 if value == 0 else None
    return (value - today) / today * 100


def format_change(percent: float | None) -> str:
    """Such as "−31%" or "+2.4%"; empty for None."""
    if percent is None:
        return ""
    if abs(percent) < 0.05:
        return "±0%"
    digits = localised(abs(percent), ",.0f" if abs(percent) >= 9.95 else ",.1f")
    return f"{'+' if percent > 0 else '−'}{digits}%"


def with_unit(value: float, unit: str) -> str:
    return f"{format_number(value)} {unit}".strip()


def in_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def area_unit(unit: str) -> str:
    return f"{unit}²" if unit else ""


class Figure(NamedTuple):
    """A key figure, ready to print. `better` is None if it has not changed, or only in part."""

    label: str
    text: str
    change: str
    better: bool | None


def key_figures(layout: Layout, unit: str, today: Layout | None = None) -> list[Figure]:
    """Cost, area, length × depth and floor used; with unknown depths, cost and length."""

    def figure(label: str, text: str, *attributes: str, more_is_better: bool = False) -> Figure:
        percents = [
            percent_change(getattr(layout, name), getattr(today, name, None)) for name in attributes
        ]
        changes = [format_change(percent) for percent in percents if percent is not None]
        verdicts = {(p > 0) == more_is_better for p in percents if p and abs(p) >= 0.05}
        better = verdicts.pop() if len(verdicts) == 1 else None
        return Figure(label, text, " × ".join(changes), better)

    cost = figure("Handling cost", format_number(layout.cost), "cost")
    if layout.depth is None or layout.area is None:
        return [cost, figure("Length", with_unit(layout.length, unit), "length")]
    extent = f"{format_number(layout.length)} × {with_unit(layout.depth, unit)}"
    return [
        cost,
        figure("Floor area", with_unit(layout.area, area_unit(unit)), "area"),
        figure("Length × depth", extent, "length", "depth"),
        figure("Floor used", f"{layout.floor_used or 0:.0%}", "floor_used", more_is_better=True),
    ]


def cheapest_within(front: Sequence[Layout], limit: Layout, objective: Objective) -> int | None:
    """The index of the front's cheapest layout that is no larger than `limit`."""
    size = limit.size(objective)
    return next((i for i, one in enumerate(front) if not exceeds(one.size(objective), size)), None)


class Facing:
    """Chooses between each layout and its mirror image, so that like layouts look alike.

    With its rows exchanged a layout has the same figures, and only a side rule tells them apart.
    It faces as `model` does if it is plainly like that, and else as the likest one seen before.
    """

    def __init__(
        self, problem: Problem, model: Arrangement, seen: Iterable[Arrangement] = ()
    ) -> None:
        self._index = problem.index
        self._free = problem.rows_exchangeable
        self._model = self._above(name for name, _ in model.top)
        self._known = {self._above(name for name, _ in rows.top) for rows in seen}
        self._seen = set(self._known)

    def turn(self, front: Sequence[Layout]) -> tuple[Layout, ...]:
        """A layout that is in one front after another keeps the way that it faces."""
        if not (self._free and front):
            return tuple(front)
        turned, present = [], set()
        for layout in front:
            above = self._above(slot.name for slot in layout.top)
            if self._is_mirrored(above):
                layout = replace(layout, top=layout.bottom, bottom=layout.top)
                above ^= (1 << len(self._index)) - 1
            turned.append(layout)
            present.add(above)
            self._seen.add(above)
        self._seen = self._known | present
        return tuple(turned)

    def _above(self, names: Iterable[str]) -> int:
        """The top row as a set of bits."""
        return sum(1 << self._index[name] for name in names if name in self._index)

    def _is_mirrored(self, above: int) -> bool:
        count = len(self._index)

        def likeness(other: int) -> int:
            """The facilities on the same side as there, less those on the other."""
            return count - 2 * (above ^ other).bit_count()

        likest = likeness(self._model)
        if abs(likest) <= count / 2:
            likest = max([likest, *map(likeness, self._seen)], key=lambda like: (abs(like), like))
        return likest < 0


class Differences(NamedTuple):
    moved: frozenset[str] = frozenset()
    turned: frozenset[str] = frozenset()


def differences(before: Layout, after: Layout) -> Differences:
    """The fewest facilities that must move, and those that turn, to get from one to the other.

    A facility that only slides along as others come and go has not moved.
    """
    was_rotated = {slot.name: slot.rotated for slot in before.slots}
    stayed = _in_order(before.top, after.top) | _in_order(before.bottom, after.bottom)
    return Differences(
        moved=frozenset(slot.name for slot in after.slots) - stayed,
        turned=frozenset(
            slot.name
            for slot in after.slots
            if was_rotated.get(slot.name, slot.rotated) != slot.rotated
        ),
    )


def _in_order(before: Sequence[Slot], after: Sequence[Slot]) -> set[str]:
    """A longest common subsequence of two rows, by patience sorting."""
    place = {slot.name: index for index, slot in enumerate(before)}
    ends: list[int] = []
    previous: dict[int, int | None] = {}
    for index in (place[slot.name] for slot in after if slot.name in place):
        length = bisect_left(ends, index)
        previous[index] = ends[length - 1] if length else None
        ends[length : length + 1] = [index]
    names = set()
    link = ends[-1] if ends else None
    while link is not None:
        names.add(before[link].name)
        link = previous[link]
    return names


class FlowCost(NamedTuple):
    source: str
    target: str
    amount: float
    distance: float
    cost: float


def ranked_flows(problem: Problem, layout: Layout, limit: int | None = None) -> list[FlowCost]:
    """The flows of a layout measured for this problem, costliest first."""
    flows, names = problem.flows, problem.flows.names
    distances = flow_distances(problem, layout.top, layout.bottom)
    costs = flows.amounts * distances
    least = np.partition(costs, -limit)[-limit] if limit and limit < len(costs) else 0.0
    contenders = np.flatnonzero(costs >= least)
    order = contenders[np.argsort(-costs[contenders], kind="stable")][:limit]
    columns = (flows.sources, flows.targets, flows.amounts, distances, costs)
    return [
        FlowCost(names[source], names[target], amount, distance, cost)
        for source, target, amount, distance, cost in zip(
            *(column[order].tolist() for column in columns), strict=True
        )
    ]
