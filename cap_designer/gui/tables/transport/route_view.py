"""A table with a cell that lists names. Its editor is as wide as the table, and completes each."""

import re
from collections.abc import Sequence
from typing import cast

from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QLineEdit, QStyleOptionViewItem, QWidget

from cap_designer.gui.tables.grid.delegates import TextDelegate
from cap_designer.gui.tables.grid.grid_model import Column, GridModel
from cap_designer.gui.tables.grid.grid_view import GridView, Hint
from cap_designer.gui.tables.transport.route_text import ROUTE, SHARES
from cap_designer.gui.widgets.table_model import Index

AFTER_A_NAME = tuple(" >,;[(")


class RouteView(GridView):
    def closeEditor(self, editor: QWidget, hint: Hint) -> None:
        """A long text that is refused stays, to be corrected, unless the focus has left it."""
        leaving = hint in (Hint.NoHint, Hint.RevertModelCache)
        if leaving or not (self._refused and isinstance(editor, _NamesEdit)):
            super().closeEditor(editor, hint)

    def delegate_for(self, column: Column) -> QAbstractItemDelegate:
        if column.kind not in (ROUTE, SHARES):
            return super().delegate_for(column)
        return self.findChild(_NamesDelegate) or _NamesDelegate(self)


class _NamesDelegate(TextDelegate):
    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        return _NamesEdit(parent, cast(GridModel, index.model()).choices(index.column()))

    def updateEditorGeometry(
        self, editor: QWidget, option: QStyleOptionViewItem, index: Index
    ) -> None:
        width = cast(QWidget, editor.parent()).width()
        editor.setGeometry(0, option.rect.top(), width, option.rect.height())


class _NamesEdit(QLineEdit):
    """The rest of the shortest name that fits is offered selected, and a separator accepts it."""

    def __init__(self, parent: QWidget, names: Sequence[str]) -> None:
        super().__init__(parent)
        self._names = sorted(names, key=len)
        self._offered = ""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        typed, offered = event.text(), self._offered and self._offered == self.selectedText()
        offering = offered and self.selectionEnd() == len(self.text())
        if offering and typed in AFTER_A_NAME and not self._completed(typed):
            self.end(False)
        super().keyPressEvent(event)
        at_end = self.cursorPosition() == len(self.text())
        if typed and typed.isprintable() and at_end and (rest := self._completed()):
            self._offered = rest[1:]
            self.insert(self._offered)
            self.cursorBackward(True, len(self._offered))

    def _completed(self, typed: str = "") -> str:
        """The last letter of the name that is being typed, and those that are still missing."""
        before = self.text().removesuffix(self.selectedText()) + typed
        if before.count("[") + before.count("(") > before.count("]") + before.count(")"):
            return ""
        begun = re.split("[>,;]", before)[-1].lstrip().lower()
        fitting = (name for name in self._names if begun and name.lower().startswith(begun))
        return next(fitting, "")[len(begun) - 1 :]
