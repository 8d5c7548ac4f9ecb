"""What stands in for the front while there is no layout: the next step."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from cap_designer.gui.front.wording import empty_state
from cap_designer.gui.widgets.fields import plain_label
from cap_designer.model.problem.problem import Problem


class EmptyState(QWidget):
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
        column.addStretch(3)

    def describe(self, problem: Problem, running: bool) -> None:
        heading, hint = empty_state(problem, running)
        self.heading.setText(heading)
        self.hint.setText(hint)
