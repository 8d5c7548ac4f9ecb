"""Above the plan, the broken rules; below it, what the signs mean."""

from collections.abc import Iterator
from functools import lru_cache
from typing import cast

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan import signs
from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.marks import Mark, marks_of, paint_mark
from cap_designer.drawing.text import SMALL, write
from cap_designer.drawing.theme import Theme, elided, faded, pen, text_width
from cap_designer.text.figures import format_number
from cap_designer.text.words import in_unit, with_unit

LINE = 17.0
INDENT = 12.0
SIGN = 20.0
GAP = 13.0
MOST_NOTES = 3
_STATES: dict[Mark, str] = {"rotated": "Rotated", "fixed": "Fixed", "ruled": "Has a rule"}


def _notes(plan: Plan) -> list[str]:
    notes = [violation.message for violation in plan.violations]
    if len(notes) > MOST_NOTES:
        notes[MOST_NOTES - 1 :] = [f"{len(notes) - MOST_NOTES + 1} more rules are broken"]
    return notes


def notes_height(plan: Plan) -> float:
    return LINE * len(_notes(plan))


def paint_notes(painter: QPainter, plan: Plan, rect: QRectF, theme: Theme) -> None:
    for number, note in enumerate(_notes(plan)):
        x, y = rect.left() + INDENT, rect.top() + 2 + number * LINE
        text = elided(note, SMALL, rect.width() - 2 * INDENT - SIGN)
        backing = QRectF(x - 3, y, text_width(text, SMALL) + SIGN + 6, LINE)
        painter.fillRect(backing, faded(theme.background, 0.85))
        paint_mark(painter, "broken", x + 7, y + LINE / 2, theme)
        write(painter, x + SIGN, y + LINE / 2, text, theme.bad, anchor=0)


def _entries(plan: Plan) -> Iterator[tuple[str, str]]:
    """(sign, caption) for what this plan holds."""
    problem, geometry = plan.problem, plan.geometry
    marks = {mark for stand in plan.layout.stands for mark in marks_of(plan, stand)}
    shapes = [] if plan.overview else [stand.shape for stand in plan.layout.stands]
    if plan.overview:
        yield from (("moves", "Moves"), ("stays", "Stays"))
    elif plan.moved:
        yield "moved", "Moved"
    if plan.new:
        yield "new", "New"
    if plan.old_places or plan.removed:
        yield "old place", "Stood here"
    if geometry.overlaps:
        yield "overlap", "Overlap"
    if plan.routes and plan.exchanges is not None:
        shown, pairs = len(plan.routes), len(plan.exchanges.sources)
        some = f"Largest {shown} of {format_number(pairs)} flows"
        yield "flow", some if pairs > shown else "Flow"
    if plan.traffic and problem:
        what = in_unit("Traffic", problem.flow_unit)
        yield "traffic", ", ".join(filter(None, (what, plan.means, plan.period)))
    if not all(shape.infeed or shape.outfeed for shape in shapes):
        yield "door", "Door"
    if any(shape.infeed or shape.outfeed for shape in shapes):
        yield from (("infeed", "Infeed"), ("outfeed", "Outfeed"))
    if shapes and plan.shows_fronts:
        yield "front", "Front"
    if any(any(shape.service) for shape in shapes):
        yield "service", "Service space"
    yield from ((mark, caption) for mark, caption in _STATES.items() if mark in marks)
    if geometry.gates:
        yield "gate", "Gate"
    if geometry.zones:
        yield "zone", "Kept free"
    if geometry.building.regions:
        yield "region", "Region"
    if any(aisle.margin for aisle in geometry.building.aisles):
        yield "margin", "Margin of an aisle"
    if geometry.in_hall:
        yield "wall", "Wall"
    else:
        yield "unused", "Unused floor"
        if problem is not None and problem.clearance:
            yield "clearance", f"Clearance {with_unit(problem.clearance, plan.unit)}"
    if problem is not None and plan.site is not None:
        yield "site", _site_caption(problem.max_length, problem.max_depth, plan.unit)
    if not geometry.true_depths:
        yield "", "Depths are unknown: only lengths are to scale"


