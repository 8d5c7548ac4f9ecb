"""Unsaved work is copied to the profile folder, and offered back after a crash.

Each window has a copy of its own and holds a lock on it. A copy whose lock can be taken was left
by a program that has died. Whether a program on another computer lives cannot be asked, so each
window renews its lock, and one that is not renewed expires.
"""

import os
import secrets
import traceback
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from time import monotonic

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from cap_designer.files.disk import write_bytes
from cap_designer.files.project.reader import read_project
from cap_designer.files.project.writer import write_project
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.profile import profile_folder
from cap_designer.gui.widgets.messages import Button, question, show_error
from cap_designer.model.base.errors import InputError
from cap_designer.model.project.project import Project
from cap_designer.session.keeping import with_finds

DELAY_MS = 1500
RUN_SHARE = 0.05  # of a search's time, the most that goes into copying its layouts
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

    def write(self, project: Project, origin: Path | None, digest: str) -> None:
        write_bytes(self._origin, os.fsencode(f"{digest}\0{origin or ''}"))
        write_project(self.path, project)

    def origin(self) -> tuple[Path | None, str]:
        """The file that it belongs to, and that file's digest when the work on it began."""
        with suppress(OSError):
            digest, _, name = os.fsdecode(self._origin.read_bytes()).rpartition("\0")
            if name:
                return Path(name), digest
        return None, ""

    def remove(self) -> None:
        for path in (self.path, self._origin):
            with suppress(OSError):
                path.unlink()


class Recovery(QObject):
    failed = Signal(str, str)  # the cause, and details

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self._folder = profile_folder() / "recovery"
        self._own = _Copy(self._folder / f"{secrets.token_hex(8)}.json")
        self._disk = ThreadPoolExecutor(1)  # in order, and a slow disk holds up no typing
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self._update)
        self._finds_timer = QTimer(self, singleShot=True)
        self._finds_timer.timeout.connect(self._update)
        self._writing: Future[object] | None = None
        self._write_seconds = 0.0
        self._renewal = QTimer(self, interval=RENEW_MS)
        self._renewal.timeout.connect(self._renew)
        self._renewal.start()
        document.history_changed.connect(self._schedule)
        document.live_changed.connect(self._schedule_finds)
        self.failed.connect(self._report)
        self._reported: set[str] = set()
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
        self._finds_timer.stop()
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
        origin, digest = copy.origin()
        title = origin.name if origin else project.problem.name or "Untitled"
        answer = question(
            self._window,
            f"Restore your unsaved work on '{title}'?",
            f"CAP Designer did not close properly. The work is from {time:%Y-%m-%d %H:%M}.",
            {Button.Ok: "&Restore", Button.Discard: "&Discard", Button.Cancel: "Ask &next time"},
        )
        if answer == Button.Ok:
            self._document.open(project, origin, digest)
            self._document.undo_stack.resetClean()
            if self._disk.submit(self._write, project, origin, digest).result():
                copy.remove()
        elif answer == Button.Discard:
            copy.remove()
        return answer == Button.Ok

    def _schedule(self) -> None:
        if not self._closed and not self._timer.isActive():
            self._timer.start()

    def _schedule_finds(self) -> None:
        if not self._closed and not self._finds_timer.isActive():
            self._finds_timer.start(max(DELAY_MS, round(1000 * self._write_seconds / RUN_SHARE)))

    def _renew(self) -> None:
        self._disk.submit(self._own.renew_lock)

    def _update(self) -> None:
        document = self._document
        found = document.live if document.live and document.live.front else None
        if self._writing:
            self._writing.cancel()  # if it still waits its turn, this one takes its place
        if found or document.modified:
            project = with_finds(document.project, found) if found else document.project
            self._writing = self._disk.submit(self._write, project, document.path, document.digest)
        else:
            self._disk.submit(self._own.remove)

    def _write(self, project: Project, origin: Path | None, digest: str) -> bool:
        began = monotonic()
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            if not self._own.lock.isLocked():
                self._own.lock.tryLock(0)
            self._own.write(project, origin, digest)
        except Exception as error:  # on this thread, nobody else would hear of it
            self.failed.emit(str(error) or type(error).__name__, traceback.format_exc())
            return False
        self._write_seconds = monotonic() - began
        return True

    def _report(self, cause: str, details: str) -> None:
        """Once for each cause, since every edit tries again."""
        if cause not in self._reported:
            self._reported.add(cause)
            show_error(
                self._window, "No recovery copy could be made, so save often.", cause, details
            )
