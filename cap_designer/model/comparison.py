"""Changes in percent, which way a layout faces, and where its cost arises."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cap_designer.model.geometry import flow_distances, with_moves
from cap_designer.model.layout import Arrangement, Layout
from cap_designer.model.numbers import exceeds, format_number, localised
from cap_designer.model.objectives import Objective
from cap_designer.model.problem import Problem


def percent_change(value: float | None, today: float | None) -> float | None:
    """-31.0 for a value 31% below today's; None where that is not defined."""
    if value is None or today is None or math.isnan(value + today):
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
    if abs(percent) < 0.05:
        return "±0%"
    return f"{'+' if percent > 0 else '−'}{percent_text(abs(percent))}"


def percent_text(percent: float) -> str:
    return localised(percent, ",.0f" if percent >= 9.95 else ",.1f") + "%"


def with_unit(value: float, unit: str) -> str:
    return f"{format_number(value)} {unit}".strip()


def in_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def area_unit(unit: str) -> str:
    return f"{unit}²" if unit else ""


def cheapest_within(front: Sequence[Layout], limit: Layout, objective: Objective) -> int | None:
    """The index of the front's cheapest layout that is no larger than `limit`."""
    size = limit.size(objective)
    return next((i for i, one in enumerate(front) if not exceeds(one.size(objective), size)), None)


class Facing:
    """Chooses between each layout and its mirror image, so that like layouts look alike.

    With its rows exchanged a layout has the same figures, and only a side rule tells them apart.
    It faces the way that takes less moving from today's layout. Failing that, it faces as `model`
    does if it is plainly like that, and else as the likest one seen before.
    """

    def __init__(
        self, problem: Problem, model: Arrangement, seen: Iterable[Arrangement] = ()
    ) -> None:
        self._problem, self._index = problem, problem.index
        self._model = self._above(name for name, _ in model.top)
        self._known = {self._above(name for name, _ in rows.top) for rows in seen}
        self._seen = set(self._known)
        self._last: dict[Layout, tuple[Layout, int]] = {}

    def turn(self, front: Sequence[Layout]) -> tuple[Layout, ...]:
        """A layout that is in one front after another keeps the way that it faces."""
        if not (self._problem.rows_exchangeable and front):
            return tuple(front)
        self._last = {layout: self._last.get(layout) or self._turned(layout) for layout in front}
        self._seen = self._known | {above for _, above in self._last.values()}
        return tuple(self._last[layout][0] for layout in front)

    def _turned(self, layout: Layout) -> tuple[Layout, int]:
        """As it is to face, and its top row then."""
        mirror = with_moves(self._problem, replace(layout, top=layout.bottom, bottom=layout.top))
        own, mirrored = ((one.moving or 0.0, len(one.moved)) for one in (layout, mirror))
        above = self._above(slot.name for slot in layout.top)
        if self._is_mirrored(above) if own == mirrored else mirrored < own:
            layout, above = mirror, above ^ ((1 << len(self._index)) - 1)
        self._seen.add(above)
        return layout, above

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
