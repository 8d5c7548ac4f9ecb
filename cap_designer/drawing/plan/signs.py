"""Shapes that look the same on the plan and in its legend."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from cap_designer.drawing.theme import Theme, faded, pen

WALL = 4.0
GATE = 7.0


def centred(point: QPointF, width: float, height: float) -> QRectF:
    return QRectF(point.x() - width / 2, point.y() - height / 2, width, height)


def hatch(painter: QPainter, rect: QRectF, colour: QColor, spacing: float = 7.0) -> None:
    """Plain lines, which stay sharp in SVG and PDF where a brush pattern would not."""
    left, top, width, height = rect.x(), rect.y(), rect.width(), rect.height()
    lines = []
    for step in range(1, int((width + height) / spacing) + 1):
        reach = step * spacing
        across, down = min(reach, width), min(reach, height)
        lines.append(QLineF(left + across, top + reach - across, left + reach - down, top + down))
    if lines:
        painter.setPen(pen(colour, 0.9))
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
    painter.fillRect(rect, faded(theme.zone, 0.1))
    hatch(painter, rect, faded(theme.zone, 0.5), 6)
    outline(painter, rect, pen(theme.accent, 2.4) if selected else pen(theme.zone, 0.9))


def paint_overlap(painter: QPainter, rect: QRectF, theme: Theme) -> None:
    painter.fillRect(rect, faded(theme.bad, 0.3))
    hatch(painter, rect, theme.bad, 4)
    outline(painter, rect, pen(theme.bad, 1.6))


def paint_old_place(painter: QPainter, rect: QRectF, theme: Theme, opacity: float = 1.0) -> None:
    outline(painter, rect, pen(faded(theme.changed_edge, opacity), 1.3, dashed=True))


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
