"""Thinning the archive by crowding distance (§2.2)."""

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.instance import Floats, Ints


def least_crowded(points: Floats, count: int) -> Ints:
    """Which `count` points of a sorted front stay, as the most crowded leave one by one."""
    kept = np.arange(len(points))
    while len(kept) > count:
        scaled = points[kept] / np.ptp(points, axis=0)
        room = np.abs(scaled[2:] - scaled[:-2]).sum(axis=1)
        kept = np.delete(kept, 1 + np.argmin(room))
    return kept


def offer_and_thin(archive: Archive, codes: Ints, size: int) -> bool:
    """True if the archive has changed: a newcomer that is thinned out at once is no change."""
    before = archive.points
    archive.offer(codes)
    archive.keep(least_crowded(archive.points, size))
    return not np.array_equal(before, archive.points)
