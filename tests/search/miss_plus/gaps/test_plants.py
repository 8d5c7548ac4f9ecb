import os
import random
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.plants import PATTERNS, generate_plant
from cap_designer import InputError, load, solve
from cap_designer.model.layout.measuring import measure
from cap_designer.model.problem.checking import violations
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement
from cap_designer.study.references import read_reference
from tests.halls import uncovered
from tests.plants import as_checked, checker, random_plant
from tests.problems import points_of

SEEDS = range(int(os.environ.get("CAP_DESIGNER_PLANTS", 48)))


@pytest.mark.parametrize("seed", SEEDS)
def test_every_layout_meets_the_rules_and_none_is_worse_than_todays(seed):
    problem = random_plant(seed)
    front = solve(problem, rounds=3, seed=seed, threads=1).front
    assert front and not any(violations(problem, layout) or layout.unplaced for layout in front)
    if not problem.today_layout.unplaced:
        assert front[0].cost <= problem.today_layout.cost * (1 + 1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_independent_checker_passes_every_layout(shared, seed):
    check, problem = checker(shared), random_plant(seed)
    front = solve(problem, rounds=2, seed=seed, threads=1).as_dict()["front"]
    assert len(check.verified_points(as_checked(check, problem), front)) == len(front)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_compiled_judge_agrees_with_the_model(seed):
    problem, rng = random_plant(seed), random.Random(seed)
    coding = GapCoding(problem)
    found = coding.encode(solve(problem, rounds=1, threads=1).front[0].placement)
    for _ in range(25):
        x, row, turn = Placement.of(found.copy(), coding.n)
        at = slice(rng.randrange(coding.stages), None), rng.randrange(coding.n)
        x[at] += rng.choice([0, 0.25, -0.5, 3])
        row[at] ^= rng.random() < 0.2
        turn[at] = rng.choice(problem.facilities[at[1]].turns)
        layout = measure(problem, coding.decode(Placement(x, row, turn).code()))
        cost, size, breach = coding.figures(coding.encode(layout.placement)[None])[0]
        assert (breach > 0) == bool(violations(problem, layout))
        if not breach:
            assert (cost, size) == pytest.approx((layout.cost, layout.size(problem.objective)))


@pytest.mark.parametrize("pattern", PATTERNS)
def test_a_layout_is_found_for_a_hall_that_no_further_machine_fits_into(pattern):
    problem = replace(generate_plant(24, 1, pattern=pattern, full=True), today=None)
    assert solve(problem, rounds=6).front


@pytest.mark.parametrize(("objective", "periods"), [("cost", 0), ("length", 0), ("moving", 3)])
def test_the_front_does_not_depend_on_the_threads(objective, periods):
    problem = generate_plant(16, 1, objective, "loop", machines=True, periods=periods)
    assert solve(problem, rounds=3, threads=1).front == solve(problem, rounds=3, threads=3).front


def test_a_limit_on_the_moves_bounds_the_whole_plan():
    front = solve(generate_plant(12, 2, "moving", periods=3), max_moves=2, rounds=6).front
    assert max(sum(len(stage.moved) for stage in plan.stages) for plan in front) == 2


@pytest.mark.parametrize("method", ["miss", "exact", "milp"])
def test_other_methods_refuse_aisles_by_name(method):
    with pytest.raises(InputError, match=rf"{method} does not handle .*several aisles.*miss-plus"):
        solve(generate_plant(5, 1), method=method)


@pytest.mark.parametrize(
    "name",
    ["aisles/tee8", "aisles/public/nug12", "aisles/public/S11-3bays", "machines/public/P8_2"],
)
def test_small_shared_problems_reach_their_reference(shared, name):
    problem = load(shared / f"{name}.json")
    reference = read_reference(shared / f"{name}.csv", problem.objective) * np.array([1, 0])
    assert uncovered(reference, points_of(solve(problem, rounds=30))) == []
