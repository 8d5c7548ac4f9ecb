"""Choose how deep each row may be in a task, where the area or the hall's depth depends on it."""

import numpy as np

from cap_designer.model.numbers import TOLERANCE
from cap_designer.search.core.instance import AREA, Floats, Instance
from cap_designer.search.core.random import Rng
from cap_designer.search.miss_plus.gaps.construction import Fits, Placement

MOST_LEVELS = 40


class RowDepths:
    """The pairs of depths under which every facility has a pose, and both rows can be used."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._room = (instance.max_depth - instance.corridor) + TOLERANCE * instance.max_depth
        depths = np.where(instance.allowed, instance.depths, np.inf)
        self._free = instance.objective != AREA and 2 * instance.depths.max() <= self._room
        least = depths.min(axis=2)
        pairs = []
        for row in range(0 if self._free else 2):
            levels = np.unique(np.append(depths[row][np.isfinite(depths[row])], 0.0))
            others = np.unique(np.append(depths[1 - row][np.isfinite(depths[1 - row])], 0.0))
            # What is too deep for this row decides how shallow the other can be.
            needed = np.where(least[row] > levels[:, None], least[1 - row], 0.0).max(axis=1)
            needed = np.maximum(needed, 0.0 if instance.one_sided else least[1 - row].min())
            usable = (levels + needed <= self._room) & np.isfinite(needed)
            usable &= (levels > 0) | instance.one_sided
            for index in _thinned(np.flatnonzero(usable)):
                fitting = others[(others >= needed[index]) & (others + levels[index] <= self._room)]
                fitting = _thinned(fitting) if instance.objective == AREA else fitting[-1:]
                pairs += [(levels[index], other)[:: 1 - 2 * row] for other in fitting]
        # If no pair can hold, the search is left to report how near it comes.
        self._pairs = np.unique(np.array(pairs or [(np.inf, np.inf)]), axis=0)
        self._free |= not pairs

    def fits(self, caps: Floats) -> Fits:
        fits = self._instance.allowed & (self._instance.depths <= caps[:, None, None])
        fits[..., 1] &= self._instance.can_rotate
        return fits

    def choose(self, parent: Placement | None, change: bool, rng: Rng) -> Floats:
        """The parent's own depths if they hold; with `change`, mostly others near them."""
        if self._free:
            return np.full(2, np.inf)
        if parent is None or (change and rng.chance(0.15)):
            return rng.choice(self._pairs)
        depths = parent.extents(self._instance.depths)
        own = np.array([depths[parent.row == row].max(initial=0.0) for row in range(2)])
        if not change and self._instance.objective == AREA and self._holds(own):
            return own
        difference = self._pairs - own
        if not change:
            return self._pairs[np.argmin(np.maximum(-difference, 0).sum(axis=1))]
        nearest = np.argsort(np.abs(difference).sum(axis=1), kind="stable")
        return self._pairs[nearest[int(rng.log_uniform(1, len(nearest) + 1)) - 1]]

    def _holds(self, caps: Floats) -> bool:
        fits = self.fits(caps)
        both_rows = self._instance.one_sided or fits.any(axis=(1, 2)).all()
        return bool(caps.sum() <= self._room and fits.any(axis=(0, 2)).all() and both_rows)


def _thinned(values: np.ndarray) -> np.ndarray:
    if len(values) <= MOST_LEVELS:
        return values
    return values[np.linspace(0, len(values) - 1, MOST_LEVELS).round().astype(int)]
