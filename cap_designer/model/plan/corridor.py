"""What only a site of one corridor needs: its walls may be missing, so the plan makes them up."""

import math
from statistics import median
from typing import NamedTuple

from cap_designer.model.base.plane import Box
from cap_designer.model.layout.layout import Layout
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import Side
from cap_designer.model.site.site import RowDepths
from cap_designer.text.figures import round_step

BARE_LENGTH = 20.0  # of a hall that nothing gives a size


class Band(NamedTuple):
    """The floor on one side of the corridor or, with no `side`, the corridor itself.

    `size` is its depth as it was entered, and None where no wall bounds it.
    """

    side: Side | None
    box: Box
    size: float | None


def has_hall(problem: Problem) -> bool:
    """False for packed rows on an open site, where the layout itself bounds the floor."""
    site = problem.site
    side_wall = math.isfinite(site.walls.top) or math.isfinite(site.walls.bottom)
    return bool(problem.has_gaps or site.gates or side_wall)


def row_depths(problem: Problem) -> RowDepths:
    """A row that a wall takes the place of has depth 0."""
    depths = problem.max_row_depth
    return depths._replace(bottom=0.0) if problem.one_sided else depths


def stand_in_depth(problem: Problem, layout: Layout) -> float | None:
    """What every facility is drawn with, where depths are unknown."""
    if layout.depth is not None or not layout.stands:
        return None
    lengths = [stand.length for stand in layout.stands]
    return min([max(median(lengths), sum(lengths) / 24), *filter(None, row_depths(problem))])


def hall_floor(problem: Problem, outline: Box, half: float, spare: bool) -> Box:
    """Up to the walls, or else around what stands there. `spare` adds room for any facility."""
    sides = [max(f.length, f.depth or 0.0) for f in problem.facilities if spare]
    longest, site, walls = max(sides, default=0.0), problem.site, row_depths(problem)
    length = max(outline.right, 0.0, *(z.box.right for z in site.zones), *(g.x for g in site.gates))
    if sides:
        wanted = max(length + longest, 0.7 * sum(sides))
        step = round_step(wanted / 10)
        length = step * math.ceil(wanted / step)
    length = problem.max_length or length or BARE_LENGTH
    used = outline.top - half, -outline.bottom - half
    for_empty_row = max(used) or walls.top or walls.bottom or length / 5
    top, bottom = (
        max(depth, longest) or for_empty_row if wall is None else wall
        for wall, depth in zip(walls, used, strict=True)
    )
    return Box(0.0, -half - bottom, length, half + top)


def bands_of(problem: Problem, floor: Box, half: float) -> tuple[Band, ...]:
    top, bottom = row_depths(problem)
    return (
        Band(None, floor._replace(bottom=-half, top=half), problem.corridor_width),
        Band("top", floor._replace(bottom=half), top),
        Band("bottom", floor._replace(top=-half), bottom),
    )
