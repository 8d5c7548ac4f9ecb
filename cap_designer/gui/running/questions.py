"""The two questions that a run can answer. Each is one click."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QLineEdit, QMessageBox, QWidget

from cap_designer.gui.dialogs.prompt import Prompt
from cap_designer.gui.running.runner import Runner
from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.actions import make_action
from cap_designer.gui.widgets.cell_text import parse_price
from cap_designer.gui.widgets.messages import message_box
from cap_designer.model.plant.plant import Objective
from cap_designer.model.problem.objectives import question
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from cap_designer.session import jobs
from cap_designer.text.words import in_unit, listed

# By whether there are periods, and whether the search leads away from today's layout: the word
# whose first letter opens it in the menu, and its tooltip.
_OFFERS = {
    (False, False): ("new", "Search for the best layouts, wherever the facilities stand today"),
    (False, True): ("Improve", "Search for the few moves that save most"),
    (True, False): ("One", "Search for layouts that serve every period with no later move"),
    (True, True): ("What", "Search for plans with a stage for each period: moves now, and later"),
}


class Questions(QObject):
    today_table_requested = Signal()
    today_plan_requested = Signal()

    def __init__(self, window: QWidget, document: Document, runner: Runner) -> None:
        super().__init__(window)
        self._window, self._document, self._runner = window, document, runner
        self._for_new: Objective | None = None  # what was last minimised in a new layout
        self.plan_new = make_action(self, "", self._plan_new, icon_name="run")
        self.improve_today = make_action(self, "", self._improve_today, icon_name="run")
        document.opened.connect(self._forget)
        document.changed.connect(self._follow)
        runner.state_changed.connect(self._follow)
        self._follow()

    def repeat(self) -> None:
        """Ask the question that the project is set to."""
        self._document.commit_typing()
        if self._document.problem.objective == "moving":
            self._improve_today()
        else:
            self._runner.start(jobs.run)

    def _plan_new(self) -> None:
        self._document.commit_typing()
        project = self._document.project
        objective = self._for_new or ("area" if project.problem.has_depths else "length")
        project = edits.change_problem(project, objective=objective, max_moves=None)
        self._ask(self.plan_new.iconText(), project)

    def _improve_today(self) -> None:
        self._document.commit_typing()
        project = self._document.project
        may_start = project.problem.has_periods or len(project.problem.names) < 2
        if not (project.appraisal.today or may_start):
            self._explain_today()
        elif edits.set_objective(project, "moving").problem.missing_prices:
            self._ask_for_prices()
        else:
            self._ask(self.improve_today.iconText(), edits.set_objective(project, "moving"))

    def _ask(self, asked: str, project: Project) -> None:
        if self._runner.can_solve(project.problem):
            self._document.edit(f"Switch to '{asked}'", project)
            self._runner.start(jobs.run)

    def _ask_for_prices(self) -> None:
        problem, field = edits.set_objective(self._document.project, "moving").problem, QLineEdit()
        field.setPlaceholderText("unknown")

        def apply() -> None:
            price = parse_price(field.text(), problem.currency)
            priced = edits.set_moving_cost(self._document.project, price)
            self._document.edit("Change price of a move", priced)
            self._ask(self.improve_today.iconText(), edits.set_objective(priced, "moving"))

        text = (
            f"There is no price for moving {listed(problem.missing_prices)}. Enter one that holds "
            "for every facility that has none of its own. If you leave it empty, the search takes "
            "those moves for nearly free, and layouts with them have no payback."
        )
        fields = {in_unit("Price of a move", problem.currency): field}
        Prompt(self._window, "Missing prices", fields, apply, text).open()

    def _explain_today(self) -> None:
        box = message_box(
            self._window,
            "First enter where the facilities stand today.",
            "Drag them to their places on the plan, or type each one's position in the Hall "
            "tab. File > Import also reads the positions from a facility table.",
        )
        box.setIcon(QMessageBox.Icon.Information)
        for label, signal in (
            ("Place them on the &plan", self.today_plan_requested),
            ("&Type their positions", self.today_table_requested),
        ):
            box.addButton(label, QMessageBox.ButtonRole.AcceptRole).clicked.connect(signal)
        box.addButton(QMessageBox.StandardButton.Cancel)
        box.open()

    def _forget(self) -> None:
        self._for_new = None

    def _follow(self) -> None:
        problem, objective = self._document.problem, self._document.problem.objective
        if objective != "moving":
            self._for_new = objective
        present = self.improve_today if objective == "moving" else self.plan_new
        for action, from_today in ((self.plan_new, False), (self.improve_today, True)):
            word, tip = _OFFERS[problem.has_periods, from_today]
            action.setText(question(problem, from_today).replace(word, f"&{word}"))
            action.setToolTip(tip)
            action.setEnabled(not self._runner.busy)
            font = action.font()
            font.setBold(action is present)
            action.setFont(font)
