"""Drawing, moving and resizing a zone, and dropping or moving a gate, by one corridor."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan import Frame, Plan
from cap_designer.drawing.plan.signs import centred
from cap_designer.drawing.theme import Theme, pen
from cap_designer.gui.plan.editing.gesture import HANDLE, REACH, Gesture, snapping_for
from cap_designer.gui.plan.editing.hall_editor import HallEditor
from cap_designer.gui.state.selection import Fixture
from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import Box, bounds
from cap_designer.model.plan.placing import Snapping, edges, inside
from cap_designer.model.site.aisle import Side
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone
from cap_designer.text.words import with_unit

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
    for _, box, zone in plan.geometry.zones:
        if zone == plan.fixture:
            rect = frame.rect(box)
            for x in (rect.left(), rect.right()):
                painter.drawRect(QRectF(x - 3, rect.center().y() - 8, 6, 16))


class _CorridorGesture(Gesture):
    """It turns `_old` into `_new`, or with no `_old` offers `_new` to be added."""

    _old: Fixture | None
    _new: Fixture

    def __init__(self, plan: Plan, frame: Frame, pressed_at: QPointF, editor: HallEditor) -> None:
        super().__init__(plan, frame, pressed_at)
        self._editor, self._site = editor, editor.problem.site
        self._guides = edges(editor.problem, plan.layout)

    def finish(self) -> None:
        (self._editor.put if self._old else self._editor.ask)(self._old, self._new)

    def _snapped(self, pointer: QPointF, snapping: Snapping) -> float:
        point = self._frame.on_floor(pointer)
        guides = [*self._guides, *snapping.drawn(Box(*point, *point), 0)]
        return inside(self._site, snapping.apply(point[0], guides))

    def _side_at(self, pointer: QPointF, share: float, least: float = 0.0) -> Side | None:
        """None on this share of the aisle's width, and within `least` of its middle line."""
        y = self._frame.on_floor(pointer)[1]
        beside = abs(y) > max(share * self._plan.geometry.building.aisles[0].width / 2, least)
        return ("top" if y > 0 else "bottom") if beside else None


class ZoneGesture(_CorridorGesture):
    """With no `zone` it draws a new one."""

    _new: Zone

    def __init__(
        self, plan: Plan, frame: Frame, at: QPointF, editor: HallEditor, zone: Zone | None = None
    ) -> None:
        super().__init__(plan, frame, at, editor)
        self._old, snapping = zone, snapping_for(frame, underlay=plan.underlay)
        self._anchor: float | None = None  # the edge that stays; none while the zone moves whole
        if zone is None:
            self._anchor = self._snapped(at, snapping)
            length = CLICKED_ZONE * snapping.grid
            start = inside(self._site, self._anchor, length)
            zone = editor.new_zone(start, tidy(start + length), self._row_at(at))
        elif (edge := held_edge(zone, frame, at)) is not None:
            self._anchor = zone.end if edge == zone.start else zone.start
        self._first = self._new = zone

    def _row_at(self, pointer: QPointF) -> Side | None:
        return "top" if self._editor.problem.one_sided else self._side_at(pointer, 1.0)

    def follow(self, pointer: QPointF, snapping: Snapping) -> bool:
        first, side = self._first, self._first.side
        if self._anchor is None:
            length = first.end - first.start
            wanted = first.start + (pointer - self._pressed_at).x() / self._frame.scale
            guides = [*self._guides, *(guide - length for guide in self._guides)]
            start = inside(self._site, snapping.apply(wanted, guides), length)
            end, side = tidy(start + length), side and (self._row_at(pointer) or side)
        else:
            start, end = sorted((self._anchor, self._snapped(pointer, snapping)))
        if self._old is None:
            rows = {side, self._row_at(pointer)} - {None}
            side = rows.pop() if len(rows) == 1 else None
        if start < end:
            self._new = replace(first, start=start, end=end, side=side)
        return False

    def paint(self, painter: QPainter, theme: Theme) -> None:
        zone = self._new
        ghost = bounds(self._plan.geometry.parts_of(zone))
        self._paint_ghost(painter, self._frame.rect(ghost), theme)
        text = self._stretch_text(zone.start, zone.end)
        self._paint_readout(painter, (zone.start, zone.end), text, theme)


class GateGesture(_CorridorGesture):
    """With no `gate` it drops a new one."""

    _new: Gate

    def __init__(
        self, plan: Plan, frame: Frame, at: QPointF, editor: HallEditor, gate: Gate | None = None
    ) -> None:
        super().__init__(plan, frame, at, editor)
        self._old, self._new = gate, gate or editor.new_gate()
        self._grip = frame.point(plan.geometry.gates[gate.name]) - at if gate else QPointF()
        self._guides += [gate.x] if gate else []
        self.follow(at, snapping_for(frame, underlay=plan.underlay))

    def follow(self, pointer: QPointF, snapping: Snapping) -> bool:
        at = pointer + self._grip
        side = self._side_at(at, 0.5, REACH / self._frame.scale)
        self._new = replace(self._new, x=self._snapped(at, snapping), side=side)
        return False

    def paint(self, painter: QPainter, theme: Theme) -> None:
        x, y, _ = self._plan.geometry.building.door_of(self._new)
        self._paint_readout(painter, [x], with_unit(x, self._plan.unit), theme)
        self._paint_ghost(painter, centred(self._frame.point((x, y)), 14, 14), theme)
