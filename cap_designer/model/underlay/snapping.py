"""The corners and lines of the underlay that attract the pointer."""

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.plane import Box, Point
from cap_designer.model.underlay.underlay import Underlay

MOST_CROSSING = 40  # of the nearest lines, which are tried for crossings
SMOOTH = 0.4  # the sine of an angle below which two lines are pieces of one curve
DIGITS = 9


def snapped(underlay: Underlay, point: Point, reach: float) -> Point | None:
    """The nearest corner, end or crossing within reach, or else the nearest point of a line."""
    segments = _segments_in(underlay, Box(*np.subtract(point, reach), *np.add(point, reach)))
    feet = nearest_points(segments, point)
    distances = np.hypot(*(feet - point).T)
    near = np.argsort(distances)[: min(MOST_CROSSING, int((distances <= reach).sum()))]
    for found in (_corners(segments[near]), feet[near]):
        ways = np.hypot(*(found - point).T)
        if len(found) and ways.min() <= reach:
            x, y = found[ways.argmin()].round(DIGITS).tolist()
            return x, y
    return None


def lines_near(underlay: Underlay, box: Box, reach: float) -> tuple[list[float], list[float]]:
    """The x of the upright lines and the y of the level ones that pass near this box."""
    near = Box(box.left - reach, box.bottom - reach, box.right + reach, box.top + reach)
    segments = _segments_in(underlay, near)
    low, high = segments.min(axis=1), segments.max(axis=1)
    passing = ((low <= near[2:]) & (high >= near[:2])).all(axis=1)
    size = high - low
    xs, ys = (
        np.unique(low[passing & (size[:, axis] < 1e-6 * size[:, 1 - axis]), axis].round(DIGITS))
        for axis in (0, 1)
    )
    return xs.tolist(), ys.tolist()


def nearest_points(segments: NDArray[np.float64], point: Point) -> NDArray[np.float64]:
    start, run = segments[:, 0], segments[:, 1] - segments[:, 0]
    share = ((point - start) * run).sum(axis=1) / np.maximum((run * run).sum(axis=1), 1e-300)
    return start + run * share.clip(0, 1)[:, None]


def _segments_in(underlay: Underlay, box: Box) -> NDArray[np.float64]:
    segments = underlay.to_plan(underlay.drawing.segments(underlay.strokes_in(box)))
    return segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]


def _corners(segments: NDArray[np.float64]) -> NDArray[np.float64]:
    """Where two cross or meet at an angle, and where one ends alone."""
    start, end = segments[:, 0] @ (1, 1j), segments[:, 1] @ (1, 1j)
    run = end - start
    cross = (run[:, None].conj() * run).imag
    steep = abs(cross) > SMOOTH * abs(run[:, None] * run)
    share = ((start - start[:, None]).conj() * run).imag / np.where(steep, cross, 1)
    within = steep & (abs(share - 0.5) < 0.5 + 1e-6)
    crossings = (start[:, None] + share * run[:, None])[within & within.T]
    ends, counts = np.unique(np.concatenate([start, end]), return_counts=True)
    found = np.concatenate([crossings, ends[counts == 1]])
    return np.stack([found.real, found.imag], axis=1)
