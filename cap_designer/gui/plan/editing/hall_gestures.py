"""Drawing, moving and resizing the parts of a hall with aisles."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan import Frame, Plan
from cap_designer.drawing.plan.signs import centred
from cap_designer.drawing.theme import Theme, faded, pen
from cap_designer.gui.plan.editing.gesture import HANDLE, Gesture, snapping_for
from cap_designer.gui.plan.editing.hall_editor import HallEditor
from cap_designer.gui.state.selection import Fixture
from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import TOUCH, Box, Point, walk
from cap_designer.model.plan.aisle_edits import at_nearest_aisle, with_aisle
from cap_designer.model.plan.guides import Guides
from cap_designer.model.plan.placing import Snapping
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.site import Site
from cap_designer.model.site.zone import Region, Zone
from cap_designer.text.figures import format_number
from cap_designer.text.words import point_text, with_unit

Area = Aisle | Zone | Region
# Along x and along y: -1 for the lower edge, 1 for the higher, and 0 for neither.
Handle = tuple[int, int]
WHOLE: Handle = (0, 0)
RESIZABLE = 14.0  # in pixels. What is smaller is always moved whole
CLICKED = 4  # in steps of the grid, the side of a rectangle that is clicked and not drawn


def box_of(part: Area) -> Box:
    return part.floor if isinstance(part, Aisle) else part.box


def handle_at(part: Area, frame: Frame, pointer: QPointF) -> Handle:
    box, point = box_of(part), frame.on_floor(pointer)

    def edge(axis: int) -> int:
        low, high = box.span(axis)
        if (high - low) * frame.scale < RESIZABLE:
            return 0
        reach = min(HANDLE / frame.scale, (high - low) / 5)
        if isinstance(part, Aisle) and part.axis == axis:
            reach = min(2.5 * HANDLE / frame.scale, (high - low) / 3)
        return (point[axis] > high - reach) - (point[axis] < low + reach)

    x, y = edge(0), edge(1)
    if isinstance(part, Aisle) and x and y:
        return (0, y) if part.axis else (x, 0)
    return x, y


def cursor_for(handle: Handle) -> Qt.CursorShape:
    x, y = handle
    cursors = Qt.CursorShape
    if x and y:
        return cursors.SizeBDiagCursor if x == y else cursors.SizeFDiagCursor
    return cursors.SizeHorCursor if x else cursors.SizeVerCursor if y else cursors.OpenHandCursor


def paint_handles(painter: QPainter, part: Area, frame: Frame, theme: Theme) -> None:
    rect = frame.rect(box_of(part))
    painter.setPen(pen(theme.accent, 1.2))
    painter.setBrush(theme.background)
    xs, ys = (
        (low, (low + high) / 2, high) if high - low >= RESIZABLE else ((low + high) / 2,)
        for low, high in ((rect.left(), rect.right()), (rect.top(), rect.bottom()))
    )
    middle = xs[len(xs) // 2], ys[len(ys) // 2]
    for x, y in ((x, y) for x in xs for y in ys if (x, y) != middle):
        if not isinstance(part, Aisle) or x == middle[0] or y == middle[1]:
            painter.drawRect(centred(QPointF(x, y), 6, 6))


class _PartGesture(Gesture):
    """It turns `_old` into `_new`, or with no `_old` adds `_new`."""

    _new: Fixture | None

    def __init__(
        self, plan: Plan, frame: Frame, at: QPointF, editor: HallEditor, old: Fixture | None
    ) -> None:
        super().__init__(plan, frame, at)
        self._editor, self._old, self._new = editor, old, old
        self._site, self._pointer = editor.problem.site, at
        self._guides = Guides(self._site, plan.layout, old)

    def finish(self) -> None:
        if self._new:
            (self._editor.put if self._old else self._editor.ask)(self._old, self._new)

    def _dragged(self, box: Box, pointer: QPointF) -> Box:
        step = (pointer - self._pressed_at) / self._frame.scale
        left, bottom, right, top = box
        return Box(left + step.x(), bottom - step.y(), right + step.x(), top - step.y())

    def _paint_shape(self, painter: QPainter, rect: QRectF, text: str, theme: Theme) -> None:
        painter.setPen(pen(theme.accent, 1.5))
        painter.setBrush(faded(theme.selected, 0.6))
        painter.drawRect(rect)
        self._paint_beside(painter, rect, text, theme)


class RectangleGesture(_PartGesture):
    """For a zone or a region. `part` is only a model for a new one if `drawn`."""

    _new: Zone | Region

    def __init__(
        self,
        plan: Plan,
        frame: Frame,
        at: QPointF,
        editor: HallEditor,
        part: Zone | Region,
        drawn: bool = False,
    ) -> None:
        super().__init__(plan, frame, at, editor, None if drawn else part)
        self._new, self._box, self._handle = part, part.box, handle_at(part, frame, at)
        if drawn:
            snapping = snapping_for(frame, underlay=plan.underlay)
            x, y = self._guides.corner(frame.on_floor(at), snapping)
            self._box, self._handle, side = Box(x, y, x, y), (1, 1), CLICKED * snapping.grid
            self._reshape(self._guides.moved(Box(x, y, x + side, y + side), snapping))

    def follow(self, pointer: QPointF, snapping: Snapping) -> bool:
        if self._handle == WHOLE:
            self._reshape(self._guides.moved(self._dragged(self._box, pointer), snapping))
            return False
        edges, corner = (
            list(self._box),
            self._guides.corner(self._frame.on_floor(pointer), snapping),
        )
        for axis, held in enumerate(self._handle):
            if held:
                edges[axis + 1 + held] = corner[axis]
        self._reshape(Box.around((edges[0], edges[1]), (edges[2], edges[3])))
        return False

    def _reshape(self, box: Box) -> None:
        box = Box(*map(tidy, box))
        if min(box.width, box.height) > TOUCH:
            make = Zone.between if isinstance(self._new, Zone) else Region
            self._new = make(self._new.name, box[:2], box[2:])

    def paint(self, painter: QPainter, theme: Theme) -> None:
        box = self._new.box
        size = f"{format_number(box.width)} × {with_unit(box.height, self._plan.unit)}"
        text = f"{size}, from {point_text(box[:2])} to {point_text(box[2:])}"
        self._paint_shape(painter, self._frame.rect(box), text, theme)


class AisleGesture(_PartGesture):
    """With no `aisle` it draws a new one, along the axis that the pointer has gone farther on."""

    _old: Aisle | None
    _new: Aisle | None

    def __init__(
        self, plan: Plan, frame: Frame, at: QPointF, editor: HallEditor, aisle: Aisle | None = None
    ) -> None:
        super().__init__(plan, frame, at, editor, aisle)
        self._first = aisle or editor.new_aisle()
        self._handle = handle_at(self._first, frame, at)

    def finish(self) -> None:
        if self._new:
            self._editor.put(self._old, self._new)
        else:
            self._editor.resume("aisle")

    def follow(self, pointer: QPointF, snapping: Snapping) -> bool:
        aisle, guides, point = self._first, self._guides, self._frame.on_floor(pointer)
        axis, across, span = aisle.axis, aisle.start[1 - aisle.axis], aisle.line.span(aisle.axis)
        if self._old is None:
            start = self._frame.on_floor(self._pressed_at)
            axis = int(abs(point[1] - start[1]) > abs(point[0] - start[0]))
            line = Box.around(start, _point(axis, point[axis], start[1 - axis]))
            across = guides.middle_line(line, 1 - axis, aisle.width, snapping)
            ends = [
                guides.end(_point(axis, p[axis], across), axis, snapping) for p in (start, point)
            ]
            span = min(ends), max(ends)
        elif self._handle[axis]:
            end = guides.end(_point(axis, point[axis], across), axis, snapping)
            span = (span[0], end) if self._handle[axis] > 0 else (end, span[1])
        elif self._handle[1 - axis]:
            width = snapping.apply(2 * abs(point[1 - axis] - across), [aisle.width])
            aisle = replace(aisle, width=width)
        else:
            line = self._dragged(aisle.line, pointer)
            across = guides.middle_line(line, 1 - axis, aisle.width, snapping)
        if span[0] < span[1]:
            low, high = (_point(axis, at, tidy(across)) for at in span)
            backwards = self._old and self._old.start > self._old.end
            self._new = replace(
                aisle, start=high if backwards else low, end=low if backwards else high
            )
        return False

    def paint(self, painter: QPainter, theme: Theme) -> None:
        if (aisle := self._new) is None:
            return
        frame, unit, aisles = self._frame, self._plan.unit, self._site.aisles
        others = [
            a for a in (with_aisle(aisles, self._old, aisle) if self._old else aisles) if a != aisle
        ]
        painter.setPen(pen(theme.accent, 1, dashed=True))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for other in (other for other in others if other not in aisles):
            painter.drawRect(frame.rect(other.floor))
        length = format_number(walk(aisle.start, aisle.end))
        size = f"{length} × {with_unit(aisle.width, unit)}"
        text = f"{size}, from {point_text(aisle.start)} to {point_text(aisle.end)}"
        self._paint_shape(painter, frame.rect(aisle.floor), text, theme)
        painter.setPen(pen(theme.accent, 1, dashed=True))
        painter.drawLine(frame.point(aisle.start), frame.point(aisle.end))
        painter.setPen(pen(theme.background, 1.5))
        painter.setBrush(theme.accent)
        for other in (other for other in others if max(other.line.gaps(aisle.line)) <= TOUCH):
            painter.drawEllipse(frame.point(other.line.shared_with(aisle.line)[:2]), 5, 5)


class PointGesture(_PartGesture):
    """For a gate. With no `gate` it drops a new one."""

    _new: Gate

    def __init__(
        self, plan: Plan, frame: Frame, at: QPointF, editor: HallEditor, gate: Gate | None = None
    ) -> None:
        super().__init__(plan, frame, at, editor, gate)
        self._new = gate or editor.new_gate()
        self._grip = frame.point(plan.geometry.gates[gate.name]) - at if gate else QPointF()
        if gate is None:
            self.follow(at, snapping_for(frame, underlay=plan.underlay))

    def follow(self, pointer: QPointF, snapping: Snapping) -> bool:
        point = self._site.walls.nearest(self._frame.on_floor(pointer + self._grip))
        x, y = (self._guides.end(point, axis, snapping) for axis in (0, 1))
        self._new = at_nearest_aisle(self._site, replace(self._new, x=x, y=y))
        return False

    def paint(self, painter: QPainter, theme: Theme) -> None:
        x, y, aisle = self._site.door_of(self._new)
        point = self._frame.point((x, y))
        painter.setPen(pen(theme.accent, 1, dashed=True))
        painter.drawLine(point, self._frame.point(self._site.aisle(aisle).line.nearest((x, y))))
        text = f"{point_text((x, y))}, served by {aisle}"
        self._paint_shape(painter, centred(point, 14, 14), text, theme)


def paint_near_misses(painter: QPainter, site: Site, frame: Frame, theme: Theme) -> None:
    painter.setPen(pen(theme.bad, 2))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for aisle, _, joined in site.near_misses():
        end = aisle.end if joined.end != aisle.end else aisle.start
        painter.drawEllipse(frame.point(end), 11, 11)


def _point(axis: int, along: float, across: float) -> Point:
    return (across, along) if axis else (along, across)
