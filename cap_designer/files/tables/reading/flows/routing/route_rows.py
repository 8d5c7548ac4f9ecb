"""Join the rows of routes that are written one step a row."""

from itertools import pairwise, takewhile
from typing import Any, NamedTuple

from cap_designer.files.tables.dates import moment
from cap_designer.files.tables.names import name_key, tidy
from cap_designer.files.tables.notices import Series
from cap_designer.files.tables.own.own_columns import Number
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.flows.amounts import FlowContext, Quantity
from cap_designer.files.tables.reading.flows.routing.alternatives import Stations
from cap_designer.files.tables.reading.own_tables import read_number
from cap_designer.files.tables.route_text import step_labels
from cap_designer.files.tables.sheet import Answer, cell_text, quoted

_Key = tuple[str, str, str | None]


class Stop(NamedTuple):
    """A step of a route, with what its row says of the move that leaves it."""

    row: int
    at: str
    quantity: Quantity
    carrying: dict[str, Any]


class Route(NamedTuple):
    row: int  # that names its product
    product: str
    stops: list[Stop]


def product_in(context: Context, row: int) -> str:
    return tidy(cell_text(context.cell(row, "product") or context.cell(row, "job")))


def joined(
    context: FlowContext, rows: list[Stop], stations: Stations, *, quantity_by_product: bool
) -> list[Route]:
    _check_suspected_job(context)
    by_key = _by_route(context, rows)
    firsts: dict[tuple[str, str | None], int] = {}
    for (product, _, period), (first, *_) in by_key.items() if quantity_by_product else ():
        if (other := firsts.setdefault((product, period), first.row)) != first.row:
            raise context.place(first.row, "job").error(
                f"this product has another order in row {other + 1}, and its quantity "
                "would count for each; give each order a quantity, or leave out all but one"
            )
    products = list(by_key.values())
    if all(len(steps) == 1 for steps in products):
        raise context.place(rows[0].row, "route").error(
            "no route has more than one step; put all of a product's steps in one row, "
            "or pick the column that names the product of each step",
            "--column product=HEADER",
        )
    routes, names = [], dict[str, str]()
    for (key, _, _), steps in by_key.items():
        named_in = steps[0].row
        stops = _in_order(context, steps, stations)
        quantities = [stop.quantity for stop in stops if stop.quantity]
        if any(quantity != quantities[0] for quantity in quantities):
            text = "the product's quantity changes; each move carries that of the step it leaves"
            context.notices.add(context.place(named_in, "amount"), text, Series.PRODUCTS)
        name = product_in(context, named_in)
        routes.append(Route(named_in, names.setdefault(key, name) if key else name, stops))
    return routes


def _check_suspected_job(context: Context) -> None:
    table = context.table
    for column in table.rivals.get("job", ()):
        raise table.question(
            column,
            "this column may tell a product's orders apart, each with a route of its own; "
            "say whether it does",
            table.picking("job", column, "It tells orders apart"),
            table.picking("job", None, "Each product has one route"),
        )


def _by_route(context: FlowContext, rows: list[Stop]) -> dict[_Key, list[Stop]]:
    """By product, work order and period. A row that names none goes on with the one above."""
    columns = context.table.columns
    if "product" not in columns and "job" not in columns:
        return {("", str(row.row), None): [row] for row in rows}
    routes: dict[_Key, list[Stop]] = {}
    product = job = ""
    for step in rows:
        if "product" in columns and (not product or context.cell(step.row, "product") is not None):
            product = name_key(context.name(step.row, "product", "the product"))
        if "job" in columns and (not job or context.cell(step.row, "job") is not None):
            job = name_key(context.name(step.row, "job", "the order"))
        routes.setdefault((product, job, context.period(step.row)), []).append(step)
    return routes


