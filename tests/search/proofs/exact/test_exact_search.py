import math
from dataclasses import replace

import numpy as np
import pytest

from cap_designer import Facility, Problem, load, solve
from cap_designer.model.problem.checking import violations
from cap_designer.search.proofs.exact import prover
from cap_designer.search.proofs.exact.search import MOST_FACILITIES, prove
from cap_designer.search.run import Run
from tests.problems import enumerated_points, points_of, random_problem, with_random_rules

OBJECTIVES = ("area", "length", "area", "cost")


def proven_from_nothing(problem, threads=1):
    """With no start from MISS+, the proof must find every layout itself."""
    run = Run(problem, seconds=math.inf, rounds=None, seed=1, threads=threads, parameters={})
    assert prove(run)
    return run


def assert_matches_enumeration(problem):
    points = proven_from_nothing(problem).archive.points
    np.testing.assert_allclose(points, enumerated_points(problem), rtol=1e-9, atol=1e-12)


@pytest.mark.parametrize("seed", range(100))
def test_random_problems_match_enumeration(seed):
    problem = random_problem(seed, 2 + seed % 5, OBJECTIVES[seed % 4], (0.3, 0.6, 1.5)[seed % 3])
    assert_matches_enumeration(with_random_rules(problem, seed) if seed % 7 > 1 else problem)


@pytest.mark.parametrize("seed", range(8))
def test_many_pairs_kept_apart_match_enumeration(seed):
    problem = random_problem(seed, 6, density=1.5)
    apart = [(("F0", "F1"), 9), (("F2", "F0"), 3), (("F3", "F4"), 1 + seed), (("F5", "F1"), 0.5)]
    assert_matches_enumeration(replace(problem, apart=apart))


@pytest.mark.parametrize("seed", range(4))
def test_pausing_at_every_node_and_changing_the_bounds_loses_nothing(seed, monkeypatch):
    monkeypatch.setattr(prover, "NODES_A_TURN", 2)
    monkeypatch.setattr(prover, "NODES_AN_ENTRY", 0)
    assert_matches_enumeration(random_problem(seed, 5, density=1))


@pytest.mark.parametrize(
    ("sides", "amounts"),
    [
        ([(2, 3)] * 5, [1] * 4),
        ([(1, 1), (2, 2), (3, 3), (2, 2), (1, 1)], [0] * 4),
        ([(900, 700), (1, 2), (2, 1), (1.5, 1), (1, 1)], [3, 1, 4, 1]),
        ([(2100, 3350), (4000, 1205), (999, 800), (2500, 2400), (1, 700)], [1e9, 1e-3, 2e6, 5]),
        ([(1 / 3, 1 / 7), (0.1, 0.2), (0.3, 2 / 3), (0.7, 0.1), (0.2, 0.4)], [1e-3, 2e-3, 0, 1e-4]),
    ],
)
@pytest.mark.parametrize("corridor", [0, 0.3])
def test_awkward_problems_match_enumeration(sides, amounts, corridor):
    facilities = [Facility(str(i), *pair) for i, pair in enumerate(sides)]
    flows = [(str(i), str(i + 1), amount) for i, amount in enumerate(amounts)]
    assert_matches_enumeration(Problem(facilities, flows, corridor))


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_miss_plus_finds_nothing_beyond_a_proven_front(seed):
    problem = random_problem(seed, 10, density=0.8)
    proven = proven_from_nothing(problem).archive
    assert proven.covers(points_of(solve(problem, rounds=4, threads=1))).all()


def test_the_layouts_do_not_depend_on_the_threads():
    problem = random_problem(4, 8)
    assert proven_from_nothing(problem, 1).front() == proven_from_nothing(problem, 3).front()


def test_solve_reports_progress_and_a_proof():
    problem, reports = replace(random_problem(2, 6), adjacent=[("F1", "F4")]), []
    result = solve(problem, method="exact", rounds=1, threads=1, progress=reports.append)
    assert result.proven and not any(violations(problem, layout) for layout in result.front)
    np.testing.assert_allclose(points_of(result), enumerated_points(problem))
    fractions = [report.fraction for report in reports]
    assert fractions and fractions == sorted(fractions)


def test_rules_that_cannot_hold_are_proven_so():
    facilities = [
        Facility("a", 2, 2, end="start"),
        Facility("b", 2, 2, end="start"),
        Facility("c", 1, 1),
    ]
    result = solve(Problem(facilities, apart=[(("a", "b"), 1)]), method="exact", rounds=1)
    assert result.proven and not result.front and result.closest is not None


def test_a_proof_that_is_stopped_claims_nothing():
    calls = iter(range(30))
    run = Run(
        random_problem(1, 11),
        seconds=math.inf,
        rounds=None,
        seed=1,
        threads=1,
        parameters={},
        cancelled=lambda: next(calls, None) is None,
    )
    assert not prove(run) and run.front()


def test_a_problem_too_large_to_prove_gets_the_front_of_miss_plus():
    problem = random_problem(1, MOST_FACILITIES + 1)
    result = solve(problem, method="exact", rounds=1, threads=1)
    assert not result.proven and result.front == solve(problem, rounds=1, threads=1).front


@pytest.mark.parametrize("name", ["plant5", "plant8", "S9", "Am13a"])
def test_the_reference_fronts(shared, name):
    result = solve(load(shared / "fronts" / f"{name}.json"), method="exact", rounds=1, threads=1)
    known = np.loadtxt(shared / "fronts" / f"{name}.csv", delimiter=",", skiprows=1)
    assert result.proven
    np.testing.assert_allclose(points_of(result), known)
