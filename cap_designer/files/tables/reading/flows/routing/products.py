"""Routes with their quantities, loads and means, as products."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple

from cap_designer.files.tables.names import folded
from cap_designer.files.tables.notices import Series
from cap_designer.files.tables.reading.flows.amounts import FlowContext, Quantity, added
from cap_designer.files.tables.reading.flows.routing.quantities import Facts, ProductTables
from cap_designer.files.tables.reading.flows.routing.route_rows import Route
from cap_designer.files.tables.sheet import Answer, quoted
from cap_designer.model.base.limits import MAX_NAME, MAX_STEPS
from cap_designer.model.plant.products import Product, Step
from cap_designer.text.words import listed


class Draft(NamedTuple):
    """A product whose name may not be its own yet."""

    name: str
    route: tuple[Step, ...]
    load: float
    means: str | None
    quantity: Quantity


def drafts(context: FlowContext, routes: Sequence[Route], others: ProductTables) -> list[Draft]:
    found, idle = [], []
    for number, route in enumerate(routes, 1):
        name = route.product[: MAX_NAME // 3] or f"Route {number}"
        quantities = _quantities(context, route, others)
        if not any(quantities):
            idle.append(quoted(name))
            quantities = [{None: 0.0}] * len(quantities)
        carrying = _carrying(context, route, others, is_made=any(quantities[0].values()))
        load, means = carrying[0].get("load", 1.0), carrying[0].get("means")
        steps = [
            Step(stop.at, _own(facts, "load", load), _own(facts, "means", means))
            for stop, facts in zip(route.stops, carrying, strict=True)
        ]
        for start, end in _stretches(quantities):
            part = f"{name} from {steps[start].at[: MAX_NAME // 3]}" if start else name
            stretch = (*steps[start:end], Step(steps[end].at))
            found.append(Draft(part, stretch, load, means, quantities[start]))
        if len(steps) == 1:
            text = "the route has one step, so it adds no flow"
            context.notices.add(context.place(route.row, "route"), text, Series.ROUTES)
    if idle:
        context.note(f"there is no quantity for {listed(idle, last='')}, so they count as 0")
    return found


def products_of(found: Sequence[Draft], periods: Sequence[str]) -> list[Product]:
    """Orders that go the same way add up. A product's other routes get a number."""
    merged: dict[tuple[object, ...], Draft] = {}
    for draft in found:
        if (
            first := merged.setdefault(key := (folded(draft.name), *draft[1:4]), draft)
        ) is not draft:
            merged[key] = first._replace(quantity=added(first.quantity, draft.quantity))
    products, taken = [], {draft.name for draft in found}
    numbers: dict[str, Iterator[int]] = {}
    for name, route, load, means, quantity in merged.values():
        if name in numbers:
            name = next(n for n in (f"{name} ({n})" for n in numbers[name]) if n not in taken)
        numbers[name] = count(2)
        products.append(Product(name, route, _by_period(quantity, periods), load, means))
    return products


def with_figures(product: Product, tables: ProductTables, *, even_without: bool) -> Draft | None:
    """A product of the project with what the tables say of it. None if they lack it."""
    quantity, facts = tables.quantity(product.name), tables.carrying(product.name, {})
    if not (even_without or (quantity if tables.counting else facts)):
        return None
    load, means = facts.get("load", product.per_load), facts.get("means", product.means)
    if tables.counting and not tables.having("load") and not tables.counts_pieces:
        load = 1.0
    return Draft(product.name, product.route, load, means, quantity)


def _by_period(quantity: Quantity, periods: Sequence[str]) -> float | dict[str, float]:
    """What names no period counts in each."""
    always = quantity.get(None, 0.0)
    if quantity.keys() <= {None}:
        return always
    return {period: always + quantity.get(period, 0.0) for period in periods}


def _own(facts: Facts, role: str, usual: Any) -> Any:
    return None if facts.get(role, usual) == usual else facts[role]


def _quantities(context: FlowContext, route: Route, others: ProductTables) -> list[Quantity]:
    """For each step. One that has none goes on with that of the step before."""
    is_own = "amount" in context.table.columns
    if not (is_own or others.counting):
        return [{context.period(route.row): 1.0}] * len(route.stops)
    if is_own:
        quantity = next((stop.quantity for stop in route.stops if stop.quantity), {})
        if not quantity:
            raise context.missing(route.row, "amount", "the quantity")
        return [quantity := stop.quantity or quantity for stop in route.stops]
    quantity = others.quantity(context.name(route.row, "product", "the product"))
    if quantity and (period := context.period(route.row)):  # the route holds only then
        quantity = {period: quantity.get(None, 0.0) + quantity.get(period, 0.0)}
    if not (quantity or context.options.zero_missing):
        raise context.place(route.row, "product").question(
            f"{quoted(route.product)} has no quantity in {others.counting[0].table}; "
            "add it there, or count what has none as 0",
            Answer("Count such products as 0", "--zero-missing", options={"zero_missing": True}),
        )
    return [quantity] * len(route.stops)


def _carrying(
    context: FlowContext, route: Route, others: ProductTables, *, is_made: bool
) -> list[Facts]:
    """For each step. One that has none has the product's, or else the first that a step has."""
    usual = others.carrying(route.product, {})
    said = [
        others.carrying(route.product, s.carrying) if s.carrying else usual for s in route.stops
    ]
    first = {role: value for facts in said[::-1] for role, value in facts.items()}
    sources = [context] if "load" in context.table.columns else []
    sources += (one.context for one in others.having("load"))
    if sources and is_made and len(said) > 1 and "load" not in first:
        table = sources[0].table
        raise context.place(route.row, "product").error(
            f"{quoted(route.product)} has no number of pieces per load in {table}; enter it there, "
            "as 1 if each piece travels alone, or leave that column out",
            table.skipping(table.columns["load"]).flag,
        )
    return [first | facts for facts in said]


def _stretches(quantities: Sequence[Quantity]) -> Iterator[tuple[int, int]]:
    """A product has one quantity, so a route is cut where that changes, or at the limit."""
    start, last = 0, len(quantities) - 1
    for step in range(1, last):
        if quantities[step] != quantities[start] or step - start == MAX_STEPS - 1:
            yield start, step
            start = step
    yield start, last
