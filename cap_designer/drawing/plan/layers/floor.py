"""The floor: unused space, its grid, clearances, overlaps, and limits that are no walls."""

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter, QTransform

from cap_designer.drawing.plan.content import MOST_OVERLAPS, Plan
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.layers.aisles import paint_aisles
from cap_designer.drawing.plan.layers.dimensions import ruler_ticks
from cap_designer.drawing.plan.signs import hatch, outline, paint_overlap
from cap_designer.drawing.theme import Theme, pen
from cap_designer.drawing.underlay.backdrop import Backdrop, paint_for_print

RIM = 0.015  # of the hall's size


def paint_ground(painter: QPainter, plan: Plan, frame: Frame, view: QRectF, theme: Theme) -> None:
    """Free floor is a loss in a packed layout, and hatched. In a hall it is room, and plain."""
    geometry = plan.geometry
    floor = frame.rect(geometry.floor)
    if geometry.in_hall:
        painter.fillRect(floor, theme.floor)
        painter.setPen(pen(theme.grid, 0.6))
        for axis in (0,) if geometry.corridor else (0, 1):
            step, counts = ruler_ticks(plan, frame, view, axis=axis)
            for at in (frame.point((count * step, count * step)) for count in counts):
                upright = QLineF(at.x(), floor.top(), at.x(), floor.bottom())
                painter.drawLine(
                    QLineF(floor.left(), at.y(), floor.right(), at.y()) if axis else upright
                )
    else:
        hatch(painter, floor.intersected(view), theme.unused)
        for gap in geometry.clearances(plan.problem.clearance if plan.problem else 0.0):
            painter.fillRect(frame.rect(gap), theme.clearance)
    paint_aisles(painter, plan, frame, theme)
    outline(painter, floor, pen(theme.muted, 0.6))


def paint_underlay(
    painter: QPainter,
    plan: Plan,
    frame: Frame,
    view: QRectF,
    theme: Theme,
    backdrop: Backdrop | None,
) -> None:
    """As far as the outer walls may reach, so that it runs into neither rulers nor legend."""
    if plan.underlay:
        rim = RIM * frame.scale * max(plan.extent.width, plan.extent.height)
        rect = frame.rect(plan.extent).adjusted(-rim, -rim, rim, rim).intersected(view)
        to_view = QTransform(frame.scale, 0, 0, -frame.scale, frame.x, frame.y)
        paint = backdrop.paint if backdrop else paint_for_print
        paint(painter, plan.underlay, to_view, rect, theme)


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
