"""A study's runs, measured against each problem's reference front."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from cap_designer.model.problem.problem import Problem
from cap_designer.search.core.archive import non_dominated_indices
from cap_designer.search.core.instance import Floats
from cap_designer.study.design import Study, Trial
from cap_designer.study.measures import convergence, hypervolume_ratio, spacing
from cap_designer.study.records import Outcome


class Score(NamedTuple):
    """The figures of one run. One that it does not have is NaN."""

    layouts: int
    lowest_cost: float
    smallest_size: float
    seconds: float
    cm: float
    sm: float
    hypervolume_ratio: float


class Series(NamedTuple):
    """The runs of one method on one problem, by seed."""

    outcomes: list[Outcome]
    scores: list[Score]

    @property
    def front(self) -> Floats:
        """The best of all its runs together."""
        return _front([outcome.points for outcome in self.outcomes])

    def values(self, figure: str) -> Floats:
        """A field of `Score`, from the runs that have it."""
        values = np.array([getattr(score, figure) for score in self.scores], dtype=float)
        return values[~np.isnan(values)]


class Contest(NamedTuple):
    """All runs on one problem."""

    name: str
    problem: Problem
    reference: Floats
    methods: dict[str, Series]


def score_study(
    study: Study, outcomes: Mapping[Trial, Outcome], known: Mapping[str, Floats]
) -> list[Contest]:
    """A problem's reference is the best of all its runs, and of its `known` front if it has one."""
    contests = []
    for name, problem in study.problems.items():
        runs = {
            method: [outcomes[Trial(name, method, seed)] for seed in range(1, study.runs + 1)]
            for method in study.methods
        }
        fronts = [outcome.points for series in runs.values() for outcome in series]
        reference = _front([*fronts, known.get(name, np.empty((0, 2)))])
        methods = {
            method: Series(series, [_score(outcome, reference) for outcome in series])
            for method, series in runs.items()
        }
        contests.append(Contest(name, problem, reference, methods))
    return contests


def _front(fronts: list[Floats]) -> Floats:
    points = np.concatenate(fronts)
    return points[non_dominated_indices(points)] if len(points) else points


def _score(outcome: Outcome, reference: Floats) -> Score:
    points = outcome.points
    cost, size = points.min(axis=0).tolist() if len(points) else (np.nan, np.nan)
    return Score(
        layouts=len(points),
        lowest_cost=cost,
        smallest_size=size or np.nan,  # 0 where cost alone counts
        seconds=outcome.seconds,
        cm=convergence(points, reference),
        sm=spacing(points, reference),
        hypervolume_ratio=hypervolume_ratio(points, reference),
    )
