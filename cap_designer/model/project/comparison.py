"""Changes in percent, and where the cost of a layout arises."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cap_designer.model.base.numbers import exceeds
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import flow_distances
from cap_designer.model.plant.plant import Objective
from cap_designer.model.problem.problem import Problem


def percent_change(value: float | None, today: float | None) -> float | None:
    """-31.0 for a value 31% below today's; None where that is not defined."""
    if value is None or today is None or math.isnan(value + today):
        return None
    if today == 0:
        return 0.0 if value == 0 else None
    return (value - today) / today * 100


def cheapest_within(front: Sequence[Layout], limit: Layout, objective: Objective) -> int | None:
    """The index of the front's cheapest layout that is no larger than `limit`."""
    size = limit.size(objective)
    return next((i for i, one in enumerate(front) if not exceeds(one.size(objective), size)), None)


class FlowCost(NamedTuple):
    source: str
    target: str
    amount: float
    distance: float
    cost: float


def ranked_flows(problem: Problem, layout: Layout, limit: int | None = None) -> list[FlowCost]:
    """The flows of a layout measured for this problem, costliest first."""
    flows, names = problem.flows, problem.flows.names
    distances = flow_distances(problem, layout.stands)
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
