"""What planning all periods at once gains: python -m benchmarks.stages PROJECT.json...

The two simpler ways are one layout for all periods, and one stage after the other. Their results
are measured as plans. The gain is that in hypervolume, and the worst case is the most by which a
simpler plan costs less than the best whole plan that spends no more on moving.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import median

import numpy as np

from benchmarks.quality import points_of, print_header, print_row, runs
from cap_designer import Problem, load, solve
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.checking import violations
from cap_designer.search.core.archive import non_dominated_indices
from cap_designer.search.core.instance import Floats
from cap_designer.search.miss_plus.plans.task import without_periods
from cap_designer.study.measures import hypervolume_ratio

# Stage by stage, a move is worth so many times the slope of the whole plans' front.
PRICES = (0, 0.25, 0.5, 1, 2, 4)


def in_period(problem: Problem, period: str, there: frozenset[str]) -> Problem:
    absent = set(problem.names) - there
    return without_periods(problem, period).renamed(lambda name: None if name in absent else name)


def layouts_after(
    problem: Problem, before: Arrangement | None, seconds: float
) -> list[tuple[float, float, Arrangement]]:
    objective = "moving" if before else "cost"
    front = solve(replace(problem, today=before, objective=objective), time=seconds).front  # type: ignore[arg-type]
    return [(layout.cost, layout.moving or 0, layout.placement) for layout in front]


def one_for_all(problem: Problem, seconds: float) -> Iterator[list[Arrangement]]:
    for *_, layout in layouts_after(without_periods(problem), problem.today, seconds):
        yield [layout.renamed({n: n for n in there}.get) for there in problem.presence]


def stage_by_stage(problem: Problem, seconds: float, slope: float) -> Iterator[list[Arrangement]]:
    """Each price gets the whole time, so this way has several times as long as the others."""
    for price in PRICES:
        stages: list[Arrangement] = []
        for (period, share), there in zip(
            problem.trips.shares.items(), problem.presence, strict=True
        ):
            before = stages[-1] if stages else problem.today
            found = layouts_after(
                in_period(problem, period, there), before, seconds / len(problem.periods)
            )
            stages.append(min(found, key=lambda one: share * one[0] + price * slope * one[1])[2])
        yield stages


def valid_points(problem: Problem, plans: Iterator[list[Arrangement]]) -> Floats:
    measured = (measure(problem, Arrangement.in_stages(stages)) for stages in plans)
    points = np.array([(p.cost, p.moving) for p in measured if not violations(problem, p)])
    return points[non_dominated_indices(points)]


def worst_case(whole: Floats, simpler: Floats) -> float:
    within = whole[:, 1] <= simpler[:, 1, None] * (1 + 1e-9)
    return float((np.where(within, whole[:, 0], np.inf).min(axis=1) / simpler[:, 0]).max() - 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("projects", type=Path, nargs="+")
    parser.add_argument("--time", type=float, default=10, metavar="SECONDS")
    given = parser.parse_args()
    print("Each cell: the gain in hypervolume, in the lowest cost, and the worst case.\n")
    print_header("Problem", "Against one layout for all", "Against stage by stage")
    for path in given.projects:
        problem = load(path)
        fronts = [points_of(result) for result in runs(problem, 3, time=given.time)]
        gain, spent = np.ptp(fronts[0], axis=0)
        ways = one_for_all(problem, given.time), stage_by_stage(problem, given.time, gain / spent)
        cells = []
        for simpler in (valid_points(problem, plans) for plans in ways):
            figures = [
                (
                    1 / hypervolume_ratio(simpler, whole) - 1,
                    1 - whole[:, 0].min() / simpler[:, 0].min(),
                    worst_case(whole, simpler),
                )
                for whole in fronts
            ]
            cells.append(", ".join(f"{median(own):+.2%}" for own in zip(*figures, strict=True)))
        print_row(path.stem, *cells)


if __name__ == "__main__":
    main()
