"""The quantity of each product, in a table apart from the routes."""

from cap_designer.files.tables.names import Names, folded
from cap_designer.files.tables.numbers import adds_up, is_total
from cap_designer.files.tables.reading.flows.amounts import FlowContext
from cap_designer.files.tables.reading.rows import data_rows
from cap_designer.files.tables.sheet import quoted
from cap_designer.text.words import listed


class Quantities:
    def __init__(self, context: FlowContext) -> None:
        context.check_columns()
        self._context = context
        table = context.table
        if {"product", "amount"} <= table.guessed:
            raise table.question(
                table.columns["amount"],
                "this table lists the routes' products; say whether this is their quantity",
                table.picking("amount", table.columns["amount"]),
                table.sheet.ignoring(),
            )
        totals: dict[str, float] = {}
        spellings: dict[str, str] = {}
        for row, _ in data_rows(context):
            if is_total(context.cell(row, "product"), exactly=True):
                context.leave_out(row, "is a total")
                continue
            name = context.name(row, "product", "the product")
            name = spellings.setdefault(folded(name), name)
            cell = context.required(row, "amount", "the quantity")
            totals[name] = totals.get(name, 0) + context.amount(cell, row, table.columns["amount"])
        self._products, self._amounts = Names(list(totals)), list(totals.values())
        self._unused = dict(enumerate(totals))
        context.note_unused_columns()

    def of(self, routes: FlowContext, row: int) -> float:
        """The quantity of the product that this row of the routes names."""
        product = routes.name(row, "product", "the product")
        matches = self._products.matches(product)
        if len(matches) != 1:
            raise routes.place(row, "product").error(
                f"{quoted(product)} has no quantity in {self._context.table}; "
                "add it there, or leave the row out",
                routes.table.sheet.skip_flag(row + 1),
            )
        self._unused.pop(matches[0], None)
        return self._amounts[matches[0]]

    def agree_with(self, routes: FlowContext) -> bool:
        """Whether the routes' own amounts are these, for each product that both have."""
        for row, _ in routes.table.body:
            own = routes.numbers.loosely(routes.cell(row, "amount"))
            for match in self._products.matches(routes.cell(row, "product")):
                if own is not None and not adds_up(own, self._amounts[match]):
                    return False
        return True

    def note(self) -> None:
        unused = listed(map(quoted, self._unused.values()), last="")
        rest = f"; there is no route for {unused}" if unused else ""
        self._context.note(f"the routes take these quantities{rest}")
