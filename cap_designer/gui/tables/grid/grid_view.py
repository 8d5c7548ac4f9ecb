"""The one table view. It takes the keys and the clipboard as a spreadsheet does."""

from collections.abc import Callable

from PySide6.QtCore import (
    QItemSelection,
    QItemSelectionModel,
    QItemSelectionRange,
    QLine,
    QModelIndex,
    Qt,
)
from PySide6.QtGui import (
    QAction,
    QColor,
    QContextMenuEvent,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QHeaderView,
    QLineEdit,
    QMenu,
    QTableView,
    QWidget,
)

from cap_designer.gui.tables.grid.clipboard import OWN_CELLS, Block, block_data, parse_block
from cap_designer.gui.tables.grid.column_widths import ColumnWidths
from cap_designer.gui.tables.grid.delegates import (
    ARROWS,
    ENTER,
    ArrowsLeave,
    ChoiceDelegate,
    TextDelegate,
    TickDelegate,
)
from cap_designer.gui.tables.grid.grid_model import Column, GridModel
from cap_designer.gui.widgets.actions import make_action

Hint = QAbstractItemDelegate.EndEditHint
Key = Qt.Key
Keys = QKeySequence.StandardKey
GRID_LINE = QColor(128, 128, 128, 70)  # the style's own is invisible in a dark theme


