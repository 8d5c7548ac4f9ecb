"""What the shown layout costs by product, and by means of transport before and after."""

from collections.abc import Sequence
from textwrap import wrap

from PySide6.QtGui import QHideEvent

from cap_designer.gui.front.cost_panel import LEADING, cost_heading
from cap_designer.gui.front.layout_table import LayoutTable
from cap_designer.gui.front.wording import plain_tip
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.tables.transport.route_text import route_text
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plan.traffic import aisle_traffic
from cap_designer.model.plant.products import Step
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.comparison import percent_change
from cap_designer.model.project.transport import ProductCost, ranked_products, transport_by_means
from cap_designer.text.figures import format_change, localised, money_text
from cap_designer.text.words import counted, in_unit


class ProductsPanel(LayoutTable):
    """Picking a product draws its route on the plan."""

    falls_back = True

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection, text_columns=2)
        self._routes: dict[str, Sequence[Step]] = {}
        self._ranked: list[ProductCost] = []
        self._before: dict[str, ProductCost] = {}
        self._total = 1.0
        self.setAccessibleName("Products by cost")
        self.picked.connect(lambda row: selection.select_product(self._ranked[row].name))
        selection.view_changed.connect(self._mark)

    def fill(self, problem: Problem, layout: Layout | None) -> None:
        self._ranked, self._before, period = [], {}, self._selection.period
        self._routes = {product.name: product.route for product in problem.products}
        if layout:
            self._ranked, self._total = ranked_products(problem, layout, period), layout.cost or 1.0
        if layout and (baseline := self._baseline()) and baseline != layout:
            self._before = {one.name: one for one in ranked_products(problem, baseline, period)}
        against = (
            "Against today"
            if self._appraisal.baseline is self._appraisal.today
            else "Against the baseline"
        )
        headings = [
            "Product",
            "Route",
            *_headings(problem),
            "Share",
            *[against] * bool(self._before),
        ]
        self.refill(headings, len(self._ranked))
        self._mark()

    def cells(self, row: int) -> list[str]:
        name, trips, distance, cost, yearly = self._ranked[row]
        figures = map(money_text, (distance, cost if yearly is None else yearly))
        first = name, route_text(self._routes[name]), localised(trips, ",.1f")
        change = (
            [format_change(percent_change(cost, self._before[name].cost))] if self._before else []
        )
        return [*first, *figures, localised(cost / self._total, ".1%"), *change]

    def tip(self, row: int) -> str:
        name, route = self.cells(row)[:2]
        return plain_tip(name, *wrap(route, 70), "The distance includes empty returns.")

    def describe(self) -> str:
        products = counted(len(self._ranked), "product")
        if len(self._ranked) <= LEADING:
            return products
        share = sum(one.cost for one in self._ranked[:LEADING]) / self._total
        return f"{LEADING} of {products} make {localised(share, '.0%')} of the cost"

    def _mark(self) -> None:
        name = self._selection.product
        rows = (row for row, one in enumerate(self._ranked if name else ()) if one.name == name)
        self.mark_current(next(rows, None))


class MeansPanel(LayoutTable):
    """Where there is a baseline, a figure reads "before → after". Picking one draws its trips."""

    falls_back = True

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection, text_columns=1)
        self._lines: list[list[str]] = []
        self._compared = False
        self._names: list[str | None] = []
        self.setAccessibleName("Figures by means of transport")
        self.picked.connect(self._pick)

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._selection.select_means(None)

    def _pick(self, row: int) -> None:
        """A second click shows all again."""
        name = self._names[row] or None
        self._selection.select_means(None if name == self._selection.means else name)
        self._mark()

    def _mark(self) -> None:
        name = self._selection.means
        self.mark_current(self._names.index(name) if name and name in self._names else None)

    def fill(self, problem: Problem, layout: Layout | None) -> None:
        baseline, self._lines = self._baseline(), []
        layouts = [
            one for one in (baseline if baseline != layout else None, layout) if one and layout
        ]
        tables = [_by_means(problem, one, self._selection.period) for one in layouts]
        self._compared = len(tables) > 1
        self._names = list(tables[0]) if tables else []
        for name in self._names:
            columns = zip(*(table[name] for table in tables), strict=True)
            figures = [" → ".join(dict.fromkeys(map(_figure, values))) for values in columns]
            change = percent_change(tables[-1][name][-1], tables[0][name][-1])
            self._lines.append(
                [name or _TITLES[name], *figures, *[format_change(change)] * self._compared]
            )
        trips, distance, cost = _headings(problem)
        headings = ["Means", trips, "Busiest aisle", distance, "Hours", cost]
        self.refill([*headings, *["Change"] * self._compared], len(self._lines))
        self._mark()

    def cells(self, row: int) -> list[str]:
        return self._lines[row]

    def tip(self, row: int) -> str:
        return plain_tip(
            self._lines[row][0],
            "Trips are loaded ones. Busiest aisle is the most of them that pass one point.",
            "Distance, hours and cost include empty returns. Hours need a speed.",
        )

    def describe(self) -> str:
        appraisal, unit = self._appraisal, self._appraisal.problem.time_unit
        before = (
            "Today → shown layout"
            if appraisal.baseline is appraisal.today
            else "Baseline → shown layout"
        )
        parts = [before] * self._compared + (
            [f"Trips, distance and hours per {unit.key}"] if unit else []
        )
        return ". ".join(parts)


_ALL = ""  # no means can have this name
_TITLES: dict[str | None, str] = {None: "No means named", _ALL: "All"}


def _by_means(
    problem: Problem, layout: Layout, period: str | None
) -> dict[str | None, list[float | None]]:
    """Trips, the most that pass one point, distance, hours and cost."""
    stretches = aisle_traffic(problem, layout, period=period)
    table = dict[str | None, list[float | None]]()
    for name, trips, distance, hours, cost, yearly in transport_by_means(problem, layout, period):
        busiest = max((stretch.by_means.get(name, 0.0) for stretch in stretches), default=0.0)
        table[name] = [trips, busiest, distance, hours, cost if yearly is None else yearly]
    if len(table) > 1:
        columns = zip(*table.values(), strict=True)
        table[_ALL] = [None if None in column else sum(column) for column in columns]
        table[_ALL][1] = max((stretch.trips for stretch in stretches), default=0.0)
    return table


def _figure(value: float | None) -> str:
    return "–" if value is None else money_text(value)


def _headings(problem: Problem) -> tuple[str, str, str]:
    money = problem.complete_money
    cost = in_unit("Yearly cost", money.currency) if money else cost_heading(problem)
    return "Trips", in_unit("Distance", problem.unit), cost
