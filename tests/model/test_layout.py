import random
from dataclasses import replace

import pytest

from cap_designer import Facility, InputError, Problem
from cap_designer.model.layout.measuring import measure, refit
from cap_designer.model.plant.arrangement import Arrangement
from tests.problems import random_arrangement, random_problem


def rows(top, bottom):
    """Rows from words such as "a b*", where a star marks a rotated facility."""
    return Arrangement(
        *(tuple((word.rstrip("*"), "*" in word) for word in row.split()) for row in (top, bottom))
    )


def test_the_papers_worked_example():
    sides = zip([6, 6, 4, 3, 3, 1], [4, 4, 6, 2, 1, 3], strict=True)
    problem = Problem([Facility(str(i), *pair) for i, pair in enumerate(sides, 1)], [], 1)
    layout = measure(problem, rows("4 1*", "3* 2 5 6*"))
    slots = sorted(layout.slots)
    assert [slot.length for slot in slots] == [4, 6, 6, 3, 3, 3]
    assert [slot.depth for slot in slots] == [6, 4, 4, 2, 1, 1]
    assert (layout.length, layout.depth, layout.area) == (18, 11, 198)


SHOP = Problem(
    [Facility("a", 2, 3), Facility("b", 4, 1), Facility("c", 6, 2)],
    [("a", "b", 10), ("b", "a", 1), ("a", "c", 100)],
    corridor_width=2,
)


def test_each_direction_counts_and_crossing_adds_the_corridor():
    layout = measure(SHOP, rows("a b", "c"))
    assert layout.cost == 11 * 3 + 100 * (2 + 2)
    assert layout.floor_used == (6 + 4 + 12) / (6 * 7)


def test_clearance_stands_between_neighbours_only():
    layout = measure(replace(SHOP, clearance=0.5), rows("a b", "c"))
    assert [slot.x for slot in layout.slots] == [1, 4.5, 3]
    assert layout.length == 6.5


def test_depth_and_area_are_unknown_if_one_depth_is():
    layout = measure(Problem([Facility("a", 1), Facility("b", 2, 2)]), rows("a", "b"))
    assert (layout.depth, layout.area, layout.floor_used) == (None, None, None)


@pytest.mark.parametrize("top", ["a a", "a b z"])
def test_each_facility_must_stand_once(top):
    with pytest.raises(InputError, match="each of them once"):
        measure(SHOP, rows(top, "c"))


def test_refit_drops_the_deleted_and_adds_the_new_to_the_shorter_row():
    assert refit(SHOP, rows("gone a*", "c")) == rows("a* b", "c")


@pytest.mark.parametrize("seed", range(30))
def test_any_arrangement_can_be_refitted_to_any_problem(seed):
    rng = random.Random(seed)
    old = random_arrangement(random_problem(seed, rng.randint(2, 8)), rng)
    problem = random_problem(seed, rng.randint(2, 8))
    layout = measure(problem, refit(problem, old))
    assert layout.top and layout.bottom
