"""The length of the site."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from cap_designer.model.numbers import exceeds, positive
from cap_designer.model.place import SIDES
from cap_designer.model.rules.adjacent import adjacent_groups
from cap_designer.model.rules.base import Rule, Violation, distance_text, listed

if TYPE_CHECKING:
    from cap_designer.model.hall_plan import Hall
    from cap_designer.model.layout import Layout
    from cap_designer.model.problem import Problem


class MaxLength(Rule):
    key, label = "max_length", "the hall's length"

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> float | None:
        return None if value is None else positive(value, "the hall length")

    def words(self, problem: Problem, about: str | None = None) -> str:
        return f"The hall is {distance_text(problem, problem.max_length or 0)} long"

    def on_plan(self, problem: Problem, hall: Hall) -> Hall:
        return hall._replace(length=problem.max_length)

    def violations(self, problem: Problem, layout: Layout) -> Iterator[Violation]:
        limit = problem.max_length or 0.0
        site = distance_text(problem, limit)
        if problem.has_gaps:
            for slot in (slot for slot in layout.slots if slot.right > limit + problem.tolerance):
                excess = distance_text(problem, slot.right - limit)
                yield self.broken(f"'{slot.name}' passes the hall's {site} by {excess}", slot.name)
        elif exceeds(layout.length, limit):
            excess = distance_text(problem, layout.length - limit)
            yield self.broken(f"The layout is {excess} longer than the hall's {site}")

    @classmethod
    def conflicts(cls, problem: Problem) -> Iterator[str]:
        if problem.max_length is None or not all(problem.poses.values()):
            return
        least = {name: _least_length(problem, name) for name in problem.names}

        def in_a_row(names: Iterable[str]) -> float:
            return sum(least[name] + problem.clearance for name in names) - problem.clearance

        halved = (in_a_row(least) - problem.clearance) / 2
        needs = {"the facilities, in two equal rows, need": halved}
        needs |= {f"'{name}' needs": length for name, length in least.items()}
        needs |= {f"{listed(group)} need": in_a_row(group) for group in adjacent_groups(problem)}
        for side in SIDES:
            needs[f"the {side} row needs"] = in_a_row(_bound_to(problem, side))
        for pair, distance in problem.apart:
            if distance:
                span = least[pair[0]] + least[pair[1]] + distance
                needs[f"{listed(pair)}, kept apart, need"] = span
        who, needed = max(needs.items(), key=lambda need: need[1])
        if exceeds(needed, problem.max_length):
            yield (
                f"The hall is {distance_text(problem, problem.max_length)} long, "
                f"but {who} at least {distance_text(problem, needed)}."
            )
        else:
            yield from _free_length_conflicts(problem, least)


def _bound_to(problem: Problem, side: str) -> list[str]:
    return [name for name, poses in problem.poses.items() if {s for s, _ in poses} == {side}]


def _least_length(problem: Problem, name: str) -> float:
    """Where it can, it stands the way round that the hall's depth allows."""
    sides = [problem.facility(name).sides(rotated) for _, rotated in problem.poses[name]]
    room = problem.max_depth
    fitting = [
        length
        for length, depth in sides
        if not (room and exceeds((depth or 0) + problem.corridor_width, room))
    ]
    return min(fitting or [length for length, _ in sides])


def _free_length_conflicts(problem: Problem, least: dict[str, float]) -> Iterator[str]:
    """What the zones and the fixed facilities leave may be too little, or in pieces too short."""
    least = {name: length for name, length in least.items() if not problem.facility(name).fixed}
    free = {side: [end - start for start, end in problem.free_stretches(side)] for side in SIDES}
    for name in least:
        facility = problem.facility(name)
        if all(
            facility.sides(rotated)[0] > max(free[side], default=0.0) + problem.slack
            for side, rotated in problem.poses[name]
        ):
            yield (
                f"'{name}' needs {distance_text(problem, least[name])} in one piece, "
                "but no free stretch of a row that it may stand in is as long."
            )
            return
    demands = {f"The {side} row": ([side], _bound_to(problem, side)) for side in SIDES}
    for where, (sides, names) in (demands | {"The hall": (list(SIDES), list(least))}).items():
        lengths = [least[name] for name in names if name in least]
        shortest = min(lengths, default=0.0) - problem.slack
        stretches = [length for side in sides for length in free[side] if length >= shortest]
        needed = sum(lengths) + problem.clearance * max(len(lengths) - len(stretches), 0)
        if needed > sum(stretches) + problem.slack:
            yield (
                f"{where} has {distance_text(problem, sum(stretches))} of usable free length, but "
                f"the facilities that must go there need at least {distance_text(problem, needed)}."
            )
            return
