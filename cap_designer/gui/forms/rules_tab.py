"""The rules between facilities. Those of a single one are in the facility table."""

from PySide6.QtWidgets import QFormLayout, QLabel, QVBoxLayout

from cap_designer.gui.state.document import Document
from cap_designer.gui.tables.grid.grid_view import GridView
from cap_designer.gui.tables.pair_models import AdjacentModel, ApartModel
from cap_designer.gui.widgets.cell_text import parse_optional
from cap_designer.gui.widgets.fields import Field, of_problem
from cap_designer.gui.widgets.scrolling import Scrolling


class RulesTab(Scrolling):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.clearance = Field(
            document,
            of_problem("clearance"),
            "Clearance",
            lambda text, unit: parse_optional(text, unit) or 0,
            tip="The least gap between neighbours in a row",
        )
        self.adjacent = GridView(AdjacentModel(document))
        self.apart = GridView(ApartModel(document))
        form = QFormLayout()
        form.addRow("Clearance between neighbours", self.clearance.with_unit())
        column = QVBoxLayout(self.page)
        column.addLayout(form)
        for title, view in (
            ("&Neighbours in one row", self.adjacent),
            ("&Kept apart, edge to edge along the corridor", self.apart),
        ):
            view.setAccessibleName(view.grid.headings[1])
            view.add_command("&Delete rule", view.delete_rows, "Ctrl+Del")
            heading = QLabel(title)
            heading.setBuddy(view)
            column.addSpacing(4)
            column.addWidget(heading)
            column.addWidget(view, 1)
        self.setFocusProxy(self.clearance)
