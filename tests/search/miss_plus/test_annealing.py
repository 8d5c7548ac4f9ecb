import random

import numpy as np
import pytest

from cap_designer.model.layout import Arrangement, measure
from cap_designer.model.rules import violations
from cap_designer.search.core.evaluation import figures_of, new_scratch
from cap_designer.search.core.instance import build_instance, encode
from cap_designer.search.core.random import new_state
from cap_designer.search.miss_plus.annealing import CHAIN, Schedule, anneal
from cap_designer.search.miss_plus.depth_caps import apply_poses, depths_of, poses_under
from cap_designer.search.miss_plus.finds import new_finds
from cap_designer.search.miss_plus.walker import new_walker
from tests.problems import random_arrangement, random_problem, with_random_rules


def walk(problem, seed, temperature, moves):
    """The walker after some moves from a random layout, that layout's cost, and the finds."""
    instance = build_instance(problem)
    code = encode(problem, random_arrangement(problem, random.Random(seed)))
    first_cost = figures_of(instance, code[None])[0, 0]
    box, finds = new_walker(instance), new_finds(np.empty((0, 2)), len(code))
    apply_poses(box, poses_under(instance, np.inf, np.inf))
    schedule = Schedule(moves, temperature, temperature, 0.0, 0.0, 0.0, 0, len(problem.names))
    scratch = new_scratch(instance), code.copy()
    report, stop = np.empty(5), np.zeros(1, np.int64)
    anneal(box, instance, schedule, code, report, finds, *scratch, new_state(seed), stop)
    assert report[[0, 1, 3, 4]] == pytest.approx(
        [*figures_of(instance, code[None])[0, :2], *depths_of(instance, code)], abs=1e-7
    )
    return box[0], first_cost, finds


def layout_of(problem, walker):
    rows = (
        poses[:count].tolist()
        for poses, count in zip(walker["poses"], walker["count"], strict=True)
    )
    places = (tuple((problem.names[pose // 2], pose % 2 == 1) for pose in row) for row in rows)
    return measure(problem, Arrangement(*places))


@pytest.mark.parametrize("temperature", [10.0, 1e9])
@pytest.mark.parametrize("seed", range(40))
def test_the_summed_changes_equal_the_plain_models_cost(seed, temperature):
    problem = with_random_rules(random_problem(seed, 2 + seed, density=0.1 + seed % 3 / 2), seed)
    walker, _, _ = walk(problem, seed, temperature, 5000)
    layout = layout_of(problem, walker)
    assert layout.top and layout.bottom
    assert walker["cost"] == pytest.approx(layout.cost, rel=1e-9, abs=1e-7)
    assert walker["deepest"].sum() + problem.corridor_width == pytest.approx(layout.depth)
    assert "rotatable" not in {violation.rule for violation in violations(problem, layout)}


@pytest.mark.parametrize("seed", range(10))
def test_a_cold_walk_only_descends(seed):
    walker, first_cost, _ = walk(random_problem(seed, 20), seed, 1e-9, CHAIN)
    assert walker["cost"] < first_cost


@pytest.mark.parametrize("seed", range(10))
def test_finds_carry_their_true_figures(seed):
    problem = random_problem(seed, 12)
    finds = walk(problem, seed, 30.0, 5000)[2]
    claimed = finds.points[np.isfinite(finds.points[:, 0])]
    assert len(claimed)
    assert figures_of(build_instance(problem), finds.found())[:, :2] == pytest.approx(claimed)
