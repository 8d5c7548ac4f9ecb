"""A tinted line of text that is there only while it has something to say."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy

from cap_designer.text.words import sentence

MOST_CHARACTERS = 600
WARNING_SIGN = "⚠ "
WARNING, INFORMATION = QColor(214, 69, 55), QColor(59, 130, 196)
BAR_WIDTH, PADDING, TINT = 3, 6, 45


class Notice(QLabel):
    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._colour = INFORMATION
        self.setContentsMargins(BAR_WIDTH + PADDING, PADDING, PADDING, PADDING)
        self.setWordWrap(True)
        self.setMinimumWidth(1)  # a long name must not widen the pane
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.hide()

    def warn(self, text: str) -> None:
        self._say(WARNING_SIGN + sentence(text), WARNING)

    def inform(self, text: str) -> None:
        if text:
            self._say(sentence(text), INFORMATION)
        else:
            self.dismiss()

    def dismiss(self) -> None:
        self.clear()
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        """A style sheet would keep its text colour when the system changes its theme."""
        with QPainter(self) as painter:
            tint = QColor(self._colour)
            tint.setAlpha(TINT)
            painter.fillRect(self.rect(), tint)
            painter.fillRect(0, 0, BAR_WIDTH, self.height(), self._colour)
        super().paintEvent(event)

    def _say(self, text: str, colour: QColor) -> None:
        self._colour = colour
        self.setText(text if len(text) <= MOST_CHARACTERS else f"{text[:MOST_CHARACTERS]}…")
        self.show()
