"""What a plan shows of the building, whichever layout stands in it."""

from functools import lru_cache
from typing import NamedTuple

from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone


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
    top, bottom = problem.max_row_depth
    walls = problem.max_length, top, 0.0 if problem.one_sided else bottom
    hall = Hall(*walls, problem.keep_free, problem.gates, frozenset(problem.fixed_stands))
    return hall if problem.has_gaps or hall != Hall(hall.length) else None
