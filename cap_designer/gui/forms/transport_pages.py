"""The pages beside the flow chart: products, groups of machines, and means of transport."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QVBoxLayout, QWidget

from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.tables.grid.grid_view import GridView
from cap_designer.gui.tables.transport.group_model import GroupModel
from cap_designer.gui.tables.transport.means_model import MeansModel
from cap_designer.gui.tables.transport.product_model import ProductModel, StepModel
from cap_designer.gui.tables.transport.route_view import RouteView
from cap_designer.gui.widgets.boxes import fill
from cap_designer.gui.widgets.fields import plain_label, table_hint
from cap_designer.gui.widgets.notice import Notice
from cap_designer.gui.widgets.optional_tabs import Links
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project import prices
from cap_designer.model.project.editing import edits, transport_edits
from cap_designer.text.figures import format_number
from cap_designer.text.words import counted, listed, quoted

MOST_OFFERS = 4


class ProductPage(QSplitter):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._document, self._selection = document, selection
        self._products, self._steps = ProductModel(document), StepModel(document)
        self.view, self.steps = RouteView(self._products), GridView(self._steps)
        self.view.add_command("D&uplicate product", self._duplicate, "Ctrl+D")
        self.view.add_command("&Delete product", self.view.delete_rows, "Ctrl+Del")
        self.steps.add_command("&Insert step", self._insert_step, "Ins")
        self.steps.add_command("&Delete step", self.steps.delete_rows, "Ctrl+Del")
        self._hint, self._title = table_hint(), plain_label()
        self._title.setMinimumWidth(1)
        self._title.setIndent(6)
        for parts in ((self.view, self._hint), (self._title, self.steps)):
            self.addWidget(part := QWidget())
            fill(QVBoxLayout(part), *parts, margin=0).setSpacing(3)
        self.setSizes([1300, 1000])
        self.setFocusProxy(self.view)
        self.view.selectionModel().selectionChanged.connect(self.tell_selection)
        self.view.pressed.connect(self.tell_selection)
        selection.view_changed.connect(self._show_selection)
        document.changed.connect(self._follow_edit)
        self._follow_edit()

    def _chosen(self) -> str | None:
        rows, products = self.view.selected_rows(), self._document.problem.products
        return products[rows[0]].name if len(rows) == 1 and rows[0] < len(products) else None

    def tell_selection(self) -> None:
        self._show_steps()
        if self.isVisible():
            self._selection.select_product(self._chosen())

    def _show_selection(self) -> None:
        name = self._selection.product
        if name and name != self._chosen():
            self.view.show_name(name)

    def _follow_edit(self) -> None:
        """The selected row may now hold another name."""
        unit = self._document.problem.time_unit
        time = f"pieces per {unit.key}" if unit else "pieces in the flows' unit of time"
        self._hint.setText(f"Type > between the steps of a route. Quantities are {time}.")
        if self.isAncestorOf(self.window().focusWidget() or self.window()):
            self.tell_selection()
        else:
            self._show_steps()

    def _show_steps(self) -> None:
        self.steps.commit_editor()
        self._steps.show_product(name := self._chosen())
        self._title.setText(f"Steps of {name}" if name else "Select a product to see its steps")

    def _duplicate(self) -> None:
        rows, products = set(self.view.selected_rows()), []
        taken = {product.name for product in self._products.entries()}
        for row, product in enumerate(self._products.entries()):
            products.append(product)
            if row in rows:
                usual = f"{product.name} 2"
                name = edits.unused_name(taken, product.name, 2) if usual in taken else usual
                taken.add(name)
                products.append(replace(product, name=name))
        if self._products.attempt(
            "Duplicate product", partial(self._products.with_entries, products)
        ):
            self.view.select_rows([min(min(rows, default=0) + 1, len(products))])

    def _insert_step(self) -> None:
        """As a copy of the selected one, which makes no trip until it names another place."""
        route, row = list(self._steps.entries()), self.steps.currentIndex().row()
        route[row:row] = route[row : row + 1]
        if row >= 0 and self._steps.attempt(
            "Insert step", partial(self._steps.with_entries, route)
        ):
            self.steps.setCurrentIndex(self._steps.index(row, 0))
            self.steps.edit(self.steps.currentIndex())


class GroupPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.view = RouteView(GroupModel(document))
        self.view.add_command("&Delete group", self.view.delete_rows, "Ctrl+Del")
        hint = table_hint(
            "A step of a route may name a group, whose machines then share its trips equally. "
            "Other shares go in brackets after each name, as in Mill [3]."
        )
        fill(QVBoxLayout(self), self.view, hint, margin=0)
        self.setFocusProxy(self.view)


class MeansPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.view = GridView(MeansModel(document))
        self.view.add_command("&Delete means of transport", self.view.delete_rows, "Ctrl+Del")
        self.lacking, self.offers = Notice(), Links(self)
        hint = table_hint(
            "Enter a speed and a price per hour, or else a price for the distance. Empty % is the "
            "share of trips with an empty return. A means uses no aisle below its aisle width."
        )
        fill(QVBoxLayout(self), self.view, hint, self.lacking, self.offers, margin=0)
        self.setFocusProxy(self.view)
        self.offers.setIndent(6)
        document.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        problem = self._document.problem
        unnamed = _without_means(problem) if problem.means else ""
        self.lacking.inform(f"{unnamed} {_same_prices(problem)}".strip())
        names = [means.name for means in problem.means[:MOST_OFFERS] if unnamed]
        self.offers.offer({f"Carry them by {name}": partial(self._carry, name) for name in names})

    def _carry(self, name: str) -> None:
        project = transport_edits.carry_the_rest(self._document.project, name)
        self._document.edit(f"Carry by {name}", project)


def _without_means(problem: Problem) -> str:
    flows = sum(len(chart) for tag, chart in problem.typed_flows.items() if not tag.means)
    products = sum(
        any(leg.means is None for leg in p.legs) for p in problem.products if not p.means
    )
    parts = listed(counted(n, noun) for n, noun in ((flows, "flow"), (products, "product")) if n)
    if not parts:
        return ""
    if (rate := prices.rate_of(problem)) is None:
        return f"No means of transport is named for {parts}."
    price = f"{format_number(rate)} {problem.currency}".strip()
    return (
        f"No means of transport is named for {parts}. "
        f"Their trips cost {price} per {problem.unit or 'unit'}, as set under Money."
    )


def _same_prices(problem: Problem) -> str:
    """A means has the price of carrying until it gets its own."""
    alike = [means.name for means in problem.means if means.weight == 1]
    if len(alike) < 2 or prices.rate_of(problem) is None:
        return ""
    return f"{quoted(alike)} have the same price. Check that each has its own."
