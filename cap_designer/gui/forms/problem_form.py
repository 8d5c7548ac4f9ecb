"""The fields below the tables: corridor width, unit, what a search is to do, and the name."""

from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLabel, QWidget

from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.boxes import choice_box, fill, label_for
from cap_designer.gui.widgets.fields import Field, Setting
from cap_designer.gui.widgets.value_kinds import LENGTH, TEXT, WHOLE
from cap_designer.model.problem.objectives import SECOND_OBJECTIVES
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project


class ProblemForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.name = Field(
            document, "name", TEXT, "Project name", "Change project name",
            empty="The title of drawings and reports",
        )  # fmt: skip
        self.corridor_width = Field(
            document, "corridor_width", LENGTH, "Corridor width", "Change corridor width"
        )
        self.unit = Field(
            document, "unit", TEXT, "Unit", "Change unit",
            tip="The unit of all sizes. Changing it converts no number.",
        )  # fmt: skip
        self.max_moves = Field(
            document, Setting(lambda problem: problem.max_moves, _with_max_moves), WHOLE,
            "Most moves allowed", "Change most moves allowed", empty="no limit",
            tip="How many facilities may move when today's layout is improved",
        )  # fmt: skip
        self.objective = choice_box({key: one.choice for key, one in SECOND_OBJECTIVES.items()})
        self.objective.setMinimumWidth(100)
        self._assemble()
        self.objective.activated.connect(self._choose_objective)
        document.changed.connect(self._follow)
        self._follow()

    def _assemble(self) -> None:
        self._unit_label, self._width_label = label_for("&Unit", self.unit), QLabel()
        sizes = fill(QHBoxLayout(), self.corridor_width, self._unit_label, self.unit)
        sizes.setSpacing(6)
        self._moves = self.max_moves.with_unit(
            lambda p: "times in all" if p.has_periods else "facilities"
        )
        self._form = form = QFormLayout(self)
        form.setContentsMargins(4, 2, 0, 0)
        form.setVerticalSpacing(4)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow(self._width_label, sizes)
        form.addRow("&Minimise", self.objective)
        form.addRow("Move &at most", self._moves)
        form.addRow("&Project name", self.name)

    def _follow(self) -> None:
        problem = self._document.problem
        first = self.unit if problem.aisles else self.corridor_width
        self._width_label.setText("&Unit" if problem.aisles else "&Corridor width")
        self._width_label.setBuddy(first)
        self.setFocusProxy(first)
        for widget in (self.corridor_width, self._unit_label):
            widget.setHidden(bool(problem.aisles))
        self.objective.setCurrentIndex(self.objective.findData(problem.objective))
        limited = (problem.today, problem.max_moves) != (None, None)
        self._form.setRowVisible(self._moves, limited or problem.has_later_stages)

    def _choose_objective(self) -> None:
        project = edits.set_objective(self._document.project, self.objective.currentData())
        self._document.edit("Change what is minimised", project)


def _with_max_moves(project: Project, most: int | None) -> Project:
    """Whoever sets a limit means to improve today's layout."""
    if most is not None and project.problem.max_moves is None:
        project = edits.set_objective(project, "moving")
    return edits.change_problem(project, max_moves=most)
