"""The building: its walls, the zones that are kept free, and its gates."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.names import spread
from cap_designer.drawing.plan.signs import WALL, centred, paint_gate, paint_zone, wall_pen
from cap_designer.drawing.text import SMALL, write
from cap_designer.drawing.theme import Theme, elided, pen, text_width

TAG_HEIGHT = 17.0
LONGEST_TAG = 120.0
_TAG_GAP = 8.0  # from a gate to its name


def paint_zones(painter: QPainter, plan: Plan, frame: Frame, view: QRectF, theme: Theme) -> None:
    for _, box, zone in plan.geometry.zones:
        rect = frame.rect(box).intersected(view.adjusted(-2, -2, 2, 2))
        if not rect.isEmpty():
            paint_zone(painter, rect, theme, zone == plan.selected_zone)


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
    """Where each gate's name stands: outside an end wall, or else beside it in its aisle."""
    building = plan.geometry.building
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
    aisles = {gate.name: building.door_of(gate).aisle for gate in building.gates}
    for aisle in building.aisles:
        names = [name for name in groups[0] if aisles[name] == aisle.name]
        wanted = [points[name].x() + _TAG_GAP + widths[name] / 2 for name in names]
        wanted = [
            x if x + widths[name] / 2 < extent.right() else 2 * points[name].x() - x
            for name, x in zip(names, wanted, strict=True)
        ]
        xs = spread(wanted, [widths[name] + 2 for name in names], extent.left(), extent.right())
        way = frame.rect(aisle.floor)
        middle, reach = way.center().y(), max(way.height() - TAG_HEIGHT - 4, 0) / 2
        for name, x in zip(names, xs, strict=True):
            y = max(middle - reach, min(points[name].y(), middle + reach))
            tags[name] = centred(QPointF(x, y), widths[name], TAG_HEIGHT)
    return tags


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
