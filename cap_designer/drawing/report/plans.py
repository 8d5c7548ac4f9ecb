"""The report's plans: before and after, the whole layout, and a long one in stretches."""

import math
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan import Frame, Plan, fit_frame, paint_plan, plan_height
from cap_designer.drawing.plan.frame import matching_frames
from cap_designer.drawing.plan.legend import legend_height, paint_legend
from cap_designer.drawing.report.pages import LINE, SECTION, Pages
from cap_designer.drawing.report.pagination import BODY, Block
from cap_designer.drawing.text import write
from cap_designer.drawing.theme import LIGHT, elided, text_width
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plan.rows import most_in_a_row
from cap_designer.model.project.key_figures import cost_unit
from cap_designer.text.figures import format_number
from cap_designer.text.words import in_unit, with_unit

MOST_IN_A_ROW = 40  # more than these cannot be read across one page
IN_A_STRETCH = 30
_OVERLAP = 60.0
_CAPTION = LINE + 12
_PAIR_SCALE = 0.8  # smaller lettering leaves more room for the two floors
_COST, _COST_LABEL = 16, "Handling cost"


def add_plan(pages: Pages, subject: Subject) -> None:
    plan = Plan(subject.layout, subject.problem, show_flows=subject.show_flows)
    height = min(plan_height(plan, BODY.width()), BODY.height())
    give = max(height - (0.6 if subject.before is None else 0.45) * BODY.height(), 0.0)
    pages.add(Block(height, lambda painter, rect: paint_plan(painter, rect, plan), give=give))


def add_close_ups(pages: Pages, subject: Subject) -> None:
    layout = subject.layout
    longest_row = most_in_a_row(layout)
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
    tallest = max(plan_height(plan, BODY.width() / _PAIR_SCALE) for plan in plans)
    height = min(2 * (tallest + _CAPTION) * _PAIR_SCALE + legend, BODY.height())

    def paint(painter: QPainter, rect: QRectF) -> None:
        painter.save()
        painter.translate(rect.topLeft())
        painter.scale(_PAIR_SCALE, _PAIR_SCALE)
        room = QSizeF(rect.width(), rect.height() - legend) / _PAIR_SCALE
        _paint_pair(painter, room, plans, captions)
        painter.restore()
        paint_legend(painter, after, rect, LIGHT)

    pages.add(Block(height, paint, give=max(height - 0.45 * BODY.height(), 0.0)))


def _caption(when: str, subject: Subject, layout: Layout) -> tuple[str, str]:
    if layout.unplaced:
        return when, ""
    appraisal = subject.project.appraisal
    yearly = appraisal.of(layout).yearly_cost
    if yearly is None:
        return when, one_line(in_unit(format_number(layout.cost), cost_unit(subject.problem)))
    return when, one_line(f"{appraisal.in_money(yearly)} a year")


def _paint_pair(
    painter: QPainter, room: QSizeF, plans: Sequence[Plan], captions: Sequence[tuple[str, str]]
) -> None:
    """One above the other or side by side, with captions above or beside: whichever is largest."""
    width, height = room.width(), room.height()
    column = max(text_width(text, _COST, True) for text in (_COST_LABEL, *(c for _, c in captions)))
    tallest = min(max(plan_height(plan, width / 2) for plan in plans), height - _CAPTION)
    top = (height - tallest + _CAPTION) / 2
    ways = (
        [QRectF(0, y + _CAPTION, width, height / 2 - _CAPTION) for y in (0, height / 2)],
        [QRectF(column + 20, y, width - column - 20, height / 2) for y in (0, height / 2)],
        [QRectF(x, top, width / 2, tallest) for x in (0, width / 2)],
    )
    views = max(ways, key=lambda views: _frames(plans, views)[0].scale)
    for plan, (when, cost), frame, view in zip(
        plans, captions, _frames(plans, views), views, strict=True
    ):
        if views is ways[1]:
            _paint_in(painter, view, plan, frame)
            x, y = 0, view.top() + frame.point((0, plan.geometry.middle)).y()
            write(painter, x, y - 30, when, LIGHT.text, 24, anchor=0, bold=True)
            write(painter, x, y + 2, cost and _COST_LABEL, LIGHT.muted, 14, anchor=0)
            write(painter, x, y + 22, cost, LIGHT.text, _COST, anchor=0, bold=True)
        else:
            caption = f"{when}: handling cost {cost}" if cost else when
            _paint_captioned(plan, caption, frame, painter, view.adjusted(0, -_CAPTION, 0, 0))


def _frames(plans: Sequence[Plan], views: Sequence[QRectF]) -> list[Frame]:
    frames = matching_frames(plans, [QRectF(QPointF(), view.size()) for view in views])
    if views[0].top() == views[1].top() and plans[0].extent == plans[1].extent:
        return [frames[0], frames[1]._replace(y=frames[0].y)]
    return frames


def _paint_captioned(
    plan: Plan, caption: str, frame: Frame, painter: QPainter, rect: QRectF
) -> None:
    text = elided(one_line(caption), _COST, rect.width(), True)
    y = rect.top() + _CAPTION - LINE / 2
    write(painter, rect.center().x(), y, text, LIGHT.text, _COST, bold=True)
    _paint_in(painter, rect.adjusted(0, _CAPTION, 0, 0), plan, frame)


def _paint_in(painter: QPainter, view: QRectF, plan: Plan, frame: Frame) -> None:
    """`frame` is for a view at the origin."""
    painter.save()
    painter.setClipRect(view)
    paint_plan(painter, view, plan, frame=frame.shifted(view.topLeft()))
    painter.restore()
