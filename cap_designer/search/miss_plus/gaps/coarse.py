"""Spread the facilities over a hall's aisles, for the annealing to start from."""

from typing import NamedTuple

import numpy as np

from cap_designer.search.core.instance import Ints
from cap_designer.search.core.random import Rng
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement


class Assignment(NamedTuple):
    parent: Placement | None
    moves: int
    heat: float


class CoarseSearch:
    def __init__(self, coding: GapCoding) -> None:
        self._coding = coding

    def lay_out(
        self, start: Assignment, wall: float, rng: Rng, stop: Ints
    ) -> tuple[Placement, int]:
        coding, draws = self._coding, np.random.default_rng(rng.getrandbits(60))
        row = (draws.random(coding.fits[0].shape) * (coding.fits[0] > 0)).argmax(axis=0)
        ends = coding.hall.states["aisle_ends"][0, row >> 1]
        return Placement(draws.uniform(*ends.T), row, 0 * row).in_stages(coding.stages), 0
