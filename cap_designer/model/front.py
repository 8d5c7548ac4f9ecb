"""The trade-off between cost and size."""

from collections.abc import Iterable, Sequence

from cap_designer.model.layout import Layout
from cap_designer.model.numbers import exceeds
from cap_designer.model.objectives import Objective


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
    """The knee: the layout that gives up least in sum, with both objectives scaled to the front."""
    if len(front) < 3:
        return 0
    cost_range = front[-1].cost - front[0].cost
    size_range = front[0].size(objective) - front[-1].size(objective)

    def loss(index: int) -> float:
        return front[index].cost / cost_range + front[index].size(objective) / size_range

    return min(range(1, len(front) - 1), key=loss)
