"""One search in progress: what a method is given, and where it puts what it finds."""

from collections.abc import Callable, Mapping, Sequence
from time import perf_counter

import numpy as np

from cap_designer.model.layout.front import non_dominated
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import measure, refit
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.plant import KnownStands
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.result import Progress
from cap_designer.search.core.archive import Archive
from cap_designer.search.core.coding import Coding
from cap_designer.search.hall.coding import GapCoding

REPORT_INTERVAL = 0.1
# Reports are spaced so that building them takes at most this share of the time.
REPORT_SHARE = 0.02


def coding_for(problem: Problem) -> Coding:
    return GapCoding(problem) if problem.has_gaps else Coding(problem)


class Run:
    """The clock starts when it is made. Only `should_stop` may be called from other threads."""

    def __init__(
        self,
        problem: Problem,
        *,
        seconds: float,
        rounds: int | None,
        seed: int,
        threads: int,
        parameters: Mapping[str, float],
        start: Sequence[Arrangement] = (),
        progress: Callable[[Progress], object] | None = None,
        cancelled: Callable[[], bool] = lambda: False,
    ) -> None:
        self._began = perf_counter()
        self.problem = problem
        self.coding = coding_for(problem)
        self.instance = self.coding.instance
        self.seconds = seconds  # infinite where only rounds bound the search
        self.rounds = rounds
        self.seed = seed
        self.threads = threads
        self.parameters = parameters
        self.archive = Archive(self.coding)
        if problem.has_gaps and problem.today is not None:
            start = [problem.today, *start]
        codes = [self.coding.encode(refit(problem, arrangement)) for arrangement in start]
        self.starts = np.array(codes, dtype=np.int64).reshape(-1, self.coding.code_length)
        self.archive.offer(self.starts)
        self.moves = 0  # layouts tried, for benchmarks
        self._progress = progress
        self._cancelled = cancelled
        self._next_report = 0.0
        self._measured: dict[bytes, Layout] = {}

    @property
    def elapsed(self) -> float:
        return perf_counter() - self._began

    def should_stop(self) -> bool:
        """Whether the time is up or the caller has cancelled. Ask every few tens of ms."""
        return self.elapsed >= self.seconds or self._cancelled()

    def report(self, fraction: float = 0.0) -> None:
        """Tell the caller of the front, if that is due. `fraction` is the share of work done."""
        now = self.elapsed
        first_layouts = len(self.archive) and not self._measured
        if self._progress is None or (now < self._next_report and not first_layouts):
            return
        front = self.front()
        self._next_report = now + max(REPORT_INTERVAL, (self.elapsed - now) / REPORT_SHARE)
        self._progress(Progress(front, now, min(1.0, max(fraction, now / self.seconds))))

    def front(self) -> tuple[Layout, ...]:
        """The archive, measured by the plain model."""
        known, stands = self._measured, KnownStands()
        self._measured = {
            (key := code.tobytes()): known.get(key)
            or measure(self.problem, self.coding.decode(code), stands)
            for code in self.archive.codes
        }
        return non_dominated(self._measured.values(), self.problem.objective)

    def closest(self) -> Layout | None:
        """The best attempt, if no layout has met the rules."""
        if len(self.archive) or self.archive.closest is None:
            return None
        return measure(self.problem, self.coding.decode(self.archive.closest))
