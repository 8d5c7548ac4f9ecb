"""Above the plan, the broken rules; below it, the scale bar and what the signs mean."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import cast

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan.content import MOST_FLOW_LINES, Plan
from cap_designer.drawing.plan.hatching import hatch
from cap_designer.drawing.plan.marks import Mark, paint_mark
from cap_designer.drawing.plan.text import SMALL, write
from cap_designer.drawing.theme import Theme, elided, faded, pen, text_width
from cap_designer.model.comparison import with_unit
from cap_designer.model.numbers import format_number

LINE = 17.0
INDENT = 12.0
SIGN = 20.0
GAP = 13.0
LONGEST_BAR = 70.0
MOST_NOTES = 3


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
    problem = plan.problem
    yield "door", "Door"
    if plan.show_flows and plan.traffic is not None and (pairs := len(plan.traffic.amounts)):
        some = f"Largest {MOST_FLOW_LINES} of {format_number(pairs)} flows"
        yield "flow", some if pairs > MOST_FLOW_LINES else "Flow"
    if any(slot.rotated for slot in plan.layout.slots):
        yield "rotated", "Rotated"
    yield "unused", "Unused floor"
    if plan.ruled:
        yield "ruled", "Has a rule"
    if problem is not None and problem.clearance:
        yield "clearance", f"Clearance {with_unit(problem.clearance, plan.unit)}"
    if problem is not None and plan.site is not None:
        yield "site", _site_caption(problem.max_length, problem.max_depth, plan.unit)
    if plan.changes.moved:
        yield "moved", "Moved"
    if plan.changes.turned:
        yield "turned", "Turned"
    if not plan.geometry.true_depths:
        yield "", "Depths are unknown: only lengths are to scale"


def _site_caption(length: float | None, depth: float | None, unit: str) -> str:
    if length and depth:
        return f"Site {format_number(length)} × {with_unit(depth, unit)}"
    return f"Site {'length' if length else 'depth'} {with_unit(length or depth or 0, unit)}"


@lru_cache(maxsize=4)
def _arranged(plan: Plan, width: float) -> list[tuple[float, int, str, str]]:
    """(x, line, sign, caption) of each entry."""
    arranged = []
    figures = (with_unit(length, plan.unit) for length in (0.05, _round_down(plan.layout.length)))
    x, line = INDENT + LONGEST_BAR + max(text_width(text, SMALL) for text in figures) + GAP, 0
    for sign, caption in _entries(plan):
        needed = (SIGN if sign else 0) + text_width(caption, SMALL)
        if x + needed > width - INDENT:
            x, line = INDENT, line + 1
        arranged.append((x, line, sign, caption))
        x += needed + GAP
    return arranged


def legend_height(plan: Plan, width: float) -> float:
    return LINE * (_arranged(plan, width)[-1][1] + 1) + 4 if plan.legend else 0.0


def paint_legend(painter: QPainter, plan: Plan, rect: QRectF, scale: float, theme: Theme) -> None:
    if not plan.legend:
        return
    height = legend_height(plan, rect.width())
    top = rect.bottom() - height
    painter.fillRect(QRectF(rect.left(), top, rect.width(), height), theme.background)
    _paint_scale_bar(painter, rect.left() + INDENT, top + LINE / 2 + 1, scale, plan.unit, theme)
    for offset, line, sign, caption in _arranged(plan, rect.width()):
        x, y = rect.left() + offset, top + (line + 0.5) * LINE + 1
        if sign:
            _paint_sign(painter, sign, QRectF(x, y - 5, SIGN - 5, 10), theme)
        write(painter, x + (SIGN if sign else 0), y, caption, theme.muted, anchor=0)


def _paint_sign(painter: QPainter, sign: str, box: QRectF, theme: Theme) -> None:
    x, y = box.center().x(), box.center().y()
    if sign == "unused":
        hatch(painter, box, theme, spacing=4)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(pen(theme.muted, 0.6))
        painter.drawRect(box)
    elif sign == "clearance":
        painter.fillRect(box.adjusted(4, -1, -4, 1), theme.clearance)
    elif sign in ("door", "flow", "site"):
        pens = {
            "door": pen(theme.text, 4),
            "flow": pen(faded(theme.flow, 0.7), 3),
            "site": pen(theme.muted, 1.4, dashed=True),
        }
        painter.setPen(pens[sign])
        painter.drawLine(QLineF(box.left(), y, box.right(), y))
    else:
        paint_mark(painter, cast(Mark, sign), x + 2, y, theme)


def _round_down(length: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(length))
    return max((step for step in (2, 5) if step * power <= length), default=1) * power


def _paint_scale_bar(
    painter: QPainter, x: float, y: float, scale: float, unit: str, theme: Theme
) -> None:
    length = _round_down(LONGEST_BAR / scale)
    bar = QRectF(x, y - 2, length * scale, 4)
    painter.setPen(pen(theme.muted, 0.8))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(bar)
    painter.fillRect(bar.adjusted(0, 0, -bar.width() / 2, 0), theme.muted)
    write(painter, bar.right() + 5, y, with_unit(length, unit), theme.muted, anchor=0)
