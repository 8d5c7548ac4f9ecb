"""Service space and doors: a table for many facilities, and a top view of the selected one."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QVBoxLayout, QWidget

from cap_designer.gui.forms.top_view import TopView
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.tables.grid.grid_view import GridView
from cap_designer.gui.tables.machine_model import MachineModel
from cap_designer.gui.widgets.boxes import fill
from cap_designer.gui.widgets.fields import table_hint


class MachinePage(QWidget):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        model = MachineModel(document)
        self.view, self.top_view = GridView(model), TopView(model)
        both = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        both.addWidget(self.view)
        both.addWidget(self.top_view)
        both.setSizes([1000, 1000])
        hint = table_hint(
            "Drag a label, or click it to type. Neighbours may share service space. "
            "Trips end at In and start at Out."
        )
        fill(QVBoxLayout(self), both, hint, margin=0).setStretch(0, 1)
        self.setFocusProxy(self.view)
        self.view.selectionModel().currentRowChanged.connect(self._tell_selection)
        self.view.pressed.connect(self._tell_selection)
        selection.facility_changed.connect(self._show_selection)
        document.changed.connect(self._show_selection)

    def _tell_selection(self) -> None:
        row, names = self.view.currentIndex().row(), self._document.problem.names
        self.top_view.show_row(row)
        if self.view.hasFocus() and 0 <= row < len(names):
            self._selection.select_facility(names[row])

    def _show_selection(self) -> None:
        current = self.view.currentIndex()
        row = self._document.problem.index.get(self._selection.facility or "", current.row())
        if row != current.row():
            self.view.setCurrentIndex(self.view.grid.index(row, max(1, current.column())))
        self.top_view.show_row(row)
