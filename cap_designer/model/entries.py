"""The layouts that can be shown: those found, those kept, and the one edited by hand."""

from typing import Literal, NamedTuple

from cap_designer.model.comparison import front_marks, front_title
from cap_designer.model.layout import Arrangement, Layout
from cap_designer.model.project import Project
from cap_designer.model.result import Result
from cap_designer.model.rules import violations

# "beaten" is the planner's pick after the search has found better.
# "closest" is the best attempt of a search that met the rules with no layout.
Kind = Literal["found", "beaten", "closest", "kept", "draft"]


class Entry(NamedTuple):
    """`number` counts the found layouts from 1; `mark` says what is special about one."""

    kind: Kind
    layout: Layout
    title: str
    number: int = 0
    mark: str = ""
    today: bool = False
    out_of_date: bool = False
    breaks_rules: bool = False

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


def found_entries(result: Result, out_of_date: bool) -> list[Entry]:
    front = result.front
    if not front:
        if result.closest is None:
            return []
        return [Entry("closest", result.closest, "Closest attempt", out_of_date=out_of_date)]
    marks = front_marks(front, result.objective)
    return [
        Entry("found", layout, front_title(i, marks), i + 1, marks.get(i, ""), False, out_of_date)
        for i, layout in enumerate(front)
    ]
