"""The report's further plans: a long layout in stretches, and today's beside the proposal."""

import math
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan import Frame, Plan, fit_frame, paint_plan, plan_height
from cap_designer.drawing.plan.frame import matching_frames
from cap_designer.drawing.plan.text import write
from cap_designer.drawing.report.pages import BODY, LINE, SECTION, TEXT, Pages
from cap_designer.drawing.theme import LIGHT, elided
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.comparison import differences, with_unit

MOST_IN_A_ROW = 40  # more than these cannot be read across one page
IN_A_STRETCH = 30
_OVERLAP = 60.0


def add_close_ups(pages: Pages, subject: Subject) -> None:
    layout = subject.layout
    longest_row = max(len(layout.top), len(layout.bottom))
    if longest_row <= MOST_IN_A_ROW:
        return
    plan = Plan(layout, subject.problem, show_flows=subject.show_flows, legend=False)
    count, stride = math.ceil(longest_row / IN_A_STRETCH), BODY.width() - _OVERLAP
    width = count * stride + _OVERLAP
    height = min(plan_height(plan, width), BODY.height() - SECTION - LINE)
    whole = fit_frame(plan, QRectF(0, 0, width, height))

    def paint(shift: float, painter: QPainter, rect: QRectF) -> None:
        ends = ((x - whole.x) / whole.scale for x in (shift, shift + rect.width()))
        start, stop = (with_unit(min(max(x, 0), layout.length), plan.unit) for x in ends)
        view = _captioned(painter, rect, f"From {start} to {stop}")
        _paint_clipped(painter, view, plan, whole.shifted(view.topLeft() - QPointF(shift, 0)))

    pages.add_section("The plan in stretches", height + LINE)
    for number in range(count):
        pages.add(height + LINE, partial(paint, number * stride))


def add_comparison(pages: Pages, subject: Subject) -> None:
    if subject.today is None:
        return
    changes = differences(subject.today, subject.layout)
    plans = [
        Plan(subject.today, subject.problem, show_flows=subject.show_flows, legend=False),
        Plan(subject.layout, subject.problem, show_flows=subject.show_flows, changes=changes),
    ]

    def paint(painter: QPainter, rect: QRectF) -> None:
        half = rect.adjusted(0, 0, 0, -rect.height() / 2)
        views = [
            _captioned(painter, half, "Today"),
            _captioned(painter, half.translated(0, half.height()), subject.title),
        ]
        for view, plan, frame in zip(views, plans, matching_frames(plans, views), strict=True):
            _paint_clipped(painter, view, plan, frame)

    pages.add_section("Against today", BODY.height())
    pages.add_paragraph(
        f"Facilities that move: {len(changes.moved):,} of {len(subject.layout.slots):,}. "
        f"Facilities that turn: {len(changes.turned):,}. The others at most slide along their row."
    )
    pages.add(pages.room, paint)


def _captioned(painter: QPainter, rect: QRectF, caption: str) -> QRectF:
    """Write a caption at the top of `rect`, and return what is left of it."""
    text = elided(one_line(caption), TEXT, rect.width(), True)
    write(painter, rect.center().x(), rect.top() + LINE / 2, text, LIGHT.text, TEXT, bold=True)
    return rect.adjusted(0, LINE, 0, 0)


def _paint_clipped(painter: QPainter, view: QRectF, plan: Plan, frame: Frame) -> None:
    painter.save()
    painter.setClipRect(view)
    paint_plan(painter, view, plan, frame=frame)
    painter.restore()
