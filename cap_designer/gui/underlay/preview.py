"""The drawing, with the hall that would be taken from it. Points and shapes are picked here."""

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QWidget

from cap_designer.drawing.plan.signs import centred, paint_gate, wall_pen
from cap_designer.drawing.theme import Theme, faded, font, pen, theme_for
from cap_designer.drawing.underlay.backdrop import Backdrop
from cap_designer.model.base.plane import Box, Point, bounds
from cap_designer.model.plan.corridor import has_hall
from cap_designer.model.plan.geometry import PlanGeometry, plan_geometry
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.project import Project
from cap_designer.model.underlay.snapping import snapped

REACH = 8.0  # pixels
MARGIN = 24
NAME_SIZE = 10
ZOOM_STEP = 1.3
BEHIND_A_HALL = 0.55  # the drawing's opacity


class Preview(QWidget):
    """A drag moves the view. With `picking`, a click gives a point, and two of them a pair."""

    clicked = Signal(QPointF)
    pair_picked = Signal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self.backdrop = Backdrop(self, self.update)
        self.marked: Box | None = None
        self.picking, self._bare = False, False
        self._project = Project()
        self._geometry: PlanGeometry | None = None
        self._unmatched: frozenset[str] = frozenset()
        self._view, self._fitted = QTransform(), True
        self._pressed_at: QPointF | None = None
        self._dragged = False
        self._first: Point | None = None
        self._under_pointer: tuple[Point, bool] | None = None  # and whether it has snapped
        self.setAccessibleName("Preview of the drawing")
        self.setMouseTracking(True)
        self.setMinimumSize(420, 260)

    def show_project(self, project: Project, unmatched: frozenset[str] = frozenset()) -> None:
        """The same part of the drawing stays in view, unless it is turned."""
        old, new, problem = self._project.underlay, project.underlay, project.problem
        layout = project.today or project.measured(Arrangement(), today=True)
        self._geometry = plan_geometry(layout, problem) if has_hall(problem) else None
        self._project, self._unmatched = project, unmatched
        if self._fitted or not (old and new) or (old.drawing, old.turn) != (new.drawing, new.turn):
            self.fit()
        else:
            (x, y), ratio = old.to_plan(new.origin).tolist(), old.scale / new.scale
            self._view = QTransform(ratio, 0, 0, ratio, x, y) * self._view
        self.update()

    def show_bare(self, bare: bool) -> None:
        """Only the drawing, to compare the hall with."""
        self._bare = bare
        self.update()

    def pick_pair(self, picking: bool) -> None:
        self.picking, self._first, self._under_pointer = picking, None, None
        self.setCursor(Qt.CursorShape.CrossCursor if picking else Qt.CursorShape.ArrowCursor)
        self.update()

    def fit(self) -> None:
        if underlay := self._project.underlay:
            box = bounds([underlay.extent, *([self._geometry.floor] if self._geometry else [])])
            room = self.width() - 2 * MARGIN, self.height() - 2 * MARGIN
            scale = 1 / (max(box.width / room[0], box.height / room[1]) or 1.0)
            x, y = (
                self.width() / 2 - scale * box.centre[0],
                self.height() / 2 + scale * box.centre[1],
            )
            self._view, self._fitted = QTransform(scale, 0, 0, -scale, x, y), True
            self.update()

    @property
    def reach(self) -> float:
        return REACH / self._view.m11()

    def on_screen(self, point: Point) -> QPointF:
        return self._view.map(QPointF(*point))

    def on_floor(self, point: QPointF) -> Point:
        view = self._view
        return (point.x() - view.dx()) / view.m11(), (point.y() - view.dy()) / view.m22()

    def _snapped(self, event: QMouseEvent) -> tuple[Point, bool]:
        point, underlay = self.on_floor(event.position()), self._project.underlay
        if underlay is None or event.modifiers() & Qt.KeyboardModifier.AltModifier:
            return point, False
        found = snapped(underlay, point, self.reach)
        for corner in self._geometry.floor.corners if self._geometry else ((0.0, 0.0),):
            if not found and QLineF(self.on_screen(corner), event.position()).length() <= REACH:
                found = corner
        return found or point, found is not None

    def _move_view(self, change: QTransform) -> None:
        self._view, self._fitted = self._view * change, False
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._fitted:
            self.fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        factor, at = ZOOM_STEP ** (event.angleDelta().y() / 120), event.position()
        extent = self._project.underlay.extent if self._project.underlay else Box(0, 0, 1, 1)
        size = max(extent.width, extent.height) * self._view.m11() * factor
        if size > 100 if factor < 1 else size < 1e7:
            self._move_view(QTransform(factor, 0, 0, factor, *((1 - factor) * at).toTuple()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at, self._dragged = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is not None:
            step = event.position() - self._pressed_at
            if self._dragged or step.manhattanLength() >= QApplication.startDragDistance():
                self._pressed_at, self._dragged = event.position(), True
                self._move_view(QTransform.fromTranslate(step.x(), step.y()))
        elif self.picking:
            self._under_pointer = self._snapped(event)
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pressed_at = self._pressed_at, None
        if pressed is None or self._dragged or event.button() == Qt.MouseButton.MiddleButton:
            return
        if not self.picking:
            self.clicked.emit(event.position())
        elif self._first is None:
            self._first = self._snapped(event)[0]
        elif (second := self._snapped(event)[0]) != self._first:
            self.pair_picked.emit(self._first, second)
        self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._under_pointer = None
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, geometry = theme_for(self.palette()), None if self._bare else self._geometry
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.background)
            if underlay := self._project.underlay:
                self.backdrop.opacity = BEHIND_A_HALL if geometry else 1.0
                self.backdrop.paint(painter, underlay, self._view, QRectF(self.rect()), theme)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if geometry:
                self._paint_hall(painter, geometry, theme)
            self._paint_picking(painter, theme)

    def _rect(self, box: Box) -> QRectF:
        rect = QRectF(self.on_screen(box[:2]), self.on_screen(box[2:])).normalized()
        return rect.adjusted(-0.1, -0.1, 0.1, 0.1).intersected(
            QRectF(self.rect()).adjusted(-9, -9, 9, 9)
        )

    def _paint_hall(self, painter: QPainter, geometry: PlanGeometry, theme: Theme) -> None:
        def paint(box: Box, fill: QColor, edge: QColor, name: str = "") -> None:
            if (rect := self._rect(box)).isEmpty():
                return
            painter.setPen(pen(edge, 1.2))
            painter.setBrush(fill)
            painter.drawRect(rect)
            if name and rect.width() > 22 and rect.height() > 11:
                painter.setPen(theme.text)
                painter.setFont(font(NAME_SIZE))
                painter.drawText(
                    rect, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, name
                )

        site = geometry.building
        for aisle in site.aisles:
            paint(aisle.floor, faded(theme.flow, 0.18), faded(theme.flow, 0.0))
            painter.setPen(pen(theme.flow, 1.0, dashed=True))
            painter.drawLine(self.on_screen(aisle.start), self.on_screen(aisle.end))
        for region in site.regions:
            paint(region.box, faded(theme.kept, 0.05), theme.kept)
        for _, box, _ in geometry.zones:
            paint(box, faded(theme.zone, 0.3), theme.zone)
        for footprint in geometry.footprints:
            odd = footprint.name in self._unmatched
            fill, edge = (
                (theme.changed, theme.changed_edge)
                if odd
                else (theme.facility, theme.facility_edge)
            )
            paint(footprint.box, faded(fill, 0.92), edge, footprint.name)
        painter.setPen(wall_pen(theme))
        painter.drawLines([QLineF(*map(self.on_screen, wall)) for wall in geometry.walls])
        for point in geometry.gates.values():
            paint_gate(painter, self.on_screen(point), theme.gate, theme)

    def _paint_picking(self, painter: QPainter, theme: Theme) -> None:
        painter.setPen(pen(theme.accent, 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if self.marked:
            painter.drawRect(self._rect(self.marked).adjusted(-2, -2, 2, 2))
        if self._first:
            painter.drawEllipse(self.on_screen(self._first), 4, 4)
        if self._under_pointer:
            at = self.on_screen(self._under_pointer[0])
            if self._under_pointer[1]:
                painter.drawRect(centred(at, 11, 11))
            if self._first:
                painter.drawLine(self.on_screen(self._first), at)
