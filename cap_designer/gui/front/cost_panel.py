"""Why the shown layout costs what it does: its flows as a chart and as a ranked list."""

from collections.abc import Callable

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QSplitter

from cap_designer.gui.front.wording import plain_tip
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.widgets.list_table import ListTable
from cap_designer.gui.widgets.point_chart import PointChart
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.transport import FlowCost, ranked_flows
from cap_designer.text.figures import column_format, format_number, localised
from cap_designer.text.words import counted, in_unit, with_unit

MOST_FLOWS = 1500
LEADING = 5
LIVE_INTERVAL_MS = 350


def cost_heading(problem: Problem) -> str:
    return "Weighted cost" if any(means.factor != 1 for means in problem.means) else "Cost"


class CostPanel(QSplitter):
    """It works only while it is on show."""

    refreshed = Signal()

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self._flows: list[FlowCost] = []
        self._total, self._with_means, self._picked = 1.0, False, 0
        self._formats: list[Callable[[float], str]] = []
        self.chart = PointChart(self._tip)
        self.table = ListTable(self._cells, self._tip, text_columns=2)
        self.setChildrenCollapsible(False)
        for view, name in ((self.chart, "Chart of flows"), (self.table, "Flows by cost")):
            view.setAccessibleName(name)
            view.picked.connect(self._pick)
            self.addWidget(view)
        self.setSizes([380, 560])
        self._later = QTimer(self, singleShot=True, interval=LIVE_INTERVAL_MS)
        self._later.timeout.connect(self._refresh)
        self.chart.restyled.connect(self._refresh)
        document.opened.connect(self.chart.fit)
        document.changed.connect(self._refresh)
        selection.layout_changed.connect(self._follow_layout)
        selection.view_changed.connect(self._mark_current)

    def summary(self) -> str:
        if self._selection.out_of_date:
            return "Out of date"
        count = sum(
            map(len, self._document.problem.trips.by_means(self._selection.period).values())
        )
        flows = counted(count, "flow")
        if len(self._flows) <= LEADING:
            return flows
        share = sum(flow.cost for flow in self._flows[:LEADING]) / self._total
        listed = f"; {format_number(MOST_FLOWS)} are listed" if count > MOST_FLOWS else ""
        return f"{LEADING} of {flows} make {localised(share, '.0%')} of the cost{listed}"

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._selection.select_flow(None)

    def _pick(self, index: int) -> None:
        self._picked = index
        self._selection.select_flow(self._flows[index][:2])
        self._mark_current()

    def _cells(self, index: int) -> list[str]:
        flow = self._flows[index]
        numbers = (text(value) for text, value in zip(self._formats, flow[2:5], strict=True))
        means = [flow.means or ""] if self._with_means else []
        return [flow.source, flow.target, *means, *numbers, self._share(flow)]

    def _share(self, flow: FlowCost) -> str:
        return localised(flow.cost / self._total, ".1%")

    def _tip(self, index: int) -> str:
        flow = self._flows[index]
        distance = with_unit(flow.distance, self._document.problem.unit)
        factor = self._document.problem.trips.means_named(flow.means).factor
        weight = f" × {format_number(factor)} for {flow.means}" if factor != 1 else ""
        product = f"{format_number(flow.amount)} × {distance}{weight} = {format_number(flow.cost)}"
        share = f"{self._share(flow)} of the handling cost"
        return plain_tip(f"{flow.source} → {flow.target}", product, share)

    def _follow_layout(self) -> None:
        """During a run, less often than the plan and not in the same step."""
        if self._document.live is None:
            self._refresh()
        elif not self._later.isActive():
            self._later.start()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        problem, layout = self._document.problem, self._selection.layout
        self._flows = []
        if layout is not None and not self._selection.out_of_date:
            self._flows = ranked_flows(problem, layout, MOST_FLOWS, self._selection.period)
            self._total = layout.cost or 1.0
        numbers = zip(*(flow[2:5] for flow in self._flows), strict=True)
        self._formats = [column_format(column) for column in numbers]
        distance = in_unit("Distance", problem.unit)
        self._with_means = bool(problem.means)
        headings = ["From", "To", *["Means"] * self._with_means, "Amount", distance]
        self.table.refill([*headings, cost_heading(problem), "Share"], len(self._flows))
        self.chart.name_axes(("Distance", problem.unit), ("Amount", problem.flow_unit))
        points = [(flow.distance, flow.amount) for flow in self._flows]
        self.chart.show_points(points, slice(None), self.chart.theme.flow)
        self._mark_current()
        self.refreshed.emit()

    def _mark_current(self) -> None:
        picked = self._selection.flow
        rows = [
            row for row, flow in enumerate(self._flows) if flow[:2] == picked
        ]  # one for each means
        index = self._picked if self._picked in rows else next(iter(rows), None)
        self.chart.mark_current(index)
        self.table.mark_current(index)
