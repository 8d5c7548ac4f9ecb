"""Two plans that are drawn alike, each with its cost."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.pictures import plan_of
from cap_designer.drawing.plan import Frame, Plan, plan_height
from cap_designer.drawing.plan.frame import matching_frames
from cap_designer.drawing.plan.legend import legend_height, paint_legend
from cap_designer.drawing.report.pagination import BODY, Block
from cap_designer.drawing.report.plans import paint_in
from cap_designer.drawing.text import SMALL, wrapped, write
from cap_designer.drawing.theme import LIGHT, elided, pen
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.layout.layout import Layout
from cap_designer.model.project.appraisal import facilities_named
from cap_designer.model.project.key_figures import cost_in_words
from cap_designer.model.project.project import TODAY_NAME

CAPTION = 42.0
CAPTION_BESIDE = 125.0
BETWEEN = 16.0  # two plans that stand side by side
_LARGE = 16


class _Caption(NamedTuple):
    title: str
    what: str
    cost: str


def before_and_after(subject: Subject, today: Layout, room: float) -> Block:
    """Before is the layout that savings are counted against, so the two costs can be compared."""
    before, after = subject.compared or today, subject.layout
    alike = replace(plan_of(subject), before=today, after=after, overview=True, legend=False)
    alike = replace(
        alike, show_flows=False, show_traffic=subject.show_flows or subject.show_traffic
    )
    plans = [replace(alike, layout=layout) for layout in (before, after)]
    busiest = max((stretch.trips for plan in plans for stretch in plan.traffic), default=0.0)
    plans = [replace(plan, busiest=busiest) for plan in plans]
    captions = (
        _Caption("Before", _baseline_name(subject, before), _cost_text(subject, before)),
        _Caption("After", subject.short_title, _cost_text(subject, after)),
    )
    explained = replace(plans[1], legend=True)
    legend = legend_height(explained, BODY.width())
    views = max(_ways(plans, room - legend), key=lambda views: _frames(plans, views)[0].scale)

    def paint(painter: QPainter, rect: QRectF) -> None:
        for plan, caption, frame, view in zip(
            plans, captions, _frames(plans, views), views, strict=True
        ):
            at = view.translated(rect.topLeft())
            paint_in(painter, at, plan, frame)
            if views[0].top():
                _paint_caption(painter, at.adjusted(0, -CAPTION, 0, 0), caption)
            else:
                _paint_caption_beside(painter, at.adjusted(-CAPTION_BESIDE, 0, 0, 0), caption)
        paint_legend(painter, explained, rect, LIGHT)

    return Block(views[1].bottom() + legend, paint)


def _ways(plans: Sequence[Plan], room: float) -> list[list[QRectF]]:
    """Side by side, and one above the other with the captions above or beside."""

    def height(width: float, most: float) -> float:
        return min(max(plan_height(plan, width) for plan in plans), most - CAPTION)

    whole, half = BODY.width(), (BODY.width() - BETWEEN) / 2
    beside, stacked = height(half, room), height(whole, room / 2)
    narrower = height(whole - CAPTION_BESIDE, room / 2 + CAPTION)
    return [
        [QRectF(x, CAPTION, half, beside) for x in (0, half + BETWEEN)],
        [QRectF(0, y, whole, stacked) for y in (CAPTION, 2 * CAPTION + stacked)],
        [QRectF(CAPTION_BESIDE, y, whole - CAPTION_BESIDE, narrower) for y in (0, narrower)],
    ]


def _frames(plans: Sequence[Plan], views: Sequence[QRectF]) -> list[Frame]:
    frames = matching_frames(plans, [QRectF(QPointF(), view.size()) for view in views])
    if views[0].top() == views[1].top() and plans[0].extent == plans[1].extent:
        return [frames[0], frames[1]._replace(y=frames[0].y)]
    return frames


def _baseline_name(subject: Subject, before: Layout) -> str:
    today = subject.project.today
    if today is not None and today.unplaced:
        new = facilities_named(today.unplaced)
        if before.unplaced:
            return f"Today's layout, which lacks {new}"
        return f"The baseline: today's layout, with {new} added"
    name = next(kept.name for kept in subject.project.kept if kept.today)
    return "The baseline: today's layout" + ("" if name == TODAY_NAME else f", '{name}'")


def _cost_text(subject: Subject, layout: Layout) -> str:
    return "" if layout.unplaced else cost_in_words(subject.project.appraisal, layout.cost)


def _paint_caption(painter: QPainter, rect: QRectF, caption: _Caption) -> None:
    left, right, top = rect.left(), rect.right(), rect.top()
    painter.setPen(pen(LIGHT.text))
    painter.drawLine(QLineF(left, top, right, top))
    write(painter, left, top + 15, caption.title, LIGHT.text, _LARGE, anchor=0, bold=True)
    cost = elided(one_line(caption.cost), _LARGE, rect.width() - 80, True)
    write(painter, right, top + 15, cost, LIGHT.text, _LARGE, anchor=1, bold=True)
    what = elided(one_line(caption.what), SMALL, rect.width() - 90)
    write(painter, left, top + 33, what, LIGHT.muted, anchor=0)
    write(painter, right, top + 33, cost and "Handling cost", LIGHT.muted, anchor=1)


def _paint_caption_beside(painter: QPainter, rect: QRectF, caption: _Caption) -> None:
    painter.setPen(pen(LIGHT.text))
    painter.drawLine(QLineF(rect.topLeft(), rect.topRight()))
    y = rect.top() + 15
    for text, size, bold in (
        (caption.title, _LARGE, True),
        (caption.what, SMALL, False),
        (caption.cost, 14, True),
        (caption.cost and "Handling cost", SMALL, False),
    ):
        for line in wrapped(one_line(text), CAPTION_BESIDE - 5, size, bold)[:4]:
            ink = LIGHT.text if bold else LIGHT.muted
            write(painter, rect.left(), y, line, ink, size, anchor=0, bold=bold)
            y += 1.25 * size
        y += 0 if bold else 12
