"""The layouts that can be shown: those found, those kept, and the one edited by hand."""

from dataclasses import replace
from typing import Literal, NamedTuple

from cap_designer.model.appraisal import Appraisal
from cap_designer.model.front import balanced_index
from cap_designer.model.layout import Arrangement, Layout
from cap_designer.model.objectives import SECOND_OBJECTIVES, Objective, SecondObjective
from cap_designer.model.problem import Problem
from cap_designer.model.project import Project
from cap_designer.model.result import Result
from cap_designer.model.rules import violations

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
    appraisal, second = Appraisal(problem, front), SECOND_OBJECTIVES[result.objective]
    marks = _marks(appraisal, second)
    entries = []
    for index, layout in enumerate(front):
        role, mark = marks.get(index, ("", ""))
        end_of_moves = second.from_today and role in ("cheapest", "least")
        title = f"Layout with {mark.lower()}" if end_of_moves else f"{mark} layout"
        title = title if mark else f"Layout {index + 1}"
        # Prices may have come in since, and have turned the axis from moves to money.
        priced = stale and second.from_today and appraisal.today
        shown = replace(layout, moving=appraisal.moving(layout)) if priced else layout
        entries.append(Entry("found", shown, title, index + 1, mark, out_of_date=stale, role=role))
    return entries


def _marks(appraisal: Appraisal, second: SecondObjective) -> dict[int, tuple[Role, str]]:
    front = appraisal.front
    marks: dict[int, tuple[Role, str]] = {}
    if not (appraisal.judges_by_money and second.from_today):
        marks[balanced_index(front, second.key)] = "balanced", "Balanced"
    marks[len(front) - 1] = "least", second.least_mark
    if second.from_today and not front[-1].moved:
        marks[len(front) - 1] = "least", "No move"
    marks[0] = "cheapest", second.cheapest_mark
    if len(front) == 1 and second.label(appraisal.problem):
        marks[0] = "balanced", "Best"
    if appraisal.judges_by_money:
        marks[appraisal.recommended_index] = "recommended", "Recommended"
    return marks


def front_axis(problem: Problem, objective: Objective) -> SecondObjective:
    """What a chart of the layouts shows across. Where cost alone counts, it is their size."""
    second = SECOND_OBJECTIVES[objective]
    if second.label(problem):
        return second
    return SECOND_OBJECTIVES["area" if problem.has_depths else "length"]
