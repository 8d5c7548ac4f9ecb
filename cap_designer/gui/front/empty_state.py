"""What stands in for the front while there is no layout: the next step."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from cap_designer.gui.widgets.fields import plain_label
from cap_designer.gui.widgets.optional_tabs import Links
from cap_designer.model.problem.objectives import question
from cap_designer.model.problem.problem import Problem


class EmptyState(QWidget):
    pattern_requested = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.heading, self.hint = plain_label(), plain_label()
        large = self.heading.font()
        large.setPointSizeF(1.6 * self.fontInfo().pointSizeF())
        self.heading.setFont(large)
        column = QVBoxLayout(self)
        column.setContentsMargins(24, 4, 24, 4)
        column.setSpacing(8)
        column.addStretch(2)
        for label in (self.heading, self.hint):
            label.setWordWrap(True)
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
            column.addWidget(label)
        self.links = Links(self)
        self.links.setAlignment(Qt.AlignmentFlag.AlignCenter)
        column.addWidget(self.links)
        column.addStretch(3)

    def describe(self, problem: Problem, running: bool) -> None:
        heading, hint = _next_step(problem, running)
        self.heading.setText(heading)
        self.hint.setText(hint)
        offer = {
            "Lay out a hall with parallel aisles, a loop or a comb": self.pattern_requested.emit
        }
        self.links.offer({} if running or problem.aisles else offer)


def _next_step(problem: Problem, running: bool) -> tuple[str, str]:
    """A heading and a hint."""
    if running:
        return "Searching…", "The first layouts will appear here."
    if len(problem.facilities) < 2:
        return "Start with the facilities", (
            "Type or paste at least two into the table on the left, "
            "or drop a spreadsheet or the building's drawing on this window."
        )
    if problem.aisles and not problem.has_depths:
        return "Now add the depths", "In a hall with aisles, every facility needs one."
    if problem.objective == "area" and not problem.has_depths:
        return "Now add the depths", (
            "The floor area needs a depth for every facility. "
            "If you have none, minimise the length instead."
        )
    if not len(problem.flows):
        return "Now add the flows", (
            "On the Flows tab, enter how much travels from each facility to the others."
        )
    return "Ready to search", (
        f'Press "{question(problem, False)}". Or, if the hall is already there, drag the '
        f'facilities to where they stand, and press "{question(problem, True)}".'
    )
