"""A button for each way to settle what the import asks."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from cap_designer.files.tables.sheet import Answer
from cap_designer.gui.widgets.actions import menu_text
from cap_designer.gui.widgets.boxes import fill


class AnswerButtons(QWidget):
    chosen = Signal(object)  # the `Answer`

    def __init__(self) -> None:
        super().__init__()
        self.buttons: list[QPushButton] = []
        self._layout = fill(QHBoxLayout(self), None, margin=0)
        self.hide()

    def offer(self, answers: Sequence[Answer]) -> None:
        for button in self.buttons:
            button.hide()
            button.deleteLater()
        self.buttons = [QPushButton(menu_text(a.text), autoDefault=False) for a in answers]
        for button, answer in zip(self.buttons, answers, strict=True):
            button.setMinimumWidth(1)  # long headers must not widen the dialog
            button.clicked.connect(partial(self._choose, answer))
            self._layout.addWidget(button)
        self.setVisible(bool(answers))

    def _choose(self, answer: Answer) -> None:
        self.chosen.emit(answer)
