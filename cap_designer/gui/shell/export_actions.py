"""The commands of the Export menu."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu, QWidget

from cap_designer.drawing.formats import FORMATS, Motif, export
from cap_designer.files.exports.subject import Subject
from cap_designer.gui.dialogs.files import ask_save_path, likely_folder
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.widgets.actions import add_all, make_action
from cap_designer.gui.widgets.messages import show_error
from cap_designer.model.base.errors import InputError
from cap_designer.text.words import sentence

# Menu text, suffix, motif and shortcuts.
_COMMANDS: tuple[tuple[str, str, Motif, tuple[str, ...]], ...] = (
    ("&Plan as PNG…", ".png", "plan", ("Ctrl+E",)),
    ("Plan as &SVG…", ".svg", "plan", ()),
    ("C&hart of all layouts as PNG…", ".png", "front", ()),
    ("Chart of all layouts as S&VG…", ".svg", "front", ()),
    ("&Report as PDF…", ".pdf", "plan", ("Ctrl+P",)),
    ("CAD drawing as &DXF…", ".dxf", "plan", ()),
    ("Excel &workbook as XLSX…", ".xlsx", "plan", ()),
    ("&List of positions as CSV…", ".csv", "plan", ()),
)


class ExportActions(QObject):
    """They are enabled only while a layout is shown that belongs to the present problem."""

    exported = Signal(str)

    def __init__(self, window: QWidget, document: Document, selection: Selection) -> None:
        super().__init__(window)
        self._window, self._document, self._selection = window, document, selection
        self._folder: Path | None = None
        self.actions = [
            make_action(self, text, partial(self._ask, suffix, motif), *keys)
            for text, suffix, motif, keys in _COMMANDS
        ]
        self.copy_action = make_action(self, "&Copy plan as picture", self._copy, "Ctrl+Shift+C")
        self.title_block = make_action(self, "&Author, revision and logo…", self._ask_title_block)
        self.menu = QMenu("&Export", window)
        self._why_not = self.menu.addAction("")
        self._why_not.setEnabled(False)
        add_all(self.menu, [None, *self.actions, None, self.copy_action, None, self.title_block])
        self.menu.aboutToShow.connect(self._explain)
        selection.entries_changed.connect(self._enable)
        document.opened.connect(self._forget_folder)
        self._enable()

    def _enable(self) -> None:
        selection = self._selection
        current = selection.layout is not None and not selection.out_of_date
        front = any(e.kind == "found" and not e.out_of_date for e in selection.entries)
        for action, (_, _, motif, _) in zip(self.actions, _COMMANDS, strict=True):
            action.setEnabled(current and (front or motif == "plan"))
        self.copy_action.setEnabled(current)

    def _explain(self) -> None:
        self._document.commit_typing()
        entry = self._selection.entry
        cause = "The layout is out of date" if entry else "There is no layout yet"
        self._why_not.setText(f"{cause}: run a search first")
        self._why_not.setVisible(entry is None or entry.out_of_date)

    def _ask_title_block(self) -> None:
        from cap_designer.gui.dialogs.title_block import TitleBlockPrompt

        self._document.commit_typing()
        TitleBlockPrompt(self._window, self._document).open()

    def _forget_folder(self) -> None:
        self._folder = None

    def _subject(self) -> Subject:
        """What is on show now, with the front so far if a run is going on."""
        document, selection = self._document, self._selection
        document.commit_typing()
        if selection.entry is None:
            raise InputError("there is no layout yet; run a search first")
        project = replace(document.project, result=selection.result)
        name = document.problem.name or document.title
        switches = selection.show_flows, selection.show_moves, selection.show_traffic
        return Subject(project, selection.entry, name, *switches)

    def _ask(self, suffix: str, motif: Motif) -> None:
        with self._reporting_errors():
            subject = self._subject()  # before the dialog, behind which a run may go on
            what = "chart" if motif == "front" else subject.entry.title
            if path := self._choose_path(f"{self._document.title} - {what}", suffix):
                self._write(path, subject, motif)

    def _choose_path(self, stem: str, suffix: str) -> Path | None:
        """In the project's folder. One that has none yet goes where its last export went."""
        project_path = self._document.path
        folder = likely_folder(project_path and project_path.parent, self._folder)
        return ask_save_path(self._window, "Export", folder, stem, FORMATS[suffix], suffix)

    def _write(self, path: Path, subject: Subject, motif: Motif) -> None:
        with _busy():
            export(path, subject, motif, for_this_system=True)
        self._folder = path.parent
        self.exported.emit(f"Exported {path.name}")

    def _copy(self) -> None:
        from cap_designer.drawing.pictures import plan_picture, print_image

        with self._reporting_errors(), _busy():
            subject = replace(self._subject(), stage=self._selection.stage_number)
            QGuiApplication.clipboard().setImage(print_image(plan_picture(subject)))
            self.exported.emit("Copied the plan to the clipboard")

    @contextmanager
    def _reporting_errors(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            show_error(self._window, "Nothing was exported.", sentence(error))


@contextmanager
def _busy() -> Iterator[None]:
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QGuiApplication.restoreOverrideCursor()
