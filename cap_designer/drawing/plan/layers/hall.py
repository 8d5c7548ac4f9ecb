"""The building: its walls, the zones that are kept free, its regions and its gates."""

from collections import defaultdict

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.names import spread, wall_side
from cap_designer.drawing.plan.signs import (
    FIGURE,
    GATE,
    WALL,
    centred,
    claim,
    paint_gate,
    paint_region,
    paint_zone,
    wall_pen,
)
from cap_designer.drawing.text import SMALL, write
from cap_designer.drawing.theme import Theme, elided, faded, pen, text_width
from cap_designer.model.base.plane import Box

TAG_HEIGHT = 17.0
LONGEST_TAG = 120.0
_TAG_GAP = 8.0  # from a gate to its name


def paint_zones(painter: QPainter, plan: Plan, frame: Frame, view: QRectF, theme: Theme) -> None:
    for _, box, zone in plan.geometry.zones:
        rect = frame.rect(box).intersected(view.adjusted(-2, -2, 2, 2))
        if not rect.isEmpty():
            paint_zone(painter, rect, theme, zone == plan.fixture)


def paint_regions(painter: QPainter, plan: Plan, frame: Frame, view: QRectF, theme: Theme) -> None:
    """Each lies a little inside its edges, so that it shows along a wall too."""
    for region in plan.geometry.building.regions:
        rect = frame.rect(region.box).intersected(view.adjusted(-9, -9, 9, 9))
        if not rect.isEmpty():
            paint_region(
                painter, rect.adjusted(1.5, 1.5, -1.5, -1.5), theme, region == plan.fixture
            )


def name_regions(
    painter: QPainter, plan: Plan, frame: Frame, view: QRectF, taken: list[QRectF], theme: Theme
) -> None:
    """Along its upper or lower edge, where it covers the least."""
    zones = [frame.rect(zone.box) for zone in plan.geometry.zones]

    def covered(place: QRectF) -> float:
        box = Box.around(frame.on_floor(place.topLeft()), frame.on_floor(place.bottomRight()))
        shared = [box.shared_with(one.footprint) for one in plan.layout.standing_on(box, 0.0)]
        return sum(part.width * part.height for part in shared) + any(map(place.intersects, zones))

    for region in plan.geometry.building.regions:
        rect = frame.rect(region.box).intersected(view).adjusted(4, 3, -4, -3)
        text = elided(region.name, FIGURE, int(min(rect.width() - 4, 2 * LONGEST_TAG)))
        width, height = text_width(text, FIGURE) + 4, FIGURE + 3
        if not text or rect.height() < height:
            continue
        ys = rect.top(), rect.bottom() - height, rect.top() - height / 2 - 1.5
        xs = [rect.left() + (rect.width() - width) * n / 12 for n in range(13)]
        places = sorted((QRectF(x, y, width, height) for y in ys for x in xs), key=covered)
        if place := claim(places, taken):
            painter.fillRect(place, faded(theme.floor, 0.9))
            write(painter, place.center().x(), place.center().y(), text, theme.region, FIGURE)


def paint_walls(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    painter.setPen(wall_pen(theme))
    for start, end in plan.geometry.walls:
        line = QLineF(frame.point(start), frame.point(end))
        if line.length():
            # A wall stands outside the floor that it bounds.
            along = (line.p2() - line.p1()) * (WALL / 2 / line.length())
            outward = QPointF(along.y(), -along.x())
            painter.drawLine(line.p1() + outward - along, line.p2() + outward + along)


def gate_tags(plan: Plan, frame: Frame) -> dict[str, QRectF]:
    """Where each gate's name stands: outside its wall, or else next to it."""
    extent, floor = frame.rect(plan.extent), frame.rect(plan.geometry.floor)
    margin = (frame.room.width - extent.width()) / 2
    points = {name: frame.point(point) for name, point in plan.geometry.gates.items()}
    widths = {n: text_width(elided(n, SMALL, LONGEST_TAG, True), SMALL, True) + 12 for n in points}
    groups: dict[int, list[str]] = {-1: [], 0: [], 1: []}
    for name, point in sorted(points.items(), key=lambda item: (item[1].x(), item[1].y())):
        groups[(point.x() > floor.right() - 1) - (point.x() < floor.left() + 1)].append(name)
    tags = {}
    for outward, edge in ((-1, extent.left()), (1, extent.right())):
        names = groups[outward]
        flat = all(widths[name] + _TAG_GAP + 2 * TAG_HEIGHT < margin for name in names)
        sizes = [(widths[n], TAG_HEIGHT) if flat else (TAG_HEIGHT, widths[n]) for n in names]
        wanted, heights = [points[n].y() for n in names], [height + 2 for _, height in sizes]
        ys = spread(wanted, heights, -float("inf"), float("inf"))
        for name, (width, height), y in zip(names, sizes, ys, strict=True):
            tags[name] = centred(QPointF(edge + outward * (_TAG_GAP + width / 2), y), width, height)
    lines = defaultdict(list)
    for name in groups[0]:
        y, side = points[name].y(), wall_side(plan, plan.geometry.gates[name])
        lines[0 if plan.geometry.corridor else round(y / TAG_HEIGHT), side].append(name)
    way = frame.rect(plan.geometry.corridor or plan.extent)
    middle, reach = way.center().y(), max(way.height() - TAG_HEIGHT - 4, 0) / 2
    for (_, side), names in lines.items():
        wanted = [points[name].x() + (_TAG_GAP + widths[name] / 2) * (not side) for name in names]
        wanted = [
            x if x + widths[name] / 2 < extent.right() else 2 * points[name].x() - x
            for name, x in zip(names, wanted, strict=True)
        ]
        xs = spread(wanted, [widths[name] + 2 for name in names], extent.left(), extent.right())
        for name, x in zip(names, xs, strict=True):
            beyond = middle - side * (way.height() / 2 + _TAG_GAP + TAG_HEIGHT / 2)
            y = beyond if side else max(middle - reach, min(points[name].y(), middle + reach))
            tags[name] = centred(QPointF(x, y), widths[name], TAG_HEIGHT)
    return tags


def gate_places(plan: Plan, frame: Frame) -> list[QRectF]:
    """The room that their signs and their names take."""
    signs = (centred(frame.point(at), 2 * GATE, 2 * GATE) for at in plan.geometry.gates.values())
    return [*signs, *gate_tags(plan, frame).values()]


def paint_gates(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    for name, tag in gate_tags(plan, frame).items():
        colour = theme.accent if name in plan.focus else theme.gate
        point, centre = frame.point(plan.geometry.gates[name]), tag.center()
        painter.setPen(pen(colour, 1.2))
        painter.drawLine(point, centre)
        painter.setPen(pen(theme.text, 2) if name in plan.focus else Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawRoundedRect(tag, 3, 3)
        text, upright = elided(name, SMALL, LONGEST_TAG, True), tag.height() > TAG_HEIGHT + 0.01
        write(painter, centre.x(), centre.y(), text, theme.background, upright=upright, bold=True)
        paint_gate(painter, point, colour, theme)
