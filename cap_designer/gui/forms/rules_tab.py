"""The rules between facilities. Those of a single one are in the facility table."""

from PySide6.QtWidgets import QFormLayout, QVBoxLayout, QWidget

from cap_designer.gui.state.document import Document
from cap_designer.gui.tables.grid.grid_view import GridView
from cap_designer.gui.tables.pair_models import AdjacentModel, ApartModel, ClearanceModel
from cap_designer.gui.widgets.boxes import fill, label_for
from cap_designer.gui.widgets.cell_text import parse_optional
from cap_designer.gui.widgets.fields import Field, table_hint
from cap_designer.gui.widgets.optional_tabs import OptionalTabs, Page
from cap_designer.gui.widgets.scrolling import Scrolling
from cap_designer.gui.widgets.value_kinds import Kind


class RulesTab(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        gap = Kind(lambda text, problem: parse_optional(text, problem.unit) or 0)
        self.clearance = Field(
            document, "clearance", gap, "Clearance", "Change clearance",
            tip="The least gap between neighbours in a row",
        )  # fmt: skip
        self.adjacent = GridView(AdjacentModel(document))
        self.apart = GridView(ApartModel(document))
        form = QFormLayout()
        form.addRow("Clearance between neighbours", self.clearance.with_unit())
        rules = Scrolling()
        column = fill(QVBoxLayout(rules.page), form)
        for title, view in (
            ("&Neighbours in one row", self.adjacent),
            ("&Kept apart, from edge to edge", self.apart),
        ):
            view.setAccessibleName(view.grid.headings[1])
            view.add_command("&Delete rule", view.delete_rows, "Ctrl+Del")
            column.addSpacing(4)
            column.addWidget(label_for(title, view))
            column.addWidget(view, 1)
        rules.setFocusProxy(self.clearance)
        self.clearances, pairs = GridView(ClearanceModel(document)), QWidget()
        self.clearances.add_command("&Delete clearance", self.clearances.delete_rows, "Ctrl+Del")
        hint = table_hint("Such a pair keeps this gap in place of the usual clearance.")
        fill(QVBoxLayout(pairs), self.clearances, hint, margin=0)
        pairs.setFocusProxy(self.clearances)
        own = Page(
            pairs, "Clearances of pairs", lambda p: p.clearances, "Add a clearance for a pair"
        )
        self.pages = OptionalTabs(document, rules, "General", own)
        fill(QVBoxLayout(self), self.pages, self.pages.links, margin=0).setSpacing(0)
        self.setFocusProxy(self.pages)
