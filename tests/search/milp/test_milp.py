import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from cap_designer import Facility, InputError, Problem, load, solve
from cap_designer.model.conflicts import conflicts
from tests.problems import enumerated_points, points_of, random_problem, with_random_rules

pytest.importorskip("ortools")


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
        three(max_length=10 / 3, max_depth=11 / 3),
        three(apart=[(("a", "b"), 1 / 3), (("a", "c"), 0)]),
        three(apart=[(("a", "b"), 1e30)]),
        replace(three(), facilities=[Facility(n, 2.5) for n in "abc"], objective="length"),
    ],
)
def test_decimals_are_scaled_exactly(problem):
    result = milp(problem)
    assert result.proven
    np.testing.assert_allclose(points_of(result), enumerated_points(problem))


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (three(length=1 / 3), r"the length of 'a' \(0.333333333333333\) needs too many digits"),
        (three(amount=2 / 3), r"the flow from 'a' to 'b' \(0.666666666666667\) needs too many"),
        (random_problem(1, 61), "up to 60 facilities, but there are 61"),
    ],
)
def test_what_it_cannot_model_is_refused_with_the_reason(problem, message):
    with pytest.raises(InputError, match=message):
        milp(problem)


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
