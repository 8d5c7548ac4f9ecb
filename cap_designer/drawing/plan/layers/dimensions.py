"""The ruler under the floor, and the dimension lines and names of a corridor's rows."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import RULER, Frame, ruler_top
from cap_designer.drawing.plan.layers.hall import gate_tags
from cap_designer.drawing.plan.signs import centred
from cap_designer.drawing.text import SMALL, write
from cap_designer.drawing.theme import Theme, pen, text_width
from cap_designer.text.figures import format_number, format_tick, round_step
from cap_designer.text.words import with_unit

OFFSET = 16.0
_BAND_NAMES = {"top": "Top row", None: "Corridor", "bottom": "Bottom row"}


def ruler_ticks(plan: Plan, frame: Frame, view: QRectF, parts: int = 1) -> tuple[float, range]:
    """The step between two figures, and the multiples in view of one of its `parts`."""
    length = plan.geometry.floor.right
    step = round_step(max(48, 2 * text_width(format_number(length), SMALL)) / frame.scale)
    first, last = ((x - frame.x) / frame.scale for x in (view.left(), view.right()))
    part = step / parts
    return step, range(math.ceil(max(first, 0) / part), int(min(last, length) / part + 1e-9) + 1)


def paint_ruler(painter: QPainter, plan: Plan, frame: Frame, view: QRectF, theme: Theme) -> None:
    """It stays in `view` when the plan is magnified."""
    floor, top = frame.rect(plan.geometry.floor), ruler_top(plan, frame)
    if top > view.bottom() - RULER + 0.01:
        top = view.bottom() - RULER
        painter.fillRect(QRectF(view.left(), top + 5, view.width(), RULER), theme.background)
    y = top + 9
    step, _ = ruler_ticks(plan, frame, view)
    parts = 4 if f"{step:e}".startswith("2") else 5
    _, counts = ruler_ticks(plan, frame, view, parts)
    total = with_unit(plan.geometry.floor.right, plan.unit)
    clear = floor.right() - text_width(total, SMALL, True) / 2 - 8
    lines = [QLineF(floor.left(), y, floor.right(), y)]
    lines.append(QLineF(floor.right(), y - 3, floor.right(), y + 6))
    for count in counts:
        x = frame.x + count * step / parts * frame.scale
        lines.append(QLineF(x, y, x, y + (3 if count % parts else 6)))
        text = "" if count % parts else format_tick(count // parts * step, step)
        if text and x + text_width(text, SMALL) / 2 < clear:
            write(painter, x, y + 14, text, theme.muted)
    write(painter, floor.right(), y + 14, total, theme.text, bold=True)
    painter.setPen(pen(theme.muted, 0.8))
    painter.drawLines(lines)


def name_empty_bands(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    zones = [frame.rect(zone.box) for zone in plan.geometry.zones]
    for side, box, _ in sorted(plan.geometry.bands, key=lambda band: -band.box.top):
        if not any(side in (None, stand.side) for stand in plan.layout.stands):
            rect, name = frame.rect(box), _BAND_NAMES[side]
            painter.setPen(pen(theme.muted, 0.6, dashed=True))
            painter.drawLine(QLineF(rect.topLeft(), rect.topRight()))
            place = rect.adjusted(12, 1, 0, -1)
            place.setWidth(text_width(name, SMALL))
            if place.height() > SMALL and not any(map(place.intersects, zones)):
                write(painter, place.left(), place.center().y(), name, theme.muted, anchor=0)


def paint_dimensions(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    """The corridor's width, the rows' depths, and the layout's where no walls bound it."""
    geometry, extent = plan.geometry, frame.rect(plan.extent)
    if geometry.corridor is None:
        return
    tags = gate_tags(plan, frame).values()
    left = min([extent.left(), *(tag.left() + 4 for tag in tags)]) - OFFSET
    right = max([extent.right(), *(tag.right() - 4 for tag in tags)]) + OFFSET
    for side, box, size in geometry.bands:
        if size:
            x, rect = right if side and geometry.walled else left, frame.rect(box)
            line, text = QLineF(x, rect.bottom(), x, rect.top()), with_unit(size, plan.unit)
            _paint_dimension(painter, line, text, 1 if x == right else -1, theme)
    if plan.layout.depth and plan.layout.stands and not geometry.walled:
        outline = frame.rect(geometry.outline)
        within_site = not geometry.in_hall and extent.right() - outline.right() > 2.5 * OFFSET
        x = outline.right() + OFFSET if within_site else right
        line = QLineF(x, outline.bottom(), x, outline.top())
        _paint_dimension(painter, line, with_unit(plan.layout.depth, plan.unit), 1, theme)


def _paint_dimension(painter: QPainter, line: QLineF, text: str, side: int, theme: Theme) -> None:
    """The figure stands in a gap of the upright line or, if that is too short, to one `side`."""
    across, slash = QPointF(5, 0), QPointF(3, -3)
    ends = (line.p1(), line.p2())
    painter.setPen(pen(theme.muted, 0.8))
    painter.drawLines([line, *(QLineF(end - across, end + across) for end in ends)])
    painter.setPen(pen(theme.muted, 1.4))
    painter.drawLines([QLineF(end - slash, end + slash) for end in ends])
    centre, width = line.center(), text_width(text, SMALL) + 8
    if width + 12 < line.length():
        painter.fillRect(centred(centre, SMALL, width), theme.background)
    else:
        centre += across * (2.4 * side)
    write(painter, centre.x(), centre.y(), text, theme.text, upright=True)
