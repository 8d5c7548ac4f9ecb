"""From the selection to the plans that show it."""

from dataclasses import replace

from cap_designer.drawing.plan import Plan
from cap_designer.gui.front.wording import dated_title, figures_of
from cap_designer.gui.plan.captions import Caption
from cap_designer.gui.plan.editing.drag import Drag
from cap_designer.gui.plan.editing.hand_editor import HandEditor
from cap_designer.gui.state.selection import Selection
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plan.corridor import has_hall
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing.reposing import carried_over
from cap_designer.model.project.entries import Entry
from cap_designer.model.project.key_figures import Reference
from cap_designer.model.site.gate import Gate


def plans_for(
    problem: Problem, selection: Selection, editor: HandEditor, drag: Drag | None
) -> tuple[list[Plan], list[Caption]]:
    """The shown layout's plan; in a comparison, the other above it, and a caption for both."""
    entry, other = selection.entry, selection.compared
    if drag:
        plan = _plan(drag.layout, drag.problem, selection)
    elif entry is None:
        plan = _plan(editor.whole(), problem, selection)
    else:
        plan = _plan_of(entry, problem, selection)
    if entry is None or selection.editing:
        free = entry is None or entry.today or problem.has_gaps
        plan = replace(plan, spare=free)
    if entry is None or other is None:
        todays = entry is None or (entry.today and (not drag or drag.enters_today))
        return [plan if selection.show_moves and not todays else replace(plan, before=None)], []
    above = _plan_of(other, problem, selection)
    above = replace(above, before=None, after=plan.layout, legend=False)
    if selection.show_traffic:
        busiest = max((one.trips for one in (*above.traffic, *plan.traffic)), default=0.0)
        above, plan = replace(above, busiest=busiest), replace(plan, busiest=busiest)
    lower = entry._replace(layout=drag.layout, out_of_date=False) if drag else entry
    upper = Reference((lower if other.out_of_date else other).layout, "the upper plan")
    return [above, replace(plan, before=selection.stage(other.layout).layout)], [
        Caption(dated_title(one), figures_of(one, selection.appraisal, upper))
        for one in (other, lower)
    ]


def _plan_of(entry: Entry, problem: Problem, selection: Selection) -> Plan:
    """An old layout shows the present rules if it still has its shape, and a hall in any case."""
    if not entry.out_of_date:
        return _plan(entry.layout, problem, selection)
    old = entry.layout
    now = measure(problem, problem.without_deleted(carried_over(problem, old)))
    same_shape = (old.stands, old.corridor_width) == (now.stands, now.corridor_width)
    if same_shape or selection.tool or has_hall(problem):
        return _plan(now, problem, selection)
    _, shown, before = selection.stage(old)
    return Plan(shown, unit=problem.unit, selected=selection.facility, before=before)


def _plan(layout: Layout, problem: Problem, selection: Selection) -> Plan:
    fixture, stage = selection.fixture, selection.stage(layout)
    return Plan(
        stage.layout,
        problem,
        period=stage.period,
        before=stage.before,
        show_flows=selection.show_flows,
        show_traffic=selection.show_traffic,
        section=selection.section,
        selected=fixture.name if isinstance(fixture, Gate) else selection.facility,
        fixture=None if isinstance(fixture, Gate) else fixture,
        flow=selection.flow,
        product=selection.product,
        means=selection.means,
        spare=selection.tool is not None,
        underlay=selection.underlay,
    )
