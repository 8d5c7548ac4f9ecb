"""Anneal one layout toward one part of the front."""

import math
from typing import NamedTuple

import numpy as np

from cap_designer.search.compiled.jit import kernel, record_in, subkernel
from cap_designer.search.compiled.record import RecordArray
from cap_designer.search.core.evaluation import place_code, size_of
from cap_designer.search.core.instance import Floats, Instance, Ints
from cap_designer.search.core.random import RandomState, below
from cap_designer.search.miss_plus.candidates import Candidates, claim_slot
from cap_designer.search.miss_plus.packed.incremental import (
    bound_change,
    change_at_gates,
    commit_move,
    exact_change,
    load_code,
    new_length,
)
from cap_designer.search.miss_plus.packed.moves import propose
from cap_designer.search.miss_plus.packed.state import State, write_code

# Moves between two steps of the temperature, and between two looks at the stop signal.
CHAIN = 128
# The last tenth of a task runs this much colder, to reach the bottom of its valley.
_QUENCH = 0.1
# Quantiles of the exponential distribution: a table is faster than a logarithm.
_THRESHOLDS = -np.log((np.arange(1024) + 0.5) / 1024)


class Schedule(NamedTuple):
    """The energy is cost + `slope` × (length beyond `free_length`) + a penalty on broken rules."""

    moves: int
    first_temperature: float
    last_temperature: float
    slope: float
    free_length: float
    penalty: float  # for each unit of breach at first; 0 if there are no rules to check
    first_rank: int  # moves start within this stretch of the line
    rank_count: int


@kernel
def anneal(
    states: RecordArray,
    instance: Instance,
    schedule: Schedule,
    code: Ints,
    report: Floats,
    candidates: Candidates,
    scratch: Floats,
    trial: Ints,
    random: RandomState,
    stop: Ints,
) -> int:
    """Replace `code` by the best layout met, and return the number of moves tried.

    `report` takes that layout's cost, size and breach.
    """
    state: State = record_in(states, 0)
    weights, gates, gate_weights = instance.weights, instance.gates, instance.gate_weights
    objective = instance.objective
    load_code(state, weights, gates, gate_weights, code)
    length, _, breach = place_code(instance, code, scratch)
    excess = _excess(schedule, length)
    best_breach, best_energy = breach, state.cost + excess
    _note(state, objective, length, breach, report)
    if breach == 0:
        _offer(state, objective, length, candidates)
    temperature, penalty = schedule.first_temperature, schedule.penalty
    chains = max(1, schedule.moves // CHAIN)
    cooling = math.exp(math.log(schedule.last_temperature / temperature) / chains)
    for chain in range(chains):
        if stop[0]:
            return chain * CHAIN
        for _ in range(CHAIN):
            rank = schedule.first_rank + below(random, schedule.rank_count)
            if not propose(state, random, rank):
                continue
            bound = bound_change(state, weights) + change_at_gates(state, gates, gate_weights)
            length = new_length(state)
            new_excess = _excess(schedule, length)
            threshold = temperature * _THRESHOLDS[below(random, len(_THRESHOLDS))]
            limit = threshold + excess - new_excess + penalty * breach
            if bound > limit:
                continue
            change = exact_change(state, weights, bound, limit)
            if change > limit:
                continue
            if penalty > 0:
                write_code(state, trial)
                new_breach = place_code(instance, trial, scratch)[2]
                if change + penalty * new_breach > limit:
                    continue
                breach = new_breach
            commit_move(state, weights, change)
            excess = new_excess
            energy = state.cost + excess
            if breach < best_breach or (breach == best_breach and energy < best_energy):
                best_breach, best_energy = breach, energy
                write_code(state, code)
                _note(state, objective, length, breach, report)
            if breach == 0:
                _offer(state, objective, length, candidates)
        temperature *= cooling * (_QUENCH if chain == chains * 9 // 10 else 1.0)
        penalty = _adapted(penalty, schedule.penalty, breach)
    return chains * CHAIN


@subkernel
def _excess(schedule: Schedule, length: float) -> float:
    return schedule.slope * max(0.0, length - schedule.free_length)


@subkernel
def _adapted(penalty: float, first: float, breach: float) -> float:
    """The penalty rises while rules are broken and eases while they hold."""
    return min(penalty * 1.05, first * 1e4) if breach > 0 else max(penalty * 0.98, first)


@subkernel
def _size(state: State, objective: int, length: float) -> float:
    return size_of(objective, length, state.deepest[0] + state.deepest[1] + state.corridor)


@subkernel
def _note(state: State, objective: int, length: float, breach: float, report: Floats) -> None:
    report[0], report[1], report[2] = state.cost, _size(state, objective, length), breach


@subkernel
def _offer(state: State, objective: int, length: float, candidates: Candidates) -> None:
    slot = claim_slot(candidates, state.cost, _size(state, objective, length))
    if slot >= 0:
        write_code(state, candidates.codes[slot])
