"""How good a front is. Fronts are arrays with one row of (cost, size) for each layout."""

import math

import numpy as np

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.search.core.instance import Floats


def _scaled(points: Floats, reference: Floats) -> Floats:
    """In units of the reference's range; where it has none, as a share of its value."""
    units = [np.ptp(axis) or axis[0] or 1.0 for axis in reference.T]
    return points / np.array(units)


def convergence(points: Floats, reference: Floats) -> float:
    """CM: the mean distance from a point to the nearest reference point. NaN with no point."""
    if not len(points):
        return math.nan
    offsets = _scaled(points[:, None] - reference[None], reference)
    return float(np.linalg.norm(offsets, axis=2).min(axis=1).mean())


def spacing(points: Floats, reference: Floats) -> float:
    """SM: how unevenly the points are spread, after Schott. NaN with fewer than two points."""
    if len(points) < 2:
        return math.nan
    distances = np.abs(_scaled(points[:, None] - points[None], reference)).sum(axis=2)
    np.fill_diagonal(distances, np.inf)
    return float(np.std(distances.min(axis=1), ddof=1))


def hypervolume(points: Floats, corner: Floats) -> float:
    """The area between the points and the corner that they dominate."""
    inside = points[(points < corner).all(axis=1)]
    inside = inside[np.argsort(inside[:, 0])]
    widths = np.diff(inside[:, 0], append=corner[0])
    return float(widths @ (corner[1] - np.minimum.accumulate(inside[:, 1])))


def hypervolume_ratio(points: Floats, reference: Floats) -> float:
    """The points' hypervolume over the reference's.

    The corner lies past the reference's worst value on each axis by a tenth of its range, and by
    at least a hundredth of that value. Where cost alone counts, it serves as both axes.
    """
    if not len(points):
        return 0.0
    if not reference[:, 1].any():
        points, reference = points[:, [0, 0]], reference[:, [0, 0]]
    corner = np.array(
        [axis.max() + (max(0.1 * np.ptp(axis), 0.01 * axis.max()) or 1.0) for axis in reference.T]
    )
    return hypervolume(points, corner) / hypervolume(reference, corner)


def dominated(points: Floats, others: Floats) -> int:
    """How many of the others some point beats: it is better in one figure and no worse in any."""
    no_worse = (points[:, None] <= others * (1 + TOLERANCE)).all(axis=2)
    better = (points[:, None] * (1 + TOLERANCE) < others).any(axis=2)
    return int((no_worse & better).any(axis=0).sum())


def reached(points: Floats, reference: Floats) -> int:
    """How many reference points some point equals or beats."""
    return int((points[:, None] <= reference * (1 + TOLERANCE)).all(axis=2).any(axis=0).sum())
