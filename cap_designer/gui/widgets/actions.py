"""Making the commands of menus and toolbars."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QObject, QSize
from PySide6.QtGui import QAction, QIcon, QKeySequence
from PySide6.QtWidgets import QMenu, QToolBar

from cap_designer.files.bundled import RESOURCES

ICON_SIZE = QSize(18, 18)


def icon(name: str) -> QIcon:
    """One of the bundled icons, whose colours suit both a light and a dark theme."""
    return QIcon(str(RESOURCES / "icons" / f"{name}.svg"))


def make_action(
    parent: QObject,
    text: str,
    slot: Callable[[], object],
    *keys: QKeySequence.StandardKey | str,
    icon_name: str = "",
    tip: str = "",
) -> QAction:
    action = QAction(text, parent)
    shortcuts: list[QKeySequence] = []
    for key in keys:
        bound = [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
        shortcuts += [keys for keys in bound if not keys.isEmpty() and keys not in shortcuts]
    action.setShortcuts(shortcuts)
    if icon_name:
        action.setIcon(icon(icon_name))
    shortcut = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    action.setToolTip((tip or action.iconText()) + (f" ({shortcut})" if shortcut else ""))
    action.triggered.connect(lambda: slot())
    return action


def add_all(bar: QMenu | QToolBar, entries: Iterable[QAction | QMenu | None]) -> None:
    """None stands for a separator."""
    for entry in entries:
        if entry is None:
            bar.addSeparator()
        else:
            bar.addAction(entry.menuAction() if isinstance(entry, QMenu) else entry)


def menu_text(text: str) -> str:
    """The planner's own text, in which an ampersand marks no shortcut."""
    return text.replace("&", "&&")
