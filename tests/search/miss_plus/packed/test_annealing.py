import random

import numpy as np
import pytest

from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.checking import violations
from cap_designer.search.core.coding import encode
from cap_designer.search.core.evaluation import figures_of, new_scratch
from cap_designer.search.core.instance import build_instance
from cap_designer.search.core.random import new_state
from cap_designer.search.miss_plus.candidates import new_candidates
from cap_designer.search.miss_plus.line.depth_caps import apply_poses, poses_under
from cap_designer.search.miss_plus.packed.annealing import CHAIN, Schedule, anneal
from cap_designer.search.miss_plus.packed.state import empty_state
from tests.problems import random_arrangement, random_problem, with_random_gates, with_random_rules


def walk(problem, seed, temperature, moves):
    """The state after some moves from a random layout, that layout's cost, and the candidates."""
    instance = build_instance(problem)
    code = encode(problem, random_arrangement(problem, random.Random(seed)))
    first_cost = figures_of(instance, code[None])[0, 0]
    states, candidates = empty_state(instance), new_candidates(np.empty((0, 2)), len(code))
    apply_poses(states, poses_under(instance, np.inf, np.inf))
    schedule = Schedule(moves, temperature, temperature, 0.0, 0.0, 0.0, 0, len(problem.names))
    scratch = new_scratch(instance), code.copy()
    report, stop = np.empty(3), np.zeros(1, np.int64)
    anneal(states, instance, schedule, code, report, candidates, *scratch, new_state(seed), stop)
    assert report[:2] == pytest.approx(figures_of(instance, code[None])[0, :2], abs=1e-7)
    return states[0], first_cost, candidates


def layout_of(problem, state):
    rows = (
        poses[:count].tolist() for poses, count in zip(state["poses"], state["count"], strict=True)
    )
    places = (tuple((problem.names[pose // 2], pose % 2 == 1) for pose in row) for row in rows)
    return measure(problem, Arrangement(*places))


@pytest.mark.parametrize("temperature", [10.0, 1e9])
@pytest.mark.parametrize("seed", range(40))
def test_the_summed_changes_equal_the_plain_models_cost(seed, temperature):
    problem = with_random_rules(random_problem(seed, 2 + seed, density=0.1 + seed % 3 / 2), seed)
    problem = with_random_gates(problem, seed)
    state, _, _ = walk(problem, seed, temperature, 5000)
    layout = layout_of(problem, state)
    assert layout.top and layout.bottom
    assert state["cost"] == pytest.approx(layout.cost, rel=1e-9, abs=1e-7)
    assert state["deepest"].sum() + problem.corridor_width == pytest.approx(layout.depth)
    assert "rotatable" not in {violation.rule for violation in violations(problem, layout)}


@pytest.mark.parametrize("seed", range(10))
def test_a_cold_walk_only_descends(seed):
    state, first_cost, _ = walk(random_problem(seed, 20), seed, 1e-9, CHAIN)
    assert state["cost"] < first_cost


@pytest.mark.parametrize("seed", range(10))
def test_candidates_carry_their_true_figures(seed):
    problem = random_problem(seed, 12)
    candidates = walk(problem, seed, 30.0, 5000)[2]
    claimed = candidates.points[np.isfinite(candidates.points[:, 0])]
    assert len(claimed)
    assert figures_of(build_instance(problem), candidates.found())[:, :2] == pytest.approx(claimed)
