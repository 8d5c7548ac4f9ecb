"""`cap-designer-window [FILE]`, which the Start menu also runs: on Windows it opens no console."""

import ctypes
import io
import sys
import traceback
from contextlib import redirect_stderr, redirect_stdout

from cap_designer import cli
from cap_designer.cli import console

_ERROR_ICON = 0x10
_LONGEST_MESSAGE = 2000


def main() -> int:
    """With no console, a program that fails to start would vanish without a word."""
    if sys.stderr is not None:
        return cli.main()
    said = io.StringIO()
    with redirect_stdout(said), redirect_stderr(said):
        try:
            status = cli.main()
        except Exception:
            traceback.print_exc()
            status = console.FAILED
    if status != console.DONE:
        _show(f"CAP Designer could not start.\n\n{said.getvalue()[-_LONGEST_MESSAGE:]}")
    return status


def _show(text: str) -> None:
    if sys.platform == "win32":  # not through Qt, which may be what failed
        ctypes.windll.user32.MessageBoxW(None, text, "CAP Designer", _ERROR_ICON)


if __name__ == "__main__":
    sys.exit(main())
