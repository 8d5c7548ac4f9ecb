import queue
import sys

import pytest

from cap_designer.cli import COMMANDS, console
from cap_designer.drawing import system_libraries
from cap_designer.version import VERSION

linux = pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")


def test_version_and_help(command):
    assert command("--version") == (0, f"CAP Designer {VERSION}\n", "")
    overview = command("--help")[1]
    for name in COMMANDS:
        assert f"  {name}" in overview
        status, output, _ = command(name, "--help")
        assert (status, output.split()[:3]) == (0, ["usage:", "cap-designer", name])


def test_a_misspelt_command_does_not_open_the_window(command):
    status, _, said = command("slove", "shop.json")
    assert status == 2
    assert "did you mean 'solve'?" in said


def test_text_from_a_file_cannot_steer_the_terminal():
    assert console.printable("a\x1b[2J\rb\n锯") == "a\\x1b[2J\\rb\n锯"


@linux
def test_with_no_display_the_window_says_so(spawn):
    process = spawn()
    assert "no display" in process.communicate()[1]
    assert process.returncode == 1


@linux
def test_a_display_that_cannot_be_opened_does_not_abort(spawn):
    process = spawn(QT_QPA_PLATFORM="no-such-platform")
    assert "The display cannot be opened" in process.communicate()[1]
    assert process.returncode == 1


@linux
def test_missing_libraries_are_named_with_the_command_to_install_them(command, monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr(system_libraries, "FOR_X11", {"libabsent.so.1": "libabsent1"})
    status, _, said = command()
    assert status == 1
    assert said.endswith("sudo apt-get install -y libabsent1\n")


def test_only_a_slow_step_gets_a_notice(monkeypatch):
    said = queue.Queue()
    monkeypatch.setattr(console, "notice", said.put)
    with console.notice_if_slow("quick", 60):
        pass
    with console.notice_if_slow("slow", 0):
        assert said.get(timeout=60) == "slow"
    assert said.empty()
