"""One search at a time, from the press of Run to the undo step that holds its result."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer, Signal

from cap_designer.gui.running.preparation import Preparation
from cap_designer.gui.running.worker import Search
from cap_designer.gui.state.document import Document
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import Project
from cap_designer.model.project.result import Result
from cap_designer.search.solve import require_solvable
from cap_designer.session import outcome
from cap_designer.session.edits_meanwhile import EditsMeanwhile
from cap_designer.session.jobs import Job
from cap_designer.session.keeping import with_result
from cap_designer.session.offers import Kernels, method_for

Plan = Callable[[Project], Job]
NOT_STARTED = "The search cannot start."
BREATH_MS = 20


class Runner(QObject):
    state_changed = Signal()
    progressed = Signal(float)  # the share of the work that is done
    ended = Signal(str)  # a line for the status bar
    failed = Signal(str, str, str)  # headline, text and details

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._waiting: Plan | None = None  # until its method is ready
        self._search: Search | None = None
        self._meanwhile = EditsMeanwhile(document.problem)
        self._prepared: Kernels | None = None
        # Reports that come faster than they can be drawn are skipped, all but the latest.
        self._latest: tuple[Result, float] | None = None
        self._drawing = QTimer(self, singleShot=True, interval=BREATH_MS)
        self._drawing.timeout.connect(self._show_latest)
        self.preparation = Preparation(self)
        self.preparation.ready.connect(self._begin)
        self.preparation.failed.connect(self._give_up)
        self.preparation.busy_changed.connect(self.state_changed)
        self.state_changed.connect(self._tell_state)
        document.opened.connect(self._abandon)
        document.changed.connect(self._follow_edit)

    @property
    def busy(self) -> bool:
        return self._waiting is not None or self._search is not None

    @property
    def job(self) -> Job | None:
        """What is being searched for right now."""
        return self._search.job if self._search else None

    def prepare(self) -> None:
        """Get ready what the project needs now, so that Run need not wait."""
        project = self._document.project
        needed = Kernels(method_for(project), project.problem.has_gaps)
        if needed != self._prepared:
            self._prepared = needed
            self.preparation.request(needed)

    def can_solve(self, problem: Problem) -> bool:
        """If not, the planner is told why."""
        try:
            require_solvable(problem)
        except InputError as error:
            self.failed.emit(NOT_STARTED, str(error), "")
            return False
        return True

    def start(self, plan: Plan) -> None:
        if self.busy:
            return
        self._document.commit_typing()
        if job := self._solvable(plan):
            self._waiting = plan
            self.state_changed.emit()
            self.preparation.request(job.kernels)

    def stop(self) -> None:
        """End the search. Its front so far is kept."""
        if self._search is not None:
            self._search.cancel.set()
        elif self._waiting is not None:
            self._waiting = None
            self.state_changed.emit()
            self.ended.emit("Stopped before the search began.")

    def stop_now(self) -> None:
        """Stop, and return once the front so far is in the project."""
        self.stop()
        if self._search is not None:
            self._conclude(self._search)

    def shut_down(self) -> None:
        """Qt aborts the process if a thread outlives its owner."""
        self.preparation.shut_down()
        self._abandon()
        for search in self.findChildren(Search):
            search.wait()

    def _tell_state(self) -> None:
        self._document.set_waiting(self._waiting is not None)
        self.preparation.hold_back_spares(self._search is not None)

    def _solvable(self, plan: Plan) -> Job | None:
        return plan(self._document.project) if self.can_solve(self._document.problem) else None

    def _begin(self, kernels: Kernels) -> None:
        plan, self._waiting = self._waiting, None
        # The job is made anew, since the planner may have gone on editing during the wait.
        job = plan and self._solvable(plan)
        if job and job.kernels != kernels:
            self._waiting = plan
            self.preparation.request(job.kernels)
        elif job:
            self._search, self._meanwhile = Search(self, job), EditsMeanwhile(job.problem)
            self._search.found.connect(self._note)
            self._search.finished.connect(self._on_finished)
            self._latest = job.so_far((), 0.0), 0.0
            self._show_latest()
            self._search.start()
        self.state_changed.emit()

    def _give_up(self, kernels: Kernels, message: str, details: str) -> None:
        """A method that fails to load is worth a message only to someone who asked for it."""
        if self._waiting is None:
            return
        wanted = self._waiting(self._document.project).kernels
        if wanted != kernels:
            self.preparation.request(wanted)
            return
        self._waiting = None
        self.state_changed.emit()
        self.failed.emit(NOT_STARTED, message, details)

    def _abandon(self) -> None:
        if self._search is not None:
            self._search.cancel.set()
        self._waiting = self._search = self._latest = None
        self._document.set_live(None)
        self.state_changed.emit()

    def _note(self, so_far: Result, fraction: float) -> None:
        if self._search is not None and self.sender() is self._search:
            self._latest = so_far, fraction
            if not self._drawing.isActive():
                self._drawing.start()

    def _follow_edit(self) -> None:
        if self._search is not None and self._document.problem is not self._meanwhile.present:
            self._meanwhile.follow(self._document.problem)
            self._show_latest()

    def _show_latest(self) -> None:
        if self._latest is not None:
            so_far, fraction = self._latest
            self._document.set_live(self._meanwhile.applied_to(so_far))
            self.progressed.emit(fraction)

    def _on_finished(self) -> None:
        search = self.sender()
        if isinstance(search, Search):
            self._conclude(search)
            search.deleteLater()

    def _conclude(self, search: Search) -> None:
        search.wait()
        if search is not self._search:
            return
        job, stopped, before = search.job, search.cancel.is_set(), self._document.project
        result = search.result or (self._latest[0] if self._latest else None)
        kept = result is not None and self._keep(job, self._meanwhile.applied_to(result))
        self._abandon()
        if search.result is None:
            self.failed.emit("The search ended with an error.", search.error, search.details)
            return
        self.ended.emit(outcome.summary(job, search.result, before, stopped=stopped, kept=kept))
        if not search.result.front and not stopped:
            self.failed.emit(*outcome.why_empty(job.problem, search.result), "")

    def _keep(self, job: Job, result: Result) -> bool:
        document, searched = self._document, self._meanwhile.searched
        project = with_result(document.project, result, searched, document.undo_stack.canRedo())
        if project is not None:
            document.edit(job.name, project)
        return project is not None
