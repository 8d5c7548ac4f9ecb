"""Anneal one layout with gaps toward one part of the front."""

import math
from typing import NamedTuple

import numpy as np

from cap_designer.search.compiled.jit import kernel, record_in, signed, subkernel
from cap_designer.search.compiled.record import RecordArray
from cap_designer.search.core.instance import MOVING, Ints
from cap_designer.search.core.random import RandomState, below, uniform
from cap_designer.search.hall.judging import (
    row_end,
    size_of,
)
from cap_designer.search.hall.state import (
    ROW_NODE,
    State,
    Tables,
    clear_move,
    load_code,
    write_code,
)
from cap_designer.search.miss_plus.candidates import Candidates, claim_slot
from cap_designer.search.miss_plus.gaps.incremental import (
    commit_move,
    cost_change,
    hoped_change,
    least_breach,
    moving_change,
    new_breach,
)
from cap_designer.search.miss_plus.gaps.legalising import give_way, legalise, relink
from cap_designer.search.miss_plus.gaps.moves import propose
from cap_designer.search.miss_plus.gaps.pulls import load_pulls
from cap_designer.search.miss_plus.gaps.wishes import repeat_wishes

# Moves between two steps of the temperature, and between two looks at the stop signal.
CHAIN = 64
# The last part of a task starts again from its best layout, and takes no move for the worse.
_DESCENT = 0.12
_DOUBLE = 0.1  # the share of moves that are made of two
_LOOKS = 3  # at random facilities, for one that collides and so should be the one to move
_BRIEF, _FEW = 0.8, 6  # this share of the moves in a hall may push only so few
_REPAIRS = 2  # how often colliding facilities give way before a move is judged as it is
# The shares of moves in a plan that act from one stage to the last, and on all stages. Most others
# act for as long as their facility stands where it does.
_ONWARD, _THROUGHOUT, _ONE_STAGE = 0.35, 0.2, 0.1


class Schedule(NamedTuple):
    """The energy is the cost, what the `Aim` charges, and a penalty on breach."""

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
    stage: int = 0  # of a plan, counted from 1: all moves act on this one. With 0, on any run


