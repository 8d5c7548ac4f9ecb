"""From the selection to the plans that show it."""

from dataclasses import replace

from cap_designer.drawing.plan import Plan
from cap_designer.gui.results.captions import Caption
from cap_designer.gui.results.wording import dated_title, figures_of
from cap_designer.gui.selection import Selection
from cap_designer.model.entries import Entry
from cap_designer.model.geometry import measure, moved_between, refit
from cap_designer.model.key_figures import Reference
from cap_designer.model.problem import Problem


def plans_for(
    problem: Problem, selection: Selection, entry: Entry
) -> tuple[list[Plan], list[Caption]]:
    """The plan of `entry`; in a comparison, the other one above it, and a caption for both."""
    plan, other = _plan(problem, selection, entry), selection.compared
    if other is None:
        return [plan], []
    moved = frozenset(moved_between(other.layout, entry.layout))
    above = replace(_plan(problem, selection, other), marked=moved, legend=False)
    upper = Reference((entry if other.out_of_date else other).layout, "the upper plan")
    return [above, replace(plan, before=other.layout)], [
        Caption(dated_title(one), figures_of(one, selection.appraisal, upper))
        for one in (other, entry)
    ]


def _plan(problem: Problem, selection: Selection, entry: Entry) -> Plan:
    # After a mere change of rules an old layout still measures the same, and can show them.
    fits = not entry.out_of_date or entry.layout == measure(
        problem, refit(problem, entry.layout.arrangement)
    )
    return Plan(
        entry.layout,
        problem if fits else None,
        unit=problem.unit,
        show_flows=selection.show_flows,
        selected=selection.facility,
        flow=selection.flow,
    )
