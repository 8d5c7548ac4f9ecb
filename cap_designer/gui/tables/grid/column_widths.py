"""Narrow columns for numbers and choices, and the rest of a table's width for its names."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QTableView

from cap_designer.gui.tables.grid.grid_model import GridModel

PADDING = 11
NARROWEST_NAME = "Inspection 12"
NARROWEST_OF_SEVERAL = "Housing 1"


class ColumnWidths(QObject):
    def __init__(self, view: QTableView, grid: GridModel) -> None:
        super().__init__(view)
        self._view, self._grid = view, grid
        view.viewport().installEventFilter(self)

    def fit(self) -> None:
        """For the columns that the table has now."""
        grid = self._grid
        for at, column in enumerate(grid.columns):
            texts = column.heading.split()
            if column.usual:
                texts.append(column.usual)
            elif column.kind.choices and not column.wide:
                texts += [*grid.choices(at), grid.placeholder(0, at)]
            elif column.kind.numeric:
                texts.append("000.00")
            self._view.setColumnWidth(at, max(map(self._width, texts)))
        self._share_the_rest()

    def eventFilter(self, viewport: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._share_the_rest()
        return False

    def _share_the_rest(self) -> None:
        view, shares = self._view, {at: c.wide for at, c in enumerate(self._grid.columns) if c.wide}
        taken = view.horizontalHeader().length() - sum(map(view.columnWidth, shares))
        rest, left = view.viewport().width() - taken, sum(shares.values())
        for at in sorted(shares, key=shares.__getitem__):
            least = self._width(NARROWEST_NAME if len(shares) == 1 else NARROWEST_OF_SEVERAL)
            view.setColumnWidth(at, max(rest * shares[at] // left, least))
            rest, left = rest - view.columnWidth(at), left - shares[at]

    def _width(self, text: str) -> int:
        return self._view.fontMetrics().horizontalAdvance(text) + PADDING
