"""The commands that bring spreadsheets in."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from cap_designer.gui.actions import make_action
from cap_designer.gui.document import Document
from cap_designer.gui.importing.choosers import choose_files, save_template
from cap_designer.model import edits
from cap_designer.model.problem import Problem


class ImportActions(QObject):
    imported = Signal(str)

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self.import_action = make_action(self, "&Import spreadsheets…", self._choose, "Ctrl+I")
        self.template_action = make_action(self, "Save a &template workbook…", self._save_template)

    def import_files(self, paths: Sequence[Path]) -> None:
        """Show the preview and return at once."""
        from cap_designer.gui.importing.dialog import ImportDialog  # not needed at start-up

        self._document.commit_typing()
        dialog = ImportDialog(self._window, paths, self._document.problem)
        dialog.confirmed.connect(partial(self._take, Path(paths[0]).stem))
        dialog.open()

    def _choose(self) -> None:
        if paths := choose_files(self._window):
            self.import_files(paths)

    def _save_template(self) -> None:
        if path := save_template(self._window):
            self.imported.emit(f"Saved {path.name}. Fill it in, then import it.")

    def _take(self, file_stem: str, problem: Problem, flows_only: bool) -> None:
        project = self._document.project
        if flows_only:
            self._document.edit("Import flows", edits.with_problem(project, problem))
        else:
            same_site = (
                len(set(problem.names) & set(project.problem.names)) > len(problem.names) / 2
            )
            name = problem.name or (project.problem.name if same_site else file_stem)
            if not same_site:  # a few names in common, such as Shipping, do not make it the same
                project = replace(project, result=None, kept=(), draft=None, note="")
            self._document.edit("Import", edits.with_problem(project, replace(problem, name=name)))
        counts = f"{len(problem.flows):,} flows between {len(problem.facilities):,} facilities"
        self.imported.emit(f"Imported {counts}")
