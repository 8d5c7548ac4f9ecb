"""The baseline `hybrid-pga`: `pga`, with a local search on some children of each generation."""

from functools import cache, partial

import numpy as np
from numpy.random import Generator

from cap_designer.search.compiled.jit import kernel, subkernel
from cap_designer.search.core.evaluation import evaluate, new_scratch
from cap_designer.search.core.instance import Floats, Instance, Ints
from cap_designer.search.core.random import RandomState, below, new_state, uniform
from cap_designer.search.methods import rehearsal
from cap_designer.search.run import Run
from cap_designer.study.baselines.nsga import evolve

IMPROVED_CHILDREN = 10
MOVES_A_FACILITY = 50
MOST_FLOWS_MEASURED = 30_000_000  # for one child, so that a large run still ends on time
FLIP_RATE = 0.3


@cache
def compile_kernels() -> None:
    search(rehearsal())


def search(run: Run) -> bool:
    evolve(run, partial(_improve, run))
    return False


def _improve(run: Run, children: Ints, random: Generator) -> None:
    instance, n = run.instance, len(run.instance.side)
    moves = min(MOVES_A_FACILITY * n, MOST_FLOWS_MEASURED // (len(instance.pairs) + 6 * n))
    state, scratch = new_state(int(random.integers(2**62))), new_scratch(instance)
    for child in children[:IMPROVED_CHILDREN]:
        if run.should_stop():
            break
        descend(instance, child, random.random(), moves, state, scratch, np.empty_like(child))
        run.moves += moves


@kernel
def descend(
    instance: Instance,
    code: Ints,
    cost_share: float,
    moves: int,
    random: RandomState,
    scratch: Floats,
    candidate: Ints,
) -> None:
    """Try random moves, and keep each that does no harm to a weighted sum of relative changes."""
    cost, size, breach = evaluate(instance, code, scratch)
    for _ in range(moves):
        for gene in range(len(code)):
            candidate[gene] = code[gene]
        _move(instance, candidate, random)
        new_cost, new_size, new_breach = evaluate(instance, candidate, scratch)
        change = cost_share * _relative(new_cost, cost)
        change += (1 - cost_share) * _relative(new_size, size)
        if new_breach < breach or (new_breach == breach and change <= 0):
            cost, size, breach = new_cost, new_size, new_breach
            for gene in range(len(code)):
                code[gene] = candidate[gene]


@subkernel
def _relative(new: float, old: float) -> float:
    return 0.0 if new == old else (new - old) / old


@subkernel
def _move(instance: Instance, code: Ints, random: RandomState) -> None:
    """Flip a facility, swap two, or move one to another place in either row."""
    n = len(instance.side)
    source, target, split = below(random, n), below(random, n), code[2 * n]
    facility = code[source]
    if instance.can_rotate[facility] and uniform(random) < FLIP_RATE:
        code[n + facility] = 1 - code[n + facility]
    elif uniform(random) < 0.5:
        code[source], code[target] = code[target], facility
    else:
        step = 1 if target > source else -1
        for place in range(source, target, step):
            code[place] = code[place + step]
        code[target] = facility
        code[2 * n] = min(max(split + int(target < split) - int(source < split), 1), n - 1)
