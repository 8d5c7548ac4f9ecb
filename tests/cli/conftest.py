import os
import subprocess
import sys

import pytest

from cap_designer.cli import main
from cap_designer.files.project.writer import write_project


@pytest.fixture
def command(capsys):
    """Run a command line in this process. Returns the status, the output and the notices."""

    def command(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return command


@pytest.fixture
def spawn(tmp_path):
    """Start a command line as a process of its own, on a machine with no display."""
    started = []

    def spawn(*words, **variables):
        hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
        inherited = {name: value for name, value in os.environ.items() if name not in hidden}
        process = subprocess.Popen(
            [sys.executable, "-m", "cap_designer", *map(str, words)],
            env={**inherited, "CAP_DESIGNER_PROFILE": str(tmp_path), **variables},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )
        started.append(process)
        return process

    yield spawn
    for process in started:
        process.kill()
        process.wait()


@pytest.fixture
def saved(tmp_path):
    def saved(project):
        write_project(tmp_path / "shop.json", project)
        return tmp_path / "shop.json"

    return saved
