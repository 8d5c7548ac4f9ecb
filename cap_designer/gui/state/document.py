"""The one open project. Every change is an undo command on it, and views only listen."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import Project
from cap_designer.model.project.result import Result


class Document(QObject):
    changed = Signal()  # `project` is another one
    opened = Signal()  # another file has taken its place; `changed` follows
    live_changed = Signal()  # a run has been asked for, started, found more or ended
    history_changed = Signal()  # `modified`, `path` or what can be undone
    commit_requested = Signal()  # editors are to hand in what has been typed so far

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = Project()
        self.path: Path | None = None
        self.digest = ""  # of the file at `path`, as it was opened or last saved
        self.live: Result | None = None  # the front so far, while a run is going on
        self.waiting = False  # Run has been pressed, but the solver is not ready yet
        self.undo_stack = QUndoStack(self)
        self.undo_stack.indexChanged.connect(self.history_changed)
        self.undo_stack.cleanChanged.connect(self.history_changed)

    @property
    def problem(self) -> Problem:
        return self.project.problem

    @property
    def title(self) -> str:
        return self.path.stem if self.path else self.problem.name or "Untitled"

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean()

    @property
    def searching(self) -> bool:
        return self.waiting or self.live is not None

    def commit_typing(self) -> None:
        """Take in a value that is still being typed. Call it before acting on the project."""
        self.commit_requested.emit()

    def open(self, project: Project, path: Path | None, digest: str = "") -> None:
        self.project, self.path, self.digest, self.live = project, path, digest, None
        self.undo_stack.clear()
        self.opened.emit()
        self.changed.emit()
        self.history_changed.emit()

    def edit(self, description: str, project: Project) -> None:
        """Make `project` the present state, in one undo step."""
        if project != self.project:
            self.undo_stack.push(_Edit(self, description, project))

    def mark_saved(self, path: Path, digest: str = "") -> None:
        self.path, self.digest = path, digest
        self.undo_stack.setClean()
        self.history_changed.emit()

    def set_live(self, result: Result | None) -> None:
        self.live = result
        self.live_changed.emit()

    def set_waiting(self, waiting: bool) -> None:
        if waiting != self.waiting:
            self.waiting = waiting
            self.live_changed.emit()


class _Edit(QUndoCommand):
    """Projects are immutable and share their parts, so a step is just the state on either side."""

    def __init__(self, document: Document, description: str, after: Project) -> None:
        super().__init__(description)
        self._document = document
        self._before, self._after = document.project, after

    def redo(self) -> None:
        self._show(self._after)

    def undo(self) -> None:
        self._show(self._before)

    def _show(self, project: Project) -> None:
        self._document.project = project
        self._document.changed.emit()
