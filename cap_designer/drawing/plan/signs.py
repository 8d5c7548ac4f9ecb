"""Shapes that look the same on the plan and in its legend."""

from collections.abc import Iterable

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from cap_designer.drawing.text import write
from cap_designer.drawing.theme import Theme, faded, pen, text_width

WALL = 4.0
GATE = 7.0
BADGE = 14.0  # the height of a move's number
FIGURE = 10  # the size of a number in a badge or a tag
SOLID_UP_TO = 9.0  # a zone this small is a column, and has no room for hatching


def centred(point: QPointF, width: float, height: float) -> QRectF:
    return QRectF(point.x() - width / 2, point.y() - height / 2, width, height)


def hatch(
    painter: QPainter, rect: QRectF, colour: QColor, spacing: float = 7.0, falling: bool = False
) -> None:
    """Plain lines, which stay sharp in SVG and PDF where a brush pattern would not.

    They lie on one grid, so that hatched shapes which overlap look like one.
    """
    left, width, height = rect.x(), rect.width(), rect.height()
    top, sign = (rect.bottom(), -1) if falling else (rect.top(), 1)
    lines, reach = [], spacing - (left + sign * top) % spacing
    while reach < width + height:
        across, down = min(reach, width), min(reach, height)
        y1, y2 = top + sign * (reach - across), top + sign * down
        lines.append(QLineF(left + across, y1, left + reach - down, y2))
        reach += spacing
    if lines:
        painter.setPen(pen(colour, 0.7 if falling else 0.9))
        painter.drawLines(lines)


def outline(painter: QPainter, rect: QRectF, line: QPen) -> None:
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(line)
    painter.drawRect(rect)


def wall_pen(theme: Theme) -> QPen:
    line = pen(theme.wall, WALL)
    line.setCapStyle(Qt.PenCapStyle.SquareCap)
    return line


def paint_zone(painter: QPainter, rect: QRectF, theme: Theme, selected: bool = False) -> None:
    if max(rect.width(), rect.height()) <= SOLID_UP_TO:
        painter.fillRect(rect, theme.zone)
    else:
        painter.fillRect(rect, faded(theme.zone, 0.1))
        hatch(painter, rect, faded(theme.zone, 0.5), 6)
    outline(painter, rect, pen(theme.accent, 2.4) if selected else pen(theme.zone, 0.9))


def paint_overlap(painter: QPainter, rect: QRectF, theme: Theme) -> None:
    painter.fillRect(rect, faded(theme.bad, 0.3))
    hatch(painter, rect, theme.bad, 4)
    outline(painter, rect, pen(theme.bad, 1.6))


def paint_region(painter: QPainter, rect: QRectF, theme: Theme, selected: bool = False) -> None:
    line = pen(theme.accent, 2.4) if selected else pen(theme.region, 1.2)
    line.setDashPattern([7, 2, 1.5, 2])
    outline(painter, rect, line)


def paint_margin(painter: QPainter, rect: QRectF, theme: Theme) -> None:
    painter.fillRect(rect, faded(theme.aisle, 0.5))
    outline(painter, rect, pen(theme.aisle_edge, 0.8, dashed=True))


def paint_service(painter: QPainter, rect: QRectF, theme: Theme) -> None:
    hatch(painter, rect, theme.service, 4, falling=True)
    outline(painter, rect, pen(theme.service, 0.5))


def paint_feed(
    painter: QPainter, at: QPointF, heading: QPointF, colour: QColor, theme: Theme, hollow: bool
) -> None:
    """A triangle that points as the material goes. It is hollow for an infeed."""
    side = QPointF(heading.y(), -heading.x())
    painter.setPen(pen(colour, 1.0))
    painter.setBrush(theme.background if hollow else colour)
    painter.drawPolygon(QPolygonF([at + heading, at - heading + side, at - heading - side]))


def paint_old_place(painter: QPainter, rect: QRectF, theme: Theme) -> None:
    outline(painter, rect, pen(theme.changed_edge, 1.2, dashed=True))


def badge_width(number: int) -> float:
    return max(BADGE, text_width(str(number), FIGURE, True) + 4)


def paint_badge(
    painter: QPainter, centre: QPointF, number: int, theme: Theme, hollow: bool = False
) -> None:
    """The number of a move. It is hollow where the facility stood."""
    ink, fill = theme.background, theme.changed_edge
    painter.setPen(pen(fill) if hollow else Qt.PenStyle.NoPen)
    ink, fill = (fill, ink) if hollow else (ink, fill)
    painter.setBrush(fill)
    painter.drawRoundedRect(centred(centre, badge_width(number), BADGE), BADGE / 2, BADGE / 2)
    write(painter, centre.x(), centre.y(), str(number), ink, FIGURE, bold=True)


def tag_at(point: QPointF, text: str, upright: bool = False) -> QRectF:
    sides = text_width(text, FIGURE, True) + 8, 14.0
    return centred(point, *(sides[::-1] if upright else sides))


def paint_tag(painter: QPainter, tag: QRectF, text: str, theme: Theme, quiet: bool = False) -> None:
    """An amount, on its flow line or its band."""
    painter.setPen(pen(theme.grid if quiet else theme.flow))
    painter.setBrush(theme.background)
    painter.drawRoundedRect(tag, 3, 3)
    ink, at, upright = theme.muted if quiet else theme.text, tag.center(), tag.height() > 14.01
    write(painter, at.x(), at.y(), text, ink, FIGURE, bold=not quiet, upright=upright)


def claim(places: Iterable[QRectF], taken: list[QRectF], gap: float = 0.0) -> QRectF | None:
    """The first of these places that is `gap` clear of all that are taken. It joins them."""
    for place in places:
        if not any(map(place.adjusted(-gap, -gap, gap, gap).intersects, taken)):
            taken.append(place)
            return place
    return None


def paint_gate(painter: QPainter, point: QPointF, colour: QColor, theme: Theme) -> None:
    corners = ((0, -GATE), (GATE, 0), (0, GATE), (-GATE, 0))
    painter.setPen(pen(theme.background, 1.2))
    painter.setBrush(colour)
    painter.drawPolygon(QPolygonF([point + QPointF(x, y) for x, y in corners]))


def paint_arrowhead(
    painter: QPainter, tip: QPointF, behind: QPointF, size: float, colour: QColor
) -> None:
    """It points from `behind` to `tip`."""
    if length := QLineF(behind, tip).length():
        back = (behind - tip) * (size / length)
        side = QPointF(back.y(), -back.x()) * 0.45
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawPolygon(QPolygonF([tip, tip + back + side, tip + back - side]))
