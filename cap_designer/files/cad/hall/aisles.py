"""Aisles from the floor that their outlines cover, from their edges, or from their middle lines."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, permutations, product
from typing import NamedTuple

import numpy as np

from cap_designer.files.cad.hall.cells import (
    Cells,
    Mask,
    Segments,
    along,
    lengths,
    outline_of,
    runs,
)
from cap_designer.files.cad.hall.shapes import Shape
from cap_designer.files.cad.hall.survey import Survey, names_in
from cap_designer.model.base.limits import MAX_AISLES, check_count
from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import TOUCH, Box
from cap_designer.model.project.editing.edits import unused_name
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.underlay.drawing import box_around

# In metres.
NARROWEST, WIDEST = 0.5, 6.0  # between two lines that are the edges of one aisle
SHORTEST_LINE = 1.0
GAP = 0.35  # between two aisles that are meant to meet
NEAR = 0.02
LEAST_NEW = 0.25  # of an aisle's floor, the share that no longer one covers
MOST_LINES = 1000


class Strip(NamedTuple):
    box: Box
    axis: int

    @property
    def length(self) -> float:
        return (self.box.width, self.box.height)[self.axis]

    def aisle(self, name: str) -> Aisle:
        (start, end), (low, high) = self.box.span(self.axis), self.box.span(1 - self.axis)
        middle, order = tidy((low + high) / 2), -1 if self.axis else 1
        return Aisle(name, (start, middle)[::order], (end, middle)[::order], tidy(high - low))  # type: ignore[arg-type]


def aisles_of(survey: Survey, shapes: Sequence[Shape]) -> tuple[list[Aisle], int]:
    """And how many shapes are left out, because they are slanting."""
    own = [
        replace(
            Strip(shape.box, facts.axis % 2).aisle(facts.name or "Corridor"),
            margin=survey.from_ours(facts.margin),
            sides=facts.sides,
        )
        for shape in shapes
        if (facts := shape.facts)
    ]
    plain = [shape for shape in shapes if not shape.facts and _size(shape) > survey.metre]
    straight = [shape for shape in plain if _is_straight(shape.segments)]
    strips = sorted(_strips(survey, straight), key=lambda s: (s.axis, s.box[1 - s.axis], s.box))
    check_count(len(strips) + len(own), MAX_AISLES, "aisles")
    given = {shape.box: [shape.given_name] for shape in straight if shape.given_name}
    aisles = list(own)
    for strip, labels in zip(strips, survey.labels_in([s.box for s in strips]), strict=True):
        taken = [aisle.name for aisle in aisles]
        name = next(iter(given.get(strip.box) or names_in(labels)), "")
        fresh = (
            name
            if name and name not in taken
            else unused_name(taken, name or "Aisle", 1 + bool(name))
        )
        aisles.append(strip.aisle(fresh))
    return (connected(aisles, GAP * survey.metre) if strips else aisles), len(plain) - len(straight)


def _size(shape: Shape) -> float:
    return max(shape.box.width, shape.box.height)


def _is_straight(segments: Segments) -> bool:
    sizes = lengths(segments)
    return bool(sizes[along(segments, 0) | along(segments, 1)].sum() > sizes.sum() / 2)


def _is_closed(segments: Segments) -> bool:
    return not (np.unique(segments.round(3) @ (1, 1j), return_counts=True)[1] % 2).any()


def _strips(survey: Survey, shapes: Sequence[Shape]) -> list[Strip]:
    drawing, metre = survey.underlay.drawing, survey.metre
    outlines, lines, middles = [], [np.zeros((0, 2, 2))], list[Strip]()
    for shape in shapes:
        width = drawing.styles[drawing.style_of[shape.strokes[0]]].width * survey.underlay.scale
        if width >= NARROWEST * metre:
            middles += _middle_lines(shape.segments, tidy(width), metre)
        elif shape.area and (shape.block or _is_closed(shape.segments)):
            outlines.append(shape.segments if _is_closed(shape.segments) else outline_of(shape.box))
        else:
            lines.append(shape.segments)
    check_count(len(outlines) + sum(map(len, lines)), MOST_LINES, "outlines and lines of aisles")
    paired, single = _between_edges(np.concatenate(lines), metre)
    strips = _covering([*outlines, *map(outline_of, paired)], metre) if outlines or paired else []
    return strips + [
        line
        for line in (*middles, *_middle_lines(single, 0.0, metre))
        if not any(strip.box.holds(line.box, GAP * metre) for strip in strips)
    ]


def _middle_lines(segments: Segments, width: float, metre: float) -> Iterator[Strip]:
    for axis in (0, 1):
        for line in segments[along(segments, axis) & (lengths(segments) >= SHORTEST_LINE * metre)]:
            line[:, 1 - axis] = line[0, 1 - axis] - width / 2, line[0, 1 - axis] + width / 2
            yield Strip(box_around(line), axis)


def _between_edges(segments: Segments, metre: float) -> tuple[list[Box], Segments]:
    """The floor between pairs of lines, with the junctions of those, and the lines left over."""
    segments = segments[lengths(segments) >= SHORTEST_LINE * metre]
    boxes, found = [box_around(line) for line in segments], list[list[Box]]()
    looks: dict[int, bool] = {}  # whether its aisle lies on a line's higher side
    for axis in (0, 1):
        own = np.flatnonzero(along(segments, axis)).tolist()
        own.sort(key=lambda number: boxes[number][1 - axis])
        gaps = ((boxes[low].gaps(boxes[high]), low, high) for low, high in combinations(own, 2))
        pairs = [
            (gap[1 - axis], low, high)
            for gap, low, high in gaps
            if NARROWEST <= gap[1 - axis] / metre <= WIDEST and gap[axis] < -NEAR * metre
        ]
        found.append([])
        for _, low, high in sorted(pairs):
            if looks.get(low, True) and not looks.get(high, False):
                looks |= {low: True, high: False}
                found[axis].append(Box.around(*boxes[low].shared_with(boxes[high]).corners[::2]))
    check_count(sum(map(len, found)), MAX_AISLES, "pairs of lines that could be aisles")
    junctions = [
        junction
        for level, upright in product(*found)
        for junction in [Box(upright.left, level.bottom, upright.right, level.top)]
        if max(*junction.gaps(level), *junction.gaps(upright)) <= SHORTEST_LINE * metre
    ]
    return [*found[0], *found[1], *junctions], np.delete(segments, list(looks), axis=0)


def _covering(outlines: Sequence[Segments], metre: float) -> list[Strip]:
    """The longest rectangles that cover their floor. An outline well within another is a hole."""
    boxes = list(map(box_around, outlines))
    edges = np.concatenate(outlines)
    edges = edges[(along(edges, 0) | along(edges, 1)) & (lengths(edges) >= NARROWEST * metre)]
    # Only where lines run, and not where they end in a rounded corner.
    ends = np.concatenate([edges, *map(outline_of, boxes)])
    cells = Cells(*(Cells.along(ends[along(ends, 1 - a)], NEAR * metre)[a] for a in (0, 1)))
    floor = np.zeros(cells.areas.shape, bool)
    done: list[Box] = []
    for number in sorted(range(len(boxes)), key=lambda n: -boxes[n].width * boxes[n].height):
        box, mask = boxes[number], cells.inside(outlines[number])
        if min(box.width, box.height) >= NARROWEST * metre and box not in done:
            framed = any(outer.holds(box, -NARROWEST * metre) for outer in done)
            wide = min(box.width, box.height) > 2 * metre
            floor = floor & ~mask if framed and wide and floor[mask].all() else floor | mask
            done.append(box)
    offers = [
        (Strip(cells.box(*(span if not axis else (span[1], span[0], span[3], span[2]))), axis))
        for axis in (0, 1)
        for span in _longest_runs(floor.T if axis else floor)
    ]
    strips, areas = [], cells.areas
    for strip in sorted(offers, key=lambda strip: (-strip.length, strip)):
        box, mask = strip.box, cells.inside(outline_of(strip.box))
        is_long = strip.length >= max(box.width, box.height) and strip.length >= metre
        is_new = areas[mask & floor].sum() >= LEAST_NEW * areas[mask].sum()
        if is_long and is_new and min(box.width, box.height) >= NARROWEST * metre:
            strips.append(strip)
            floor &= ~mask
    return strips


def _longest_runs(floor: Mask) -> set[tuple[int, int, int, int]]:
    """Each width that the floor has across the first axis, as far along it as that fits."""
    return {
        (start, low, end, high)
        for low, high in {run for column in floor for run in runs(column)}
        for start, end in runs(np.asarray(floor[:, low:high].all(axis=1)))
    }


def connected(aisles: Sequence[Aisle], gap: float) -> list[Aisle]:
    """An aisle that ends at or in another ends on its middle line, where the ways meet."""
    found = list(aisles)
    for one, other in permutations(range(len(found)), 2):
        found[one] = _reaching(found[one], found[other], gap)
    for first, second in combinations(list(found), 2):
        across, (x, y) = 1 - first.axis, first.floor.shared_with(second.floor).centre
        gaps = first.floor.gaps(second.floor)
        offset = first.start[across] != second.start[across]
        if (
            first.axis == second.axis
            and offset
            and abs(gaps[first.axis]) <= gap
            and gaps[across] < 0
        ):
            start, end = (tuple(map(tidy, one.line.nearest((x, y)))) for one in (first, second))
            if start[first.axis] == end[first.axis]:  # they meet end to end, but not in line
                name = unused_name([aisle.name for aisle in found], "Link")
                found.append(Aisle(name, start, end, min(first.width, second.width), sides=()))  # type: ignore[arg-type]
    return found


def _reaching(aisle: Aisle, other: Aisle, gap: float) -> Aisle:
    axis, gaps = aisle.axis, aisle.floor.gaps(other.floor)
    if max(gaps) > gap:
        return aisle
    ends = list(aisle.line.span(axis))
    if other.axis == axis:
        if gaps[axis] > 0 and gaps[1 - axis] <= 0:
            ends[ends[1] < other.line[axis]] = other.line.nearest(aisle.start)[axis]
    else:
        middle, (low, high) = other.start[axis], other.floor.span(axis)
        near = abs(ends[1] - middle) < abs(ends[0] - middle)
        falls_short = not ends[0] <= middle <= ends[1]
        covered = (
            -gaps[1 - axis] >= aisle.width - TOUCH and low - TOUCH <= ends[near] <= high + TOUCH
        )
        if falls_short or covered:
            ends[near] = middle
    at, order = aisle.start[1 - axis], -1 if axis else 1
    start, end = ((value, at)[::order] for value in ends)
    return aisle if ends == list(aisle.line.span(axis)) else replace(aisle, start=start, end=end)  # type: ignore[arg-type]


def through_free_floor(hall: Box, taken: Sequence[Box], metre: float) -> Aisle:
    """For a drawing with none: along the widest free band, or else a line through the middle."""
    axis = int(hall.height > hall.width)
    (low, high), bands = hall.span(1 - axis), list[tuple[float, float, float]]()
    reached = None
    for start, end in sorted(box.span(1 - axis) for box in taken):
        bands += [(start - reached, reached, start)] if reached is not None else []
        reached = max(end, low if reached is None else reached)
    width, start, end = max(bands, default=(0.0, 0.0, 0.0))
    if width < NARROWEST * metre:
        start = end = (low + high) / 2
    box = hall._replace(left=start, right=end) if axis else hall._replace(bottom=start, top=end)
    return Strip(box, axis).aisle("Main")
