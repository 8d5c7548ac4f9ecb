"""The hall's floor within its walls, and the parts of that rectangle that are no free floor."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cap_designer.files.cad.hall.cells import (
    Cells,
    Floats,
    Mask,
    Segments,
    along,
    lengths,
    outline_of,
    rooms,
    runs,
)
from cap_designer.model.base.plane import Box, Point
from cap_designer.model.underlay.drawing import Numbers, box_around

# In metres.
THICKEST = 1.0  # two lines that are nearer are the faces of one wall
THIN = 0.1  # a wall that is drawn as one line
WIDEST_DOOR = 2.6  # a wider opening in an inner wall joins two parts of the hall
NEAR = 0.02  # lines that are nearer are one
STAIR = 1.0  # of the steps that stand for a slanting or round wall
LEAST_DRAWN = 0.2  # of an outer wall's line; the faces of pilasters cover less
MOST_STAIRS = 12  # of one straight line


class Floor(NamedTuple):
    """Each of `rooms` is given as rectangles. So is the ground outside a hall that is none."""

    box: Box
    rooms: list[list[Box]]
    outside: list[Box]
    partitions: list[Box]
    enclosed: bool = True


def floor_within(segments: Segments, metre: float, in_use: Sequence[Point]) -> Floor:
    """`in_use` are points of aisles and machines, which tell the hall from the rooms beside it."""
    walls, box = _squared(segments, metre), box_around(segments)
    in_use = [point for point in in_use if box.contains(*point)]
    floor = _floor(walls, metre, in_use) or _floor(_with_corners(walls, metre), metre, in_use)
    return floor or Floor(box, [], [], [], enclosed=False)


def _with_corners(walls: Segments, metre: float) -> Segments:
    """The outermost walls are drawn on until they meet, since a gate may be in a corner."""
    if not len(walls):
        return walls
    box, found = box_around(walls), [walls]
    for axis in (0, 1):
        own = walls[along(walls, axis) & (lengths(walls) > WIDEST_DOOR * metre)]
        own = own[abs(own[:, :1, 1 - axis] - box.span(1 - axis)).min(axis=1) <= THICKEST * metre]
        own[..., axis] = box.span(axis)
        found.append(own)
    return np.concatenate(found)


def _floor(walls: Segments, metre: float, in_use: Sequence[Point]) -> Floor | None:
    if not len(walls):
        return None
    whole_box = box_around(walls)
    inner = Cells.along(walls, NEAR * metre)
    cells = Cells(*(np.r_[lines[0] - metre, lines, lines[-1] + metre] for lines in inner))
    drawn = [cells.barriers(walls, axis) for axis in (0, 1)]
    # Gates leave the outer wall open, so there every gap within a line is closed.
    whole = [_bridged(drawn[axis], cells[1 - axis], np.inf) for axis in (0, 1)]
    outside = rooms(*whole) == 0
    barriers = []
    for axis, beyond in enumerate((outside, outside.T)):
        sizes = np.diff(cells[1 - axis])
        is_wall = (drawn[axis] @ sizes >= LEAST_DRAWN * (whole[axis] @ sizes))[:, None]
        rim, near = (_beside(beyond, cells[axis], reach) for reach in (0.0, THICKEST * metre))
        outer = whole[axis] & (rim | (near & is_wall))
        barriers.append(_bridged(drawn[axis], cells[1 - axis], WIDEST_DOOR * metre) | outer)
    solid = ~outside & (
        _narrow(barriers[0], cells.xs, metre) | _narrow(barriers[1], cells.ys, metre).T
    )
    numbers = _parted(barriers, solid)
    areas = np.bincount(numbers.ravel(), cells.areas.ravel())
    solid |= ~outside & (areas[numbers] <= (THICKEST * metre) ** 2)  # where two walls meet
    numbers[outside | solid] = 0
    areas = np.bincount(numbers.ravel(), cells.areas.ravel())
    used = np.bincount([0, *(numbers[cells.at(at)] for at in in_use)], minlength=len(areas))
    areas[0] = used[0] = 0
    main = np.lexsort((areas, used))[-1]
    if not areas[main] or (used.sum() < len(in_use) / 3):
        return None
    buildings = _parted([np.zeros_like(one) for one in barriers], outside)
    building = ~outside & (buildings == buildings[numbers == main][0])
    is_floor = (used > 0) if used.any() else (areas > areas[main] / 3)
    floor, box = building & is_floor[numbers], cells.around(building & (numbers > 0))
    if (box.width * box.height) < whole_box.width * whole_box.height / 4 and not used.any():
        return None
    if used.any() and _is_frame(cells, numbers, floor, box):
        middles, margin = walls.mean(axis=1), NEAR * metre
        inside = ((middles - box[:2] > margin) & (box[2:] - middles > margin)).all(axis=1)
        if framed := not inside.all() and _floor(walls[inside], metre, in_use):
            return framed
    within = cells.inside(outline_of(box))
    taken = within & ~floor
    parts = np.where(taken, _parted([np.zeros_like(one) for one in barriers], taken), 0)
    found = Floor(box, [], [], _partitions(cells, drawn, floor, metre))
    for part in (parts == number for number in np.unique(parts[taken])):
        if (part & outside).any():
            found.outside.extend(cells.rectangles(part & ~building))
            part &= building
        if (part & ~solid).any():
            found.rooms.append(cells.rectangles(part))
        else:
            found.partitions.extend(cells.rectangles(part))
    return found


def _is_frame(cells: Cells, numbers: Numbers, floor: Mask, box: Box) -> bool:
    """Whether the box is a sheet's frame or a fence: unused ground lies all round the floor."""
    hall = cells.around(floor)
    return box.holds(hall, -1e-6) and any(
        cells.around(numbers == number).holds(hall, -1e-6)
        for number in np.argsort(-np.bincount(numbers.ravel(), cells.areas.ravel()))[:4]
        if number and (numbers == number).any()
    )


