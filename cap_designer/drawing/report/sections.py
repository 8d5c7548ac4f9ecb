"""What the report says after its first page, in order."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.front import paint_front
from cap_designer.drawing.pictures import plan_of
from cap_designer.drawing.report.first_page import first_page
from cap_designer.drawing.report.moves import add_move_table
from cap_designer.drawing.report.pages import Pages
from cap_designer.drawing.report.pagination import Block, Page, least_fill, paginate
from cap_designer.drawing.report.plans import add_close_ups, add_plan
from cap_designer.drawing.report.stages import balance_block, period_blocks, stage_page
from cap_designer.drawing.theme import LIGHT
from cap_designer.files.exports import places, transport
from cap_designer.files.exports.figures import BY_PERIOD, front_table
from cap_designer.files.exports.periods import by_stage
from cap_designer.files.exports.subject import Subject, front_origin
from cap_designer.files.exports.tables import Table
from cap_designer.model.plan.corridor import has_hall
from cap_designer.model.problem.objectives import second_objective
from cap_designer.model.problem.problem import Problem
from cap_designer.model.rules.base import FacilityRule
from cap_designer.model.rules.gates import AtGate
from cap_designer.model.rules.keep_free import KeepFree
from cap_designer.text.figures import format_number, percent_text
from cap_designer.text.words import with_unit

COSTLIEST_FLOWS = (20, 15, 10, 5)  # the first with which no page is left too empty
FULL_ENOUGH = 0.6
COSTLIEST_PRODUCTS = 15
BUSIEST_STRETCHES = 10
LEAST_FOR_A_STAGE = 3
MOST_LISTED_LAYOUTS = 12
MOST_LISTED_ZONES = 20
_SOME_FLOWS = "These {listed} of {count} flows cause {share} of the cost."
_SOME_PRODUCTS = "These {listed} of {count} products cause {share} of the cost."


def lay_out(subject: Subject) -> list[Page]:
    pages = Pages()
    if subject.period:
        return [stage_page(subject, pages), *paginate(pages.blocks)]
    first = first_page(subject)
    pages.blocks += first.left_over
    stages = [stage_page(stage, pages) for stage in subject.stages if stage.period]
    if today := None if stages else subject.before:
        numbered = today if has_hall(subject.problem) else None  # in packed rows nearly all shift
        plan = plan_of(subject, before=numbered)
        add_plan(
            pages, "The plan afterwards", replace(plan, show_flows=False) if plan.arrows else plan
        )
    _add_broken_rules(pages, subject)
    if today and not first.has_moves:
        pages.add_section("The moves")
        add_move_table(pages, subject)
    if not stages:
        add_close_ups(pages, subject)
        _add_periods(pages, subject)
    _add_transport(pages, subject)
    _add_traffic(pages, subject)
    _add_front(pages, subject, chart=not first.has_chart)
    _add_placements(pages, subject)
    _add_hall(pages, subject)
    tries = []
    for count in COSTLIEST_FLOWS:
        last = Pages()
        _add_flows(last, subject, count)
        _add_basis(last, subject)
        tries.append(paginate([*pages.blocks, *last.blocks]))
        if least_fill(tries[-1]) >= FULL_ENOUGH:
            break
    return [first.page, *stages, *max(tries, key=least_fill)]


def _add_table(pages: Pages, title: str, note: str, table: Table, bold_row: int = 0) -> None:
    if table.rows:
        pages.add_section(title)
        if note:
            pages.add_paragraph(note, LIGHT.muted, with_next=True)
        pages.add_table(table, bold_row)


def _add_broken_rules(pages: Pages, subject: Subject) -> None:
    if broken := subject.broken_rules:
        pages.add_section("Rules that this layout breaks")
        for rule in broken:
            pages.add_paragraph(rule, LIGHT.bad)


def _add_periods(pages: Pages, subject: Subject) -> None:
    if subject.problem.has_periods:
        pages.add_section("Period by period")
        pages.blocks += [*period_blocks(subject), *balance_block(subject)]


def _leading(subject: Subject, table_of: Callable[[Subject], Table], count: int) -> Table:
    """So many of its first rows. The stages of a plan share them."""
    each = max(count // len(subject.stages), LEAST_FOR_A_STAGE)
    return by_stage(subject, lambda stage: table_of(stage).first(each))


def _add_transport(pages: Pages, subject: Subject) -> None:
    table = by_stage(subject, transport.means_table)
    note = "Trips are the loaded ones. Distance, time and cost include the empty returns."
    total = len(table.rows) if len(table.rows) > 1 and not subject.layout.stages else 0
    _add_table(pages, "The means of transport", note, table, total)
    table = _leading(subject, transport.product_table, COSTLIEST_PRODUCTS)
    note = _share_note(subject, table, len(subject.problem.products), _SOME_PRODUCTS)
    _add_table(pages, "The costliest products", note, table)


def _add_traffic(pages: Pages, subject: Subject) -> None:
    note = (
        "Each stretch runs from one junction to the next. Its figure is that of its busiest "
        "point, for both directions and without empty returns."
    )
    table = _leading(subject, transport.traffic_table, BUSIEST_STRETCHES)
    _add_table(pages, "The busiest stretches of aisle", note, table)


def _add_front(pages: Pages, subject: Subject, chart: bool) -> None:
    problem, front = subject.problem, subject.front
    if not front:
        return
    pages.add_section("The choice")
    if traded := second_objective(problem).label(problem):
        explanation = (
            f"These are the best trade-offs found between handling cost and {traded.lower()}. "
            "On the chart, lower and further left is better."
        )
    else:
        explanation = "Only the handling cost was minimised, so one layout was found."
    pages.add_paragraph(explanation, LIGHT.muted, with_next=True)

    def paint(painter: QPainter, rect: QRectF) -> None:
        paint_front(painter, rect.adjusted(0, 8, 0, -12), subject)

    if chart and len(front) > 1:
        pages.add(Block(360, paint, give=140, grow=140))
    # The few moves at the end of a front are those that get done.
    from_today = second_objective(problem).from_today
    last = front[-MOST_LISTED_LAYOUTS:] if from_today or len(front) <= MOST_LISTED_LAYOUTS else []
    listed = [e.number for e in front if e.mark or e == subject.entry or e in last]
    chosen = listed.index(subject.entry.number) + 1 if subject.entry.number else 0
    if len(listed) < len(front):
        some = f"The table lists {len(listed)} of the {format_number(len(front))} layouts."
        pages.add_paragraph(f"{some} The Excel workbook has all.", LIGHT.muted, with_next=True)
    table = front_table(subject.project).without(BY_PERIOD)
    table = table.without("cost") if problem.complete_money else table
    pages.add_table(table._replace(rows=[table.rows[number - 1] for number in listed]), chosen)


def _add_placements(pages: Pages, subject: Subject) -> None:
    note = (
        "Places along the corridor are read on the plan's ruler. "
        "Length and depth are as the facility stands."
    )
    if places.needs_poses(subject.problem, subject.layout):
        note = places.how_to_read_places(subject.problem, subject.layout)
    first, title = subject.stages[0], "Placements"
    if first.period:
        title = f"Placements in {first.period}"
        note += " The lists of moves give the later places, and the Excel workbook has all."
    table = places.placement_table(first).without(places.FEEDS).without_empty_columns()
    _add_table(pages, title, note, table)


def _add_hall(pages: Pages, subject: Subject) -> None:
    count = len(subject.problem.keep_free)
    few = count <= MOST_LISTED_ZONES
    note = f"The Excel workbook also lists the {format_number(count)} zones that are kept free."
    _add_table(pages, "The hall", "" if few else note, places.hall_table(subject.problem, few))


def _add_flows(pages: Pages, subject: Subject, most: int) -> None:
    table = _leading(subject, partial(transport.flow_table, limit=most), most)
    count = _flow_count(subject.problem)
    _add_table(pages, "The costliest flows", _share_note(subject, table, count, _SOME_FLOWS), table)


def _flow_count(problem: Problem) -> int:
    return sum(map(len, problem.trips.by_means().values()))


def _share_note(subject: Subject, table: Table, count: int, sentence: str) -> str:
    """Empty if the table, whose last column is the share of the cost, lists all."""
    if subject.layout.stages:
        return "These are the costliest of each period. The Excel workbook has all."
    if count <= len(table.rows):
        return ""
    share = percent_text(sum(float(row[-1] or 0) for row in table.rows))
    return sentence.format(listed=len(table.rows), count=format_number(count), share=share)


def _add_basis(pages: Pages, subject: Subject) -> None:
    problem = subject.problem
    pages.add_section("Basis")
    width = f"Corridor width: {with_unit(problem.corridor_width, problem.unit)}. "
    pages.add_paragraph(
        f"Facilities: {format_number(len(problem.facilities))}. "
        f"Flows: {format_number(_flow_count(problem))}. "
        f"{'' if problem.aisles else width}{subject.cost_basis}",
        with_next=True,
    )
    if rules := _rules_in_words(problem):
        pages.add_paragraph(f"Rules: {'. '.join(rules)}.", with_next=True)
    if subject.project.note:
        pages.add_paragraph(subject.project.note, with_next=True)
    shown = f"This report shows: {subject.title}."
    pages.add_paragraph(f"{shown} {front_origin(subject.project)}", LIGHT.muted)


def _rules_in_words(problem: Problem) -> list[str]:
    """Facilities with the same rule share a sentence. The hall's parts have their own table."""
    others, alike = [], defaultdict(list)
    for rule in problem.rules:
        if isinstance(rule, FacilityRule):
            alike[rule.phrase(problem)].append(rule.name)
        elif not isinstance(rule, AtGate | KeepFree):
            others.append(rule.words(problem))
    return [*(f"{', '.join(names)}: {phrase}" for phrase, names in alike.items()), *others]