def _in_order(context: Context, steps: list[Stop], stations: Stations) -> list[Stop]:
    table = context.table
    by_rows = table.picking("order", None, "Follow the order of the rows")
    if "order" not in table.columns:
        for column in table.free_columns if "order" not in table.picked else ():
            readings = _times(context, steps, column)
            if readings and all(times != sorted(times) for times in readings):
                raise table.place(steps[0].row, column).question(
                    "this product's rows are not in the order of these times; say which holds",
                    table.picking("order", column, "Follow the times"),
                    by_rows,
                )
        return steps
    if readings := _times(context, steps, table.columns["order"]):
        return _by_time(context, steps, readings, by_rows)
    numbers = []
    cells = [context.required(step.row, "order", "the step's number") for step in steps]
    for step, cell, label in zip(
        steps, cells, step_labels(list(map(cell_text, cells))), strict=True
    ):
        if not label:
            cause = f"the step's number must be such as 10 or OP10, but is {quoted(cell)}"
            raise context.place(step.row, "order").question(cause, by_rows)
        numbers.append(label[1:])
    if len(set(numbers)) == 1 < len(steps):
        text = "the product's steps all have this number, so they follow the order of the rows"
        context.notices.add(context.place(steps[0].row, "order"), text, Series.PRODUCTS)
        return steps
    numbered: dict[tuple[tuple[float, ...], str], list[Stop]] = {}
    for number, step in zip(numbers, steps, strict=True):
        numbered.setdefault(number, []).append(step)
    return [_one_of(context, numbered[number], stations, by_rows) for number in sorted(numbered)]


def _times(context: Context, steps: list[Stop], column: int) -> list[list[float]]:
    """The steps' times, for each way in which the column's dates can be read."""
    rows, readings = context.table.sheet.rows, []
    for month_first in (False, True):
        cells = (rows[step.row] for step in steps)
        times = (moment(c.get(column), c.get(column + 1), month_first=month_first) for c in cells)
        if len(known := list(takewhile(bool, times))) == len(steps):
            readings.append([time or 0.0 for time in known])
    return readings


def _by_time(
    context: Context, steps: list[Stop], readings: list[list[float]], by_rows: Answer
) -> list[Stop]:
    times, place = readings[0], context.place(steps[0].row, "order")
    order, *others = (sorted(range(len(steps)), key=some.__getitem__) for some in readings)
    if any(other != order for other in others):
        cause = "the day or the month may come first in these dates; write them as 2027-01-31"
        raise place.question(cause, by_rows)
    is_tied = any(times[a] == times[b] and steps[a].at != steps[b].at for a, b in pairwise(order))
    if is_tied and times != sorted(times):
        raise place.question("two steps of this product have the same time; sort the rows", by_rows)
    return [steps[index] for index in order]


def _one_of(context: Context, steps: list[Stop], stations: Stations, by_rows: Answer) -> Stop:
    """The step that these rows of one number stand for."""
    first, *others = steps
    if not others:
        return first
    cells = [context.cell(step.row, "share") for step in steps]
    are_machines = all(map(stations.is_machine, (step.at for step in steps)))
    are_machines &= len({step.at for step in steps}) == len(steps)
    if not (are_machines and (context.options.alternatives or None not in cells)):
        either = Answer("Any one of them does it", "--alternatives", options={"alternatives": True})
        raise context.place(others[0].row, "order").question(
            f"this product has step {quoted(context.cell(first.row, 'order'))} in row "
            f"{first.row + 1} too; number the steps differently, leave one row out, "
            "follow the order of the rows, or take the machines as alternatives",
            by_rows,
            *[either] * are_machines,
        )
    shares = dict.fromkeys((step.at for step in steps), 1.0)
    for step, cell in (
        zip(steps, cells, strict=True) if any(cell is not None for cell in cells) else ()
    ):
        cell, place = (
            context.required(step.row, "share", "the share"),
            context.place(step.row, "share"),
        )
        shares[step.at] = read_number(context, cell, place, "the share", Number("part"))
    with context.place(first.row, "share").blamed():
        return first._replace(at=stations.any_of(shares))
