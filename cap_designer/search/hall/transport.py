"""The flows and the ways between junctions, as the tables that kernels read."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.network import Door
from cap_designer.model.site.site import Site
from cap_designer.search.core.instance import Floats
from cap_designer.search.hall.state import LINK, PARTNERS, STOP


def fill_junctions(
    states: NDArray[np.void], site: Site, widths: Sequence[float]
) -> tuple[NDArray[np.void], Floats]:
    """The stops, and a table of ways for each width. A lone aisle has a junction of its own."""
    network, lists = site.network(), list[NDArray[np.void]]()
    count = len(network.junctions)
    for aisle, own, origin in zip(site.aisles, network.stops, states["origin"][0], strict=False):
        stops = np.zeros(len(own) or 1, STOP)
        stops["x"] = origin + (network.junctions[own, aisle.axis] if len(own) else 0.0)
        stops["junction"] = own if len(own) else count
        stops["aisle"] = len(lists)
        lists.append(stops)
    states["first_stop"][:, 1 : len(lists) + 1] = np.cumsum([len(stops) for stops in lists])
    stops = np.concatenate(lists)
    order = stops["junction"].argsort(kind="stable")
    junctions = stops["junction"][order]
    same = np.append(junctions[1:] == junctions[:-1], False)
    stops["crossing"][order] = np.where(
        same, np.roll(order, -1), order[junctions.searchsorted(junctions)]
    )
    lines = 0.0 if site.is_corridor else sum(a.line.width + a.line.height for a in site.aisles)
    states["no_way"] = no_way = (
        4 * (lines + site.walls.width + site.walls.height) if lines else np.inf
    )
    states["junction_count"] = count + 1
    ways = np.full((len(widths), count + 1, count + 1), no_way)
    for table, width in zip(ways, widths, strict=True):
        table[:count, :count] = np.minimum(_between(site, width), no_way)
    usable = [
        [a.width >= width for a, s in zip(site.aisles, lists, strict=True) for _ in s]
        for width in widths
    ]
    reached = (
        table[np.ix_(*[stops["junction"][own]] * 2)]
        for table, own in zip(ways, usable, strict=True)
    )
    states["disjoint"] = len(site.aisles) > 1 and any((part >= no_way).any() for part in reached)
    return stops, ways.ravel()


def _between(site: Site, width: float) -> Floats:
    whole, wide = site.network(), site.network(width)
    if wide is whole:
        return whole.between
    doors = [Door(x, y, "") for x, y in whole.junctions.tolist()]
    for aisle, stops in zip(whole.aisles, whole.stops, strict=True):
        for number in stops.tolist() if aisle.width >= width else ():
            doors[number] = doors[number]._replace(aisle=aisle.name)
    everyone = np.arange(len(doors))
    rows = [wide.distances(doors, np.full_like(everyone, one), everyone) for one in everyone]
    return np.reshape(rows, (len(doors), len(doors)))


def fill_flows(
    states: NDArray[np.void], problem: Problem, widths: Sequence[float]
) -> tuple[Floats, NDArray[np.void], int]:
    """The weights, the links and the number of flows. Those of a stage count by its share."""
    nodes, n, two_doors = (
        len(problem.flows.names),
        len(problem.facilities),
        states["door_count"][0] == 2,
    )
    shares = problem.trips.shares.items() if problem.has_stages else [(None, 1.0)]
    weights, lists, flow_count, link_count = np.zeros((len(shares), nodes, nodes)), [], 0, 0
    for state, chart, (period, share) in zip(states[1:], weights, shares, strict=True):
        parts = [np.zeros(0, LINK)]
        for width, flows in problem.trips.weighted(period).items():
            amounts = share * flows.chart()
            amounts = amounts if two_doors else np.triu(amounts + amounts.T, 1)
            chart += amounts + amounts.T
            sources, targets = np.nonzero(amounts)
            forth = np.zeros(len(sources), LINK)
            forth["weight"], forth["flow"] = (
                amounts[sources, targets],
                flow_count + np.arange(len(forth)),
            )
            forth["own_door"], forth["other_door"] = 2 * sources, 2 * targets + two_doors
            forth["table"] = widths.index(width) * state["junction_count"] ** 2
            back = forth[sources != targets]
            back["own_door"], back["other_door"] = (
                back["other_door"].copy(),
                back["own_door"].copy(),
            )
            parts += [forth, back]
            flow_count += len(forth)
        links = np.concatenate(parts)
        lists.append(links := links[links["own_door"].argsort(kind="stable")])
        first = links["own_door"].searchsorted(2 * np.arange(nodes + 1))
        state["first_link"][: nodes + 1], link_count = link_count + first, link_count + len(links)
        state["total_flow"][:nodes] = chart.sum(axis=1)
        np.fill_diagonal(chart, 0)
        draws = (np.arange(PARTNERS) + 0.5) / PARTNERS
        for facility, totals in enumerate(np.cumsum(chart[:n], axis=1)):
            state["partners"][facility] = (
                totals.searchsorted(draws * totals[-1]) if totals[-1] else facility
            )
    return weights, np.concatenate(lists), flow_count
