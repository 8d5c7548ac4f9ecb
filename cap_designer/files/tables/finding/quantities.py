"""Recognise a table of quantities by the products that it lists, whatever its headers are."""

from collections import Counter

from cap_designer.files.tables.finding.columns.content import figure_columns, may_be_amount
from cap_designer.files.tables.finding.headers import Headers
from cap_designer.files.tables.names import Names
from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.sheet import Sheet, cell_text
from cap_designer.files.tables.table import NO_HEADER, Table


def find_quantities(sheet: Sheet, routes: Table, headers: Headers) -> Table | None:
    """On a sheet with no other table, for routes that name no quantity of their own."""
    if "amount" in routes.columns.keys() - routes.guessed:
        return None
    for role in (role for role in ("product", "job") if role in routes.columns):
        products = Names(sorted(set(map(cell_text, routes.cells(role)))))
        found = [(r, c) for r, cells in sheet.rows.items() for c in cells if cells[c] in products]
        for column, count in Counter(column for _, column in found).most_common(1):
            if 2 * count >= len(products.labels):
                top = min(row for row, at in found if at == column)
                table = _table(sheet, top, column, headers)
                figures = (may_be_amount(table, c) for c in figure_columns(table))
                if "amount" in table.columns or any(figures):
                    if table.header.get(column) != routes.header.get(routes.columns[role]):
                        table.guessed.add("product")
                    routes.columns["product"] = routes.columns.pop(role)
                    return table
    return None


def _table(sheet: Sheet, top: int, product_column: int, headers: Headers) -> Table:
    above = ((row, cells) for row, cells in sheet.rows.items() if row < top and len(cells) > 1)
    worded = (row for row, cells in above if not any(map(typed, cells.values())))
    row = max(worded, default=NO_HEADER)
    table = headers.table(sheet, row, sheet.rows.get(row, {}), "quantities")
    table.columns["product"] = product_column
    table.reach = max(table.reach, product_column)
    return table
