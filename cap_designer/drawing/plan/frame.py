"""How the floor maps to the picture."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.legend import legend_height, notes_height
from cap_designer.drawing.plan.names import band_height, place_names
from cap_designer.model.plan_geometry import Box, Point

MARGIN = 12.0
DIMENSION = 26.0  # the room for a dimension line and its figure
MOST_BAND_SHARE = 0.32


class Frame(NamedTuple):
    """The corridor's axis starts at (x, y). `band` is the most room for names beside a row."""

    scale: float
    x: float
    y: float
    band: float

    def point(self, point: Point) -> QPointF:
        return QPointF(self.x + point[0] * self.scale, self.y - point[1] * self.scale)

    def rect(self, box: Box) -> QRectF:
        scale, x, y, _ = self
        left, bottom, right, top = box
        return QRectF(
            x + left * scale, y - top * scale, (right - left) * scale, (top - bottom) * scale
        )

    def on_floor(self, point: QPointF) -> Point:
        return (point.x() - self.x) / self.scale, (self.y - point.y()) / self.scale

    def shifted(self, by: QPointF) -> "Frame":
        return self._replace(x=self.x + by.x(), y=self.y + by.y())

    def zoomed(self, factor: float, about: QPointF) -> "Frame":
        x, y = about.x(), about.y()
        return Frame(
            self.scale * factor, x + (self.x - x) * factor, y + (self.y - y) * factor, self.band
        )


def _bands(plan: Plan, scale: float, most: float) -> tuple[float, float]:
    names, row_width = place_names(plan, scale), plan.layout.length * scale
    return (
        min(most, band_height(names.top, row_width)),
        min(most, band_height(names.bottom, row_width)),
    )


def _floor_width(width: float) -> float:
    return max(width - 2 * MARGIN - 2 * DIMENSION, 1.0)


def _fixed_height(plan: Plan, width: float) -> float:
    return 2 * MARGIN + DIMENSION + notes_height(plan) + legend_height(plan, width)


def plan_height(plan: Plan, width: float) -> float:
    """The height at which the plan fills a picture of this width."""
    extent = plan.extent
    scale = _floor_width(width) / extent.right
    bands = _bands(plan, scale, float("inf"))
    room = max((extent.top - extent.bottom) * scale + sum(bands), max(bands) / MOST_BAND_SHARE)
    return room + _fixed_height(plan, width) + 1


def fit_frame(plan: Plan, rect: QRectF, largest_scale: float = float("inf")) -> Frame:
    """The frame that shows the whole plan, centred in `rect`."""
    extent = plan.extent
    depth = extent.top - extent.bottom
    height = max(rect.height() - _fixed_height(plan, rect.width()), 1.0)
    most = MOST_BAND_SHARE * height
    scale = min(_floor_width(rect.width()) / extent.right, height / depth, largest_scale)
    above, below = _bands(plan, scale, most)
    # Room for names outside shrinks the plan, which may push more names out.
    while depth * scale + above + below > height + 0.5:
        scale = max((height - above - below) / depth, 0.93 * scale)
        above, below = _bands(plan, scale, most)
    spare = height - depth * scale - above - below
    top = rect.top() + MARGIN + notes_height(plan) + above + spare / 2
    return Frame(
        scale, rect.center().x() - extent.right * scale / 2, top + extent.top * scale, most
    )


def matching_frames(plans: Sequence[Plan], rects: Sequence[QRectF]) -> list[Frame]:
    """Frames with one scale and one left edge, for plans that stand one above the other."""
    pairs = list(zip(plans, rects, strict=True))
    scale = min(fit_frame(plan, rect).scale for plan, rect in pairs)
    frames = [fit_frame(plan, rect, scale) for plan, rect in pairs]
    scale, left = min(frame.scale for frame in frames), min(frame.x for frame in frames)
    return [frame._replace(scale=scale, x=left) for frame in frames]
