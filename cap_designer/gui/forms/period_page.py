"""The periods, and the question for a new one."""

from datetime import date

from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout, QWidget

from cap_designer.gui.dialogs.prompt import NumberField, Prompt
from cap_designer.gui.state.consequences import require_distinct_names
from cap_designer.gui.state.document import Document
from cap_designer.gui.tables.grid.grid_view import GridView
from cap_designer.gui.tables.transport.period_model import PeriodModel
from cap_designer.gui.widgets.boxes import choice_box, fill
from cap_designer.gui.widgets.fields import table_hint
from cap_designer.model.plant.transport import Period
from cap_designer.model.project.editing import edits
from cap_designer.model.project.editing.period_edits import add_period


class PeriodPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.view = GridView(PeriodModel(document))
        self.view.add_command("&Add a period…", self.ask_for_period, "Ins")
        self.view.add_command("&Delete period", self.view.delete_rows, "Ctrl+Del")
        self.add, self.delete = QPushButton("Add a period…"), QPushButton("Delete")
        hint = table_hint(
            "Each period has its own flows and quantities, and the first one begins now. "
            "Under Facilities, a machine can arrive or leave at the start of a period."
        )
        buttons = fill(QHBoxLayout(), self.add, self.delete, None)
        buttons.setContentsMargins(6, 0, 6, 0)
        fill(QVBoxLayout(self), self.view, buttons, hint, margin=0)
        self.setFocusProxy(self.view)
        self.add.clicked.connect(self.ask_for_period)
        self.delete.clicked.connect(self.view.delete_rows)
        self.view.selectionModel().selectionChanged.connect(self._enable)
        document.changed.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        self.delete.setEnabled(bool(self.view.selected_rows()))

    def ask_for_period(self) -> None:
        """With no period yet, the present flows become the first."""
        self._document.commit_typing()
        periods = self._document.problem.periods
        last = periods[-1] if periods else Period(str(date.today().year), 2)
        present, present_years = QLineEdit(last.name), NumberField("It lasts", last.years, "years")
        source = choice_box({period.name: period.name for period in periods})
        source.setCurrentIndex(len(periods) - 1)
        name = QLineEdit(_name_after(last, [period.name for period in periods]))
        years, growth = (
            NumberField("The new one lasts", last.years, "years"),
            NumberField("Growth", None, "%", "0"),
        )

        def apply() -> None:
            project = self._document.project
            if not periods:
                first = Period(present.text().strip(), present_years.number())
                project = edits.change_problem(project, periods=[first])
            new = Period(name.text().strip(), years.number())
            copied = source.currentData() or project.problem.periods[0].name
            project = add_period(project, new, copied, growth.optional() or 0.0)
            require_distinct_names(self._document.problem, project.problem)
            self._document.edit(f"Add the period {new.name}", project)

        fields: dict[str, QWidget] = {"New period": name, years.label: years}
        if periods:
            fields["Copy the flows of"] = source
        else:
            fields = {"Present period": present, present_years.label: present_years} | fields
        text = "The new period starts as a copy. A growth below 0 makes its flows smaller."
        Prompt(self, "Add a period", fields | {growth.label: growth}, apply, text).open()


def _name_after(last: Period, taken: list[str]) -> str:
    if last.name.isdecimal() and len(last.name) == 4:
        return str(int(last.name) + max(round(last.years), 1))
    return edits.unused_name(taken, "Period", len(taken) + 1)
