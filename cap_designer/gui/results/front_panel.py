"""The front as a chart and as a table, with the planner's own layouts beside it."""

import math

from PySide6.QtCore import QPoint, QPointF, Qt, Signal
from PySide6.QtWidgets import QSplitter

from cap_designer.drawing.theme import elided
from cap_designer.gui.document import Document
from cap_designer.gui.results.list_table import ListTable
from cap_designer.gui.results.point_chart import Marker, PointChart
from cap_designer.gui.results.wording import entry_tip
from cap_designer.gui.selection import Selection
from cap_designer.model.comparison import area_unit, format_change, in_unit, percent_change
from cap_designer.model.entries import Entry
from cap_designer.model.layout import Layout
from cap_designer.model.numbers import column_format

_SYMBOLS = {"Cheapest": "t", "Smallest": "t3", "Shortest": "t3", "Balanced": "d", "Best": "d"}


class FrontPanel(QSplitter):
    menu_requested = Signal(QPoint, object)  # where, and for which entry

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self._entries: list[Entry] = []
        self._by_area = True
        self._formats = [column_format(())] * 2
        self.chart = PointChart(self._tip)
        self.table = ListTable(self._cells, self._tip, text_columns=1)
        self.setChildrenCollapsible(False)
        for view, name in ((self.chart, "Chart of layouts"), (self.table, "Table of layouts")):
            view.setAccessibleName(name)
            view.picked.connect(self._pick)
            view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            self.addWidget(view)
        self.setSizes([500, 440])
        self.chart.customContextMenuRequested.connect(self._ask_for_point)
        self.table.customContextMenuRequested.connect(self._ask_for_row)
        self.chart.restyled.connect(self._refresh)
        document.opened.connect(self.chart.fit)
        document.live_changed.connect(self._follow_run)
        selection.entries_changed.connect(self._refresh)
        selection.layout_changed.connect(self._reveal)
        self._refresh()

    def _follow_run(self) -> None:
        live = self._document.live
        if live is not None and not live.front:  # the new front may lie outside a zoomed view
            self.chart.follow_points()

    def _pick(self, index: int) -> None:
        self._selection.pick(self._entries[index])

    def _tip(self, index: int) -> str:
        return entry_tip(self._entries[index], self._document.problem.unit, self._selection.today)

    def _size(self, layout: Layout) -> float:
        """NaN for an area that is unknown, as while a new facility still lacks its depth."""
        return (layout.area or math.nan) if self._by_area else layout.length

    def _cells(self, index: int) -> list[str]:
        entry, today = self._entries[index], self._selection.today
        cost, size = entry.layout.cost, self._size(entry.layout)
        cost_text = self._formats[0](cost)
        size_text = "–" if math.isnan(size) else self._formats[1](size)
        caption = f"⚠ {entry.caption}" if entry.breaks_rules else entry.caption
        if today is None:
            return [caption, cost_text, size_text]
        changes = ["", ""]
        if not (entry.today or entry.out_of_date):
            measures = ("cost", "area" if self._by_area else "length")
            pairs = ((getattr(entry.layout, name), getattr(today, name)) for name in measures)
            changes = [format_change(percent_change(*pair)) for pair in pairs]
        return [caption, cost_text, changes[0], size_text, changes[1]]

    def _refresh(self) -> None:
        selection, problem = self._selection, self._document.problem
        entries = self._entries = selection.entries
        objective = selection.result.objective if selection.result else problem.objective
        self._by_area = objective != "length" and bool(entries and entries[-1].layout.area)
        unit = area_unit(problem.unit) if self._by_area else problem.unit
        size = in_unit("Area" if self._by_area else "Length", unit)
        points = [(self._size(entry.layout), entry.layout.cost) for entry in entries]
        self._formats = [column_format([point[axis] for point in points]) for axis in (1, 0)]
        change = [] if selection.today is None else ["Change"]
        self.table.refill(["Layout", "Cost", *change, size, *change], len(entries))
        self.chart.name_axes(
            in_unit("Floor area" if self._by_area else "Length", unit),
            in_unit("Handling cost", f"amount × {problem.unit}" if problem.unit else ""),
        )
        self._plot(points)
        current = next((i for i, entry in enumerate(entries) if entry is selection.entry), None)
        self.chart.mark_current(current)
        self.table.mark_current(current, reveal=False)

    def _plot(self, points: list[tuple[float, float]]) -> None:
        entries, theme = self._entries, self.chart.theme
        colour = theme.muted if entries and entries[-1].out_of_date else theme.accent
        markers = []
        for index, entry in enumerate(entries):
            name = elided(entry.caption, 11, 140) if entry.kind != "found" else entry.mark
            name += " (breaks a rule)" if entry.breaks_rules else ""
            if entry.mark:
                markers.append(Marker(index, _SYMBOLS[entry.mark], colour, name))
            elif entry.kind == "kept":
                markers.append(Marker(index, "s" if entry.today else "p", theme.kept, name))
            elif entry.kind == "draft":
                markers.append(Marker(index, "star", theme.flow, name))
            elif entry.kind != "found":
                markers.append(Marker(index, "x", theme.muted, name))
        found = slice(sum(entry.kind != "found" for entry in entries), None)
        self.chart.show_points(points, found, colour, markers, joined=True)

    def _reveal(self) -> None:
        self.table.mark_current(self.chart.current)

    def _ask_for_point(self, position: QPoint) -> None:
        index = self.chart.point_at(QPointF(position))
        self._ask(self.chart.viewport().mapToGlobal(position), index)

    def _ask_for_row(self, position: QPoint) -> None:
        row = self.table.rowAt(position.y())
        self._ask(self.table.viewport().mapToGlobal(position), row if row >= 0 else None)

    def _ask(self, where: QPoint, index: int | None) -> None:
        entry = self._selection.entry if index is None else self._entries[index]
        self.menu_requested.emit(where, entry)
