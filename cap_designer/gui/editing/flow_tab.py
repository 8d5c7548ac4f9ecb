"""The from-to chart, and what its amounts are counted in."""

from PySide6.QtWidgets import QFormLayout, QVBoxLayout, QWidget

from cap_designer.gui.document import Document
from cap_designer.gui.editing.fields import Field, of_problem
from cap_designer.gui.editing.flow_view import FlowView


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
