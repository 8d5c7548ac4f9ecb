"""Run MISS+: plan tasks on this thread, and perform them on the others."""

import math
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from functools import cache

from cap_designer.search.core.instance import Instance
from cap_designer.search.methods import rehearsal
from cap_designer.search.miss_plus.planner import Planner
from cap_designer.search.miss_plus.task import Outcome, Workshop
from cap_designer.search.run import Run

# With a number of rounds, this many tasks are under way and are absorbed in the order planned,
# so that the front does not depend on the threads. Otherwise each is absorbed as it ends.
TASKS_PER_ROUND = 16
POLL_SECONDS = 0.02


@cache
def compile_kernels() -> None:
    run = rehearsal()
    Workshop(run.instance).perform(Planner(run.instance, run.archive, run.starts, 0).plan())


def search(run: Run) -> bool:
    planner = Planner(run.instance, run.archive, run.starts, run.seed)
    workshop = Workshop(run.instance)
    total = math.inf if run.rounds is None else run.rounds * TASKS_PER_ROUND
    ahead = 2 * run.threads - 1 if run.rounds is None else TASKS_PER_ROUND
    patience = _patience(run.instance)
    pending: list[Future[Outcome]] = []
    absorbed = 0
    with ThreadPoolExecutor(run.threads, "miss-plus") as pool:
        try:
            while absorbed < total and planner.moves - planner.moves_at_last_gain < patience:
                while len(pending) < min(ahead, total - absorbed):
                    pending.append(pool.submit(workshop.perform, planner.plan()))
                if run.should_stop():
                    workshop.stop()
                    for future in pending[: run.threads + 1]:
                        planner.absorb(future.result())
                    break
                awaited = pending if run.rounds is None else pending[:1]
                for future in wait(awaited, POLL_SECONDS, FIRST_COMPLETED).done:
                    pending.remove(future)
                    planner.absorb(future.result())
                    absorbed += 1
                run.report(absorbed / total)
        finally:
            workshop.stop()
            pool.shutdown(cancel_futures=True)
    run.moves = planner.moves
    return False


def _patience(instance: Instance) -> float:
    """How many moves without a gain end the search. Only a tiny problem ever gets there."""
    return (300_000 if instance.has_rules() else 100_000) * 1.6 ** min(len(instance.side), 100)
