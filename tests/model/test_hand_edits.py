import random
from dataclasses import replace

import pytest

from cap_designer import Facility, Place, Problem
from cap_designer.model.base.errors import InputError
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plan import hand_edits
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.project import Project
from tests.problems import random_arrangement, random_problem


def rows(top, bottom):
    return Arrangement(*(tuple((name, False) for name in row) for row in (top, bottom)))


@pytest.mark.parametrize(
    ("lengths", "expected"),
    [((2, 2, 2, 2), ("AB", "CD")), ((90, 1, 1, 1), ("A", "BCD")), ((1, 1, 1, 90), ("ABC", "D"))],
)
def test_the_tables_order_fills_two_rows_evenly(lengths, expected):
    problem = Problem(map(Facility, "ABCD", lengths))
    assert hand_edits.table_order(problem) == rows(*expected)


def test_moving_keeps_the_rotation_and_leaves_no_row_empty():
    start = hand_edits.rotated(rows("ABC", "D"), "A")
    assert hand_edits.moved(start, "A", "bottom", 1) == hand_edits.rotated(rows("BC", "DA"), "A")
    assert hand_edits.moved(start, "D", "top", 0) == start
    assert hand_edits.moved(start, "A", "top", -1) == start


@pytest.mark.parametrize("seed", range(15))
def test_a_dropped_facility_lands_as_near_as_it_can(seed):
    problem, rng = replace(random_problem(seed, 8), clearance=seed % 3), random.Random(seed)
    layout = measure(problem, random_arrangement(problem, rng))
    name, x = max(layout.top, layout.bottom, key=len)[0].name, rng.uniform(0, layout.length)

    def miss(arrangement):
        return next(abs(s.x - x) for s in measure(problem, arrangement).slots if s.name == name)

    for side in ("top", "bottom"):
        best = min(miss(hand_edits.moved(layout.arrangement, name, side, i)) for i in range(8))
        wanted = problem.stand(name, Place(side, x))
        assert miss(hand_edits.dropped(layout, wanted)) == pytest.approx(best)


def test_kept_layouts_have_their_own_names_and_one_today():
    project = hand_edits.keep(Project(), " Plan ", rows("A", "B"))
    project = hand_edits.keep(project, project.unused_layout_name("Plan"), rows("B", "A"))
    project = hand_edits.mark_today(hand_edits.mark_today(project, "Plan"), "Plan 2")
    assert [(kept.name, kept.today) for kept in project.kept] == [("Plan", False), ("Plan 2", True)]
    with pytest.raises(InputError, match="already a kept layout named 'Plan'"):
        hand_edits.rename_kept(project, "Plan 2", "Plan")


def test_positions_outlast_taking_the_mark_of_today_away():
    places = {"A": Place("top", 7), "B": Place("bottom", 3)}
    project = Project().with_problem(Problem(map(Facility, "AB", (2, 2)), today=places))
    again = hand_edits.mark_today(hand_edits.mark_today(project, None), "Today")
    assert again.kept == project.kept
    assert (project.problem.accept_today, again.problem.accept_today) == (False, True)
