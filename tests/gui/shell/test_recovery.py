import os
import subprocess
import sys
import time

import pytest
from PySide6.QtWidgets import QWidget

from cap_designer.files.project.writer import write_project
from cap_designer.gui.shell import recovery
from cap_designer.gui.shell.recovery import Recovery
from cap_designer.gui.state.document import Document
from cap_designer.model.project.project import Project
from tests.gui.planner import answer, message, small_shop

CRASH = """
import os, pathlib, sys
from PySide6.QtWidgets import QApplication, QWidget
from cap_designer import Problem
from cap_designer.gui.shell import recovery
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.profile import profile_folder
from cap_designer.model.project.project import Project

app, recovery.DELAY_MS = QApplication(), 0
window, document = QWidget(), Document()
recovery.Recovery(window, document)
document.open(Project(), pathlib.Path(sys.argv[1]), "as opened")
document.edit("Name", Project(Problem(name="Unsaved")))
while not list(profile_folder().glob("recovery/[!.]*.json")):
    app.processEvents()
os._exit(1)
"""


@pytest.fixture
def start(qtbot, monkeypatch):
    """Each call is another window's document, its recovery, and the window."""
    monkeypatch.setattr(recovery, "DELAY_MS", 0)
    started = []

    def another():
        window = QWidget()
        qtbot.addWidget(window)
        document = Document(window)
        started.append((document, Recovery(window, document), window))
        return started[-1]

    yield another
    for _, each, _ in started:
        each.shut_down()


def copies(profile):
    return list(profile.glob("recovery/[!.]*.json"))


def age(path, seconds):
    os.utime(path, (time.time() - seconds,) * 2)


def test_work_is_offered_back_after_a_crash_until_it_is_taken(start, profile, tmp_path):
    subprocess.run([sys.executable, "-c", CRASH, tmp_path / "shop.json"], timeout=60)
    document, first, _ = start()
    answer("Ask next time")
    assert not first.offer()
    answer("Restore")
    assert first.offer()
    assert (document.problem.name, document.path) == ("Unsaved", tmp_path / "shop.json")
    assert (document.modified, document.digest) == (True, "as opened")
    assert len(copies(profile)) == 1
    first.shut_down()
    assert not list(profile.glob("recovery/*"))


def test_another_window_leaves_the_work_of_a_living_one_alone(qtbot, start, profile):
    document, _, _ = start()
    document.edit("Fill", Project(small_shop()))
    qtbot.waitUntil(lambda: len(copies(profile)) == 1)
    age(copies(profile)[0].with_suffix(".lock"), 3600)  # as after the computer has slept
    _, second, _ = start()
    assert not second.offer()
    second.shut_down()
    assert len(copies(profile)) == 1
    document.mark_saved(profile / "shop.json")
    qtbot.waitUntil(lambda: not copies(profile))


FROM_ELSEWHERE = b"4242\ncap-designer\nanother-host\n"


@pytest.mark.parametrize(
    ("lock", "seconds", "offered"),
    [
        (b"", 0, True),
        (bytes(60), 0, True),
        (b"damaged", 120, True),
        (FROM_ELSEWHERE, 120, True),
        (FROM_ELSEWHERE, 0, False),
    ],
    ids=["empty", "zeros", "damaged", "old from elsewhere", "fresh from elsewhere"],
)
def test_a_lock_whose_owner_cannot_be_asked_expires(start, profile, lock, seconds, offered):
    (profile / "recovery").mkdir()
    write_project(profile / "recovery/old.json", Project(small_shop()))
    (profile / "recovery/old.lock").write_bytes(lock)
    age(profile / "recovery/old.lock", seconds)
    _, first, _ = start()
    if offered:
        answer("Restore")
    assert first.offer() == offered


def test_a_living_window_renews_its_lock(qtbot, start, profile, monkeypatch):
    monkeypatch.setattr(recovery, "RENEW_MS", 10)
    document, _, _ = start()
    document.edit("Fill", Project(small_shop()))
    qtbot.waitUntil(lambda: len(copies(profile)) == 1)
    lock = copies(profile)[0].with_suffix(".lock")
    age(lock, 3600)
    qtbot.waitUntil(lambda: lock.stat().st_mtime > time.time() - 600)


def test_a_damaged_copy_is_named_once_and_kept(start, profile):
    (profile / "recovery").mkdir()
    (profile / "recovery" / "old.json").write_text("{")
    _, first, window = start()
    assert not first.offer()
    assert "cannot be restored" in message(window)
    assert [path.name for path in profile.glob("recovery/*")] == ["old.damaged"]


def test_any_failure_to_write_the_copy_is_told(qtbot, start, monkeypatch):
    monkeypatch.setattr(recovery, "write_project", lambda *_: 1 / 0)
    document, first, window = start()
    for project in (Project(small_shop()), Project(note="Again")):
        with qtbot.waitSignal(first.failed):
            document.edit("Fill", project)
    qtbot.wait(1)
    assert "No recovery copy could be made" in message(window)  # and only once
