"""The floor: unused space, aisles, clearances, site, facilities, doors and marks."""

from collections.abc import Sequence
from itertools import groupby
from statistics import median

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from cap_designer.drawing.plan import marks
from cap_designer.drawing.plan.content import MOST_OVERLAPS, Plan
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.layers.dimensions import ruler_ticks
from cap_designer.drawing.plan.signs import centred, hatch, outline, paint_overlap
from cap_designer.drawing.theme import Theme, pen
from cap_designer.model.plan.geometry import Footprint
from cap_designer.model.site.aisle import FRAMES

Placed = Sequence[tuple[Footprint, QRectF]]
FULL_SIGNS_FROM = 36.0  # a facility's usual width in the picture


def paint_ground(painter: QPainter, plan: Plan, frame: Frame, view: QRectF, theme: Theme) -> None:
    """Free floor is a loss in a packed layout, and hatched. In a hall it is room, and plain."""
    geometry = plan.geometry
    floor = frame.rect(geometry.floor)
    if geometry.in_hall:
        painter.fillRect(floor, theme.floor)
        step, counts = ruler_ticks(plan, frame, view)
        painter.setPen(pen(theme.grid, 0.6))
        for x in (frame.x + count * step * frame.scale for count in counts):
            painter.drawLine(QLineF(x, floor.top(), x, floor.bottom()))
    else:
        hatch(painter, floor.intersected(view), theme.unused)
        for gap in geometry.clearances(plan.problem.clearance if plan.problem else 0.0):
            painter.fillRect(frame.rect(gap), theme.clearance)
    for aisle in geometry.building.aisles:
        painter.fillRect(frame.rect(aisle.floor), theme.corridor)
    outline(painter, floor, pen(theme.muted, 0.6))


def paint_overlaps(painter: QPainter, plan: Plan, frame: Frame, view: QRectF, theme: Theme) -> None:
    for box in plan.geometry.overlaps[:MOST_OVERLAPS]:
        if not (rect := frame.rect(box).intersected(view)).isEmpty():
            paint_overlap(painter, rect, theme)


def paint_site(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    """Dashed lines for the limits that are set, and that lie within the picture."""
    if plan.site is None or plan.problem is None:
        return
    site, extent = frame.rect(plan.site), frame.rect(plan.extent)
    shown = site.intersected(extent)
    used = frame.rect(plan.geometry.outline)

    def paint(passed: bool, *lines: QLineF) -> None:
        colour, width = (theme.bad, 2.2) if passed else (theme.muted, 1.4)
        painter.setPen(pen(colour, width, dashed=True))
        painter.drawLines(list(lines))

    if not plan.geometry.in_hall:
        paint(False, QLineF(shown.topLeft(), shown.bottomLeft()))
        if plan.problem.max_length is not None and site.right() < extent.right() + 0.01:
            paint(used.right() > site.right() + 0.01, QLineF(shown.topRight(), shown.bottomRight()))
    has_depth = plan.problem.max_depth is not None and plan.geometry.true_depths
    if has_depth and site.top() > extent.top() - 0.01:
        upper = QLineF(shown.topLeft(), shown.topRight())
        paint(used.height() > site.height() + 0.01, upper, upper.translated(0, shown.height()))


def look_of(plan: Plan, name: str, theme: Theme) -> tuple[float, QColor, QColor]:
    """A facility's edge width, fill and edge. The wider the edge, the more it matters."""
    if name in plan.focus:
        return 2.4, theme.selected, theme.accent
    if name in plan.broken:
        return 1.6, theme.broken, theme.bad
    if name in plan.moved or name in plan.new:
        return 1.4, theme.changed, theme.changed_edge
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


def paint_doors(painter: QPainter, plan: Plan, frame: Frame, placed: Placed, theme: Theme) -> None:
    doors, scale = [], _sign_scale(placed)
    for footprint, _ in placed:
        stand = footprint.stand
        width = min(16.0 * scale, 0.4 * stand.length * frame.scale)
        size = FRAMES[stand.side].point(width, 4.0 * scale)
        doors.append(centred(frame.point(footprint.door), *size))
    if doors:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.muted if plan.quiet else theme.text)
        painter.drawRects(doors)


def paint_marks(painter: QPainter, plan: Plan, placed: Placed, theme: Theme) -> None:
    """Along the upper or lower side, whichever is clear of the aisle, from right to left."""
    largest = marks.SIZE * max(0.7, _sign_scale(placed))
    for footprint, rect in placed:
        found = marks.marks_of(plan, footprint.stand)
        if not found:
            continue
        room = min(1.6 * largest, rect.width() / len(found), rect.height())
        size = min(largest, 0.8 * room)
        y = rect.bottom() - room / 2 if footprint.below_aisle else rect.top() + room / 2
        step = (rect.width() - room) / max(len(found) - 1, 1)
        for number, mark in enumerate(found):
            marks.paint_mark(painter, mark, rect.right() - room / 2 - number * step, y, theme, size)
