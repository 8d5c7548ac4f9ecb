"""The rules of the site and of pairs. Those of a single facility are in the facility table."""

from PySide6.QtWidgets import QFormLayout, QHeaderView, QLabel, QVBoxLayout

from cap_designer.gui.document import Document
from cap_designer.gui.editing.cell_text import parse_optional
from cap_designer.gui.editing.fields import Field
from cap_designer.gui.editing.grid_view import GridView
from cap_designer.gui.editing.pair_model import DISTANCE, AdjacentModel, ApartModel, PairModel
from cap_designer.gui.editing.scrolling import Scrolling


class RulesTab(Scrolling):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.max_length = Field(document, "max_length", "Site length", parse_optional)
        self.max_depth = Field(document, "max_depth", "Site depth", parse_optional)
        self.clearance = Field(
            document, "clearance", "Clearance", lambda text, unit: parse_optional(text, unit) or 0
        )
        self.adjacent = _pair_view(AdjacentModel(document))
        self.apart = _pair_view(ApartModel(document))
        form = QFormLayout()
        for label, field, tip in (
            ("Site length", self.max_length, "The most room along the corridor"),
            ("Site depth", self.max_depth, "The most room across, corridor included"),
            ("Clearance", self.clearance, "The gap between neighbours in a row"),
        ):
            field.setToolTip(tip)
            field.setPlaceholderText("none" if field is self.clearance else "no limit")
            form.addRow(label, field.with_unit())
        column = QVBoxLayout(self.page)
        column.addLayout(form)
        for title, view in (
            ("&Neighbours in one row", self.adjacent),
            ("&Kept apart, edge to edge along the corridor", self.apart),
        ):
            heading = QLabel(title)
            heading.setBuddy(view)
            column.addSpacing(4)
            column.addWidget(heading)
            column.addWidget(view, 1)
        self.setFocusProxy(self.max_length)


def _pair_view(model: PairModel) -> GridView:
    view = GridView(model)
    view.setAccessibleName(model.headings[1])
    view.add_command("&Delete rule", view.clear)
    for column in range(DISTANCE):
        view.horizontalHeader().setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
    return view