def _site_caption(length: float | None, depth: float | None, unit: str) -> str:
    if length and depth:
        return f"Hall {format_number(length)} × {with_unit(depth, unit)}"
    return f"Hall {'length' if length else 'depth'} {with_unit(length or depth or 0, unit)}"


@lru_cache(maxsize=4)
def _arranged(plan: Plan, width: float) -> list[tuple[float, int, str, str]]:
    """(x, line, sign, caption) of each entry."""
    arranged = []
    x, line = INDENT, 0
    for sign, caption in _entries(plan):
        needed = (SIGN if sign else 0) + text_width(caption, SMALL)
        if x + needed > width - INDENT:
            x, line = INDENT, line + 1
        arranged.append((x, line, sign, caption))
        x += needed + GAP
    return arranged


def legend_height(plan: Plan, width: float) -> float:
    return LINE * (_arranged(plan, width)[-1][1] + 1) + 4 if plan.legend else 0.0


def paint_legend(painter: QPainter, plan: Plan, rect: QRectF, theme: Theme) -> None:
    if not plan.legend:
        return
    height = legend_height(plan, rect.width())
    top = rect.bottom() - height
    painter.fillRect(QRectF(rect.left(), top, rect.width(), height), theme.background)
    for offset, line, sign, caption in _arranged(plan, rect.width()):
        x, y = rect.left() + offset, top + (line + 0.5) * LINE + 1
        if sign:
            _paint_sign(painter, plan, sign, QRectF(x, y - 5, SIGN - 5, 10), theme)
        write(painter, x + (SIGN if sign else 0), y, caption, theme.muted, anchor=0)


def _paint_sign(painter: QPainter, plan: Plan, sign: str, box: QRectF, theme: Theme) -> None:
    centre = box.center()
    across = QLineF(box.left(), centre.y(), box.right(), centre.y())
    pens = {
        "door": pen(theme.muted if plan.quiet else theme.text, 4),
        "traffic": pen(theme.traffic, 7),
        "site": pen(theme.muted, 1.4, dashed=True),
    }
    areas = {
        "zone": signs.paint_zone,
        "overlap": signs.paint_overlap,
        "old place": signs.paint_old_place,
        "region": signs.paint_region,
        "service": signs.paint_service,
        "margin": signs.paint_margin,
    }
    if sign in pens:
        painter.setPen(pens[sign])
        painter.drawLine(across)
    elif sign in areas:
        areas[sign](painter, box, theme)
    elif sign in ("moves", "stays"):
        moves = sign == "moves"
        painter.fillRect(box, theme.changed if moves else theme.quiet)
        signs.outline(
            painter, box, pen(theme.changed_edge, 1.4) if moves else pen(theme.quiet_edge)
        )
    elif sign == "moved":
        signs.paint_badge(painter, centre, 1, theme)
    elif sign in ("infeed", "outfeed"):
        colour = theme.muted if plan.quiet else theme.text
        signs.paint_feed(painter, centre, QPointF(4, 0), colour, theme, sign == "infeed")
    elif sign == "front":
        signs.outline(painter, box, pen(theme.facility_edge, 0.8))
        painter.drawLine(across.translated(0, 2.5))
    elif sign == "wall":
        painter.setPen(signs.wall_pen(theme))
        painter.drawPolyline(
            [
                box.bottomLeft() + QPointF(4, 0),
                box.topLeft() + QPointF(4, 2),
                box.topRight() + QPointF(-2, 2),
            ]
        )
    elif sign == "gate":
        signs.paint_gate(painter, centre, theme.gate, theme)
    elif sign == "flow":
        colour = theme.quiet_edge if plan.quiet else theme.flow
        painter.setPen(pen(colour, 2.5))
        painter.drawLine(across.p1(), across.center())
        signs.paint_arrowhead(painter, across.p2(), across.p1(), 8, colour)
    elif sign == "unused":
        signs.hatch(painter, box, theme.unused, spacing=4)
        signs.outline(painter, box, pen(theme.muted, 0.6))
    elif sign == "clearance":
        painter.fillRect(box.adjusted(4, -1, -4, 1), theme.clearance)
    else:
        if sign == "new":
            painter.fillRect(box.adjusted(0, -2, 0, 2), theme.changed)
        paint_mark(painter, cast(Mark, sign), centre.x(), centre.y(), theme)
