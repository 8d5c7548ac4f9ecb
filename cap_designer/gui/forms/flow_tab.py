"""The from-to chart, and what its amounts are counted in."""

from PySide6.QtWidgets import QFormLayout, QVBoxLayout, QWidget

from cap_designer.gui.state.document import Document
from cap_designer.gui.tables.flow_view import FlowView
from cap_designer.gui.widgets.fields import Field, of_problem


class FlowTab(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.view = FlowView(document)
        self.unit = Field(
            document, of_problem("flow_unit"), "Unit of the flows", empty="such as trips per day"
        )
        form = QFormLayout()
        form.setContentsMargins(6, 0, 6, 4)
        form.addRow("Amounts are in", self.unit)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.view)
        column.addLayout(form)
        self.setFocusProxy(self.view)
