import csv
from dataclasses import replace

import numpy as np
import pytest

from cap_designer import Facility, Problem, load, solve
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.conflicts import conflicts
from cap_designer.search.core.instance import build_instance
from cap_designer.search.miss.search import row_splits
from tests.problems import enumerated_points, points_of, random_problem, with_random_rules

QUICK = {"chain_length": 30, "switch_max": 1}


def miss(problem, threads=1, rounds=1000, parameters=QUICK, **options):
    return solve(
        problem, method="miss", threads=threads, rounds=rounds, parameters=parameters, **options
    )


def in_rows(sides):
    return Problem([Facility(f"F{i}", 1 + i, 2, side=side) for i, side in enumerate(sides)])


@pytest.mark.parametrize(
    ("count", "splits"),
    [(2, [1]), (3, [1, 2]), (5, [1, 2, 3]), (9, [2, 3, 4, 5]), (30, [13, 14, 15, 16])],
)
def test_the_published_row_splits(count, splits):
    assert row_splits(build_instance(in_rows([None] * count)))[0] == splits


def test_side_rules_move_the_splits():
    problem = in_rows(["top"] * 8 + [None] * 2)
    assert row_splits(build_instance(problem)) == ([8, 9], [])
    result = miss(problem)
    assert result.front and not any(violations(problem, layout) for layout in result.front)


def test_other_splits_are_tried_if_no_published_one_is_feasible():
    facilities = [
        Facility("hall", 9, 1, rotatable=False),
        *(Facility(n, 1, 1) for n in "abcdefghi"),
    ]
    (layout,) = miss(Problem(facilities, max_length=9)).front
    assert sorted((len(layout.top), len(layout.bottom))) == [1, 9]


@pytest.mark.parametrize("seed", range(12))
def test_small_problems_with_rules_match_enumeration(seed):
    problem = with_random_rules(random_problem(seed, 4, ("area", "length", "cost")[seed % 3]), seed)
    if conflicts(problem):
        assert not len(enumerated_points(problem))
        return
    result = miss(problem)
    np.testing.assert_allclose(points_of(result), enumerated_points(problem))
    assert not result.proven and (result.closest is None) == bool(result.front)


def test_the_front_repeats_on_any_number_of_threads():
    problem = random_problem(5, 20)
    first, second, third = (miss(problem, threads, rounds=8, seed=4) for threads in (1, 2, 5))
    assert first.front == second.front == third.front != miss(problem, rounds=8, seed=5).front


def test_the_archive_is_thinned_to_its_size():
    problem = random_problem(2, 25)
    assert len(miss(problem, parameters=QUICK | {"archive_size": 3}, rounds=3).front) == 3


def test_a_cancelled_run_has_reported_its_first_layouts():
    reports = []
    result = miss(
        random_problem(1, 150, density=0.05),
        parameters={},
        progress=reports.append,
        cancel=lambda: bool(reports),
    )
    assert len(reports) == 1 and result.front == reports[0].front != ()


def test_a_starting_layout_is_never_lost():
    problem = replace(random_problem(1, 20), objective="cost")
    good = miss(problem)
    again = miss(problem, rounds=1, parameters={"chain_length": 1}, start=good.front)
    assert again.front[0].cost <= good.front[0].cost


def test_no_flow_at_all():
    (layout,) = miss(Problem([Facility(name, 2, 1) for name in "abcd"])).front
    assert (layout.cost, layout.area) == (0, 8)


@pytest.mark.parametrize("name", ["S9", "Am12b", "Am15"])
def test_the_published_lowest_cost(shared, name):
    with (shared / "literature" / "best_known.csv").open() as file:
        published = {row["instance"]: row["published"] for row in csv.DictReader(file)}
    result = miss(load(shared / "literature" / f"{name}.txt"), parameters={"switch_max": 2})
    assert result.front[0].cost == float(published[name])
