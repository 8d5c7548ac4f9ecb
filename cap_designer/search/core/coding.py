"""How a method holds a layout: as a *code*, which is an array of integers."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.problem import Problem
from cap_designer.search.core.evaluation import figures_of
from cap_designer.search.core.instance import Floats, Ints, build_instance


class Coding:
    """For packed rows. Rows with gaps have a subclass, and a code of their own."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.instance = problem, build_instance(problem)
        self.code_length = 2 * len(problem.facilities) + 1

    def figures(self, codes: Ints) -> Floats:
        """One row of cost, size and breach for each code."""
        return figures_of(self.instance, codes)

    def encode(self, arrangement: Arrangement) -> Ints:
        return encode(self.problem, arrangement)

    def decode(self, code: Ints) -> Arrangement:
        return decode(self.problem, code)


def code_of(top: Sequence[int] | Ints, bottom: Sequence[int] | Ints, rotated: ArrayLike) -> Ints:
    """2n + 1 integers: the facilities of the top row and then of the bottom row; 1 for each that is
    rotated, by its number and not by its place; and the top row's count.
    """
    return np.concatenate(
        [np.asarray(part, np.int64) for part in (top, bottom, rotated, [len(top)])]
    )


def encode(problem: Problem, arrangement: Arrangement) -> Ints:
    """The code of a complete arrangement. A rotation that the problem forbids is dropped."""
    turned = {name for row in arrangement for name, quarters in row if quarters % 2}
    top, bottom = ([problem.index[name] for name, _ in row] for row in arrangement)
    return code_of(top, bottom, [f.can_rotate and f.name in turned for f in problem.facilities])


def decode(problem: Problem, code: Ints) -> Arrangement:
    names, values = problem.names, code.tolist()
    places = tuple((names[i], values[len(names) + i] == 1) for i in values[: len(names)])
    return Arrangement(places[: values[-1]], places[values[-1] :])
