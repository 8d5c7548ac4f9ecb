from dataclasses import replace

import numpy as np
import pytest

from cap_designer import Facility, Problem, solve
from cap_designer.search.core.instance import build_instance
from cap_designer.study.baselines.variation import crossover, mutation, random_codes
from cap_designer.study.design import STUDY_METHODS
from tests.problems import enumerated_points, points_of, random_problem, with_random_rules

pytest.importorskip("pymoo")

both = pytest.mark.parametrize("name", ["pga", "hybrid-pga"])


@pytest.mark.parametrize("count", [2, 3, 12])
def test_breeding_gives_valid_codes(count):
    instance = build_instance(with_random_rules(random_problem(1, count), 3))
    random = np.random.default_rng(1)
    codes = random_codes(instance, 50, random)
    for _ in range(20):
        codes = mutation(instance, crossover(codes, codes[::-1], random), random)
        assert (np.sort(codes[:, :count]) == np.arange(count)).all()
        assert ((codes[:, count:-1] >= 0) & (codes[:, count:-1] <= instance.can_rotate)).all()
        assert ((codes[:, -1] >= 1) & (codes[:, -1] < count)).all()


@both
@pytest.mark.parametrize("objective", ["area", "length", "cost"])
def test_a_small_problem_with_rules_matches_enumeration(name, objective):
    problem = replace(random_problem(2, 4, objective, 1), adjacent=[("F0", "F3")], clearance=0.5)
    result = solve(problem, method=STUDY_METHODS[name], rounds=20)
    np.testing.assert_allclose(points_of(result), enumerated_points(problem))


@both
def test_rules_that_no_layout_meets_leave_the_best_attempt(name):
    problem = Problem([Facility(n, 1, 2) for n in "abc"], apart=[(("a", "b"), 9)])
    result = solve(problem, method=STUDY_METHODS[name], rounds=3)
    assert not result.front and result.closest is not None


def test_runs_repeat_and_both_evolution_and_local_search_help():
    problem = random_problem(1, 20, "cost")

    def cost(name, rounds):
        return solve(problem, method=STUDY_METHODS[name], rounds=rounds, seed=2).front[0].cost

    assert cost("hybrid-pga", 10) == cost("hybrid-pga", 10) < cost("pga", 10) < cost("pga", 1)
