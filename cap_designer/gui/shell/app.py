"""Start the application."""

import signal
import sys
import traceback
from functools import partial
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from cap_designer.gui.shell.garbage import collect_on_timer
from cap_designer.gui.shell.main_window import MainWindow
from cap_designer.gui.state.profile import use_profile
from cap_designer.gui.widgets.messages import show_error
from cap_designer.model.base.errors import InputError
from cap_designer.session.offers import ENGINES
from cap_designer.text.words import sentence

# Painting calls into Python many times, and each call waits this long for a busy thread's GIL.
# Windows waits in whole milliseconds, and would round less down to no wait at all.
SWITCH_INTERVAL = 0.001 if sys.platform == "win32" else 0.0002


def run_window(path: Path | None) -> int:
    """Show the window until it is closed, and return the exit status."""
    window = open_window()
    sys.excepthook = partial(_report_fault, window)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would keep Ctrl+C from Python
    QTimer.singleShot(0, window, partial(begin, window, path))
    return QApplication.exec()


def open_window() -> MainWindow:
    if QApplication.instance() is None:
        QApplication(["cap-designer"])
    if sys.platform != "darwin":
        QApplication.setStyle("Fusion")  # follows a light or dark system theme
    use_profile()
    sys.setswitchinterval(SWITCH_INTERVAL)
    window = MainWindow()
    QApplication.setWindowIcon(window.windowIcon())
    collect_on_timer(window.runner.preparation)
    window.show()
    return window


def begin(window: MainWindow, path: Path | None) -> None:
    """Show unsaved work, the given file, the last project or a sample, and ready the solver."""
    if not window.recovery.offer():
        if path is None:
            window.files.resume()
        else:
            window.files.new()  # what remains if the file is refused, and what an import fills
            window.files.open([path])
    elif path is not None:
        window.status.say(f"Your unsaved work was restored, so {path.name} was not opened.")
    window.runner.prepare()
    window.runner.preparation.add_spares(ENGINES)
    window.document.changed.connect(window.runner.prepare)


def _report_fault(
    window: MainWindow, kind: type[BaseException], error: BaseException, trace: TracebackType | None
) -> None:
    sys.__excepthook__(kind, error, trace)
    if isinstance(error, InputError):  # such as a gesture that would pass a limit
        show_error(window, "Nothing was changed.", sentence(error))
    elif not isinstance(QApplication.activeModalWidget(), QMessageBox):  # a fault may repeat
        show_error(
            window,
            "Something went wrong in CAP Designer.",
            f"{kind.__name__}: {error}\n\nYour project is still open, and can be saved.",
            "".join(traceback.format_exception(error)),
        )
