"""The threads. They touch no widget, and report only by signals."""

import os
import sys
import traceback
from collections.abc import Callable
from threading import Event

from PySide6.QtCore import QObject, QThread, Signal

from cap_designer.model.base.errors import InputError
from cap_designer.model.project.result import Progress, Result
from cap_designer.session.jobs import Job

STACK_BYTES = 16 * 2**20  # macOS gives a thread 512 KB, too little to compile in


class Worker(QThread):
    """Once it has finished, `error` is empty or says what went wrong."""

    def __init__(self, parent: QObject, work: Callable[[], None]) -> None:
        super().__init__(parent)
        self._work = work
        self.setStackSize(STACK_BYTES)
        self.error = ""
        self.details = ""

    def run(self) -> None:
        try:
            self._work()
        except InputError as error:
            self.error = str(error)
        except Exception as error:
            self.error = f"The solver failed ({type(error).__name__}: {error}). Your work is safe."
            self.details = traceback.format_exc()


class Search(Worker):
    found = Signal(object, float)  # the result so far, and the share of the work that is done

    def __init__(self, parent: QObject, job: Job) -> None:
        super().__init__(parent, self._search)
        self.job = job
        self.cancel = Event()
        self.result: Result | None = None

    def _search(self) -> None:
        if sys.platform == "linux":
            os.nice(5)  # here it holds for this thread and those it starts: the window goes first
        self.result = self.job.solve(self._report, self.cancel)

    def _report(self, progress: Progress) -> None:
        self.found.emit(self.job.so_far(progress.front, progress.seconds), progress.fraction)
