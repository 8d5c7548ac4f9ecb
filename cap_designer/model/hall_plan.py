"""What a plan shows of the building, whichever layout stands in it. Each rule adds its part."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from cap_designer.model.problem import Problem
    from cap_designer.model.rules import Gate, Zone


class Hall(NamedTuple):
    """A size is None where there is no wall. A row that a wall takes the place of has depth 0."""

    length: float | None = None
    top_depth: float | None = None
    bottom_depth: float | None = None
    zones: tuple[Zone, ...] = ()
    gates: tuple[Gate, ...] = ()
    fixed: frozenset[str] = frozenset()


@lru_cache(maxsize=4)
def hall_of(problem: Problem) -> Hall | None:
    """None for packed rows on an open site, where the layout itself bounds the floor."""
    hall = Hall()
    for rule in problem.rules:
        hall = rule.on_plan(problem, hall)
    return hall if problem.has_gaps or hall != Hall(hall.length) else None
