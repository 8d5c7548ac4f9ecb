"""What a study consists of."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import check_whole, positive
from cap_designer.model.problem.problem import Problem
from cap_designer.search.methods import METHODS, Method

STUDY_METHODS = METHODS | {
    "pga": Method("pga", "pGA", "cap_designer.study.baselines.pga"),
    "hybrid-pga": Method("hybrid-pga", "Hybrid pGA", "cap_designer.study.baselines.hybrid_pga"),
}


class Trial(NamedTuple):
    """One run."""

    problem: str
    method: str
    seed: int


@dataclass(frozen=True)
class Study:
    """Each method runs on each problem with the seeds 1 to `runs`, for `seconds` each."""

    problems: Mapping[str, Problem]
    methods: tuple[str, ...]
    runs: int
    seconds: float
    threads: int = 1

    def __post_init__(self) -> None:
        choices = f"choose from {', '.join(STUDY_METHODS)}"
        if not self.methods:
            raise InputError(f"a study needs at least one method; {choices}")
        for name in self.methods:
            if name not in STUDY_METHODS:
                raise InputError(f"there is no method '{name}'; {choices}")
        check_whole(self.runs, 1, "the number of runs")
        check_whole(self.threads, 1, "the number of threads")
        positive(self.seconds, "the time")

    def trials(self) -> list[Trial]:
        """Seed by seed, so that a spell of load on the machine hits all methods alike."""
        return [
            Trial(problem, method, seed)
            for seed in range(1, self.runs + 1)
            for problem in self.problems
            for method in self.methods
        ]
