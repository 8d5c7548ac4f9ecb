"""Make a starting layout with gaps: from an order along the corridor, or from two parents.

Its positions are wishes. The annealing pushes them apart when it loads them.
"""

import numpy as np
from numpy.typing import NDArray

from cap_designer.search.core.instance import FREE, Floats, Instance
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement
from cap_designer.search.hall.state import OWN, REACH
from cap_designer.search.miss_plus.line.depth_caps import Poses
from cap_designer.search.miss_plus.line.ordering import Ordering

Fits = NDArray[np.uint8]  # [stage, row, facility]: a bit for each turn
_LOWEST_BIT = np.array([(bits & -bits).bit_length() - 1 if bits else 0 for bits in range(32)])


def is_floating(coding: GapCoding) -> bool:
    """Whether nothing but x = 0 ties a layout to a place along the corridor."""
    problem, counts_moves = coding.problem, coding.hall.states["counts_moves"][0]
    return not (problem.aisles or len(coding.instance.blocked) or problem.gates or counts_moves)


def depths_of(coding: GapCoding, code: np.ndarray) -> Floats:
    """How deep the corridor's two rows are, in any stage."""
    placement = Placement.of(code, coding.n)
    depths = coding.extents(placement, coding.hall.tables.shapes[:, REACH]) * coding.present[1:]
    return np.array([depths[placement.row == row].max(initial=0.0) for row in range(2)])


def fits_under(coding: GapCoding, top_cap: float, bottom_cap: float) -> Fits:
    """A facility that these depths leave no place keeps all that it has."""
    depths = coding.hall.tables.shapes[: 8 * coding.n, REACH].reshape(-1, 8)
    shallow = depths <= np.array([top_cap, bottom_cap])[:, None, None] * (1 + 1e-10)
    fits = coding.fits & np.packbits(shallow, axis=-1, bitorder="little")[..., 0]
    return np.where(fits.any(axis=1, keepdims=True), fits, coding.fits)


def fitted(coding: GapCoding, placement: Placement, fits: Fits) -> Placement:
    """Fixed facilities go to their places, and what does not fit turns, or changes its row."""
    x, row, turn = placement
    stages, everyone = np.ogrid[: coding.stages, : coding.n]
    if (fits[stages, row, everyone] >> turn & 1)[coding.movable[1:]].all():
        return coding.with_fixed(placement)
    usual = fits & (1 << OWN) - 1
    kept = fits[stages, row, everyone] >> turn & 1 > 0
    row = np.where(kept | (usual[stages, row, everyone] > 0), row, row ^ 1)
    lost = ~kept & (usual[stages, row, everyone] == 0) & fits.any(axis=1)
    others = (fits > 0).argmax(axis=1)
    x = np.where(lost, x + coding.origins[others >> 1] - coding.origins[row >> 1], x)
    row = np.where(lost, others, row)
    bits = fits[stages, row, everyone]
    turn = np.where(bits >> turn & 1, turn, _LOWEST_BIT[bits])
    return coding.with_fixed(Placement(np.where(turn == OWN, coding.given.x[0], x), row, turn))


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
    return mother.unless(taken.any(axis=0), father)


def facing_as(model: Placement, other: Placement) -> Placement:
    """Of a floating layout and its mirror images, the one most like the model."""
    x = other.x - other.x.mean()
    x = x if np.sum(x * model.x) >= 0 else -x
    upside_down = np.mean(model.row != other.row) > 0.5
    return Placement(x + model.x.mean(), other.row ^ upside_down, other.turn)
