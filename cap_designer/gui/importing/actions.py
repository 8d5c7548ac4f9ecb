"""The commands that bring spreadsheets in."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from cap_designer.gui.dialogs.files import choose_imports, save_template
from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.actions import make_action

if TYPE_CHECKING:
    from cap_designer.files.tables.memory import Memory
    from cap_designer.files.tables.understanding import Understanding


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
        dialog = ImportDialog(self._window, paths, self._document.project)
        dialog.confirmed.connect(partial(self._take, Path(paths[0]).stem))
        dialog.open()

    def _choose(self) -> None:
        if paths := choose_imports(self._window):
            self.import_files(paths)

    def _save_template(self) -> None:
        if path := save_template(self._window):
            self.imported.emit(f"Saved {path.name}. Fill it in, then import it.")

    def _take(self, file_stem: str, account: "Understanding", memory: "Memory") -> None:
        from cap_designer.session.importing import counts, imported

        project = imported(self._document.project, account, file_stem)
        self._document.edit("Import", replace(project, imports=memory.stored()))
        self.imported.emit(f"Imported {counts(project.problem)}")
