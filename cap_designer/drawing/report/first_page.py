"""The page that is read alone and signed: what to do, what it brings, and how it will look."""

from collections.abc import Sequence
from functools import partial
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing import heading
from cap_designer.drawing.front import paint_front
from cap_designer.drawing.pictures import plan_of
from cap_designer.drawing.plan import paint_plan, plan_height
from cap_designer.drawing.plan.signs import badge_width, paint_badge
from cap_designer.drawing.report import signing
from cap_designer.drawing.report.before_and_after import (
    before_and_after,
)
from cap_designer.drawing.report.pages import LINE, Pages
from cap_designer.drawing.report.pagination import BODY, Block, Page, placed
from cap_designer.drawing.text import SMALL, write
from cap_designer.drawing.theme import LIGHT, elided, text_width
from cap_designer.files.exports.moves import how_to_read, move_table
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.layout.layout import Layout
from cap_designer.model.project.move_list import move_list
from cap_designer.text.figures import format_number

GAP = 10.0
LEAST_PLAN = 300.0  # remarks that would leave less than this go on to the next page
LEAST_KEY = 2 * LINE + GAP
LEAST_CHART = 190.0


class FirstPage(NamedTuple):
    page: Page
    has_moves: bool  # their whole table
    has_chart: bool
    left_over: Sequence[Block]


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
        blocks.append(
            before_and_after(subject, subject.before, room() - LEAST_KEY)._replace(gap=GAP)
        )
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
