"""Make a starting layout with gaps: from an order along the corridor, or from two parents.

Its positions are wishes. The annealing pushes them apart when it loads them.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.search.core.instance import (
    FREE,
    MOVING,
    Floats,
    Instance,
    Ints,
    code_of,
    positions_in,
)
from cap_designer.search.miss_plus.line.depth_caps import Poses
from cap_designer.search.miss_plus.line.ordering import Ordering

Fits = NDArray[np.bool_]  # [row, facility, rotated]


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


def movable_part(instance: Instance) -> Instance:
    """For the line and the beam, to which a fixed facility is an obstacle and a gate."""
    movable = np.isnan(instance.fixed_x)
    doors = np.column_stack((instance.fixed_x, instance.side * instance.corridor))[~movable]
    weights, number = instance.weights[movable], movable.cumsum() - 1
    return instance._replace(
        lengths=instance.lengths[movable],
        end=instance.end[movable],
        weights=np.ascontiguousarray(weights[:, movable]),
        adjacent=number[instance.adjacent[movable[instance.adjacent].all(axis=1)]],
        gates=np.vstack((instance.gates, doors)),
        gate_weights=np.hstack((instance.gate_weights[movable], weights[:, ~movable])),
    )


def fill_rows(instance: Instance, ordering: Ordering, poses: Poses) -> Placement:
    """In this order, each movable facility takes the first free place of its row, or of either."""
    pitches, wishes = poses.pitch.tolist(), ordering.row.tolist()
    ahead = [instance.blocked[instance.blocked[:, 0] == row, 1:].tolist()[::-1] for row in range(2)]
    x, rows, edges = instance.fixed_x.copy(), np.maximum(instance.side, 0), [0.0, 0.0]
    for facility in ordering.order[np.isnan(instance.fixed_x[ordering.order])].tolist():
        row = int(edges[1] < edges[0]) if wishes[facility] == FREE else wishes[facility]
        row ^= pitches[row][facility] == np.inf
        length = pitches[row][facility] - instance.clearance
        while ahead[row] and edges[row] + length > ahead[row][-1][0] + instance.slack:
            edges[row] = max(edges[row], ahead[row].pop()[1])
        x[facility], rows[facility] = edges[row] + length / 2, row
        edges[row] += length + instance.clearance
    return Placement(x, rows, poses.entry_pose[rows, np.arange(len(x))] & 1)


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
