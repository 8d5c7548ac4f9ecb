"""A tinted line of text that is there only while it has something to say."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QLabel, QSizePolicy

from cap_designer.gui.messages import sentence

MOST_CHARACTERS = 600
_STYLE = (
    "QLabel {{ background: rgba({0}, 45); border-left: 3px solid rgb({0}); padding: 6px;"
    " color: palette(window-text); }}"
)


class Notice(QLabel):
    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setWordWrap(True)
        self.setMinimumWidth(1)  # a long name must not widen the pane
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.hide()

    def warn(self, text: str) -> None:
        self._say(f"⚠ {sentence(text)}", "214, 69, 55")

    def inform(self, text: str) -> None:
        self._say(sentence(text), "59, 130, 196")

    def dismiss(self) -> None:
        self.clear()
        self.hide()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ApplicationPaletteChange:
            self.setStyleSheet(self.styleSheet())  # a style sheet keeps the colours that it found
        return super().event(event)

    def _say(self, text: str, colour: str) -> None:
        self.setStyleSheet(_STYLE.format(colour))
        self.setText(text if len(text) <= MOST_CHARACTERS else f"{text[:MOST_CHARACTERS]}…")
        self.show()
