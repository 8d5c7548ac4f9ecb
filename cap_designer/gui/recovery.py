"""Unsaved work is copied to the profile folder, and offered back after a crash.

Each window has a copy of its own and holds a lock on it. A copy whose lock can be taken was left
by a program that has died. Whether a program on another computer lives cannot be asked, so each
window renews its lock, and one that is not renewed expires.
"""

import os
import secrets
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from cap_designer.files.disk import write_bytes
from cap_designer.files.project_reader import read_project
from cap_designer.files.project_writer import write_project
from cap_designer.gui.document import Document
from cap_designer.gui.messages import message_box, show_error
from cap_designer.gui.profile import profile_folder
from cap_designer.model.errors import InputError
from cap_designer.model.project import Project

DELAY_MS = 1500
RENEW_MS = 10_000
EXPIRY_MS = 60_000


class _Copy:
    """A copy of a project, the path of the file that it belongs to, and its owner's lock."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._origin = path.with_suffix(".origin")
        self._lock_path = path.with_suffix(".lock")
        self.lock = QLockFile(str(self._lock_path))
        # Qt never removes a lock that a living program on this computer holds, however old.
        self.lock.setStaleLockTime(EXPIRY_MS)

    def take_over(self) -> bool:
        with suppress(OSError):
            if not self._lock_path.read_bytes().strip(b"\0"):  # as a power cut leaves it
                self.lock.removeStaleLockFile()
        return self.lock.tryLock(0)

    def renew_lock(self) -> None:
        with suppress(OSError):
            os.utime(self._lock_path)

    def write(self, project: Project, origin: Path | None) -> None:
        write_bytes(self._origin, os.fsencode(origin or ""))
        write_project(self.path, project)

    def origin(self) -> Path | None:
        with suppress(OSError):
            if name := self._origin.read_bytes():
                return Path(os.fsdecode(name))
        return None

    def remove(self) -> None:
        for path in (self.path, self._origin):
            with suppress(OSError):
                path.unlink()


class Recovery(QObject):
    failed = Signal(str)

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self._folder = profile_folder() / "recovery"
        self._own = _Copy(self._folder / f"{secrets.token_hex(8)}.json")
        self._disk = ThreadPoolExecutor(1)  # in order, and a slow disk holds up no typing
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self._update)
        self._renewal = QTimer(self, interval=RENEW_MS)
        self._renewal.timeout.connect(self._renew)
        self._renewal.start()
        document.history_changed.connect(self._schedule)
        self._closed = False

    def offer(self) -> bool:
        """Ask about each copy that was left behind, newest first. True if one was restored."""
        dated = []
        for path in self._folder.glob("[!.]*.json"):
            with suppress(OSError):  # another window may remove its copy at any time
                dated.append((path.stat().st_mtime, path))
        for time, path in sorted(dated, reverse=True):
            copy = _Copy(path)
            if copy.take_over():
                restored = self._offer(copy, datetime.fromtimestamp(time))
                copy.lock.unlock()
                if restored:
                    return True
        return False

    def shut_down(self) -> None:
        """The window closes in good order, so nothing is to be offered back."""
        self._closed = True
        self._timer.stop()
        self._renewal.stop()
        self._disk.shutdown()
        self._own.remove()
        self._own.lock.unlock()

    def _offer(self, copy: _Copy, time: datetime) -> bool:
        try:
            project = read_project(copy.path)
        except InputError as error:
            aside = copy.path.with_suffix(".damaged")
            with suppress(OSError):
                copy.path.replace(aside)
            headline = "Unsaved work was found, but cannot be restored."
            show_error(self._window, headline, f"{error}\n\nIt is kept as {aside}")
            return False
        origin = copy.origin()
        title = origin.name if origin else project.problem.name or "Untitled"
        box = message_box(
            self._window,
            f"Restore your unsaved work on '{title}'?",
            f"CAP Designer did not close properly. The work is from {time:%Y-%m-%d %H:%M}.",
        )
        restore = box.addButton("&Restore", QMessageBox.ButtonRole.AcceptRole)
        discard = box.addButton("&Discard", QMessageBox.ButtonRole.DestructiveRole)
        box.setEscapeButton(box.addButton("Ask &next time", QMessageBox.ButtonRole.RejectRole))
        box.setDefaultButton(restore)
        answers: list[object] = []
        box.buttonClicked.connect(answers.append)
        box.exec()
        if restore in answers:
            self._document.open(project, origin)
            self._document.undo_stack.resetClean()
            if self._disk.submit(self._write, project, origin).result():
                copy.remove()
        elif discard in answers:
            copy.remove()
        return restore in answers

    def _schedule(self) -> None:
        if not self._closed and not self._timer.isActive():
            self._timer.start()

    def _renew(self) -> None:
        self._disk.submit(self._own.renew_lock)

    def _update(self) -> None:
        if self._document.modified:
            self._disk.submit(self._write, self._document.project, self._document.path)
        else:
            self._disk.submit(self._own.remove)

    def _write(self, project: Project, origin: Path | None) -> bool:
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            if not self._own.lock.isLocked():
                self._own.lock.tryLock(0)
            self._own.write(project, origin)
        except (OSError, InputError) as error:
            self.failed.emit(f"No recovery copy could be made, so save often. {error}")
            return False
        return True
