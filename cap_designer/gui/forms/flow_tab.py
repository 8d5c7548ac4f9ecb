"""The from-to chart, and what its amounts are counted in."""

from PySide6.QtWidgets import QFormLayout, QVBoxLayout, QWidget

from cap_designer.gui.state.document import Document
from cap_designer.gui.tables.flow_view import FlowView
from cap_designer.gui.widgets.boxes import fill
from cap_designer.gui.widgets.fields import Field
from cap_designer.gui.widgets.value_kinds import TEXT


class FlowTab(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.view = FlowView(document)
        self.unit = Field(
            document, "flow_unit", TEXT, "Unit of the flows", "Change unit of the flows",
            empty="such as trips per day",
        )  # fmt: skip
        form = QFormLayout()
        form.setContentsMargins(6, 0, 6, 4)
        form.addRow("Amounts are in", self.unit)
        fill(QVBoxLayout(self), self.view, form, margin=0)
        self.setFocusProxy(self.view)
