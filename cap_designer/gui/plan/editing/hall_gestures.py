"""Drawing, moving and resizing a zone, and dropping or moving a gate."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan import Frame, Plan
from cap_designer.drawing.theme import Theme, pen
from cap_designer.gui.plan.editing.gesture import REACH, Gesture, snapping_for
from cap_designer.gui.plan.editing.hall_editor import HallEditor
from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import Box
from cap_designer.model.plan.placing import Snapping, edges, inside
from cap_designer.model.site.aisle import Side
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone
from cap_designer.text.words import with_unit

HANDLE = 5.0  # in pixels, how near an edge must be taken hold of
CLICKED_ZONE = 4  # in steps of the grid, the length of a zone that is clicked and not drawn


def held_edge(zone: Zone, frame: Frame, pointer: QPointF) -> float | None:
    """The edge under the pointer. The middle third of even a thin zone moves it whole."""
    x = frame.on_floor(pointer)[0]
    reach = min(HANDLE / frame.scale, (zone.end - zone.start) / 3)
    return zone.start if x < zone.start + reach else zone.end if x > zone.end - reach else None


def paint_handles(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    """On the edges of the selected zone."""
    painter.setPen(pen(theme.accent, 1.5))
    painter.setBrush(theme.background)
    for zone in plan.geometry.zones:
        if zone.rule == plan.selected_rule:
            rect = frame.rect(zone.box)
            for x in (rect.left(), rect.right()):
                painter.drawRect(QRectF(x - 3, rect.center().y() - 8, 6, 16))


class _HallGesture(Gesture):
    def __init__(self, plan: Plan, frame: Frame, pressed_at: QPointF, editor: HallEditor) -> None:
        super().__init__(plan, frame, pressed_at)
        self._editor, self._problem = editor, editor.problem
        self._guides = edges(self._problem, plan.layout)

    def _snapped(self, pointer: QPointF, snapping: Snapping) -> float:
        return inside(self._problem, snapping.apply(self._frame.on_floor(pointer)[0], self._guides))

    def _side_at(self, pointer: QPointF, middle: float) -> Side | None:
        """None within `middle` of the corridor's axis."""
        y = self._frame.on_floor(pointer)[1]
        return None if abs(y) <= middle else "top" if y > 0 else "bottom"


class ZoneGesture(_HallGesture):
    """With no `zone` it draws a new one."""

    def __init__(
        self, plan: Plan, frame: Frame, at: QPointF, editor: HallEditor, zone: Zone | None = None
    ) -> None:
        super().__init__(plan, frame, at, editor)
        self._old, snapping = zone, snapping_for(frame)
        self._anchor: float | None = None  # the edge that stays; none while the zone moves whole
        if zone is None:
            self._anchor = self._snapped(at, snapping)
            length = CLICKED_ZONE * snapping.grid
            start = inside(self._problem, self._anchor, length)
            zone = editor.new_zone(start, tidy(start + length), self._row_at(at))
        elif (edge := held_edge(zone, frame, at)) is not None:
            self._anchor = zone.end if edge == zone.start else zone.start
        self._first = self._zone = zone

    def _row_at(self, pointer: QPointF) -> Side | None:
        if self._problem.one_sided:
            return "top"
        return self._side_at(pointer, self._plan.geometry.corridor.top)

    def follow(self, pointer: QPointF, snapping: Snapping) -> bool:
        first, side = self._first, self._first.side
        if self._anchor is None:
            length = first.end - first.start
            wanted = first.start + (pointer - self._pressed_at).x() / self._frame.scale
            guides = [*self._guides, *(guide - length for guide in self._guides)]
            start = inside(self._problem, snapping.apply(wanted, guides), length)
            end, side = tidy(start + length), side and (self._row_at(pointer) or side)
        else:
            start, end = sorted((self._anchor, self._snapped(pointer, snapping)))
        if self._old is None:
            rows = {side, self._row_at(pointer)} - {None}
            side = rows.pop() if len(rows) == 1 else None
        if start < end:
            self._zone = replace(first, start=start, end=end, side=side)
        return False

    def finish(self) -> None:
        if self._old is None:
            self._editor.ask_zone(None, self._zone)
        else:
            self._editor.put_zone(self._old, self._zone)

    def paint(self, painter: QPainter, theme: Theme) -> None:
        zone, floor, half = self._zone, self._plan.geometry.floor, self._plan.geometry.corridor.top
        bottom = half if zone.side == "top" else floor.bottom
        top = -half if zone.side == "bottom" else floor.top
        self._paint_ghost(painter, self._frame.rect(Box(zone.start, bottom, zone.end, top)), theme)
        text = self._stretch_text(zone.start, zone.end)
        self._paint_readout(painter, (zone.start, zone.end), text, theme)


class GateGesture(_HallGesture):
    """With no `gate` it drops a new one."""

    def __init__(
        self, plan: Plan, frame: Frame, at: QPointF, editor: HallEditor, gate: Gate | None = None
    ) -> None:
        super().__init__(plan, frame, at, editor)
        self._old, self._gate = gate, gate or editor.new_gate()
        self._grip = frame.point(plan.geometry.gates[gate.name]) - at if gate else QPointF()
        self._guides += [gate.x] if gate else []
        self.follow(at, snapping_for(frame))

    def follow(self, pointer: QPointF, snapping: Snapping) -> bool:
        at = pointer + self._grip
        middle = max(self._plan.geometry.corridor.top / 2, REACH / self._frame.scale)
        x, side = self._snapped(at, snapping), self._side_at(at, middle)
        self._gate = replace(self._gate, x=x, side=side)
        return False

    def finish(self) -> None:
        if self._old is None:
            self._editor.ask_gate(None, self._gate)
        else:
            self._editor.put_gate(self._old, self._gate)

    def paint(self, painter: QPainter, theme: Theme) -> None:
        gate, corridor = self._gate, self._plan.geometry.corridor
        y = {"top": corridor.top, None: 0.0, "bottom": corridor.bottom}[gate.side]
        ghost = QRectF(0, 0, 14, 14)
        ghost.moveCenter(self._frame.point((gate.x, y)))
        self._paint_readout(painter, [gate.x], with_unit(gate.x, self._plan.unit), theme)
        self._paint_ghost(painter, ghost, theme)
