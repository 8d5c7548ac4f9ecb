from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication

from cap_designer.gui.widgets.messages import show_error
from cap_designer.version import VERSION
from tests.gui.planner import message


def test_the_details_for_a_bug_report_reach_the_clipboard(window):
    for headline in ("An earlier error", "The file was not saved."):
        show_error(window, headline, "", "Traceback: line 7")
        assert headline in message(window)
    next(each for each in window.findChildren(QAction) if "bug report" in each.text()).trigger()
    copied = QApplication.clipboard().text()
    for expected in (f"CAP Designer {VERSION}", "Python 3.", "numba 0.", "System: "):
        assert expected in copied
    assert copied.endswith("The file was not saved.\nTraceback: line 7")
    assert "earlier" not in copied
    assert "copied" in message(window)
