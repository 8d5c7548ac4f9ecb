"""A problem as the arrays that kernels read.

The packed search and the proofs need no more. For the rest it is a first view, which sets the
scales and guides the starts beside a corridor.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.flows import Flows
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import SIDES
from cap_designer.search.core.grid import length_step

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

COST, LENGTH, AREA, MOVING = 0, 1, 2, 3
FREE, TOP, BOTTOM = -1, 0, 1
START, FINISH = 0, 1
NO_LIMIT = 1_000_000  # moves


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
    max_moves: int  # or NO_LIMIT
    slack: float  # positions that differ by no more are equal
    tolerance: float  # by how much a position may miss a rule; 0 without gaps
    length_step: float  # see `grid.length_step`

    def has_rules(self) -> bool:
        """Whether some layouts break a rule. Clearance and rotation rules hold by construction."""
        return bool(
            not self.allowed[: 1 if self.one_sided else 2].all()
            or (self.end != FREE).any()
            or len(self.adjacent) + len(self.apart) + len(self.blocked)
            or min(self.max_length, self.max_depth) < np.inf
            or self.max_moves < NO_LIMIT
        )


def build_instance(problem: Problem) -> Instance:
    facilities, count = problem.facilities, len(problem.facilities)
    fixed = problem.fixed_stands
    shapes = [fixed[f.name].shape if f.name in fixed else f.shapes[0] for f in facilities]
    can_rotate = np.array([1 in f.turns and not f.fixed for f in facilities])
    turned = [
        f.shapes[1] if can else shape
        for f, shape, can in zip(facilities, shapes, can_rotate, strict=True)
    ]
    both = list(zip(shapes, turned, strict=True))
    lengths = np.array([[shape.length for shape in pair] for pair in both])
    depths = np.array([[shape.reach if shape.depth else 0.0 for shape in pair] for pair in both])
    for name, stand in fixed.items():
        depths[problem.index[name]] += max(0.0, stand.setback(problem.row_of(stand).edge))
    charts = [(1.0, flows) for flows in problem.trips.weighted().values()]
    traffic = Flows.weighted(problem.flows.names, charts).pair_weights()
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
        depths=depths,
        can_rotate=can_rotate,
        weights=weights,
        pairs=pairs,
        pair_weights=weights[pairs[:, 0], pairs[:, 1]],
        corridor=problem.corridor_width,
        clearance=problem.clearance,
        objective=objective_codes[problem.objective],
        max_length=problem.max_length or np.inf,
        max_depth=np.inf if problem.aisles else problem.max_depth or np.inf,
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
        prices=np.where(np.isnan(today[:, 0]) & (not problem.has_stages), 0.0, prices),
        max_moves=NO_LIMIT if problem.max_moves is None else min(problem.max_moves, NO_LIMIT),
        slack=problem.slack,
        tolerance=problem.tolerance if problem.has_gaps else 0.0,
        length_step=_length_step(problem, lengths, blocked) if problem.has_gaps else 0.0,
    )


def _allowed(problem: Problem) -> NDArray[np.bool_]:
    allowed = np.zeros((2, len(problem.facilities), 2), np.bool_)
    if problem.aisles:
        return ~allowed
    for index, facility in enumerate(problem.facilities):
        for side, rotated in problem.row_options[facility.name]:
            turns = int(rotated) if facility.can_rotate else slice(None)
            allowed[SIDES.index(side), index, turns] = True
    for name, stand in problem.fixed_stands.items():
        allowed[:, problem.index[name]] = [[side == stand.side] for side in SIDES]
    return allowed


def _blocked(problem: Problem) -> Floats:
    sides = () if problem.aisles else enumerate(SIDES)
    stretches = [(row, *at) for row, side in sides for at in problem.blocked(side)]
    return np.array(stretches, dtype=np.float64).reshape(-1, 3)


def _today(problem: Problem) -> Floats:
    places = np.full((len(problem.facilities), 3), np.nan)
    for name, stand in problem.today_stands.items():
        places[problem.index[name]] = stand.side != "top", stand.along, stand.length
    return places


def _length_step(problem: Problem, lengths: Floats, blocked: Floats) -> float:
    numbers = [*lengths.ravel().tolist(), problem.clearance, problem.max_length or 0.0]
    # An edge is a sum, and a difference of near numbers can be wrong in early digits.
    digits = 2 - int(np.log10(problem.slack))
    numbers += [round(edge, digits) for edge in blocked[:, 1:].ravel().tolist()]
    numbers += [room for f in problem.facilities for room in f.service]
    numbers += [edge for part in problem.aisles for edge in part.kept_free.span(0)]
    numbers += [*(gate.x for gate in problem.gates), *(rule.distance for rule in problem.apart)]
    return length_step(numbers, float(lengths.max(axis=1).sum()))
