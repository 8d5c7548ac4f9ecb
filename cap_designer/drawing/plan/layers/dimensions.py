"""The rulers beside the floor, and the dimension lines and names of a corridor's rows."""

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


def ruler_ticks(
    plan: Plan, frame: Frame, view: QRectF, parts: int = 1, axis: int = 0
) -> tuple[float, range]:
    """The step between two figures, and the multiples in view of one of its `parts`."""
    floor = plan.geometry.floor
    step = round_step(max(48, 2 * text_width(format_number(floor.right), SMALL)) / frame.scale)
    first, last = (frame.on_floor(at)[axis] for at in (view.bottomLeft(), view.topRight()))
    part, last = step / parts, min(last, floor.span(axis)[1])
    return step, range(math.ceil(max(first, 0) / part), int(last / part + 1e-9) + 1)


def paint_rulers(painter: QPainter, plan: Plan, frame: Frame, view: QRectF, theme: Theme) -> None:
    """Below the floor and, in a hall of aisles, left of it. They stay in a magnified `view`."""
    if plan.geometry.corridor is None and plan.shows_dimensions:
        tags = gate_tags(plan, frame).values()
        edge = min([frame.rect(plan.extent).left(), *(tag.left() + 6 for tag in tags)])
        if edge < view.left() + RULER - 4:
            edge = view.left() + RULER - 4
            painter.fillRect(
                QRectF(view.left(), view.top(), RULER - 9, view.height()), theme.background
            )
        _paint_ruler(painter, plan, frame, view, 1, edge, theme)
    edge = ruler_top(plan, frame)
    if edge > view.bottom() - RULER + 0.01:
        edge = view.bottom() - RULER
        painter.fillRect(QRectF(view.left(), edge + 5, view.width(), RULER), theme.background)
    _paint_ruler(painter, plan, frame, view, 0, edge, theme)


def _paint_ruler(
    painter: QPainter, plan: Plan, frame: Frame, view: QRectF, axis: int, edge: float, theme: Theme
) -> None:
    def at(along: float, outward: float) -> QPointF:
        point = frame.point((along, along))
        return QPointF(edge - outward, point.y()) if axis else QPointF(point.x(), edge + outward)

    def label(along: float, text: str, bold: bool = False) -> None:
        point, ink = at(along, 21 if axis else 23), theme.text if bold else theme.muted
        write(painter, point.x(), point.y(), text, ink, upright=bool(axis), bold=bold)

    length = plan.geometry.floor.span(axis)[1]
    step, _ = ruler_ticks(plan, frame, view)
    parts = 4 if f"{step:e}".startswith("2") else 5
    _, counts = ruler_ticks(plan, frame, view, parts, axis)
    total = with_unit(length, plan.unit)
    half = text_width(total, SMALL, True) / 2 / frame.scale
    end = length - axis * max(half - 8 / frame.scale, 0.0)  # there is little room above the floor
    lines = [QLineF(at(0, 9), at(length, 9)), QLineF(at(length, 6), at(length, 15))]
    for count in counts:
        along = count * step / parts
        lines.append(QLineF(at(along, 9), at(along, 12 if count % parts else 15)))
        text = "" if count % parts else format_tick(count // parts * step, step)
        if text and along + (text_width(text, SMALL) / 2 + 8) / frame.scale < end - half:
            label(along, text)
    label(end, total, bold=True)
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
    if geometry.corridor is None or not plan.shows_dimensions:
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
