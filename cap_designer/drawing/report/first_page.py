"""The page that is read alone and signed: what to do, what it brings, and how it will look."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing import heading
from cap_designer.drawing.front import paint_front
from cap_designer.drawing.pictures import plan_of
from cap_designer.drawing.plan import Frame, Plan, paint_plan, plan_height
from cap_designer.drawing.plan.frame import matching_frames
from cap_designer.drawing.plan.legend import legend_height, paint_legend
from cap_designer.drawing.plan.signs import badge_width, paint_badge
from cap_designer.drawing.report import signing
from cap_designer.drawing.report.pages import LINE, Pages
from cap_designer.drawing.report.pagination import BODY, Block, Page, placed
from cap_designer.drawing.report.plans import paint_in
from cap_designer.drawing.text import SMALL, wrapped, write
from cap_designer.drawing.theme import LIGHT, elided, pen, text_width
from cap_designer.files.exports.moves import how_to_read, move_table
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.layout.layout import Layout
from cap_designer.model.project.appraisal import facilities_named
from cap_designer.model.project.key_figures import cost_unit
from cap_designer.model.project.move_list import move_list
from cap_designer.model.project.project import TODAY_NAME
from cap_designer.text.figures import format_number
from cap_designer.text.words import with_unit

GAP = 10.0
LEAST_PLAN = 300.0  # remarks that would leave less than this go on to the next page
LEAST_CHART = 190.0
CAPTION = 42.0
CAPTION_BESIDE = 125.0
BETWEEN = 16.0  # two plans that stand side by side
_LARGE = 16


class FirstPage(NamedTuple):
    page: Page
    has_moves: bool  # their whole table
    has_chart: bool
    left_over: Sequence[Block]


class _Caption(NamedTuple):
    title: str
    what: str
    cost: str


def first_page(subject: Subject) -> FirstPage:
    text = Pages()
    text.add(Block(heading.HEIGHT, lambda painter, at: heading.paint_heading(painter, at, subject)))
    if subject.sentence:
        text.add_statement(subject.sentence)
    if subject.remarks:
        text.add_paragraph(" ".join(subject.remarks))
    blocks, left_over = list(text.blocks), list[Block]()

    def room() -> float:
        return BODY.height() - signing.HEIGHT - GAP - sum(b.gap + b.height for b in blocks) - GAP

    while room() < LEAST_PLAN:
        left_over.insert(0, blocks.pop())
    pictures, has_moves = len(blocks), False
    if subject.before is None:
        plan = plan_of(subject)
        height = min(plan_height(plan, BODY.width()), room())
        blocks.append(Block(height, lambda painter, at: paint_plan(painter, at, plan), GAP))
    else:
        blocks.append(_before_and_after(subject, subject.before, room()))
        table = Pages()
        if len(subject.moved) * LINE < room():
            add_move_table(table, subject, subject.before)
        has_moves = 0 < sum(b.gap + b.height - b.give for b in table.blocks) <= room() + GAP
        blocks += table.blocks if has_moves else _key_of_moves(subject, subject.before, room())
    if has_chart := len(subject.front) > 1 and room() >= LEAST_CHART:
        blocks.append(Block(room(), lambda painter, at: paint_front(painter, at, subject), GAP))
    spare = max(room() + GAP - sum(block.grow for block in blocks), 0.0)
    blocks[pictures] = blocks[pictures]._replace(gap=GAP + spare / 3)
    page = placed(blocks, BODY.height() - signing.HEIGHT - GAP)
    strip = QRectF(BODY.left(), BODY.bottom() - signing.HEIGHT, BODY.width(), signing.HEIGHT)
    page.append((strip, signing.strip_for(subject.project.title_block)))
    return FirstPage(page, has_moves, has_chart, left_over)


def add_move_table(pages: Pages, subject: Subject, today: Layout) -> None:
    how = how_to_read(subject.problem, today, subject.layout)
    pages.add_paragraph(f"{subject.moved_in_words} {how}", LIGHT.muted, with_next=True)
    pages.add_table(move_table(subject.problem, today, subject.layout))


def _before_and_after(subject: Subject, today: Layout, room: float) -> Block:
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
    key = 2 * LINE + GAP  # the key of the moves needs at least this
    views = max(_ways(plans, room - legend - key), key=lambda views: _frames(plans, views)[0].scale)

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

    return Block(views[1].bottom() + legend, paint, GAP)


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
    if layout.unplaced:
        return ""
    if money := subject.problem.complete_money:
        return f"{subject.project.appraisal.in_money(money.yearly(layout.cost))} a year"
    return with_unit(layout.cost, cost_unit(subject.problem))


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


def _key_of_moves(subject: Subject, today: Layout, room: float) -> list[Block]:
    """Each number with its facility, and with its price if there is room for that."""
    steps = {s.number: s for s in move_list(subject.problem, today, subject.layout)}
    steps = dict(sorted(steps.items()))
    in_money, indent = subject.project.appraisal.in_money, badge_width(len(steps)) + 5
    names = [one_line(s.name if s.before else f"{s.name}: new") for s in steps.values()]
    priced = [
        name if step.price is None else f"{name}: {in_money(step.price)}"
        for name, step in zip(names, steps.values(), strict=True)
    ]
    for texts in (priced, names):
        width = min(indent + max(text_width(text, SMALL) for text in texts) + 12, BODY.width() / 3)
        lines = ceil(len(texts) / int(BODY.width() / width + 1e-9))
        if lines * LINE <= room:
            return [Block(lines * LINE, partial(_paint_key, texts, lines, width, indent), GAP / 2)]
    note = Pages()
    count = format_number(len(steps))
    note.add_paragraph(f"The list after the large plan names all {count} by number.", LIGHT.muted)
    return note.blocks if room >= LINE else []


def _paint_key(
    texts: Sequence[str], lines: int, least: float, indent: float, painter: QPainter, rect: QRectF
) -> None:
    width = min(rect.width() / ceil(len(texts) / lines), 1.5 * least)
    for number, text in enumerate(texts):
        x, y = rect.left() + number // lines * width, rect.top() + (number % lines + 0.5) * LINE
        paint_badge(painter, QPointF(x + indent / 2 - 2.5, y), number + 1, LIGHT)
        write(painter, x + indent, y, elided(text, SMALL, width - indent - 8), LIGHT.text, anchor=0)
