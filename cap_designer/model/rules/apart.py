"""Two facilities that must keep a distance along the corridor, whatever their rows."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from cap_designer.model.limits import MAX_APART, check_count
from cap_designer.model.numbers import TOLERANCE, exceeds, not_negative
from cap_designer.model.rules.base import (
    Renaming,
    Rule,
    Violation,
    checked_pair,
    distance_text,
    listed,
)

if TYPE_CHECKING:
    from cap_designer.model.layout import Layout
    from cap_designer.model.problem import Problem


class Apart(NamedTuple):
    """Two facilities whose nearest edges are at least `distance` apart along the corridor."""

    between: tuple[str, str]
    distance: float


@dataclass(frozen=True)
class KeptApart(Rule):
    key, label = "apart", "facilities that are kept apart"

    pair: tuple[str, str]
    distance: float

    @classmethod
    def of(cls, problem: Problem) -> Iterator[Self]:
        return (cls(*entry) for entry in problem.apart)

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> tuple[Apart, ...]:
        entries, known = tuple(value), dict.fromkeys(names)
        check_count(len(entries), MAX_APART, "pairs that are kept apart")
        return tuple(
            Apart(
                checked_pair(pair, known, f"apart pair {number}"),
                not_negative(distance, f"apart pair {number}: the distance"),
            )
            for number, (pair, distance) in enumerate(entries, 1)
        )

    @classmethod
    def following(cls, problem: Problem, now: Renaming) -> dict[str, Any]:
        entries = ((tuple(map(now, pair)), distance) for pair, distance in problem.apart)
        return {cls.key: [entry for entry in entries if all(entry[0])]}

    @property
    def names(self) -> tuple[str, ...]:
        return self.pair

    def words(self, problem: Problem, about: str | None = None) -> str:
        one, other = self.pair[::-1] if about == self.pair[1] else self.pair
        phrase = f"{distance_text(problem, self.distance)} apart from {other}"
        return phrase if about else f"{one}: {phrase}"

    def lifted(self, problem: Problem) -> Problem:
        others = tuple(entry for entry in problem.apart if set(entry.between) != set(self.pair))
        return replace(problem, apart=others)

    def violations(self, problem: Problem, layout: Layout) -> Iterator[Violation]:
        one, other = (layout.by_name[name] for name in self.pair)
        missing = self.distance - max(0.0, one.left - other.right, other.left - one.right)
        if missing > TOLERANCE * layout.length + problem.has_gaps * problem.tolerance:
            yield self.broken(
                f"{listed(self.pair)} must be {distance_text(problem, self.distance)} apart, "
                f"but are {distance_text(problem, missing)} too close"
            )

    @classmethod
    def conflicts(cls, problem: Problem) -> Iterator[str]:
        neighbours = {frozenset(pair) for pair in problem.adjacent}
        for pair, distance in problem.apart:
            if frozenset(pair) in neighbours and exceeds(distance, problem.clearance):
                apart = distance_text(problem, distance)
                yield f"{listed(pair)} must be next to each other, but also {apart} apart."
