"""Traffic as bands along the aisles, each as wide as its trips, with figures."""

from collections import defaultdict

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.signs import centred, claim, paint_tag, tag_at
from cap_designer.drawing.theme import Theme, faded
from cap_designer.model.base.plane import Box, Point
from cap_designer.model.plan.flow_routes import lane_room
from cap_designer.model.plan.traffic import peaks
from cap_designer.text.figures import trips_text

THINNEST, WIDEST = 0.8, 30.0
THIN_AISLE, FEW_FIGURES = 18.0, 8  # in such aisles, more figures would hide the facilities
FIGURES_APART = 45.0  # but for those of each section's busiest stretch


def paint_traffic(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    if not plan.traffic:
        return
    busiest = max(plan.busiest, *(stretch.trips for stretch in plan.traffic))
    widest = min(max(0.7 * lane_room(plan.geometry) * frame.scale, 5.0), WIDEST)
    bands = QPainterPath()  # as one shape, it shows no seams
    bands.setFillRule(Qt.FillRule.WindingFill)
    corners: dict[Point, list[float]] = defaultdict(lambda: [0.0, 0.0])
    for stretch in plan.traffic:
        width, axis = max(THINNEST, widest * stretch.trips / busiest), stretch.section.aisle.axis
        dx, dy = (width / 2, 0.0) if axis else (0.0, width / 2)
        bands.addRect(frame.rect(Box.around(*stretch.ends)).adjusted(-dx, -dy, dx, dy))
        for end in stretch.ends:
            corners[end][1 - axis] = max(corners[end][1 - axis], width)
    for point, sides in corners.items():
        if all(sides):
            bands.addRect(centred(frame.point(point), *sides))
    painter.fillPath(bands, faded(theme.traffic, 0.3) if plan.focus else theme.traffic)


def paint_trips(
    painter: QPainter, plan: Plan, frame: Frame, view: QRectF, taken: list[QRectF], theme: Theme
) -> None:
    """The busiest stretch of each section has its figure first, and others as room allows."""
    first, tags = peaks(plan.traffic), list[QRectF]()
    ordered = sorted(plan.traffic, key=lambda one: (first[one.section] is not one, -one.trips))
    thin = lane_room(plan.geometry) * frame.scale < THIN_AISLE
    for stretch in [] if plan.focus else ordered[: FEW_FIGURES if thin else None]:
        line, aisle = QLineF(*map(frame.point, stretch.ends)), stretch.section.aisle
        leads, text = first[stretch.section] is stretch, trips_text(stretch.trips)
        if view.contains(line.center()) and (leads or line.length() > 14):
            narrow = tag_at(line.center(), text).width() > aisle.width * frame.scale + 6
            upright = bool(aisle.axis) and narrow
            places = (
                tag_at(line.pointAt(share), text, upright) for share in (0.5, 0.25, 0.75, 0, 1)
            )
            if tag := claim((p for p in places if leads or _is_apart(p, tags)), taken):
                tags.append(tag)
                paint_tag(painter, tag, text, theme)


def _is_apart(place: QRectF, tags: list[QRectF]) -> bool:
    around = place.adjusted(-FIGURES_APART, -FIGURES_APART, FIGURES_APART, FIGURES_APART)
    return not any(map(around.intersects, tags))