@kernel
def anneal(
    states: RecordArray,
    tables: Tables,
    schedule: Schedule,
    code: Ints,
    candidates: Candidates,
    random: RandomState,
    stop: Ints,
) -> int:
    """Replace `code`, in which some may overlap, by the best layout met. Return the moves tried."""
    state: State = record_in(states, 1)
    chains = max(1, schedule.moves // CHAIN)
    hot_chains = int(chains * (1 - _DESCENT))
    temperature, penalty = schedule.first_temperature, schedule.penalty
    cooling = math.exp(math.log(schedule.last_temperature / temperature) / max(hot_chains, 1))
    best_breach = best_energy = np.inf
    excess = breach = charged = 0.0
    moves, first, last, due = 0, 1, len(states) - 1, 0
    for chain in range(chains):
        if stop[0] and chain:
            return chain * CHAIN
        loading = chain == 0 or chain == hot_chains
        if chain == hot_chains:
            temperature = 1e-9 * schedule.last_temperature
        for step in range(chain * CHAIN, (chain + 1) * CHAIN):
            for stage in range(first, last + 1):
                clear_move(record_in(states, stage))
            if loading:
                moves, charged, first, last = 0, 0.0, 1, len(states) - 1
                _load(states, tables, code)
            else:
                first, last = _draw_move(states, tables, schedule, random)
            limit = np.inf if loading else -temperature * math.log(1 - uniform(random))
            judged = not (loading or state.on_line or moves > state.max_moves)
            if judged and hoped_change(states, tables, first, last, penalty) > limit + excess:
                continue
            limit += excess + penalty * breach
            change = trial_breach = new_excess = more_charged = np.inf
            more_moves = 0
            for repairs in range(_REPAIRS + 1):
                if not _settle(states, tables, first, last, repairs, random):
                    change = np.inf
                    break
                more_moves, more_charged = (
                    moving_change(states, first, last) if state.counts_moves else (0, 0.0)
                )
                too_many = float(max(moves + more_moves - state.max_moves, 0))
                certain = too_many + least_breach(states, tables, first, last)
                new_excess = _excess(state, tables, schedule, charged + more_charged)
                room = limit - new_excess - penalty * certain
                change = cost_change(states, tables, first, last, room)
                if change > room:
                    change = np.inf
                    break
                trial_breach, collides = new_breach(states, tables, first, last)
                trial_breach += too_many
                if (
                    not collides
                    or loading
                    or (breach and change + new_excess + penalty * trial_breach <= limit)
                ):
                    break
            if change == np.inf or change + new_excess + penalty * trial_breach > limit:
                continue
            commit_move(states, tables, first, last)
            excess, breach, loading = new_excess, trial_breach, False
            cost, moves, charged, moving = _totals(states)
            better = breach < best_breach or (breach == best_breach and cost + excess < best_energy)
            # Writing a large layout down takes longer than a move, so that is not done each time.
            if better and (
                step >= due or breach == 0 < best_breach or step >= chains * CHAIN - state.n // 16
            ):
                best_breach, best_energy, due = breach, cost + excess, step + state.n // 16
                _write(states, code)
            if breach == 0:
                size = moving if state.objective == MOVING else size_of(state, tables)
                slot = claim_slot(candidates, cost, size)
                if slot >= 0:
                    _write(states, candidates.codes[slot])
        temperature *= cooling
        # The penalty rises while rules are broken and eases while they hold.
        penalty *= 1.05 if breach > 0 else 0.98
        penalty = min(max(penalty, schedule.penalty), 1e4 * schedule.penalty)
    return chains * CHAIN


@subkernel
def _load(states: RecordArray, tables: Tables, code: Ints) -> None:
    for stage in range(1, len(states)):
        state: State = record_in(states, stage)
        load_code(state, code)
        state.cautious = False
        if state.on_line:
            load_pulls(state, tables.weights)


@subkernel
def _draw_move(
    states: RecordArray, tables: Tables, schedule: Schedule, random: RandomState
) -> tuple[int, int]:
    """Make wishes in a run of stages, and return its first and its last."""
    first = last = 1 if len(states) == 2 else schedule.stage or 1 + below(random, len(states) - 1)
    state: State = record_in(states, first)
    cautious, end = uniform(random) < schedule.cautious, len(states) - 1
    rank = min(schedule.first_rank + below(random, schedule.rank_count), state.node_count - 1)
    facility = signed(state.line[rank])
    if state.focus_count:
        facility = signed(state.focus[below(random, state.focus_count)])
        rank = signed(state.rank[facility]) if state.present[facility] else rank
    # What has moved already moves again at no cost.
    if state.moves and cautious and uniform(random) < 0.5:
        facility = signed(state.moved_list[below(random, state.moves)])
    for _ in range(_LOOKS if state.fault else 0):
        other = below(random, state.n)
        facility = (
            other
            if state.present[other] and state.colliding[other] + state.faults[other]
            else facility
        )
    goal = first - 1
    if end > 1 and not schedule.stage:
        first, last = _run_of(states, random, first, facility)
        goal = last + 1 if last < end and uniform(random) < 0.4 else first - 1
    state = record_in(states, first)
    state.cautious = cautious
    for _ in range(1 + (uniform(random) < _DOUBLE)):
        if state.movable[facility]:
            propose(state, record_in(states, goal), tables, random, facility, schedule.far)
        rank = min(max(rank + below(random, 13) - 6, 0), state.node_count - 1)
        facility = signed(state.line[rank])
        if state.moves and cautious and uniform(random) < 0.5:
            facility = signed(state.moved_list[below(random, state.moves)])
    for stage in range(first + 1, first + 1 if state.forbidden else last + 1):
        repeat_wishes(state, record_in(states, stage))
    return first, last


@subkernel
def _run_of(states: RecordArray, random: RandomState, stage: int, facility: int) -> tuple[int, int]:
    first, last, end, draw = stage, stage, len(states) - 1, uniform(random)
    while (
        first > 1 and draw > _ONWARD + _ONE_STAGE and record_in(states, first - 1).present[facility]
    ):
        if record_in(states, first).moved[facility] and draw < 1 - _THROUGHOUT:
            break
        first -= 1
    while last < end and draw > _ONE_STAGE and record_in(states, last + 1).present[facility]:
        if (
            record_in(states, last + 1).moved[facility]
            and _ONWARD + _ONE_STAGE < draw < 1 - _THROUGHOUT
        ):
            break
        last += 1
    return first, last


@subkernel
def _settle(
    states: RecordArray, tables: Tables, first: int, last: int, repairs: int, random: RandomState
) -> bool:
    """Turn the wishes into layouts, alike in stages that are alike. False if there is no move."""
    way, chance = below(random, 2), uniform(random)
    for stage in range(first, last + 1):
        state: State = record_in(states, stage)
        if repairs and state.collider >= 0:
            give_way(state, tables, chance)
        if state.forbidden or not (state.changed_count or stage > first):
            return False
        if not repairs:
            relink(state)
        yielding = state.cautious or not (state.evenly_spaced or 0.3 < chance < 0.8)
        is_brief = state.in_aisles and not state.loading and 13 * chance % 1 < _BRIEF
        state.most_changed = state.changed_count + _FEW if is_brief else 2 * ROW_NODE
        legalise(state, tables, way, chance < 0.6 and not state.loading, yielding and not repairs)
        if state.forbidden:
            return False
    return True


@subkernel
def _excess(state: State, tables: Tables, schedule: Schedule, charged: float) -> float:
    if state.objective == MOVING:
        over = charged - schedule.budget
    elif state.in_aisles:
        over = state.new_overhang - state.slack
    else:
        length = max(row_end(state, tables, 0), row_end(state, tables, 1), state.fixed_length)
        over = length - schedule.budget
    return schedule.slope * over + schedule.surcharge if over > 0 else 0.0


@subkernel
def _totals(states: RecordArray) -> tuple[float, int, float, float]:
    cost, moves, charged, moving = 0.0, 0, 0.0, 0.0
    for stage in range(1, len(states)):
        state: State = record_in(states, stage)
        cost, moves = cost + state.cost, moves + state.moves
        charged, moving = charged + state.charged, moving + state.moving
    return cost, moves, charged, moving


@subkernel
def _write(states: RecordArray, code: Ints) -> None:
    for stage in range(1, len(states)):
        write_code(record_in(states, stage), code)
