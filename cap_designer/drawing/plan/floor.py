"""The floor: unused space, corridor, clearances, site, facilities, doors and marks."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from cap_designer.drawing.plan import marks
from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.hatching import hatch
from cap_designer.drawing.theme import Theme, pen
from cap_designer.model.plan_geometry import Footprint

Placed = Sequence[tuple[Footprint, QRectF]]
FULL_SIGNS_FROM = 36.0  # a facility's usual width in the picture


def paint_ground(painter: QPainter, plan: Plan, frame: Frame, view: QRectF, theme: Theme) -> None:
    geometry = plan.geometry
    outline = frame.rect(geometry.outline)
    hatch(painter, outline.intersected(view), theme)
    painter.fillRect(frame.rect(geometry.corridor), theme.corridor)
    for gap in geometry.clearances():
        painter.fillRect(frame.rect(gap), theme.clearance)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(pen(theme.muted, 0.6))
    painter.drawRect(outline)


def paint_site(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    """Dashed lines for the limits that are set, and that lie within the picture."""
    if plan.site is None or plan.problem is None:
        return
    site, extent = frame.rect(plan.site), frame.rect(plan.extent)
    shown = site.intersected(extent)
    broken = {violation.rule for violation in plan.violations}
    limits = {"start": [QLineF(shown.topLeft(), shown.bottomLeft())]}
    if plan.problem.max_length is not None and site.right() < extent.right() + 0.01:
        limits["max_length"] = [QLineF(shown.topRight(), shown.bottomRight())]
    has_depth = plan.problem.max_depth is not None and plan.geometry.true_depths
    if has_depth and site.top() > extent.top() - 0.01:
        limits["max_depth"] = [
            QLineF(shown.topLeft(), shown.topRight()),
            QLineF(shown.bottomLeft(), shown.bottomRight()),
        ]
    for rule, lines in limits.items():
        colour, width = (theme.bad, 2.2) if rule in broken else (theme.muted, 1.4)
        painter.setPen(pen(colour, width, dashed=True))
        painter.drawLines(lines)


def paint_facilities(painter: QPainter, plan: Plan, placed: Placed, theme: Theme) -> None:
    changed = plan.changes.moved | plan.changes.turned
    styles: list[tuple[QColor, QColor, float]] = [
        (theme.facility, theme.facility_edge, 1.0),
        (theme.changed, theme.changed_edge, 1.0),
        (theme.broken, theme.bad, 1.6),
        (theme.selected, theme.accent, 2.4),
    ]
    groups = defaultdict(list)
    for footprint, rect in placed:
        name = footprint.slot.name
        style = 3 if name in plan.focus else 2 if name in plan.broken else int(name in changed)
        groups[style].append(rect)
    for style, rects in sorted(groups.items()):
        fill, edge, width = styles[style]
        painter.setBrush(fill)
        painter.setPen(pen(edge, width if len(placed) < 150 or style else 0.6))
        painter.drawRects(rects)


def _sign_scale(placed: Placed) -> float:
    """Doors and marks shrink with the facilities, or they would be all that one sees."""
    usual = median(rect.width() for _, rect in placed) if placed else 0.0
    return min(1.0, max(0.5, usual / FULL_SIGNS_FROM))


def paint_doors(painter: QPainter, placed: Placed, theme: Theme) -> None:
    doors, scale = [], _sign_scale(placed)
    thickness = 4.0 * scale
    for footprint, rect in placed:
        width = min(16.0 * scale, 0.4 * rect.width())
        y = rect.bottom() if footprint.in_top_row else rect.top()
        doors.append(QRectF(rect.center().x() - width / 2, y - thickness / 2, width, thickness))
    if doors:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.text)
        painter.drawRects(doors)


def paint_marks(painter: QPainter, plan: Plan, placed: Placed, theme: Theme) -> None:
    """Along each facility's far side, from the right corner to the left one."""
    largest = marks.SIZE * max(0.7, _sign_scale(placed))
    for footprint, rect in placed:
        found = marks.marks_of(plan, footprint.slot)
        if not found:
            continue
        room = min(1.6 * largest, rect.width() / len(found), rect.height())
        size = min(largest, 0.8 * room)
        y = rect.top() + room / 2 if footprint.in_top_row else rect.bottom() - room / 2
        step = (rect.width() - room) / max(len(found) - 1, 1)
        for number, mark in enumerate(found):
            marks.paint_mark(painter, mark, rect.right() - room / 2 - number * step, y, theme, size)
