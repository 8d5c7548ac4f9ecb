"""A problem's own units. Every setting is a multiple of these, so the user's do not matter."""

from typing import NamedTuple

import numpy as np

from cap_designer.search.core.instance import Instance


class Scales(NamedTuple):
    width: float  # of a typical facility along the corridor
    flow: float  # between a typical facility and the partners that matter to it

    @property
    def cost(self) -> float:
        return self.width * self.flow


def scales_of(instance: Instance) -> Scales:
    width = float(np.mean(instance.lengths.min(axis=1) + instance.clearance))
    weights = instance.weights[instance.weights.any(axis=1)]
    if not len(weights):
        return Scales(width, 1.0)
    shares = weights / weights.sum(axis=1, keepdims=True)
    return Scales(width, float(np.median((shares * weights).sum(axis=1))))
