"""A pyqtgraph scatter chart whose points can be hovered, clicked and stepped through."""

from collections.abc import Callable, Sequence
from html import escape
from typing import NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QToolButton, QToolTip

from cap_designer.drawing.theme import Theme, faded, font, text_width, theme_for
from cap_designer.gui.widgets.chart_labels import arrange_labels
from cap_designer.text.figures import format_tick
from cap_designer.text.words import in_unit

REACH = 14  # how near, in pixels, the pointer must come to a point
PADDING = 0.14
TITLE_ROOM = 30  # pixels beside the figures of the upright axis
TALL = 600  # an axis of this height has the finest figures to make room for
CROWDED = 0.3  # with less than this share of an axis, the dots are worth a closer look

Title = tuple[str, str]  # what an axis shows, and its unit


class Marker(NamedTuple):
    """A point with a shape and a name of its own."""

    point: int
    symbol: str
    colour: QColor
    label: str


class _Axis(pg.AxisItem):
    counting = False

    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        levels = super().tickSpacing(low, high, size)
        whole = [(step, offset) for step, offset in levels if step % 1 == 0] or [(1.0, 0.0)]
        return whole if self.counting else levels

    def setRange(self, low: float, high: float) -> None:
        """pyqtgraph measures the figures only as it paints, so at first they hit the title."""
        super().setRange(low, high)
        if self.orientation == "left":
            levels = self.tickValues(low, high, TALL)[:2]
            texts = (text for step, values in levels for text in self.tickStrings(values, 1, step))
            self.setWidth(TITLE_ROOM + max((text_width(text, 11) for text in texts), default=0))

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        return [format_tick(value, spacing) if value >= 0 else "" for value in values]


