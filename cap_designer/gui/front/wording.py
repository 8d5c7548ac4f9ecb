"""The sentences around the plan and the front."""

from collections.abc import Iterator
from html import escape

from cap_designer.drawing.plan import Plan
from cap_designer.drawing.theme import elided
from cap_designer.gui.state.selection import Fixture, Selection, Tool
from cap_designer.gui.widgets.actions import menu_text
from cap_designer.model.problem.aisle_conflicts import cut_off_note, near_miss_notes
from cap_designer.model.problem.checking import accepted_today
from cap_designer.model.problem.objectives import question, second_objective
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.appraisal import Appraisal
from cap_designer.model.project.cautions import cautions, gate_note
from cap_designer.model.project.entries import Entry
from cap_designer.model.project.key_figures import (
    Figure,
    Reference,
    cost_in_words,
    key_figures,
    own_figures,
)
from cap_designer.model.project.result import Result
from cap_designer.model.rules import rule_of
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone
from cap_designer.text.figures import format_number
from cap_designer.text.words import counted, point_text, with_unit, years_text

_HALL_HINTS: dict[Tool, str] = {
    "aisle": "Drag along the middle of the new aisle. End it on another aisle to join the two.",
    "zone": "Drag from corner to corner of the floor to keep free.",
    "region": "Drag from corner to corner of the region, such as a crane bay.",
    "gate": "Click where the gate is. The nearest aisle serves it.",
}


def plain_tip(heading: str, *lines: str) -> str:
    """A tooltip in which nothing is read as markup."""
    body = "<br>".join([f"<b>{escape(heading)}</b>", *map(escape, lines)])
    return f"<p style='white-space:pre'>{body}</p>"


def menu_name(name: str) -> str:
    """The planner's own name for something, fit for a menu or a button."""
    return menu_text(elided(name, 12, 260))


def figures_of(
    entry: Entry, appraisal: Appraisal, against: Reference | None = None
) -> list[Figure]:
    if entry.out_of_date:
        return own_figures(appraisal.problem, entry.layout)
    return key_figures(appraisal, entry.layout, against)


def entry_tip(entry: Entry, appraisal: Appraisal) -> str:
    lines = [
        f"{figure.label}: {figure.text}" + (f"  ({figure.remark})" if figure.remark else "")
        for figure in figures_of(entry, appraisal)
    ]
    if appraisal.problem.has_periods and not (entry.out_of_date or entry.layout.unplaced):
        for period, layout, _ in appraisal.stages(entry.layout):
            lines.append(f"Handling in {period}: {cost_in_words(appraisal, layout.cost)}")
    lines += ["It breaks a rule"] if entry.breaks_rules else []
    return plain_tip(dated_title(entry), *lines)


def dated_title(entry: Entry) -> str:
    return entry.title + (" (out of date)" if entry.out_of_date else "")


def facility_facts(plan: Plan, name: str) -> Iterator[str]:
    yield name
    if (stand := plan.layout.by_name.get(name)) is None:
        yield "Not placed. Drag it onto the plan, or double-click to type its position"
        return
    size = with_unit(stand.depth or stand.length, plan.unit)
    size = f"{format_number(stand.length)} × {size}" if stand.depth else f"{size} long"
    yield size + (", rotated" if stand.rotated else "")
    stretch = f"{format_number(stand.start)} to {with_unit(stand.end, plan.unit)}"
    if stand.aisle:
        pose = stand.pose
        yield f"At {pose.aisle}, middle at {point_text((pose.x, pose.y))}, turned by {pose.turn}°"
    else:
        yield f"From {stretch}, middle at {with_unit(stand.along, plan.unit)}"
    if problem := plan.problem:
        yield from (f"Rule: {rule.words(problem, name)}" for rule in problem.rules_naming(name))
    yield from (f"Broken: {v.message}" for v in plan.violations if name in v.facilities)
    yield "Drag to move it, right-click for more"


def fixture_facts(fixture: Fixture, problem: Problem) -> tuple[str, str]:
    if isinstance(fixture, Zone | Gate):
        facts = rule_of(fixture).words(problem)
    else:
        ends = f"from {point_text(fixture.start)} to {point_text(fixture.end)}"
        facts = f"{fixture.name}: a region {ends}"
        if isinstance(fixture, Aisle):
            facts = f"{fixture.name}: an aisle {ends}, {problem.in_unit(fixture.width)} wide"
    return facts, "Drag to move it, double-click to rename or change it"


def subtitle(entry: Entry, result: Result | None) -> str:
    if entry.out_of_date:
        return "out of date"
    if entry.kind == "found" and result is not None:
        number = f"{entry.number} " if entry.role else ""  # else it is in the title
        place = f"{number}of {len(result.front)}" if len(result.front) > 1 else ""
        return ", ".join(filter(None, (place, "proven optimal" if result.proven else "")))
    if entry.kind == "kept":
        if not entry.today:
            return "kept layout"
        return "" if entry.called_today else "today's layout"
    return "no longer on the front" if entry.kind == "beaten" else ""


