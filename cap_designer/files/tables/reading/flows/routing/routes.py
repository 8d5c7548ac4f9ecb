"""Product routes: the steps in one cell, one step a column, or one step a row."""

import re

from cap_designer.files.tables.finding.columns.content import figure_columns, may_be_amount
from cap_designer.files.tables.headings import numbered
from cap_designer.files.tables.names import Directory, Names
from cap_designer.files.tables.numbers import adds_up, is_dash, is_total, typed
from cap_designer.files.tables.reading.flows.amounts import FlowContext
from cap_designer.files.tables.reading.flows.routing.alternatives import Stations
from cap_designer.files.tables.reading.flows.routing.route_rows import (
    Route,
    Stop,
    joined,
    product_in,
)
from cap_designer.files.tables.reading.flows.subtotals import without_subtotals
from cap_designer.files.tables.route_text import split_route
from cap_designer.files.tables.sheet import Cell, Cells, column_letters
from cap_designer.files.tables.table import Table
from cap_designer.model.plant.products import Group


def read_routes(
    context: FlowContext, known: Directory, groups: dict[str, Group], *, counted_elsewhere: bool
) -> list[Route]:
    """A step that names several machines adds to `groups`."""
    context.check_columns()
    table = context.table
    step_columns = _step_columns(table, known)
    table.more_columns = set(step_columns)
    _check_other_columns(table, step_columns, known)
    in_steps = {cell for column in step_columns for cell in table.values(column)}
    single = len(step_columns) > 1 or "order" in table.columns
    stations = Stations(known, groups, in_steps, single=single)
    rows = _rows(context, step_columns, stations)
    if rows and all(len(stops) == 1 for stops in rows):
        stops = [stop for (stop,) in rows]
        routes = joined(context, stops, stations, quantity_by_product=counted_elsewhere)
    else:
        routes = [Route(stops[0].row, product_in(context, stops[0].row), stops) for stops in rows]
    context.note_matching(stations.names)
    return routes


def confirm_counting(context: FlowContext) -> None:
    table = context.table
    unused = (column for column in figure_columns(table) if column not in table.more_columns)
    figures = [column for column in unused if may_be_amount(table, column)]
    if figures and "amount" not in table.picked:
        raise table.question(
            figures[0],
            "this column is not used, and none was recognised as the quantity; "
            "pick the amount, or count each route once",
            *(table.picking("amount", column) for column in figures[:3]),
            table.picking("amount", None, "Count each route once"),
        )
    context.note("the routes have no quantities, so each counts once")


def _rows(context: FlowContext, step_columns: list[int], stations: Stations) -> list[list[Stop]]:
    rows, so_far, names = [], 0.0, stations.names
    amounts = context.table.columns.get("amount")
    for row, cells in without_subtotals(
        context, step_columns + ([] if amounts is None else [amounts])
    ):
        steps = {c: cells[c] for c in step_columns if c in cells and not _is_gap(cells[c], names)}
        if _is_total(context, row, cells, list(steps.values()), names, so_far):
            context.leave_out(row, "is a total")
            continue
        route = stations.at(_route(context, row, steps, names))
        quantity, carrying = {} if amounts is None else context.amounts(row), context.carrying(row)
        so_far += next(iter(quantity.values()), 0)
        rows.append([Stop(row, at, quantity, carrying) for at in route])
    return rows


def _step_columns(table: Table, known: Directory) -> list[int]:
    """The route's column, those headed like it, and the unheaded ones that follow any of them."""
    first = table.columns["route"]
    stem, _ = numbered(table.header.get(first))
    filled = {column for _, cells in table.body for column in cells}
    steps = [first]
    for column in sorted(filled | table.header.keys()):
        if column <= first or column in table.columns.values() or column in table.periods:
            continue
        if column in table.header:
            if numbered(table.header[column])[0] == stem:
                steps.append(column)
        elif column == steps[-1] + 1 or (
            column - 1 not in table.header and any(cell in known for cell in table.values(column))
        ):
            steps.append(column)
    numbers = [numbered(table.header.get(column))[1] for column in steps]
    if None not in numbers:
        steps.sort(key=lambda column: numbered(table.header[column])[1] or 0)
    return steps


def _check_other_columns(table: Table, step_columns: list[int], known: Directory) -> None:
    """A step under a header that does not fit the series must not be lost."""
    for column in sorted({column for _, cells in table.body for column in cells}):
        is_read = column in step_columns or column in table.columns.values()
        if is_read or table.heading(column).role in ("product", "id"):
            continue
        cells = [cell for cell in table.values(column) if not is_dash(cell)]
        if cells and all(cell in known.names and not typed(cell) for cell in cells):
            raise table.error(
                column,
                "this column holds facilities, but is not headed like the other steps; "
                "put all of a product's steps in one row, headed Step 1, Step 2 and so on, "
                "or leave the column out",
                table.sheet.skip_flag(column_letters(column)),
            )


def _is_gap(cell: Cell, names: Names) -> bool:
    is_arrow = isinstance(cell, str) and re.fullmatch(r"\s*[-=]*[>\u2192]\s*", cell)
    return cell not in names and bool(is_dash(cell) or is_arrow)


def _is_total(
    context: FlowContext, row: int, cells: Cells, steps: list[Cell], names: Names, so_far: float
) -> bool:
    if steps:
        return len(steps) == 1 and is_total(steps[0], exactly=True) and steps[0] not in names
    amount = context.numbers.loosely(context.cell(row, "amount"))
    return any(map(is_total, cells.values())) or (len(cells) == 1 and adds_up(amount, so_far))


def _route(context: FlowContext, row: int, steps: Cells, names: Names) -> list[int]:
    if not steps:
        raise context.missing(row, "route", "the route")
    route: list[int] = []
    is_stepwise = "order" in context.table.columns
    for column, cell in steps.items():
        place = context.table.place(row, column)
        if len(steps) == 1 and isinstance(cell, str) and not (is_stepwise and cell in names):
            route += split_route(cell, names, place)
        else:
            route.append(names.flow_end(cell, place))
    return route
