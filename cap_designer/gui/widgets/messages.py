"""Message boxes. Their text is always plain, since it may hold the planner's own names."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from cap_designer.gui.widgets.bug_report import note_error

Button = QMessageBox.StandardButton


def message_box(parent: QWidget | None, headline: str, text: str) -> QMessageBox:
    """A box that deletes itself once it is closed."""
    box = QMessageBox(parent)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setWindowTitle("CAP Designer")
    box.setIcon(QMessageBox.Icon.Warning)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.setText(f"{headline}\n\n{text}")
    return box


def question(parent: QWidget, headline: str, text: str, answers: Mapping[Button, str]) -> int:
    """Wait for an answer. The first is the default, and one with no text keeps Qt's own."""
    box = message_box(parent, headline, text)
    for button, label in answers.items():
        added = box.addButton(button)
        added.setText(label or added.text())
    box.setDefaultButton(next(iter(answers)))
    return box.exec()


def show_error(parent: QWidget | None, headline: str, text: str, details: str = "") -> None:
    """Show a message and return at once."""
    note_error(headline, text, details)
    box = message_box(parent, headline, text)
    box.setDetailedText(details)
    box.setStandardButtons(Button.Ok)
    box.open()