class PointChart(pg.PlotWidget):
    picked = Signal(int)
    restyled = Signal()

    def __init__(self, tip: Callable[[int], str]) -> None:
        super().__init__(
            axisItems={side: _Axis(side, maxTickLength=4) for side in ("left", "bottom")},
            enableMenu=False,
        )
        self._tip = tip
        self.points = self._plain = np.empty((0, 2))
        self._known = np.empty(0, dtype=np.intp)
        self.current: int | None = None
        self._titles = ("", ""), ("", "")
        self._line = pg.PlotCurveItem(antialias=True)
        self._dots, self._markers, self._ring, self._hover = (
            pg.ScatterPlotItem(antialias=True) for _ in range(4)
        )
        self._labels: list[pg.TextItem] = []
        for item in (self._line, self._dots, self._markers, self._ring, self._hover):
            self.addItem(item, ignoreBounds=True)
        for side in ("left", "bottom"):
            self.getAxis(side).enableAutoSIPrefix(False)
            self.getAxis(side).setStyle(tickFont=font(11), maxTickLevel=1, maxTextLevel=1)
        self.plotItem.layout.setContentsMargins(4, 8, 12, 2)
        self.plotItem.hideButtons()
        self._zoomed = self._close_up = False
        self.zoom_button = QToolButton(self)
        self.zoom_button.setFont(font(11))
        self.zoom_button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.zoom_button.clicked.connect(self._switch_zoom)
        self.getViewBox().sigResized.connect(self._offer_zoom)
        self.getViewBox().sigRangeChangedManually.connect(self._note_zoom)
        self.getViewBox().sigResized.connect(self._arrange_labels)
        self.getViewBox().sigRangeChanged.connect(self._arrange_labels)
        self.sigDeviceRangeChanged.connect(self._restyle)
        self.setMinimumSize(200, 70)
        self._restyle()

    @property
    def theme(self) -> Theme:
        return theme_for(self.palette())

    def name_axes(self, across: Title, up: Title, counting: bool = False) -> None:
        """With `counting`, only whole numbers stand across."""
        self.getAxis("bottom").counting = counting
        if self._titles != (across, up):
            self._titles = across, up
            self._restyle()

    def show_points(
        self,
        points: Sequence[tuple[float, float]],
        dots: slice,
        colour: QColor,
        markers: Sequence[Marker] = (),
        joined: bool = False,
    ) -> None:
        """`dots` are the points that are drawn as plain dots. One whose x is NaN is left out."""
        self.points = np.array(points, dtype=float).reshape(-1, 2)
        self._known = np.flatnonzero(~np.isnan(self.points[:, 0]))
        plain = self._plain = self.points[dots]
        size = 7 if len(plain) < 80 else 5
        self._dots.setData(pos=plain, size=size, pen=pg.mkPen(None), brush=pg.mkBrush(colour))
        self._line.setData(*(plain if joined else plain[:0]).T, pen=self._pen(faded(colour, 0.35)))
        self._hover.clear()
        for side in ("left", "bottom"):  # with no point, the figures would be the last project's
            self.getAxis(side).setTicks(None if len(self._known) else [])
        if not self._zoomed:
            self.follow_points()
        self._show_markers([marker for marker in markers if marker.point in self._known])

    def mark_current(self, index: int | None) -> None:
        self.current = index
        index = index if index in self._known else None
        self._circle(self._ring, index, 21, self._pen(self.theme.text, 1.8))

    def fit(self) -> None:
        self._close_up = False
        self.follow_points()

    def follow_points(self) -> None:
        """Undo a zoom by hand, and keep all points in view, or in a close-up all dots."""
        self._zoomed = False
        self._close_up &= len(self._plain) > 0
        if len(known := self._plain if self._close_up else self.points[self._known]):
            low, high = known.min(axis=0), known.max(axis=0)
            span = np.where(high - low > 1e-9 * high, high - low, np.where(high > 0, high, 1))
            low, high = low - PADDING * span, high + PADDING * span
            self.setRange(xRange=(low[0], high[0]), yRange=(low[1], high[1]), padding=0)
        self._offer_zoom()

    def position_of(self, index: int) -> QPointF:
        """Where a point is on the viewport."""
        in_scene = self.getViewBox().mapViewToScene(QPointF(*self.points[index]))
        return self.viewportTransform().map(in_scene)

    def point_at(self, position: QPointF) -> int | None:
        if not len(self._known):
            return None
        view = self.getViewBox()
        place = view.mapSceneToView(self.mapToScene(position.toPoint()))
        pixel = [(high - low) for low, high in view.viewRange()] / np.maximum(
            view.size().toTuple(), 1
        )
        distances = np.hypot(*((self.points - (place.x(), place.y())) / pixel).T)
        nearest = int(np.nanargmin(distances))
        return nearest if distances[nearest] <= REACH else None

    def _pen(self, colour: QColor, width: float = 1.0) -> object:
        """pyqtgraph counts device pixels, which would make lines faint on a dense screen."""
        return pg.mkPen(colour, width=width * self.devicePixelRatioF())

    def _circle(self, item: pg.ScatterPlotItem, index: int | None, size: int, pen: object) -> None:
        at = self.points[:0] if index is None else self.points[index : index + 1]
        item.setData(pos=at, size=size, pen=pen, brush=pg.mkBrush(None))

    def _show_markers(self, markers: Sequence[Marker]) -> None:
        outline = pg.mkPen(self.theme.background)
        self._markers.setData(
            [
                {"pos": self.points[index], "symbol": symbol, "brush": colour, "pen": outline}
                for index, symbol, colour, _ in markers
            ],
            size=14,
        )
        markers = [marker for marker in markers if marker.label]
        while len(self._labels) < len(markers):
            self._labels.append(pg.TextItem())
            self._labels[-1].setFont(font(11))
            self.addItem(self._labels[-1], ignoreBounds=True)
        for label in self._labels[len(markers) :]:
            label.hide()
        for label, marker in zip(self._labels, markers, strict=False):
            label.setText(marker.label, marker.colour)
            label.setPos(*self.points[marker.point])
            label.show()
        self._arrange_labels()

    def _arrange_labels(self) -> None:
        arrange_labels(self.getViewBox(), self._labels, self.points)

    def _note_zoom(self) -> None:
        self._zoomed = True
        self._offer_zoom()

    def _offer_zoom(self) -> None:
        """A point far off, such as today's layout, squeezes the dots into a corner."""
        closer, button = self._zoomed or self._close_up, self.zoom_button
        crowded = len(self._plain) > 1 and any(
            np.ptp(self._plain, axis=0) < CROWDED * np.ptp(self.points[self._known], axis=0)
        )
        button.setText("Show all" if closer else "Zoom to the front")
        button.adjustSize()
        button.move(self.width() - button.width() - 2, self.height() - button.height() - 1)
        button.setVisible(closer or crowded)

    def _switch_zoom(self) -> None:
        self._close_up = not (self._zoomed or self._close_up)
        self.follow_points()

    def _restyle(self) -> None:
        theme = self.theme
        self.setBackground(theme.background)
        for side, (label, unit) in zip(("bottom", "left"), self._titles, strict=True):
            axis = self.getAxis(side)
            axis.setPen(faded(theme.muted, 0.45))
            axis.setTextPen(theme.muted)
            title = in_unit(label, unit)
            if side == "left" and text_width(title, 11) > self.height() - 40:
                title = label  # no room for the unit
            axis.setLabel(escape(title), color=theme.text.name(), **{"font-size": "11px"})
            axis.resizeEvent()  # centres the title again

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and "_zoomed" in vars(self):
            self._restyle()
            self.restyled.emit()

    def viewportEvent(self, event: QEvent) -> bool:
        # The scene knows of no tooltip, so it would hide ours as soon as the pointer rests.
        return event.type() == QEvent.Type.ToolTip or super().viewportEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        index = None if event.buttons() else self.point_at(event.position())
        self._circle(self._hover, index, 15, self._pen(self.theme.muted))
        tip = "" if index is None else self._tip(index)
        QToolTip.showText(event.globalPosition().toPoint(), tip, self)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        index = self.point_at(event.position())
        if index is not None and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(index)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.point_at(event.position()) is None:
            self.fit()
        else:
            self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Arrows lead to the next point in their direction."""
        directions = {
            Qt.Key.Key_Left: (0, -1),
            Qt.Key.Key_Right: (0, 1),
            Qt.Key.Key_Down: (1, -1),
            Qt.Key.Key_Up: (1, 1),
        }
        if event.key() not in directions or not len(self._known):
            event.ignore()
            return
        axis, step = directions[Qt.Key(event.key())]
        order = self._known[np.argsort(self.points[self._known, axis], kind="stable")].tolist()
        place = order.index(self.current) + step if self.current in order else 0
        self.picked.emit(order[max(0, min(place, len(order) - 1))])
