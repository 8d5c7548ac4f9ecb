from PySide6.QtWidgets import QApplication

from cap_designer.gui import about, bug_report
from cap_designer.version import VERSION
from tests.gui.planner import message


def test_the_details_for_a_bug_report_reach_the_clipboard(window):
    bug_report.note_error("An earlier error")
    bug_report.note_error("The file was not saved.", "", "Traceback: line 7")
    about.copy_details(window)
    copied = QApplication.clipboard().text()
    for expected in (f"CAP Designer {VERSION}", "Python 3.", "numba 0.", "System: "):
        assert expected in copied
    assert copied.endswith("The file was not saved.\nTraceback: line 7")
    assert "earlier" not in copied
    assert "copied" in message(window)
