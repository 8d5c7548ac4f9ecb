"""Run MISS+: the other threads search, while this one reports and watches the clock."""

from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from functools import cache
from typing import Any

from cap_designer.model.site.aisle import Aisle
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.methods import rehearsal
from cap_designer.search.miss_plus.dispatcher import Dispatcher
from cap_designer.search.miss_plus.gaps.rotations import undo_idle_turns
from cap_designer.search.miss_plus.gaps.strategy import GapStrategy
from cap_designer.search.miss_plus.gaps.task import GapAnnealer
from cap_designer.search.miss_plus.packed.strategy import PackedStrategy
from cap_designer.search.miss_plus.packed.task import PackedAnnealer
from cap_designer.search.miss_plus.plans.strategy import PlanStrategy
from cap_designer.search.miss_plus.plans.task import PlanAnnealer, without_periods
from cap_designer.search.miss_plus.strategy import Annealer, Strategy
from cap_designer.search.run import Run

POLL_SECONDS = 0.02


@cache
def compile_kernels(gaps: bool = False) -> None:
    hall = {"aisles": [Aisle("Aisle", (0, 4), (9, 4), 1)], "max_length": 9, "max_depth": 9}
    for changes in ({"gaps": True}, hall) if gaps else ({},):
        strategy, annealer = _parts(rehearsal(None, **changes))
        strategy.absorb(annealer.perform(strategy.plan()))


def _parts(run: Run) -> tuple[Strategy[Any], Annealer[Any]]:
    given = run.archive, run.starts, run.seed
    if isinstance(run.coding, GapCoding) and run.coding.stages > 1:
        one_layout = GapCoding(without_periods(run.problem))
        return PlanStrategy(run.coding, one_layout, *given), PlanAnnealer(run.coding, one_layout)
    if isinstance(run.coding, GapCoding):
        return GapStrategy(run.coding, *given), GapAnnealer(run.coding)
    return PackedStrategy(run.instance, *given), PackedAnnealer(run.instance)


def search(run: Run) -> bool:
    strategy, annealer = _parts(run)
    dispatcher = Dispatcher(strategy, annealer, run.rounds, run.threads)
    with ThreadPoolExecutor(run.threads, "miss-plus") as pool:
        try:
            workers = [pool.submit(dispatcher.work) for _ in range(run.threads)]
            # A worker ends only when all the work has, or by an error.
            while not (run.should_stop() or wait(workers, POLL_SECONDS, FIRST_COMPLETED).done):
                run.report(dispatcher.fraction)
        finally:
            dispatcher.stop()
    for worker in workers:
        worker.result()
    if isinstance(run.coding, GapCoding):
        undo_idle_turns(run.coding, run.archive)
    run.moves = strategy.moves
    return False
