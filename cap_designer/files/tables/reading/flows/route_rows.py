"""Join the rows of routes that are written one step a row."""

import unicodedata
from itertools import pairwise
from typing import NamedTuple

from cap_designer.files.tables.names import folded
from cap_designer.files.tables.notices import Series
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.route_text import step_labels
from cap_designer.files.tables.sheet import cell_text, quoted


class RouteRow(NamedTuple):
    row: int
    steps: list[int]
    amount: float | None


def joined(context: Context, rows: list[RouteRow], *, quantity_by_product: bool) -> list[RouteRow]:
    """One entry for each move, in the row of its product's name."""
    _check_suspected_job(context)
    by_key = _by_route(context, rows)
    firsts: dict[str, int] = {}
    for (product, _), (first, *_) in by_key.items() if quantity_by_product else ():
        if firsts.setdefault(product, first.row) != first.row:
            raise context.place(first.row, "job").error(
                f"this product has another order in row {firsts[product] + 1}, and its quantity "
                "would count for each; give each order a quantity, or leave out all but one"
            )
    products = list(by_key.values())
    if all(len(steps) == 1 for steps in products):
        raise context.place(rows[0].row, "route").error(
            "no route has more than one step; put all of a product's steps in one row, "
            "or pick the column that names the product of each step",
            "--column product=HEADER",
        )
    moves = []
    for steps in products:
        named_in = steps[0].row
        amounts = [step.amount for step in steps if step.amount is not None]
        amount = next(iter(amounts), None)
        if len(set(amounts)) > 1:
            text = "the product's quantity changes; each move carries that of the step it leaves"
            context.notices.add(context.place(named_in, "amount"), text, Series.PRODUCTS)
        for step, following in pairwise(_in_order(context, steps)):
            amount = amount if step.amount is None else step.amount
            moves.append(RouteRow(named_in, step.steps + following.steps, amount))
        moves += steps if len(steps) == 1 else []
    return moves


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


def _by_route(context: Context, rows: list[RouteRow]) -> dict[tuple[str, str], list[RouteRow]]:
    """By product and work order. A row that names neither goes on with the one above."""
    columns = context.table.columns
    if "product" not in columns and "job" not in columns:
        return {("", str(row.row)): [row] for row in rows}
    routes: dict[tuple[str, str], list[RouteRow]] = {}
    product = job = ""
    for step in rows:
        if "product" in columns and (not product or context.cell(step.row, "product") is not None):
            product = _key(context.name(step.row, "product", "the product"))
        if "job" in columns and (not job or context.cell(step.row, "job") is not None):
            job = _key(context.name(step.row, "job", "the order"))
        routes.setdefault((product, job), []).append(step)
    return routes


def _key(name: str) -> str:
    """So that full-width characters or a stray full stop do not cut a route in two."""
    return folded(unicodedata.normalize("NFKC", name)).rstrip(".") or name


def _in_order(context: Context, steps: list[RouteRow]) -> list[RouteRow]:
    table = context.table
    if "order" not in table.columns:
        return steps
    by_rows = table.picking("order", None, "Follow the order of the rows")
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
    numbered: dict[tuple[tuple[float, ...], str], RouteRow] = {}
    for number, step in zip(numbers, steps, strict=True):
        if (first := numbered.setdefault(number, step)) is not step:
            raise context.place(step.row, "order").question(
                f"this product has step {quoted(context.cell(step.row, 'order'))} in row "
                f"{first.row + 1} too; number the steps differently, leave one row out, "
                "or follow the order of the rows",
                by_rows,
            )
    return [numbered[number] for number in sorted(numbered)]
