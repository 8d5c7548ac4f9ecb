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
    QVBoxLayout,
    QWidget,
)

from cap_designer.files.inputs import Inputs
from cap_designer.files.load import RECALLED
from cap_designer.files.tables.memory import Memory
from cap_designer.files.tables.options import Options
from cap_designer.files.tables.sheet import Answer, Place, Sheet, TableError, column_letters
from cap_designer.files.tables.understanding import Understanding
from cap_designer.gui.dialogs.files import accept_files, choose_imports, save_template
from cap_designer.gui.importing.answer_buttons import AnswerButtons
from cap_designer.gui.importing.entries import KIND_TITLES, Entry, refreshed
from cap_designer.gui.importing.gates_form import GatesForm
from cap_designer.gui.importing.options_form import OptionsForm
from cap_designer.gui.importing.reader import BackgroundReader, Reply, Request
from cap_designer.gui.importing.table_editor import TableEditor
from cap_designer.gui.widgets.notice import Notice
from cap_designer.gui.widgets.scrolling import Scrolling
from cap_designer.model.base.errors import InputError
from cap_designer.model.project.project import Project
from cap_designer.session.importing import summary

Buttons = QDialogButtonBox
_FLAGS = re.compile(r" \(--.*\)(?=\.?$)")


class ImportDialog(QDialog):
    confirmed = Signal(object, object)  # the `Understanding`, and the project's new `Memory`

    def __init__(self, parent: QWidget, paths: Sequence[Path], project: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAcceptDrops(True)
        self._paths, self._project = tuple(paths), project
        self._entries: list[Entry] = []
        self._account, self._options = Understanding(), Options()
        self._sheets: list[Sheet] = []
        self._memory = Memory.of(project.imports)
        self._recalled = self._follows_fault = False
        self.reader = BackgroundReader(self, project.problem)
        self.tables = QListWidget()
        self.tables.setAccessibleName("Tables")
        self.tables.setSpacing(2)
        self.tables.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.editor = TableEditor()
        self.form = OptionsForm()
        self.gates = GatesForm()
        self.verdict = Notice()
        self.answers = AnswerButtons()
        self.notices = QPlainTextEdit(readOnly=True, placeholderText="No notices")
        self.import_button = QPushButton("&Import")
        self._arrange()
        self.reader.answered.connect(self._show)
        self.tables.currentRowChanged.connect(self._show_entry)
        self.editor.changed.connect(self._ask)
        self.form.changed.connect(self._ask)
        self.gates.changed.connect(self._ask)
        self.answers.chosen.connect(self._answer)
        self.verdict.inform("Reading…")
        self._recall_options()
        self._ask()

    def _arrange(self) -> None:
        buttons = Buttons(Buttons.StandardButton.Cancel)
        buttons.addButton(self.import_button, Buttons.ButtonRole.AcceptRole)
        for text, slot in (
            ("Add &files…", lambda: self.add_files(choose_imports(self))),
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
        self.notices.setMaximumHeight(10 * line)
        self.notices.setTabChangesFocus(True)
        scrolling = Scrolling(self.form)
        scrolling.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        left = QVBoxLayout()
        left.addWidget(self.tables, 1)
        left.addWidget(scrolling, 2)
        layout = QGridLayout(self)
        layout.addLayout(left, 0, 0)
        layout.addWidget(self.editor, 0, 1)
        for row, widget in enumerate(
            (self.verdict, self.answers, self.gates, self.notices, buttons), 1
        ):
            layout.addWidget(widget, row, 0, 1, 2)
        layout.setColumnStretch(1, 1)
        layout.setColumnMinimumWidth(0, 19 * line)
        layout.setRowStretch(0, 3)
        layout.setRowStretch(4, 1)
        self.import_button.setDefault(True)
        self._show_entry()
        self._make_room(for_sheets=True)

    def _make_room(self, for_sheets: bool) -> None:
        self.tables.setVisible(for_sheets)
        self.editor.setVisible(for_sheets)
        if layout := self.layout():
            layout.activate()
        size = (QSize(84, 48) if for_sheets else QSize(44, 15)) * self.fontMetrics().height()
        self.resize(size.boundedTo(self.screen().availableSize() * 0.9))

    def add_files(self, paths: Sequence[Path]) -> None:
        self._paths = tuple(dict.fromkeys((*self._paths, *paths)))
        self._ask()

    def accept(self) -> None:
        if self.import_button.isEnabled():
            account = self._account
            memory = self._memory.after(
                self._sheets, self._options, account.tables, account.brought
            )
            self.confirmed.emit(account, memory)
            super().accept()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        accept_files(event)

    def dropEvent(self, event: QDropEvent) -> None:
        self.add_files(accept_files(event))

    def read_again(self) -> None:
        """For when the planner has mended the file in their spreadsheet."""
        self.verdict.inform("Reading…")
        self._ask(afresh=True)

    def _recall_options(self) -> None:
        try:
            options = self._memory.options(self._paths, Options())
        except InputError:  # altered in the project file
            return
        if options.corridor_width is not None:
            options = replace(options, corridor_width=self._project.problem.corridor_width)
        self.form.show_options(options)
        self._recalled = self.form.options() != Options()

    def _recall_tables(self, sheets: list[Sheet]) -> bool:
        """Take up the earlier choices for sheets that are new to the dialog, if there are any."""
        seen = set(map(str, self._sheets))
        new = [sheet for sheet in sheets if str(sheet) not in seen]
        entries = [Entry(s, c.replaces, c) for s in new for c in self._memory.choices(s)]
        skips = {skip for sheet in new for skip in self._memory.skipped(sheet)}
        self._entries += entries
        self.editor.skips |= skips
        return bool(entries or skips)

    def _answer(self, answer: Answer) -> None:
        entry = next(filter(self._holds_fault, self._entries), None)
        if answer.options:
            self.form.show_options(replace(self._options, **answer.options))
        elif entry and answer.role:
            entry.choose_column(answer.role, answer.column)
        elif entry and answer.column is not None:
            self.editor.skips.add((str(entry.sheet), column_letters(answer.column)))
        elif entry:
            entry.choose_kind(None)
        self._follows_fault = True
        self._ask()

    def _ask(self, afresh: bool = False) -> None:
        self.import_button.setEnabled(False)
        self.answers.setEnabled(False)
        try:
            options = replace(self.form.options(), gates=self.gates.gates(self.form.unit_name))
        except InputError as error:
            self.reader.withdraw()
            self.verdict.warn(str(error))
            return
        choices = tuple(entry.choice for entry in self._entries if entry.choice)
        options = replace(options, tables=choices, skips=tuple(self.editor.skips))
        self.reader.ask(Request(self._paths, self._memory.marked(self._paths, options), afresh))

    def _show(self, reply: Reply) -> None:
        sheets = reply.inputs.sheets if reply.inputs else []
        recalled, self._sheets = self._recall_tables(sheets), sheets
        if recalled:
            self._recalled = True
            self._ask()
            return
        account = self._account = reply.account
        self._options = reply.request.options
        self._entries = refreshed(self._entries, sheets, account.tables)
        self._list_entries()
        if bool(sheets) == self.editor.isHidden():
            self._make_room(for_sheets=bool(sheets))
        self.form.follow(account, reply.inputs or Inputs())
        notices = (*[RECALLED] * self._recalled, *account.notices)
        only_file = f"{self._paths[0].name}, sheet " if len(self._paths) == 1 else "\n"
        lines = (self._worded(text).replace(only_file, "Sheet ", 1) for text in notices)
        self.notices.setPlainText("\n".join(f"• {line}" for line in lines))
        error = account.error if isinstance(account.error, TableError) else None
        self.gates.in_hall = account.has_aisles
        self.gates.offer(error.gate if error else None)
        self.answers.offer(error.answers if error else ())
        self.answers.setEnabled(True)
        if account.problem:
            self.verdict.inform(summary(self._project, account))
        else:
            unplaced = any(self._holds_fault(e) and not e.table for e in self._entries)
            advice = ". Start with 'Holds', above" if unplaced and not self.answers.buttons else ""
            self.verdict.warn(f"Not ready: {self._worded(str(account.error))}{advice}")
        self.import_button.setEnabled(account.problem is not None)

    def _list_entries(self) -> None:
        account, current = self._account, self.tables.currentRow()
        follows, self._follows_fault = self._follows_fault and self._fault, False
        if current < 0 or follows:  # start at what is wrong, or else at the facilities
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
