"""Join the rows of routes that are written one step a row."""

from itertools import pairwise
from typing import NamedTuple

from cap_designer.files.tables.names import folded
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.sheet import quoted


class RouteRow(NamedTuple):
    row: int
    steps: list[int]
    amount: float | None


def joined(context: Context, rows: list[RouteRow]) -> list[RouteRow]:
    """One entry for each move, in the row of its product's name."""
    products = _by_product(context, rows)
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
            context.notices.add(context.place(named_in, "amount"), text, "products")
        for step, following in pairwise(_in_order(context, steps)):
            amount = amount if step.amount is None else step.amount
            moves.append(RouteRow(named_in, step.steps + following.steps, amount))
        moves += steps if len(steps) == 1 else []
    return moves


def _by_product(context: Context, rows: list[RouteRow]) -> list[list[RouteRow]]:
    """A row that names no product goes on with the one above."""
    if "product" not in context.table.columns:
        return [[row] for row in rows]
    products: dict[str, list[RouteRow]] = {}
    product = ""
    for step in rows:
        if not product or context.cell(step.row, "product") is not None:
            product = folded(context.name(step.row, "product", "the product"))
        products.setdefault(product, []).append(step)
    return list(products.values())


def _in_order(context: Context, steps: list[RouteRow]) -> list[RouteRow]:
    if "order" not in context.table.columns:
        return steps
    numbered: dict[float, RouteRow] = {}
    for step in steps:
        cell = context.required(step.row, "order", "the step's number")
        place = context.place(step.row, "order")
        number, _ = context.numbers.read(cell, place, "the step's number")
        if (first := numbered.setdefault(number, step)) is not step:
            raise place.error(
                f"this product has step {quoted(cell)} in row {first.row + 1} too; "
                "number the steps differently, or leave the row out",
                context.table.skip_flag(step.row + 1),
            )
    return [numbered[number] for number in sorted(numbered)]
