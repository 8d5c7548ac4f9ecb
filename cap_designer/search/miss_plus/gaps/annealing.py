"""Anneal one layout with gaps toward one part of the front."""

import math
from typing import NamedTuple

import numpy as np

from cap_designer.search.compiled.jit import kernel, record_in, signed, subkernel
from cap_designer.search.compiled.record import RecordArray
from cap_designer.search.core.evaluation import size_of
from cap_designer.search.core.instance import AREA, MOVING, Floats, Ints
from cap_designer.search.core.random import RandomState, below, uniform
from cap_designer.search.miss_plus.candidates import Candidates, claim_slot
from cap_designer.search.miss_plus.gaps.incremental import (
    bound_change,
    commit_move,
    exact_change,
    load_code,
    new_breach,
    row_end,
)
from cap_designer.search.miss_plus.gaps.legalising import legalise, relink
from cap_designer.search.miss_plus.gaps.moves import propose
from cap_designer.search.miss_plus.gaps.state import State, clear_move, write_code

# Moves between two steps of the temperature, and between two looks at the stop signal.
CHAIN = 64
# The last part of a task starts again from its best layout, and takes no move for the worse.
_DESCENT = 0.12
_DOUBLE = 0.1  # the share of moves that are made of two


class Schedule(NamedTuple):
    """The energy is cost + `slope` × (length or moving beyond `budget`) + a penalty on breach.

    Passing the budget at all costs `surcharge` besides.
    """

    moves: int
    first_temperature: float
    last_temperature: float
    slope: float
    budget: float
    surcharge: float
    penalty: float  # for each unit of breach at first
    cautious: float  # the share of moves that disturb as few others as they can
    far: float  # see `propose`
    first_rank: int  # moves start within this stretch of the line
    rank_count: int


@kernel
def anneal(
    states: RecordArray,
    weights: Floats,
    ties: Floats,
    schedule: Schedule,
    code: Ints,
    candidates: Candidates,
    random: RandomState,
    stop: Ints,
) -> int:
    """Replace `code`, whose rows may overlap, by the best layout met. Return the moves tried."""
    state: State = record_in(states, 0)
    chains = max(1, schedule.moves // CHAIN)
    hot_chains = int(chains * (1 - _DESCENT))
    temperature, penalty = schedule.first_temperature, schedule.penalty
    cooling = math.exp(math.log(schedule.last_temperature / temperature) / max(hot_chains, 1))
    best_breach = best_energy = np.inf
    excess = breach = 0.0
    for chain in range(chains):
        if stop[0] and chain:
            return chain * CHAIN
        loading = chain == 0 or chain == hot_chains
        if loading:
            load_code(state, weights, code)
        if chain == hot_chains:
            temperature = 1e-9 * schedule.last_temperature
        for _ in range(CHAIN):
            if not loading:
                clear_move(state)
                _draw_move(state, weights, ties, schedule, random)
                if state.forbidden or not state.changed_count:
                    continue
            relink(state)
            legalise(state, below(random, 2), not loading and uniform(random) < 0.6)
            bound = bound_change(state, weights)
            length = max(row_end(state, 0), row_end(state, 1), state.fixed_length)
            used = state.new_moving if state.objective == MOVING else length
            over = used - schedule.budget
            new_excess = schedule.slope * over + schedule.surcharge if over > 0 else 0.0
            limit = np.inf if loading else -temperature * math.log(1 - uniform(random))
            limit += excess - new_excess + penalty * breach
            if bound > limit:
                continue
            change = exact_change(state, weights, bound, limit)
            if change > limit:
                continue
            trial_breach = new_breach(state, ties)
            if change + penalty * trial_breach > limit:
                continue
            commit_move(state, weights, change)
            excess, breach, loading = new_excess, trial_breach, False
            energy = state.cost + excess
            if breach < best_breach or (breach == best_breach and energy < best_energy):
                best_breach, best_energy = breach, energy
                write_code(state, code)
            if breach == 0:
                slot = claim_slot(candidates, state.cost, _size(state, length))
                if slot >= 0:
                    write_code(state, candidates.codes[slot])
        clear_move(state)
        temperature *= cooling
        # The penalty rises while rules are broken and eases while they hold.
        penalty *= 1.05 if breach > 0 else 0.98
        penalty = min(max(penalty, schedule.penalty), 1e4 * schedule.penalty)
    return chains * CHAIN


@subkernel
def _draw_move(
    state: State, weights: Floats, ties: Floats, schedule: Schedule, random: RandomState
) -> None:
    state.cautious = uniform(random) < schedule.cautious
    rank = schedule.first_rank + below(random, schedule.rank_count)
    for _ in range(1 + (uniform(random) < _DOUBLE)):
        facility = signed(state.line[rank])
        # What has moved already moves again at no cost.
        if state.moves and state.cautious and uniform(random) < 0.5:
            facility = signed(state.moved_list[below(random, state.moves)])
        if state.movable[facility]:
            propose(state, weights, ties, random, facility, schedule.far)
        rank = min(max(rank + below(random, 13) - 6, 0), state.node_count - 1)


@subkernel
def _size(state: State, length: float) -> float:
    if state.objective == MOVING:
        return state.moving
    top = bottom = 0.0
    for facility in range(state.n if state.objective == AREA else 0):
        depth = state.depth[state.pose[facility]]
        top = max(top, depth * (1 - signed(state.row[facility])))
        bottom = max(bottom, depth * state.row[facility])
    return size_of(state.objective, length, top + bottom + state.corridor)
