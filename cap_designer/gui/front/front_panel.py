"""The front as a chart and as a table, with the planner's own layouts beside it."""

from PySide6.QtCore import QPoint, QPointF, Qt, Signal
from PySide6.QtWidgets import QSplitter

from cap_designer.drawing.theme import elided
from cap_designer.gui.front.front_columns import Column, front_columns, size_of
from cap_designer.gui.front.wording import entry_tip
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.widgets.list_table import ListTable
from cap_designer.gui.widgets.point_chart import Marker, PointChart
from cap_designer.model.project.entries import Entry
from cap_designer.model.project.key_figures import cost_unit

MOST_NAMED = 20  # of the kept layouts on the chart
_SYMBOLS = {"cheapest": "t", "least": "t3", "balanced": "d", "recommended": "d"}


class FrontPanel(QSplitter):
    menu_requested = Signal(QPoint, object)  # where, and for which entry

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self._entries: list[Entry] = []
        self._rows: list[int] = []  # the entries in the table
        self._twin: int | None = None  # the found layout that is today's, and shares its row
        self._columns: list[Column] = []
        self.chart = PointChart(self._tip)
        self.table = ListTable(self._cells, lambda row: self._tip(self._rows[row]), text_columns=1)
        self.setChildrenCollapsible(False)
        for view, name in ((self.chart, "Chart of layouts"), (self.table, "Table of layouts")):
            view.setAccessibleName(name)
            view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            self.addWidget(view)
        self.setSizes([460, 480])
        self.chart.picked.connect(self._pick)
        self.table.picked.connect(lambda row: self._pick(self._rows[row]))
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
        return entry_tip(self._entries[index], self._selection.appraisal)

    def _cells(self, row: int) -> list[str]:
        entry = self._entries[self._rows[row]]
        # Beside a count of moves, a bare number would be read as one.
        name = (entry.mark or entry.title) if self._selection.axis.from_today else entry.caption
        if (
            entry.today
            and self._twin is not None
            and self._entries[self._twin].role == "recommended"
        ):
            name = f"{name} (recommended)"
        warning = "⚠ " if entry.breaks_rules else ""
        return [warning + name, *(column.text(entry) for column in self._columns)]

    def _refresh(self) -> None:
        selection, problem, axis = self._selection, self._document.problem, self._selection.axis
        entries = self._entries = selection.entries
        self._twin = next((i for i, e in enumerate(entries) if selection.is_todays_twin(e)), None)
        self._rows = [index for index in range(len(entries)) if index != self._twin]
        self._columns = front_columns(selection.appraisal, axis, entries)
        self.table.refill(
            ["Layout", *(column.heading for column in self._columns)], len(self._rows)
        )
        money = problem.complete_money
        title = "Handling cost", cost_unit(problem)
        self.chart.name_axes(
            (axis.label(problem), axis.unit(problem)),
            ("Yearly handling cost", money.currency) if money else title,
            counting=axis.from_today and not problem.moves_in_money,
        )
        scale = money.yearly(1.0) if money else 1.0
        points = [(size_of(problem, e.layout, axis), scale * e.layout.cost) for e in entries]
        self._plot(points)
        current = next((i for i, entry in enumerate(entries) if entry is selection.entry), None)
        self.chart.mark_current(current)
        self.table.mark_current(self._row_of(current), reveal=False)

    def _plot(self, points: list[tuple[float, float]]) -> None:
        entries, theme = self._entries, self.chart.theme
        colour = theme.muted if entries and entries[-1].out_of_date else theme.accent
        markers = []
        for index, entry in enumerate(entries):
            name = elided(entry.caption, 11, 140) if entry.kind != "found" else entry.mark
            name += " (breaks a rule)" if entry.breaks_rules else ""
            if entry.role == "recommended" and not entry.out_of_date:
                markers.append(Marker(index, _SYMBOLS[entry.role], theme.good, name))
            elif entry.role == "least" and entry.layout == self._selection.today:
                continue  # today's own marker stands there
            elif entry.role:
                markers.append(Marker(index, _SYMBOLS[entry.role], colour, name))
            elif entry.kind == "kept":
                name = name if index < MOST_NAMED else ""
                markers.append(Marker(index, "s" if entry.today else "p", theme.kept, name))
            elif entry.kind == "draft":
                markers.append(Marker(index, "star", theme.flow, name))
            elif entry.kind != "found":
                markers.append(Marker(index, "x", theme.muted, name))
        found = slice(sum(entry.kind != "found" for entry in entries), None)
        # With a price missing, the order of the front is not that of the moves on its axis.
        zigzag = self._selection.axis.from_today and self._document.problem.missing_prices
        self.chart.show_points(points, found, colour, markers, joined=not zigzag)

    def _reveal(self) -> None:
        self.table.mark_current(self._row_of(self.chart.current))

    def _row_of(self, index: int | None) -> int | None:
        if index is None:
            return None
        return 0 if index == self._twin else self._rows.index(index)  # today's comes first

    def _ask_for_point(self, position: QPoint) -> None:
        index = self.chart.point_at(QPointF(position))
        self._ask(self.chart.viewport().mapToGlobal(position), index)

    def _ask_for_row(self, position: QPoint) -> None:
        row = self.table.rowAt(position.y())
        self._ask(
            self.table.viewport().mapToGlobal(position), self._rows[row] if row >= 0 else None
        )

    def _ask(self, where: QPoint, index: int | None) -> None:
        entry = self._selection.entry if index is None else self._entries[index]
        self.menu_requested.emit(where, entry)