def _squared(segments: Segments, metre: float) -> Segments:
    """Lines along the axes, with stairs in the place of the others."""
    straight = along(segments, 0) | along(segments, 1)
    slanting = segments[~straight & (lengths(segments) > 0)]
    run = slanting[:, 1] - slanting[:, 0]
    counts = np.ceil(abs(run).min(axis=1) / (STAIR * metre)).clip(1, MOST_STAIRS).astype(np.intp)
    line = np.repeat(np.arange(len(counts)), counts)
    step = (run / counts[:, None])[line]
    first = (
        slanting[line, 0]
        + step * (np.arange(len(line)) - (counts.cumsum() - counts)[line])[:, None]
    )
    corner, last = first + step * (1, 0), first + step
    # Each step is a closed box, so that no machine is put across the true line.
    other = first + step * (0, 1)
    sides = ((first, corner), (corner, last), (first, other), (other, last))
    return np.concatenate([segments[straight], *(np.stack(side, axis=1) for side in sides)]).round(
        9
    )


def _bridged(barriers: Mask, lines: Floats, widest: float) -> Mask:
    """With the gaps closed that lie within a line and are at most so wide."""
    before, after = _nearest(barriers.T, lines[1:], lines[:-1])
    return barriers | ((after - before < min(widest, 1e300)).T)


def _nearest(marks: Mask, ends: Floats, starts: Floats) -> tuple[Floats, Floats]:
    """Along the first axis, where the last mark ends and where the next one starts."""
    before = np.maximum.accumulate(np.where(marks, ends[:, None], -np.inf))
    after = np.minimum.accumulate(np.where(marks, starts[:, None], np.inf)[::-1])[::-1]
    return before, after


def _beside(cells: Mask, lines: Floats, reach: float) -> Mask:
    """By cut: whether one of these cells is within reach."""
    before, after = _nearest(cells, lines[1:], lines[:-1])
    near = np.zeros((len(lines), cells.shape[1]), bool)
    near[1:] |= lines[1:, None] - before <= reach
    near[:-1] |= after - lines[:-1, None] <= reach
    return near


def _narrow(barriers: Mask, lines: Floats, metre: float) -> Mask:
    before, after = _nearest(barriers, lines, lines)
    return after[1:] - before[:-1] <= THICKEST * metre * (1 + 1e-9)


def _parted(barriers: Sequence[Mask], kind: Mask) -> Numbers:
    """The rooms, if there is also a barrier round the cells of this kind."""
    edges = (np.diff(mask, axis=0, prepend=False, append=False) for mask in (kind, kind.T))
    return rooms(*(own | edge for own, edge in zip(barriers, edges, strict=True)))


def _partitions(cells: Cells, drawn: Sequence[Mask], floor: Mask, metre: float) -> list[Box]:
    """The single lines that have free floor on both sides."""
    found, half = [], THIN * metre / 2
    for axis, free in enumerate((floor, floor.T)):
        between = drawn[axis][1:-1] & free[:-1] & free[1:]
        for cut in np.flatnonzero(between.any(axis=1)):
            at = float(cells[axis][cut + 1])
            for run in runs(between[cut]):
                start, end = cells[1 - axis][list(run)].tolist()
                box = Box(at - half, start, at + half, end)
                found.append(Box(start, at - half, end, at + half) if axis else box)
    return found
