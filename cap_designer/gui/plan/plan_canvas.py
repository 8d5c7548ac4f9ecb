"""Shows one plan, or two at one scale, with zoom and pan."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from cap_designer.drawing.plan import Frame, Item, Plan, item_at, items, paint_plan
from cap_designer.drawing.plan.frame import matching_frames
from cap_designer.drawing.plan.legend import legend_height
from cap_designer.drawing.theme import Theme, theme_for
from cap_designer.drawing.underlay.backdrop import Backdrop
from cap_designer.gui.plan.captions import Caption, beyond_caption, paint_caption

ZOOM_STEP = 1.3
MOST_ZOOM = 200.0


class PlanCanvas(QWidget):
    """The picture is painted once and kept, so that something can move over it cheaply."""

    def __init__(self) -> None:
        super().__init__()
        self.plans: Sequence[Plan] = ()
        self.zoom = 1.0
        self._captions: Sequence[Caption] = ()
        self._captions_beside = False
        self._pan = QPointF()
        self._fitted: list[Frame] | None = None
        self._held = False
        self._picture: QPixmap | None = None
        self.backdrop = Backdrop(self, self._redraw)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(260, 100)

    @property
    def theme(self) -> Theme:
        return theme_for(self.palette())

    def show_plans(self, plans: Sequence[Plan], captions: Sequence[Caption] = ()) -> None:
        """`captions` has one for each plan, or is empty."""
        same = len(plans) == len(self.plans) and all(map(Plan.looks_like, plans, self.plans))
        if same and captions == self._captions:
            return
        if not self._held or len(plans) != len(self.plans):
            self._fitted = None
        self.plans, self._captions = plans, captions
        self._redraw()

    def put_captions_beside(self, beside: bool) -> None:
        if beside != self._captions_beside:
            self._captions_beside, self._fitted = beside, None
            self._redraw()

    def hold_still(self, hold: bool) -> None:
        """While held, other plans are shown at the present scale and place."""
        self._fitted_frames()
        self._held = hold
        if not hold:
            self._fitted = None
            self._redraw()

    def panels(self) -> list[QRectF]:
        """The part of the widget in which each plan is painted."""
        if not self._captions:
            return self._strips()
        return [beyond_caption(strip, self._captions_beside) for strip in self._strips()]

    def _strips(self) -> list[QRectF]:
        if not self.plans:
            return []
        last = QRectF(self.rect())
        width = beyond_caption(last, self._captions_beside).width()
        height = (last.height() - legend_height(self.plans[-1], width)) / len(self.plans)
        last.setTop(height * (len(self.plans) - 1))
        return [QRectF(0, 0, last.width(), height)] * (len(self.plans) - 1) + [last]

    def frames(self) -> list[Frame]:
        return [
            frame.zoomed(self.zoom, pivot).shifted(self._pan)
            for frame, pivot in zip(self._fitted_frames(), self._pivots(), strict=True)
        ]

    def _fitted_frames(self) -> list[Frame]:
        if self._fitted is None:
            self._fitted = matching_frames(self.plans, self.panels()) if self.plans else []
        return self._fitted

    def _pivots(self) -> list[QPointF]:
        """What stays in place when there is no pan: the middle of each plan's aisles."""
        return [
            QPointF(panel.center().x(), frame.point((0, plan.geometry.middle)).y())
            for plan, panel, frame in zip(
                self.plans, self.panels(), self._fitted_frames(), strict=True
            )
        ]

    def item_at(self, point: QPointF) -> Item | None:
        for plan, frame, panel in zip(self.plans, self.frames(), self.panels(), strict=True):
            if panel.contains(point):
                return item_at(plan, frame, point)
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
        for panel, pivot in zip(self.panels(), self._pivots(), strict=True):
            if about is not None and panel.contains(about):
                offset = about - pivot
        self.zoom *= factor
        self._pan = offset + (self._pan - offset) * factor
        self.pan_by(QPointF())

    def pan_by(self, step: QPointF) -> None:
        """Move the plan, but never out of sight."""
        self._pan = self._pan + step if self.zoom > 1 else QPointF()
        if self.plans and self.zoom > 1:
            floor = self._fitted_frames()[-1].rect(self.plans[-1].extent)
            floor.translate(-self._pivots()[-1])
            growth = self.zoom - 1
            self._pan = QPointF(
                max(-floor.right() * growth, min(self._pan.x(), -floor.left() * growth)),
                max(-floor.bottom() * growth, min(self._pan.y(), -floor.top() * growth)),
            )
        self._redraw()

    def reveal(self, names: Sequence[str]) -> None:
        """Pan so that these facilities or gates are in sight."""
        if self.zoom > 1 and names:
            rect, panel = QRectF(), self.panels()[-1]
            for item in items(self.plans[-1], self.frames()[-1]):
                if item.name in names and item.kind in ("facility", "waiting", "gate"):
                    rect = rect.united(item.rect)
            if not panel.contains(rect.center()):
                self.pan_by(panel.center() - rect.center())

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if abs(turn.x()) > abs(turn.y()):
            self.pan_by(QPointF(turn.x() / 2, 0))
        else:
            self.zoom_by(ZOOM_STEP ** (turn.y() / 120), event.position())

    def resizeEvent(self, event: QResizeEvent) -> None:
        if not self._held:
            self._fitted = None
        self.pan_by(QPointF())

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
        for caption, strip in zip(self._captions, self._strips(), strict=False):
            paint_caption(painter, caption, strip, self._captions_beside, theme)
        for plan, frame, panel in zip(self.plans, self.frames(), panels, strict=True):
            painter.setClipRect(panel)
            paint_plan(painter, panel, plan, theme, frame, self.backdrop)
