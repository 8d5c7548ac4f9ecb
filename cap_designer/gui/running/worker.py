"""The threads. They touch no widget, and report only by signals."""

import os
import sys
import traceback
from threading import Event
from typing import NamedTuple

from PySide6.QtCore import QObject, QThread, Signal

from cap_designer.gui.running.jobs import Job
from cap_designer.model.base.errors import InputError
from cap_designer.model.project.result import Progress, Result
from cap_designer.search.methods import find_method

STACK_BYTES = 16 * 2**20  # macOS gives a thread 512 KB, too little to compile in


class Kernels(NamedTuple):
    """What a search needs compiled: its method's code, for rows with gaps or without."""

    method: str
    gaps: bool


class Worker(QThread):
    """Once it has finished, `error` is empty or says what went wrong."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.setStackSize(STACK_BYTES)
        self.error = ""
        self.details = ""

    def work(self) -> None:
        raise NotImplementedError

    def run(self) -> None:
        try:
            self.work()
        except InputError as error:
            self.error = str(error)
        except Exception as error:
            self.error = f"The solver failed ({type(error).__name__}: {error}). Your work is safe."
            self.details = traceback.format_exc()


class Loader(Worker):
    def __init__(self, parent: QObject, kernels: Kernels) -> None:
        super().__init__(parent)
        self._kernels = kernels

    def work(self) -> None:
        find_method(self._kernels.method).compiled(self._kernels.gaps)


class Search(Worker):
    found = Signal(object, float)  # the result so far, and the share of the work that is done

    def __init__(self, parent: QObject, job: Job) -> None:
        super().__init__(parent)
        self.job = job
        self.cancel = Event()
        self.result: Result | None = None

    def work(self) -> None:
        if sys.platform == "linux":
            os.nice(5)  # here it holds for this thread and those it starts: the window goes first
        self.result = self.job.solve(self._report, self.cancel)

    def _report(self, progress: Progress) -> None:
        self.found.emit(self.job.so_far(progress.front, progress.seconds), progress.fraction)
