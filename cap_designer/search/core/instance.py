"""A problem and its layouts as the arrays that kernels read."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.layout import Arrangement
from cap_designer.model.problem import Problem

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

COST, LENGTH, AREA = 0, 1, 2
FREE, TOP, BOTTOM = -1, 0, 1
START, FINISH = 0, 1


class Instance(NamedTuple):
    """`lengths` and `depths` are indexed [facility, rotated]; an unknown depth is 0."""

    lengths: Floats
    depths: Floats
    can_rotate: NDArray[np.bool_]
    weights: Floats  # symmetric, both directions added
    pairs: Ints  # (i, j) with i < j for each weight above 0
    pair_weights: Floats
    corridor: float
    clearance: float
    objective: int  # COST, LENGTH or AREA
    max_length: float  # infinite where the site has no limit
    max_depth: float
    side: Ints  # FREE, TOP or BOTTOM
    end: Ints  # FREE, START or FINISH
    adjacent: Ints
    apart: Ints
    apart_distance: Floats

    def has_rules(self) -> bool:
        """Whether some layouts break a rule. Clearance and rotation rules hold by construction."""
        return bool(
            (self.side != FREE).any()
            or (self.end != FREE).any()
            or len(self.adjacent) + len(self.apart)
            or min(self.max_length, self.max_depth) < np.inf
        )


def build_instance(problem: Problem) -> Instance:
    facilities = problem.facilities
    sides = np.array([(f.length, f.depth or 0.0) for f in facilities])
    can_rotate = np.array([f.can_rotate for f in facilities])
    turned = np.where(can_rotate[:, None], sides[:, ::-1], sides)
    weights = problem.flows.pair_weights()
    pairs = np.ascontiguousarray(np.argwhere(np.triu(weights)), dtype=np.int64)
    apart = [rule for rule in problem.apart if rule.distance > 0]

    def indices(named_pairs: list[tuple[str, str]]) -> Ints:
        numbers = [[problem.index[name] for name in pair] for pair in named_pairs]
        return np.array(numbers, dtype=np.int64).reshape(-1, 2)

    side_codes = {None: FREE, "top": TOP, "bottom": BOTTOM}
    end_codes = {None: FREE, "start": START, "finish": FINISH}
    return Instance(
        lengths=np.column_stack((sides[:, 0], turned[:, 0])),
        depths=np.column_stack((sides[:, 1], turned[:, 1])),
        can_rotate=can_rotate,
        weights=weights,
        pairs=pairs,
        pair_weights=weights[pairs[:, 0], pairs[:, 1]],
        corridor=problem.corridor_width,
        clearance=problem.clearance,
        objective={"cost": COST, "length": LENGTH, "area": AREA}[problem.objective],
        max_length=problem.max_length or np.inf,
        max_depth=problem.max_depth or np.inf,
        side=np.array([side_codes[f.side] for f in facilities], dtype=np.int64),
        end=np.array([end_codes[f.end] for f in facilities], dtype=np.int64),
        adjacent=indices(list(problem.adjacent)),
        apart=indices([rule.between for rule in apart]),
        apart_distance=np.array([rule.distance for rule in apart], dtype=np.float64),
    )


# A layout's *code* is 2n + 1 integers: the facilities of the top row and then of the bottom row,
# then 1 or 0 for each facility (by its number, not its place) if rotated, then the top row's count.


def encode(problem: Problem, arrangement: Arrangement) -> Ints:
    """The code of an arrangement. A rotation that the problem forbids is dropped."""
    places = arrangement.top + arrangement.bottom
    turned = {name for name, rotated in places if rotated}
    order = [problem.index[name] for name, _ in places]
    rotated = [f.can_rotate and f.name in turned for f in problem.facilities]
    return np.array([*order, *rotated, len(arrangement.top)], dtype=np.int64)


def decode(problem: Problem, code: Ints) -> Arrangement:
    names, values = problem.names, code.tolist()
    count = len(names)
    places = tuple((names[i], values[count + i] == 1) for i in values[:count])
    return Arrangement(places[: values[-1]], places[values[-1] :])
