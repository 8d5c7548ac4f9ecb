"""Dimension lines for the overall length and depth, and for the corridor."""

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.text import SMALL, write
from cap_designer.drawing.theme import Theme, pen, text_width
from cap_designer.model.comparison import with_unit

OFFSET = 14.0


def paint_dimensions(
    painter: QPainter, plan: Plan, frame: Frame, band_below: float, theme: Theme
) -> None:
    layout, geometry = plan.layout, plan.geometry
    outline, extent = frame.rect(geometry.outline), frame.rect(plan.extent)
    y = extent.bottom() + band_below + OFFSET
    length = QLineF(outline.left(), y, outline.right(), y)
    _paint_dimension(painter, length, with_unit(layout.length, plan.unit), 1, theme)
    if layout.depth is not None:
        within_site = extent.right() - outline.right() > 2.5 * OFFSET
        x = (outline if within_site else extent).right() + OFFSET
        depth = QLineF(x, outline.bottom(), x, outline.top())
        _paint_dimension(painter, depth, with_unit(layout.depth, plan.unit), 1, theme)
    if layout.corridor_width:
        corridor, x = frame.rect(geometry.corridor), extent.left() - OFFSET
        width = QLineF(x, corridor.bottom(), x, corridor.top())
        _paint_dimension(painter, width, with_unit(layout.corridor_width, plan.unit), -1, theme)


def _paint_dimension(painter: QPainter, line: QLineF, text: str, side: int, theme: Theme) -> None:
    """The figure stands in a gap of the line or, if that is too short, to one `side` of it."""
    upright = line.dx() == 0
    across = QPointF(5, 0) if upright else QPointF(0, 5)
    slash = QPointF(3, -3)
    ends = (line.p1(), line.p2())
    painter.setPen(pen(theme.muted, 0.8))
    painter.drawLines([line, *(QLineF(end - across, end + across) for end in ends)])
    painter.setPen(pen(theme.muted, 1.4))
    painter.drawLines([QLineF(end - slash, end + slash) for end in ends])
    centre, width = line.center(), text_width(text, SMALL) + 8
    if width + 12 < line.length():
        gap = QRectF(0, 0, *((SMALL, width) if upright else (width, SMALL)))
        gap.moveCenter(centre)
        painter.fillRect(gap, theme.background)
    else:
        centre += across * (2.4 * side)
    write(painter, centre.x(), centre.y(), text, theme.text, upright=upright)
