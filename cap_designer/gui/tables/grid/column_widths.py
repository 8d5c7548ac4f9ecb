"""Narrow columns for numbers and choices, and the rest of a table's width for its names."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QTableView

from cap_designer.gui.tables.grid.grid_model import GridModel

PADDING = 11
NARROWEST_NAME = "Inspection 12"


class ColumnWidths(QObject):
    def __init__(self, view: QTableView, grid: GridModel) -> None:
        super().__init__(view)
        self._view, self._wide = view, grid.wide_columns
        for column, heading in enumerate(grid.headings):
            texts = heading.split()
            if column in grid.choice_columns and column not in self._wide:
                texts += [*grid.choices(column), grid.placeholder(0, column)]
            elif column in grid.number_columns:
                texts.append("000.00")
            view.setColumnWidth(column, max(map(self._width, texts)))
        view.viewport().installEventFilter(self)

    def eventFilter(self, viewport: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            view = self._view
            taken = view.horizontalHeader().length() - sum(map(view.columnWidth, self._wide))
            share = (view.viewport().width() - taken) // len(self._wide)
            for column in self._wide:
                view.setColumnWidth(column, max(share, self._width(NARROWEST_NAME)))
        return False

    def _width(self, text: str) -> int:
        return self._view.fontMetrics().horizontalAdvance(text) + PADDING
