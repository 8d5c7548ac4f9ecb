"""Depth caps: how deep each row may be.

Area does not fall until every deep facility of a row has turned or left, so single moves see a
plateau. A task therefore fixes a cap for each row, and only the length is left to anneal.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.numbers import TOLERANCE
from cap_designer.search.core.instance import AREA, FREE, Floats, Instance, Ints
from cap_designer.search.miss_plus.record import RecordArray

# Pairs × facilities that are worth bounding: more would delay the first layouts.
_TABLE_BUDGET = 400_000


def fitting_poses(instance: Instance, caps: Floats) -> NDArray[np.bool_]:
    """Indexed [..., row, facility, rotated], for caps indexed [..., row]."""
    on_side = (instance.side == FREE) | (instance.side == np.arange(2)[:, None])
    fits = (instance.depths <= caps[..., None, None] * (1 + TOLERANCE)) & on_side[..., None]
    fits[..., 1] &= instance.can_rotate
    return fits


class Poses(NamedTuple):
    fits: NDArray[np.bool_]  # by row and pose
    entry_pose: Ints  # by row and facility: the shortest pose that fits


def poses_under(instance: Instance, top_cap: float, bottom_cap: float) -> Poses:
    fits = fitting_poses(instance, np.array([top_cap, bottom_cap]))
    shortest = np.argmin(np.where(fits, instance.lengths, np.inf), axis=-1)
    return Poses(fits.reshape(2, -1), 2 * np.arange(len(instance.side)) + shortest)


def apply_poses(states: RecordArray, poses: Poses) -> None:
    n = poses.entry_pose.shape[1]
    states["fits"][0, :, : 2 * n], states["entry_pose"][0, :, :n] = poses


def depths_of(instance: Instance, code: Ints) -> Floats:
    """How deep the two rows of a layout are."""
    n = len(instance.side)
    depths = instance.depths[code[:n], code[n + code[:n]]]
    return np.maximum.reduceat(depths, [0, code[2 * n]])


class CapTable:
    """The pairs of caps that the site allows, each with a lower bound on length and on area."""

    def __init__(self, instance: Instance) -> None:
        self.symmetric = bool(np.all(instance.side == FREE))
        caps = _candidates(instance, self.symmetric)
        length = _least_length(instance, caps)
        # If no pair can hold, the nearest miss is kept for the search to report on.
        usable = length <= max(instance.max_length, length.min()) * (1 + TOLERANCE)
        usable &= np.isfinite(length)
        if not usable.any():
            caps, usable = np.full((1, 2), instance.depths.max()), np.array([True])
            length = _least_length(instance, caps)
        self.caps, self.length = caps[usable], length[usable]
        self.depth = self.caps.sum(axis=1) + instance.corridor
        self.area = self.length * (self.depth if instance.objective == AREA else 1.0)

    def __len__(self) -> int:
        return len(self.caps)


def _candidates(instance: Instance, symmetric: bool) -> Floats:
    room = instance.max_depth - instance.corridor
    sides = np.unique(instance.depths)
    if instance.objective != AREA and room >= 2 * sides[-1]:
        return np.full((1, 2), sides[-1])
    # One row holds the facility whose shallowest pose is deepest.
    deep = sides[sides >= instance.depths.min(axis=1).max()]
    budget = _TABLE_BUDGET // len(instance.side) // (1 if symmetric else 2)
    deep = _thinned(deep, int(budget**0.5 / 1.5))
    most_opposite = np.searchsorted(sides, (room - deep) * (1 + TOLERANCE), "right") - 1
    pairs = np.column_stack((deep, np.minimum(deep, sides[most_opposite])))[most_opposite >= 0]
    if instance.objective == AREA:
        grid = np.meshgrid(deep, _thinned(sides, budget // len(deep)))
        pairs = np.concatenate((pairs, np.stack(grid, axis=-1).reshape(-1, 2)))
    pairs = pairs[(pairs[:, 0] >= pairs[:, 1]) & (pairs.sum(axis=1) <= room * (1 + TOLERANCE))]
    if not len(pairs):
        pairs = np.full((1, 2), sides[-1])
    return np.unique(pairs if symmetric else np.concatenate((pairs, pairs[:, ::-1])), axis=0)


def _thinned(levels: Floats, most: int) -> Floats:
    return levels[np.unique(np.linspace(0, len(levels) - 1, most).round().astype(int))]


def _least_length(instance: Instance, caps: Floats) -> Floats:
    """The length if one facility could be split between the rows; infinite if they cannot fit."""
    pitch = instance.lengths + instance.clearance
    fits = fitting_poses(instance, caps)
    widths = np.minimum(*(np.where(fits[..., turn], pitch[:, turn], np.inf) for turn in range(2)))
    allowed = np.isfinite(widths)
    possible = np.all(allowed.any(axis=1), axis=1) & np.all(allowed.any(axis=2), axis=1)
    free = allowed.all(axis=1, keepdims=True)
    forced = np.where(allowed & ~free, widths, 0.0).sum(axis=2)
    # The free ones start at the bottom, and go up in the order of what that saves.
    order = np.argsort(np.where(free, widths, 1.0)[:, 0] / np.where(free, widths, 1.0)[:, 1])
    ordered = np.take_along_axis(np.where(free, widths, 0.0), order[:, None], axis=2)
    moved = np.pad(np.cumsum(ordered, axis=2), ((0, 0), (0, 0), (1, 0)))
    top = forced[:, :1] + moved[:, 0]
    bottom = forced[:, 1:] + moved[:, 1, -1:] - moved[:, 1]
    pair = np.arange(len(caps))
    after = np.clip(np.sum(top < bottom, axis=1), 1, top.shape[1] - 1)
    rise = top[pair, after] - top[pair, after - 1]
    fall = bottom[pair, after - 1] - bottom[pair, after]
    share = np.clip((bottom - top)[pair, after - 1] / np.maximum(rise + fall, 1e-300), 0, 1)
    length = np.maximum(top[pair, after - 1] + share * rise, bottom[pair, after - 1] - share * fall)
    length = np.maximum(length, widths.min(axis=1).max(axis=1))
    return np.where(possible, length - instance.clearance, np.inf)


def capped_widths(states: RecordArray) -> Floats:
    """What each facility takes of the corridor under the applied caps, averaged over its rows."""
    state = states[0]
    entry_pose = state["entry_pose"][:, : state["n"]]
    fits = np.take_along_axis(state["fits"], entry_pose, axis=1) + 1e-9
    return np.average(state["pitch"][entry_pose], axis=0, weights=fits)
