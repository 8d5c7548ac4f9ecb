import subprocess
import sys
from dataclasses import replace

import pytest

import cap_designer
from cap_designer import Facility, InputError, Problem, RuleConflictError, solve
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from tests.problems import random_problem


def test_the_public_api_imports_no_qt():
    script = (
        "import sys; [sys.modules.pop(name) for name in list(sys.modules) if 'PySide6' in name];"
        "from cap_designer import *;"
        "solve(Problem([Facility('a', 1, 2), Facility('b', 2, 3)]), rounds=1);"
        "sys.exit('PySide6' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
    assert {"Facility", "Problem", "Layout", "load", "solve"} <= set(cap_designer.__all__)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "magic"}, "no method 'magic'"),
        ({"time": 0}, "time must be greater than 0"),
        ({"rounds": 1.5}, "rounds must be a whole number"),
        ({"threads": 0}, "threads must be a whole number of at least 1"),
        ({"seed": -1}, "seed must be a whole number"),
        ({"parameters": {"heat": 1}}, "no parameter 'heat'"),
    ],
)
def test_a_bad_option_is_named(options, message):
    with pytest.raises(InputError, match=message):
        solve(random_problem(1, 4), **options)


def test_conflicting_rules_are_named_before_the_run():
    with pytest.raises(RuleConflictError, match=r"The hall is 0\.5 m long"):
        solve(replace(random_problem(1, 4), max_length=0.5))


def test_options_override_the_problem():
    result = solve(random_problem(1, 6), objective="cost", corridor_width=7, rounds=1)
    (layout,) = result.front
    assert (result.method, result.objective, layout.corridor_width) == ("miss-plus", "cost", 7)


@pytest.mark.parametrize("method", ["miss-plus", "miss", "exact"])
@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_todays_layout_is_not_returned_as_its_mirror_image(method, mirrored, seed):
    problem = replace(random_problem(seed, 6), objective="cost")
    rows = tuple(solve(problem, method="exact").front[0].arrangement)
    today = measure(problem, Arrangement(*(rows[::-1] if mirrored else rows)))
    problem, reports = replace(problem, today=today), []
    result = solve(problem, method=method, rounds=20, threads=1, progress=reports.append)
    assert [(layout.moved, layout.moving) for layout in result.front] == [((), 0)]
    for layout in (layout for report in reports for layout in report.front):
        mirror = measure(problem, Arrangement(*tuple(layout.arrangement)[::-1]))
        assert layout.moved == measure(problem, layout.placement).moved
        assert layout.moving <= mirror.moving


def test_of_equal_layouts_todays_is_returned():
    twins = Problem([Facility(name, 2, 2) for name in "ABCD"], [("A", "B", 1)], objective="length")
    today = measure(twins, Arrangement((("D", False), ("B", False)), (("C", False), ("A", False))))
    assert solve(replace(twins, today=today), rounds=2).front == (today,)
