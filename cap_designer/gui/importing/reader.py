"""Reads the files away from the window's thread, and again whenever a choice changes."""

import threading
from pathlib import Path
from queue import SimpleQueue
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from cap_designer.files.inputs import Inputs, read_inputs, understand_inputs
from cap_designer.files.tables.options import Options
from cap_designer.files.tables.understanding import Understanding
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.problem import Problem


class Request(NamedTuple):
    paths: tuple[Path, ...]
    options: Options
    afresh: bool = False  # read the files again, even if they are the same ones


class Reply(NamedTuple):
    request: Request
    inputs: Inputs | None
    account: Understanding


class BackgroundReader(QObject):
    """The thread touches no Qt object, so the dialog can be closed at any time without waiting."""

    answered = Signal(object)

    def __init__(self, parent: QObject, open_problem: Problem) -> None:
        super().__init__(parent)
        self._open_problem = open_problem
        self._wanted: Request | None = None
        self._last: Reply | None = None
        self._replies: SimpleQueue[Reply] = SimpleQueue()
        self._timer = QTimer(self, interval=15)
        self._timer.timeout.connect(self._collect)

    @property
    def busy(self) -> bool:
        return self._timer.isActive()

    def ask(self, request: Request) -> None:
        """Only the latest request is answered."""
        self._wanted = request
        if not self.busy:
            self._start(request)

    def withdraw(self) -> None:
        self._wanted = None

    def _start(self, request: Request) -> None:
        job = (request, self._last, self._open_problem, self._replies)
        threading.Thread(target=_read, args=job, daemon=True).start()
        self._timer.start()

    def _collect(self) -> None:
        if self._replies.empty():
            return
        self._last = self._replies.get()
        if self._wanted and self._wanted is not self._last.request:
            self._start(self._wanted)
        else:
            self._timer.stop()
            if self._wanted:
                self.answered.emit(self._last)


def _read(request: Request, last: Reply | None, base: Problem, out: SimpleQueue[Reply]) -> None:
    inputs = (
        last.inputs if last and not request.afresh and _same_files(request, last.request) else None
    )
    try:
        inputs = inputs or read_inputs(request.paths, request.options.encoding)
        account = understand_inputs(inputs, request.options, base)
    except InputError as error:
        account = Understanding(error=error)
    except Exception as error:  # a fault of ours must not leave the dialog waiting for ever
        account = Understanding(error=InputError(f"The import failed unexpectedly: {error!r}"))
    out.put(Reply(request, inputs, account))


def _same_files(one: Request, other: Request) -> bool:
    return one.paths == other.paths and one.options.encoding == other.options.encoding
