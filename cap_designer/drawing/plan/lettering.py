"""Painting the names, inside the facilities and beside the rows."""

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.floor import Placed
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.names import (
    LEADER,
    LONGEST_CALLOUT,
    MARK,
    PADDING,
    SMALLEST,
    Callouts,
    Label,
    callout_width,
    spread,
)
from cap_designer.drawing.plan.text import LINE_HEIGHT, SMALL, write
from cap_designer.drawing.theme import Theme, elided, pen, text_width
from cap_designer.model.numbers import format_number
from cap_designer.model.plan_geometry import Footprint

SIDES_SIZE = 10


def paint_labels(painter: QPainter, labels: dict[str, Label], placed: Placed, theme: Theme) -> None:
    for footprint, rect in placed:
        if label := labels.get(footprint.slot.name):
            _paint_label(painter, label, footprint, rect, theme)


def _paint_label(
    painter: QPainter, label: Label, footprint: Footprint, rect: QRectF, theme: Theme
) -> None:
    lines = [(line, label.size, theme.text) for line in label.lines]
    height = len(lines) * label.size * LINE_HEIGHT
    slot = footprint.slot
    if slot.depth and not label.upright and rect.height() > height + SIDES_SIZE + MARK + 12:
        sides = f"{format_number(slot.length)} × {format_number(slot.depth)}"
        if text_width(sides, SIDES_SIZE) < rect.width() - 3 * PADDING:
            lines.append((sides, min(SIDES_SIZE, label.size), theme.muted))
            height += SIDES_SIZE * LINE_HEIGHT
    tall = max(text_width(line, label.size) for line in label.lines) if label.upright else height
    clash = max(0.0, label.inset + 1 - (rect.height() - tall) / 2) if label.inset else 0.0
    x, y = rect.center().x(), rect.center().y() + (clash if footprint.in_top_row else -clash)
    offset = -height / 2
    for text, size, colour in lines:
        middle = offset + size * LINE_HEIGHT / 2
        at = (x + middle, y) if label.upright else (x, y + middle)
        write(painter, *at, text, colour, size, upright=label.upright)
        offset += size * LINE_HEIGHT


def paint_callouts(
    painter: QPainter, plan: Plan, row: Callouts, frame: Frame, view: QRectF, theme: Theme
) -> None:
    """The names of one row that do not fit inside, each with a leader to its facility."""
    if not row.footprints:
        return
    extent = frame.rect(plan.extent)
    callouts, size, widths = row.footprints, SMALL, row.flat_widths
    if row.upright:
        size = _upright_size(row, extent.width())
        callouts = _thinned(plan, callouts, frame, size * 1.1)
        widths = [size * 1.1] * len(callouts)
    doors = [frame.x + callout.slot.x * frame.scale for callout in callouts]
    centres = spread(doors, widths, extent.left() - row.overhang, extent.right() + row.overhang)
    above = callouts[0].in_top_row
    edge, outward = (extent.top(), -1) if above else (extent.bottom(), 1)
    leaders = []
    for number, (callout, door, x) in enumerate(zip(callouts, doors, centres, strict=True)):
        if not view.left() - LONGEST_CALLOUT < x < view.right() + LONGEST_CALLOUT:
            continue
        back = frame.y - (callout.box.top if above else callout.box.bottom) * frame.scale
        name, start, bend = callout.slot.name, edge + outward * LEADER, edge
        bold = name in plan.focus
        if row.upright:
            room = row.band - LEADER
            lack = text_width(name, size) + 1 - room
            # A name that is too long for the band begins on the unused floor.
            if lack > 0 and abs(x - door) + size / 2 <= callout.slot.length * frame.scale / 2:
                gained = min(lack, abs(start - back) - 3)
                start, room, bend = start - outward * gained, room + gained, back
            text, anchor = elided(name, size, round(room)), float(not above)
            write(painter, x, start, text, theme.text, size, anchor=anchor, upright=True, bold=bold)
        else:
            for place, line in enumerate(row.lines[number][::outward]):
                y = start + outward * (place + 0.5) * size * LINE_HEIGHT
                write(painter, x, y, elided(line, size, LONGEST_CALLOUT), theme.text, bold=bold)
        tip = start - outward * PADDING
        leaders += [QLineF(door, back, door, bend), QLineF(door, bend, x, tip)]
    if leaders:
        painter.setPen(pen(theme.muted, 0.6))
        painter.drawLines(leaders)


def _upright_size(row: Callouts, row_width: float) -> int:
    names = tuple(footprint.slot.name for footprint in row.footprints)
    by_band = SMALL * (row.band - LEADER) / callout_width(names)
    by_pitch = row_width / len(row.footprints) / 1.4
    return max(SMALLEST, int(min(SMALL, by_band, by_pitch)))


def _thinned(
    plan: Plan, callouts: Sequence[Footprint], frame: Frame, pitch: float
) -> Sequence[Footprint]:
    """All of them if the row has room; else the highlighted ones and as many others as fit."""
    if len(callouts) * pitch <= plan.layout.length * frame.scale:
        return callouts
    kept: list[Footprint] = []
    for callout in callouts:
        clear = not kept or (callout.slot.x - kept[-1].slot.x) * frame.scale >= pitch
        if clear or callout.slot.name in plan.focus:
            kept.append(callout)
    return kept
