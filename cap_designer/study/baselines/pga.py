"""The baseline `pga`: NSGA-II on a permutation, orientations and a row split."""

import math
from functools import cache

from cap_designer.model.problem import Facility, Problem
from cap_designer.search.run import Run
from cap_designer.study.baselines.nsga import evolve


@cache
def compile_kernels() -> None:
    problem = Problem([Facility("A", 1, 2), Facility("B", 2, 3)])
    search(Run(problem, seconds=math.inf, rounds=2, seed=0, threads=1, parameters={}))


def search(run: Run) -> bool:
    evolve(run)
    return False
