"""Measure the code of packed rows from scratch: the compiled twin of the model and its rules."""

import numpy as np

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.search.compiled.jit import kernel, subkernel
from cap_designer.search.core.instance import (
    AREA,
    FINISH,
    LENGTH,
    START,
    Floats,
    Instance,
    Ints,
)

# The rows of the scratch array, each indexed by facility.
DOOR, ROW, PLACE = 0, 1, 2


def new_scratch(instance: Instance) -> Floats:
    return np.zeros((3, len(instance.side)))


@subkernel
def size_of(objective: int, length: float, depth: float) -> float:
    if objective == AREA:
        return length * depth
    return length if objective == LENGTH else 0.0


@subkernel
def evaluate(instance: Instance, code: Ints, scratch: Floats) -> tuple[float, float, float]:
    """Cost, size and breach. The breach is 0 if every rule holds, and grows with the fault."""
    length, depth, breach = place_code(instance, code, scratch)
    return _cost(instance, scratch), size_of(instance.objective, length, depth), breach


@subkernel
def _cost(instance: Instance, scratch: Floats) -> float:
    cost = instance.gate_cost
    for gate in range(len(instance.gates)):
        for i in range(len(instance.side)):
            across = abs(instance.corridor * scratch[ROW, i] - instance.gates[gate, 1])
            way = abs(scratch[DOOR, i] - instance.gates[gate, 0]) + across
            cost += instance.gate_weights[i, gate] * way
    for pair in range(len(instance.pairs)):
        i, j = instance.pairs[pair, 0], instance.pairs[pair, 1]
        across = instance.corridor * abs(scratch[ROW, i] - scratch[ROW, j])
        cost += instance.pair_weights[pair] * (abs(scratch[DOOR, i] - scratch[DOOR, j]) + across)
    return cost


@subkernel
def place_code(instance: Instance, code: Ints, scratch: Floats) -> tuple[float, float, float]:
    """Fill the scratch array, and return length, depth and breach."""
    n = len(instance.side)
    split = code[2 * n]
    length, depth = 0.0, instance.corridor
    breach = 1.0 if split == 0 or (split == n) != instance.one_sided else 0.0
    for row in range(2):
        first, stop = (0, split) if row == 0 else (split, n)
        edge = deepest = 0.0
        for place in range(first, stop):
            facility = code[place]
            extent = instance.lengths[facility, code[n + facility]]
            scratch[DOOR, facility] = edge + extent / 2
            scratch[ROW, facility] = row
            scratch[PLACE, facility] = place
            edge += extent + instance.clearance
            deepest = max(deepest, instance.depths[facility, code[n + facility]])
            if not instance.allowed[row, facility, code[n + facility]]:
                breach += 1
            if instance.end[facility] == START and place > first:
                breach += 1 + (place - first) / n
            if instance.end[facility] == FINISH and place < stop - 1:
                breach += 1 + (stop - 1 - place) / n
        length = max(length, edge - instance.clearance)
        depth += deepest
    if length > instance.max_length * (1 + TOLERANCE):
        breach += n * (1 - instance.max_length / length)
    if depth > instance.max_depth * (1 + TOLERANCE):
        breach += n * (1 - instance.max_depth / depth)
    return length, depth, breach + _pair_breach(instance, code, scratch, length)


@subkernel
def _pair_breach(instance: Instance, code: Ints, scratch: Floats, length: float) -> float:
    n = len(instance.side)
    breach = 0.0
    for rule in range(len(instance.adjacent)):
        i, j = instance.adjacent[rule, 0], instance.adjacent[rule, 1]
        if scratch[ROW, i] != scratch[ROW, j] or abs(scratch[PLACE, i] - scratch[PLACE, j]) != 1:
            breach += 1 + abs(scratch[DOOR, i] - scratch[DOOR, j]) / length
    for rule in range(len(instance.apart)):
        i, j = instance.apart[rule, 0], instance.apart[rule, 1]
        touching = (instance.lengths[i, code[n + i]] + instance.lengths[j, code[n + j]]) / 2
        gap = abs(scratch[DOOR, i] - scratch[DOOR, j]) - touching
        missing = instance.apart_distance[rule] - gap
        if min(missing, instance.apart_distance[rule]) > TOLERANCE * length:
            breach += missing / (instance.apart_distance[rule] + touching)
    return breach


@kernel
def evaluate_all(instance: Instance, codes: Ints, scratch: Floats, figures: Floats) -> None:
    for index in range(len(codes)):
        cost, size, breach = evaluate(instance, codes[index], scratch)
        figures[index, 0], figures[index, 1], figures[index, 2] = cost, size, breach


def figures_of(instance: Instance, codes: Ints) -> Floats:
    """One row of cost, size and breach for each code."""
    figures = np.empty((len(codes), 3))
    evaluate_all(instance, np.ascontiguousarray(codes, np.int64), new_scratch(instance), figures)
    return figures
