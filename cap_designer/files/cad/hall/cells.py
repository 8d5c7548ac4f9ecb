"""The plane cut into cells along a drawing's lines, to tell which floor lies within what."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.plane import Box, Point
from cap_designer.model.underlay.drawing import Numbers

Segments = NDArray[np.float64]  # n by 2 ends by 2
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]  # by column and row

MOST_CUTS = 400  # along each axis
SLANT = 0.005  # a line that rises less runs along an axis


def along(segments: Segments, axis: int) -> Mask:
    size = abs(segments[:, 1] - segments[:, 0])
    return (size[:, 1 - axis] <= SLANT * size[:, axis]) & (size[:, axis] > 0)


def lengths(segments: Segments) -> Floats:
    return np.hypot(*(segments[:, 1] - segments[:, 0]).T)


def outline_of(box: Box) -> Segments:
    return np.stack([box.corners, np.roll(box.corners, -1, axis=0)], axis=1)


def main_direction(segments: Segments) -> float:
    """The angle from -45° to 45° along and across which most of the length runs."""
    run, weights = segments[:, 1] - segments[:, 0], lengths(segments)
    if not weights.any():
        return 0.0
    angles = np.degrees(np.arctan2(run[:, 1], run[:, 0])) % 90
    peak = np.bincount(np.rint(angles * 2).astype(int) % 180, weights).argmax() / 2
    longest = (weights * (abs((angles - peak + 45) % 90 - 45) <= 0.25 + 1e-9)).argmax()
    return float(45 - (45 - angles[longest]) % 90)


def cuts(places: Floats, weights: Floats, near: float) -> Floats:
    """The weightiest of the places that are `near` each other, and the outermost."""
    values, which = np.unique(places, return_inverse=True)
    total = np.bincount(which, weights)
    group = np.cumsum(np.diff(values, prepend=-np.inf) > near)
    order = np.lexsort((-total, group))
    best = order[np.diff(group[order], prepend=0) > 0]
    kept = best[np.argsort(-total[best], kind="stable")[:MOST_CUTS]]
    return values[np.union1d(kept, best[[0, -1]])]


def nearest_cut(lines: Floats, places: Floats) -> Numbers:
    return np.searchsorted((lines[1:] + lines[:-1]) / 2, places)


class Cells(NamedTuple):
    xs: Floats
    ys: Floats

    @classmethod
    def along(cls, segments: Segments, near: float) -> "Cells":
        """Cut at both ends of each line, and first of all where long lines run."""
        across = abs(segments[:, 1] - segments[:, 0])[:, ::-1] + near
        xs, ys = (cuts(segments[..., a].ravel(), across[:, a].repeat(2), near) for a in (0, 1))
        return cls(xs, ys)

    @property
    def areas(self) -> Floats:
        return np.outer(np.diff(self.xs), np.diff(self.ys))

    def at(self, point: Point) -> tuple[int, int]:
        column, row = (int(np.searchsorted(self[a][1:-1], point[a])) for a in (0, 1))
        return column, row

    def box(self, left: int, bottom: int, right: int, top: int) -> Box:
        return Box(*map(float, (self.xs[left], self.ys[bottom], self.xs[right], self.ys[top])))

    def around(self, mask: Mask) -> Box:
        columns, rows = np.flatnonzero(mask.any(axis=1)), np.flatnonzero(mask.any(axis=0))
        return self.box(columns[0], rows[0], columns[-1] + 1, rows[-1] + 1)

    def inside(self, outline: Segments) -> Mask:
        """The cells whose middle the outline encloses. Its lines may come in any order."""
        xs, ys = ((lines[1:] + lines[:-1]) / 2 for lines in self)
        (x1, y1), (x2, y2) = outline.transpose(1, 2, 0)
        line, row = np.nonzero((y1[:, None] > ys) != (y2[:, None] > ys))
        crossing = x1[line] + (ys[row] - y1[line]) / (y2 - y1)[line] * (x2 - x1)[line]
        counts = np.zeros((len(xs) + 1, len(ys)), np.intp)
        np.add.at(counts, (np.searchsorted(xs, crossing), row), 1)
        return counts.cumsum(axis=0)[:-1] % 2 == 1

    def barriers(self, segments: Segments, axis: int) -> Mask:
        """By cut along this axis and cell along the other: whether a line blocks the way."""
        own = segments[along(segments, 1 - axis)]
        cut = nearest_cut(self[axis], own[..., axis].mean(axis=1))
        start, end = nearest_cut(self[1 - axis], np.sort(own[..., 1 - axis])).T
        steps = np.zeros((len(self[axis]), len(self[1 - axis])), np.intp)
        np.add.at(steps, (cut, start), 1)
        np.add.at(steps, (cut, end), -1)
        return steps.cumsum(axis=1)[:, :-1] > 0

    def rectangles(self, mask: Mask) -> list[Box]:
        """Few that cover these cells, and no others."""
        by_columns = [self.box(a, c, b, d) for a, b, c, d in _strips(mask)]
        by_rows = [self.box(c, a, d, b) for a, b, c, d in _strips(mask.T)]
        return min(by_columns, by_rows, key=len)


def runs(line: Mask) -> list[tuple[int, int]]:
    edges = np.flatnonzero(np.diff(line, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _strips(mask: Mask) -> Iterator[tuple[int, int, int, int]]:
    begun: dict[tuple[int, int], int] = {}
    for number, line in enumerate([*mask, np.zeros(0, bool)]):
        now = {run: begun.pop(run, number) for run in runs(line)}
        yield from ((first, number, *run) for run, first in begun.items())
        begun = now


def rooms(across_x: Mask, across_y: Mask) -> Numbers:
    """A number for each cell, the same where no barrier parts them. The first cell has 0."""
    numbers = np.arange(across_x[1:].size).reshape(across_x[1:].shape)
    open_x, open_y = ~across_x[1:-1], ~across_y[1:-1].T
    one = np.concatenate([numbers[:-1][open_x], numbers[:, :-1][open_y]])
    other = np.concatenate([numbers[1:][open_x], numbers[:, 1:][open_y]])
    return linked(numbers.size, one, other).reshape(numbers.shape)


def linked(count: int, one: Numbers, other: Numbers) -> Numbers:
    """For each of so many items, the first of all that these pairs link it with."""
    first = np.arange(count)
    while (apart := first[one] != first[other]).any():
        one, other = first[one[apart]], first[other[apart]]
        np.minimum.at(first, np.maximum(one, other), np.minimum(one, other))
        while ((shorter := first[first]) != first).any():
            first = shorter
    return first
