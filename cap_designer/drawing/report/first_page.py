"""The page that is read alone and signed: what to do, what it brings, and how it will look."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF

from cap_designer.drawing import heading
from cap_designer.drawing.front import paint_front
from cap_designer.drawing.pictures import plan_of
from cap_designer.drawing.plan import paint_plan, plan_height
from cap_designer.drawing.report import signing
from cap_designer.drawing.report.before_and_after import (
    before_and_after,
)
from cap_designer.drawing.report.moves import LEAST_KEY, moves_within
from cap_designer.drawing.report.pages import Pages
from cap_designer.drawing.report.pagination import BODY, GAP, Block, Page, placed
from cap_designer.drawing.report.stages import summary, summary_height
from cap_designer.files.exports.subject import Subject

LEAST_PLAN = 300.0  # remarks that would leave less than this go on to the next page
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
    for sentences in filter(None, (subject.work_by_name, subject.remarks)):
        text.add_paragraph(" ".join(sentences))
    blocks, left_over = list(text.blocks), list[Block]()

    def room() -> float:
        return BODY.height() - signing.HEIGHT - GAP - sum(b.gap + b.height for b in blocks) - GAP

    least = summary_height(subject) if subject.layout.stages else LEAST_PLAN
    while room() < (least if len(blocks) > 2 else LEAST_PLAN):
        left_over.insert(0, blocks.pop())
    pictures, has_moves = len(blocks), False
    if subject.layout.stages:
        blocks += summary(subject, room())
    elif subject.before is None:
        plan = plan_of(subject)
        height = min(plan_height(plan, BODY.width()), room())
        blocks.append(Block(height, lambda painter, at: paint_plan(painter, at, plan), GAP))
    else:
        blocks.append(
            before_and_after(subject, subject.before, room() - LEAST_KEY)._replace(gap=GAP)
        )
        moves, has_moves = moves_within(subject, room())
        blocks += moves
    if has_chart := len(subject.front) > 1 and room() >= LEAST_CHART:
        blocks.append(Block(room(), lambda painter, at: paint_front(painter, at, subject), GAP))
    spare = max(room() + GAP - sum(block.grow for block in blocks), 0.0)
    blocks[pictures] = blocks[pictures]._replace(gap=GAP + spare / 3)
    page = placed(blocks, BODY.height() - signing.HEIGHT - GAP)
    strip = QRectF(BODY.left(), BODY.bottom() - signing.HEIGHT, BODY.width(), signing.HEIGHT)
    page.append((strip, signing.strip_for(subject.project.title_block)))
    return FirstPage(page, has_moves, has_chart, left_over)
