from dataclasses import replace

import pytest

from benchmarks.plants import generate_plant
from benchmarks.stages import in_period
from cap_designer import Facility, Period, Place, Problem, solve
from cap_designer.search.miss_plus.plans.task import without_periods
from tests.halls import uncovered
from tests.problems import points_of


@pytest.fixture(scope="module")
def plant():
    plant = generate_plant(5, 1, "moving", "comb", periods=3)
    return replace(
        plant, facilities=[replace(f, arrives=None, leaves=None) for f in plant.facilities]
    )


@pytest.fixture(scope="module")
def plans(plant):
    return solve(plant, rounds=40)


def test_no_layout_for_all_periods_beats_the_plans(plant, plans):
    assert uncovered(points_of(solve(without_periods(plant), rounds=6)), points_of(plans)) == []


def test_the_cheapest_plan_is_as_good_as_each_period_solved_alone(plant, plans):
    alone = [
        share * solve(in_period(plant, period, there), objective="cost", rounds=6).front[0].cost
        for (period, share), there in zip(plant.trips.shares.items(), plant.presence, strict=True)
    ]
    assert plans.front[0].cost <= sum(alone) * (1 + 1e-9)


def test_a_plan_is_found_where_no_single_layout_holds_every_machine():
    here = Place("top", 2)
    problem = Problem(
        [
            Facility("Old", 4, 2, fixed=here, leaves="2029"),
            Facility("New", 4, 2, fixed=here, arrives="2029"),
            Facility("Saw", 4, 2),
        ],
        [("Old", "Saw", 1, None, "2027"), ("New", "Saw", 3, None, "2029")],
        2,
        objective="moving",
        max_length=4,
        periods=[Period("2027"), Period("2029")],
    )
    [plan] = solve(problem, rounds=2).front
    assert (plan.cost, plan.moving) == (4, 0)
