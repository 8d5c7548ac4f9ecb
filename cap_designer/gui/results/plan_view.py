"""The plan on the screen: select, drag and look up facilities, by mouse and by keyboard."""

from typing import cast

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip

from cap_designer.gui.document import Document
from cap_designer.gui.results.drag import Drag
from cap_designer.gui.results.hand_editor import HandEditor
from cap_designer.gui.results.plan_canvas import PlanCanvas
from cap_designer.gui.results.plans import plans_for
from cap_designer.gui.results.wording import facility_facts, plain_tip
from cap_designer.gui.selection import Selection

_ARROWS = (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Up, Qt.Key.Key_Down)


class PlanView(PlanCanvas):
    previewed = Signal()  # `drag` has begun, ended or found another landing place
    menu_requested = Signal(QPoint, bool)  # where, and whether for the selected facility

    def __init__(self, document: Document, selection: Selection, editor: HandEditor) -> None:
        super().__init__()
        self._document, self._selection, self._editor = document, selection, editor
        self.drag: Drag | None = None
        self._pressed_at: QPointF | None = None
        self._pressed_on: tuple[str, QPointF] | None = None  # a facility, and its centre
        self._panned = False
        self.setAccessibleName("Plan")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        document.opened.connect(self.fit)
        document.changed.connect(self._start_afresh)
        selection.layout_changed.connect(self._refresh)
        selection.facility_changed.connect(self._show_focus)
        selection.view_changed.connect(self._show_focus)
        self._refresh()

    def _refresh(self) -> None:
        entry = self._selection.entry
        if entry and self.drag:
            entry = entry._replace(layout=self.drag.layout, out_of_date=False)
        if entry is None:
            self.show_plans([])
        else:
            self.show_plans(*plans_for(self._document.problem, self._selection, entry))

    def _show_focus(self) -> None:
        self._refresh()
        if self.plans and self._pressed_at is None:
            self.reveal(self.plans[-1].focus)

    def _start_afresh(self) -> None:
        if self.drag and self.drag.problem is not self._document.problem:
            self._end_drag()
        self._refresh()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.drag or event.button() == Qt.MouseButton.RightButton:
            return
        self._document.commit_typing()
        point = self._pressed_at = event.position()
        self._pressed_on, self._panned = None, False
        name = self.facility_at(point)
        if event.button() == Qt.MouseButton.LeftButton and name in self._document.problem.index:
            if self.panels()[-1].contains(point):
                self._pressed_on = name, self.facility_rect(name).center()
            self._selection.select_facility(name)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._pressed_at is None:
            over = self.facility_at(point) is not None
            self.setCursor(Qt.CursorShape.OpenHandCursor if over else Qt.CursorShape.ArrowCursor)
            return
        step = point - self._pressed_at
        moving = self.drag or self._panned
        if not moving and step.manhattanLength() < QApplication.startDragDistance():
            return
        self.setCursor(Qt.CursorShape.ClosedHandCursor)
        if self._pressed_on:
            self._drag_to(point, self._pressed_on[0], self._pressed_on[1] - self._pressed_at)
        else:
            self._pressed_at, self._panned = point, True
            self.pan_by(step)

    def _drag_to(self, point: QPointF, name: str, grip: QPointF) -> None:
        begins = self.drag is None
        if self.drag is None:
            if (base := self._editor.base()) is None:
                return
            self.hold_still(True)
            self.drag = Drag(self._document.problem, base, name, grip)
        if self.drag.follow(point, self.frames()[-1]) or begins:
            self._refresh()
            self.previewed.emit()
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton or self._pressed_at is None:
            return
        drag, clicked = self.drag, not (self._panned or self._pressed_on)
        self._end_drag()
        if drag and drag.has_moved:
            self._editor.apply(f"Move {drag.name}", drag.layout.arrangement)
        elif clicked and self.facility_at(event.position()) is None:
            self._selection.select_facility(None)

    def _end_drag(self) -> None:
        self._pressed_at = self._pressed_on = None
        self.unsetCursor()
        if self.drag:
            self.drag = None
            self.hold_still(False)
            self._refresh()
            self.previewed.emit()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.facility_at(event.position()) is None:
            self.fit()
        else:
            self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.drag:
            self._end_drag()
        elif event.key() == Qt.Key.Key_Escape:
            self._selection.select_facility(None)
        elif event.key() in _ARROWS and self.plans and not self.drag:
            name = self._neighbour(event.key())
            if name in self._document.problem.index:
                self._selection.select_facility(name)
        else:
            super().keyPressEvent(event)

    def _neighbour(self, key: int) -> str:
        layout = self.plans[-1].layout
        here = self.plans[-1].geometry.by_name.get(self._selection.facility or "")
        if here is None:
            return layout.slots[0].name
        if key in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            row = layout.top if key == Qt.Key.Key_Up else layout.bottom
            return min(row, key=lambda slot: abs(slot.x - here.slot.x)).name
        row = layout.top if here.in_top_row else layout.bottom
        index = row.index(here.slot) + (1 if key == Qt.Key.Key_Right else -1)
        return row[max(0, min(index, len(row) - 1))].name

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self.drag or not self.plans:
            return
        point, name = event.pos(), self._selection.facility
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            name = self.facility_at(QPointF(point))
        elif name in self.plans[-1].geometry.by_name:
            point = self.facility_rect(name).center().toPoint()
        if known := name in self._document.problem.index:
            self._selection.select_facility(name)
        self.menu_requested.emit(self.mapToGlobal(point), known)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and self.drag:
            event.accept()  # no command may change the layout under the pointer
            return True
        if event.type() != QEvent.Type.ToolTip:
            return super().event(event)
        asked = cast(QHelpEvent, event)
        name = self.facility_at(QPointF(asked.pos()))
        if name is not None and name in self.plans[-1].geometry.by_name:
            tip = plain_tip(*facility_facts(self.plans[-1], name))
            QToolTip.showText(asked.globalPos(), tip, self)
        else:
            QToolTip.hideText()
        return True

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.drag:
            landing = self.facility_rect(self.drag.name)
            with QPainter(self) as painter:
                self.drag.paint(painter, landing, self.frames()[-1], self.theme)
