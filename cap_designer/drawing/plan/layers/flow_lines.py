"""Flows as lines from door to door, the thicker the more they carry, with arrowheads."""

import math
from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPainterPath

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.layers.moves import arrow_shapes
from cap_designer.drawing.plan.signs import FIGURE, claim, paint_arrowhead, paint_tag, tag_at
from cap_designer.drawing.theme import Theme, faded, pen
from cap_designer.model.plan.flow_routes import MOST_AMOUNTS, Route, lane_room

THINNEST = 0.6
BEND = 8.0


def paint_flows(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    if not (plan.routes or plan.focus_routes):
        return
    heaviest = max(route.exchange.amount for route in (*plan.routes, *plan.focus_routes)) or 1.0
    opacity = 0.13 if plan.focus else 0.45 if plan.quiet else 0.85
    faintest = 0.45 if len(plan.routes) < 30 else 0.1
    for route, width in _widths(plan, plan.routes, frame, heaviest):
        weight = faintest + (1 - faintest) * math.sqrt(route.exchange.amount / heaviest)
        colour = faded(theme.muted if plan.quiet else theme.flow, opacity * weight)
        _paint_route(painter, route, frame, colour, THINNEST + width)
    if plan.product is not None and plan.focus_routes:  # one of many, it would be a hairline
        heaviest = max(route.exchange.amount for route in plan.focus_routes) or 1.0
    for route, width in _widths(plan, plan.focus_routes, frame, heaviest):
        _paint_route(painter, route, frame, theme.flow, 2 * THINNEST + width)


def _widths(
    plan: Plan, routes: Sequence[Route], frame: Frame, heaviest: float
) -> list[tuple[Route, float]]:
    """The heaviest flow is as wide as it can be without filling up an aisle."""
    spans = sum(math.dist(*leg) for route in routes for leg in pairwise(route.points[1:-1]))
    aisles = plan.geometry.building.aisles
    least = 4.5 if plan.geometry.corridor else 8.0  # among aisles, they crowd into a few
    abreast = max(spans / sum(math.dist(aisle.start, aisle.end) for aisle in aisles), least)
    thickest = min(8.0, max(2.5, 0.8 * plan.geometry.aisle_width * frame.scale / abreast))
    return [(route, thickest * route.exchange.amount / heaviest) for route in routes]


def _paint_route(
    painter: QPainter, route: Route, frame: Frame, colour: QColor, width: float
) -> None:
    corners = [frame.point(point) for point in route.points]
    painter.strokePath(_rounded(corners), pen(colour, width))
    leg = QLineF(*map(frame.point, route.longest_leg))
    size = min(4.0 + 2.3 * width, leg.length() / 2)
    short = min(0.5, (BEND + 2) / (leg.length() or 1))  # the head ends before the bend
    solid = faded(colour, min(1.0, 1.4 * colour.alphaF()))
    paint_arrowhead(painter, leg.pointAt(max(1 - short, 0.75)), leg.p1(), size, solid)
    if route.exchange.back:
        paint_arrowhead(painter, leg.pointAt(min(short, 0.25)), leg.p2(), size, solid)


def _rounded(points: Sequence[QPointF]) -> QPainterPath:
    def near(corner: QPointF, number: int) -> QPointF:
        """Where its bend ends, toward that point. Two bends share the leg between them."""
        leg = QLineF(corner, points[number])
        share = 0.5 if 0 < number < len(points) - 1 else 1.0
        return leg.pointAt(min(share, BEND / (leg.length() or 1)))

    path = QPainterPath(points[0])
    for number, corner in enumerate(points[1:-1], 1):
        path.lineTo(near(corner, number - 1))
        path.quadTo(corner, near(corner, number + 1))
    path.lineTo(points[-1])
    return path


def paint_amounts(
    painter: QPainter, plan: Plan, frame: Frame, taken: list[QRectF], theme: Theme
) -> None:
    """On the heaviest lines; with a selection, at the door of each of its partners."""
    arrows = [] if plan.focus else arrow_shapes(plan, frame)
    routes = plan.focus_routes if plan.focus else plan.routes
    heaviest = sorted(routes, key=lambda route: -route.exchange.amount)
    thin = lane_room(plan.geometry) * frame.scale < FIGURE  # they would hide facilities
    for route in heaviest[: None if plan.focus else 2 if thin else MOST_AMOUNTS]:
        exchange, leg = route.exchange, QLineF(*map(frame.point, route.longest_leg))
        places = [leg.pointAt(share) for share in (0.5, 0.35, 0.65, 0.2)]
        partner = exchange.target if exchange.source == plan.selected else exchange.source
        if plan.focus == (plan.selected,) and partner in plan.geometry.by_name:
            places = [frame.point(route.points[0 if partner == exchange.source else -1])]
        tags = (tag_at(at, exchange.text) for at in places)
        if tag := claim((t for t in tags if not any(a.intersects(t) for a in arrows)), taken):
            paint_tag(painter, tag, exchange.text, theme, plan.quiet and not plan.focus)
