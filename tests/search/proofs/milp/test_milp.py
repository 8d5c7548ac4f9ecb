import random
import subprocess
import sys
from dataclasses import replace
from itertools import count

import numpy as np
import pytest

from cap_designer import Facility, InputError, Problem, load, solve
from cap_designer.model.problem.conflicts import conflicts
from tests.halls import awkward_faults
from tests.problems import enumerated_points, points_of, random_problem, with_random_rules

cp_model = pytest.importorskip("ortools.sat.python.cp_model")


def milp(problem, **options):
    return solve(problem, method="milp", threads=1, **{"time": 120} | options)


@pytest.mark.parametrize("seed", range(36))
def test_random_problems_match_enumeration_and_the_exact_method(seed):
    problem = random_problem(seed, 2 + seed % 3, ("area", "length", "cost", "area")[seed % 4], 1)
    problem = with_random_rules(problem, seed) if seed % 5 else problem
    if conflicts(problem):
        assert not len(enumerated_points(problem))
        return
    result, exact = milp(problem), solve(problem, method="exact", rounds=1, threads=1)
    assert result.proven and exact.proven
    np.testing.assert_allclose(points_of(result), enumerated_points(problem), atol=1e-12)
    np.testing.assert_allclose(points_of(result), points_of(exact), atol=1e-12)


def three(length=2.0, amount=1.0, **rules):
    facilities = [Facility("a", length, 1.25), Facility("b", 3, 0.7), Facility("c", 1.1, 2)]
    flows = [("a", "b", amount), ("b", "c", 0.1), ("b", "c", 0.2), ("c", "c", 1 / 3)]
    return Problem(facilities, flows, 0.45, **rules)


@pytest.mark.parametrize(
    "problem",
    [
        three(2.001, 0.0004),
        three(2000, 5e6),
        three(length=1 / 3),
        three(amount=2 / 3),
        three(length=1e-9, amount=1e15),
        three(max_length=10 / 3, max_depth=11 / 3),
        three(apart=[(("a", "b"), 1 / 3), (("a", "c"), 0)]),
        three(apart=[(("a", "b"), 1e30)]),
        replace(three(), facilities=[Facility(n, 2.5) for n in "abc"], objective="length"),
    ],
)
def test_any_numbers_are_taken(problem):
    result = milp(problem)
    assert result.proven
    np.testing.assert_allclose(points_of(result), enumerated_points(problem))


def test_too_many_facilities_are_refused():
    with pytest.raises(InputError, match="up to 60 facilities, but there are 61"):
        milp(random_problem(1, 61))


@pytest.mark.parametrize("seed", range(12))
def test_awkward_numbers_match_the_exact_method(seed):
    assert not awkward_faults(seed)


def test_six_decimals_under_the_objective_area_lose_no_layout():
    """With area = depth × length in the model, CP-SAT overflowed on one of thirty such problems."""
    rng = random.Random(1)
    for _ in range(40):
        sides = [[round(rng.uniform(1, 9), 6) for _ in "ld"] for _ in "ABCD"]
        facilities = [Facility(name, *two, False) for name, two in zip("ABCD", sides, strict=True)]
        flows = [(a, b, rng.randint(1, 500)) for a, b in ("AC", "BD", "CD")]
        problem = Problem(facilities, flows, round(rng.uniform(1, 3), 6), clearance=0.5)
        result = milp(problem)
        assert result.proven
        np.testing.assert_allclose(points_of(result), enumerated_points(problem))


@pytest.mark.parametrize("solves_before_the_fault", [0, 1])
def test_a_false_proof_is_not_claimed_and_the_missed_layouts_are_added(
    monkeypatch, solves_before_the_fault
):
    real_solve, solves = cp_model.CpSolver.solve, count()

    def faulty_solve(solver, model, *callback):
        if next(solves) == solves_before_the_fault:
            model.add_bool_or([])
        return real_solve(solver, model, *callback)

    monkeypatch.setattr(cp_model.CpSolver, "solve", faulty_solve)
    result = milp(three())
    assert len(result.front) > 1 and not result.proven
    np.testing.assert_allclose(points_of(result), enumerated_points(three()))


@pytest.mark.parametrize("options", [{"time": 0.2}, {"cancel": lambda: True}])
def test_a_stopped_run_returns_what_it_has(options):
    result = milp(random_problem(1, 14), **options)
    assert result.front and not result.proven


def test_without_or_tools_it_says_how_to_install_it():
    script = (
        "import sys; sys.modules['ortools'] = None\n"
        "from cap_designer import *\n"
        "try: solve(Problem([Facility('a', 1, 1), Facility('b', 1, 1)]), method='milp')\n"
        "except InputError as error: print(error)"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert "The method milp needs the optional extra 'study'" in printed


def test_the_reference_front_of_five_facilities(shared):
    result = milp(load(shared / "fronts" / "plant5.json"))
    known = np.loadtxt(shared / "fronts" / "plant5.csv", delimiter=",", skiprows=1)
    assert result.proven
    np.testing.assert_allclose(points_of(result), known)


def test_the_problem_on_which_cp_sat_overflowed(shared):
    problem = load(shared / "faults" / "milp-misses-a-layout.json")
    result = milp(problem)
    assert result.proven and len(result.front) == 2
    np.testing.assert_allclose(points_of(result), enumerated_points(problem))
