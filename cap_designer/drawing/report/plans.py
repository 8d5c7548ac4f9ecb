"""The report's further plans: a long layout in stretches, and today's beside the proposal."""

import math
from collections.abc import Sequence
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
from cap_designer.model.layout import Layout
from cap_designer.model.numbers import format_number

MOST_IN_A_ROW = 40  # more than these cannot be read across one page
IN_A_STRETCH = 30
_MOST_IN_HALF_A_PAGE = 16  # longer rows need room for names beside them
_OVERLAP = 60.0


def add_close_ups(pages: Pages, subject: Subject) -> None:
    layout = subject.layout
    longest_row = _longest_row(layout)
    if longest_row <= MOST_IN_A_ROW:
        return
    plan = Plan(layout, subject.problem, show_flows=subject.show_flows, legend=False)
    count, stride = math.ceil(longest_row / IN_A_STRETCH), BODY.width() - _OVERLAP
    width = count * stride + _OVERLAP
    height = min(plan_height(plan, width), BODY.height() - SECTION - LINE)
    whole = fit_frame(plan, QRectF(0, 0, width, height))

    pages.add_section("The plan in stretches", height + LINE)
    for number in range(count):
        shift = number * stride
        ends = ((x - whole.x) / whole.scale for x in (shift, shift + BODY.width()))
        start, stop = (with_unit(min(max(x, 0), layout.length), plan.unit) for x in ends)
        frame = whole.shifted(QPointF(-shift, 0))
        pages.add(height + LINE, partial(_paint_captioned, plan, f"From {start} to {stop}", frame))


def add_comparison(pages: Pages, subject: Subject) -> None:
    if subject.today is None:
        return
    changes = differences(subject.today, subject.layout)
    plans = [
        Plan(subject.today, subject.problem, show_flows=subject.show_flows, legend=False),
        Plan(subject.layout, subject.problem, show_flows=subject.show_flows, changes=changes),
    ]

    pages.add_section("Against today", BODY.height())
    pages.add_paragraph(
        f"Facilities that move: {format_number(len(changes.moved))} "
        f"of {format_number(len(subject.layout.slots))}. "
        f"Facilities that turn: {format_number(len(changes.turned))}. "
        "The others at most slide along their row."
    )
    captions = ("Today", subject.title)
    if _longest_row(subject.layout) > _MOST_IN_HALF_A_PAGE:
        _add_at_full_height(pages, plans, captions)
    else:
        _add_on_one_page(pages, plans, captions)


def _longest_row(layout: Layout) -> int:
    return max(len(layout.top), len(layout.bottom))


def _add_at_full_height(pages: Pages, plans: list[Plan], captions: Sequence[str]) -> None:
    heights = [min(plan_height(plan, BODY.width()), pages.room - LINE) for plan in plans]
    frames = matching_frames(plans, [QRectF(0, 0, BODY.width(), height) for height in heights])
    for plan, caption, frame, height in zip(plans, captions, frames, heights, strict=True):
        pages.add(height + LINE, partial(_paint_captioned, plan, caption, frame))


def _add_on_one_page(pages: Pages, plans: list[Plan], captions: Sequence[str]) -> None:
    """One above the other or side by side, whichever is larger."""
    stacked = QRectF(0, 0, BODY.width(), pages.room / 2 - LINE)
    tallest = max(plan_height(plan, BODY.width() / 2) for plan in plans)
    beside = QRectF(0, 0, BODY.width() / 2, min(tallest, pages.room - LINE))
    frames, view = max(
        ((matching_frames(plans, [view, view]), view) for view in (stacked, beside)),
        key=lambda way: way[0][0].scale,
    )
    step = QPointF(view.width(), 0) if view is beside else QPointF(0, view.height() + LINE)

    def paint(painter: QPainter, rect: QRectF) -> None:
        place = view.adjusted(0, 0, 0, LINE).translated(rect.topLeft())
        for plan, caption, frame in zip(plans, captions, frames, strict=True):
            _paint_captioned(plan, caption, frame, painter, place)
            place.translate(step)

    pages.add(pages.room, paint)


def _paint_captioned(
    plan: Plan, caption: str, frame: Frame, painter: QPainter, rect: QRectF
) -> None:
    """`frame` is for a view at the origin."""
    text = elided(one_line(caption), TEXT, rect.width(), True)
    write(painter, rect.center().x(), rect.top() + LINE / 2, text, LIGHT.text, TEXT, bold=True)
    view = rect.adjusted(0, LINE, 0, 0)
    painter.save()
    painter.setClipRect(view)
    paint_plan(painter, view, plan, frame=frame.shifted(view.topLeft()))
    painter.restore()
