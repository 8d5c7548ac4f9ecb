"""A facility that must be first or last in its row."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from cap_designer.model.place import ENDS
from cap_designer.model.rules.base import FacilityRule, Violation, count_standing, listed

if TYPE_CHECKING:
    from cap_designer.model.layout import Layout
    from cap_designer.model.problem import Problem


class AtEnd(FacilityRule):
    key, label = "end", "facilities at an end of their row"

    def phrase(self, problem: Problem) -> str:
        return f"at the {self.value(problem)} of its row"

    def violations(self, problem: Problem, layout: Layout) -> Iterator[Violation]:
        row = layout.rows[layout.places[self.name].side]
        before = row.index(layout.by_name[self.name])
        first = self.value(problem) == "start"
        if others := before if first else len(row) - 1 - before:
            rank, where = ("first", "before") if first else ("last", "after")
            yield self.broken(
                f"'{self.name}' must be {rank} in its row, but {count_standing(others)} {where} it"
            )

    @classmethod
    def conflicts(cls, problem: Problem) -> Iterator[str]:
        for end in ENDS:
            there = [facility.name for facility in problem.facilities if facility.end == end]
            sides = {side for name in there for side, _ in problem.poses[name]}
            if len(there) > 2:
                rows = "is only one row" if problem.one_sided else "are only two rows"
                yield f"{listed(there)} are all at the {end}, but there {rows}."
            elif len(there) == 2 and len(sides) == 1:
                yield f"{listed(there)} are both at the {end} of the {sides.pop()} row."
