"""New, Open, Save and their kin. None of them loses unsaved work without asking."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QFileDialog, QMenu, QWidget

from cap_designer.files.bundled import SAMPLES
from cap_designer.files.cad.kinds import DRAWINGS, drawing_kind
from cap_designer.files.disk import digest, read_bytes
from cap_designer.files.project.reader import looks_like_project, read_project
from cap_designer.gui.dialogs.files import PATTERNS, ask_save_path, likely_folder
from cap_designer.gui.plan.editing.pattern_prompt import ask_pattern
from cap_designer.gui.state import recent
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.widgets.actions import make_action, menu_text
from cap_designer.gui.widgets.messages import Button, message_box, question, show_error
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import Project
from cap_designer.session.saving import safe_target, save

Keys = QKeySequence.StandardKey

PROJECTS = "CAP Designer projects"
NEW_CORRIDOR_WIDTH = 3.0
SAMPLE_TITLES = {
    "existing-hall": "&Existing hall",
    "gear-works": "&Gear works, with several aisles",
    "machine-shop": "&Machine shop",
    "clinic": "&Clinic",
    "plant-30": "Plant of &30 facilities",
    "plant-60": "Plant of &60 facilities",
}


class ProjectFiles(QObject):
    leaving = Signal()  # the project is about to be closed: a search should hand in its front
    import_requested = Signal(list)  # paths that are not a project
    remarked = Signal(str)

    def __init__(self, window: QWidget, document: Document, selection: Selection) -> None:
        super().__init__(window)
        self._window, self._document, self._selection = window, document, selection
        self.new_action = make_action(self, "&New", self.new, Keys.New, icon_name="new")
        tip = "Start from parallel aisles, a loop or a comb"
        self.new_hall_action = make_action(self, "New &hall…", self.new_hall, tip=tip)
        self.open_action = make_action(self, "&Open…", self.choose, Keys.Open, icon_name="open")
        self.save_action = make_action(self, "&Save", self.save, Keys.Save, icon_name="save")
        self.save_as_action = make_action(self, "Save &as…", self.save_as, "Ctrl+Shift+S")
        self.recent_menu = QMenu("Open &recent", window)
        self.recent_menu.aboutToShow.connect(self._list_recent)
        self.samples_menu = QMenu("Open sa&mple", window)
        for name, title in SAMPLE_TITLES.items():
            self.samples_menu.addAction(make_action(self, title, partial(self.open_sample, name)))

    def resume(self) -> None:
        """Open the last project, or the first time a sample."""
        last = recent.recent_files()[:1]
        if not (last and last[0].is_file() and self._open(last[0])):
            self.open_sample("existing-hall")

    def new(self) -> bool:
        if closed := self.may_close():
            self._document.open(Project(Problem(corridor_width=NEW_CORRIDOR_WIDTH)), None)
        return closed

    def new_hall(self) -> None:
        if self.new():
            ask_pattern(self._window, self._document)

    def choose(self) -> None:
        filters = f"Projects, tables and drawings (*.json {PATTERNS} {DRAWINGS});;All files (*)"
        names, _ = QFileDialog.getOpenFileNames(self._window, "Open", str(self._folder()), filters)
        if names:
            self.open(list(map(Path, names)))

    def open(self, paths: Sequence[Path]) -> None:
        """Open a project file. Anything else goes to the import."""
        projects = [path for path in paths if not drawing_kind(path) and _is_project(path)]
        if not projects:
            self._document.commit_typing()
            self.import_requested.emit(list(paths))
        elif len(paths) > 1:
            text = "Open one project at a time, or import spreadsheets without a project."
            show_error(self._window, "These files cannot be opened together.", text)
        else:
            self._open(paths[0].absolute())

    def open_sample(self, name: str) -> None:
        if self._open(SAMPLES / f"{name}.json"):
            found = self._document.project.front
            step = "Click the chart to see other layouts" if found else 'Try "Plan a new layout"'
            self.remarked.emit(f"This sample is invented. {step}.")

    def save(self) -> bool:
        self._document.commit_typing()
        return self.save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        self._document.commit_typing()
        return self._save_under(self._document.title)

    def _save_under(self, title: str) -> bool:
        path = ask_save_path(self._window, "Save as", self._folder(), title, PROJECTS, ".json")
        return path is not None and self.save_to(path)

    def save_to(self, path: Path) -> bool:
        document = self._document
        target = safe_target(path, {document.path: document.digest} if document.path else {})
        if target != path and (answer := self._ask_about_changed(path)) != Button.Yes:
            return answer == Button.Save and self._save_under(target.stem)
        try:
            saved = save(path, document.project)
        except InputError as error:
            show_error(self._window, "The project was not saved.", str(error))
            return False
        if saved.note:
            document.edit("Thin the front", saved.project)
            message_box(
                self._window, "The project was saved with fewer layouts.", saved.note
            ).exec()
        document.mark_saved(path, saved.digest)
        recent.remember(path)
        recent.remember_bookmark(path, self._selection.bookmark)
        self.remarked.emit(f"Saved as {path}")
        return True

    def _ask_about_changed(self, path: Path) -> int:
        return question(
            self._window,
            f"'{path.name}' has been changed by another window or program.",
            "If you overwrite it, those changes are lost. To keep both, save under another name.",
            {Button.Save: "Save &as…", Button.Yes: "&Overwrite", Button.Cancel: ""},
        )

    def may_close(self) -> bool:
        """Ask about unsaved work. False if the planner would rather stay."""
        self._document.commit_typing()
        live = self._document.live
        if not (self._document.modified or (live and live.front)):
            if self._document.path:
                recent.remember_bookmark(self._document.path, self._selection.bookmark)
            return True
        answer = question(
            self._window,
            f"Save the changes to '{self._document.title}'?",
            "If you do not, they are lost" + (", with the layouts found so far." if live else "."),
            # Some desktops give these buttons no keys of their own.
            {Button.Save: "&Save", Button.Discard: "&Don't save", Button.Cancel: ""},
        )
        if answer == Button.Save:
            self.leaving.emit()
            return self.save()
        return answer == Button.Discard

    def _open(self, path: Path) -> bool:
        as_read = digest(path)
        project = self._read(path)  # first, so that a bad file costs no question
        if project is None or not self.may_close():
            return False
        if path == self._document.path:  # the answer may just have saved it
            as_read, project = digest(path), self._read(path) or project
        is_sample = path.resolve().parent == SAMPLES
        self._document.open(project, None if is_sample else path, as_read)
        if not is_sample:
            self._selection.show_bookmark(recent.bookmark_of(path))
            recent.remember(path)
        return True

    def _read(self, path: Path) -> Project | None:
        try:
            return read_project(path)
        except InputError as error:
            recent.forget(path)
            show_error(self._window, "The project cannot be opened.", str(error))
            return None

    def _folder(self) -> Path:
        return likely_folder(self._document.path and self._document.path.parent)

    def _list_recent(self) -> None:
        self.recent_menu.clear()
        for number, path in enumerate(recent.recent_files(), 1):
            text = f"&{number}  {menu_text(f'{path.name}  ({path.parent})')}"
            self.recent_menu.addAction(
                make_action(self.recent_menu, text, partial(self._open, path))
            )
        if self.recent_menu.isEmpty():
            self.recent_menu.addAction("No recent projects").setEnabled(False)


def _is_project(path: Path) -> bool:
    """A file that cannot be read counts as one, since opening it then says why."""
    try:
        return path.suffix.lower() == ".json" or looks_like_project(read_bytes(path))
    except InputError:
        return True
