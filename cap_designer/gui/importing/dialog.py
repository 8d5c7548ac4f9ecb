"""The preview: what was understood of the files, to be corrected and then imported."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QListWidget,
    QPlainTextEdit,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from cap_designer.files.load import Inputs
from cap_designer.files.tables.sheet import Place, TableError
from cap_designer.files.tables.understanding import Understanding
from cap_designer.gui.editing.notice import Notice
from cap_designer.gui.importing.choosers import choose_files, save_template
from cap_designer.gui.importing.entries import KIND_TITLES, Entry, refreshed
from cap_designer.gui.importing.gates_form import GatesForm
from cap_designer.gui.importing.options_form import OptionsForm
from cap_designer.gui.importing.outcome import summary
from cap_designer.gui.importing.reader import Answer, BackgroundReader, Request
from cap_designer.gui.importing.table_editor import TableEditor
from cap_designer.model.errors import InputError
from cap_designer.model.project import Project

Buttons = QDialogButtonBox
_FLAGS = re.compile(r" \(--.*\)(?=\.?$)")


class ImportDialog(QDialog):
    confirmed = Signal(object)  # the `Understanding`

    def __init__(self, parent: QWidget, paths: Sequence[Path], project: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAcceptDrops(True)
        self._paths, self._project = tuple(paths), project
        self._entries: list[Entry] = []
        self._account = Understanding()
        self.reader = BackgroundReader(self, project.problem)
        self.tables = QListWidget()
        self.tables.setAccessibleName("Tables")
        self.tables.setSpacing(2)
        self.tables.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.editor = TableEditor()
        self.form = OptionsForm()
        self.gates = GatesForm()
        self.verdict = Notice()
        self.notices = QPlainTextEdit(readOnly=True, placeholderText="No notices")
        self.import_button = QPushButton("&Import")
        self._arrange()
        self.reader.answered.connect(self._show)
        self.tables.currentRowChanged.connect(self._show_entry)
        self.editor.changed.connect(self._ask)
        self.form.changed.connect(self._ask)
        self.gates.changed.connect(self._ask)
        self.verdict.inform("Reading…")
        self._ask()

    def _arrange(self) -> None:
        buttons = Buttons(Buttons.StandardButton.Cancel)
        buttons.addButton(self.import_button, Buttons.ButtonRole.AcceptRole)
        for text, slot in (
            ("Add &files…", lambda: self.add_files(choose_files(self))),
            ("Read a&gain", self.read_again),
            ("Save a &template…", lambda: save_template(self)),
        ):
            button = buttons.addButton(text, Buttons.ButtonRole.ResetRole)
            button.setAutoDefault(False)
            button.clicked.connect(slot)
        buttons.button(Buttons.StandardButton.Cancel).setAutoDefault(False)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        line = self.fontMetrics().height()
        self.notices.setMinimumHeight(3 * line)
        self.notices.setMaximumHeight(7 * line)
        self.notices.setTabChangesFocus(True)
        left = QVBoxLayout()
        left.addWidget(self.tables, 1)
        left.addWidget(_scrolling(self.form), 2)
        layout = QGridLayout(self)
        layout.addLayout(left, 0, 0)
        layout.addWidget(self.editor, 0, 1)
        for row, widget in enumerate((self.verdict, self.gates, self.notices, buttons), 1):
            layout.addWidget(widget, row, 0, 1, 2)
        layout.setColumnStretch(1, 1)
        layout.setColumnMinimumWidth(0, 19 * line)
        layout.setRowStretch(0, 3)
        layout.setRowStretch(3, 1)
        self.import_button.setDefault(True)
        self._show_entry()
        self._make_room(for_sheets=True)

    def _make_room(self, for_sheets: bool) -> None:
        self.tables.setVisible(for_sheets)
        self.editor.setVisible(for_sheets)
        if layout := self.layout():
            layout.activate()
        size = (QSize(64, 40) if for_sheets else QSize(44, 15)) * self.fontMetrics().height()
        self.resize(size.boundedTo(self.screen().availableSize() * 0.9))

    def add_files(self, paths: Sequence[Path]) -> None:
        self._paths = tuple(dict.fromkeys((*self._paths, *paths)))
        self._ask()

    def accept(self) -> None:
        if self.import_button.isEnabled():
            self.confirmed.emit(self._account)
            super().accept()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        urls = event.mimeData().urls()
        self.add_files([Path(url.toLocalFile()) for url in urls if url.isLocalFile()])
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()

    def read_again(self) -> None:
        """For when the planner has mended the file in their spreadsheet."""
        self.verdict.inform("Reading…")
        self._ask(afresh=True)

    def _ask(self, afresh: bool = False) -> None:
        self.import_button.setEnabled(False)
        try:
            options = replace(self.form.options(), gates=self.gates.gates(self.form.unit_name))
        except InputError as error:
            self.reader.withdraw()
            self.verdict.warn(str(error))
            return
        choices = tuple(entry.choice for entry in self._entries if entry.choice)
        options = replace(options, tables=choices, skips=tuple(self.editor.skips))
        self.reader.ask(Request(self._paths, options, afresh))

    def _show(self, answer: Answer) -> None:
        account = self._account = answer.account
        sheets = answer.inputs.sheets if answer.inputs else []
        self._entries = refreshed(self._entries, sheets, account.tables)
        self._list_entries()
        if bool(sheets) == self.editor.isHidden():
            self._make_room(for_sheets=bool(sheets))
        self.form.follow(account, answer.inputs or Inputs())
        self.notices.setPlainText("\n".join(f"• {self._worded(text)}" for text in account.notices))
        self.gates.offer(account.error.gate if isinstance(account.error, TableError) else None)
        if account.problem:
            self.verdict.inform(summary(self._project, account))
        else:
            unplaced = any(self._holds_fault(e) and not e.table for e in self._entries)
            advice = ". Start with 'Holds', above" if unplaced else ""
            self.verdict.warn(f"Not ready: {self._worded(str(account.error))}{advice}")
        self.import_button.setEnabled(account.problem is not None)

    def _list_entries(self) -> None:
        account, current = self._account, self.tables.currentRow()
        if current < 0:  # the first answer: start at what is wrong, or else at the facilities
            ranks = [(not self._holds_fault(e), e.kind != "facilities") for e in self._entries]
            current = ranks.index(min(ranks)) if ranks else -1
        with QSignalBlocker(self.tables):
            self.tables.clear()
            for entry in self._entries:
                passed_over = account.problem and entry.table and entry.table not in account.used
                mark = "⚠ " if self._holds_fault(entry) else ""
                state = KIND_TITLES[entry.kind] + (" (not used)" if passed_over else "")
                self.tables.addItem(f"{mark}{entry.source}\n{state}")
            self.tables.setCurrentRow(min(current, len(self._entries) - 1))
        self._show_entry()

    def _show_entry(self) -> None:
        row = self.tables.currentRow()
        self.editor.setEnabled(row >= 0)
        self.editor.show_entry(self._entries[row] if row >= 0 else None, self._fault)

    @property
    def _fault(self) -> Place | None:
        error = self._account.error
        return error.place if isinstance(error, TableError) else None

    def _holds_fault(self, entry: Entry) -> bool:
        fault, table = self._fault, entry.table
        if fault is None or str(fault.sheet) != str(entry.sheet):
            return False
        return table is None or table.covers(fault.row, fault.column)

    def _worded(self, text: str) -> str:
        """A message without the command's flags, and with the files' names for their paths."""
        for path in self._paths:
            text = text.replace(f"{path.parent}{os.sep}{path.name}", path.name)
        return _FLAGS.sub("", text)


def _scrolling(widget: QWidget) -> QScrollArea:
    """So that the dialog fits a small screen, however many choices there are."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(widget)
    return area
