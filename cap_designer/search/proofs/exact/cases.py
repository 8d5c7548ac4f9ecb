"""The cases of a proof: a depth cap for each row, and under those a choice of the top row.

A set of facilities is an integer with one bit for each, and it indexes the arrays here.
"""

from typing import NamedTuple

import numpy as np

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.search.core.instance import (
    AREA,
    BOTTOM,
    FREE,
    LENGTH,
    TOP,
    Floats,
    Instance,
    Ints,
)

Caps = tuple[float, float]


class Case(NamedTuple):
    """The layouts whose rows keep within two depth caps."""

    pitches: Floats  # [row, facility, rotated]: length plus clearance; infinite if not allowed
    lengths: Floats  # [row, set]: the least sum of pitches
    size_per_length: float  # infinite where size is ignored
    tops: Ints  # the sets that may form the top row


def subset_sums(values: Floats) -> Floats:
    sums = np.zeros(1)
    for value in values:
        sums = np.concatenate((sums, sums + value))
    return sums


def cut_flows(weights: Floats) -> Floats:
    """For each set, the flow between it and all other facilities."""
    inside = outside = np.zeros(1)
    for facility, flows in enumerate(weights):
        # Sums alone, with no subtraction, keep a small cut exact beside a huge flow.
        to_set = subset_sums(flows[:facility])
        outside, inside = inside + to_set, inside + to_set[::-1]
        inside = np.concatenate((outside, inside))
    return inside


def _mirrored(instance: Instance) -> bool:
    """Whether exchanging the rows never matters."""
    return bool((instance.side == FREE).all())


def _possible_caps(instance: Instance) -> list[Caps]:
    depths = np.unique(instance.depths).tolist()
    room = instance.max_depth * (1 + TOLERANCE) - instance.corridor
    deepest = instance.depths.min(axis=1).max()
    pairs = [(top, bottom) for top in depths for bottom in depths if top + bottom <= room]
    return [caps for caps in pairs if max(caps) >= deepest]


def _without_mirrors(instance: Instance, pairs: list[Caps]) -> list[Caps]:
    return [caps for caps in pairs if caps[TOP] >= caps[BOTTOM] or not _mirrored(instance)]


def loosest_caps(instance: Instance) -> list[Caps]:
    """Caps that between them admit every layout that fits the hall's depth."""
    loosest: list[Caps] = []
    for caps in reversed(_possible_caps(instance)):
        if not loosest or caps[BOTTOM] > loosest[-1][BOTTOM]:
            loosest.append(caps)
    return _without_mirrors(instance, loosest)


def sizing_caps(instance: Instance) -> list[Caps]:
    """Caps under each of which a layout's size follows from its length."""
    if instance.objective == AREA:
        return sorted(_without_mirrors(instance, _possible_caps(instance)), key=sum)
    return loosest_caps(instance) if instance.objective == LENGTH else []


def build_case(instance: Instance, caps: Caps, sized: bool) -> Case:
    allowed = np.array([instance.depths <= cap for cap in caps])
    allowed[:, ~instance.can_rotate, 1] = False
    allowed[TOP, instance.side == BOTTOM] = allowed[BOTTOM, instance.side == TOP] = False
    pitches = np.where(allowed, instance.lengths + instance.clearance, np.inf)
    lengths = np.array([subset_sums(row.min(axis=1)) for row in pitches])
    tops = _possible_tops(instance, lengths)
    if _mirrored(instance) and caps[TOP] == caps[BOTTOM]:
        tops = tops[tops & 1 == 1]
    if not sized or instance.objective != AREA:
        return Case(pitches, lengths, 1.0 if sized else np.inf, tops)
    # A row in which nothing can reach its cap belongs to a case with a lower one.
    for row, sets in ((TOP, 0), (BOTTOM, -1)):
        reaching = np.flatnonzero((instance.depths == caps[row]).any(axis=1))
        tops = tops[(tops ^ sets) & np.sum(1 << reaching) != 0]
    return Case(pitches, lengths, sum(caps) + instance.corridor, tops)


def _possible_tops(instance: Instance, lengths: Floats) -> Ints:
    longest = np.maximum(lengths[TOP], lengths[BOTTOM, ::-1]) - instance.clearance
    fits = np.isfinite(longest) & (longest <= instance.max_length * (1 + TOLERANCE))
    fits[[0, -1]] = False
    tops = np.flatnonzero(fits).astype(np.int64)
    for one, other in instance.adjacent:
        tops = tops[(tops >> one) & 1 == (tops >> other) & 1]
    return tops
