"""A corridor along a wall: every facility stands in the top row."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from cap_designer.model.rules.base import Rule, Violation

if TYPE_CHECKING:
    from cap_designer.model.facility import Facility
    from cap_designer.model.hall_plan import Hall
    from cap_designer.model.layout import Layout
    from cap_designer.model.place import Side
    from cap_designer.model.problem import Problem


class OneSided(Rule):
    key, label, unset = "one_sided", "a corridor along a wall", False

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> bool:
        return bool(value)

    def words(self, problem: Problem, about: str | None = None) -> str:
        return "The corridor runs along a wall, so all stand in the top row"

    def on_plan(self, problem: Problem, hall: Hall) -> Hall:
        return hall._replace(bottom_depth=0.0)

    def violations(self, problem: Problem, layout: Layout) -> Iterator[Violation]:
        for slot in layout.bottom:
            yield self.broken(f"'{slot.name}' is in the bottom row, where the wall is", slot.name)

    def tells_rows_apart(self, problem: Problem) -> bool:
        return True

    def allows(self, problem: Problem, facility: Facility, side: Side, rotated: bool) -> bool:
        return side == "top"
