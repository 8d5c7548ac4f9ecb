"""Getting a method's kernels ready in the background.

Compiling holds the GIL and cannot be cancelled. So a child process, which can be ended at any
time, fills numba's disk cache, and a thread then only has to load it.
"""

import os
import sys

from PySide6.QtCore import QObject, QProcess, QProcessEnvironment, Signal

from cap_designer.gui.running.worker import Kernels, Loader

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
        self._queue: list[Kernels] = []  # the first is being prepared
        self._loader: Loader | None = None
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
            if len(self._queue) == 1:
                self._compile_next()

    def shut_down(self) -> None:
        self._queue.clear()
        self._compiler.kill()
        self._compiler.waitForFinished()
        if self._loader is not None:
            self._loader.wait()

    def _compile_next(self) -> None:
        if self._queue:
            self._compiler.start(sys.executable, ["-P", "-c", _COMPILE, *map(str, self._queue[0])])
        self.busy_changed.emit()

    def _load_without_child(self, error: QProcess.ProcessError) -> None:
        if error == QProcess.ProcessError.FailedToStart:
            self._load()

    def _load(self) -> None:
        if self._queue:
            self._loader = Loader(self, self._queue[0])
            self._loader.finished.connect(self._announce)
            self._loader.start()

    def _announce(self) -> None:
        loader, self._loader = self._loader, None
        if loader is None or not self._queue:
            return
        loader.wait()
        loader.deleteLater()
        self.loaded.emit()
        kernels = self._queue.pop(0)
        self._compile_next()
        if loader.error:
            self.failed.emit(kernels, loader.error, loader.details)
        else:
            _loaded.add(kernels)
            self.ready.emit(kernels)
