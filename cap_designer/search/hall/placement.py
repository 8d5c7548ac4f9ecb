"""A layout with gaps as arrays, and its code."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from cap_designer.search.core.instance import Floats, Ints


class Placement(NamedTuple):
    """By stage and facility. `turn` is in quarters, or `OWN`.

    Its *code* has four parts for each stage: the rows, the turns, the bits of each x, and the
    facilities in the order of x.
    """

    x: Floats
    row: Ints
    turn: Ints

    @classmethod
    def of(cls, code: Ints, n: int) -> "Placement":
        """As views of the code."""
        parts = code.reshape(-1, 4, n)
        return cls(parts[:, 2].view(np.float64), parts[:, 0], parts[:, 1])

    def code(self) -> Ints:
        x = np.ascontiguousarray(self.x, np.float64)
        parts = self.row, self.turn, x.view(np.int64), x.argsort(axis=-1, kind="stable")
        return np.stack(parts, axis=-2).astype(np.int64, copy=False).ravel()

    def in_stages(self, count: int) -> "Placement":
        """The same in each."""
        return Placement(
            *(np.tile(part.reshape(-1, part.shape[-1])[0], (count, 1)) for part in self)
        )

    def unless(self, chosen: ArrayLike, other: "Placement") -> "Placement":
        """The chosen facilities stand as the other has them."""
        return Placement(*(np.where(chosen, *pair) for pair in zip(other, self, strict=True)))
