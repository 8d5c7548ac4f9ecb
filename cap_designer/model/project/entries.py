"""The layouts that can be shown: those found, those kept, and the one edited by hand."""

from dataclasses import replace
from typing import Literal, NamedTuple

from cap_designer.model.layout.front import knee
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.plant import Objective
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.objectives import SECOND_OBJECTIVES, SecondObjective
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.appraisal import Appraisal, appraise
from cap_designer.model.project.project import TODAY_NAME, Project
from cap_designer.model.project.result import Result

# "beaten" is the planner's pick after the search has found better.
# "closest" is the best attempt of a search that met the rules with no layout.
Kind = Literal["found", "beaten", "closest", "kept", "draft"]
# "least" is the front's end with the least of the second objective.
Role = Literal["", "cheapest", "least", "balanced", "recommended"]


class Entry(NamedTuple):
    """`number` counts the found layouts from 1. `mark` says in words what `role` one has."""

    kind: Kind
    layout: Layout
    title: str
    number: int = 0
    mark: str = ""
    today: bool = False
    out_of_date: bool = False
    breaks_rules: bool = False
    role: Role = ""

    @property
    def caption(self) -> str:
        """A short name, for lists."""
        if self.kind == "found":
            return f"{self.number}  {self.mark}".strip()
        return f"{self.title} (today)" if self.today and not self.called_today else self.title

    @property
    def called_today(self) -> bool:
        """Whether its name holds the one that today's layout gets by itself."""
        return TODAY_NAME.casefold() in self.title.casefold()


def own_entries(project: Project) -> list[Entry]:
    """Today's layout, the other kept ones and the draft, measured for the present problem."""
    if not project.problem.facilities:
        return []

    def entry(kind: Kind, arrangement: Arrangement, title: str, today: bool = False) -> Entry:
        layout = project.measured(arrangement, today)
        broken = bool(violations(project.problem, layout))
        return Entry(kind, layout, title, today=today, breaks_rules=broken)

    entries = [
        entry("kept", kept.arrangement, kept.name, kept.today)
        for kept in sorted(project.kept, key=lambda kept: not kept.today)
    ]
    if project.draft is not None:
        entries.append(entry("draft", project.draft, "Edited by hand"))
    return entries


def found_entries(result: Result, problem: Problem) -> list[Entry]:
    """The result's layouts, cheapest first. It may be that of an earlier problem."""
    stale, front = result.fingerprint != problem.fingerprint, result.front
    if not front:
        closest = [result.closest] if result.closest else []
        return [Entry("closest", one, "Closest attempt", out_of_date=stale) for one in closest]
    second = SECOND_OBJECTIVES[result.objective]
    if stale and second.from_today:
        front = tuple(_at_present_prices(problem, layout) for layout in front)
    marks = _marks(appraise(problem, front), second)
    entries = []
    for index, layout in enumerate(front):
        role, mark, title = marks.get(index) or _Mark("", "", f"Layout {index + 1}")
        entries.append(Entry("found", layout, title, index + 1, mark, out_of_date=stale, role=role))
    return entries


def _at_present_prices(problem: Problem, layout: Layout) -> Layout:
    """They may have come in since the search, and have turned the axis from moves to money."""
    moved = (name for name in layout.moved if name in problem.index)
    return replace(layout, moving=problem.cost_of_moving(moved))


class _Mark(NamedTuple):
    role: Role
    text: str
    title: str


def _marks(appraisal: Appraisal, second: SecondObjective) -> dict[int, _Mark]:
    """By index. Where one layout has two roles, the later line counts."""

    def called(role: Role, adjective: str) -> _Mark:
        return _Mark(role, adjective, f"{adjective} layout")

    front, marks = appraisal.front, {}
    if not (appraisal.judges_by_money and second.from_today):
        points = [(layout.cost, second.shown(appraisal.problem, layout)) for layout in front]
        marks[knee(points)] = called("balanced", "Balanced")
    least, cheapest = called("least", second.least_mark), called("cheapest", second.cheapest_mark)
    if second.from_today:
        least = least._replace(title="Layout with least moving")
        cheapest = cheapest._replace(title="Layout with least handling")
        if appraisal.baseline_stands_in:
            least = called("least", "Baseline")
        elif not front[-1].moved:
            least = _Mark("least", "No move", "Layout with no move")
    marks |= {len(front) - 1: least, 0: cheapest}
    if len(front) == 1 and second.key != "cost":
        marks[0] = called("balanced", "Best")
    if appraisal.judges_by_money:
        best = called("recommended", "Recommended")
        if appraisal.no_move_pays and not second.from_today:  # staying put is not on this front
            best = _Mark("recommended", "Least loss", "Layout with least loss")
            if len(front) == 1:
                best = _Mark("recommended", "Least handling", "Layout with least handling")
            if (
                appraisal.baseline_stands_in
                and appraisal.baseline is front[appraisal.recommended_index]
            ):
                best = called("recommended", "Baseline")  # it loses nothing against itself
        marks[appraisal.recommended_index] = best
    return marks


def front_axis(problem: Problem, objective: Objective) -> SecondObjective:
    """What a chart of the layouts shows across. Where cost alone counts, it is their size."""
    size: Objective = "area" if problem.has_depths else "length"
    return SECOND_OBJECTIVES[size if objective == "cost" else objective]
