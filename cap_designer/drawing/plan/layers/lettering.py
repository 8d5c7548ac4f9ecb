"""Painting the names, inside the facilities and outside the floor."""

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.labels import MARK, PADDING, SMALLEST, Label
from cap_designer.drawing.plan.layers.facilities import look_of
from cap_designer.drawing.plan.names import (
    LEADER,
    LONGEST_CALLOUT,
    Callouts,
    Named,
    Names,
    callout_width,
    is_above,
    spread,
)
from cap_designer.drawing.plan.signs import centred
from cap_designer.drawing.text import LINE_HEIGHT, SMALL, write
from cap_designer.drawing.theme import Theme, elided, pen, text_width
from cap_designer.model.plan.geometry import Footprint
from cap_designer.model.site.aisle import FRAMES
from cap_designer.text.figures import format_number

SIDES_SIZE = 10


def paint_labels(
    painter: QPainter, plan: Plan, names: Names, frame: Frame, view: QRectF, theme: Theme
) -> list[QRectF]:
    """It returns the room that those inside take."""
    for row in (names.top, names.bottom):
        _paint_callouts(painter, plan, row, frame, view, theme)
    return [
        _paint_label(painter, plan, label, shape, rect, theme)
        for shape, label in names.inside.items()
        if (rect := frame.rect(shape.box)).intersects(view)
    ]


def _ink(plan: Plan, shape: Named, theme: Theme) -> QColor:
    if not isinstance(shape, Footprint):
        return theme.zone
    stays = plan.quiet and shape.name not in plan.moved and shape.name not in plan.new
    return theme.muted if stays and shape.name not in plan.focus else theme.text


def _paint_label(
    painter: QPainter, plan: Plan, label: Label, shape: Named, rect: QRectF, theme: Theme
) -> QRectF:
    lines = [(line, label.size, _ink(plan, shape, theme)) for line in label.lines]
    height = len(lines) * label.size * LINE_HEIGHT
    stand = shape.stand if isinstance(shape, Footprint) else None
    roomy = not label.upright and rect.height() > height + SIDES_SIZE + MARK + 12
    if stand and stand.depth and roomy and not plan.overview:
        across, up = FRAMES[stand.side].point(stand.length, stand.depth)
        sides = f"{format_number(across)} × {format_number(up)}"
        if text_width(sides, SIDES_SIZE) < rect.width() - 3 * PADDING:
            lines.append((sides, min(SIDES_SIZE, label.size), theme.muted))
            height += SIDES_SIZE * LINE_HEIGHT
    width = max(text_width(line, size) for line, size, _ in lines)
    wide, tall = (height, width) if label.upright else (width, height)
    clash = max(0.0, label.inset + 1 - (rect.height() - tall) / 2) if label.inset else 0.0
    marks_below = shape.below_aisle if isinstance(shape, Footprint) else not is_above(plan, shape)
    x, y = rect.center().x(), rect.center().y() + (-clash if marks_below else clash)
    backing = centred(QPointF(x, y), wide + 2, tall)
    if width and (stand is None or plan.old_places or plan.shows_fronts):  # clear of lines
        fill = look_of(plan, shape.name, theme)[1] if stand else theme.floor
        painter.fillRect(backing.intersected(rect.adjusted(1.5, 1.5, -1.5, -1.5)), fill)
    offset = -height / 2
    for text, size, colour in lines:
        middle = offset + size * LINE_HEIGHT / 2
        at = (x + middle, y) if label.upright else (x, y + middle)
        write(painter, *at, text, colour, size, upright=label.upright)
        offset += size * LINE_HEIGHT
    return backing


def _paint_callouts(
    painter: QPainter, plan: Plan, row: Callouts, frame: Frame, view: QRectF, theme: Theme
) -> None:
    """The names at one edge that do not fit inside, each with a leader to its facility."""
    if not row.shapes:
        return
    extent = frame.rect(plan.extent)
    callouts, size, widths = row.shapes, SMALL, row.flat_widths
    if row.upright:
        size = _upright_size(row, extent.width())
        callouts = _thinned(plan, callouts, frame, size * 1.1)
        widths = [size * 1.1] * len(callouts)
    doors = [frame.point(callout.box.centre).x() for callout in callouts]
    centres = spread(doors, widths, extent.left() - row.overhang, extent.right() + row.overhang)
    above = is_above(plan, callouts[0])
    edge, outward = (extent.top(), -1) if above else (extent.bottom(), 1)
    leaders = []
    for number, (callout, door, x) in enumerate(zip(callouts, doors, centres, strict=True)):
        if not view.left() - LONGEST_CALLOUT < x < view.right() + LONGEST_CALLOUT:
            continue
        back = frame.y - (callout.box.top if above else callout.box.bottom) * frame.scale
        name, start, bend = callout.name, edge + outward * LEADER, edge
        bold, ink = (
            name in plan.focus or (name in plan.moved and row.upright),
            _ink(plan, callout, theme),
        )
        if row.upright:
            room = row.band - LEADER
            lack = text_width(name, size) + 1 - room
            # A name that is too long for the band begins on the unused floor.
            if lack > 0 and abs(x - door) + size / 2 <= callout.box.width * frame.scale / 2:
                gained = min(lack, abs(start - back) - 3)
                start, room, bend = start - outward * gained, room + gained, back
            text, anchor = elided(name, size, round(room)), float(not above)
            write(painter, x, start, text, ink, size, anchor=anchor, upright=True, bold=bold)
        else:
            for place, line in enumerate(row.lines[number][::outward]):
                y = start + outward * (place + 0.5) * size * LINE_HEIGHT
                write(painter, x, y, elided(line, size, LONGEST_CALLOUT), ink, bold=bold)
        tip = start - outward * PADDING
        leaders += [QLineF(door, back, door, bend), QLineF(door, bend, x, tip)]
    if leaders:
        painter.setPen(pen(theme.muted, 0.6))
        painter.drawLines(leaders)


def _upright_size(row: Callouts, row_width: float) -> int:
    names = tuple(shape.name for shape in row.shapes)
    by_band = SMALL * (row.band - LEADER) / callout_width(names)
    by_pitch = row_width / len(row.shapes) / 1.4
    return max(SMALLEST, int(min(SMALL, by_band, by_pitch)))


def _thinned(plan: Plan, callouts: Sequence[Named], frame: Frame, pitch: float) -> Sequence[Named]:
    """All of them if the row has room; else the highlighted ones and as many others as fit."""
    if len(callouts) * pitch <= plan.extent.right * frame.scale:
        return callouts
    kept: list[Named] = []
    few = len(plan.moved) < len(callouts) / 4
    for callout in callouts:
        clear = not kept or (callout.box.centre[0] - kept[-1].box.centre[0]) * frame.scale >= pitch
        if clear or callout.name in plan.focus or (few and callout.name in plan.moved):
            kept.append(callout)
    return kept
