"""Two facilities that must be neighbours in one row."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Self

from cap_designer.model.limits import MAX_ADJACENT, check_count
from cap_designer.model.place import ENDS
from cap_designer.model.rules.base import (
    Renaming,
    Rule,
    Violation,
    checked_pair,
    count_standing,
    distance_text,
    listed,
)

if TYPE_CHECKING:
    from cap_designer.model.layout import Layout
    from cap_designer.model.problem import Problem


@dataclass(frozen=True)
class Adjacent(Rule):
    key, label = "adjacent", "neighbours"

    pair: tuple[str, str]

    @classmethod
    def of(cls, problem: Problem) -> Iterator[Self]:
        return map(cls, problem.adjacent)

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> tuple[tuple[str, str], ...]:
        pairs, known = list(enumerate(value, 1)), dict.fromkeys(names)
        check_count(len(pairs), MAX_ADJACENT, "pairs of neighbours")
        return tuple(checked_pair(pair, known, f"adjacent pair {number}") for number, pair in pairs)

    @classmethod
    def following(cls, problem: Problem, now: Renaming) -> dict[str, Any]:
        pairs = (tuple(map(now, pair)) for pair in problem.adjacent)
        return {cls.key: [pair for pair in pairs if all(pair)]}

    @property
    def names(self) -> tuple[str, ...]:
        return self.pair

    def words(self, problem: Problem, about: str | None = None) -> str:
        one, other = self.pair[::-1] if about == self.pair[1] else self.pair
        return f"next to {other}" if about else f"{one}: next to {other}"

    def lifted(self, problem: Problem) -> Problem:
        others = tuple(pair for pair in problem.adjacent if set(pair) != set(self.pair))
        return replace(problem, adjacent=others)

    def violations(self, problem: Problem, layout: Layout) -> Iterator[Violation]:
        one, other = sorted((layout.by_name[name] for name in self.pair), key=lambda slot: slot.x)
        row = layout.rows[layout.places[one.name].side]
        gap = other.left - one.right
        if other not in row:
            fault = "are in different rows"
        elif between := abs(row.index(other) - row.index(one)) - 1:
            fault = f"{count_standing(between)} between them"
        elif gap > problem.clearance + problem.tolerance:
            fault = f"are {distance_text(problem, gap)} apart"
        else:
            return
        yield self.broken(f"{listed(self.pair)} must be next to each other, but {fault}")

    @classmethod
    def conflicts(cls, problem: Problem) -> Iterator[str]:
        pairs = {frozenset(pair) for pair in problem.adjacent}
        for group in adjacent_groups(problem):
            members = [problem.facility(name) for name in group]
            together = f"{listed(group)} must stand next to each other"
            sides = [{side for side, _ in problem.poses[name]} for name in group]
            if {"top"} in sides and {"bottom"} in sides:
                yield f"{together}, but are on opposite sides."
            if sum(pair <= set(group) for pair in pairs) >= len(group):
                yield f"{together} in a ring, which no row can hold."
            if len(group) == len(problem.facilities) and not problem.one_sided:
                yield f"{together}, which leaves the other row empty."
            for end in ENDS:
                if sum(member.end == end for member in members) > 1:
                    yield f"{together}, but only one of them can be at the {end} of that row."
            for member in members:
                name, neighbours = member.name, sum(member.name in pair for pair in pairs)
                if neighbours > 2:
                    yield f"'{name}' must be next to {neighbours} facilities, but has two sides."
                elif neighbours == 2 and member.end:
                    yield f"'{name}' is at the {member.end}, so it cannot have two neighbours."


def adjacent_groups(problem: Problem) -> list[list[str]]:
    """The sets of facilities that adjacency ties into one stretch of a row."""
    groups: list[list[str]] = []
    for pair in problem.adjacent:
        touched = [group for group in groups if set(group) & set(pair)]
        merged = dict.fromkeys([*(name for group in touched for name in group), *pair])
        groups = [*(group for group in groups if group not in touched), list(merged)]
    return groups
