"""What a planner does at the window: typing, pasting, answering and waiting."""

import re

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox

from cap_designer import Facility, Problem

COMPILE_MS = 240_000


def small_shop():
    return Problem(
        [
            Facility("Saw", 6, 4),
            Facility("Mill", 3, 5),
            Facility("Paint", 5, 2),
            Facility("Pack", 4, 7),
        ],
        [("Saw", "Mill", 40), ("Mill", "Paint", 25), ("Paint", "Pack", 10)],
        2,
    )


def keys(text):
    """Type into whatever has the focus. Tab and newline are keys, and so is {Ctrl+Z}."""
    for token in re.findall(r"\{[^}]+\}|.", text, re.DOTALL):
        target = QApplication.focusWidget()
        name = {"\t": "Tab", "\n": "Return"}.get(token, token[1:-1])
        if name:
            pressed = QKeySequence(name)[0]
            QTest.keyClick(target, pressed.key(), pressed.keyboardModifiers())
        else:
            QTest.keyClicks(target, token)


def click_cell(view, row, column):
    where = view.visualRect(view.model().index(row, column)).center()
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=where)
    view.setFocus()


def paste(text):
    QApplication.clipboard().setText(text)
    keys("{Ctrl+V}")


def message(window):
    """The text of the message box that is showing, which is then closed."""
    (box,) = [box for box in window.findChildren(QMessageBox) if box.isVisible()]
    text = box.text()
    box.close()
    return text


def when_asked(kind, act):
    """Act on the next modal dialog of this kind."""

    def look():
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, kind):
            act(dialog)
        else:
            QTimer.singleShot(5, look)

    QTimer.singleShot(0, look)


def answer(label):
    def press(box):
        standard = getattr(QMessageBox.StandardButton, label, None)
        named = (button for button in box.buttons() if button.text().replace("&", "") == label)
        ((standard and box.button(standard)) or next(named)).click()

    when_asked(QMessageBox, press)


def choose_file(path):
    def choose(dialog):
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()

    when_asked(QFileDialog, choose)


def finish(qtbot, window):
    qtbot.waitUntil(lambda: not window.runner.busy, timeout=COMPILE_MS)
    return window.document.project.result


def wait_for_layouts(qtbot, window):
    document = window.document
    qtbot.waitUntil(lambda: bool(document.live and document.live.front), timeout=COMPILE_MS)


def follow(links):
    """Click the first link of a line."""
    QApplication.processEvents()
    QTest.mouseClick(links, Qt.MouseButton.LeftButton, pos=QPoint(30, 10))
    QApplication.processEvents()
