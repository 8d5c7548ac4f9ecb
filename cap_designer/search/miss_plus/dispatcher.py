"""Hand tasks to the threads, and their outcomes to the strategy."""

import math
from collections import deque
from threading import Condition
from typing import Generic

from cap_designer.search.miss_plus.strategy import Annealer, Outcome, Strategy, TaskType

# With a number of rounds, this many tasks are under way and are absorbed in the order planned,
# so that the front does not depend on the threads. Otherwise each is absorbed as it ends.
TASKS_PER_ROUND = 16


class Dispatcher(Generic[TaskType]):
    """The threads take turns at planning: handing it to another thread costs more than it does."""

    def __init__(
        self,
        strategy: Strategy[TaskType],
        annealer: Annealer[TaskType],
        rounds: int | None,
        threads: int,
    ) -> None:
        self._strategy, self._annealer = strategy, annealer
        self._in_order = rounds is not None
        self._total = math.inf if rounds is None else rounds * TASKS_PER_ROUND
        self._ahead = TASKS_PER_ROUND if self._in_order else threads
        self._changed = Condition()
        self._waiting: deque[tuple[int, TaskType]] = deque()
        self._finished: dict[int, Outcome] = {}
        self._planned = self._absorbed = 0
        self._stopped = False
        self._plan_ahead()

    @property
    def fraction(self) -> float:
        return self._absorbed / self._total

    def work(self) -> None:
        """Perform tasks until there are none left. Each thread calls this."""
        with self._changed:
            job = self._next()
        while job is not None:
            outcome = self._annealer.perform(job[1])
            with self._changed:
                self._absorb(job[0], outcome)
                job = self._next()

    def stop(self) -> None:
        self._annealer.stop()
        with self._changed:
            self._stopped = True
            self._changed.notify_all()

    def _next(self) -> tuple[int, TaskType] | None:
        while not self._waiting and not self._stopped and self._absorbed < self._planned:
            self._changed.wait()
        # Even a search that is stopped at once gives a layout.
        done = self._stopped and self._absorbed
        return self._waiting.popleft() if self._waiting and not done else None

    def _absorb(self, number: int, outcome: Outcome) -> None:
        self._finished[number if self._in_order else self._absorbed] = outcome
        while self._absorbed in self._finished:
            self._strategy.absorb(self._finished.pop(self._absorbed))
            self._absorbed += 1
            self._plan_ahead()
        self._changed.notify_all()

    def _plan_ahead(self) -> None:
        due = min(self._total, self._absorbed + self._ahead)
        while self._planned < due and not (self._stopped or self._strategy.exhausted):
            self._waiting.append((self._planned, self._strategy.plan()))
            self._planned += 1
