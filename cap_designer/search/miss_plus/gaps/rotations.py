"""Take back turns that gain nothing: to the search they are free, but not on the shop floor."""

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement
from cap_designer.search.hall.state import OWN

# Facilities × turns tried, which keeps this to some hundredths of a second.
MOST_EFFORT = 100_000


def undo_idle_turns(coding: GapCoding, archive: Archive) -> None:
    """Where it does as well, a facility is turned as it is today, or else faces its aisle."""
    usual, tries = coding.given.turn[0] % OWN, MOST_EFFORT // (coding.n * coding.stages + 30)
    # From the end of the front that moves least, which is the one that planners act on.
    for code, point in zip(archive.codes[::-1], archive.points[::-1], strict=True):
        turns = Placement.of(code, coding.n).turn
        for facility in np.flatnonzero(((turns != usual) & (turns != OWN)).any(axis=0))[:tries]:
            before, tries = turns[:, facility].copy(), tries - 1
            turns[before != OWN, facility] = usual[facility]
            *figures, breach = coding.figures(code[None])[0]
            if breach or (figures > point * (1 + 1e-12)).any():
                turns[:, facility] = before
