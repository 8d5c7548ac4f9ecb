import os
import random
import threading
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.shops import generate_shop
from cap_designer import Facility, Problem, load, solve
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.conflicts import conflicts
from cap_designer.study.measures import hypervolume_ratio, reached
from cap_designer.study.references import read_reference
from tests.problems import (
    enumerated_points,
    points_of,
    random_problem,
    with_random_gates,
    with_random_rules,
)

RULED_CASES = int(os.environ.get("CAP_DESIGNER_RULED_CASES", 30))


def solved_to_the_end(problem, **options):
    """Rounds enough that only the early stop ends the search."""
    return solve(problem, rounds=100_000, **options)


@pytest.mark.parametrize("seed", range(12))
def test_small_problems_give_the_front_of_enumeration(seed):
    problem = random_problem(seed, 3 + seed % 4, OBJECTIVES[seed % 3])
    assert points_of(solved_to_the_end(problem)) == pytest.approx(enumerated_points(problem))


def with_hall_rules(problem, seed):
    """What packed rows keep of a hall: gates, the depth of each row, and a single row."""
    rng = random.Random(seed)
    depths = {side: rng.randint(3, 9) for side in ("top", "bottom") if rng.random() < 0.4}
    problem = with_random_gates(problem, seed)
    return replace(problem, max_row_depth=depths, one_sided=rng.random() < 0.3)


@pytest.mark.parametrize("seed", range(RULED_CASES))
def test_small_packed_halls_give_the_front_of_enumeration(seed):
    problem = random_problem(seed, 2 + seed % 5, ("area", "length", "cost")[seed % 3])
    seeds = range(1001 * seed, 1001 * seed + 1000)
    drawn = (
        with_hall_rules(problem if seed % 2 else with_random_rules(problem, s), s) for s in seeds
    )
    problem = next(hall for hall in drawn if not conflicts(hall))
    result = solved_to_the_end(problem, seed=seed)
    assert points_of(result) == pytest.approx(enumerated_points(problem))
    assert not any(violations(problem, layout) for layout in result.front)


def ruled_problem(seed):
    """The first of a seeded series whose rules do not plainly conflict."""
    problem = random_problem(seed, 3 + seed % 5, ("area", "area", "length", "cost")[seed % 4])
    drawn = (with_random_rules(problem, 1000 * seed + attempt) for attempt in range(1000))
    return next(ruled for ruled in drawn if not conflicts(ruled))


@pytest.mark.parametrize("seed", range(RULED_CASES))
def test_small_problems_with_rules_give_the_front_of_enumeration(seed):
    problem = ruled_problem(seed)
    result = solved_to_the_end(problem, seed=seed)
    assert points_of(result) == pytest.approx(enumerated_points(problem))
    assert not any(violations(problem, layout) for layout in result.front)
    assert result.front or violations(problem, result.closest)


def chain(sides, amount=1.0):
    facilities = [Facility(f"F{i}", *pair) for i, pair in enumerate(sides)]
    flows = [(f"F{i - 1}", f"F{i}", amount * i) for i in range(1, len(sides))]
    return Problem(facilities, flows, 1)


MIXED = [(3, 5), (4, 2), (6, 1.5), (2, 2.5), (7, 3)]
AWKWARD = {
    "two facilities": chain(MIXED[:2]),
    "all squares": chain([(side, side) for side, _ in MIXED]),
    "all alike": chain([(3, 2)] * 5),
    "no flow": chain(MIXED, 0),
    "one without flow": replace(chain(MIXED[:4]), facilities=chain(MIXED).facilities),
    "a giant": chain([*MIXED, (900, 400)]),
    "millimetres": chain([(1000 * a, 1000 * b) for a, b in MIXED]),
    "millions": chain(MIXED, 1e6),
    "thousandths": chain(MIXED, 1e-3),
    "some depths unknown": replace(chain([*MIXED, (4, None)]), objective="length"),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_problems(name):
    problem = AWKWARD[name]
    assert points_of(solved_to_the_end(problem)) == pytest.approx(enumerated_points(problem))


def test_a_change_of_unit_changes_nothing():
    # Powers of two scale without rounding, so the very same search must result.
    problem = generate_shop(20, 1)
    scaled = Problem(
        [Facility(f.name, f.length * 1024, f.depth * 1024) for f in problem.facilities],
        [(source, target, amount / 4096) for source, target, amount in problem.flows],
        problem.corridor_width * 1024,
    )
    expected = points_of(solve(problem, rounds=5)) * [1 / 4, 1024**2]
    assert points_of(solve(scaled, rounds=5)) == pytest.approx(expected)


def test_seed_and_rounds_fix_the_front_on_any_number_of_threads():
    problem = generate_shop(25, 2)
    first, *others = (solve(problem, rounds=4, seed=5, threads=n).front for n in (1, 2, 5))
    assert others == [first, first]
    assert solve(problem, rounds=4, seed=6).front != first


def test_going_on_never_makes_the_front_worse():
    problem = generate_shop(40, 1)
    first = solve(problem, rounds=6)
    longer = solve(problem, rounds=2, seed=2, start=first.front)
    assert reached(points_of(longer), points_of(first)) == len(first.front)


def test_the_front_of_before_an_edit_is_a_head_start():
    problem = generate_shop(40, 1)
    before = solve(problem, rounds=15).front
    edited = replace(problem, facilities=[*problem.facilities, Facility("New", 2, 2)])
    warm, cold = solve(edited, rounds=1, start=before), solve(edited, rounds=1)
    assert hypervolume_ratio(points_of(warm), points_of(cold)) > 1


def test_progress_is_reported_and_cancelling_keeps_the_front():
    cancel, reports = threading.Event(), []

    def note(progress):
        reports.append(progress)
        if progress.front:
            cancel.set()

    result = solve(generate_shop(1000, 1), time=600, progress=note, cancel=cancel)
    assert result.front[0].cost <= reports[-1].front[0].cost
    assert len(result.front[0].slots) == 1000


def test_a_search_cancelled_at_once_still_gives_a_layout():
    assert solve(generate_shop(30, 1), cancel=lambda: True).front


@pytest.mark.parametrize("name", ["plant5", "plant8", "S9"])
def test_published_exact_fronts(shared, name):
    reference = read_reference(shared / "fronts" / f"{name}.csv", "area")
    result = solved_to_the_end(load(shared / "fronts" / f"{name}.json"))
    assert points_of(result) == pytest.approx(np.array(reference))


@pytest.mark.parametrize(("name", "cost"), [("Am15", 3195.0), ("N30_05", 57400.0)])
def test_published_lowest_costs(shared, name, cost):
    problem = load(shared / "literature" / f"{name}.txt")
    assert solve(problem, objective="cost", rounds=12).front[0].cost == cost


@pytest.mark.parametrize(
    ("name", "cost"),
    [("S9", 2469.5), ("S9H", 4695.5), ("S10", 2781.5), ("S11", 6933.5), ("H20", 15549)],
)
def test_published_lowest_costs_of_a_single_row(shared, name, cost):
    problem = load(shared / "literature" / f"{name}.txt")
    assert solve(problem, objective="cost", one_sided=True, rounds=3).front[0].cost == cost
