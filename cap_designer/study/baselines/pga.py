"""The baseline `pga`: NSGA-II on a permutation, orientations and a row split."""

from functools import cache

from cap_designer.search.methods import rehearsal
from cap_designer.search.run import Run
from cap_designer.study.baselines.nsga import evolve


@cache
def compile_kernels() -> None:
    search(rehearsal())


def search(run: Run) -> bool:
    evolve(run)
    return False
