"""Reads a drawing away from the window's thread, with progress and Cancel."""

import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from cap_designer.drawing.underlay.scans import open_drawing
from cap_designer.files.cad.dxf.reader import Opened
from cap_designer.gui.widgets.fields import plain_label
from cap_designer.gui.widgets.messages import show_error
from cap_designer.model.base.errors import InputError


class _Job:
    """It touches no widget, so the window never waits for it."""

    def __init__(self, path: Path, page: int) -> None:
        self.share, self.cancelled = 0.0, False
        self.result: Future[Opened] = Future()
        threading.Thread(target=self._read, args=(path, page), daemon=True).start()

    def _read(self, path: Path, page: int) -> None:
        try:
            self.result.set_result(open_drawing(path, self._report, page))
        except Exception as error:
            self.result.set_exception(error)

    def _report(self, share: float) -> None:
        if self.cancelled:
            raise CancelledError
        self.share = max(self.share, share)


class Opening(QProgressDialog):
    def __init__(
        self, parent: QWidget, path: Path, then: Callable[[Opened], None], page: int = 1
    ) -> None:
        super().__init__(parent, autoClose=False, autoReset=False)
        self.setMinimumWidth(360)
        self._parent, self._then, self._job = parent, then, _Job(path, page)
        self.setWindowTitle("CAP Designer")
        self.setLabel(plain_label(f"Reading {path.name}…"))
        self.setWindowModality(Qt.WindowModality.WindowModal)
        self.setMinimumDuration(200)
        self._timer = QTimer(self, interval=30)
        self._timer.timeout.connect(self._follow)
        self._timer.start()
        self.canceled.connect(self._end)
        self.rejected.connect(self._end)

    def _follow(self) -> None:
        if not self._job.result.done():
            self.setValue(int(95 * self._job.share))
        elif not self._job.cancelled:
            self._end()
            try:
                self._then(self._job.result.result())
            except InputError as error:
                show_error(self._parent, "The drawing cannot be opened.", str(error))

    def _end(self) -> None:
        self._job.cancelled = True
        self._timer.stop()
        self.reset()
        self.hide()
        self.deleteLater()
