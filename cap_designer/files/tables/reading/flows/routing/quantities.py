"""What tables apart from the routes say of each product: its quantity, its load and its means."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from cap_designer.files.tables.finding.shortlist import several
from cap_designer.files.tables.names import Names, folded
from cap_designer.files.tables.numbers import adds_up, is_total
from cap_designer.files.tables.reading.flows.amounts import FlowContext, Quantity, added
from cap_designer.files.tables.reading.flows.subtotals import without_subtotals
from cap_designer.files.tables.sheet import quoted
from cap_designer.text.words import listed

Facts = dict[str, Any]  # by role: the amount, the load, the container and the means
CARRYING = {"load": "number of pieces per load", "container": "container", "means": "means"}


class ProductTable:
    """It lists products, or else kinds of container."""

    def __init__(self, context: FlowContext) -> None:
        self.context, self.table = context, (table := context.table)
        self.key = key = "product" if "product" in table.columns else "container"
        if key not in table.columns or len(table.columns) < 2:
            role = "amount" if key in table.columns else "product"
            cause = f"no column was recognised as '{role}'; pick it"
            raise table.error(table.left, cause, f"--column {role}=HEADER")
        context.check_columns()
        if {"product", "amount"} <= table.guessed:
            raise table.question(
                table.columns["amount"],
                "this table lists the routes' products; say whether this is their quantity",
                table.picking("amount", table.columns["amount"]),
                table.sheet.ignoring(),
            )
        self._rows: dict[str, int] = {}
        self._facts: dict[str, Facts] = {}
        spellings: dict[str, str] = {}
        for row, _ in without_subtotals(context):
            if is_total(context.cell(row, key), exactly=True):
                context.leave_out(row, "is a total")
                continue
            name = context.name(row, key, f"the {key}")
            self._read(row, spellings.setdefault(folded(name), name))
        self._names = Names(list(self._facts))
        self.unused = dict.fromkeys(self._facts)

    def _read(self, row: int, name: str) -> None:
        context, facts = self.context, self._facts.setdefault(name, {})
        first = self._rows.setdefault(name, row)
        if "amount" in self.table.columns:
            if not (amounts := context.amounts(row)):
                raise context.missing(row, "amount", "the quantity")
            facts["amount"] = added(facts.get("amount", {}), amounts)
        for role, value in context.carrying(row).items():
            if facts.setdefault(role, value) != value:
                raise context.place(row, role).question(
                    f"{quoted(name)} has another {CARRYING[role]} in row {first + 1}; "
                    "make them agree, or leave this column out",
                    self.table.skipping(self.table.columns[role]),
                )

    def of(self, name: str) -> Facts:
        if len(matches := self._names.matches(name)) != 1:
            return {}
        self.unused.pop(label := self._names.labels[matches[0]], None)
        return self._facts[label]

    def agrees_with(self, routes: FlowContext) -> bool:
        """Whether the routes' own amounts are these, for each product that both have."""
        for row, _ in routes.table.body:
            own = routes.numbers.loosely(routes.cell(row, "amount"))
            for match in self._names.matches(routes.cell(row, "product")):
                amounts = self._facts[self._names.labels[match]]["amount"].values()
                if own is not None and not all(adds_up(own, amount) for amount in amounts):
                    return False
        return True


class ProductTables:
    """Only those `counting` give quantities. There are several if each is of another period."""

    def __init__(self, tables: Sequence[ProductTable], counting: Sequence[ProductTable]) -> None:
        if len({one.table.period for one in counting} - {None}) < len(counting) > 1:
            raise several([one.table for one in counting], "tables of quantities")
        self.tables, self.counting = tables, counting

    @cached_property
    def counts_pieces(self) -> bool:
        return all(one.context.flow_unit.what in ("", "pieces") for one in self.counting)

    def having(self, role: str) -> list[ProductTable]:
        return [one for one in self.tables if role in one.table.columns]

    def quantity(self, product: str) -> Quantity:
        return added(*(one.of(product).get("amount", {}) for one in self.counting))

    def carrying(self, product: str, own: Facts) -> Facts:
        """What the routes say themselves comes first, and what holds for a container last."""
        facts: Facts = {}
        for key in ("product", "container"):
            name = product if key == "product" else (facts | own).get("container", "")
            found: Facts = {}
            for one in (one for one in self.tables if one.key == key):
                for role in CARRYING.keys() & (said := one.of(name)).keys():
                    if found.setdefault(role, said[role]) != said[role]:
                        raise one.table.question(
                            one.table.columns[role],
                            f"another table gives {quoted(name)} another {CARRYING[role]}; "
                            "make them agree, or leave this column out",
                            one.table.skipping(one.table.columns[role]),
                        )
            facts = found | facts
        return facts | own

    def note(self) -> None:
        for one in self.counting:
            unused = listed(map(quoted, one.unused), last="")
            rest = f"; there is no route for {unused}" if unused else ""
            one.context.note(f"the routes take these quantities{rest}")
