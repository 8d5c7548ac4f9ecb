"""Edits of what travels: typed flows, products, groups and means of transport.

Routes and flows follow what is renamed or deleted, and each keeps its periods.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.flows import Flows
from cap_designer.model.plant.products import Group, Product
from cap_designer.model.plant.transport import Means
from cap_designer.model.plant.trips import Charts, Tag
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing.edits import change_problem, name_swaps
from cap_designer.model.project.project import Project

# Names of means of transport. None stands for the trips that name no means.
Carriers = Collection[str | None]


def carried_by(
    problem: Problem, charts: Charts, means: Carriers, period: str | None = None
) -> Flows:
    """The trips of these means in these charts, in one period or as the mean over all."""
    return problem.trips.summed((one for one in charts.items() if one[0].means in means), period)


def set_typed(
    project: Project, chart: NDArray[np.float64], means: Carriers, period: str | None = None
) -> Project:
    """Make `chart` the typed trips of these means together, in one period or as the mean.

    A changed amount stays divided among means and periods as it was. With no `period`, a new one
    counts in each.
    """
    problem = project.problem
    before = carried_by(problem, problem.typed_flows, means, period).chart()
    scaled, fresh = (chart != before) & (before > 0), (chart > 0) & (before == 0)
    charts = dict(by_period(problem, scaled) if period else problem.typed_flows)
    for tag in (tag for tag in charts if tag.means in means and period in (None, tag.period)):
        own = charts[tag].chart()
        own[scaled] = own[scaled] / before[scaled] * chart[scaled]
        charts[tag] = Flows(problem.flows.names, own)
    added = []
    if fresh.any():
        added = [(Tag(_carrier(problem, means), period), Flows(problem.flows.names, chart * fresh))]
    return change_problem(project, flows=merged(problem, [*charts.items(), *added]))


def by_period(problem: Problem, cells: NDArray[np.bool_] | bool = True) -> Charts:
    """The typed flows, where those in these cells that count in each period have one for each."""
    parts = []
    for tag, flows in problem.typed_flows.items():
        if tag.period is None and (own := flows.chart() * cells).any():
            each = Flows(flows.names, own)
            parts += [(tag._replace(period=period.name), each) for period in problem.periods]
            parts.append((tag, Flows(flows.names, flows.chart() - own)))
        else:
            parts.append((tag, flows))
    return merged(problem, parts)


def _carrier(problem: Problem, means: Carriers) -> str | None:
    """Which of these means a new flow gets: none while other flows have none, or the only one."""
    named = [name for name in means if name]
    if None in means and any(tag.means is None for tag in problem.typed_flows):
        return None
    if len(named) > 1:
        raise InputError("a new flow needs its means of transport; choose that above the chart")
    return next(iter(named), None)


def hand_over(
    project: Project,
    chosen: NDArray[np.bool_],
    means: Carriers,
    to: str | None,
    period: str | None = None,
) -> Project:
    """Let another means carry the typed flows that these have in the chosen cells of the chart."""
    problem, parts = project.problem, []
    for tag, flows in (by_period(problem, chosen) if period else problem.typed_flows).items():
        chart = flows.chart()
        moved = chart * chosen * (tag.means in means and period in (None, tag.period))
        parts.append((tag, Flows(flows.names, chart - moved)))
        parts.append((tag._replace(means=to), Flows(flows.names, moved)))
    return change_problem(project, flows=merged(problem, parts))


def carry_the_rest(project: Project, means: str) -> Project:
    """Give this means to every flow and every product that names none."""
    problem = project.problem
    products = [one if one.means else replace(one, means=means) for one in problem.products]
    everywhere = np.ones((len(problem.flows.names),) * 2, np.bool_)
    return change_problem(hand_over(project, everywhere, [None], means), products=products)


def set_groups(project: Project, groups: Sequence[Group]) -> Project:
    """Overwrite the groups. Steps follow a renamed one, and those at a deleted one are left out."""
    problem = project.problem
    changes = _changes(problem.groups, groups)
    products = [product.renamed(changes) for product in problem.products]
    return change_problem(project, groups=groups, products=products)


def set_means(project: Project, means: Sequence[Means]) -> Project:
    """Overwrite the means of transport. The trips of a deleted one stay, and no longer name it."""
    problem = project.problem
    changes = _changes(problem.means, means)

    def now(name: str | None) -> str | None:
        return name and changes.get(name, name)

    def followed(product: Product) -> Product:
        if product.named_means.isdisjoint(changes):
            return product
        route = (s._replace(means=now(s.means)) if s.means else s for s in product.route)
        return replace(product, route=tuple(route), means=now(product.means))

    parts = [(t._replace(means=now(t.means)), flows) for t, flows in problem.typed_flows.items()]
    products = list(map(followed, problem.products))
    return change_problem(project, means=means, products=products, flows=merged(problem, parts))


def _changes(old: Sequence[Group | Means], new: Sequence[Group | Means]) -> dict[str, str | None]:
    """By each name that has gone: the one that took its place, if any."""
    swaps, left = name_swaps(old, new), {one.name for one in new}
    return {one.name: swaps.get(one.name) for one in old if one.name not in left}


def merged(problem: Problem, parts: Sequence[tuple[Tag, Flows]]) -> Charts:
    by_tag = defaultdict(list)
    for tag, flows in parts:
        by_tag[tag].append((1.0, flows))
    return {tag: Flows.weighted(problem.flows.names, own) for tag, own in by_tag.items()}
