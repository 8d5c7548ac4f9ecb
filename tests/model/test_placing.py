from dataclasses import replace

import pytest

from cap_designer import Aisle, Facility, Means, Place, Problem, Product, Zone
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plan.placing import Snapping, grid_step
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.free_places import with_the_rest
from tests.halls import random_hall


@pytest.mark.parametrize(("least", "step"), [(0.2, 0.5), (0.5, 0.5), (0.07, 0.1), (130, 500)])
def test_the_grid_is_round(least, step):
    assert grid_step(least) == pytest.approx(step)


def test_a_guide_within_reach_beats_the_grid():
    snapping = Snapping(reach=0.2, grid=0.1)
    assert (snapping.apply(0.31, [0.47, 9]), snapping.apply(0.31, [0.57])) == (0.47, 0.3)


def test_the_edge_or_the_middle_meets_the_grid():
    snapping = Snapping(reach=0.2, grid=0.5)
    assert [snapping.apply(x, half=2.25) for x in (11.7, 11.9)] == [11.75, 12]


def test_the_rest_follow_the_table_around_what_is_there():
    facilities = [Facility(name, 4) for name in "ABCD"]
    problem = Problem(facilities, clearance=1, keep_free=[Zone("Pillar", 3, 5, "top")])
    placed = measure(problem, Arrangement.of({"D": Place("bottom", 7)}))
    assert measure(problem, with_the_rest(problem, placed)).places == {
        "A": Place("top", 7),
        "B": Place("top", 12),
        "C": Place("bottom", 2),
        "D": Place("bottom", 7),
    }


@pytest.mark.parametrize("seed", range(20))
def test_the_rest_stand_on_nothing(seed):
    problem = replace(random_hall(seed, 6, "moving"), today={})
    layout = measure(problem, with_the_rest(problem, problem.today_layout))
    broken = {violation.rule for violation in violations(problem, layout)}
    assert layout.unplaced == ()
    assert not broken & {"overlap", "clearance", "keep_free", "fixed", "side", "max_row_depth"}


def placed(problem):
    return measure(problem, with_the_rest(problem, measure(problem, Arrangement.of({}))))


@pytest.mark.parametrize(
    ("lengths", "left"), [((3, 3, 4, 6, 4), 0), ((4, 4, 6, 6), 0), ((6, 6, 6), 1)]
)
def test_in_a_hall_the_rest_are_packed_until_they_fit(lengths, left):
    facilities = [Facility(f"M{n}", size, 4, rotatable=False) for n, size in enumerate(lengths)]
    aisles = [Aisle("Main", (0, 5), (10, 5), 2)]
    problem = Problem(facilities, corridor_width=0, aisles=aisles, max_length=10, max_depth=10)
    layout = placed(problem)
    assert (len(layout.unplaced), violations(problem, layout)) == (left, [])


def test_the_rest_stand_where_their_vehicle_can_go():
    problem = Problem(
        [Facility(name, 4, 3) for name in "ABCD"],
        corridor_width=0,
        aisles=[Aisle("Path", (0, 5), (20, 5), 1), Aisle("Road", (0, 15), (20, 15), 4)],
        max_length=20,
        max_depth=20,
        means=[Means("Forklift", needs_width=3)],
        products=[Product("Frame", ("A", "D"), 10, means="Forklift")],
    )
    assert violations(problem, placed(problem)) == []
