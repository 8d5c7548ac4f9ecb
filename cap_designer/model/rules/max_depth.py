"""The depth of the site, corridor included."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from cap_designer.model.numbers import exceeds, positive
from cap_designer.model.place import SIDES
from cap_designer.model.rules.base import Rule, Violation, distance_text

if TYPE_CHECKING:
    from cap_designer.model.layout import Layout
    from cap_designer.model.problem import Problem


class MaxDepth(Rule):
    key, label = "max_depth", "the hall's depth"

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> float | None:
        return None if value is None else positive(value, "the hall depth")

    def words(self, problem: Problem, about: str | None = None) -> str:
        return f"The hall is {distance_text(problem, problem.max_depth or 0)} deep"

    def violations(self, problem: Problem, layout: Layout) -> Iterator[Violation]:
        limit = problem.max_depth or 0.0
        if layout.depth is not None and exceeds(layout.depth, limit):
            excess, site = (distance_text(problem, x) for x in (layout.depth - limit, limit))
            yield self.broken(f"The layout is {excess} deeper than the hall's {site}")

    @classmethod
    def conflicts(cls, problem: Problem) -> Iterator[str]:
        poses = problem.poses
        if problem.max_depth is None or not problem.has_depths or not all(poses.values()):
            return
        least = {
            f.name: min(f.sides(rotated)[1] or 0.0 for _, rotated in poses[f.name])
            for f in problem.facilities
        }
        deepest = max(least, key=least.__getitem__)
        opposite = min(depth for name, depth in least.items() if name != deepest)
        by_side = sum(
            max((least[n] for n in least if {s for s, _ in poses[n]} == {side}), default=0.0)
            for side in SIDES
        )
        both = 0.0 if problem.one_sided else least[deepest] + opposite
        needed = max(both, by_side) + problem.corridor_width
        if exceeds(needed, problem.max_depth):
            rest = " and the corridor" if problem.one_sided else ", the corridor and the other row"
            yield (
                f"The hall is {distance_text(problem, problem.max_depth)} deep, but "
                f"'{deepest}'{rest} need at least {distance_text(problem, needed)}."
            )
