"""What the report says, in order. The first page stands on its own."""

from cap_designer.drawing import heading
from cap_designer.drawing.front import paint_front
from cap_designer.drawing.plan import Plan, paint_plan, plan_height
from cap_designer.drawing.report.pages import BODY, LINE, Pages
from cap_designer.drawing.report.plans import add_close_ups, add_comparison
from cap_designer.drawing.theme import LIGHT
from cap_designer.files.exports import tables
from cap_designer.files.exports.subject import Subject, front_origin
from cap_designer.model.comparison import with_unit
from cap_designer.model.numbers import format_number
from cap_designer.model.problem import Problem

COSTLIEST_FLOWS = 20
_FRONT_HEIGHT = 400.0


def lay_out(subject: Subject) -> Pages:
    pages = Pages()
    _add_overview(pages, subject)
    _add_broken_rules(pages, subject)
    add_close_ups(pages, subject)
    add_comparison(pages, subject)
    _add_front(pages, subject)
    _add_placements(pages, subject)
    _add_flows(pages, subject)
    _add_basis(pages, subject)
    return pages


def _add_overview(pages: Pages, subject: Subject) -> None:
    plan = Plan(subject.layout, subject.problem, show_flows=subject.show_flows)
    pages.add(
        heading.HEIGHT + 8, lambda painter, rect: heading.paint_heading(painter, rect, subject)
    )
    height = min(plan_height(plan, BODY.width()) + LINE, pages.room - 3 * LINE)
    pages.add(height, lambda painter, rect: paint_plan(painter, rect.adjusted(0, 0, 0, -8), plan))
    pages.add_paragraph(
        "Handling cost is the sum of each flow's amount times its distance from door to door.",
        LIGHT.muted,
    )
    if subject.entry.kind == "found":
        pages.add_paragraph(front_origin(subject.project), LIGHT.muted)


def _add_broken_rules(pages: Pages, subject: Subject) -> None:
    if broken := subject.broken_rules:
        pages.add_section("Rules that this layout breaks", 2 * LINE)
        for rule in broken:
            pages.add_paragraph(rule, LIGHT.bad)


def _add_front(pages: Pages, subject: Subject) -> None:
    if not subject.front:
        return
    table = tables.front_table(subject.project)
    size = "floor area" if subject.problem.objective == "area" else "length"
    pages.add_section("The choice", _FRONT_HEIGHT + 8 * LINE)
    if subject.problem.objective == "cost":
        pages.add_paragraph("Only the handling cost was minimised, so the front is one layout.")
    else:
        pages.add_paragraph(
            f"The blue points are the best trade-offs found: less {size} means more handling cost. "
            "Lower and further left is better."
        )
    pages.add(
        _FRONT_HEIGHT,
        lambda painter, rect: paint_front(painter, rect.adjusted(0, 4, 0, -12), subject),
    )
    notable = [entry.number for entry in subject.front if entry.mark or entry == subject.entry]
    chosen = notable.index(subject.entry.number) + 1 if subject.entry.number else 0
    pages.add_table(table._replace(rows=[table.rows[number - 1] for number in notable]), chosen)


def _add_placements(pages: Pages, subject: Subject) -> None:
    table = tables.placement_table(subject).without_empty_columns()
    pages.add_section("Placements", min(len(table.rows) + 4, 16) * 21)
    pages.add_paragraph(
        "Start, door and end are measured along the corridor, from its left end on the plan. "
        "Length and depth are as the facility stands.",
        LIGHT.muted,
    )
    pages.add_table(table)


def _add_flows(pages: Pages, subject: Subject) -> None:
    table, count = tables.flow_table(subject, COSTLIEST_FLOWS), len(subject.problem.flows)
    if not count:
        return
    pages.add_section("The costliest flows", (len(table.rows) + 3) * 21)
    if count > COSTLIEST_FLOWS:
        share = sum(float(row[-1] or 0) for row in table.rows)
        some = f"{COSTLIEST_FLOWS} of {format_number(count)}"
        summary = f"These {some} flows cause {share:.0f}% of the cost."
        pages.add_paragraph(summary, LIGHT.muted)
    pages.add_table(table)


def _add_basis(pages: Pages, subject: Subject) -> None:
    problem = subject.problem
    pages.add_section("Basis")
    pages.add_paragraph(
        f"Facilities: {format_number(len(problem.facilities))}. "
        f"Flows: {format_number(len(problem.flows))}. "
        f"Corridor width: {with_unit(problem.corridor_width, problem.unit)}."
    )
    if rules := _rules(problem):
        pages.add_paragraph(f"Rules: {'; '.join(rules)}.")
    if subject.entry.kind != "found":
        pages.add_paragraph(front_origin(subject.project))
    if subject.project.note:
        pages.add_paragraph(subject.project.note)


def _rules(problem: Problem) -> list[str]:
    limits = {
        "site length": problem.max_length,
        "site depth": problem.max_depth,
        "clearance between neighbours": problem.clearance,
    }
    rules = [f"{name} {with_unit(value, problem.unit)}" for name, value in limits.items() if value]
    for facility in problem.facilities:
        own = [
            *([f"in the {facility.side} row"] if facility.side else []),
            *([f"at the {facility.end} of its row"] if facility.end else []),
            *([] if facility.rotatable else ["not rotated"]),
        ]
        if own:
            rules.append(f"{facility.name} {' and '.join(own)}")
    rules += [f"{first} next to {second}" for first, second in problem.adjacent]
    rules += [
        f"{first} at least {with_unit(distance, problem.unit)} from {second}"
        for (first, second), distance in problem.apart
    ]
    return rules
