"""The plan on the screen: select, drag and look up what is on it, by mouse and by keyboard."""

from dataclasses import replace
from typing import cast

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip

from cap_designer.drawing.plan import Item
from cap_designer.drawing.plan.signs import centred
from cap_designer.gui.front.wording import facility_facts, fixture_facts, plain_tip
from cap_designer.gui.plan.editing import corridor_gestures, hall_gestures
from cap_designer.gui.plan.editing.drag import Drag
from cap_designer.gui.plan.editing.gesture import GRID, Gesture, snapping_for
from cap_designer.gui.plan.editing.hall_editor import HallEditor
from cap_designer.gui.plan.editing.hand_editor import HandEditor
from cap_designer.gui.plan.plan_canvas import PlanCanvas
from cap_designer.gui.plan.plan_keys import ARROWS, neighbour
from cap_designer.gui.plan.plans import plans_for
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Fixture, Selection
from cap_designer.model.base.plane import Box
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Region, Zone

Cursor = Qt.CursorShape
Button = Qt.MouseButton


class PlanView(PlanCanvas):
    previewed = Signal()  # `drag` has begun, ended or found another landing place
    menu_requested = Signal(QPoint, bool)  # where, and whether for what is selected
    activated = Signal()  # a double click on what is selected

    def __init__(
        self, document: Document, selection: Selection, editor: HandEditor, hall: HallEditor
    ) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self._editor, self._hall, self._problem = editor, hall, document.problem
        self._gesture: Gesture | None = None
        self._pressed_at: QPointF | None = None
        self._pressed_on: Item | None = None
        self._panned = False
        self._legend = True
        self._sketch: list[Box] = []
        hall.sketched.connect(self._show_sketch)
        self.setAccessibleName("Plan")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        document.opened.connect(self.fit)
        document.changed.connect(self._start_afresh)
        selection.layout_changed.connect(self._refresh)
        selection.facility_changed.connect(self._show_focus)
        selection.view_changed.connect(self._show_focus)
        self._refresh()

    @property
    def drag(self) -> Drag | None:
        return self._gesture if isinstance(self._gesture, Drag) else None

    def show_legend(self, show: bool) -> None:
        if show != self._legend:
            self._legend = show
            self._refresh()

    def item_at(self, point: QPointF) -> Item | None:
        """Once a region is selected, its free floor belongs to it too."""
        item, region = super().item_at(point), self._region_at(point)
        if item is None and region and region == self._selection.fixture:
            return Item("region", region.name, self.frames()[-1].rect(region.box), region)
        return item

    def _region_at(self, point: QPointF) -> Region | None:
        at = self.frames()[-1].on_floor(point)
        around = (region for region in self._problem.regions if region.box.contains(*at))
        return min(around, key=lambda region: region.box.width * region.box.height, default=None)

    def _show_sketch(self, boxes: list[Box]) -> None:
        self._sketch = boxes
        self.update()

    def _refresh(self) -> None:
        plans, captions = plans_for(
            self._document.problem, self._selection, self._editor, self.drag
        )
        self.show_plans(
            plans if self._legend else [replace(p, legend=False) for p in plans], captions
        )

    def _show_focus(self) -> None:
        self._refresh()
        if self._pressed_at is None:
            self.reveal(self.plans[-1].focus)

    def _start_afresh(self) -> None:
        if self._problem is not self._document.problem:
            self._problem = self._document.problem
            self._end_gesture()
        self._refresh()

    def _select(self, item: Item | None) -> bool:
        """Whether it is something of the present problem."""
        if item and item.rule:
            self._selection.select_fixture(item.rule)
        elif item and item.name in self._problem.index:
            self._selection.select_facility(item.name)
        else:
            return False
        return True

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._gesture or event.button() == Button.RightButton:
            return
        self._document.commit_typing()
        point = self._pressed_at = event.position()
        self._pressed_on, self._panned = None, False
        if event.button() != Button.LeftButton:
            return
        item, editable = self.item_at(point), self.panels()[-1].contains(point)
        if self._selection.tool and editable:
            self._begin(point)
        elif not self._pans(item) and self._select(item) and editable:
            self._pressed_on = item

    def _pans(self, item: Item | None) -> bool:
        """In a full hall little else is left to pan by, so an aisle must be clicked first."""
        if item is None:
            return True
        ground = item.kind in ("aisle", "region") and item.rule != self._selection.fixture
        return ground and self.zoom > 1

    def _begin(self, point: QPointF) -> None:
        item = self._pressed_on
        if item is None or item.rule:
            self._gesture = self._drawing(point, item.rule if item else None)
        elif self._editor.can_move(item.name):
            start = self.plans[-1], self.frames()[-1], point
            self._gesture = Drag(*start, item.name, self._problem, self._editor)
        if self._gesture:
            self.hold_still(True)
            self._preview()

    def _drawing(self, point: QPointF, held: Fixture | None) -> Gesture:
        """The gesture that changes a part of the building, or with none draws the tool's."""
        start, in_hall = (
            (self.plans[-1], self.frames()[-1], point, self._hall),
            self._problem.aisles,
        )
        part = held or self._hall.new_part(self._selection.tool or "zone")
        if isinstance(part, Aisle):
            return hall_gestures.AisleGesture(*start, part if held else None)
        if isinstance(part, Gate):
            kind = hall_gestures.PointGesture if in_hall else corridor_gestures.GateGesture
            return kind(*start, part if held else None)
        if isinstance(part, Zone) and not in_hall:
            return corridor_gestures.ZoneGesture(*start, part if held else None)
        return hall_gestures.RectangleGesture(*start, part, drawn=not held)

    def _preview(self) -> None:
        self._refresh()
        self.previewed.emit()
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._pressed_at is None:
            self.setCursor(self._cursor_at(point))
            return
        step = point - self._pressed_at
        moving = self._gesture or self._panned
        # A hall is drawn smaller, so that a few pixels are already a step of its grid.
        least = GRID if self._problem.aisles else QApplication.startDragDistance()
        if not moving and step.manhattanLength() < least:
            return
        if self.cursor().shape() in (Cursor.ArrowCursor, Cursor.OpenHandCursor):
            self.setCursor(Cursor.ClosedHandCursor)
        if self._pressed_on and not self._gesture:
            self._begin(self._pressed_at)
        if self._gesture:
            exact = bool(event.modifiers() & Qt.KeyboardModifier.AltModifier)
            if self._gesture.follow(
                point, snapping_for(self.frames()[-1], exact, self.plans[-1].underlay)
            ):
                self._preview()
            self.update()
        else:
            self._pressed_at, self._panned = point, True
            self.pan_by(step)

    def _cursor_at(self, point: QPointF) -> Cursor:
        if self._selection.tool:
            return Cursor.CrossCursor
        if (item := self.item_at(point)) is None or self._pans(item):
            return Cursor.ArrowCursor
        part, frame = item.rule, self.frames()[-1]
        if self._problem.aisles and isinstance(part, hall_gestures.Area):
            return hall_gestures.cursor_for(hall_gestures.handle_at(part, frame, point))
        held = corridor_gestures.held_edge(part, frame, point) if isinstance(part, Zone) else None
        return Cursor.OpenHandCursor if held is None else Cursor.SizeHorCursor

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Button.RightButton or self._pressed_at is None:
            return
        gesture, clicked = self._gesture, not (self._panned or self._pressed_on)
        self._end_gesture()
        if gesture:
            self._selection.choose_tool(None)
            gesture.finish()
        elif clicked and self._pans(item := self.item_at(event.position())):
            self._selection.select_facility(None)
            if part := item.rule if item else self._region_at(event.position()):
                self._selection.select_fixture(part)

    def _end_gesture(self) -> None:
        self._pressed_at = self._pressed_on = None
        self.unsetCursor()
        if self._gesture:
            self._gesture = None
            self.hold_still(False)
            self._preview()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._selection.tool or event.button() != Button.LeftButton:
            self.mousePressEvent(event)
        elif self._select(self.item_at(event.position())):
            self.activated.emit()
        else:
            self.fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not self._gesture:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and (self._gesture or self._selection.tool):
            self._end_gesture()
            self._selection.choose_tool(None)
        elif event.key() == Qt.Key.Key_Escape:
            self._selection.select_facility(None)
        elif event.key() == Qt.Key.Key_R and self._gesture:
            if self._gesture.rotate():
                self._preview()
        elif event.key() in ARROWS and not self._gesture:
            name = neighbour(self.plans[-1], self._selection.facility, event.key())
            if name in self._problem.index:
                self._selection.select_facility(name)
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self._gesture:
            return
        self._selection.choose_tool(None)
        point, name = event.pos(), self._selection.facility
        selected = bool(name or self._selection.fixture)
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            selected = self._select(self.item_at(QPointF(point)))
        elif name in self.plans[-1].geometry.by_name:
            point = self.facility_rect(name).center().toPoint()
        self.menu_requested.emit(self.mapToGlobal(point), selected)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and self._gesture:
            event.accept()  # no command may change the layout under the pointer
            return True
        if event.type() != QEvent.Type.ToolTip:
            return super().event(event)
        asked, tip = cast(QHelpEvent, event), ""
        if (item := self.item_at(QPointF(asked.pos()))) and item.rule:
            tip = plain_tip(*fixture_facts(item.rule, self._problem))
        elif item:
            tip = plain_tip(*facility_facts(self.plans[-1], item.name))
        QToolTip.showText(asked.globalPos(), tip, self)
        return True

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._gesture:
                self._gesture.paint(painter, self.theme)
            elif self._problem.aisles:
                self._paint_over_hall(painter)
            else:
                corridor_gestures.paint_handles(
                    painter, self.plans[-1], self.frames()[-1], self.theme
                )

    def _paint_over_hall(self, painter: QPainter) -> None:
        frame, theme = self.frames()[-1], self.theme
        painter.setClipRect(self.panels()[-1])
        hall_gestures.paint_near_misses(painter, self._problem.site, frame, theme)
        if isinstance(part := self._selection.fixture, hall_gestures.Area):
            hall_gestures.paint_handles(painter, part, frame, theme)
        for rect in map(frame.rect, self._sketch):
            painter.fillRect(rect.united(centred(rect.center(), 4, 4)), theme.accent)