def front_summary(selection: Selection, running: bool) -> str:
    result, out_of_date = selection.result, selection.entries[-1].out_of_date
    problem = selection.appraisal.problem
    if result is None or not result.front:
        if running:
            return "Searching…"
        if result is not None and not out_of_date:
            return "None found that meets the rules"
        if not len(problem.flows):
            return "Now add the flows, on the Flows tab"
        return f'Press "{question(problem, selection.appraisal.today is not None)}"'
    layouts = counted(len(result.front), "layout")
    if out_of_date:
        return f"{layouts}, out of date"
    alone = len(result.front) == 1 and selection.appraisal.baseline is result.front[0]
    if problem.money and selection.appraisal.no_move_pays and not alone:
        if len(result.front) == 1 and not selection.axis.from_today:
            return f"{layouts}; it does not pay within {years_text(problem.years_to_pay)}"
        what = "no move" if selection.axis.from_today else "none of them"
        return f"{layouts}; {what} pays within {years_text(problem.years_to_pay)}"
    return f"{layouts}, proven optimal and complete" if result.proven else f"{layouts} found"


def hint(selection: Selection) -> str:
    """How to go on with what the planner has begun on the plan."""
    entry, problem = selection.entry, selection.appraisal.problem
    if selection.tool and problem.aisles:
        return _HALL_HINTS[selection.tool]
    if selection.tool == "zone":
        return "Drag along the stretch to keep free. For both rows, drag across the corridor."
    if selection.tool == "gate":
        return "Click where the gate is: at an end of the corridor, or on one of its sides."
    if isinstance(selection.fixture, Aisle) and (entry is None or selection.editing):
        return "Drag its ends or edges to resize the aisle, or double-click it to type its numbers."
    if problem.aisles and entry is None:
        return 'Drag the aisles into place, and draw more with "Aisle". Then drag in each facility.'
    if not (selection.editing and entry):
        return ""
    if entry.today and (accepted := accepted_note(problem)):
        return f"{accepted} You choose this on the Hall tab."
    if entry.today and problem.aisles and not selection.stage(entry.layout).layout.unplaced:
        if not len(problem.flows):
            return "All are placed. Now enter on the Flows tab what travels between them."
        return f'All are placed. Drag one to correct it, or press "{question(problem, True)}".'
    where = "it stands today" if entry.today else "you want it"
    unsized = entry.today and selection.appraisal.problem.max_length is None
    drag = 'Set the "Hall size". Then drag' if unsized else "Drag"
    return f"{drag} each facility to where {where}, or double-click it to type its position."


def aisle_fault(selection: Selection) -> str:
    """Aisles that are not joined. It gives way to what a found layout has to say."""
    problem = selection.appraisal.problem
    if selection.entry and selection.entry.kind == "found" and not selection.out_of_date:
        return ""
    return " ".join(near_miss_notes(problem)[:2]) or cut_off_note(problem)


def accepted_note(problem: Problem, most: int = 2) -> str:
    """What today's layout breaks, and may go on breaking only because it is accepted."""
    if not (faults := accepted_today(problem)):
        return ""
    more = [f"and {format_number(len(faults) - most)} more"] if len(faults) > most else []
    said = "; ".join([*(fault.message for fault in faults[:most]), *more])
    return f"Accepted as it stands today: {said}."


def warning(selection: Selection, running: bool) -> str:
    """What is amiss with the shown layout, if anything."""
    if selection.out_of_date:
        problem = selection.appraisal.problem
        button = question(problem, second_objective(problem).from_today)
        advice = "" if running else f' Press "{button}".'
        return f"Out of date: the project has changed since this layout was found.{advice}"
    if selection.entry and selection.entry.kind == "closest":
        if selection.result and selection.result.proven:
            return "It is proven that no layout meets every rule. Loosen a rule."
        return "No layout was found that meets every rule. Loosen a rule, or search longer."
    return ""


def answer(selection: Selection, running: bool) -> str:
    """What to do to get from today's layout to the shown one, and what that brings."""
    appraisal, entry = selection.appraisal, selection.entry
    if entry is None:
        return ""
    if entry.today and (accepted := accepted_note(appraisal.problem)):
        return f"{accepted} You choose this on the Hall tab."
    if not (selection.axis.from_today or appraisal.has_savings):
        return f"{appraisal.time_note} {gate_note(appraisal.problem, entry.layout)}".strip()
    # Working out the move list for every report would slow a run.
    notes = appraisal.notes if running else cautions(appraisal, entry.layout)
    parts = ["" if entry.today else appraisal.sentence(entry.layout), *notes]
    if entry.role == "recommended" and any(e.today and e.breaks_rules for e in selection.entries):
        parts.append("Today's layout breaks a rule, so it cannot stay as it is.")
    return " ".join(filter(None, parts))
