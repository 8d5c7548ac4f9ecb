"""A facility that may not be rotated."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from cap_designer.model.rules.base import FacilityRule, Violation

if TYPE_CHECKING:
    from cap_designer.model.layout import Layout
    from cap_designer.model.problem import Problem


class NotRotatable(FacilityRule):
    key, label, unset = "rotatable", "facilities that may not be rotated", True

    def phrase(self, problem: Problem) -> str:
        return "may not be rotated"

    def violations(self, problem: Problem, layout: Layout) -> Iterator[Violation]:
        if layout.by_name[self.name].rotated and not problem.facility(self.name).fixed:
            yield self.broken(f"'{self.name}' is rotated, but may not be")
