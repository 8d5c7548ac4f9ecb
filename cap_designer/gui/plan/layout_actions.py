"""What can be done with the shown layout as a whole: keep, mark as today's, compare, improve."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QLineEdit, QMenu, QWidget

from cap_designer.gui.dialogs.prompt import Prompt
from cap_designer.gui.front.wording import menu_name
from cap_designer.gui.plan.editing.hand_editor import HandEditor
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.widgets.actions import make_action
from cap_designer.model.plan import hand_edits
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.editing.reposing import carried_over
from cap_designer.model.project.entries import Entry
from cap_designer.model.project.project import Project


class LayoutActions(QObject):
    improve_requested = Signal(object)

    def __init__(
        self, document: Document, selection: Selection, editor: HandEditor, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self._document, self._selection, self._widget = document, selection, parent
        self.keep = self._command("&Keep…", self._keep, "Ctrl+K", tip="Keep it under a name")
        self.rename = self._command("Re&name…", self._rename)
        self.rearrange = self._command("Edit this kept l&ayout", self._rearrange)
        self.delete = self._command("&Delete", self._delete)
        self.today = self._command("This is &today's layout", self._toggle_today)
        self.today.setCheckable(True)
        self.improve = self._command(
            "&Improve from here", self._improve, tip="Search on, starting from this layout"
        )
        self.enter_today = make_action(
            self,
            "&Enter today's layout",
            editor.enter_today,
            icon_name="today",
            tip="Place the facilities where they stand now",
        )
        self.finish = make_action(self, "Done", self._finish)
        self.stop_comparing = make_action(self, "Stop comparing", self._stop_comparing)
        self.compare_menu = QMenu("&Compare with", parent)
        self.compare_menu.aboutToShow.connect(self._offer_comparisons)
        self.show_menu = QMenu("&Show", parent)
        self.show_menu.aboutToShow.connect(self._offer_layouts)
        self.previous = make_action(self, "&Previous layout", partial(self._step, -1), "Ctrl+PgUp")
        self.next = make_action(self, "Ne&xt layout", partial(self._step, 1), "Ctrl+PgDown")
        selection.entries_changed.connect(self._enable)
        selection.view_changed.connect(self._enable)
        self._enable()

    def for_shown(self) -> list[QAction | None]:
        return [
            *(self.keep, self.today, self.rename, self.rearrange, self.delete, None),
            *(self.improve, self.compare_menu.menuAction(), self.stop_comparing),
        ]

    def for_other(self, entry: Entry, menu: QMenu) -> list[QAction | None]:
        """The commands for a layout that is not the shown one."""
        commands = [
            ("Show", self._selection.pick),
            ("Compare with the shown layout", self._selection.compare_with),
            ("Rename…", self._rename) if entry.kind == "kept" else ("Keep…", self._keep),
            ("Unmark as today's" if entry.today else "Mark as today's", self._toggle_today),
            *([("Delete", self._delete)] if entry.kind in ("kept", "draft") else []),
        ]
        return [make_action(menu, text, partial(command, entry)) for text, command in commands]

    def _command(
        self, text: str, act: Callable[[Entry], None], *keys: str, tip: str = ""
    ) -> QAction:
        def on_shown() -> None:
            self._document.commit_typing()
            if self._selection.entry is not None:
                act(self._selection.entry)

        return make_action(self, text, on_shown, *keys, tip=tip)

    def _enable(self) -> None:
        selection, entry = self._selection, self._selection.entry
        enough = len(self._document.problem.facilities) >= 2
        kind = entry.kind if entry and enough else None
        self.keep.setEnabled(kind is not None)
        self.today.setEnabled(kind is not None)
        self.today.setChecked(entry is not None and entry.today)
        self.rename.setEnabled(kind == "kept")
        self.rearrange.setEnabled(kind == "kept" and not selection.editing)
        self.delete.setEnabled(kind in ("kept", "draft"))
        self.delete.setText("&Discard" if kind == "draft" else "&Delete")
        self.improve.setEnabled(kind is not None and not self._document.searching)
        self.enter_today.setEnabled(enough)
        self.enter_today.setText(f"&{'Edit' if selection.today else 'Enter'} today's layout")
        self.stop_comparing.setVisible(selection.compared is not None)
        for action in (self.compare_menu.menuAction(), self.previous, self.next):
            action.setEnabled(len(selection.entries) > 1)
        self.show_menu.setEnabled(bool(selection.entries))

    def _named_entries(self) -> list[Entry]:
        return [entry for entry in self._selection.listed if entry.kind != "found" or entry.mark]

    def _offer_layouts(self) -> None:
        self._offer(self.show_menu, self._named_entries(), self._selection.pick)

    def _offer_comparisons(self) -> None:
        others = [entry for entry in self._named_entries() if entry is not self._selection.entry]
        self._offer(self.compare_menu, others, self._selection.compare_with)
        self.compare_menu.addSeparator()
        hint = self.compare_menu.addAction("Any other: right-click its point or row")
        hint.setEnabled(False)

    def _offer(self, menu: QMenu, entries: list[Entry], act: Callable[[Entry], None]) -> None:
        menu.clear()
        for entry in entries:
            name = menu_name(entry.title if entry.mark else entry.caption)
            menu.addAction(make_action(menu, name, partial(act, entry)))

    def _step(self, step: int) -> None:
        entries, shown = self._selection.listed, self._selection.entry
        if shown is not None:
            index = (entries.index(shown) if shown in entries else 0) + step
            self._selection.pick(entries[max(0, min(index, len(entries) - 1))])

    def _arrangement(self, entry: Entry) -> Arrangement:
        project = self._document.project
        layout = project.measured(carried_over(project.problem, entry.layout), entry.today)
        return layout.placement if project.problem.has_gaps or layout.stages else layout.arrangement

    def _with_kept(self, entry: Entry, name: str) -> Project:
        project = hand_edits.keep(self._document.project, name, self._arrangement(entry))
        return replace(project, draft=None) if entry.kind == "draft" else project

    def _ask_name(self, title: str, suggestion: str, apply: Callable[[str], None]) -> None:
        field = QLineEdit(suggestion)
        Prompt(self._widget, title, {"Name": field}, lambda: apply(field.text().strip())).open()

    def _keep(self, entry: Entry) -> None:
        def apply(name: str) -> None:
            self._document.edit(f"Keep {name}", self._with_kept(entry, name))
            self._selection.work_on(name)

        suggestion = self._document.project.unused_layout_name("Alternative")
        self._ask_name("Keep layout", suggestion, apply)

    def _rename(self, entry: Entry) -> None:
        def apply(name: str) -> None:
            project = hand_edits.rename_kept(self._document.project, entry.title, name)
            self._document.edit(f"Rename {entry.title}", project)

        self._ask_name("Rename layout", entry.title, apply)

    def _delete(self, entry: Entry) -> None:
        project = self._document.project
        if entry.kind == "draft":
            self._document.edit("Discard the edited layout", replace(project, draft=None))
        else:
            self._document.edit(
                f"Delete {entry.title}", hand_edits.delete_kept(project, entry.title)
            )

    def _toggle_today(self, entry: Entry) -> None:
        project, name = self._document.project, entry.title
        if entry.today:
            self._document.edit("Unmark today's layout", hand_edits.mark_today(project, None))
            return
        if entry.layout.stages:  # today's is one layout, and the plan must not lose the others
            name = project.unused_layout_name("Today")
            stages = self._arrangement(entry).stages
            shown = stages[: (self._selection.stage_number or 0) + 1][-1]
            project = hand_edits.keep(project, name, shown)
        elif entry.kind != "kept":
            name = project.unused_layout_name("Today")
            project = self._with_kept(entry, name)
        self._document.edit("Mark today's layout", hand_edits.mark_today(project, name))
        self._selection.work_on(name)

    def _rearrange(self, entry: Entry) -> None:
        self._selection.work_on(entry.title, in_place=True)

    def _finish(self) -> None:
        entry = self._selection.entry
        if entry and entry.today and not entry.layout.stands:
            self._delete(entry)  # nothing was entered
        else:
            self._selection.work_on(self._selection.editing)

    def _stop_comparing(self) -> None:
        self._selection.compare_with(None)

    def _improve(self, entry: Entry) -> None:
        layout = self._document.project.measured(carried_over(self._document.problem, entry.layout))
        self._selection.await_improvement(layout)
        self.improve_requested.emit(layout)
