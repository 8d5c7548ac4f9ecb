"""Where the handling cost of a layout arises: by flow, by means of transport, and by product.

All figures are for the flows' unit of time, in one period or as the mean over all. Only `cost` is
weighted by the means. A flow with no way, or with an end that is not placed, has no distance.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import Ends
from cap_designer.model.plant.flows import Flows
from cap_designer.model.plant.transport import Means
from cap_designer.model.plant.trips import Tag
from cap_designer.model.problem.problem import Problem


class FlowCost(NamedTuple):
    """A pair has one for each means that carries anything between the two."""

    source: str
    target: str
    amount: float
    distance: float
    cost: float
    means: str | None = None


class Transport(NamedTuple):
    """What one means does. `means` is None for the trips that name none."""

    means: str | None
    trips: float  # loaded ones
    distance: float  # with the empty returns
    hours: float | None  # None with no speed
    cost: float
    yearly_cost: float | None  # in money, if that is entered


class ProductCost(NamedTuple):
    name: str
    trips: float
    distance: float  # with the empty returns
    cost: float
    yearly_cost: float | None


def ranked_flows(
    problem: Problem, layout: Layout, limit: int | None = None, period: str | None = None
) -> list[FlowCost]:
    """Costliest first."""
    ends, names = Ends(problem, layout.stands), problem.flows.names
    by_means, parts = problem.trips.by_means(period), []
    for number, (name, flows) in enumerate(by_means.items()):
        means = problem.trips.means_named(name)
        ways = _ways(ends, flows, means)
        costs, numbers = means.factor * flows.amounts * ways, np.full(len(flows), number)
        parts.append((flows.sources, flows.targets, flows.amounts, ways, costs, numbers))
    if not parts:
        return []
    columns, carriers = [np.concatenate(c) for c in zip(*parts, strict=True)], list(by_means)
    costs = columns[4]
    least = np.partition(costs, -limit)[-limit] if limit and limit < len(costs) else 0.0
    contenders = np.flatnonzero(costs >= least)
    order = contenders[np.argsort(-costs[contenders], kind="stable")][:limit]
    return [
        FlowCost(names[source], names[target], amount, distance, cost, carriers[number])
        for source, target, amount, distance, cost, number in zip(
            *(column[order].tolist() for column in columns), strict=True
        )
    ]


def transport_by_means(
    problem: Problem, layout: Layout, period: str | None = None
) -> list[Transport]:
    """Of each means that carries anything. Two layouts of a problem give the same rows."""
    ends, found = Ends(problem, layout.stands), []
    for name, flows in problem.trips.by_means(period).items():
        means = problem.trips.means_named(name)
        trips = float(flows.amounts[flows.sources != flows.targets].sum())
        loaded = float(flows.amounts @ _ways(ends, flows, means))
        distance, cost = loaded * (1 + means.empty), loaded * means.factor
        hours = distance / means.speed if means.speed else None
        found.append(Transport(name, trips, distance, hours, cost, _yearly(problem, cost)))
    return found


def ranked_products(
    problem: Problem, layout: Layout, period: str | None = None
) -> list[ProductCost]:
    """Costliest first. Typed flows belong to no product, so these may not make the whole cost."""
    ends, trips, legs = Ends(problem, layout.stands), problem.trips, problem.trips.legs
    size, figures = len(trips.names), np.zeros((3, len(problem.products)))
    for key, own in legs.by_tag():
        if flows := trips.derived.get(tag := Tag(*key)):
            means, ways = trips.means_named(tag.means), np.zeros((size, size))
            ways[flows.sources, flows.targets] = _ways(ends, flows, means)
            times = trips.share(tag.period, period) * legs.trips[own]
            leaving = legs.values(own, 1 - np.eye(size))  # one that stays at its machine is none
            loaded = legs.values(own, ways)
            of_one = leaving, loaded * (1 + means.empty), loaded * means.factor
            figures += [np.bincount(legs.owners[own], times * n, figures.shape[1]) for n in of_one]
    order = np.argsort(-figures[2], kind="stable")
    return [
        ProductCost(problem.products[number].name, count, distance, cost, _yearly(problem, cost))
        for number, (count, distance, cost) in zip(
            order.tolist(), figures.T[order].tolist(), strict=True
        )
    ]


def _ways(ends: Ends, flows: Flows, means: Means) -> NDArray[np.float64]:
    return np.nan_to_num(ends.distances(flows, means.needs_width), posinf=0.0)


def _yearly(problem: Problem, cost: float) -> float | None:
    return money.yearly(cost) if (money := problem.complete_money) else None
