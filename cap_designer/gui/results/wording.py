"""The sentences around the plan and the front."""

from collections.abc import Iterator
from html import escape

from cap_designer.drawing.plan import Plan
from cap_designer.drawing.theme import elided
from cap_designer.gui.actions import menu_text
from cap_designer.gui.selection import Selection
from cap_designer.model.appraisal import Appraisal, years_text
from cap_designer.model.comparison import with_unit
from cap_designer.model.entries import Entry
from cap_designer.model.key_figures import Figure, Reference, counted, key_figures, own_figures
from cap_designer.model.numbers import format_number
from cap_designer.model.problem import Problem
from cap_designer.model.result import Result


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
    lines += ["It breaks a rule"] if entry.breaks_rules else []
    return plain_tip(dated_title(entry), *lines)


def dated_title(entry: Entry) -> str:
    return entry.title + (" (out of date)" if entry.out_of_date else "")


def facility_facts(plan: Plan, name: str) -> Iterator[str]:
    slot = plan.geometry.by_name[name].slot
    size = with_unit(slot.depth or slot.length, plan.unit)
    size = f"{format_number(slot.length)} × {size}" if slot.depth else f"{size} long"
    yield name
    yield size + (", rotated" if slot.rotated else "")
    yield f"Door at {with_unit(slot.x, plan.unit)}"
    if plan.problem is not None:
        yield from (f"Rule: {rule}" for rule in _rules_of(plan.problem, name))
    yield from (f"Broken: {v.message}" for v in plan.violations if name in v.facilities)
    yield "Drag to move it, right-click for more"


def _rules_of(problem: Problem, name: str) -> Iterator[str]:
    facility = problem.facilities[problem.index[name]]
    if not facility.rotatable:
        yield "may not rotate"
    if facility.side:
        yield f"in the {facility.side} row"
    if facility.end:
        yield f"at the {facility.end} of its row"
    for pair in problem.adjacent:
        if name in pair:
            yield f"next to {partner(pair, name)}"
    for pair, distance in problem.apart:
        if name in pair:
            yield f"{with_unit(distance, problem.unit)} apart from {partner(pair, name)}"


def partner(pair: tuple[str, str], name: str) -> str:
    return pair[pair[0] == name]


def subtitle(entry: Entry, result: Result | None) -> str:
    if entry.out_of_date:
        return "out of date"
    if entry.kind == "found" and result is not None:
        number = f"{entry.number} " if entry.mark else ""  # else it is in the title
        place = f"{number}of {len(result.front)}" if len(result.front) > 1 else ""
        return ", ".join(filter(None, (place, "proven optimal" if result.proven else "")))
    if entry.kind == "kept":
        if not entry.today:
            return "kept layout"
        return "" if entry.caption == entry.title else "today's layout"
    return "no longer on the front" if entry.kind == "beaten" else ""


def front_summary(selection: Selection, running: bool) -> str:
    result, out_of_date = selection.result, selection.entries[-1].out_of_date
    if result is None or not result.front:
        if running:
            return "Searching…"
        failed = result is not None and not out_of_date
        return "None found that meets the rules" if failed else "Press Run to find better layouts"
    layouts = counted(len(result.front), "layout")
    if out_of_date:
        return f"{layouts}, out of date"
    if (money := selection.appraisal.problem.money) and selection.appraisal.no_move_pays:
        return f"{layouts}; no move pays within {years_text(money.years)}"
    return f"{layouts}, proven optimal and complete" if result.proven else f"{layouts} found"


def notice(selection: Selection, running: bool) -> str:
    """What the planner must know about the shown layout, if anything."""
    if selection.editing:
        where = "they stand today" if selection.entry and selection.entry.today else "you want them"
        return f"Drag the facilities to where {where}. R rotates the selected one."
    if selection.out_of_date:
        advice = "" if running else " Press Run to update it."
        return f"Out of date: the problem has changed since this layout was found.{advice}"
    if selection.entry and selection.entry.kind == "closest":
        if selection.result and selection.result.proven:
            return "It is proven that no layout meets every rule. Loosen a rule."
        return "No layout was found that meets every rule. Loosen a rule, or search longer."
    return ""


def empty_state(problem: Problem, running: bool) -> tuple[str, str]:
    """A heading and a hint for when there is no layout to show."""
    if running:
        return "Searching…", "The first layouts will appear here."
    if len(problem.facilities) < 2:
        return "Start with the facilities", (
            "Type or paste at least two into the table on the left, "
            "or drop a spreadsheet on this window."
        )
    if problem.objective == "area" and not problem.has_depths:
        return "Now add the depths", (
            "The floor area needs a depth for every facility. "
            "If you have none, minimise the length instead."
        )
    if not len(problem.flows):
        return "Now add the flows", (
            "On the Flows tab, enter how much travels from each facility to the others. "
            "Then press Run."
        )
    return "Press Run to find layouts", (
        f"It places the {len(problem.facilities)} facilities on both sides of the corridor, "
        "and shows the best layouts here."
    )
