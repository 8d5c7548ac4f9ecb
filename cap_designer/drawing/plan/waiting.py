"""The facilities that are not placed wait in rows of tags below the plan."""

import math
from functools import lru_cache

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.text import SMALL, write
from cap_designer.drawing.theme import Theme, elided, pen, text_width
from cap_designer.text.figures import format_number

LINE = 25.0
GAP = 5.0
INDENT = 12.0
MOST_LINES = 4
WIDEST, NARROWEST = 150.0, 36.0


def _title(plan: Plan) -> str:
    return f"Not placed ({format_number(len(plan.waiting))}):"


@lru_cache(maxsize=4)
def waiting_tags(plan: Plan, width: float) -> dict[str, QRectF]:
    """Tags shrink to fit. Those that still find no room follow as others are placed."""
    if not plan.waiting:
        return {}
    left = INDENT + text_width(_title(plan), SMALL, True) + 2 * GAP
    room = max(width - INDENT - left, NARROWEST)
    wanted = max(text_width(name, SMALL) for name in plan.waiting) + 18 + GAP
    crowded = room / math.ceil(len(plan.waiting) / MOST_LINES)
    pitch = max(NARROWEST, min(wanted, WIDEST, crowded))
    abreast = max(1, int(room / pitch + 1e-6))
    left += max(0.0, room - pitch * len(plan.waiting)) / 2
    shown = plan.waiting[: abreast * MOST_LINES]
    if plan.selected in plan.waiting[len(shown) :]:
        shown[-1] = plan.selected
    return {
        name: QRectF(left + at % abreast * pitch, at // abreast * LINE, pitch - GAP, LINE - GAP)
        for at, name in enumerate(shown)
    }


def waiting_height(plan: Plan, width: float) -> float:
    return max((tag.bottom() + GAP for tag in waiting_tags(plan, width).values()), default=0.0)


def paint_waiting(painter: QPainter, plan: Plan, tags: dict[str, QRectF], theme: Theme) -> None:
    for name, tag in tags.items():
        chosen, y = name == plan.selected, tag.center().y()
        if name == plan.waiting[0]:
            write(painter, tag.left() - 2 * GAP, y, _title(plan), theme.text, anchor=1, bold=True)
        painter.setBrush(theme.selected if chosen else theme.facility)
        painter.setPen(pen(theme.accent, 2) if chosen else pen(theme.facility_edge, dashed=True))
        painter.drawRect(tag)
        write(painter, tag.center().x(), y, elided(name, SMALL, tag.width() - 4), theme.text)
