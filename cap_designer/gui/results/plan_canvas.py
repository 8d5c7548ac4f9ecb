"""Shows one plan, or two at one scale, with zoom and pan."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from cap_designer.drawing.plan import Frame, Plan, paint_plan
from cap_designer.drawing.plan.frame import matching_frames
from cap_designer.drawing.plan.text import write
from cap_designer.drawing.theme import Theme, elided, pen, text_width, theme_for

ZOOM_STEP = 1.3
MOST_ZOOM = 200.0
CAPTION = 24.0
CAPTION_SIZE = 12


class PlanCanvas(QWidget):
    """The picture is painted once and kept, so that something can move over it cheaply."""

    def __init__(self) -> None:
        super().__init__()
        self.plans: Sequence[Plan] = ()
        self.zoom = 1.0
        self._captions: Sequence[tuple[str, str]] = ()
        self._pan = QPointF()
        self._fitted: list[Frame] | None = None
        self._held = False
        self._picture: QPixmap | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(300, 160)

    @property
    def theme(self) -> Theme:
        return theme_for(self.palette())

    def show_plans(self, plans: Sequence[Plan], captions: Sequence[tuple[str, str]] = ()) -> None:
        """`captions` has a title and a line of figures for each plan, or is empty."""
        if not self._held or len(plans) != len(self.plans):
            self._fitted = None
        self.plans, self._captions = plans, captions
        self._redraw()

    def hold_still(self, hold: bool) -> None:
        """While held, other plans are shown at the present scale and place."""
        self.frames()
        self._held = hold

    def panels(self) -> list[QRectF]:
        height = self.height() / max(len(self.plans), 1)
        caption = CAPTION if self._captions else 0.0
        return [
            QRectF(0, number * height + caption, self.width(), height - caption)
            for number in range(len(self.plans))
        ]

    def frames(self) -> list[Frame]:
        panels = self.panels()
        if self._fitted is None:
            self._fitted = matching_frames(self.plans, panels) if self.plans else []
        return [
            frame.zoomed(self.zoom, panel.center()).shifted(self._pan)
            for frame, panel in zip(self._fitted, panels, strict=True)
        ]

    def facility_at(self, point: QPointF) -> str | None:
        for plan, frame, panel in zip(self.plans, self.frames(), self.panels(), strict=True):
            if panel.contains(point):
                return plan.geometry.name_at(*frame.on_floor(point))
        return None

    def facility_rect(self, name: str) -> QRectF:
        """Where a facility of the last plan is on the screen."""
        return self.frames()[-1].rect(self.plans[-1].geometry.by_name[name].box)

    def fit(self) -> None:
        self.zoom, self._pan = 1.0, QPointF()
        self._redraw()

    def zoom_by(self, factor: float, about: QPointF | None = None) -> None:
        factor = min(max(self.zoom * factor, 1.0), MOST_ZOOM) / self.zoom
        offset = QPointF()
        for panel in self.panels():
            if about is not None and panel.contains(about):
                offset = about - panel.center()
        self.zoom *= factor
        self._pan = offset + (self._pan - offset) * factor
        self.pan_by(QPointF())

    def pan_by(self, step: QPointF) -> None:
        """Move the plan, but never out of sight."""
        if self.plans:
            reach = self.panels()[0].size() * (self.zoom - 1) / 2
            x, y = (self._pan + step).x(), (self._pan + step).y()
            self._pan = QPointF(
                max(-reach.width(), min(x, reach.width())),
                max(-reach.height(), min(y, reach.height())),
            )
            self._redraw()

    def reveal(self, names: Sequence[str]) -> None:
        """Pan so that these facilities are in sight."""
        if self.zoom > 1 and names:
            rect, panel = QRectF(), self.panels()[-1]
            for name in names:
                rect = rect.united(self.facility_rect(name))
            if not panel.contains(rect.center()):
                self.pan_by(panel.center() - rect.center())

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if abs(turn.x()) > abs(turn.y()):
            self.pan_by(QPointF(turn.x() / 2, 0))
        else:
            self.zoom_by(ZOOM_STEP ** (turn.y() / 120), event.position())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fitted = None
        self.pan_by(QPointF())
        self._redraw()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._redraw()

    def paintEvent(self, event: QPaintEvent) -> None:
        ratio = self.devicePixelRatioF()
        if self._picture is None or self._picture.devicePixelRatio() != ratio:
            self._picture = QPixmap(self.size() * ratio)
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(self.theme.background)
            with QPainter(self._picture) as painter:
                self._paint_plans(painter)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)

    def _redraw(self) -> None:
        self._picture = None
        self.update()

    def _paint_plans(self, painter: QPainter) -> None:
        theme, panels = self.theme, self.panels()
        for (title, figures), panel in zip(self._captions, panels, strict=False):
            top, y = panel.top() - CAPTION + 0.5, panel.top() - CAPTION / 2 + 2
            painter.setPen(pen(theme.grid))
            painter.drawLine(QLineF(12, top, panel.right() - 12, top))
            title = elided(title, CAPTION_SIZE, panel.width() / 4, True)
            write(painter, 12, y, title, theme.text, CAPTION_SIZE, anchor=0, bold=True)
            x = 28 + text_width(title, CAPTION_SIZE, True)
            figures = elided(figures, CAPTION_SIZE, panel.width() - x - 8)
            write(painter, x, y, figures, theme.text, CAPTION_SIZE, anchor=0)
        for plan, frame, panel in zip(self.plans, self.frames(), panels, strict=True):
            painter.setClipRect(panel)
            paint_plan(painter, panel, plan, theme, frame)
