import math
from dataclasses import replace

import pytest

from cap_designer import Facility, InputError, Problem

SAW, MILL = Facility("Saw", 6, 4), Facility("Mill", 3, 5)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Facility(" ", 1), "name must not be empty"),
        (lambda: Facility("Saw", 0), "length of 'Saw' must be greater than 0"),
        (lambda: Facility("Saw", 1, math.nan), "depth of 'Saw' must be a finite number"),
        (lambda: Facility("Saw", "6"), "must be a number"),
        (lambda: Facility("Saw", 10**400), "must be a finite number"),
        (lambda: Facility("Saw", 1, side="left"), "must be 'top' or 'bottom'"),
        (lambda: Problem([SAW, MILL, SAW]), "facilities 1 and 3 are both named 'Saw'"),
        (lambda: Problem([SAW, MILL], [("Saw", "mil", 1)]), "flow 1.*did you mean 'Mill'"),
        (lambda: Problem([SAW, MILL], [("Saw", "Mill", -1)]), "flow 1.*must not be negative"),
        (lambda: Problem([SAW, MILL], [("Saw", "Mill")]), r"flow 1 must be \(from, to, amount\)"),
        (lambda: Problem(corridor_width=-1), "corridor width must not be negative"),
        (lambda: Problem(objective="volume"), "objective must be"),
        (lambda: Problem([SAW], adjacent=[("Saw", "Saw")]), "two different facilities"),
        (lambda: Problem([SAW], apart=[(("Saw", "Oven"), 1)]), "apart pair 1.*'Oven'"),
        (lambda: Problem(Facility(str(i), 1) for i in range(1001)), "the limit is 1,000"),
        (lambda: Problem([SAW]).require_complete(), "at least 2 facilities"),
        (lambda: Problem([SAW, Facility("Oven", 1)]).require_complete(), "depth for 'Oven'"),
        (lambda: Problem([SAW, Facility("Big", 1e200, 1)]).require_complete(), "too large"),
    ],
)
def test_bad_input_names_place_and_cause(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_repeated_flows_add_up_and_follow_a_new_order():
    problem = Problem([SAW, MILL], [("Saw", "Mill", 1), ("Mill", "Saw", 0), ("Saw", "Mill", 2)])
    assert list(replace(problem, facilities=[MILL, SAW]).flows) == [("Saw", "Mill", 3)]


def test_the_fingerprint_changes_only_with_the_answers():
    problem = Problem([SAW, MILL], [("Saw", "Mill", 1)], 2)
    same = replace(problem, facilities=[MILL, SAW], name="Shop", unit="ft", corridor_width=2.0)
    assert same.fingerprint == problem.fingerprint
    for change in (
        {"corridor_width": 3},
        {"objective": "cost"},
        {"flows": [("Saw", "Mill", 2)]},
        {"facilities": [SAW, replace(MILL, end="start")]},
        {"clearance": 1},
        {"max_length": 9},
        {"max_depth": 9},
        {"adjacent": [("Saw", "Mill")]},
        {"apart": [(("Saw", "Mill"), 1)]},
    ):
        assert replace(problem, **change).fingerprint != problem.fingerprint
