"""The problem in the form that the annealing with gaps reads."""

from typing import NamedTuple

import numpy as np

from cap_designer.model.plant.stand import SAME_PLACE
from cap_designer.search.compiled.record import RecordArray
from cap_designer.search.core.instance import FREE, MOVING, START, Floats, Instance
from cap_designer.search.miss_plus.gaps.state import PARTNERS, STATE
from cap_designer.search.miss_plus.scales import scales_of

# The columns of the table of ties, which holds each adjacent or apart pair from both its ends.
OTHER, GAP, EXACT = 0, 1, 2


class Hall(NamedTuple):
    states: RecordArray  # with the problem filled in; each thread works on a copy
    weights: Floats  # between nodes
    ties: Floats


def build_hall(instance: Instance) -> Hall:
    n, count = len(instance.side), len(instance.side) + len(instance.gates)
    weights = np.zeros((count, count))
    weights[:n, :n], weights[:n, n:] = instance.weights, instance.gate_weights
    weights[n:, :n] = instance.gate_weights.T
    states = np.zeros(1, STATE)
    state = states[0]
    state["n"], state["node_count"], state["width"] = n, count, scales_of(instance).width
    for field in ("objective", "corridor", "clearance", "max_length", "max_moves", "one_sided"):
        state[field] = getattr(instance, field)
    state["gate_cost"] = instance.gate_cost
    state["slack"] = 0.98 * instance.tolerance  # within what the archive accepts
    state["half"][: 2 * n] = instance.lengths.ravel() / 2
    state["depth"][: 2 * n] = instance.depths.ravel()
    state["movable"][:n] = np.isnan(instance.fixed_x)
    state["x"][n:count] = instance.gates[:, 0]
    state["across"][n:count] = instance.gates[:, 1] / (instance.corridor or 1.0)
    shares = (np.arange(PARTNERS) + 0.5) / PARTNERS
    for facility, totals in enumerate(np.cumsum(weights[:n], axis=1)):
        state["partners"][facility] = np.searchsorted(totals, shares * totals[-1])
    ends = np.flatnonzero(instance.end != FREE)
    state["end_count"] = len(ends)
    state["ends"][: len(ends)] = np.column_stack((ends, instance.end[ends] == START))
    _fill_obstacles(state, instance)
    if instance.objective == MOVING or instance.max_moves < n:
        _fill_today(state, instance)
    ties = _ties(instance)
    state["first_tie"][: n + 1] = np.searchsorted(ties[:, 0], np.arange(n + 1))
    return Hall(states, weights, np.ascontiguousarray(ties[:, 1:]))


def _fill_obstacles(state: np.void, instance: Instance) -> None:
    fixed = ~np.isnan(instance.fixed_x)
    rights = instance.fixed_x + instance.lengths[:, 0] / 2
    state["fixed_length"] = rights[fixed].max(initial=0.0)
    state["obstacles"][:] = np.inf
    for row in range(2):
        blocked = instance.blocked[instance.blocked[:, 0] == row, 1:]
        state["obstacle_count"][row] = len(blocked)
        state["obstacles"][row, :, : len(blocked)] = blocked, -blocked[::-1, ::-1]
        doors = instance.fixed_x[fixed & (instance.side == row)]
        state["outermost_fixed"][row] = doors.max(initial=-np.inf), -doors.min(initial=np.inf)


def _fill_today(state: np.void, instance: Instance) -> None:
    n, (row, x, length) = len(instance.side), instance.today.T
    misfit = np.abs(instance.lengths - length[:, None])
    state["has_today"] = True
    state["today_row"][:n], state["price"][:n] = np.nan_to_num(row, nan=FREE), instance.prices
    state["today_pose"][:n] = 2 * np.arange(n) + (misfit[:, 1] < misfit[:, 0])
    # One that stands rotated today, and may not, has no way back: its place is out of reach.
    state["today_x"][:n] = np.where(misfit.min(axis=1) <= SAME_PLACE, x, -np.inf)


def _ties(instance: Instance) -> Floats:
    """Rows of (facility, other, gap between them, whether the gap is exact or the least)."""
    rules = [(*pair, instance.clearance, 1) for pair in instance.adjacent]
    apart = zip(instance.apart, instance.apart_distance, strict=True)
    rules += [(*pair, distance, 0) for pair, distance in apart]
    ties = np.array(rules, np.float64).reshape(-1, 4)
    ties = np.concatenate((ties, ties[:, [1, 0, 2, 3]]))
    return ties[np.argsort(ties[:, 0], kind="stable")]
