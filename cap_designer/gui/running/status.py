"""The status bar: a search's progress, and the last thing worth saying."""

from time import monotonic

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QSizePolicy, QStatusBar

from cap_designer.gui.running.runner import Runner
from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.fields import plain_label
from cap_designer.session import outcome
from cap_designer.session.jobs import Job

STEPS = 1000
PREPARING = "Preparing the solver; you can work meanwhile."
WAITING = "The search begins once the solver is ready. The first time, that takes a while."
CHANGED = " (for the problem as it was before your edit)"


class RunStatus(QStatusBar):
    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__()
        self._document, self._runner = document, runner
        self._job: Job | None = None
        self._began = self._fraction = 0.0
        self._remark = ""
        self.bar = QProgressBar()
        self.bar.setFixedSize(180, 14)
        self.bar.setTextVisible(False)
        self.line, self.background = plain_label(), plain_label(PREPARING)
        self.line.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.background.setMinimumWidth(1)
        self.setContentsMargins(6, 0, 0, 0)
        self.addWidget(self.bar)
        self.addWidget(self.line, 1)
        self.addPermanentWidget(self.background)
        self._clock = QTimer(self, interval=100)
        self._clock.timeout.connect(self._update)
        runner.state_changed.connect(self._follow_runner)
        runner.progressed.connect(self._advance)
        runner.ended.connect(self.say)
        document.changed.connect(self._fall_silent)
        self._follow_runner()

    def say(self, remark: str) -> None:
        """Show a line until the project next changes."""
        self._remark = remark
        self._update()

    def _fall_silent(self) -> None:
        self.say("")

    def _follow_runner(self) -> None:
        if self._runner.job is not self._job:
            self._job, self._began, self._fraction = self._runner.job, monotonic(), 0.0
            self._remark = ""
        if self._job is None:
            self._clock.stop()
        else:
            self._clock.start()
        self.bar.setRange(0, STEPS if self._job else 0)
        self.bar.setVisible(self._runner.busy)
        self.background.setVisible(self._runner.preparation.busy)
        self._update()

    def _advance(self, fraction: float) -> None:
        self._fraction = fraction
        self._update()

    def _update(self) -> None:
        job, live = self._job, self._document.live
        if job is None or live is None:
            self.line.setText(WAITING if self._runner.busy else self._remark)
            return
        seconds = monotonic() - self._began
        self.bar.setValue(round(STEPS * min(1, max(self._fraction, seconds / job.settings.time))))
        note = CHANGED if live.fingerprint != self._document.problem.fingerprint else ""
        remark = f".  {self._remark}" if self._remark else ""
        self.line.setText(outcome.running(job, seconds, len(live.front)) + note + remark)
