"""The right side of the window."""

from PySide6.QtCore import QSettings, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from cap_designer.gui.document import Document
from cap_designer.gui.selection import Selection


class ResultsPane(QWidget):
    improve_requested = Signal(object)

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._selection = selection
        self.layout_actions: list[QAction | None] = []
        self.view_actions: list[QAction | None] = []

    def save_state(self, settings: QSettings) -> None:
        settings.setValue("results/show_flows", self._selection.show_flows)

    def restore_state(self, settings: QSettings) -> None:
        self._selection.show_flows = bool(settings.value("results/show_flows", True, bool))
