"""How the floor maps to the picture."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.legend import legend_height, notes_height
from cap_designer.drawing.plan.names import FLAT_BAND, Room, place_names
from cap_designer.drawing.plan.waiting import waiting_height, waiting_tags
from cap_designer.model.base.plane import Box, Point

MARGIN = 12.0
DIMENSION = 26.0  # the room for a dimension line and its figure
GATE_NAME = 20.0
RULER = 32.0
# The plan gives up no more than this share of its size to names that stand outside it.
MOST_SHRINKING = 0.2
ENOUGH_BAND = 75.0


class Frame(NamedTuple):
    """The floor's origin is at (x, y). `room` is for names above and below the floor."""

    scale: float
    x: float
    y: float
    room: Room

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
            self.scale * factor, x + (self.x - x) * factor, y + (self.y - y) * factor, self.room
        )


def _bands(plan: Plan, scale: float, room: Room) -> tuple[float, float]:
    names = place_names(plan, scale, room)
    return names.top.band, names.bottom.band


def _floor_width(plan: Plan, width: float) -> float:
    beside = MARGIN + DIMENSION if plan.shows_dimensions else MARGIN / 2
    beside += GATE_NAME if plan.geometry.gates else 0.0
    return max(width - 2 * beside, 1.0)


def _fixed_height(plan: Plan, width: float) -> float:
    below = RULER + waiting_height(plan, width) + legend_height(plan, width)
    return MARGIN + notes_height(plan) + below + MARGIN / 2


def ruler_top(plan: Plan, frame: Frame) -> float:
    return frame.rect(plan.extent).bottom() + _bands(plan, frame.scale, frame.room)[1]


def waiting_places(plan: Plan, frame: Frame) -> dict[str, QRectF]:
    """Where the facilities that are not placed are in the picture."""
    width = frame.room.width
    left = frame.rect(plan.extent).center().x() - width / 2
    top = ruler_top(plan, frame) + RULER + 2
    return {name: tag.translated(left, top) for name, tag in waiting_tags(plan, width).items()}


def plan_height(plan: Plan, width: float) -> float:
    """The height at which the plan fills a picture of this width."""
    extent = plan.extent
    scale = _floor_width(plan, width) / extent.width
    above, below = _bands(plan, scale, Room(float("inf"), width))
    bands = 2 * max(above, below) if max(above, below) > FLAT_BAND else above + below
    return extent.height * scale + bands + _fixed_height(plan, width) + 1


def _fitting_scale(plan: Plan, rect: QRectF) -> tuple[float, Room]:
    depth = plan.extent.height
    height = max(rect.height() - _fixed_height(plan, rect.width()), 1.0)
    scale = min(_floor_width(plan, rect.width()) / plan.extent.width, height / depth)
    shrunk = (1 - MOST_SHRINKING) * scale
    most = max((height - depth * scale) / 2, min(ENOUGH_BAND, (height - depth * shrunk) / 2))
    room = Room(most, rect.width())
    least = max(min(shrunk, (height - 2 * FLAT_BAND) / depth), scale / 2)
    # Room for names outside shrinks the plan, which may push more names out.
    while scale > least and (left := height - sum(_bands(plan, scale, room))) + 0.5 < depth * scale:
        scale = max(left / depth, 0.95 * scale, least)
    return scale, room


def _centred(plan: Plan, rect: QRectF, scale: float, room: Room) -> Frame:
    extent = plan.extent
    above, below = _bands(plan, scale, room)
    used = _fixed_height(plan, rect.width()) + extent.height * scale + above + below
    top = rect.top() + MARGIN + notes_height(plan) + above + (rect.height() - used) / 2
    left = rect.center().x() - extent.centre[0] * scale
    return Frame(scale, left, top + extent.top * scale, room)


def fit_frame(plan: Plan, rect: QRectF) -> Frame:
    """The frame that shows the whole plan, centred in `rect`."""
    return _centred(plan, rect, *_fitting_scale(plan, rect))


def matching_frames(plans: Sequence[Plan], rects: Sequence[QRectF]) -> list[Frame]:
    """Frames with one scale and one left edge, for plans that stand one above the other."""
    pairs = list(zip(plans, rects, strict=True))
    fits = [_fitting_scale(plan, rect) for plan, rect in pairs]
    scale = min(own_scale for own_scale, _ in fits)
    longest = max(plan.extent.right for plan in plans)
    frames = []
    for (plan, rect), (own_scale, room) in zip(pairs, fits, strict=True):
        gained = (own_scale - scale) * plan.extent.height
        off_centre = (longest - plan.extent.right) * scale
        left_over = Room(room.band + gained / 2, room.width - off_centre)
        frames.append(_centred(plan, rect, scale, left_over))
    left = min(frame.x for frame in frames)
    return [frame._replace(x=left) for frame in frames]
