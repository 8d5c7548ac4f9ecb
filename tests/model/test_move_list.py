import random

import pytest

from cap_designer import Facility, Place, Problem
from cap_designer.model.layout.measuring import measure
from cap_designer.model.layout.rows import kept_place
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.checking import violations
from cap_designer.model.project.move_list import move_list
from tests.problems import random_arrangement, random_problem

SHOP = Problem(
    [Facility("A", 4), Facility("B", 3), Facility("C", 4), Facility("N", 1)], moving_cost=7
)


def row(**positions):
    return measure(SHOP, Arrangement.of({name: Place("top", x) for name, x in positions.items()}))


def steps(before, after):
    return [(step.action, step.name, step.price) for step in move_list(SHOP, before, after)]


def test_a_chain_starts_with_the_one_whose_place_is_free():
    assert steps(row(A=2, B=6, C=10), row(A=6, B=10, C=14, N=1)) == [
        ("move", "C", 7),
        ("move", "B", 7),
        ("move", "A", 7),
        ("install", "N", None),
    ]


def test_in_an_exchange_the_smaller_is_parked():
    assert steps(row(A=2, B=6, C=10), row(A=6, B=2, C=10)) == [
        ("park", "B", None),
        ("move", "A", 7),
        ("unpark", "B", 7),
    ]


@pytest.mark.parametrize("seed", range(30))
def test_following_the_list_never_puts_one_facility_on_another(seed):
    problem, rng = random_problem(seed, 2 + seed), random.Random(seed)
    today, goal = (measure(problem, random_arrangement(problem, rng)) for _ in range(2))
    standing = dict(today.places)
    for step in move_list(problem, today, goal):
        standing.pop(step.name, None)
        standing |= {} if step.action == "park" else {step.name: kept_place(problem, step.after)}
        broken = violations(problem, measure(problem, Arrangement.of(standing)))
        assert "overlap" not in {violation.rule for violation in broken}
    assert measure(problem, Arrangement.of(standing)).cost == pytest.approx(goal.cost)
