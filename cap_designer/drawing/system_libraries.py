"""What Qt needs from a Linux system, and a minimal one lacks.

run.py reads this file before anything is installed, so it uses the standard library alone.
"""

import ctypes
import sys

# Each library, and the Debian or Ubuntu package that holds it.
FOR_DRAWING = {
    "libdbus-1.so.3": "libdbus-1-3",
    "libEGL.so.1": "libegl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libX11.so.6": "libx11-6",
    "libxkbcommon.so.0": "libxkbcommon0",
}
FOR_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
FONT_PACKAGE = "fonts-dejavu-core"


def missing_packages(*, x11: bool) -> list[str]:
    """The packages to install before Qt can draw, or with `x11` show a window on X11."""
    if sys.platform != "linux":
        return []
    needed = FOR_DRAWING | FOR_X11 if x11 else FOR_DRAWING
    missing = [package for library, package in needed.items() if not _loads(library)]
    return [*missing, FONT_PACKAGE] if "libfontconfig1" in missing else missing


def install_advice(packages: list[str]) -> str:
    return (
        "Qt needs system packages that are missing here. On Debian or Ubuntu, run:\n"
        f"  sudo apt-get update && sudo apt-get install -y {' '.join(packages)}"
    )


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
