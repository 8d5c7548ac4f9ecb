"""The commands for the building's drawing."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QInputDialog, QWidget

from cap_designer.files.cad.kinds import DRAWINGS, only_drawing
from cap_designer.gui.dialogs.files import likely_folder
from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.actions import make_action
from cap_designer.gui.widgets.messages import show_error
from cap_designer.model.base.errors import InputError
from cap_designer.model.project.project import Project

if TYPE_CHECKING:
    from cap_designer.files.cad.dxf.reader import Opened


class UnderlayActions(QObject):
    """The readers and the dialog are imported when they are needed, to keep the start quick."""

    tables_requested = Signal(list)  # paths that are no drawing
    remarked = Signal(str)

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        make = partial(make_action, self)
        self.import_action = make("Import a &drawing…", self._choose, "Ctrl+Shift+I")
        tip = "Lay the building's drawing under the plan, and take the hall from it"
        self.edit = make("Drawing…", self._edit, icon_name="drawing", tip=tip)
        self.show = make("The building's &drawing", partial(self._toggle, "shown"))
        self.in_exports = make(
            "Include the building's drawing", partial(self._toggle, "in_exports")
        )
        self.remove = make("Remove the drawing", self._remove)
        for action in (self.show, self.in_exports):
            action.setCheckable(True)
        document.changed.connect(self._follow)
        self._follow()

    def import_files(self, paths: Sequence[Path]) -> None:
        """The drawing among them first, and then the tables."""
        try:
            path = only_drawing(list(paths))
        except InputError as error:
            show_error(self._window, "These files cannot be opened together.", str(error))
            return
        tables = [other for other in paths if other != path]
        if path:
            self._open(path, tables)
        else:
            self.tables_requested.emit(tables)

    def _choose(self) -> None:
        path, filters = self._document.path, f"Drawings ({DRAWINGS});;All files (*)"
        folder = str(likely_folder(path and path.parent))
        name, _ = QFileDialog.getOpenFileName(
            self._window, "Import the building's drawing", folder, filters
        )
        if name:
            self._open(Path(name), [])

    def _open(self, path: Path, tables: list[Path], page: int | None = None) -> None:
        from cap_designer.gui.underlay.opening import Opening

        def go_on(opened: "Opened") -> None:
            wanted, sure = 1, True
            if page is None and opened.pages > 1:
                label = f"Which of the {opened.pages} pages shows the hall?"
                wanted, sure = QInputDialog.getInt(
                    self._window, path.name, label, 1, 1, opened.pages
                )
            if sure and wanted > 1:
                self._open(path, tables, wanted)
            elif sure:
                self._show_dialog(opened, tables)

        Opening(self._window, path, go_on, page or 1)

    def _edit(self) -> None:
        if self._document.project.underlay:
            self._show_dialog(None, [])
        else:
            self._choose()

    def _show_dialog(self, opened: "Opened | None", tables: list[Path]) -> None:
        from cap_designer.gui.underlay.dialog import DrawingDialog

        document = self._document
        document.commit_typing()
        is_sample = document.path is None and not document.modified
        dialog = DrawingDialog(self._window, document.project, opened, is_sample)
        dialog.confirmed.connect(partial(self._take, document.project, tables))
        dialog.open()

    def _take(self, before: Project, tables: list[Path], project: Project, with_hall: bool) -> None:
        from cap_designer.files.cad.importing import contents

        now = self._document.project
        if now.result is not before.result and project.result is before.result:
            project = replace(project, result=now.result)  # a search has ended meanwhile
        self._document.edit(
            "Take the hall from the drawing" if with_hall else "Place the drawing", project
        )
        if with_hall:
            lacks_flows = project.problem.facilities and not (len(project.problem.flows) or tables)
            step = " Next, import the flows (Ctrl+I) or type them." if lacks_flows else ""
            self.remarked.emit(contents(project.problem) + step)
        if tables:
            self.tables_requested.emit(tables)

    def _toggle(self, field: str) -> None:
        project = self._document.project
        if underlay := project.underlay:
            underlay = replace(underlay, **{field: not getattr(underlay, field)})  # type: ignore[arg-type]
            self._document.edit("Show or hide the drawing", replace(project, underlay=underlay))

    def _remove(self) -> None:
        self._document.edit("Remove the drawing", replace(self._document.project, underlay=None))

    def _follow(self) -> None:
        underlay = self._document.project.underlay
        for action in (self.show, self.in_exports, self.remove):
            action.setVisible(underlay is not None)
        self.show.setChecked(bool(underlay and underlay.shown))
        self.in_exports.setChecked(bool(underlay and underlay.in_exports))
