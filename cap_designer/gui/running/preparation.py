"""Getting a method's kernels ready in the background.

Compiling holds the GIL and cannot be cancelled. So a child process, which can be ended at any
time, fills numba's disk cache, and a thread then only has to load it. Spare kernels, which no
search has asked for yet, give way to a request and to a running search.
"""

import os
import sys
from collections.abc import Iterable

from PySide6.QtCore import QObject, QProcess, QProcessEnvironment, Signal

from cap_designer.gui.running.worker import Worker
from cap_designer.session.offers import Kernels

_COMPILE = (
    "import sys; from cap_designer.search.methods import find_method; "
    "find_method(sys.argv[1]).compiled(sys.argv[2] == 'True')"
)
_loaded: set[Kernels] = set()  # kernels belong to the process, not to a window


class Preparation(QObject):
    ready = Signal(object)  # the kernels
    failed = Signal(object, str, str)  # the kernels, a message, and details
    loaded = Signal()  # a thread has finished loading, well or not
    busy_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._queue: list[Kernels] = []  # those requested
        self.spares: list[Kernels] = []
        self._held_back = False
        self._current: Kernels | None = None  # being compiled or loaded
        self._loader: Worker | None = None
        self._compiler = QProcess(self)
        environment = QProcessEnvironment.systemEnvironment()
        environment.insert("PYTHONPATH", os.pathsep.join(map(os.path.abspath, sys.path)))
        self._compiler.setProcessEnvironment(environment)
        self._compiler.setStandardOutputFile(QProcess.nullDevice())
        self._compiler.setStandardErrorFile(QProcess.nullDevice())
        # If the child fails, loading meets the same error, and can say what it is.
        self._compiler.finished.connect(self._load)
        self._compiler.errorOccurred.connect(self._load_without_child)

    @property
    def busy(self) -> bool:
        return bool(self._queue)

    @property
    def loading(self) -> bool:
        return self._loader is not None

    def request(self, kernels: Kernels) -> None:
        """`ready` or `failed` follows, and at once if they are loaded."""
        if kernels in _loaded:
            self.ready.emit(kernels)
        elif kernels not in self._queue:
            self._queue.append(kernels)
            self._go_on()

    def add_spares(self, spares: Iterable[Kernels]) -> None:
        self.spares += [kernels for kernels in spares if kernels not in _loaded]
        self._go_on()

    def hold_back_spares(self, held_back: bool) -> None:
        if held_back != self._held_back:
            self._held_back = held_back
            self._go_on()

    def shut_down(self) -> None:
        self._queue, self.spares = [], []
        self._compile(None)
        if self._loader is not None:
            self._loader.wait()

    def _go_on(self) -> None:
        due = self._queue if self._queue or self._held_back else self.spares
        if not self.loading and (first := next(iter(due), None)) != self._current:
            self._compile(first)
        self.busy_changed.emit()

    def _compile(self, kernels: Kernels | None) -> None:
        """A child that is cut short loses little: each kernel is on disk once it is compiled."""
        self._current = None
        self._compiler.kill()
        self._compiler.waitForFinished()
        self._current = kernels
        if kernels:
            self._compiler.start(sys.executable, ["-P", "-c", _COMPILE, *map(str, kernels)])

    def _load_without_child(self, error: QProcess.ProcessError) -> None:
        if error == QProcess.ProcessError.FailedToStart:
            self._load()

    def _load(self) -> None:
        if self._current:
            self._loader = Worker(self, self._current.load)
            self._loader.finished.connect(self._announce)
            self._loader.start()

    def _announce(self) -> None:
        loader, kernels, self._loader, self._current = self._loader, self._current, None, None
        if loader is None or kernels is None:
            return
        loader.wait()
        loader.deleteLater()
        self.loaded.emit()
        requested = kernels in self._queue
        self._queue = [other for other in self._queue if other != kernels]
        self.spares = [other for other in self.spares if other != kernels]
        if not loader.error:
            _loaded.add(kernels)
        if requested and loader.error:
            self.failed.emit(kernels, loader.error, loader.details)
        elif requested:
            self.ready.emit(kernels)
        self._go_on()
