"""What a developer needs to know about a fault: versions, the system and the last error."""

import platform
from contextlib import suppress
from datetime import datetime
from importlib import metadata

from PySide6.QtCore import QLocale, QSysInfo
from PySide6.QtGui import QGuiApplication

from cap_designer.search.solve import available_cores
from cap_designer.version import VERSION

_LIBRARIES = ("PySide6-Essentials", "pyqtgraph", "numpy", "numba", "ezdxf", "XlsxWriter", "ortools")
_last_error = "none since the program started"


def note_error(*paragraphs: str) -> None:
    global _last_error
    _last_error = "\n".join([f"{datetime.now():%Y-%m-%d %H:%M:%S}", *filter(None, paragraphs)])


def details() -> str:
    versions = [f"Python {platform.python_version()}"]
    for library in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            versions.append(f"{library} {metadata.version(library)}")
    screens = [
        f"{screen.size().width()} x {screen.size().height()} at {screen.devicePixelRatio():.0%}"
        for screen in QGuiApplication.screens()
    ]
    return (
        f"CAP Designer {VERSION}\n"
        f"{', '.join(versions)}\n"
        f"System: {QSysInfo.prettyProductName()} ({QSysInfo.kernelVersion()}), "
        f"{QSysInfo.currentCpuArchitecture()}, {available_cores()} cores, {QLocale().name()}\n"
        f"Screen: {', '.join(screens)} ({QGuiApplication.platformName()})\n"
        f"Last error: {_last_error}"
    )
