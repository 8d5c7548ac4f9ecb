"""The kinds of cell: text, a choice from a list, and a tick box."""

from typing import cast

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QRect, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QComboBox,
    QCompleter,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from cap_designer.gui.tables.grid.grid_model import GridModel
from cap_designer.gui.widgets.table_model import Index

ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
ARROWS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Left, Qt.Key.Key_Right)
ARROW_WIDTH = 18


class TextDelegate(QStyledItemDelegate):
    """Numbers are edited as text too, so that none is rounded."""

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Enter commits at once. Qt would do it later, when fast typing has moved on."""
        if event.type() == QEvent.Type.KeyPress and cast(QKeyEvent, event).key() in ENTER:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.SubmitModelCache)
            return True
        return super().eventFilter(editor, event)


class ArrowsLeave(QObject):
    """In an editor that typing has opened, the arrow keys go to the next cell."""

    def __init__(self, editor: QWidget, view: QAbstractItemView) -> None:
        super().__init__(editor)
        self._view = view

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        pressed = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress
        if pressed and (key_event := cast(QKeyEvent, event)).key() in ARROWS:
            self._view.keyPressEvent(key_event)
            return True
        return False


class ChoiceDelegate(TextDelegate):
    """Typing completes a choice. A click on the cell's arrow, or a double click, lists them all."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        choices = list(cast(GridModel, index.model()).choices(index.column()))
        box = QComboBox(parent)
        box.setEditable(True)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.addItems(choices)
        box.setMinimumWidth(box.fontMetrics().horizontalAdvance("bottom") + 2 * ARROW_WIDTH)
        completer = QCompleter(choices, box)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
        box.setCompleter(completer)
        box.activated.connect(self._choose)
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        box, text = cast(QComboBox, editor), index.data(Qt.ItemDataRole.EditRole)
        box.setCurrentIndex(box.findText(text))
        box.setEditText(text)
        if line := box.lineEdit():
            line.selectAll()

    def updateEditorGeometry(
        self, editor: QWidget, option: QStyleOptionViewItem, index: Index
    ) -> None:
        """A narrow cell's editor grows to the left, where it cannot leave the table."""
        spare = max(0, editor.minimumWidth() - option.rect.width())
        editor.setGeometry(option.rect.adjusted(-spare, 0, 0, 0))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        pointed_at = option.state & (
            QStyle.StateFlag.State_HasFocus | QStyle.StateFlag.State_MouseOver
        )
        if pointed_at or index.data() != index.data(Qt.ItemDataRole.EditRole):
            arrow = QStyleOptionViewItem(option)
            arrow.rect = _arrow_in(option.rect).adjusted(3, 0, -3, 0)
            element = QStyle.PrimitiveElement.PE_IndicatorArrowDown
            QApplication.style().drawPrimitive(element, arrow, painter)

    def editorEvent(
        self, event: QEvent, model: QAbstractItemModel, option: QStyleOptionViewItem, index: Index
    ) -> bool:
        if not isinstance(event, QMouseEvent) or event.button() != Qt.MouseButton.LeftButton:
            return False
        on_arrow = _arrow_in(option.rect).contains(event.position().toPoint())
        opening = QEvent.Type.MouseButtonRelease if on_arrow else QEvent.Type.MouseButtonDblClick
        if event.type() != opening:
            return False
        QTimer.singleShot(0, self, self._drop_down)
        return True

    def _drop_down(self) -> None:
        view = cast(QAbstractItemView, self.parent())
        view.edit(view.currentIndex())
        if isinstance(box := view.indexWidget(view.currentIndex()), QComboBox):
            box.showPopup()

    def _choose(self) -> None:
        box = self.sender()
        self.commitData.emit(box)
        self.closeEditor.emit(box, QStyledItemDelegate.EndEditHint.NoHint)


class TickDelegate(QStyledItemDelegate):
    """A tick box in the middle of its cell."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        element = QStyle.PrimitiveElement.PE_PanelItemViewItem
        QApplication.style().drawPrimitive(element, option, painter, option.widget)
        inner = _centred(option)
        super().paint(painter, inner, index)
        self.initStyleOption(inner, index)
        if inner.features & QStyleOptionViewItem.ViewItemFeature.HasCheckIndicator:
            part = QStyle.SubElement.SE_ItemViewItemCheckIndicator
            box = QApplication.style().subElementRect(part, inner, option.widget)
            painter.setPen(Qt.GlobalColor.gray)  # the style's outline is lost in a dark theme
            painter.drawRect(box.adjusted(0, 0, -1, -1))

    def editorEvent(
        self, event: QEvent, model: QAbstractItemModel, option: QStyleOptionViewItem, index: Index
    ) -> bool:
        return super().editorEvent(event, model, _centred(option), index)


def _arrow_in(cell: QRect) -> QRect:
    return cell.adjusted(cell.width() - ARROW_WIDTH, 0, 0, 0)


def _centred(option: QStyleOptionViewItem) -> QStyleOptionViewItem:
    inner = QStyleOptionViewItem(option)
    box = QApplication.style().pixelMetric(QStyle.PixelMetric.PM_IndicatorWidth) + 6
    inner.rect = option.rect.adjusted((option.rect.width() - box) // 2, 0, 0, 0)
    inner.state = option.state & ~(
        QStyle.StateFlag.State_HasFocus | QStyle.StateFlag.State_MouseOver
    )
    return inner
