"""The room between neighbours: the clearance that they need, and whether they may leave more."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from cap_designer.model.numbers import not_negative
from cap_designer.model.rules.base import Rule, Violation, distance_text

if TYPE_CHECKING:
    from cap_designer.model.layout import Layout
    from cap_designer.model.problem import Problem


class Clearance(Rule):
    key, label, unset = "clearance", "a clearance", 0.0

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> float:
        return not_negative(value, "the clearance")

    def words(self, problem: Problem, about: str | None = None) -> str:
        return f"Neighbours keep a clearance of {distance_text(problem, problem.clearance)}"


class Gaps(Rule):
    key, label, unset, implies_gaps = "gaps", "gaps in the rows", False, True

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> bool:
        return bool(value)

    def words(self, problem: Problem, about: str | None = None) -> str:
        return "The rows may have gaps"


def spacing_violations(problem: Problem, layout: Layout) -> Iterator[Violation]:
    """What no problem allows: standing before the start, or too near a neighbour."""
    for row in layout.rows.values():
        for index, slot in enumerate(row):
            if slot.left < -problem.tolerance:
                excess = distance_text(problem, -slot.left)
                message = f"'{slot.name}' begins {excess} before the start of the corridor"
                yield Violation("overlap", (slot.name,), message)
            for other in row[index + 1 :]:
                gap, pair = other.left - slot.right, (slot.name, other.name)
                if gap >= problem.clearance - problem.tolerance:
                    break
                both = f"'{slot.name}' and '{other.name}'"
                if gap < -problem.tolerance:
                    message = f"{both} overlap by {distance_text(problem, -gap)}"
                    yield Violation("overlap", pair, message)
                else:
                    missing = distance_text(problem, problem.clearance - gap)
                    yield Violation(
                        Clearance.key, pair, f"{both} lack {missing} of their clearance"
                    )
