"""Where each command stands in the menus and the toolbar."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QSizePolicy, QToolButton, QWidget

from cap_designer.gui import about
from cap_designer.gui.actions import ICON_SIZE, add_all, icon, make_action, menu_text
from cap_designer.gui.document import Document

if TYPE_CHECKING:
    from cap_designer.gui.main_window import MainWindow

Keys = QKeySequence.StandardKey


def build_menus(window: MainWindow) -> None:
    files, imports, results = window.files, window.imports, window.results
    history = _history_actions(window.document)
    export = _export_menu(window)
    quit_action = make_action(window, "&Quit", window.close, "Ctrl+Q")
    quit_action.setMenuRole(QAction.MenuRole.QuitRole)
    menus: dict[str, list[QAction | QMenu | None]] = {
        "&File": [
            *(files.new_action, files.open_action, files.recent_menu, files.samples_menu, None),
            *(files.save_action, files.save_as_action, None),
            *(imports.import_action, imports.template_action, export, None),
            quit_action,
        ],
        "&Edit": [
            *(*history, None),
            *(*_clipboard_actions(window), None),
            *window.editing.facilities.row_actions,
        ],
        "&Search": [*window.controls.actions],
        "&Layout": [*results.layout_actions],
        "&View": [*_pane_actions(window), None, *results.view_actions],
        "&Help": [
            make_action(window, "&Getting started", partial(about.show_steps, window), "F1"),
            make_action(window, "&About CAP Designer", partial(about.show_about, window)),
        ],
    }
    for title, entries in menus.items():
        add_all(window.menuBar().addMenu(title), entries)
    _build_toolbar(window, history, export)


def _export_menu(window: MainWindow) -> QMenu:
    menu, selection = QMenu("&Export", window), window.selection
    why_not = menu.addAction("")
    why_not.setEnabled(False)
    add_all(menu, [None, *window.exports.actions, None, window.exports.copy_action])

    def explain() -> None:
        window.document.commit_typing()
        cause = "The layout is out of date" if selection.entry else "There is no layout yet"
        why_not.setText(f"{cause}: press Run first")
        why_not.setVisible(selection.entry is None or selection.out_of_date)

    menu.aboutToShow.connect(explain)
    return menu


def _build_toolbar(window: MainWindow, history: list[QAction], export: QMenu) -> None:
    toolbar, files = window.addToolBar("Toolbar"), window.files
    toolbar.setMovable(False)
    toolbar.toggleViewAction().setVisible(False)
    toolbar.setIconSize(ICON_SIZE)
    toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    add_all(toolbar, [files.new_action, files.open_action, files.save_action, None, *history, None])
    window.controls.fill(toolbar)
    gap = QWidget()
    gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
    toolbar.addWidget(gap)
    button = QToolButton()
    button.setText("Export ▾")
    button.setIcon(icon("export"))
    button.setMenu(export)
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    button.setStyleSheet("::menu-indicator { image: none }")  # a speck in most styles
    button.setToolButtonStyle(toolbar.toolButtonStyle())
    toolbar.addWidget(button)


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


def _clipboard_actions(window: MainWindow) -> list[QAction]:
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


def _pane_actions(window: MainWindow) -> list[QAction]:
    editing = window.editing

    def show_tab(number: int) -> None:
        window.results.plan_commands.large.setChecked(False)
        editing.show_tab(number)

    tabs = [
        make_action(window, f"&{name}", partial(show_tab, at), f"Ctrl+{at + 1}")
        for at, name in enumerate(map(editing.tabs.tabText, range(editing.tabs.count())))
    ]
    return [*tabs, make_action(window, "&Next pane", partial(_focus_next_pane, window), "F6")]


def _focus_next_pane(window: MainWindow) -> None:
    """Tab moves within a table, so it takes another key to leave one."""
    window.results.plan_commands.large.setChecked(False)
    editing, focused = window.editing, QApplication.focusWidget() or window
    if editing.tabs.isAncestorOf(focused):
        editing.form.setFocus()
    elif editing.form.isAncestorOf(focused):
        window.results.setFocus()
    else:
        editing.tabs.currentWidget().setFocus()
