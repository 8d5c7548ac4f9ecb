"""Flows as lines from door to door, the thicker the more they carry."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.text import write
from cap_designer.drawing.theme import Theme, faded, pen, text_width
from cap_designer.model.numbers import format_number
from cap_designer.model.plan_geometry import Route

THINNEST = 0.6
BEND = 8.0
AMOUNT_SIZE = 10


def paint_flows(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    if plan.traffic is None or not (plan.routes or plan.focus_routes):
        return
    opacity = 0.13 if plan.focus else 0.7 if len(plan.routes) < 30 else 0.55
    for routes, colour, thinnest in (
        (plan.routes, faded(theme.flow, opacity), THINNEST),
        (plan.focus_routes, theme.flow, 2 * THINNEST),
    ):
        per_amount = _thickest(plan, routes, frame) / plan.traffic.amounts[0]
        _paint_routes(painter, routes, frame, colour, thinnest, per_amount)


def _thickest(plan: Plan, routes: Sequence[Route], frame: Frame) -> float:
    """The width of the heaviest flow, such that the corridor does not fill up."""
    spans = sum(abs(route.points[1][0] - route.points[2][0]) for route in routes)
    abreast = max(spans / plan.layout.length, 4.5)
    corridor = 2 * plan.geometry.corridor.top * frame.scale
    return min(9.0, max(2.5, 0.8 * corridor / abreast))


def _paint_routes(
    painter: QPainter,
    routes: Sequence[Route],
    frame: Frame,
    colour: QColor,
    thinnest: float,
    per_amount: float,
) -> None:
    painter.setBrush(Qt.BrushStyle.NoBrush)
    line = pen(colour)
    for route in routes:
        line.setWidthF(thinnest + route.amount * per_amount)
        painter.setPen(line)
        corners = [frame.point(point) for point in route.points]
        # In a thin corridor nobody sees the bends, and they are what takes the time.
        if abs(route.points[0][1]) * frame.scale < BEND:
            painter.drawPolyline(corners)
        else:
            painter.drawPath(_rounded(corners))


def _rounded(corners: Sequence[QPointF]) -> QPainterPath:
    (x1, y1), (_, lane), _, (x2, y2) = ((corner.x(), corner.y()) for corner in corners)
    bend = math.copysign(min(BEND, abs(x2 - x1) / 2), x2 - x1)
    path = QPainterPath()
    path.moveTo(x1, y1)
    path.lineTo(x1, lane + max(-BEND, min(BEND, y1 - lane)))
    path.quadTo(x1, lane, x1 + bend, lane)
    path.lineTo(x2 - bend, lane)
    path.quadTo(x2, lane, x2, lane + max(-BEND, min(BEND, y2 - lane)))
    path.lineTo(x2, y2)
    return path


def paint_amounts(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    """What the selected facility exchanges with each partner, at that partner's door."""
    if plan.flow:
        return
    taken: list[QRectF] = []
    for route in sorted(plan.focus_routes, key=lambda route: -route.amount):
        partner = plan.geometry.by_name[route.between[route.between[0] == plan.selected]]
        text = format_number(route.amount)
        tag = QRectF(0, 0, text_width(text, AMOUNT_SIZE, True) + 8, 14)
        tag.moveCenter(frame.point(partner.door))
        if any(tag.intersects(other) for other in taken):
            continue
        taken.append(tag)
        painter.setPen(pen(theme.flow))
        painter.setBrush(theme.background)
        painter.drawRoundedRect(tag, 7, 7)
        write(painter, tag.center().x(), tag.center().y(), text, theme.text, AMOUNT_SIZE, bold=True)
