"""The facilities: their boxes, service space, fronts, doors and marks."""

from collections.abc import Sequence
from itertools import groupby
from statistics import median

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from cap_designer.drawing.plan import marks, signs
from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.names import MOST_BADGES, Names
from cap_designer.drawing.plan.signs import BADGE, centred
from cap_designer.drawing.theme import Theme, pen
from cap_designer.model.plan.geometry import Footprint
from cap_designer.model.site.aisle import FRAMES

Placed = Sequence[tuple[Footprint, QRectF]]
FULL_SIGNS_FROM = 36.0  # a facility's usual width in the picture
FRONT = 3.0
FEED = 4.0


def look_of(plan: Plan, name: str, theme: Theme) -> tuple[float, QColor, QColor]:
    """A facility's edge width, fill and edge. The wider the edge, the more it matters."""
    if name in plan.focus:
        return 2.4, theme.selected, theme.accent
    if name in plan.broken:
        return 1.6, theme.broken, theme.bad
    if name in plan.moved or name in plan.new:
        return 1.4 if len(plan.numbers) <= MOST_BADGES else 1.05, theme.changed, theme.changed_edge
    width = 1.0 if len(plan.geometry.footprints) < 150 else 0.6
    if plan.quiet:
        return width, theme.quiet, theme.quiet_edge
    return width, theme.facility, theme.facility_edge


def paint_facilities(painter: QPainter, plan: Plan, placed: Placed, theme: Theme) -> None:
    looks = [(look_of(plan, footprint.name, theme), rect) for footprint, rect in placed]
    looks.sort(key=lambda pair: (pair[0][0], -pair[1].width()))
    for (width, fill, edge), group in groupby(looks, key=lambda pair: pair[0]):
        painter.setBrush(fill)
        painter.setPen(pen(edge, width))
        painter.drawRects([rect for _, rect in group])


def _sign_scale(placed: Placed) -> float:
    """Doors and marks shrink with the facilities, or they would be all that one sees."""
    usual = median(rect.width() for _, rect in placed) if placed else 0.0
    return min(1.0, max(0.5, usual / FULL_SIGNS_FROM))


def paint_service(painter: QPainter, plan: Plan, frame: Frame, view: QRectF, theme: Theme) -> None:
    for footprint in () if plan.overview else plan.geometry.footprints:
        if any(footprint.stand.shape.service):
            rect = frame.rect(footprint.envelope).intersected(view.adjusted(-2, -2, 2, 2))
            if not rect.isEmpty():
                signs.paint_service(painter, rect, theme)


def paint_fronts(painter: QPainter, plan: Plan, placed: Placed, theme: Theme) -> None:
    """A second line, just inside the front."""
    inset = FRONT * _sign_scale(placed)
    for footprint, rect in placed if plan.shows_fronts else ():
        if min(rect.width(), rect.height()) > 4 * inset:
            turn = footprint.stand.pose.turn
            x = rect.right() - inset if turn == 90 else rect.left() + inset
            y = rect.top() + inset if turn == 180 else rect.bottom() - inset
            upright = QLineF(x, rect.top(), x, rect.bottom())
            painter.setPen(pen(look_of(plan, footprint.name, theme)[2], 0.7))
            painter.drawLine(upright if turn % 180 else QLineF(rect.left(), y, rect.right(), y))


def paint_doors(painter: QPainter, plan: Plan, frame: Frame, placed: Placed, theme: Theme) -> None:
    doors, scale, colour = [], _sign_scale(placed), theme.muted if plan.quiet else theme.text
    for footprint, rect in () if plan.overview else placed:
        stand, infeed, outfeed = footprint.stand, footprint.infeed, footprint.outfeed
        if stand.shape.infeed or stand.shape.outfeed:
            for point, sign in ((infeed, 1), (outfeed, -1)):
                at = frame.point(point)
                heading = _inward(rect, at) * (sign * FEED * scale)
                at += QPointF(heading.y(), -heading.x()) * (infeed == outfeed)
                signs.paint_feed(painter, at, heading, colour, theme, hollow=sign > 0)
        else:
            width = min(16.0 * scale, 0.4 * stand.length * frame.scale)
            size = FRAMES[stand.side].point(width, 4.0 * scale)
            doors.append(centred(frame.point(footprint.door), *size))
    if doors:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawRects(doors)


def _inward(rect: QRectF, at: QPointF) -> QPointF:
    """From the side that is nearest."""
    sides = (
        (at.x() - rect.left(), 1, 0),
        (rect.right() - at.x(), -1, 0),
        (at.y() - rect.top(), 0, 1),
        (rect.bottom() - at.y(), 0, -1),
    )
    return QPointF(*min(sides)[1:])


def _marks_y(footprint: Footprint, rect: QRectF, names: Names, room: float) -> float:
    """At the upper or lower side, whichever is clear of the aisle; on it, if the name needs all."""
    label = names.inside.get(footprint)
    inset = -0.15 * room if label and label.fills_box else min(room, rect.height()) / 2
    return rect.bottom() - inset if footprint.below_aisle else rect.top() + inset


def paint_marks(painter: QPainter, plan: Plan, placed: Placed, names: Names, theme: Theme) -> None:
    """From right to left."""
    largest = marks.SIZE * max(0.7, _sign_scale(placed))
    for footprint, rect in placed:
        found = marks.marks_of(plan, footprint.stand)
        if not found:
            continue
        room = min(1.6 * largest, rect.width() / len(found), rect.height())
        size, y = min(largest, 0.8 * room), _marks_y(footprint, rect, names, room)
        for number, mark in enumerate(found):
            marks.paint_mark(painter, mark, rect.right() - (number + 0.5) * room, y, theme, size)


def badge_places(plan: Plan, placed: Placed, names: Names) -> dict[str, QRectF]:
    """Left of the marks. In a crowd, a number moves along its facility, or is left out."""
    taken, found = list[QRectF](), {}
    for footprint, rect in () if names.as_numbers else placed:
        if number := plan.numbers.get(footprint.name):
            width, y = signs.badge_width(number), _marks_y(footprint, rect, names, BADGE + 2)
            x = rect.left() + min(width + 2, rect.width()) / 2
            if (label := names.inside.get(footprint)) and not any(label.lines):
                x, y = rect.center().x(), rect.center().y()
            step = -BADGE if footprint.below_aisle else BADGE
            ys = (y + n * step for n in range(max(2, min(int(rect.height() / BADGE), 4))))
            if place := signs.claim((centred(QPointF(x, y), width, BADGE) for y in ys), taken, -1):
                found[footprint.name] = place
    return found
