"""Hatching as plain lines, which stay sharp in SVG and PDF where a brush pattern would not."""

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.theme import Theme, pen


def hatch(painter: QPainter, rect: QRectF, theme: Theme, spacing: float = 7.0) -> None:
    left, top, width, height = rect.x(), rect.y(), rect.width(), rect.height()
    lines = []
    for step in range(1, int((width + height) / spacing) + 1):
        reach = step * spacing
        across, down = min(reach, width), min(reach, height)
        lines.append(QLineF(left + across, top + reach - across, left + reach - down, top + down))
    if lines:
        painter.setPen(pen(theme.unused, 0.9))
        painter.drawLines(lines)
