import sys

import pytest

from cap_designer.cli import windowed


@pytest.fixture
def start(monkeypatch):
    """Start as pythonw does, with no streams. Returns the status and the messages shown."""

    def start(*words):
        shown = []
        with monkeypatch.context() as patch:
            patch.setattr(windowed, "_show", shown.append)
            for name, value in {"argv": ["window", *words], "stdout": None, "stderr": None}.items():
                patch.setattr(sys, name, value)
            return windowed.main(), shown

    return start


def test_only_a_failure_to_start_is_shown(start):
    assert start("--version") == (0, [])
    status, (message,) = start("--colour")
    assert status == 2
    assert "unrecognized arguments: --colour" in message


def test_a_broken_installation_is_shown(start, monkeypatch):
    monkeypatch.setitem(sys.modules, "cap_designer.gui.shell.app", None)
    status, (message,) = start()
    assert status == 1
    assert "cap_designer.gui.shell.app" in message
