"""Cut a hall's rows into segments, and estimate what each can hold."""

from typing import NamedTuple

import numpy as np

from cap_designer.model.base.plane import Box
from cap_designer.model.problem.frontage import Frontage
from cap_designer.model.site.aisle import Frame
from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.core.scales import scales_of
from cap_designer.search.hall.building import rows_of
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.state import LEFT, REACH, RIGHT

PITCH, MOST_SEGMENTS = 1.5, 1200  # a segment is so many typical widths long
USABLE = 0.8  # floor that is less deep than this share of a typical facility counts for less
BACK_TO_BACK = 1.1  # two such rows each count on more than half, since deep and shallow pair up
DEEPEST = 10  # in typical facilities: floor beyond that is of no use
_SAMPLES = 8  # along each segment


class Segments(NamedTuple):
    row: Ints
    x: Floats  # of its middle
    length: Floats
    capacity: Floats  # the length that is of use
    widths: Floats  # [facility, segment]: what it takes there; infinite if it may not stand there
    turns: Ints  # likewise


def cut_rows(coding: GapCoding) -> Segments:
    problem, shapes = coding.problem, coding.hall.tables.shapes
    rows, usual = rows_of(problem), float(np.median(coding.instance.depths.mean(axis=1)))
    frontages = {n: Frontage(problem, row) for n, row in enumerate(rows) if coding.fits[:, n].any()}
    spans = {number: _span(frontage) for number, frontage in frontages.items()}
    total = sum(end - start for start, end in spans.values())
    pitch = max(PITCH * scales_of(coding.instance).width, total / MOST_SEGMENTS)
    parts, numbers = [], np.array(list(frontages), np.int64)
    floors = np.reshape([rows[number].aisle.kept_free for number in frontages], (-1, 4))
    for number, (start, end) in spans.items():
        count = max(1, round((end - start) / pitch))
        at = start + (np.arange(count * _SAMPLES) + 0.5) * (end - start) / (count * _SAMPLES)
        seen = rows[number].all_seen(floors)
        near = (seen[:, 3] > 0) & (seen[:, 1] < 2 * DEEPEST * usual)
        others = [
            (rows[other].frame, Box._make(box))
            for other, box in zip(numbers[near].tolist(), seen[near].tolist(), strict=True)
            if other >> 1 != number >> 1
        ]
        depths = _depths(coding, frontages[number], others, at, DEEPEST * usual).reshape(
            count, _SAMPLES
        )
        usable = np.minimum(depths / (USABLE * usual), 1.0) ** 2
        length, weight = (end - start) / count, usable.sum(axis=1)
        x = coding.origins[number >> 1] + (at.reshape(count, -1) * usable).sum(axis=1) / np.maximum(
            weight, 1e-300
        )
        depth = (depths * usable).sum(axis=1) / np.maximum(weight, 1e-300)
        own = np.column_stack(
            np.broadcast_arrays(number, x, length, length * usable.mean(axis=1), depth)
        )
        parts.append(own[usable.mean(axis=1) > 0.1])
    row, x, length, capacity, depth = np.concatenate(parts or [np.zeros((0, 5))]).T
    row = row.astype(np.int64)
    poses = np.arange(8 * coding.n).reshape(-1, 8)[:, :4, None]
    halves, limits = (
        coding.hall.states["half"][0, poses],
        coding.hall.tables.spans["limit"][row, poses],
    )
    there = coding.present[1:, None]
    bits = np.bitwise_and.reduce(np.where(there, coding.fits, np.uint8(255)), axis=0).T[
        :, None, row
    ]
    fits = (
        (bits >> (poses & 7) & 1 > 0)
        & (x - length / 2 <= limits[..., 0] - halves)
        & (x + length / 2 >= halves - limits[..., 1])
    )
    service = (shapes[poses, LEFT] + shapes[poses, RIGHT]) * 0.7
    widths = 2 * halves + np.maximum(problem.clearance, service)
    # What is deeper than its share takes that floor from another row.
    widths = np.where(fits, widths * np.maximum(shapes[poses, REACH] / depth, 1.0) ** 2, np.inf)
    return Segments(row, x, length, capacity, widths.min(axis=1), widths.argmin(axis=1))


def _span(frontage: Frontage) -> tuple[float, float]:
    start, end = frontage.row.aisle.line.span(frontage.row.frame.axis)
    return max(start, frontage.walls.left), min(end, frontage.walls.right)


def _depths(
    coding: GapCoding,
    frontage: Frontage,
    others: list[tuple[Frame, Box]],
    at: Floats,
    deepest: float,
) -> Floats:
    """How far its floor reaches at these places: to an obstacle, or halfway to another row."""
    row, clearance = frontage.row, coding.problem.clearance
    fixed = [row.seen(stand.envelope) for stand in coding.problem.fixed_stands.values()]
    depths = np.full(len(at), min(frontage.walls.top, deepest))
    for box in (
        box
        for box in (*frontage.obstacles, *fixed)
        if box.top > coding.problem.tolerance and box.bottom < deepest
    ):
        np.minimum(
            depths, max(box.bottom, 0.0), out=depths, where=(box.left <= at) & (at <= box.right)
        )
    for frame, box in others:
        if (
            frame.axis != row.frame.axis
        ):  # round a corner, the two share the floor along its diagonal
            aside = at - box.right if frame.away > 0 else box.left - at
            np.minimum(depths, np.maximum(aside, box.bottom), out=depths, where=aside >= 0)
        elif frame.away != row.frame.away and box.bottom > 0:
            behind = (box.left <= at) & (at <= box.right)
            np.minimum(
                depths, (box.bottom - clearance) / 2 * BACK_TO_BACK, out=depths, where=behind
            )
    return depths
