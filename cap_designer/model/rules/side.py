"""A facility that must stand in one of the rows."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from cap_designer.model.rules.base import FacilityRule, Violation

if TYPE_CHECKING:
    from cap_designer.model.facility import Facility
    from cap_designer.model.layout import Layout
    from cap_designer.model.place import Side
    from cap_designer.model.problem import Problem


class OnSide(FacilityRule):
    key, label = "side", "facilities that must stand in one row"

    def phrase(self, problem: Problem) -> str:
        return f"in the {self.value(problem)} row"

    def violations(self, problem: Problem, layout: Layout) -> Iterator[Violation]:
        wanted, side = self.value(problem), layout.places[self.name].side
        if side != wanted:
            yield self.broken(
                f"'{self.name}' must be in the {wanted} row, but is in the {side} row"
            )

    def tells_rows_apart(self, problem: Problem) -> bool:
        return True

    def allows(self, problem: Problem, facility: Facility, side: Side, rotated: bool) -> bool:
        return side == facility.side
