"""What stands in for the results while there is no layout: the next step."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from cap_designer.gui.editing.fields import plain_label
from cap_designer.gui.results.wording import empty_state
from cap_designer.model.problem import Problem


class EmptyState(QWidget):
    def __init__(self, enter_today: QAction) -> None:
        super().__init__()
        self.heading, self.hint = plain_label(), plain_label()
        large = self.heading.font()
        large.setPointSizeF(1.6 * self.fontInfo().pointSizeF())
        self.heading.setFont(large)
        self.today = QPushButton("Or enter today's layout first")
        self.today.clicked.connect(enter_today.trigger)
        column = QVBoxLayout(self)
        column.setContentsMargins(24, 4, 24, 4)
        column.setSpacing(8)
        column.addStretch(2)
        for label in (self.heading, self.hint):
            label.setWordWrap(True)
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
            column.addWidget(label)
        column.addWidget(self.today, alignment=Qt.AlignmentFlag.AlignCenter)
        column.addStretch(3)

    def describe(self, problem: Problem, running: bool) -> None:
        heading, hint = empty_state(problem, running)
        self.heading.setText(heading)
        self.hint.setText(hint)
        self.today.setVisible(not running and len(problem.facilities) >= 2)
