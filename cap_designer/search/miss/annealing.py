"""Simulated annealing of one elite layout, led by one objective (§2.8)."""

from collections.abc import Mapping
from math import ceil, exp, log
from typing import NamedTuple

import numpy as np

from cap_designer.search.compiled.jit import kernel
from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.core.random import uniform
from cap_designer.search.miss.operators import mutate
from cap_designer.search.miss.trial import Bench, copy_code, read, worsening, write

CURRENT, BEST, CANDIDATE = 0, 1, 2
MOVES, BEST_STEP = 0, 1


class Annealing(NamedTuple):
    """One annealing run, which can be paused after any move."""

    codes: Ints  # CURRENT, BEST and CANDIDATE
    figures: Floats
    counters: Ints  # the moves made, and the step of cooling that found the best layout
    leading: int
    start_temperature: float
    cooling: float
    steps: int
    chain_length: int
    patience: int


def start_annealing(
    code: Ints, figures: Floats, leading: int, parameters: Mapping[str, float]
) -> Annealing:
    start, cooling = parameters["start_temperature"], parameters["cooling"]
    return Annealing(
        codes=np.tile(code, (3, 1)),
        figures=np.tile(figures, (3, 1)),
        counters=np.array([0, -1], dtype=np.int64),
        leading=leading,
        # One swap changes a smaller share of the cost, the more facilities there are.
        start_temperature=start / (len(code) // 2),
        cooling=cooling,
        steps=max(1, ceil(log(parameters["end_temperature"] / start, cooling))),
        chain_length=int(parameters["chain_length"]),
        patience=int(parameters["patience"]),
    )


@kernel
def anneal(bench: Bench, run: Annealing, moves: int) -> int:
    """Make up to this many moves and return how many were made: fewer once the run has ended."""
    n = len(bench.instance.side)
    codes, figures, counters = run.codes, run.figures, run.counters
    for made in range(moves):
        step = counters[MOVES] // run.chain_length
        if step >= run.steps or step - counters[BEST_STEP] > run.patience:
            return made
        counters[MOVES] += 1
        copy_code(codes[CURRENT], codes[CANDIDATE])
        new = mutate(bench, codes[CANDIDATE], run.leading)
        worse = worsening(new, read(figures[CURRENT]), run.leading, n)
        temperature = run.start_temperature * run.cooling**step
        if worse > 0 and uniform(bench.random) >= exp(-worse / temperature):
            continue
        copy_code(codes[CANDIDATE], codes[CURRENT])
        write(figures[CURRENT], new)
        if worsening(new, read(figures[BEST]), run.leading, n) < 0:
            copy_code(codes[CANDIDATE], codes[BEST])
            write(figures[BEST], new)
            counters[BEST_STEP] = step
    return moves