class GridView(QTableView):
    def __init__(self, grid: GridModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.grid = grid
        self._tabbed_from: int | None = None  # the column to which Enter returns
        self._refused = False
        self.setModel(grid)
        self.setItemDelegate(TextDelegate(self))
        self.setAccessibleName(grid.subject.capitalize())
        self.setWordWrap(False)
        self.setShowGrid(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().setHighlightSections(False)
        rows = self.verticalHeader()
        rows.setHighlightSections(False)
        rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        rows.setDefaultSectionSize(self.fontMetrics().height() + 10)
        rows.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.add_command("Cu&t", self.cut, Keys.Cut)
        self.add_command("&Copy", self.copy, Keys.Copy)
        self.add_command("Copy with &headings", self.copy_with_headings)
        self.add_command("&Paste", self.paste, Keys.Paste)
        self.add_command("C&lear", self.clear, Keys.Delete)
        self._widths = ColumnWidths(self, grid)
        self._fitted: object = None
        self._ticks, self._choices = TickDelegate(self), ChoiceDelegate(self)
        self._fit_columns()
        grid.headerDataChanged.connect(self._fit_columns)
        grid.refused.connect(self._note_refusal)
        grid.document.commit_requested.connect(self.commit_editor)
        grid.document.opened.connect(self._start_over)
        grid.dataChanged.connect(self._keep_cursor)

    def _fit_columns(self) -> None:
        columns = self.grid.columns
        fitted = [(c.heading, c.wide or self.grid.choices(at)) for at, c in enumerate(columns)]
        if fitted == self._fitted:
            return
        self._fitted = fitted
        for at, column in enumerate(columns):
            self.setItemDelegateForColumn(at, self.delegate_for(column))
        if any(column.wide for column in columns):
            self._widths.fit()

    def delegate_for(self, column: Column) -> QAbstractItemDelegate:
        if column.kind.ticked:
            return self._ticks
        return self._choices if column.kind.choices else self.itemDelegate()

    def add_command(self, text: str, slot: Callable[[], object], keys: Keys | str = "") -> QAction:
        """Add to the context menu a command whose keys work while this table has the focus."""
        action = make_action(self, text, slot, keys)
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.addAction(action)
        return action

    def selected_spans(self) -> list[QItemSelectionRange]:
        """The selection as rectangles, which is far quicker than cell by cell."""
        selection = self.selectionModel().selection()
        return [selection.at(number) for number in range(selection.count())]

    def selected_rows(self) -> list[int]:
        spans = self.selected_spans()
        return sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})

    def select_rows(self, rows: list[int], column: int = 0) -> None:
        chosen, last = QItemSelection(), self.grid.columnCount() - 1
        for row in rows:
            chosen.select(self.grid.index(row, 0), self.grid.index(row, last))
        self.setCurrentIndex(self.grid.index(rows[0], max(0, column)))
        self.selectionModel().select(chosen, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def show_name(self, name: str) -> bool:
        """Go to the first cell that is about a facility or gate, if there is one."""
        if cell := self.grid.cell_of(name):
            self._go_to(self.grid.index(*cell))
            self.scrollTo(self.currentIndex(), QTableView.ScrollHint.PositionAtCenter)
        return cell is not None

    def copy(self) -> None:
        self._put_on_clipboard(self._selected_block())

    def copy_with_headings(self, cells: Block | None = None) -> None:
        headings = [self.grid.headings[column] for column in self._selected_columns()]
        block = [headings, *(cells or self._selected_block())]
        leading = [self.grid.row_heading(row) for row in self.selected_rows()]
        if any(leading):
            block = [[lead or "", *line] for lead, line in zip(["", *leading], block, strict=True)]
        self._put_on_clipboard(block)

    def cut(self) -> None:
        self.copy()
        self.clear()

    def paste(self) -> None:
        """Paste from the selection's corner. A single value fills the selection."""
        data = QGuiApplication.clipboard().mimeData()
        if not data or not (block := parse_block(data.text())):
            return
        own = data.hasFormat(OWN_CELLS)
        cells = self._selected_cells()
        if len(block) == len(block[0]) == 1 and len(cells) > 1:
            self.grid.fill(cells, block[0][0], own)
        else:
            top = min(self.selected_rows(), default=max(0, self.currentIndex().row()))
            left = min(self._selected_columns(), default=max(0, self.currentIndex().column()))
            self.grid.paste(block, top, left, own)

    def clear(self) -> None:
        self.grid.clear([(row, column, "") for row, column in self._selected_cells()])

    def delete_rows(self) -> None:
        self.grid.clear([(row, 0, "") for row in self.selected_rows()])

    def commit_editor(self) -> None:
        if editor := self._editor():
            self.commitData(editor)
            self.closeEditor(editor, Hint.NoHint)

    def commitData(self, editor: QWidget) -> None:
        self._refused = False
        super().commitData(editor)

    def closeEditor(self, editor: QWidget, hint: Hint) -> None:
        """Move on as a spreadsheet does, with no editor open, but stay on a refused cell."""
        super().closeEditor(editor, Hint.NoHint)
        if self._refused:
            return
        if hint == Hint.SubmitModelCache:
            self._go_down()
        elif hint in (Hint.EditNextItem, Hint.EditPreviousItem):
            self.focusNextPrevChild(hint == Hint.EditNextItem)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, editor = event.key(), self._editor()
        if key in ENTER:
            self._go_down()
        elif key == Key.Key_Backspace and not editor:
            self.clear()
        elif key == Key.Key_Escape and not editor:
            self.clearSelection()
        else:
            if key == Key.Key_Tab and self._tabbed_from is None:
                self._tabbed_from = self.currentIndex().column()
            elif key in ARROWS:
                self._tabbed_from = None
                self.commit_editor()
            super().keyPressEvent(event)
            if not editor and event.text() and isinstance(opened := self._editor(), QLineEdit):
                opened.installEventFilter(ArrowsLeave(opened, self))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            self.paint_grid(painter)

    def paint_grid(self, painter: QPainter) -> None:
        across = _far_edges(self.horizontalHeader(), self.viewport().width())
        down = _far_edges(self.verticalHeader(), self.viewport().height())
        painter.setPen(GRID_LINE)
        painter.drawLines([QLine(x, 0, x, down[-1]) for x in across if down])
        painter.drawLines([QLine(0, y, across[-1], y) for y in down if across])

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._tabbed_from = None
        super().mousePressEvent(event)
        if self.grid.grows and self.rowAt(event.position().toPoint().y()) < 0:
            # Or what is typed or pasted next would overwrite the cell that was current.
            self._go_to(self.grid.index(self.grid.rowCount() - 1, 0))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions(self.actions())
        menu.popup(event.globalPos())

    def _editor(self) -> QWidget | None:
        editing = self.state() == QTableView.State.EditingState
        return self.indexWidget(self.currentIndex()) if editing else None

    def _go_down(self) -> None:
        current = self.currentIndex()
        column = current.column() if self._tabbed_from is None else self._tabbed_from
        self._tabbed_from = None
        self._go_to(self.grid.index(min(current.row() + 1, self.grid.rowCount() - 1), column))

    def _go_to(self, index: QModelIndex) -> None:
        flag = QItemSelectionModel.SelectionFlag.ClearAndSelect
        self.selectionModel().setCurrentIndex(index, flag)

    def _note_refusal(self) -> None:
        self._refused = True

    def _start_over(self) -> None:
        self.reset()  # also drops an open editor, whose text was meant for the old project
        self._tabbed_from = None
        self._keep_cursor()
        self.scrollTo(self.currentIndex())

    def _keep_cursor(self) -> None:
        """Without a current cell, typing would go nowhere."""
        if not self.currentIndex().isValid():
            flag = QItemSelectionModel.SelectionFlag.NoUpdate
            first = self.grid.index(0, sum(column.locked for column in self.grid.columns))
            self.selectionModel().setCurrentIndex(first, flag)

    def _selected_columns(self) -> list[int]:
        spans = self.selected_spans()
        return sorted({at for span in spans for at in range(span.left(), span.right() + 1)})

    def _selected_cells(self) -> list[tuple[int, int]]:
        cells = (
            (row, column)
            for span in self.selected_spans()
            for row in range(span.top(), span.bottom() + 1)
            for column in range(span.left(), span.right() + 1)
        )
        return list(dict.fromkeys(cells))  # spans may overlap

    def _selected_block(self) -> Block:
        return self.grid.block(self.selected_rows(), self._selected_columns())

    def _put_on_clipboard(self, block: Block) -> None:
        if block and block[0]:
            QGuiApplication.clipboard().setMimeData(block_data(block))


def _far_edges(header: QHeaderView, extent: int) -> list[int]:
    """The last pixel of each row or column that is in sight."""
    edges: list[int] = []
    for section in range(max(0, header.logicalIndexAt(0)), header.count()):
        edges.append(header.sectionViewportPosition(section) + header.sectionSize(section) - 1)
        if edges[-1] >= extent:
            break
    return edges
