"""Choose whether a task in a hall starts from a new spread of the facilities, and which."""

from typing import Any

import numpy as np

from cap_designer.search.core.instance import Ints
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement
from cap_designer.search.miss_plus.coarse.layout import MOVES_PER_MOVE, Assignment
from cap_designer.search.miss_plus.strategy import Parent, Strategy

SHARE = 0.6  # of the effort; the rest improves parents piece by piece
GROWTH = 3  # its moves, for each of all the moves made so far
MOST_MOVES = 300  # for each pair of facilities
POLISH = 0.1  # moves with positions, for each of its own
REHEAT, REHEATED = 0.5, (2, 15)  # how often it starts from a parent, and how hot
DENSITY = (0.85, 1.1)  # the segments' capacities are estimates, so they are varied


class HallStarts:
    def __init__(self, strategy: Strategy[Any], coding: GapCoding) -> None:
        self._strategy, self._coding, self._effort = strategy, coding, 0.0

    def choose(self, parent: Parent | None, stage: int | None = None) -> Assignment | None:
        """None for the parent as it is. Each is longer than the last, so a stop wastes little."""
        rng, n, made = self._strategy.rng, self._coding.n, self._strategy.moves
        if parent and (self._effort > SHARE * made or rng.chance(0.5)):
            return None
        moves = int(min(50 * n + GROWTH * made, MOST_MOVES * n**2) * rng.log_uniform(0.5, 1.5))
        self._effort += moves * (1 / MOVES_PER_MOVE + POLISH)
        polish, density = int(POLISH * moves) + 10 * n, rng.uniform(*DENSITY)
        afresh = not (parent and rng.chance(REHEAT))
        heat = 10 + n * rng.log_uniform(0.2, 0.6) if afresh else rng.log_uniform(*REHEATED)
        given = Placement.of(parent.code, n) if parent else None
        return Assignment(given, afresh, stage, moves, heat, density, polish)

    def neighbourhood(self, placement: Placement, count: int) -> Ints:
        """So many facilities around one of them, whatever their aisles."""
        state, aisle = self._coding.hall.states[0], placement.row[0] >> 1
        along, across = placement.x[0] - self._coding.origins[aisle], state["middle_line"][aisle]
        x, y = np.where(state["axis"][aisle], (across, along), (along, across))
        centre = self._strategy.rng.randrange(self._coding.n)
        return (np.abs(x - x[centre]) + np.abs(y - y[centre])).argsort(kind="stable")[:count]
