"""The most facilities that may move from today's layout."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from cap_designer.model.numbers import check_whole
from cap_designer.model.rules.base import Rule, Violation

if TYPE_CHECKING:
    from cap_designer.model.layout import Layout
    from cap_designer.model.problem import Problem


class MaxMoves(Rule):
    key, label = "max_moves", "a limit on the moves"

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> int | None:
        if value is None:
            return None
        check_whole(value, 0, "the most moves allowed")
        return int(value)

    def words(self, problem: Problem, about: str | None = None) -> str:
        noun = "facility" if problem.max_moves == 1 else "facilities"
        return f"At most {problem.max_moves} {noun} may move"

    def violations(self, problem: Problem, layout: Layout) -> Iterator[Violation]:
        if (count := len(layout.moved)) > (problem.max_moves or 0):
            verb = "does" if count == 1 else "do"
            yield self.broken(f"{self.words(problem)}, but {count} {verb}")

    def tells_rows_apart(self, problem: Problem) -> bool:
        return True
