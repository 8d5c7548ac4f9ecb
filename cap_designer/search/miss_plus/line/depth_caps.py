"""Depth caps: how deep each row may be.

Area does not fall until every deep facility of a row has turned or left, so single moves see a
plateau. A task therefore fixes a cap for each row, and only the length is left to anneal.
"""

from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.search.compiled.record import RecordArray
from cap_designer.search.core.instance import AREA, NO_LIMIT, Floats, Instance, Ints

Share = TypeVar("Share", float, Floats)

# Pairs × facilities that are worth bounding: more would delay the first layouts.
_TABLE_BUDGET = 400_000
# How far the top share is believed in guessing costs: it is exact only for the length.
_TRUST = 0.3


def fitting_poses(instance: Instance, caps: Floats) -> NDArray[np.bool_]:
    """Indexed [..., row, facility, rotated], for caps indexed [..., row]."""
    fits = (instance.depths <= caps[..., None, None] * (1 + TOLERANCE)) & instance.allowed
    fits[..., 1] &= instance.can_rotate
    return fits


class Poses(NamedTuple):
    fits: NDArray[np.bool_]  # by row and pose
    entry_pose: Ints  # by row and facility: the shortest pose that fits
    pitch: Floats  # of that pose; infinite if there is none, but never in both rows
    top_share: float  # see `_least_length`


def poses_under(instance: Instance, top_cap: float, bottom_cap: float) -> Poses:
    caps = np.array([top_cap, bottom_cap])
    fits = fitting_poses(instance, caps)
    pitches = np.where(fits, instance.lengths + instance.clearance, np.inf)
    pitch = pitches.min(axis=-1)
    homeless = np.isinf(pitch).all(axis=0)
    pitch[0, homeless] = instance.lengths[homeless, 0] + instance.clearance
    entry_pose = 2 * np.arange(len(instance.side)) + pitches.argmin(axis=-1)
    share = float(_least_length(instance, pitch[None])[1][0])
    return Poses(fits.reshape(2, -1), entry_pose, pitch, share)


def apply_poses(states: RecordArray, poses: Poses) -> None:
    n = poses.entry_pose.shape[1]
    states["fits"][0, :, : 2 * n], states["entry_pose"][0, :, :n] = poses.fits, poses.entry_pose


def trusted(top_share: Share, trust: float) -> Share:
    """From an even share at a trust of 0, to the given one at 1."""
    return 0.5 + (top_share - 0.5) * trust


def line_widths(pitch: Floats, top_share: Floats | float) -> Floats:
    """What each facility takes of the corridor, in the row where that is least."""
    return np.minimum(pitch[..., 0, :] * top_share, pitch[..., 1, :] * (1 - top_share + 1e-12))


def depths_of(instance: Instance, code: Ints) -> Floats:
    """How deep the two rows of a layout are."""
    n = len(instance.side)
    depths = np.append(instance.depths[code[:n], code[n + code[:n]]], 0.0)
    return np.maximum.reduceat(depths, [0, code[2 * n]])


class CapTable:
    """The pairs of caps that the hall allows, each with a lower bound on length and on area."""

    def __init__(self, instance: Instance) -> None:
        self.symmetric = bool(
            (instance.allowed[0] == instance.allowed[1]).all()
            and (2 * instance.gates[:, 1] == instance.corridor).all()
            and not len(instance.blocked)
            and instance.max_moves == NO_LIMIT
        )
        caps = _candidates(instance, self.symmetric)
        pitch = _shortest_pitch(instance, caps)
        length, share = _least_length(instance, pitch)
        if not np.isfinite(length).any():
            caps = np.full((1, 2), instance.depths.max())
            pitch = poses_under(instance, *caps[0]).pitch[None]
            length, share = pitch.min(axis=1).sum(axis=1), np.array([0.5])
        # If no pair can hold, the nearest miss is kept for the search to report on.
        usable = length <= max(instance.max_length, length.min()) * (1 + TOLERANCE)
        usable &= np.isfinite(length)
        self.caps, self.length = caps[usable], length[usable]
        # By pair and facility: what it takes of that length.
        self.widths = line_widths(pitch[usable], trusted(share[usable, None], _TRUST))
        self.widths *= (self.length / self.widths.sum(axis=1))[:, None]
        self.depth = self.caps.sum(axis=1) + instance.corridor
        self.area = self.length * (self.depth if instance.objective == AREA else 1.0)

    def __len__(self) -> int:
        return len(self.caps)


def _candidates(instance: Instance, symmetric: bool) -> Floats:
    room = instance.max_depth - instance.corridor
    walls = np.where(instance.allowed, instance.depths, 0.0).max(axis=(1, 2))
    if instance.objective != AREA and room >= walls.sum():
        return walls[None]
    sides = np.unique(instance.depths)
    if instance.one_sided:
        return np.column_stack((sides, 0 * sides))[sides <= max(room * (1 + TOLERANCE), sides[0])]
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
    pairs = pairs if symmetric else np.concatenate((pairs, pairs[:, ::-1]))
    return np.unique(np.minimum(pairs, walls), axis=0)


def _thinned(levels: Floats, most: int) -> Floats:
    return levels[np.unique(np.linspace(0, len(levels) - 1, most).round().astype(int))]


def _shortest_pitch(instance: Instance, caps: Floats) -> Floats:
    """Indexed [pair, row, facility]; infinite where it does not fit."""
    pitch, fits = instance.lengths + instance.clearance, fitting_poses(instance, caps)
    return np.minimum(*(np.where(fits[..., turn], pitch[:, turn], np.inf) for turn in range(2)))


def _least_length(instance: Instance, widths: Floats) -> tuple[Floats, Floats]:
    """The length if one facility could be split between the rows; infinite if they cannot fit.

    Also the *top share*: how much that length would grow for each unit added to the top row.
    """
    if instance.one_sided:
        return widths[:, 0].sum(axis=1) - instance.clearance, np.ones(len(widths))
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
    pair = np.arange(len(widths))
    after = np.clip(np.sum(top < bottom, axis=1), 1, top.shape[1] - 1)
    rise = top[pair, after] - top[pair, after - 1]
    fall = bottom[pair, after - 1] - bottom[pair, after]
    share = np.clip((bottom - top)[pair, after - 1] / np.maximum(rise + fall, 1e-300), 0, 1)
    length = np.maximum(top[pair, after - 1] + share * rise, bottom[pair, after - 1] - share * fall)
    length = np.maximum(length, widths.min(axis=1).max(axis=1))
    top_share = np.where(rise > 0, fall / np.maximum(rise + fall, 1e-300), top[:, 0] > bottom[:, 0])
    top_share[top[:, 0] > bottom[:, 0]] = 1.0
    return np.where(possible, length - instance.clearance, np.inf), top_share.clip(0.2, 0.8)
