"""A read-only table of which one row is current, and that can change ten times a second."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView

from cap_designer.gui.widgets.table_model import (
    ALIGNMENT,
    DISPLAY,
    LEFT,
    RIGHT,
    TIP,
    Index,
    TableModel,
)


class _Model(TableModel):
    def __init__(
        self, cells: Callable[[int], Sequence[str]], tip: Callable[[int], str], text_columns: int
    ) -> None:
        super().__init__()
        self.headings: Sequence[str] = ()
        self.text_columns = text_columns
        self._cells, self._tip = cells, tip
        self._texts: dict[int, Sequence[str]] = {}

    def refill(self, headings: Sequence[str], count: int) -> None:
        self._texts = {}
        if headings == self.headings:
            self.reshape(count, len(headings))
        else:
            self.beginResetModel()
            self.headings, self._rows, self._columns = headings, count, len(headings)
            self.endResetModel()

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role == DISPLAY:
            if index.row() not in self._texts:
                self._texts[index.row()] = self._cells(index.row())
            return self._texts[index.row()][index.column()]
        if role == ALIGNMENT:
            return LEFT if index.column() < self.text_columns else RIGHT
        return self._tip(index.row()) if role == TIP else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        if role == ALIGNMENT:
            return LEFT if section < self.text_columns else RIGHT
        return self.headings[section] if role == DISPLAY else None


class ListTable(QTableView):
    """The first `text_columns` hold names and share the width that the numbers leave."""

    picked = Signal(int)

    def __init__(
        self, cells: Callable[[int], Sequence[str]], tip: Callable[[int], str], text_columns: int
    ) -> None:
        super().__init__()
        self._cells = cells
        self._model = _Model(cells, tip, text_columns)
        self._following = False
        self.setModel(self._model)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setMinimumSize(200, 60)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.selectionModel().selectionChanged.connect(self._tell_pick)

    def refill(self, headings: Sequence[str], count: int) -> None:
        self._following = True
        self._model.refill(headings, count)
        self._following = False
        self._size_columns()

    def mark_current(self, row: int | None, reveal: bool = True) -> None:
        self._following = True
        self.setAutoScroll(False)
        if row is None:
            self.selectionModel().clear()
        else:
            self.setCurrentIndex(self._model.index(row, 0))
            if reveal:
                self.scrollTo(self.currentIndex())
        self.setAutoScroll(True)
        self._following = False

    def _tell_pick(self) -> None:
        if not self._following and (rows := self.selectionModel().selectedRows()):
            self.picked.emit(rows[0].row())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return  # the context menu leaves the shown layout as it is
        index = self.indexAt(event.position().toPoint())
        if self.selectionModel().isSelected(index):
            self.picked.emit(index.row())
        else:
            super().mousePressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._size_columns()

    def _size_columns(self) -> None:
        """By a few rows only: measuring them all would stall a run."""
        model, metrics = self._model, self.fontMetrics()
        count, names = model.rowCount(), model.text_columns
        rows = [
            model.headings,
            *map(self._cells, {*range(0, count, count // 12 + 1), count - 1} - {-1}),
        ]
        widths = [
            max(metrics.horizontalAdvance(line) for row in rows for line in row[column].split("\n"))
            + 16
            for column in range(names, len(model.headings))
        ]
        rest = max((self.viewport().width() - sum(widths)) // names, 70)
        for column, width in enumerate([rest] * names + widths):
            self.setColumnWidth(column, width)
