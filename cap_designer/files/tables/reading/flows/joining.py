"""Join routes, or the products of a project, with the tables of their quantities and loads."""

from collections.abc import Sequence

from cap_designer.files.tables.finding import shortlist
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.flows.amounts import FlowContext
from cap_designer.files.tables.reading.flows.periods import name_periods
from cap_designer.files.tables.reading.flows.routing.products import drafts, with_figures
from cap_designer.files.tables.reading.flows.routing.quantities import ProductTable, ProductTables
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
    found = _product_tables(account)
    counting = _counting_for(account, context, [t for t in found if "amount" in t.columns])
    others = _read(account, found if "product" in table.columns else [], counting, table)
    context.check_load(counting[0] if counting else table)
    routes = read_routes(context, known, groups, counted_elsewhere=bool(counting))
    is_counted = bool(counting) or "amount" in table.columns
    if not (is_counted or (account.hall and account.hall.products)):
        confirm_counting(context)
    traffic = _traffic(others, context)
    traffic.drafts = drafts(context, routes, others)
    traffic.fields |= {"route", *["quantity"] * is_counted}
    _note(others, context)
    return traffic


def read_figures(account: Account, products: Sequence[Product]) -> dict[Table, Traffic]:
    """New quantities, loads or means for products whose routes the project has."""
    if not (found := _product_tables(account)):
        return {}
    counting = [table for table in found if "amount" in table.columns]
    tables = _read(account, found, counting, found[0])
    traffic = _traffic(tables)
    traffic.drafts = [draft for product in products if (draft := with_figures(product, tables))]
    traffic.fields |= {"quantity"} if counting else set()
    if not traffic.drafts:
        cause = "none of these is a product of the project; import their routes along with them"
        raise found[0].error(found[0].left, cause)
    _note(tables)
    return {found[0]: traffic}


def _product_tables(account: Account) -> list[Table]:
    """To choose among tables of quantities leaves those of loads alone."""
    found = account.of_kind("quantities")
    counting = [table for table in found if {"product", "amount"} <= table.columns.keys()]
    chosen = shortlist.narrowed(counting, account.notices)
    name_periods(chosen, account.periods.all)
    for table in (
        table for table in found if table not in counting and "product" not in table.columns
    ):
        table.columns.pop("amount", None)
    return [*chosen, *(t for t in found if t not in counting and not t.sheet.hidden)]


def _read(
    account: Account, found: list[Table], counting: list[Table], routes: Table
) -> ProductTables:
    tables = []
    for table in found:
        if (
            table in counting
            or table.having(("load", "container", "means"))
            or len(table.columns) < 2
        ):
            context = account.use(table, FlowContext)
            context.check_load(counting[0] if counting else routes)
            if table not in counting:
                table.periods.clear()
                context.drop(("amount", "period"), "the routes have quantities of their own")
            tables.append(ProductTable(context))
    return ProductTables(tables, [one for one in tables if one.table in counting])


def _traffic(others: ProductTables, *routes: FlowContext) -> Traffic:
    contexts = [*routes, *(one.context for one in others.tables)]
    roles = {role for context in contexts for role in context.table.columns}
    counted = [one.context for one in others.counting] or routes
    units = {context.flow_unit for context in counted}
    if len({unit.period for unit in units}) > 1:
        raise shortlist.several([context.table for context in counted], "units of time in tables")
    unit = max(units, default=FlowUnit()).in_trips("load" in roles)
    return Traffic(unit=unit, fields={field for role, field in _FIELDS.items() if role in roles})


def _note(others: ProductTables, *routes: FlowContext) -> None:
    others.note()
    has_sizes = any(one.key == "container" for one in others.tables)
    for context in (*routes, *(one.context for one in others.tables)):
        table = context.table
        if "load" in table.columns:
            title = table.column_title(table.columns["load"])
            context.note(f"the trips are the quantities divided by column {title}")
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
