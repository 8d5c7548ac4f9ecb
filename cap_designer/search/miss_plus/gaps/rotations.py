"""Take back rotations that gain nothing: to the search they are free, but not on the shop floor."""

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.evaluation import figures_of
from cap_designer.search.core.instance import Instance

# Facilities × rotations tried, which keeps this to some hundredths of a second.
MOST_EFFORT = 150_000


def undo_idle_rotations(instance: Instance, archive: Archive) -> None:
    """Where it fits as well, a facility stands as it does today, or else as it was entered."""
    n, today = len(instance.side), instance.today[:, 2, None]
    usual = np.nan_to_num(np.abs(instance.lengths - today)).argmin(axis=1)
    tries = MOST_EFFORT // (n + 30)
    # From the end of the front that moves least, which is the one that planners act on.
    for code, point in zip(archive.codes[::-1], archive.points[::-1], strict=True):
        for facility in np.flatnonzero(code[n : 2 * n] != usual)[:tries]:
            code[n + facility] ^= 1
            _, size, breach = figures_of(instance, code[None])[0]
            code[n + facility] ^= int(breach > 0 or size > point[1])
            tries -= 1
