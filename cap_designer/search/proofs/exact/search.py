"""The method `exact`: a short run of MISS+, and then the proof."""

import math
from concurrent.futures import ThreadPoolExecutor
from functools import cache

from cap_designer.search.methods import rehearsal
from cap_designer.search.miss_plus import search as miss_plus
from cap_designer.search.proofs.exact.prover import LANES, Prover, Stopped
from cap_designer.search.run import Run

# Beyond this the bounds do not fit into their memory, so MISS+ gets all the time.
MOST_FACILITIES = 20
WARM_UP_SHARE = 0.25


@cache
def compile_kernels() -> None:
    miss_plus.compile_kernels()
    prove(rehearsal())


def search(run: Run) -> bool:
    if len(run.instance.side) > MOST_FACILITIES:
        return miss_plus.search(run)
    miss_plus.search(_WarmUp(run))
    return not run.should_stop() and prove(run)


def prove(run: Run) -> bool:
    """Complete the run's archive. False if the run was stopped first."""
    with ThreadPoolExecutor(min(run.threads, LANES)) as pool:
        try:
            Prover(run, pool).prove()
        except Stopped:
            return False
    return True


class _WarmUp(Run):
    """The first part of a run, with the same archive. The run's rounds, if any, are its rounds."""

    def __init__(self, whole: Run) -> None:
        enough = 0.1 * 1.5 ** (len(whole.problem.facilities) - 8)
        super().__init__(
            whole.problem,
            seconds=math.inf if whole.rounds else min(enough, WARM_UP_SHARE * whole.seconds),
            rounds=whole.rounds,
            seed=whole.seed,
            threads=whole.threads,
            parameters={},
            cancelled=whole.should_stop,
        )
        self.archive, self.starts, self._whole = whole.archive, whole.starts, whole

    def report(self, fraction: float = 0.0) -> None:
        self._whole.report()
