"""Edits of the periods. Flows, quantities, arrivals and the stages of kept plans follow."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_NAME
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.flows import Flows
from cap_designer.model.plant.products import Group, Product
from cap_designer.model.plant.transport import Period
from cap_designer.model.plant.trips import Charts, Tag
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing.edits import change_problem, unused_name
from cap_designer.model.project.editing.transport_edits import by_period, merged
from cap_designer.model.project.project import Project
from cap_designer.text.figures import format_number


def add_period(project: Project, new: Period, source: str, growth: float = 0.0) -> Project:
    """With the flows and quantities of `source`, grown by so many per cent.

    It comes last, unless all names are years.
    """
    if not growth >= -100:
        raise InputError(f"the growth must be at least -100%, but is {format_number(growth)}%")
    problem, factor = project.problem, 1 + growth / 100
    periods = [*problem.periods, new]
    if all(period.name.isdecimal() for period in periods):
        later = (n for n, period in enumerate(periods) if int(period.name) > int(new.name))
        periods.insert(next(later, len(periods)), periods.pop())
    charts = dict(by_period(problem) if growth else problem.typed_flows)
    for tag, flows in list(charts.items()):
        if tag.period == source:
            charts[Tag(tag.means, new.name)] = Flows(flows.names, _tidy(flows.chart() * factor))

    def grown(product: Product) -> Product:
        if not (growth or isinstance(product.quantity, Mapping)):
            return product
        quantities = _quantities(problem, product)
        pieces = float(_tidy(np.array(quantities[source] * factor)))
        return replace(product, quantity=quantities | {new.name: pieces})

    products = list(map(grown, problem.products))
    after = change_problem(project, periods=periods, flows=charts, products=products)
    at = periods.index(new)
    return _restaged(after, [*range(at), max(at - 1, 0), *range(at, len(periods) - 1)])


def _tidy(amounts: NDArray[np.float64]) -> NDArray[np.float64]:
    """So that 10% more than 100 is 110, and not 110.00000000000001."""
    rounded = amounts.round(9)
    return np.where(np.isclose(rounded, amounts, rtol=1e-14, atol=0), rounded, amounts)


def set_periods(project: Project, periods: Sequence[Period]) -> Project:
    """Rename, reorder, resize or delete periods. If only one is left, the project has none."""
    problem = project.problem
    if not periods:
        raise InputError("one period must stay; its flows then become those of the project")
    old, names = ([period.name for period in some] for some in (problem.periods, periods))
    renaming = len(names) == len(old) and set(names) != set(old)
    now = dict(zip(old, names if renaming else old, strict=True))
    alone = len(periods) == 1 < len(problem.periods)

    def followed(product: Product) -> Product:
        if not isinstance(product.quantity, Mapping):
            return product
        left = {now[name]: n for name, n in product.quantity.items() if now[name] in names}
        return replace(product, quantity=sum(left.values()) if alone else left)

    def next_kept(name: str | None) -> str | None:
        return name and next((now[n] for n in old[old.index(name) :] if now[n] in names), None)

    def staying(facility: Facility) -> Facility:
        arrives, leaves = next_kept(facility.arrives), next_kept(facility.leaves)
        if alone or arrives == leaves:
            arrives = leaves = None
        return replace(facility, arrives=arrives, leaves=leaves)

    parts = [
        (Tag(tag.means, None if alone or not tag.period else now[tag.period]), flows)
        for tag, flows in problem.typed_flows.items()
        if not tag.period or now[tag.period] in names
    ]
    after = change_problem(
        project,
        periods=() if alone else periods,
        flows=merged(problem, parts),
        products=list(map(followed, problem.products)),
        facilities=list(map(staying, problem.facilities)),
    )
    return _restaged(after, [list(now.values()).index(name) for name in names])


def _restaged(project: Project, origins: Sequence[int]) -> Project:
    """`origins` says for each period which of the old stages it takes."""

    def restaged(plan: Arrangement) -> Arrangement:
        stages = plan.stages
        if not plan.later:
            return plan
        return Arrangement.in_stages([stages[min(at, len(stages) - 1)] for at in origins])

    kept = tuple(replace(one, arrangement=restaged(one.arrangement)) for one in project.kept)
    return replace(project, kept=kept, draft=project.draft and restaged(project.draft))


def _quantities(problem: Problem, product: Product) -> dict[str, float]:
    given, names = product.quantity, (period.name for period in problem.periods)
    return {name: given.get(name, 0.0) if isinstance(given, Mapping) else given for name in names}


def without_absent_trips(project: Project, name: str) -> Project:
    """Take a facility out of the flows and routes of the periods in which it is not there.

    As when it is deleted, a route goes straight on, and the rest of a group takes over. A product
    whose route thus differs gets a twin for those periods.
    """
    problem = project.problem
    away = [period.name for period in problem.periods if name not in problem.there_in(period.name)]
    groups, steps = list(problem.groups), dict[str, str | None]({name: None})
    for group in (group for group in problem.groups if group.shares.get(name)):
        steps[group.name] = None
        if rest := group.renamed(lambda member: None if member == name else member):
            steps[group.name] = title = _free_name(f"{group.name} without {name}", problem.stops)
            groups.append(Group(title, rest.shares))
    products, taken = list[Product](), {product.name for product in problem.products}
    for product in problem.products:
        quantities = _quantities(problem, product)
        then = {period: quantities.pop(period) for period in away}
        if product.stops.isdisjoint(steps) or not any(then.values()):
            products.append(product)
        elif any(quantities.values()):
            twin = _free_name(f"{product.name} without {name}", taken)
            products.append(replace(product, quantity=quantities))
            products.append(replace(product.renamed(steps), name=twin, quantity=then))
        else:
            products.append(product.renamed(steps))
    used = {stop for product in products for stop in product.stops} | set(problem.stops)
    groups = [group for group in groups if group.name in used]
    flows = _without_flows(problem, name, away)
    return change_problem(project, flows=flows, products=products, groups=groups)


def _without_flows(problem: Problem, name: str, periods: Collection[str]) -> Charts:
    own = np.array([place == name for place in problem.flows.names])
    cells = own[:, None] | own
    return {
        tag: Flows(flows.names, flows.chart() * ~cells) if tag.period in periods else flows
        for tag, flows in by_period(problem, cells).items()
    }


def _free_name(wanted: str, taken: Collection[str]) -> str:
    wanted = wanted[: MAX_NAME - 6]
    return unused_name(taken, wanted, 2) if wanted in taken else wanted
