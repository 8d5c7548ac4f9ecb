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
from cap_designer.model.project.appraisal import Appraisal
from cap_designer.model.project.project import Project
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
        if self.today and "today" not in self.title.casefold():
            return f"{self.title} (today)"
        return self.title


def own_entries(project: Project) -> list[Entry]:
    """Today's layout, the other kept ones and the draft, measured for the present problem."""
    if len(project.problem.facilities) < 2:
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
    marks = _marks(Appraisal(problem, front), second)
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

    def having(role: Role, trait: str) -> _Mark:
        return _Mark(role, trait, f"Layout with {trait.lower()}")

    front, marks, end = appraisal.front, {}, having if second.from_today else called
    if not (appraisal.judges_by_money and second.from_today):
        points = [(layout.cost, second.shown(appraisal.problem, layout)) for layout in front]
        marks[knee(points)] = called("balanced", "Balanced")
    least = end("least", second.least_mark)
    if second.from_today and appraisal.baseline_note:
        least = called("least", "Baseline")
    elif second.from_today and not front[-1].moved:
        least = having("least", "No move")
    marks |= {len(front) - 1: least, 0: end("cheapest", second.cheapest_mark)}
    if len(front) == 1 and second.label(appraisal.problem):
        marks[0] = called("balanced", "Best")
    if appraisal.judges_by_money:
        best = called("recommended", "Recommended")
        if appraisal.no_move_pays and not second.from_today:  # staying put is not on this front
            best = having("recommended", "Least loss")
        marks[appraisal.recommended_index] = best
    return marks


def front_axis(problem: Problem, objective: Objective) -> SecondObjective:
    """What a chart of the layouts shows across. Where cost alone counts, it is their size."""
    second = SECOND_OBJECTIVES[objective]
    if second.label(problem):
        return second
    return SECOND_OBJECTIVES["area" if problem.has_depths else "length"]
