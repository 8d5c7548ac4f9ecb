"""A plan over periods in the report: its summary for the first page, and a page for each stage."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.balance import paint_balance
from cap_designer.drawing.pictures import plan_of
from cap_designer.drawing.plan import paint_plan, plan_height
from cap_designer.drawing.plan.frame import matching_frames
from cap_designer.drawing.report.moves import add_move_table, moves_within
from cap_designer.drawing.report.pages import LINE, Pages
from cap_designer.drawing.report.pagination import BODY, GAP, Block, Page, placed
from cap_designer.drawing.report.plans import add_close_ups, paint_in
from cap_designer.drawing.text import write
from cap_designer.drawing.theme import LIGHT, elided
from cap_designer.files.exports.periods import period_table, stage_summary
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject

LEAST_CHART, CHART = 120.0, 260.0
LEAST_SMALL_PLAN, LEAST_SMALL_HALL = 170.0, 240.0
MOST_ABREAST = 4
LEAST_STAGE_PLAN = 400.0


def _height(blocks: list[Block]) -> float:
    return sum(block.gap + block.height for block in blocks)


def period_blocks(subject: Subject) -> list[Block]:
    table = Pages()
    table.add_table(period_table(subject.project.appraisal, subject.entry.layout))
    return [block._replace(grow=0.0) for block in table.blocks]


def balance_block(subject: Subject, height: float = CHART) -> list[Block]:
    """Empty where there is no money to chart."""
    appraisal = subject.project.appraisal
    if not (balance := appraisal.shown_balance(subject.entry.layout)):
        return []
    return [Block(height, lambda painter, at: paint_balance(painter, at, appraisal, balance), GAP)]


def summary_height(subject: Subject) -> float:
    """The least that `summary` needs."""
    return _height([*period_blocks(subject), *balance_block(subject, LEAST_CHART)])


def summary(subject: Subject, room: float) -> list[Block]:
    """The periods' figures, the money over the years, and where there is room the stages."""
    table, stages = period_blocks(subject), subject.stages
    room -= _height(table)
    chart = balance_block(subject, max(0.48 * room, 175.0))
    left = room - _height(chart)
    least = LEAST_SMALL_HALL if subject.problem.aisles else LEAST_SMALL_PLAN
    if len(stages) > MOST_ABREAST or left < least:
        return [*table, *balance_block(subject, max(room, LEAST_CHART))]
    small = _small_plans(stages, left)
    return [*table, small, *balance_block(subject, room - small.height - GAP)]


def _small_plans(stages: list[Subject], room: float) -> Block:
    """Side by side, on one scale."""
    plans = [
        replace(
            plan_of(stage, stage.before, legend=False),
            overview=True,
            show_flows=False,
            show_traffic=False,
        )
        for stage in stages
    ]
    width = BODY.width() / len(plans)
    height = min(max(plan_height(plan, width) for plan in plans), room - LINE)
    view = QRectF(0, 0, width, height)

    def paint(painter: QPainter, rect: QRectF) -> None:
        frames = matching_frames(plans, [view] * len(plans))
        for number, (stage, plan, frame) in enumerate(zip(stages, plans, frames, strict=True)):
            at = view.translated(rect.topLeft() + QPointF(number * width, LINE))
            paint_in(painter, at, plan, frame)
            text = elided(one_line(f"{stage.period}: {stage.work}"), 12, width - 12, True)
            write(
                painter, at.center().x(), rect.top() + LINE / 2 + 4, text, LIGHT.text, 12, bold=True
            )

    return Block(height + LINE, paint, GAP)


def stage_page(stage: Subject, rest: Pages) -> Page:
    """It can be handed out alone. A long move list and a large hall's parts go on in `rest`."""
    top, count = Pages(), len(stage.problem.periods)
    title = f"Stage {(stage.stage or 0) + 1} of {count}: {stage.period}"
    top.add_section(title)
    top.add_statement(stage_summary(stage))
    blocks = [top.blocks[0]._replace(gap=0.0), *top.blocks[1:]]
    plan = plan_of(stage, before=stage.before)
    plan = replace(plan, show_flows=False) if plan.arrows else plan
    room, wanted = BODY.height() - _height(blocks) - GAP, plan_height(plan, BODY.width())
    moves = list[Block]()
    if stage.before:
        moves, has_table = moves_within(stage, room - GAP - min(wanted, LEAST_STAGE_PLAN))
        if not has_table:
            rest.add_section(f"The moves for {stage.period}")
            add_move_table(rest, stage)
    add_close_ups(rest, stage)
    height = min(wanted, room - _height(moves))
    blocks += [Block(height, lambda painter, at: paint_plan(painter, at, plan), GAP), *moves]
    return placed(blocks, BODY.height())
