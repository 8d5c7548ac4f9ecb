"""What the report says, in order. The first page is for the manager, and stands on its own."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing import heading
from cap_designer.drawing.front import paint_front
from cap_designer.drawing.report.pages import Pages
from cap_designer.drawing.report.pagination import Block, Page, paginate
from cap_designer.drawing.report.plans import add_before_and_after, add_close_ups, add_plan
from cap_designer.drawing.theme import LIGHT
from cap_designer.files.exports import moves, tables
from cap_designer.files.exports.figures import front_table
from cap_designer.files.exports.subject import Subject, front_origin
from cap_designer.model.problem.objectives import second_objective
from cap_designer.text.figures import format_number
from cap_designer.text.words import with_unit

COSTLIEST_FLOWS = 20
MOST_LISTED_LAYOUTS = 12


def lay_out(subject: Subject) -> list[Page]:
    pages = Pages()
    _add_overview(pages, subject)
    _add_broken_rules(pages, subject)
    _add_moves(pages, subject)
    add_close_ups(pages, subject)
    _add_front(pages, subject)
    _add_placements(pages, subject)
    _add_hall(pages, subject)
    _add_flows(pages, subject)
    _add_basis(pages, subject)
    return paginate(pages.blocks)


def _add_overview(pages: Pages, subject: Subject) -> None:
    def paint(painter: QPainter, rect: QRectF) -> None:
        heading.paint_heading(painter, rect, subject)

    pages.add(Block(heading.HEIGHT, paint, with_next=True))
    if subject.sentence:
        pages.add_statement(subject.sentence)
    for remark in subject.remarks:
        pages.add_paragraph(remark, with_next=True)
    if subject.before is None:
        add_plan(pages, subject)
    else:
        add_before_and_after(pages, subject, subject.before)


def _add_broken_rules(pages: Pages, subject: Subject) -> None:
    if broken := subject.broken_rules:
        pages.add_section("Rules that this layout breaks")
        for rule in broken:
            pages.add_paragraph(rule, LIGHT.bad)


def _add_moves(pages: Pages, subject: Subject) -> None:
    if subject.before is None:
        return
    pages.add_section("The moves")
    pages.add_paragraph(
        f"{subject.moved_in_words} {moves.HOW_TO_READ}", LIGHT.muted, with_next=True
    )
    pages.add_table(moves.move_table(subject.problem, subject.before, subject.layout))
    pages.add_section("The plan afterwards")
    add_plan(pages, subject)


def _add_front(pages: Pages, subject: Subject) -> None:
    problem, front = subject.problem, subject.front
    if not front:
        return
    pages.add_section("The choice")
    explanation = "Only the handling cost was minimised, so one layout was found."
    if traded := second_objective(problem).label(problem):
        explanation = (
            f"The blue points are the best trade-offs found between handling cost and "
            f"{traded.lower()}. Lower and further left is better."
        )
    pages.add_paragraph(explanation, LIGHT.muted, with_next=True)

    def paint(painter: QPainter, rect: QRectF) -> None:
        paint_front(painter, rect.adjusted(0, 8, 0, -12), subject)

    pages.add(Block(380, paint, give=130))
    # The few moves at the end of a front are those that get done.
    from_today = second_objective(problem).from_today
    last = front[-MOST_LISTED_LAYOUTS:] if from_today or len(front) <= MOST_LISTED_LAYOUTS else []
    listed = [e.number for e in front if e.mark or e == subject.entry or e in last]
    chosen = listed.index(subject.entry.number) + 1 if subject.entry.number else 0
    if len(listed) < len(front):
        some = f"The table lists {len(listed)} of the {format_number(len(front))} layouts."
        pages.add_paragraph(f"{some} The Excel workbook has all.", LIGHT.muted, with_next=True)
    table = front_table(subject.project)
    pages.add_table(table._replace(rows=[table.rows[number - 1] for number in listed]), chosen)


def _add_placements(pages: Pages, subject: Subject) -> None:
    pages.add_section("Placements")
    pages.add_paragraph(
        "Places along the corridor are read on the plan's ruler. "
        "Length and depth are as the facility stands.",
        LIGHT.muted,
        with_next=True,
    )
    pages.add_table(tables.placement_table(subject).without_empty_columns())


def _add_hall(pages: Pages, subject: Subject) -> None:
    if (table := tables.hall_table(subject.problem)).rows:
        pages.add_section("The hall")
        pages.add_table(table)


def _add_flows(pages: Pages, subject: Subject) -> None:
    table, count = tables.flow_table(subject, COSTLIEST_FLOWS), len(subject.problem.flows)
    if not table.rows:
        return
    pages.add_section("The costliest flows")
    if count > len(table.rows):
        share = sum(float(row[-1] or 0) for row in table.rows)
        summary = f"These {len(table.rows)} of {format_number(count)} flows cause {share:.0f}%"
        pages.add_paragraph(f"{summary} of the cost.", LIGHT.muted, with_next=True)
    pages.add_table(table)


def _add_basis(pages: Pages, subject: Subject) -> None:
    problem = subject.problem
    pages.add_section("Basis")
    pages.add_paragraph(
        f"Facilities: {format_number(len(problem.facilities))}. "
        f"Flows: {format_number(len(problem.flows))}. "
        f"Corridor width: {with_unit(problem.corridor_width, problem.unit)}. {subject.cost_basis}"
    )
    if problem.rules:
        pages.add_paragraph(f"Rules: {'. '.join(rule.words(problem) for rule in problem.rules)}.")
    if subject.project.note:
        pages.add_paragraph(subject.project.note, with_next=True)
    pages.add_paragraph(front_origin(subject.project), LIGHT.muted)
