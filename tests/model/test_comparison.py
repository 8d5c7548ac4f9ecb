import random
from dataclasses import replace

import pytest

from cap_designer import Facility, Problem
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.facing import Facing
from cap_designer.model.project.comparison import percent_change
from cap_designer.model.project.transport import ranked_flows
from cap_designer.text.figures import format_change
from tests.problems import random_arrangement, random_problem

SHOP = Problem(
    [Facility("A", 4, 2), Facility("B", 2, 2), Facility("C", 6, 3), Facility("D", 2, 2)],
    [("A", "B", 10), ("A", "C", 1), ("D", "A", 3)],
    corridor_width=1,
)
ROWS = Arrangement((("A", False), ("B", False), ("D", False)), (("C", False),))


@pytest.mark.parametrize(
    ("value", "today", "text"),
    [
        (69, 100, "−31%"),
        (102.4, 100, "+2.4%"),
        (109.96, 100, "+10%"),
        (99.999, 100, "±0%"),
        (0, 0, "±0%"),
        (5, 0, ""),
        (None, 100, ""),
        (5, None, ""),
    ],
)
def test_changes_in_percent(value, today, text):
    assert format_change(percent_change(value, today)) == text


def test_flows_are_ranked_by_cost_and_add_up():
    layout = measure(SHOP, ROWS)
    flows = ranked_flows(SHOP, layout)
    assert flows == [
        ("A", "B", 10, 3, 30, None),
        ("D", "A", 3, 5, 15, None),
        ("A", "C", 1, 2, 2, None),
    ]
    assert sum(flow.cost for flow in flows) == layout.cost
    assert ranked_flows(SHOP, layout, limit=1) == flows[:1]


@pytest.mark.parametrize("seed", range(10))
def test_a_layout_and_its_mirror_image_face_the_same_way(seed):
    problem, rng = random_problem(seed, 6), random.Random(seed)
    rows, model = (random_arrangement(problem, rng) for _ in range(2))
    images = [measure(problem, rows), measure(problem, Arrangement(rows.bottom, rows.top))]
    one, other = Facing(problem, model).turn(images)
    assert one == other
    assert one in images
    assert Facing(problem, rows).turn(images) == (images[0], images[0])


def test_a_side_rule_keeps_a_layout_the_way_it_faces():
    problem = replace(SHOP, facilities=[Facility("A", 4, 2, side="top"), *SHOP.facilities[1:]])
    front = (measure(problem, ROWS),)
    assert Facing(problem, Arrangement(ROWS.bottom, ROWS.top)).turn(front) == front


def test_like_layouts_face_alike_though_neither_is_like_the_model():
    problem = Problem([Facility(name, 2, 2) for name in "ABCDEFGH"])

    def rows(top, bottom):
        return Arrangement(*(tuple((name, False) for name in row) for row in (top, bottom)))

    facing = Facing(problem, rows("ABCD", "EFGH"))
    first = measure(problem, rows("ABCEF", "DGH"))
    assert facing.turn([first]) == (first,)
    alike, again = facing.turn([measure(problem, rows("CDGH", "ABEF")), first])
    assert (alike.arrangement, again) == (rows("ABEF", "CDGH"), first)


@pytest.mark.parametrize("seed", range(10))
def test_a_layout_that_a_later_search_finds_again_faces_as_before(seed):
    problem, rng = random_problem(seed, 12), random.Random(seed)
    model, *others = (random_arrangement(problem, rng) for _ in range(6))
    (first,) = Facing(problem, model).turn([measure(problem, others.pop())])
    later = Facing(problem, model, [first.arrangement])
    for rows in others:
        later.turn([measure(problem, rows)])
    assert later.turn([replace(first, top=first.bottom, bottom=first.top)]) == (first,)


def test_a_layout_faces_the_way_that_costs_less_moving_and_counts_its_moves_afresh():
    dear = replace(SHOP.facilities[2], moving_cost=900)
    facilities = [*SHOP.facilities[:2], dear, SHOP.facilities[3]]
    problem = replace(SHOP, facilities=facilities, moving_cost=10, today=measure(SHOP, ROWS))
    found = measure(problem, Arrangement(ROWS.bottom, ROWS.top[::-1]))
    (turned,) = Facing(problem, found.arrangement).turn([found])
    assert (found.moving, turned.moving, turned.moved) == (930, 30, ("D", "B", "A"))
