"""Join routes, or the products of a project, with the tables of their quantities and loads."""

from collections.abc import Sequence

from cap_designer.files.tables.finding import shortlist
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.flows.amounts import FlowContext
from cap_designer.files.tables.reading.flows.doubts import check_lot_sizes
from cap_designer.files.tables.reading.flows.periods import name_periods
from cap_designer.files.tables.reading.flows.routing.products import drafts, with_figures
from cap_designer.files.tables.reading.flows.routing.quantities import (
    CARRYING,
    ProductTable,
    ProductTables,
)
from cap_designer.files.tables.reading.flows.routing.routes import confirm_counting, read_routes
from cap_designer.files.tables.reading.flows.traffic import Traffic
from cap_designer.files.tables.reading.flows.units import FlowUnit
from cap_designer.files.tables.table import Table
from cap_designer.model.plant.products import Group, Product

_FIELDS = {"load": "per_load", "means": "means"}


def read_products(
    account: Account, context: FlowContext, known: Directory, groups: dict[str, Group]
) -> Traffic:
    table = context.table
    found = _found(account)
    counting = _counting_for(account, context, [t for t in found if "amount" in t.columns])
    is_counted = bool(counting) or "amount" in table.columns
    is_refreshed = bool(account.hall and account.hall.products)
    # A table of products with no known figure must not leave each route counted once.
    unknown = [one for one in found if len(one.columns) < 2 and not is_counted]
    contexts = _contexts(account, found if "product" in table.columns else [], counting, unknown)
    for one in (context, *contexts):
        one.check_load(counting[0] if counting else table)
        if not (is_counted or is_refreshed):
            one.drop(("load",), "there are no quantities")
    _check_lot_sizes(account, [table, *found], counting[0] if counting else table)
    others = _product_tables(contexts, counting, unknown)
    routes = read_routes(context, known, groups, counted_elsewhere=bool(counting))
    if not (is_counted or is_refreshed):
        confirm_counting(context)
    traffic = _traffic(account, others, context)
    traffic.drafts = drafts(context, routes, others)
    traffic.fields |= {"route", "quantity"} if is_counted else {"route"}
    _note(others, context)
    return traffic


def read_figures(account: Account, products: Sequence[Product]) -> dict[Table, Traffic]:
    """New quantities, loads or means for products whose routes the project has."""
    if not (found := _found(account)):
        return {}
    counting = [table for table in found if "amount" in table.columns]
    contexts = _contexts(account, found, counting, found)
    for context in contexts:
        context.check_load((counting or found)[0])
    _check_lot_sizes(account, found, (counting or found)[0])
    tables = _product_tables(contexts, counting, found)
    traffic = _traffic(account, tables)
    is_whole = bool(counting) and account.options.zero_missing
    new = (with_figures(product, tables, even_without=is_whole) for product in products)
    traffic.drafts = list(filter(None, new))
    traffic.fields |= {"quantity"} if counting else set()
    if not traffic.drafts:
        cause = "none of these is a product of the project; import their routes along with them"
        raise found[0].error(found[0].left, cause)
    _note(tables)
    return {found[0]: traffic}


def _check_lot_sizes(account: Account, tables: list[Table], amounts: Table) -> None:
    if not (account.hall and any(product.per_load != 1 for product in account.hall.products)):
        check_lot_sizes(tables, amounts)


def _found(account: Account) -> list[Table]:
    """To choose among tables of quantities leaves those of loads alone."""
    found = account.of_kind("quantities")
    counting = [table for table in found if {"product", "amount"} <= table.columns.keys()]
    chosen = shortlist.narrowed(counting, account.notices)
    name_periods(chosen, account.periods.all)
    return [*chosen, *(t for t in found if t not in counting and not t.sheet.hidden)]


def _contexts(
    account: Account, found: list[Table], counting: list[Table], needed: list[Table]
) -> list[FlowContext]:
    """Of the tables that have something to add."""
    used = [t for t in found if t in (*counting, *needed) or t.having(CARRYING)]
    contexts = [account.use(table, FlowContext) for table in used]
    for context in (context for context in contexts if context.table not in counting):
        context.table.periods.clear()
        context.drop(("amount", "period"), "the routes take their quantities from elsewhere")
    return contexts


def _product_tables(
    contexts: list[FlowContext], counting: list[Table], needed: list[Table]
) -> ProductTables:
    tables = [ProductTable(c) for c in contexts if len(c.table.columns) > 1 or c.table in needed]
    return ProductTables(tables, [one for one in tables if one.table in counting])


def _traffic(account: Account, others: ProductTables, *routes: FlowContext) -> Traffic:
    contexts = [*routes, *(one.context for one in others.tables)]
    roles = {role for context in contexts for role in context.table.columns}
    counted = [one.context for one in others.counting] or routes
    units = {context.flow_unit for context in counted}
    if len({unit.period for unit in units}) > 1:
        raise shortlist.several([context.table for context in counted], "units of time in tables")
    unit = max(units, default=FlowUnit())
    fields = {field for role, field in _FIELDS.items() if role in roles}
    if unit.what not in ("", "pieces"):  # trips are not divided by the loads that a project has
        fields.add("per_load")
    products = account.hall.products if account.hall and "per_load" not in fields else ()
    is_divided = "load" in roles or any(product.per_load != 1 for product in products)
    return Traffic(unit=unit.in_trips(is_divided), fields=fields)


def _note(others: ProductTables, *routes: FlowContext) -> None:
    others.note()
    has_sizes = any(one.key == "container" for one in others.tables)
    for context in (*routes, *(one.context for one in others.tables)):
        table = context.table
        context.note_load()
        if not has_sizes:
            table.columns.pop("container", None)
        context.note_unused_columns(table.more_columns)


def _counting_for(account: Account, routes: FlowContext, found: list[Table]) -> list[Table]:
    """The tables that these routes take their quantities from."""
    table = routes.table
    own = table.columns.get("amount")
    if not found or (own is not None and ("amount" in table.picked or "job" in table.columns)):
        return []
    if own is not None and ("amount" not in table.guessed or "amount" in found[0].guessed):
        if not all(ProductTable(account.use(t, FlowContext)).agrees_with(routes) for t in found):
            raise table.question(
                own,
                f"the quantities could be those of column {table.column_title(own)} or those of "
                f"{found[0]}, which differ; pick the amount",
                table.picking("amount", own),
                table.picking("amount", None, f"Take those of {found[0].sheet.title}"),
            )
        return []
    if "product" not in table.columns:
        raise table.error(
            table.left,
            f"no column was recognised as the product, which {found[0]} needs; pick it",
            "--column product=HEADER",
        )
    table.columns.pop("amount", None)
    return found
