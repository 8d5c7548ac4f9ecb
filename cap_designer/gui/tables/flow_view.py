"""The from-to chart on screen: names on both axes, and cells shaded by amount.

Cells and names are painted here directly. Qt's own painting asks the model some ten questions for
each cell, which makes a large chart slow to scroll.
"""

import html
import math
from itertools import product

import numpy as np
from PySide6.QtCore import QEvent, QModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QColor, QHelpEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QHeaderView, QLabel, QToolTip

from cap_designer.gui.state.document import Document
from cap_designer.gui.tables.flow_model import FlowModel
from cap_designer.gui.tables.grid.grid_view import GRID_LINE, GridView
from cap_designer.gui.widgets.cell_text import number_text
from cap_designer.gui.widgets.table_model import LEFT, RIGHT, Index
from cap_designer.model.project.editing.transport_edits import carried_by

SHADE = (230, 140, 30)  # warm, so that it differs from the selection in any theme
DERIVED_SHADE = (60, 140, 200)
PADDING = 4
EMPTY_HINT = "Add facilities first, or paste a from-to chart or a From, To, Amount list here."


class FlowView(GridView):
    def __init__(self, document: Document) -> None:
        self.flows = FlowModel(document)
        super().__init__(self.flows)
        self._headers = [_NameHeader(way, self) for way in Qt.Orientation]
        self.setHorizontalHeader(self._headers[0])
        self.setVerticalHeader(self._headers[1])
        self._corner = QLabel("To →\n\nFrom ↓", self)
        self._corner.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom)
        self._corner.setMargin(PADDING)
        self._corner.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._copy_all = self.add_command("Copy with the &products' trips", self.copy_all)
        self.flows.dataChanged.connect(self._fit)
        self.flows.rowsRemoved.connect(self._fit)
        self._fit()

    def copy_all(self) -> None:
        """Copy takes only the typed amounts, so that pasting them back doubles nothing."""
        cells = self.flows.block(self.selected_rows(), self._selected_columns(), with_derived=True)
        self.copy_with_headings(cells)

    def hand_over(self, means: str | None) -> None:
        chosen = np.zeros(self.flows.chart.shape, np.bool_)
        for span in self.selected_spans():
            chosen[span.top() : span.bottom() + 1, span.left() : span.right() + 1] = True
        self.flows.hand_over(chosen, means)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (index := self.indexAt(event.pos())).isValid():
            QToolTip.showText(event.globalPos(), self._tip(index), self)
            return True
        return super().viewportEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            if not self.flows.rowCount():
                painter.setPen(self.palette().placeholderText().color())
                centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect(), centred, EMPTY_HINT)
                return
            columns, rows = (header.sections_in(event.rect()) for header in self._headers)
            self._paint_cells(painter, rows, columns)
            self.paint_grid(painter)
            self._paint_selection(painter)

    def _paint_cells(
        self, painter: QPainter, rows: dict[int, int], columns: dict[int, int]
    ) -> None:
        width, height = self.columnWidth(0), self.rowHeight(0)
        upright, italic = self.font(), self.font()
        italic.setItalic(True)
        painter.setPen(self.palette().text().color())
        for row, y in rows.items():
            for column, x in columns.items():
                typed, derived = (
                    c.item(row, column) for c in (self.flows.chart, self.flows.derived)
                )
                end = x + width
                if derived:
                    text = _derived_text(derived, typed)
                    own = self.fontMetrics().horizontalAdvance(text) + PADDING if typed else width
                    painter.setFont(italic)
                    self._paint_amount(
                        painter, QRect(end - own, y, own, height), derived, text, DERIVED_SHADE
                    )
                    painter.setFont(upright)
                    end -= own
                if typed:
                    self._paint_amount(
                        painter, QRect(x, y, end - x, height), typed, _brief(typed), SHADE
                    )
                if row == column:
                    painter.fillRect(x, y, width, height, QColor(128, 128, 128, 60))

    def _paint_amount(
        self, painter: QPainter, cell: QRect, amount: float, text: str, shade: tuple[int, int, int]
    ) -> None:
        strength = 0.1 + 0.55 * math.sqrt(amount / self.flows.largest)
        painter.fillRect(cell, QColor(*shade, round(255 * strength)))
        painter.drawText(cell.adjusted(0, 0, -PADDING, 0), RIGHT, text)

    def _paint_selection(self, painter: QPainter) -> None:
        colour = self.palette().highlight().color()
        painter.setPen(QPen(colour, 2))
        painter.drawRect(self.visualRect(self.currentIndex()).adjusted(1, 1, -1, -1))
        colour.setAlpha(70)
        for span in self.selected_spans():
            area = self.visualRect(span.topLeft()).united(self.visualRect(span.bottomRight()))
            painter.fillRect(area, colour)

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self.horizontalHeader().viewport().update()
        self.verticalHeader().viewport().update()

    def _tip(self, index: QModelIndex) -> str:
        source, target = (self.flows.row_heading(at) for at in (index.row(), index.column()))
        problem, cell = self.flows.problem, (index.row(), index.column())
        lines = [f"{source} → {target}: {self.flows.text(*cell) or 'no flow'}"]
        if problem.means or problem.products:
            lines, period = [f"{source} → {target}"], self.flows.period
            kinds = ("Typed", problem.typed_flows), ("From products", problem.trips.derived)
            for (kind, charts), means in product(kinds, self.flows.means):
                if amount := carried_by(problem, charts, [means], period).chart().item(*cell):
                    lines.append(f"{kind}{f', {means}' if means else ''}: {_brief(amount)}")
        return f"<qt><nobr>{'</nobr><br><nobr>'.join(map(html.escape, lines))}</nobr></qt>"

    def _fit(self) -> None:
        metrics, names = self.fontMetrics(), self.flows.headings
        longest = sorted(names, key=len)[-10:]
        reach = max(metrics.horizontalAdvance(name) for name in [*longest, "From ↓ "]) + 3 * PADDING
        across, down = self._headers
        across.set_reach(min(reach, 7 * metrics.height()))
        down.set_reach(min(reach, 8 * metrics.height()))
        typed, derived = self.flows.chart, self.flows.derived
        amounts, both = typed[typed > 0], (typed > 0) & (derived > 0)
        shown = [*map(_brief, [amounts.max(initial=0), *amounts[amounts % 1 > 0][:200].tolist()])]
        shown += [_derived_text(derived.max(initial=0), 0), "0.05" * bool(derived.any())]
        mixed = zip(typed[both][:200].tolist(), derived[both][:200].tolist(), strict=True)
        shown += [f"{_brief(own)} {_derived_text(other, own)}" for own, other in mixed]
        widest = max(map(metrics.horizontalAdvance, shown))
        self._copy_all.setVisible(bool(self.flows.problem.products))
        across.setDefaultSectionSize(max(widest + 2 * PADDING, 2 * metrics.height()))
        down.setDefaultSectionSize(metrics.height() + 10)
        self._corner.setGeometry(0, 0, down.reach, across.reach)
        self._corner.setVisible(bool(names))
        self.updateGeometries()


