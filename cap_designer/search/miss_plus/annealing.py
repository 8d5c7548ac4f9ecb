"""Anneal one layout toward one part of the front."""

import math
from typing import NamedTuple

import numpy as np

from cap_designer.search.core.evaluation import place_code, size_of
from cap_designer.search.core.instance import Floats, Instance, Ints
from cap_designer.search.core.jit import kernel, subkernel
from cap_designer.search.core.random import RandomState, below
from cap_designer.search.miss_plus.finds import Finds, claim_slot
from cap_designer.search.miss_plus.incremental import (
    bound_change,
    commit_move,
    exact_change,
    load_code,
    new_length,
)
from cap_designer.search.miss_plus.moves import propose
from cap_designer.search.miss_plus.walker import Walker, WalkerBox, write_code

# Moves between two steps of the temperature, and between two looks at the stop signal.
CHAIN = 128
# The last tenth of a task runs this much colder, to reach the bottom of its valley.
_QUENCH = 0.1
# Quantiles of the exponential distribution: a table is faster than a logarithm.
_ALLOWANCES = -np.log((np.arange(1024) + 0.5) / 1024)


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
    box: WalkerBox,
    instance: Instance,
    schedule: Schedule,
    code: Ints,
    report: Floats,
    finds: Finds,
    scratch: Floats,
    trial: Ints,
    random: RandomState,
    stop: Ints,
) -> int:
    """Replace `code` by the best layout met, and return the number of moves tried.

    `report` takes that layout's cost, size and breach, and the depths of its rows.
    """
    walker, weights = box[0], instance.weights
    load_code(walker, weights, code)
    length, _, breach = place_code(instance, code, scratch)
    excess = _excess(schedule, length)
    best_breach, best_energy = breach, walker.cost + excess
    _note(walker, instance.objective, length, breach, report)
    if breach == 0:
        _offer(walker, instance.objective, length, finds)
    temperature, penalty = schedule.first_temperature, schedule.penalty
    chains = max(1, schedule.moves // CHAIN)
    cooling = math.exp(math.log(schedule.last_temperature / temperature) / chains)
    for chain in range(chains):
        if stop[0]:
            return chain * CHAIN
        for _ in range(CHAIN):
            rank = schedule.first_rank + below(random, schedule.rank_count)
            if not propose(walker, random, rank):
                continue
            bound = bound_change(walker, weights)
            length = new_length(walker)
            new_excess = _excess(schedule, length)
            allowance = temperature * _ALLOWANCES[below(random, len(_ALLOWANCES))]
            limit = allowance + excess - new_excess + penalty * breach
            if bound > limit:
                continue
            change = exact_change(walker, weights, bound, limit)
            if change > limit:
                continue
            if penalty > 0:
                write_code(walker, trial)
                new_breach = place_code(instance, trial, scratch)[2]
                if change + penalty * new_breach > limit:
                    continue
                breach = new_breach
            commit_move(walker, weights, change)
            excess = new_excess
            energy = walker.cost + excess
            if breach < best_breach or (breach == best_breach and energy < best_energy):
                best_breach, best_energy = breach, energy
                write_code(walker, code)
                _note(walker, instance.objective, length, breach, report)
            if breach == 0:
                _offer(walker, instance.objective, length, finds)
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
def _size(walker: Walker, objective: int, length: float) -> float:
    return size_of(objective, length, walker.deepest[0] + walker.deepest[1] + walker.corridor)


@subkernel
def _note(walker: Walker, objective: int, length: float, breach: float, report: Floats) -> None:
    report[0], report[1], report[2] = walker.cost, _size(walker, objective, length), breach
    report[3], report[4] = walker.deepest[0], walker.deepest[1]


@subkernel
def _offer(walker: Walker, objective: int, length: float, finds: Finds) -> None:
    slot = claim_slot(finds, walker.cost, _size(walker, objective, length))
    if slot >= 0:
        write_code(walker, finds.codes[slot])
