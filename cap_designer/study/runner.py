"""Making the runs that a study still lacks."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from multiprocessing.connection import Connection

from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.result import Result
from cap_designer.search.solve import solve
from cap_designer.study.design import STUDY_METHODS, Study, Trial

POLL_SECONDS = 0.1


def run_trials(
    study: Study, trials: Sequence[Trial], jobs: int, cancelled: Callable[[], bool]
) -> Iterator[tuple[Trial, Result]]:
    """Yield each run as it finishes. One that is cut short is dropped: it had less time."""
    if jobs > 1 and len(trials) > 1:
        yield from _in_processes(study, trials, min(jobs, len(trials)), cancelled)
        return
    for trial in trials:
        result = _run(study.problems[trial.problem], trial, study.seconds, study.threads, cancelled)
        if cancelled():
            return
        yield trial, result


def _run(
    problem: Problem,
    trial: Trial,
    seconds: float,
    threads: int,
    cancelled: Callable[[], bool] | None = None,
) -> Result:
    method = STUDY_METHODS[trial.method]
    try:
        return solve(
            problem, method=method, time=seconds, seed=trial.seed, threads=threads, cancel=cancelled
        )
    except InputError as error:
        raise InputError(f"{trial.problem}: {error}") from error


def _in_processes(
    study: Study, trials: Sequence[Trial], jobs: int, cancelled: Callable[[], bool]
) -> Iterator[tuple[Trial, Result]]:
    """Processes, since the baselines hold the GIL and would slow each other down on threads."""
    context = multiprocessing.get_context("spawn")
    watched, lifeline = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(jobs, context, _serve_while_open, (watched,))
    try:
        with _interrupts_held():
            pending = {
                pool.submit(_run, study.problems[t.problem], t, study.seconds, study.threads): t
                for t in trials
            }
        while pending and not cancelled():
            for future in wait(pending, POLL_SECONDS, FIRST_COMPLETED).done:
                yield pending.pop(future), future.result()
    except BrokenProcessPool as error:
        if not cancelled():
            raise InputError(
                "a run's process has ended, perhaps for lack of memory; "
                "run the command again with fewer --jobs"
            ) from error
    finally:
        lifeline.close()
        pool.shutdown()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Workers started meanwhile inherit this, so Ctrl+C cannot break them while they load."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve_while_open(lifeline: Connection) -> None:
    """A worker ends as soon as the study closes the pipe, or is itself killed."""

    def watch() -> None:
        multiprocessing.connection.wait([lifeline])
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
