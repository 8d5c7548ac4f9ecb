"""The trade-off between cost and size."""

from collections.abc import Iterable, Sequence

from cap_designer.model.base.numbers import exceeds
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Objective


def non_dominated(layouts: Iterable[Layout], objective: Objective) -> tuple[Layout, ...]:
    """The layouts that no other equals or beats on both counts, cheapest first."""
    front: list[Layout] = []
    for layout in sorted(layouts, key=lambda layout: (layout.cost, layout.size(objective))):
        if front and not exceeds(front[-1].size(objective), layout.size(objective)):
            continue
        while front and not exceeds(layout.cost, front[-1].cost):
            front.pop()
        front.append(layout)
    return tuple(front)


def balanced_index(front: Sequence[Layout], objective: Objective) -> int:
    """The layout that gives up least in sum, with both objectives scaled to the front."""
    return knee([(layout.cost, layout.size(objective)) for layout in front])


def knee(points: Sequence[tuple[float, float]]) -> int:
    """Of the points between the first and the last, the one with the least sum of shares."""
    if len(points) < 3:
        return 0
    cost_range, size_range = (max(axis) - min(axis) or 1 for axis in zip(*points, strict=True))
    losses = [cost / cost_range + size / size_range for cost, size in points[1:-1]]
    return 1 + losses.index(min(losses))
