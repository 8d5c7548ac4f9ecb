"""Make a starting layout with gaps: from an order along the corridor, or from two parents.

Its positions are wishes. The annealing pushes them apart when it loads them.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.search.core.instance import MOVING, Floats, Instance, Ints, code_of, positions_in

Fits = NDArray[np.bool_]  # [row, facility, rotated]

RELAXATION_ROUNDS = 40


class Placement(NamedTuple):
    """Each facility's position, row and rotation."""

    x: Floats
    row: Ints
    rotated: Ints

    @classmethod
    def of(cls, code: Ints) -> "Placement":
        n = len(code) // 3
        row = np.zeros(n, np.int64)
        row[code[code[2 * n] : n]] = 1
        return cls(positions_in(code), row, code[n : 2 * n])

    def code(self) -> Ints:
        order = np.lexsort((self.x, self.row))
        split = len(order) - int(self.row.sum())
        return code_of(order[:split], order[split:], self.rotated, self.x)

    def extents(self, sides: Floats) -> Floats:
        return sides[np.arange(len(sides)), self.rotated]


def is_floating(instance: Instance) -> bool:
    """Whether nothing but x = 0 ties a layout to a place along the corridor."""
    from_today = instance.max_moves < len(instance.side) or instance.objective == MOVING
    return not (len(instance.blocked) or len(instance.gates) or from_today)


def fitted(instance: Instance, placement: Placement, fits: Fits) -> Placement:
    """Fixed facilities go to their places, and what does not fit rotates or changes rows."""
    everyone = np.arange(len(instance.side))
    row = np.where(fits[placement.row, everyone].any(axis=1), placement.row, 1 - placement.row)
    rotated = np.where(
        fits[row, everyone, placement.rotated], placement.rotated, 1 - placement.rotated
    )
    x = np.where(np.isnan(instance.fixed_x), placement.x, instance.fixed_x)
    return Placement(x, row, rotated * instance.can_rotate)


def shortest_poses(instance: Instance, fits: Fits) -> tuple[Floats, Ints]:
    """By row and facility: the least length that fits, infinite if none does, and its rotation."""
    lengths = np.where(fits, instance.lengths, np.inf)
    return lengths.min(axis=2), lengths.argmin(axis=2)


def fill_rows(instance: Instance, order: Ints, fits: Fits) -> Placement:
    """In this order, each movable facility takes the first free place of either row."""
    lengths, rotations = shortest_poses(instance, fits)
    length_in = lengths.tolist()
    ahead = [instance.blocked[instance.blocked[:, 0] == row, 1:].tolist() for row in range(2)]
    x, rows, edges = instance.fixed_x.copy(), np.maximum(instance.side, 0), [0.0, 0.0]
    for facility in order[np.isnan(instance.fixed_x[order])].tolist():
        offers = []
        for row in range(2):
            edge, length = edges[row], length_in[row][facility]
            for start, end in ahead[row]:
                if edge + length <= start:
                    break
                edge = max(edge, end)
            offers.append((edge + length / 2, row, edge + length + instance.clearance))
        x[facility], row, edge = min(offers)
        rows[facility], edges[row] = row, edge
    return Placement(x, rows, rotations[rows, np.arange(len(x))])


def relaxed_order(instance: Instance, weights: Floats, widths: Floats, order: Ints) -> Ints:
    """Again and again, each facility is pulled towards its partners and all are spread out.

    Unlike a single line, this knows where the gates and the fixed facilities are.
    """
    n, movable = len(order), np.isnan(instance.fixed_x)
    x = np.concatenate((instance.fixed_x, instance.gates[:, 0]))
    ones, others = np.nonzero(weights[:n])
    flows, free = weights[ones, others], np.flatnonzero(movable)
    span = widths.sum() + np.diff(instance.blocked[:, 1:]).sum()
    span /= 1 if instance.one_sided else 2
    order = order[movable[order]]
    for remaining in range(RELAXATION_ROUNDS, 0, -1):
        taken = widths[order]
        x[order] = (np.cumsum(taken) - taken / 2) * (span / max(taken.sum(), 1e-300))
        # Weighted so, a mean stands in for the median. Long flows count in full at first.
        smoothing = widths.mean() + span * (remaining / RELAXATION_ROUNDS) ** 2 / 2
        pulls = flows / (np.abs(x[ones] - x[others]) + smoothing)
        total = np.bincount(ones, pulls, n) + 1e-300
        goal = x[:n] + 0.7 * np.bincount(ones, pulls * (x[others] - x[ones]), n) / total
        order = free[np.argsort(goal[free], kind="stable")]
    return np.concatenate((order, np.flatnonzero(~movable)))


def recombine(mother: Placement, father: Placement, left: float, right: float) -> Placement:
    """The mother, but all that either parent has between these x stand as the father has them."""
    taken = ((left <= mother.x) & (mother.x <= right)) | ((left <= father.x) & (father.x <= right))
    return Placement(
        *(np.where(taken, his, hers) for hers, his in zip(mother, father, strict=True))
    )


def facing_as(model: Placement, other: Placement) -> Placement:
    """Of a floating layout and its mirror images, the one most like the model."""
    x = other.x - other.x.mean()
    x = x if np.dot(x, model.x) >= 0 else -x
    upside_down = np.mean(model.row != other.row) > 0.5
    return Placement(x + model.x.mean(), other.row ^ upside_down, other.rotated)
