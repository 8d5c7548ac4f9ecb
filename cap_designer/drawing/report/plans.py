"""The report's plans: before and after, the whole layout, and a long one in stretches."""

import math
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan import Frame, Plan, fit_frame, paint_plan, plan_height
from cap_designer.drawing.plan.frame import matching_frames
from cap_designer.drawing.plan.legend import legend_height, paint_legend
from cap_designer.drawing.plan.text import write
from cap_designer.drawing.report.pages import LINE, SECTION, TEXT, Pages
from cap_designer.drawing.report.pagination import BODY, Block
from cap_designer.drawing.theme import LIGHT, elided
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.comparison import with_unit
from cap_designer.model.layout import Layout
from cap_designer.model.numbers import format_number

MOST_IN_A_ROW = 40  # more than these cannot be read across one page
IN_A_STRETCH = 30
_OVERLAP = 60.0
_CAPTION = LINE + 6


def add_plan(pages: Pages, subject: Subject) -> None:
    plan = Plan(subject.layout, subject.problem, show_flows=subject.show_flows)
    height = min(plan_height(plan, BODY.width()), BODY.height())
    give = max(height - (0.6 if subject.before is None else 0.45) * BODY.height(), 0.0)
    pages.add(Block(height, lambda painter, rect: paint_plan(painter, rect, plan), give=give))


def add_close_ups(pages: Pages, subject: Subject) -> None:
    layout = subject.layout
    longest_row = max(len(layout.top), len(layout.bottom))
    if longest_row <= MOST_IN_A_ROW:
        return
    plan = Plan(layout, subject.problem, show_flows=subject.show_flows, legend=False)
    count, stride = math.ceil(longest_row / IN_A_STRETCH), BODY.width() - _OVERLAP
    width = count * stride + _OVERLAP
    height = min(plan_height(plan, width), BODY.height() - SECTION - _CAPTION)
    whole = fit_frame(plan, QRectF(0, 0, width, height))

    pages.add_section("The plan in stretches")
    for number in range(count):
        shift = number * stride
        ends = ((x - whole.x) / whole.scale for x in (shift, shift + BODY.width()))
        start, stop = (with_unit(min(max(x, 0), plan.extent.right), plan.unit) for x in ends)
        frame = whole.shifted(QPointF(-shift, 0))
        paint = partial(_paint_captioned, plan, f"From {start} to {stop}", frame)
        pages.add(Block(height + _CAPTION, paint))


def add_before_and_after(pages: Pages, subject: Subject, before: Layout) -> None:
    shown = partial(Plan, problem=subject.problem, show_flows=subject.show_flows)
    after = shown(subject.layout, before=before)
    plans = [shown(before, legend=False), shown(subject.layout, before=before, legend=False)]
    captions = [_caption("Before", subject, before), _caption("After", subject, subject.layout)]
    legend = legend_height(after, BODY.width())
    tallest = max(plan_height(plan, BODY.width()) for plan in plans)
    height = min(2 * (tallest + _CAPTION) + legend, BODY.height())

    def paint(painter: QPainter, rect: QRectF) -> None:
        _paint_pair(painter, rect.adjusted(0, 0, 0, -legend), plans, captions)
        paint_legend(painter, after, rect, LIGHT)

    pages.add(Block(height, paint, give=max(height - 0.45 * BODY.height(), 0.0)))


def _caption(when: str, subject: Subject, layout: Layout) -> str:
    if layout.unplaced:
        return when
    appraisal = subject.project.appraisal
    yearly = appraisal.of(layout).yearly_cost
    cost = format_number(layout.cost) if yearly is None else f"{appraisal.in_money(yearly)} a year"
    return f"{when}: handling costs {cost}"


def _paint_pair(
    painter: QPainter, rect: QRectF, plans: Sequence[Plan], captions: Sequence[str]
) -> None:
    """One above the other or side by side, whichever is larger."""
    stacked = QRectF(0, 0, rect.width(), rect.height() / 2 - _CAPTION)
    tallest = max(plan_height(plan, rect.width() / 2) for plan in plans)
    beside = QRectF(0, 0, rect.width() / 2, min(tallest, rect.height() - _CAPTION))
    frames, view = max(
        ((matching_frames(plans, [view, view]), view) for view in (stacked, beside)),
        key=lambda way: way[0][0].scale,
    )
    place = view.adjusted(0, 0, 0, _CAPTION).translated(rect.topLeft())
    if view is beside:
        place.translate(0, (rect.height() - place.height()) / 2)
    for plan, caption, frame in zip(plans, captions, frames, strict=True):
        _paint_captioned(plan, caption, frame, painter, place)
        place.translate(QPointF(place.width(), 0) if view is beside else QPointF(0, place.height()))


def _paint_captioned(
    plan: Plan, caption: str, frame: Frame, painter: QPainter, rect: QRectF
) -> None:
    """`frame` is for a view at the origin."""
    text = elided(one_line(caption), TEXT + 1, rect.width(), True)
    y = rect.top() + _CAPTION - LINE / 2
    write(painter, rect.center().x(), y, text, LIGHT.text, TEXT + 1, bold=True)
    view = rect.adjusted(0, _CAPTION, 0, 0)
    painter.save()
    painter.setClipRect(view)
    paint_plan(painter, view, plan, frame=frame.shifted(view.topLeft()))
    painter.restore()