def _brief(amount: float) -> str:
    """An amount for a narrow cell. Its editor, its tooltip and a copy have every digit."""
    return number_text(round(amount) if amount >= 1e5 else float(f"{amount:.6g}"))


def _derived_text(amount: float, typed: float) -> str:
    rounded = float(f"{amount:.1g}") if amount < 1 else round(amount, 1 if amount < 10 else 0)
    return "+" * bool(typed) + number_text(rounded)


class _NameHeader(QHeaderView):
    """Names along one axis. Those of the columns read upward, so that columns stay narrow."""

    def __init__(self, orientation: Qt.Orientation, view: FlowView) -> None:
        super().__init__(orientation, view)
        self._view = view
        self._upright = orientation == Qt.Orientation.Horizontal
        self.reach = 0
        self.setSectionsClickable(True)
        self.setMinimumSectionSize(1)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def set_reach(self, reach: int) -> None:
        self.reach = reach
        self.viewport().update()

    def sizeHint(self) -> QSize:
        return QSize(self.reach, self.reach)

    def sections_in(self, area: QRect) -> dict[int, int]:
        """Where each section starts that reaches into this part of the table."""
        low, high = (area.left(), area.right()) if self._upright else (area.top(), area.bottom())
        size, offset = self.defaultSectionSize(), self.offset()
        reached = range((low + offset) // size, min(self.count(), (high + offset) // size + 1))
        return {section: section * size - offset for section in reached}

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        palette, current = self.palette(), self._view.currentIndex()
        painter.fillRect(rect, palette.window())
        if section == (current.column() if self._upright else current.row()):
            tint = palette.highlight().color()
            tint.setAlpha(70)
            painter.fillRect(rect, tint)
        painter.setPen(GRID_LINE)
        painter.drawRect(rect.adjusted(-1, -1, -1, -1))
        if self._upright:
            painter.translate(rect.left(), rect.bottom())
            painter.rotate(-90)
            rect = QRect(0, 0, rect.height(), rect.width())
        room = rect.adjusted(PADDING, 0, -PADDING, 0)
        name = self._view.flows.row_heading(section)
        painter.setPen(palette.windowText().color())
        painter.drawText(
            room,
            LEFT,
            self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, room.width()),
        )
