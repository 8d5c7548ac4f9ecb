"""`cap-designer [FILE]`: open the window, or say why that cannot be done here."""

import argparse
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from cap_designer.cli import console
from cap_designer.drawing.system_libraries import install_advice, missing_packages
from cap_designer.version import VERSION

_WITHOUT_DISPLAY = "The commands solve, import, export and study work without one."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", nargs="?", type=Path, help="a project, or a spreadsheet to import"
    )
    parser.add_argument("--version", action="version", version=f"CAP Designer {VERSION}")


def run(arguments: argparse.Namespace) -> int:
    if obstacle := _obstacle():
        console.notice(obstacle)
        return console.FAILED
    from cap_designer.gui.shell.app import run_window

    with _leaving_if_display_fails():
        return run_window(arguments.file)


def _obstacle() -> str | None:
    if sys.platform != "linux":
        return None
    platform = os.environ.get("QT_QPA_PLATFORM")
    wayland = os.environ.get("WAYLAND_DISPLAY")
    if not (platform or wayland or os.environ.get("DISPLAY")):
        return f"There is no display to open the window on. {_WITHOUT_DISPLAY}"
    missing = missing_packages(x11=platform == "xcb" or not (platform or wayland))
    return install_advice(missing) if missing else None


@contextmanager
def _leaving_if_display_fails() -> Iterator[None]:
    """Qt aborts the process if the display does not answer, but tells its message handler first."""
    from PySide6.QtCore import QtMsgType, qInstallMessageHandler
    from PySide6.QtGui import QGuiApplication

    def handle(kind: QtMsgType, _context: object, message: str) -> None:
        if QGuiApplication.primaryScreen() is not None:
            console.notice(message)
        elif kind == QtMsgType.QtFatalMsg:
            console.notice(f"The display cannot be opened. {_WITHOUT_DISPLAY}")
            os._exit(console.FAILED)
        elif "xcb-cursor" not in message:  # Qt blames that library for any failure of X11
            console.notice(message)

    qInstallMessageHandler(handle)
    try:
        yield
    finally:
        qInstallMessageHandler(None)
