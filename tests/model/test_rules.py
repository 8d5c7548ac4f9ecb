from dataclasses import replace

import pytest

from cap_designer import Facility, Problem
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.conflicts import conflicts
from tests.problems import enumerated_points, random_problem, with_random_rules

ROWS = Arrangement((("a", True), ("b", False), ("c", False)), (("d", False),))


def shop(each=None, **rules):
    facilities = [Facility(name, 4, 2, **(each or {}).get(name, {})) for name in "abcd"]
    return Problem(facilities, [], 1, **rules)


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (shop({"a": {"rotatable": False}}), "'a' is rotated"),
        (shop({"d": {"side": "top"}}), "'d' must be in the top row"),
        (shop({"c": {"end": "start"}}), "2 facilities stand before it"),
        (shop({"b": {"end": "finish"}}), "1 facility stands after it"),
        (shop(max_length=9.5), "0.5 m longer"),
        (shop(max_depth=5), "2 m deeper"),
        (shop(adjacent=[("c", "a")]), "1 facility stands between them"),
        (shop(adjacent=[("a", "d")]), "different rows"),
        (shop(apart=[(("c", "d"), 5)]), "3 m too close"),
    ],
)
def test_a_broken_rule_says_by_how_much(problem, message):
    (violation,) = violations(problem, measure(problem, ROWS))
    assert message in violation.message


def test_rules_that_just_hold_are_not_broken():
    problem = shop(
        {"a": {"end": "start"}, "c": {"end": "finish"}, "d": {"side": "bottom"}},
        max_length=10,
        max_depth=7,
        adjacent=[("c", "b")],
        apart=[(("d", "c"), 2), (("a", "d"), 0)],
    )
    assert violations(problem, measure(problem, ROWS)) == []


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (shop({name: {"end": "start"} for name in "abc"}), "only two rows"),
        (shop({name: {"end": "finish", "side": "top"} for name in "ab"}), "both at the finish"),
        (shop({name: {"side": "top"} for name in "abcd"}), "each row needs"),
        (
            shop({"a": {"side": "top"}, "b": {"side": "bottom"}}, adjacent=[("a", "b")]),
            "opposite sides",
        ),
        (shop(adjacent=[("a", "b"), ("b", "c"), ("c", "a")]), "ring"),
        (shop(adjacent=[("a", "b"), ("a", "c"), ("a", "d")]), "has two sides"),
        (shop(adjacent=[("a", "b")], apart=[(("b", "a"), 1)]), "also 1 m apart"),
        (shop(max_length=3), "at least 4 m"),
        (shop(max_depth=4), "at least 5 m"),
        (shop(max_length=9, apart=[(("a", "b"), 6)]), "kept apart, need at least 10 m"),
    ],
)
def test_plain_conflicts_are_named(problem, message):
    assert message in " ".join(conflicts(problem))


def test_no_conflict_is_claimed_where_a_layout_exists():
    problems = [with_random_rules(random_problem(seed, 2 + seed % 4), seed) for seed in range(400)]
    problems += [replace(p, max_length=(p.max_length or 12) * 0.7) for p in problems]
    refused = [problem for problem in problems if conflicts(problem)]
    assert len(refused) > 100
    assert not any(len(enumerated_points(problem)) for problem in refused)
