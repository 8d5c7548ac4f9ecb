"""The room from the corridor to the wall, on one side or on both."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from cap_designer.model.errors import InputError
from cap_designer.model.numbers import exceeds, positive
from cap_designer.model.place import SIDES, Side, check_choice
from cap_designer.model.rules.base import Rule, Violation, distance_text

if TYPE_CHECKING:
    from cap_designer.model.facility import Facility
    from cap_designer.model.hall_plan import Hall
    from cap_designer.model.layout import Layout
    from cap_designer.model.problem import Problem


class RowDepths(NamedTuple):
    top: float | None = None
    bottom: float | None = None


@dataclass(frozen=True)
class MaxRowDepth(Rule):
    key, label = "max_row_depth", "the depth of a row"

    side: Side
    depth: float

    @classmethod
    def of(cls, problem: Problem) -> Iterator[Self]:
        return (cls(*pair) for pair in zip(SIDES, problem.max_row_depth, strict=True) if pair[1])  # type: ignore[arg-type]

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> RowDepths:
        given = value._asdict() if isinstance(value, RowDepths) else value or {}
        if not isinstance(given, Mapping):
            raise InputError(f"the row depths must be given by side, but are {value!r}")
        depths = {}
        for side, depth in given.items():
            check_choice(side, SIDES, "the side of a row depth")
            if depth is not None:
                depths[side] = positive(depth, f"the depth of the {side} row")
        return RowDepths(**depths)

    def words(self, problem: Problem, about: str | None = None) -> str:
        return f"The {self.side} row is {distance_text(problem, self.depth)} deep"

    def lifted(self, problem: Problem) -> Problem:
        return replace(problem, max_row_depth=problem.max_row_depth._replace(**{self.side: None}))

    def on_plan(self, problem: Problem, hall: Hall) -> Hall:
        if self.side == "top":
            return hall._replace(top_depth=self.depth)
        return hall._replace(bottom_depth=0.0 if problem.one_sided else self.depth)

    def violations(self, problem: Problem, layout: Layout) -> Iterator[Violation]:
        for slot in layout.rows[self.side]:
            if slot.depth and exceeds(slot.depth, self.depth):
                excess = distance_text(problem, slot.depth - self.depth)
                message = f"'{slot.name}' is {excess} too deep for the {self.side} row"
                yield self.broken(message, slot.name)

    def tells_rows_apart(self, problem: Problem) -> bool:
        return problem.max_row_depth.top != problem.max_row_depth.bottom

    def allows(self, problem: Problem, facility: Facility, side: Side, rotated: bool) -> bool:
        return side != self.side or not exceeds(facility.sides(rotated)[1] or 0.0, self.depth)
