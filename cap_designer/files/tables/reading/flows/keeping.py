"""Put what the tables hold in the place of a problem's flows and products, and keep the rest."""

from dataclasses import replace

import numpy as np

from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.flows.amounts import Chart
from cap_designer.files.tables.reading.flows.routing.products import products_of
from cap_designer.files.tables.reading.flows.traffic import Traffic, summed, trips_of, with_typed
from cap_designer.files.tables.reading.refreshing import refreshed_products
from cap_designer.files.tables.sheet import quoted
from cap_designer.model.base.limits import MAX_PRODUCTS
from cap_designer.model.plant.flows import Flows
from cap_designer.model.plant.products import Product
from cap_designer.model.plant.transport import Means
from cap_designer.model.plant.trips import Tag
from cap_designer.model.problem.problem import Problem
from cap_designer.text.figures import format_number
from cap_designer.text.words import listed


def with_traffic(
    account: Account, problem: Problem, parts: list[Traffic], flow_unit: str
) -> Problem:
    charts = [item for part in parts for item in part.charts.items()]
    periods = [period.name for period in problem.periods if period.name in account.periods.used]
    products = products_of([draft for part in parts for draft in part.drafts], periods)
    fields = {field for part in parts for field in part.fields}
    if len(products) > MAX_PRODUCTS:
        text = (
            f"There are more than {format_number(MAX_PRODUCTS)} products, so only their flows stay"
        )
        account.notices.add("", text)
        charts, products = [*charts, *trips_of(problem, products)], []
    if charts or not problem.products:
        new = [chart for _, chart in (*charts, *trips_of(problem, products))]
        kept = _typed_flows(account, problem, sum(new, np.zeros(())), flow_unit)
        own = sum((chart for _, chart in charts), np.zeros((len(problem.flows.names),) * 2))
        at_gates = Flows(problem.flows.names, _at_gates(own, problem))
        account.brought.gate_flows = [(source, target) for source, target, _ in at_gates]
    else:
        kept = [(tag, flows.chart()) for tag, flows in problem.typed_flows.items()]
        _note_kept(account, problem, kept, flow_unit)
    if not (fields or account.options.add_flows):
        fields = {"route"}  # flows replace the products that were imported, too
    products = refreshed_products(account, problem, products, fields)
    return with_typed(_with_means(account, problem, charts, products), [*charts, *kept])


def _with_means(
    account: Account, problem: Problem, charts: list[tuple[Tag, Chart]], products: list[Product]
) -> Problem:
    """And with the products. The means that it has keep their prices and speeds."""
    named = {tag.means for tag, _ in charts} | {product.means for product in products}
    named |= {step.means for product in products for step in product.route}
    new = [name for name in account.means.all[len(problem.means) :] if name in named]
    if new:
        names = listed(map(quoted, new))
        account.notices.add(
            "", f"New means of transport: {names}. All cost alike until they have prices"
        )
    return replace(problem, means=(*problem.means, *map(Means, new)), products=tuple(products))


def _at_gates(chart: Chart, problem: Problem) -> Chart:
    count, chart = len(problem.facilities), chart.copy()
    chart[:count, :count] = 0
    return chart


def _typed_flows(
    account: Account, problem: Problem, new: Chart, flow_unit: str
) -> list[tuple[Tag, Chart]]:
    """Those of the problem that stay: of a period that the tables lack, or else to and from gates
    where neither this import nor the last one holds them.
    """
    index = {name: number for number, name in enumerate(problem.flows.names)}
    staying, at_gates, others = account.staying_periods, [], []
    for tag, flows in problem.typed_flows.items():
        chart = flows.chart()
        kept = _at_gates(chart, problem) * (new == 0) * (tag.period not in staying)
        for pair in account.options.brought.gate_flows:
            if pair[0] in index and pair[1] in index:
                kept[index[pair[0]], index[pair[1]]] = 0
        at_gates.append((tag, kept))
        others += [(Tag(tag.means, p), chart - kept) for p in staying if tag.period in (None, p)]
    _note_kept(account, problem, at_gates, flow_unit)
    return [*at_gates, *others]


def _note_kept(
    account: Account, problem: Problem, kept: list[tuple[Tag, Chart]], flow_unit: str
) -> None:
    for chart in summed((Tag(), chart) for _, chart in kept).values():
        pairs = (f"{quoted(a)} to {quoted(b)}" for a, b, _ in Flows(problem.flows.names, chart))
        if flows := listed(pairs, last=""):
            text = f"The project's flows from {flows} stay, as the tables lack them"
            if problem.flow_unit and flow_unit != problem.flow_unit:
                text += f". They are still in {problem.flow_unit}, so convert them to {flow_unit}"
            account.notices.add("", text)
