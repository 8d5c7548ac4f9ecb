"""Perform a task on a whole plan, or on the one layout that serves all its periods."""

from dataclasses import replace

from cap_designer.model.plant.trips import Tag
from cap_designer.model.problem.problem import Problem
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.miss_plus.gaps.task import GapAnnealer, Task
from cap_designer.search.miss_plus.strategy import Annealer, Outcome


def without_periods(problem: Problem, period: str | None = None) -> Problem:
    """With all facilities, and with the trips of one period or the mean of all."""
    return replace(
        problem,
        facilities=tuple(replace(f, arrives=None, leaves=None) for f in problem.facilities),
        flows={Tag(means): own for means, own in problem.trips.by_means(period).items()},  # type: ignore[arg-type]
        products=(),
        periods=(),
        objective="moving" if problem.today_stands else "cost",
        max_moves=problem.max_moves if problem.today_stands else None,
    )


class PlanAnnealer(Annealer[Task]):
    def __init__(self, coding: GapCoding, one_layout: GapCoding) -> None:
        super().__init__()
        self._annealers = GapAnnealer(coding), GapAnnealer(one_layout)

    def stop(self) -> None:
        for annealer in self._annealers:
            annealer.stop()

    def perform(self, task: Task) -> Outcome:
        return self._annealers[task.on_one_layout].perform(task)
