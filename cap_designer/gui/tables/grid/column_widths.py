"""Narrow columns for numbers and choices, and the rest of a table's width for its names."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QTableView

from cap_designer.gui.tables.grid.grid_model import GridModel

PADDING = 11
NARROWEST_NAME = "Inspection 12"


class ColumnWidths(QObject):
    def __init__(self, view: QTableView, grid: GridModel) -> None:
        super().__init__(view)
        self._view = view
        self._wide = [at for at, column in enumerate(grid.columns) if column.wide]
        for at, column in enumerate(grid.columns):
            texts = column.heading.split()
            if column.kind.choices and not column.wide:
                texts += [*grid.choices(at), grid.placeholder(0, at)]
            elif column.kind.numeric:
                texts.append("000.00")
            view.setColumnWidth(at, max(map(self._width, texts)))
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
