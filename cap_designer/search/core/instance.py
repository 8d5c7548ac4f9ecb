"""A problem and its layouts as the arrays that kernels read."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import SIDES
from cap_designer.search.core.grid import length_step

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

COST, LENGTH, AREA, MOVING = 0, 1, 2, 3
FREE, TOP, BOTTOM = -1, 0, 1
START, FINISH = 0, 1


class Instance(NamedTuple):
    """`lengths` and `depths` are indexed [facility, rotated]; an unknown depth is 0.

    A facility that cannot rotate, as a fixed one cannot, has the same sides under both indices.
    """

    lengths: Floats
    depths: Floats
    can_rotate: NDArray[np.bool_]
    weights: Floats  # symmetric, both directions added
    pairs: Ints  # (i, j) with i < j for each weight above 0
    pair_weights: Floats
    corridor: float
    clearance: float
    objective: int  # COST, LENGTH, AREA or MOVING
    max_length: float  # infinite where the hall has no limit
    max_depth: float
    allowed: NDArray[np.bool_]  # [row, facility, rotated]: by every rule on rows and their depths
    side: Ints  # the only row that is allowed, or FREE
    end: Ints  # FREE, START or FINISH
    adjacent: Ints
    apart: Ints
    apart_distance: Floats
    one_sided: bool
    gates: Floats  # [gate]: its x, and how far it is from the top row
    gate_weights: Floats  # [facility, gate]
    gate_cost: float  # of the flows from gate to gate
    # The rest matters only with gaps.
    gaps: bool
    blocked: Floats  # (row, start, end), sorted and apart, where nothing movable may stand
    fixed_x: Floats  # NaN where it is movable
    today: Floats  # [facility]: its row, x and length there; NaN for a new one
    prices: Floats  # of moving; 0 for a new one
    max_moves: int  # the number of facilities where there is no limit
    slack: float  # positions that differ by no more are equal
    tolerance: float  # by how much a position may miss a rule; 0 without gaps
    length_step: float  # see `grid.length_step`

    @property
    def code_length(self) -> int:
        return (3 if self.gaps else 2) * len(self.side) + 1

    def has_rules(self) -> bool:
        """Whether some layouts break a rule. Clearance and rotation rules hold by construction."""
        return bool(
            not self.allowed[: 1 if self.one_sided else 2].all()
            or (self.end != FREE).any()
            or len(self.adjacent) + len(self.apart) + len(self.blocked)
            or min(self.max_length, self.max_depth) < np.inf
            or self.max_moves < len(self.side)
        )


def build_instance(problem: Problem) -> Instance:
    facilities, count = problem.facilities, len(problem.facilities)
    standing = (f.sides(bool(f.fixed and f.fixed.rotated)) for f in facilities)
    sides = np.array([(length, depth or 0.0) for length, depth in standing])
    can_rotate = np.array([f.can_rotate for f in facilities])
    turned = np.where(can_rotate[:, None], sides[:, ::-1], sides)
    lengths = np.column_stack((sides[:, 0], turned[:, 0]))
    traffic = problem.flows.pair_weights()
    weights = np.ascontiguousarray(traffic[:count, :count])
    pairs = np.ascontiguousarray(np.argwhere(np.triu(weights)), dtype=np.int64)
    apart = [rule for rule in problem.apart if rule.distance > 0]

    def indices(named_pairs: list[tuple[str, str]]) -> Ints:
        numbers = [[problem.index[name] for name in pair] for pair in named_pairs]
        return np.array(numbers, dtype=np.int64).reshape(-1, 2)

    allowed, blocked, today = _allowed(problem), _blocked(problem), _today(problem)
    top, bottom = (row.any(axis=1) for row in allowed)
    doors = map(problem.site.door_of, problem.gates)
    gates = np.array([(door.x, problem.corridor_width / 2 - door.y) for door in doors])
    gates = gates.reshape(-1, 2)
    end_codes = {None: FREE, "start": START, "finish": FINISH}
    objective_codes = {"cost": COST, "length": LENGTH, "area": AREA, "moving": MOVING}
    prices = np.array([problem.cost_of_moving([name]) for name in problem.names])
    return Instance(
        lengths=lengths,
        depths=np.column_stack((sides[:, 1], turned[:, 1])),
        can_rotate=can_rotate,
        weights=weights,
        pairs=pairs,
        pair_weights=weights[pairs[:, 0], pairs[:, 1]],
        corridor=problem.corridor_width,
        clearance=problem.clearance,
        objective=objective_codes[problem.objective],
        max_length=problem.max_length or np.inf,
        max_depth=problem.max_depth or np.inf,
        allowed=allowed,
        side=np.where(top == bottom, FREE, np.where(top, TOP, BOTTOM)).astype(np.int64),
        end=np.array([end_codes[f.end] for f in facilities], dtype=np.int64),
        adjacent=indices(list(problem.adjacent)),
        apart=indices([rule.between for rule in apart]),
        apart_distance=np.array([rule.distance for rule in apart], dtype=np.float64),
        one_sided=problem.one_sided,
        gates=gates,
        gate_weights=np.ascontiguousarray(traffic[:count, count:]),
        gate_cost=measure(problem, Arrangement()).cost,
        gaps=problem.has_gaps,
        blocked=blocked,
        fixed_x=np.array([f.fixed.x if f.fixed else np.nan for f in facilities]),
        today=today,
        prices=np.where(np.isnan(today[:, 0]), 0.0, prices),
        max_moves=count if problem.max_moves is None else min(problem.max_moves, count),
        slack=problem.slack,
        tolerance=problem.tolerance if problem.has_gaps else 0.0,
        length_step=_length_step(problem, lengths, blocked) if problem.has_gaps else 0.0,
    )


def _allowed(problem: Problem) -> NDArray[np.bool_]:
    allowed = np.zeros((2, len(problem.facilities), 2), np.bool_)
    for index, facility in enumerate(problem.facilities):
        for side, rotated in problem.row_options[facility.name]:
            turns = int(rotated) if facility.can_rotate else slice(None)
            allowed[SIDES.index(side), index, turns] = True
    return allowed


def _blocked(problem: Problem) -> Floats:
    stretches = [(row, *at) for row, side in enumerate(SIDES) for at in problem.blocked(side)]
    return np.array(stretches, dtype=np.float64).reshape(-1, 3)


def _today(problem: Problem) -> Floats:
    places = np.full((len(problem.facilities), 3), np.nan)
    for name, stand in problem.today_stands.items():
        places[problem.index[name]] = SIDES.index(stand.side), stand.along, stand.length
    return places


def _length_step(problem: Problem, lengths: Floats, blocked: Floats) -> float:
    numbers = [*lengths.ravel().tolist(), problem.clearance, problem.max_length or 0.0]
    # An edge is a sum, and a difference of near numbers can be wrong in early digits.
    digits = 2 - int(np.log10(problem.slack))
    numbers += [round(edge, digits) for edge in blocked[:, 1:].ravel().tolist()]
    numbers += [*(gate.x for gate in problem.gates), *(rule.distance for rule in problem.apart)]
    return length_step(numbers, float(lengths.max(axis=1).sum()))


# A layout's *code* is 2n + 1 integers: the facilities of the top row and then of the bottom row,
# then 1 or 0 for each facility (by its number, not its place) if rotated, then the top row's count.
# With gaps, n more hold the bits of each facility's x.


def code_of(
    top: Sequence[int] | Ints,
    bottom: Sequence[int] | Ints,
    rotated: ArrayLike,
    x: ArrayLike | None = None,
) -> Ints:
    bits = np.array(() if x is None else x, np.float64).view(np.int64)
    parts = (top, bottom, rotated, [len(top)], bits)
    return np.concatenate([np.asarray(part, np.int64) for part in parts])


def positions_in(code: Ints) -> Floats:
    """Each facility's x in a code with gaps, as a view."""
    return code[len(code) - len(code) // 3 :].view(np.float64)


def encode(problem: Problem, arrangement: Arrangement) -> Ints:
    """The code of a complete arrangement. A rotation that the problem forbids is dropped."""
    x = None
    if problem.has_gaps:
        layout = measure(problem, arrangement)
        arrangement, x = layout.arrangement, [layout.by_name[name].along for name in problem.names]
    turned = {name for row in arrangement for name, rotated in row if rotated}
    top, bottom = ([problem.index[name] for name, _ in row] for row in arrangement)
    return code_of(top, bottom, [f.can_rotate and f.name in turned for f in problem.facilities], x)


def decode(problem: Problem, code: Ints) -> Arrangement:
    names, values = problem.names, code.tolist()
    count = len(names)
    rotated = [
        f.fixed.rotated if f.fixed else values[count + index] == 1
        for index, f in enumerate(problem.facilities)
    ]
    places, split = tuple((names[i], rotated[i]) for i in values[:count]), values[2 * count]
    x = dict(zip(names, positions_in(code).tolist(), strict=True)) if problem.has_gaps else {}
    return Arrangement(places[:split], places[split:], x)
