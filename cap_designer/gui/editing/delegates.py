"""The editors that open in a cell."""

from collections.abc import Sequence
from typing import cast

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QComboBox,
    QCompleter,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from cap_designer.gui.editing.grid_model import GridModel, Index

ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class CellDelegate(QStyledItemDelegate):
    """Edits every cell as text, so that no number is rounded, and offers a column's choices."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        if choices := cast(GridModel, index.model()).choices(index.column()):
            return self._choice_editor(parent, choices)
        return super().createEditor(parent, option, index)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        super().setEditorData(editor, index)
        if isinstance(editor, QComboBox) and (line := editor.lineEdit()):
            line.selectAll()

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Enter commits at once. Qt would do it later, when fast typing has moved on."""
        if event.type() == QEvent.Type.KeyPress and cast(QKeyEvent, event).key() in ENTER:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.SubmitModelCache)
            return True
        return super().eventFilter(editor, event)

    def _choice_editor(self, parent: QWidget, choices: Sequence[str]) -> QComboBox:
        box = QComboBox(parent)
        box.setEditable(True)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.addItems(choices)
        completer = QCompleter(list(choices), box)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
        box.setCompleter(completer)
        box.activated.connect(lambda: self.commitData.emit(box))
        return box
