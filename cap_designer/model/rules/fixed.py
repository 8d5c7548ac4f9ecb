"""A facility that stays at one place."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from cap_designer.model.rules.base import FacilityRule, Violation, distance_text

if TYPE_CHECKING:
    from cap_designer.model.facility import Facility
    from cap_designer.model.hall_plan import Hall
    from cap_designer.model.layout import Layout
    from cap_designer.model.place import Side
    from cap_designer.model.problem import Problem


class Fixed(FacilityRule):
    key, label, implies_gaps = "fixed", "fixed facilities", True

    def phrase(self, problem: Problem) -> str:
        place = self.value(problem)
        rotated = ", rotated" if place.rotated else ""
        return f"fixed in the {place.side} row at {distance_text(problem, place.x)}{rotated}"

    def on_plan(self, problem: Problem, hall: Hall) -> Hall:
        return hall._replace(fixed=hall.fixed | {self.name})

    def violations(self, problem: Problem, layout: Layout) -> Iterator[Violation]:
        place, slot = self.value(problem), layout.by_name[self.name]
        wanted = slot._replace(x=place.x, length=self._length(problem))
        if layout.places[self.name].side != place.side or not slot.covers_same_floor(wanted):
            yield self.broken(f"'{self.name}' is {self.phrase(problem)}, but stands elsewhere")

    def tells_rows_apart(self, problem: Problem) -> bool:
        return True

    def allows(self, problem: Problem, facility: Facility, side: Side, rotated: bool) -> bool:
        return side == self.value(problem).side

    def blocked(self, problem: Problem, side: Side) -> Iterator[tuple[float, float]]:
        place, reach = self.value(problem), self._length(problem) / 2 + problem.clearance
        if side == place.side:
            yield place.x - reach, place.x + reach

    def _length(self, problem: Problem) -> float:
        return problem.facility(self.name).sides(self.value(problem).rotated)[0]
