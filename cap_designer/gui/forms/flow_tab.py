"""What travels: the from-to chart and, where they are used, products, means and periods."""

from functools import partial

from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QMenu,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from cap_designer.gui.forms.period_page import PeriodPage
from cap_designer.gui.forms.transport_pages import GroupPage, MeansPage, ProductPage
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.tables.flow_view import FlowView
from cap_designer.gui.widgets.actions import make_action, menu_text
from cap_designer.gui.widgets.boxes import fill, label_for
from cap_designer.gui.widgets.fields import Field, table_hint
from cap_designer.gui.widgets.optional_tabs import OptionalTabs, Page
from cap_designer.gui.widgets.value_kinds import TEXT

NO_MEANS = "No means named"


class FlowTab(QWidget):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self.chart = ChartPage(document)
        self.view = self.chart.view
        self.products = ProductPage(document, selection)
        self.groups, self.means = GroupPage(document), MeansPage(document)
        self.periods = PeriodPage(document)
        self.pages = OptionalTabs(
            document, self.chart, "Chart",
            Page(self.products, "Products", lambda p: p.products, "Add products with routes"),
            Page(
                self.groups, "Groups", lambda p: p.groups, "Add a group of machines",
                offered=lambda p: p.products,
            ),
            Page(self.means, "Transport", lambda p: p.means, "Add means of transport"),
            Page(self.periods, "Periods", lambda p: p.has_periods, "Add periods"),
        )  # fmt: skip
        self.unit = Field(
            document, "flow_unit", TEXT, "Unit of the flows", "Change unit of the flows",
            empty="such as trips per day",
        )  # fmt: skip
        form = QFormLayout()
        form.setContentsMargins(6, 4, 6, 4)
        form.setSpacing(6)
        form.addRow("Amounts are in", self.unit)
        fill(QVBoxLayout(self), self.pages, form, self.pages.links, margin=0).setSpacing(0)
        self.setFocusProxy(self.pages)
        self.setTabOrder(self.pages, self.unit)


class ChartPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.view = FlowView(document)
        self._document, self._model = document, self.view.flows
        self.means, self.hand_over = QComboBox(), QPushButton("Carry selected by")
        self.period = QComboBox()
        for box in (self.means, self.period):
            box.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            box.setMinimumContentsLength(14)
        self.hand_over.setToolTip("Give the selected typed amounts to another means of transport")
        self.hand_over.setMenu(QMenu(self))
        self._bar, self._hint = QWidget(), table_hint()
        parts = label_for("Trips of", self.means), self.means, None, self.hand_over
        fill(QHBoxLayout(self._bar), *parts).setContentsMargins(6, 4, 4, 0)
        self._period_bar = QWidget()
        when = label_for("Period", self.period), self.period, None
        fill(QHBoxLayout(self._period_bar), *when).setContentsMargins(6, 4, 4, 0)
        bars = self._period_bar, self._bar
        fill(QVBoxLayout(self), *bars, self.view, self._hint, margin=0).setSpacing(4)
        self.setFocusProxy(self.view)
        self.means.activated.connect(self._choose)
        self.period.activated.connect(self._choose_period)
        self.hand_over.menu().aboutToShow.connect(self._list_means)
        document.changed.connect(self._follow)
        self._follow()

    def _choose(self) -> None:
        self._model.show_means(self.means.currentData())
        self.view.setFocus()

    def _choose_period(self) -> None:
        self.view.commit_editor()
        self._model.show_period(self.period.currentData())
        self._follow()
        self.view.setFocus()

    def _list_means(self) -> None:
        menu = self.hand_over.menu()
        menu.clear()
        for name in (*(means.name for means in self._document.problem.means), None):
            slot = partial(self.view.hand_over, name)
            menu.addAction(make_action(menu, menu_text(name or NO_MEANS), slot))

    def _follow(self) -> None:
        problem = self._document.problem
        self.means.clear()
        self.means.addItem("All means", None)
        for means in problem.means:
            self.means.addItem(means.name, means.name)
        self.means.addItem(NO_MEANS, "")
        self.means.setCurrentIndex(max(0, self.means.findData(self._model.chosen)))
        self._bar.setVisible(bool(problem.means))
        self.period.clear()
        self.period.addItem("Mean of all", None)
        for period in problem.periods:
            self.period.addItem(period.name, period.name)
        self.period.setCurrentIndex(max(0, self.period.findData(self._model.period)))
        self._period_bar.setVisible(problem.has_periods)
        derived = "Blue amounts in italics follow from products; typed ones add to them."
        hints = [derived] * bool(problem.products)
        if problem.has_periods and self._model.period is None:
            hints.append("What you type here changes every period.")
        self._hint.setText(" ".join(hints))
        self._hint.setVisible(bool(hints))
