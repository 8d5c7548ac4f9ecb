"""The products, and the steps of one of them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from cap_designer.files.tables.headings import heading
from cap_designer.files.tables.names import folded
from cap_designer.gui.state.document import Document
from cap_designer.gui.tables.grid.clipboard import Block
from cap_designer.gui.tables.grid.grid_model import Column
from cap_designer.gui.tables.grid.list_model import ListModel
from cap_designer.gui.tables.grid.named_model import NAME, NamedModel
from cap_designer.gui.tables.transport.route_text import ROUTE
from cap_designer.gui.widgets import value_kinds as kinds
from cap_designer.gui.widgets.cell_text import is_number, number_text, parse_optional
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.products import Product, Step
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project

STEPS = 1  # the column of the route
_PIECES = kinds.Kind(lambda text, _: parse_optional(text) or 0.0)
_LOAD = kinds.Kind(lambda text, _: parse_optional(text or "1"))
_STOP = kinds.name_among("facility, gate or group", lambda problem: problem.stops)


class ProductModel(NamedModel[Product]):
    subject, noun, field = "products", "Product", "products"

    def shape(self) -> tuple[int, int]:
        tip, problem = "The pieces that are made, in the flows' unit of time", self.problem
        self._periods: dict[Column, str] = {
            Column(f"Quantity {period.name}", _PIECES, "quantity", tip): period.name
            for period in (problem.periods if problem.has_periods else ())
        }
        self.columns = [
            Column("Name", kinds.TEXT, "name", "Such as a part's number", wide=1),
            Column("Route", ROUTE, "route", "Its steps, such as Saw > Mill > Packing", wide=3),
            *(self._periods or [Column("Quantity", _PIECES, "quantity", tip)]),
            Column("Per load", _LOAD, "per_load", "The pieces that one trip carries"),
        ]
        if problem.means:
            self.columns += [Column("Means", kinds.MEANS, "means", "What carries it")]
        return super().shape()

    def new_entry(self, name: str) -> Product:
        return Product(name, (), 0.0)

    def value(self, entry: Product, column: Column) -> Any:
        if column.field == "quantity" and isinstance(entry.quantity, Mapping):
            period = self._periods.get(column) or self.problem.periods[0].name
            return entry.quantity.get(period, 0.0)
        return super().value(entry, column)

    def changed(self, entry: Product, values: dict[Column, Any]) -> Product:
        fields = {column.field: value for column, value in values.items()}
        if self._periods and "quantity" in fields:
            given = self._periods.items()
            fields["quantity"] = {p: values.get(c, self.value(entry, c)) for c, p in given}
        return replace(entry, **fields)

    def placeholder(self, row: int, column: int) -> str:
        if column == STEPS and row < len(self.entries()):
            return " > ".join([*self.problem.names[:2], "…"])
        return super().placeholder(row, column)

    def cell_of(self, name: str) -> tuple[int, int] | None:
        """A place is found in the first route that has it."""
        rows = (row for row, product in enumerate(self.entries()) if name in product.stops)
        return super().cell_of(name) or next(((row, STEPS) for row in rows), None)

    def pasted(self, block: Block, top: int, left: int, own: bool) -> Project:
        if len(block) > 1 and self.is_heading(block[0], left):
            block = block[1:]
        if left <= STEPS:
            block = _with_steps_joined(block, STEPS - left, self.problem)
        return super().pasted(block, top, left, own)

    def is_heading(self, line: list[str], left: int) -> bool:
        if super().is_heading(line, left):
            return True
        if any(map(is_number, line)) or any(text in self.problem.stops for text in line):
            return False
        roles = [heading(text).role for text in line]
        if "route" in roles and roles.index("route") + left != STEPS:
            raise InputError(
                "The headings put the route in another column than this table does. "
                "File > Import reads columns in any order"
            )
        titled = left == NAME and roles[0] in ("product", "name") and len(line) > STEPS + 1
        return "route" in roles or (titled and all(line) and ">" not in line[STEPS])


def _with_steps_joined(block: Block, first: int, problem: Problem) -> Block:
    """A spreadsheet may give each step of a route a column of its own."""
    known, last = set(map(folded, problem.stops)), first + 1
    for cells in list(zip(*block, strict=True))[last:]:
        filled = set(filter(None, cells))
        if not any(folded(cell) in known for cell in filled) or all(map(is_number, filled)):
            break
        last += 1
    if last == first + 1:
        return block
    return [[*at[:first], " > ".join(filter(None, at[first:last])), *at[last:]] for at in block]


class StepModel(ListModel[Step]):
    """The route of one product, a step in each row."""

    subject, noun, invitation = "steps", "Step", "Add a step"
    _name: str | None = None

    def __init__(self, document: Document) -> None:
        self.product: Product | None = None
        super().__init__(document)

    def show_product(self, name: str | None) -> None:
        if name != self._name:
            self._name = name
            self._forget_begun()

    def shape(self) -> tuple[int, int]:
        self.product = next((one for one in self.problem.products if one.name == self._name), None)
        leg = "of the trips that leave this step, if it is not the product's"
        self.columns = [
            Column("Step at", _STOP, "at", "A facility, a gate or a group", wide=1),
            Column("Per load", kinds.NUMBER, "per_load", f"The load {leg}", optional=True),
        ]
        if self.problem.means:
            usual = max(self.problem.trips.means_by_name, key=len) + "000"  # with its arrow
            means = Column("Means", kinds.MEANS, "means", f"The means {leg}", True, usual=usual)
            self.columns += [means]
        self.columns += [Column("Trips", kinds.NUMBER, "", "To the next step", True, locked=True)]
        rows, columns = super().shape()
        return rows if self.product else 0, columns

    def entries(self) -> Sequence[Step]:
        return self.product.route if self.product else ()

    def values_of(self, entry: Step) -> Sequence[Any]:
        return *entry[: len(self.columns) - 1], None

    def entry_of(self, *values: Any) -> Step:
        return Step(*values[:-1])

    def placeholder(self, row: int, column: int) -> str:
        """What the product gives to a step that has nothing of its own, and what follows."""
        route, product = self.entries(), self.product
        if not product or row + 1 >= len(route) or route[row].at == route[row + 1].at:
            return super().placeholder(row, column)
        if field := self.column(column).field:
            return self.column(column).kind.show(getattr(product, field))
        legs, share = (
            replace(product, route=product.route[row : row + 2]).legs,
            self.problem.trips.share,
        )
        return number_text(round(sum(leg.trips * share(leg.period, None) for leg in legs), 2))

    def with_entries(self, entries: list[Step]) -> Project:
        products = (
            replace(one, route=tuple(entries)) if one is self.product else one
            for one in self.problem.products
        )
        return edits.change_problem(self.document.project, products=products)
