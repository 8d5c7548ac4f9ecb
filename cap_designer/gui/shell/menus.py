"""Where each command stands in the menus and the toolbar."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QWidget

from cap_designer.gui.dialogs import about
from cap_designer.gui.forms.pane import EditingPane
from cap_designer.gui.importing.actions import ImportActions
from cap_designer.gui.running.controls import RunControls
from cap_designer.gui.shell.export_actions import ExportActions
from cap_designer.gui.shell.project_files import ProjectFiles
from cap_designer.gui.shell.results_pane import ResultsPane
from cap_designer.gui.shell.toolbar import Toolbar
from cap_designer.gui.state.document import Document
from cap_designer.gui.underlay.actions import UnderlayActions
from cap_designer.gui.widgets.actions import add_all, make_action, menu_text

Keys = QKeySequence.StandardKey


def build_menus(
    window: QMainWindow,
    document: Document,
    editing: EditingPane,
    results: ResultsPane,
    controls: RunControls,
    files: ProjectFiles,
    imports: ImportActions,
    exports: ExportActions,
    underlay: UnderlayActions,
) -> None:
    history, find, export = _history_actions(document), editing.find_bar, exports.menu
    quit_action = make_action(window, "&Quit", window.close, "Ctrl+Q")
    quit_action.setMenuRole(QAction.MenuRole.QuitRole)

    def menu(title: str, *entries: QAction | QMenu | None) -> None:
        add_all(window.menuBar().addMenu(title), entries)

    menu(
        "&File",
        *(files.new_action, files.new_hall_action, files.open_action),
        *(files.recent_menu, files.samples_menu, None),
        *(files.save_action, files.save_as_action, None),
        *(imports.import_action, underlay.import_action, imports.template_action),
        *(export, None, quit_action),
    )
    menu(
        "&Edit",
        *(*history, None, *_clipboard_actions(window), None),
        *(find.find_action, find.next_action, find.previous_action, None),
        *(*editing.facilities.row_actions, None, *editing.part_actions),
    )
    menu("&Run", *controls.actions)
    menu("&Layout", *results.layout_actions, None, underlay.edit, underlay.remove)
    menu("&View", *_pane_actions(editing, results), None, *results.view_actions, underlay.show)
    menu(
        "&Help",
        make_action(window, "&Getting started", partial(about.show_steps, window), "F1"),
        make_action(window, "&Copy details for a bug report", partial(about.copy_details, window)),
        make_action(window, "&About CAP Designer", partial(about.show_about, window)),
    )
    export.addAction(underlay.in_exports)
    tools = results.header.tools
    tools.insertAction(tools.actions()[0], underlay.edit)
    everyday = [files.new_action, files.open_action, files.save_action, None, *history, None]
    window.addToolBar(Toolbar(everyday, controls, export))


def _history_actions(document: Document) -> list[QAction]:
    stack = document.undo_stack

    def undo() -> None:
        document.commit_typing()
        stack.undo()

    actions = [
        make_action(document, "&Undo", undo, Keys.Undo, icon_name="undo"),
        make_action(document, "&Redo", stack.redo, "Ctrl+Y", Keys.Redo, icon_name="redo"),
    ]

    def follow() -> None:
        steps = (("Undo", stack.undoText()), ("Redo", stack.redoText()))
        for action, (verb, step) in zip(actions, steps, strict=True):
            action.setIconText(verb)
            action.setText(f"&{verb} {menu_text(step[:1].lower() + step[1:])}".strip())
            action.setEnabled(bool(step))

    document.history_changed.connect(follow)
    follow()
    return actions


def _clipboard_actions(window: QWidget) -> list[QAction]:
    """They act on whatever has the focus, which also takes their keys itself."""

    def pass_on(command: str) -> None:
        if method := getattr(QApplication.focusWidget(), command, None):
            method()

    actions = [
        make_action(window, text, partial(pass_on, command), keys)
        for text, command, keys in (
            ("Cu&t", "cut", Keys.Cut),
            ("&Copy", "copy", Keys.Copy),
            ("&Paste", "paste", Keys.Paste),
            ("Select a&ll", "selectAll", Keys.SelectAll),
        )
    ]
    for action in actions:
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
    return actions


def _pane_actions(editing: EditingPane, results: ResultsPane) -> list[QAction]:
    def show_tab(number: int) -> None:
        results.plan_commands.large.setChecked(False)
        editing.show_tab(number)

    def focus_next_pane() -> None:
        """Tab moves within a table, so it takes another key to leave one."""
        results.plan_commands.large.setChecked(False)
        focused = QApplication.focusWidget() or results
        if editing.tabs.isAncestorOf(focused):
            editing.form.setFocus()
        elif editing.form.isAncestorOf(focused):
            results.setFocus()
        else:
            editing.tabs.currentWidget().setFocus()

    tabs = [
        make_action(editing, f"&{name}", partial(show_tab, at), f"Ctrl+{at + 1}")
        for at, name in enumerate(map(editing.tabs.tabText, range(editing.tabs.count())))
    ]
    return [*tabs, make_action(editing, "&Next pane", focus_next_pane, "F6")]
