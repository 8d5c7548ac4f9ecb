"""The money over the years: what a layout has saved by then, less what its moves have cost."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from cap_designer.model.base.numbers import TOLERANCE


class Span(NamedTuple):
    """One period. The outlay is paid at its start, and the saving accrues evenly."""

    years: float
    outlay: float
    yearly_saving: float


class Balance(NamedTuple):
    spans: tuple[Span, ...]

    @property
    def corners(self) -> list[tuple[float, float]]:
        """(years from now, balance): now, and for each period after its outlay and at its end."""
        corners = [(0.0, 0.0)]
        for years, outlay, saving in self.spans:
            time, balance = corners[-1]
            corners += [(time, balance - outlay), (time + years, balance - outlay + years * saving)]
        return corners

    @property
    def at_ends(self) -> list[float]:
        return [balance for _, balance in self.corners[2::2]]

    @property
    def paid_after(self) -> float | None:
        """From when on it stays at or above 0. After the last period, that one's saving goes on."""
        corners = self.corners
        rounding = TOLERANCE * math.fsum(abs(balance) for _, balance in corners)
        time, balance = corners[-1]
        if balance < -rounding:
            saving = self.spans[-1].yearly_saving
            return time - balance / saving if saving > 0 else None
        return max(self._recoveries(rounding), default=0.0)

    def _recoveries(self, rounding: float) -> Iterator[float]:
        for (start, low), (end, high) in pairwise(self.corners):
            if low < -rounding <= high:
                yield min(start + (end - start) * low / (low - high), end)
