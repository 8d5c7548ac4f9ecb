"""Measuring and comparing layouts, and noting the good ones for the archive."""

from typing import NamedTuple

import numpy as np

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.search.compiled.jit import subkernel
from cap_designer.search.core.evaluation import evaluate, new_scratch
from cap_designer.search.core.instance import Floats, Instance, Ints
from cap_designer.search.core.random import RandomState

# A layout's figures. The first two also name the objective that leads a comparison.
Figures = tuple[float, float, float]
COST, SIZE, BREACH = 0, 1, 2

NOTES = 256


class Bench(NamedTuple):
    """What the kernels of one row split work with."""

    instance: Instance
    random: RandomState
    scratch: Floats
    rotatable: Ints  # the facilities that have an orientation gene
    flips: int
    noted_codes: Ints  # the first `noted[0]` rows are a front of the layouts tried of late
    noted_points: Floats
    noted: Ints


def new_bench(instance: Instance, random: RandomState, flips: int) -> Bench:
    rotatable = np.flatnonzero(instance.can_rotate).astype(np.int64)
    return Bench(
        instance,
        random,
        new_scratch(instance),
        rotatable,
        flips if len(rotatable) else 0,
        np.zeros((NOTES, 2 * len(instance.side) + 1), dtype=np.int64),
        np.zeros((NOTES, 2)),
        np.zeros(1, dtype=np.int64),
    )


def take_notes(bench: Bench) -> Ints:
    codes = bench.noted_codes[: bench.noted[0]].copy()
    bench.noted[0] = 0
    return codes


@subkernel
def copy_code(source: Ints, target: Ints) -> None:
    for index in range(len(source)):
        target[index] = source[index]


@subkernel
def read(figures: Floats) -> Figures:
    return figures[COST], figures[SIZE], figures[BREACH]


@subkernel
def write(figures: Floats, values: Figures) -> None:
    figures[COST], figures[SIZE], figures[BREACH] = values


@subkernel
def try_layout(bench: Bench, code: Ints) -> Figures:
    cost, size, breach = evaluate(bench.instance, code, bench.scratch)
    if breach == 0:
        _note(bench, code, cost, size)
    return cost, size, breach


@subkernel
def _note(bench: Bench, code: Ints, cost: float, size: float) -> None:
    points, count = bench.noted_points, bench.noted[0]
    for index in range(count):
        if points[index, COST] <= cost and points[index, SIZE] <= size:
            return
    for index in range(count - 1, -1, -1):
        if cost <= points[index, COST] and size <= points[index, SIZE]:
            count -= 1
            points[index, COST], points[index, SIZE] = points[count, COST], points[count, SIZE]
            copy_code(bench.noted_codes[count], bench.noted_codes[index])
    count = min(count, NOTES - 1)
    points[count, COST], points[count, SIZE] = cost, size
    copy_code(code, bench.noted_codes[count])
    bench.noted[0] = count + 1


@subkernel
def _change(new: float, old: float) -> float:
    """The relative change, with rounding error counted as none."""
    return 0.0 if abs(new - old) <= TOLERANCE * old else (new - old) / old


@subkernel
def worsening(new: Figures, old: Figures, leading: int, facilities: int) -> float:
    """Below 0 if `new` is better. The rules come first, then the leading objective."""
    if _change(new[BREACH], old[BREACH]) != 0:
        return (new[BREACH] - old[BREACH]) / facilities
    first = _change(new[leading], old[leading])
    return first if first != 0 else _change(new[1 - leading], old[1 - leading])


@subkernel
def dominates(one: Figures, other: Figures) -> bool:
    """Pareto dominance; of two that differ in how far they break the rules, the lesser wins."""
    if one[BREACH] != other[BREACH]:
        return one[BREACH] < other[BREACH]
    cost, size = _change(one[COST], other[COST]), _change(one[SIZE], other[SIZE])
    return max(cost, size) <= 0 and min(cost, size) < 0
