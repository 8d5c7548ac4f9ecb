"""The fields below the tables: corridor width, unit, objective and the project's name."""

from PySide6.QtWidgets import QComboBox, QFormLayout, QHBoxLayout, QLabel, QWidget

from cap_designer.gui.document import Document
from cap_designer.gui.editing.cell_text import parse_number
from cap_designer.gui.editing.fields import Field
from cap_designer.model import edits

OBJECTIVE_LABELS = {
    "area": "Handling cost and floor area",
    "length": "Handling cost and length",
    "cost": "Handling cost alone",
}


class ProblemForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.name = Field(document, "name", "Project name")
        self.name.setPlaceholderText("The title of drawings and reports")
        self.corridor_width = Field(document, "corridor_width", "Corridor width", parse_number)
        self.unit = Field(document, "unit", "Unit")
        self.unit.setToolTip("The unit of all sizes. Changing it converts no number.")
        self.objective = QComboBox()
        for objective, label in OBJECTIVE_LABELS.items():
            self.objective.addItem(label, objective)
        unit_label, sizes = QLabel("&Unit"), QHBoxLayout()
        unit_label.setBuddy(self.unit)
        width_label = QLabel("&Corridor width")
        width_label.setBuddy(self.corridor_width)
        for widget in (self.corridor_width, unit_label, self.unit):
            sizes.addWidget(widget)
        form = QFormLayout(self)
        form.setContentsMargins(4, 2, 0, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow(width_label, sizes)
        form.addRow("&Minimise", self.objective)
        form.addRow("&Project name", self.name)
        self.setFocusProxy(self.corridor_width)
        self.objective.activated.connect(self._choose_objective)
        document.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        self.objective.setCurrentIndex(self.objective.findData(self._document.problem.objective))

    def _choose_objective(self) -> None:
        project = edits.change_problem(
            self._document.project, objective=self.objective.currentData()
        )
        self._document.edit("Change objective", project)
