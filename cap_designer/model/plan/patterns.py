"""What is entered in one step: the usual patterns of aisles, and a grid of columns."""

import math
from collections.abc import Callable
from itertools import product
from typing import Literal

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_AISLES, MAX_ZONES, check_count
from cap_designer.model.base.numbers import not_negative, positive, tidy
from cap_designer.model.base.plane import TOUCH, Point
from cap_designer.model.plan.placing import grid_step
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.site import Site
from cap_designer.model.site.zone import Zone
from cap_designer.text.figures import round_step

Pattern = Literal["corridor", "parallel", "loop", "comb"]

MAIN = "Main"
USUAL_WIDTH = 3.0
FLOOR_PER_FOOTPRINT = 4.0  # a hall in which this much floor comes to each facility is roomy
USUAL_ASPECT = 5 / 3


def usual_width(problem: Problem) -> float:
    """Of a new aisle."""
    if problem.aisles:
        return problem.aisles[-1].width
    return problem.corridor_width or min(
        (f.length for f in problem.facilities), default=USUAL_WIDTH
    )


def usual_size(problem: Problem) -> tuple[float, float]:
    """The length and the depth that a new hall is offered with."""
    width, sizes = usual_width(problem), [(f.length, f.depth or 0.0) for f in problem.facilities]
    area = FLOOR_PER_FOOTPRINT * sum(length * depth for length, depth in sizes)
    depth = max(math.sqrt(area / USUAL_ASPECT), 4 * max(map(min, sizes), default=0.0) + 2 * width)
    depth = depth if area else 10 * (width or USUAL_WIDTH)
    step = round_step(depth / 20)
    length, depth = (tidy(step * math.ceil(side / step)) for side in (USUAL_ASPECT * depth, depth))
    return problem.max_length or length, problem.max_depth or depth


def pattern_aisles(
    pattern: Pattern, length: float, depth: float, width: float, count: int
) -> list[Aisle]:
    """`count` is that of the parallel aisles, or of the comb's branches."""
    positive(length, "the hall's length")
    positive(depth, "the hall's depth")
    not_negative(width, "the width of the aisles")
    check_count(count + 1, MAX_AISLES, "aisles")
    along, across = {
        "corridor": (1, 0), "parallel": (count, 1), "loop": (2, 2), "comb": (1, count)
    }[pattern]  # fmt: skip
    if along * width >= depth or across * width >= length:
        raise InputError(
            "these aisles leave no room between them; make the hall larger, or the aisles fewer "
            "or narrower"
        )
    step = grid_step(min(length / max(across, 1), depth / along) / 50)

    def spread(extent: float, number: int) -> list[float]:
        return [tidy(step * round(extent * (at + 0.5) / number / step)) for at in range(number)]

    return _PATTERNS[pattern](length, depth, width, count, spread)


Spread = Callable[[float, int], list[float]]


def _corridor(length: float, depth: float, width: float, count: int, spread: Spread) -> list[Aisle]:
    return [Aisle(MAIN, (0, depth / 2), (length, depth / 2), width)]


def _parallel(length: float, depth: float, width: float, count: int, spread: Spread) -> list[Aisle]:
    ys, (x,) = spread(depth, count), spread(length, 1)
    aisles = [Aisle(f"Aisle {n}", (0, y), (length, y), width) for n, y in enumerate(ys, 1)]
    return aisles + [Aisle("Cross aisle", (x, ys[0]), (x, ys[-1]), width) for _ in ys[1:2]]


def _loop(length: float, depth: float, width: float, count: int, spread: Spread) -> list[Aisle]:
    """Its main side runs from wall to wall, and the other covers its own corners."""
    low, high = spread(depth, 2)
    left = min(low, spread(length, 2)[0])
    right = tidy(length - left)
    return [
        Aisle(MAIN, (0, low), (length, low), width),
        Aisle("Back", (tidy(left - width / 2), high), (tidy(right + width / 2), high), width),
        Aisle("West", (left, low), (left, high), width),
        Aisle("East", (right, low), (right, high), width),
    ]


def _comb(length: float, depth: float, width: float, count: int, spread: Spread) -> list[Aisle]:
    y, xs = width / 2, spread(length, count)
    branches = [Aisle(f"Branch {n}", (x, y), (x, depth), width) for n, x in enumerate(xs, 1)]
    return [Aisle(MAIN, (0, y), (length, y), width, sides=("top",)), *branches]


_PATTERNS = {"corridor": _corridor, "parallel": _parallel, "loop": _loop, "comb": _comb}


def column_grid(
    site: Site,
    first: Point,
    pitch: Point,
    size: Point,
    counts: tuple[int | None, int | None] = (None, None),
    on_aisles: bool = False,
) -> list[Zone]:
    """`first` is the middle of the lowest left one. With no count they go on up to the wall."""
    places = []
    for axis, name in enumerate("xy"):
        step = positive(pitch[axis], f"the spacing along {name}")
        if positive(size[axis], f"the size along {name}") >= step:
            raise InputError(f"along {name} the columns are larger than their spacing")
        room = site.walls.span(axis)[1] - first[axis] - size[axis] / 2
        count = math.floor(room / step + TOUCH) + 1 if counts[axis] is None else counts[axis] or 0
        check_count(count, MAX_ZONES, "columns")
        places.append([first[axis] + number * step for number in range(count)])
    check_count(len(places[0]) * len(places[1]), MAX_ZONES, "columns")
    zones, (dx, dy) = [], (size[0] / 2, size[1] / 2)
    for (row, y), (number, x) in product(enumerate(places[1]), enumerate(places[0], 1)):
        corners = (tidy(x - dx), tidy(y - dy)), (tidy(x + dx), tidy(y + dy))
        zone = Zone.between(f"Column {_letters(row)}{number}", *corners)
        in_the_way = any(zone.box.overlaps(aisle.floor, TOUCH) for aisle in site.aisles)
        if zone.box.overlaps(site.walls, TOUCH) and (on_aisles or not in_the_way):
            zones.append(zone)
    if not zones:
        raise InputError("no column would stand in the hall; check the first one and the spacing")
    return zones


def _letters(index: int) -> str:
    """A to Z, then AA, as the grid lines of a building are named."""
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
