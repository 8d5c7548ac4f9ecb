import random
from dataclasses import replace
from itertools import combinations

import pytest

from cap_designer import Facility, Place, Problem, Service
from cap_designer.model.base.plane import Box
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plan.flow_routes import exchanges_of, flow_routes
from cap_designer.model.plan.geometry import plan_geometry
from cap_designer.model.plant.arrangement import Arrangement
from tests.problems import random_arrangement, random_problem
from tests.subjects import TODAY, hall

SHOP = Problem(
    [Facility("A", 4, 3), Facility("B", 2, 6), Facility("C", 5, 1)],
    [("A", "B", 5), ("B", "A", 2), ("A", "C", 9), ("C", "C", 50)],
    corridor_width=2,
    clearance=1,
)
ROWS = Arrangement((("A", False), ("B", True)), (("C", False),))


def test_boxes_doors_and_clearances_of_a_case_worked_by_hand():
    geometry = plan_geometry(measure(SHOP, ROWS))
    assert [f.box for f in geometry.footprints] == [(0, 1, 4, 4), (5, 1, 11, 3), (0, -2, 5, -1)]
    assert [f.door for f in geometry.footprints] == [(2, 1), (8, 1), (2.5, -1)]
    assert (geometry.outline, geometry.corridor) == ((0, -2, 11, 4), (0, -1, 11, 1))
    assert geometry.clearances(1) == [Box(4, 1, 5, 3)]


def test_the_site_surrounds_the_layout():
    geometry = plan_geometry(measure(SHOP, ROWS))
    assert geometry.site(SHOP) is None
    assert geometry.site(replace(SHOP, max_length=20, max_depth=10)) == (0, -4, 20, 6)
    assert geometry.site(replace(SHOP, max_length=9)) == (0, -2, 9, 4)


def test_unknown_depths_get_equal_stand_ins_and_a_corridor():
    problem = Problem([Facility("A", 4), Facility("B", 2, 9), Facility("C", 5)], objective="length")
    geometry = plan_geometry(measure(problem, ROWS))
    assert not geometry.true_depths
    assert [f.box.top - f.box.bottom for f in geometry.footprints] == pytest.approx([5, 5, 5])
    assert geometry.corridor.top > 0


def test_an_exchange_adds_both_ways_and_ignores_flows_that_go_nowhere():
    assert exchanges_of(SHOP).heaviest() == [("A", "C", 9, 0, 0), ("A", "B", 5, 2, 0)]
    assert exchanges_of(SHOP).heaviest(1) == [("A", "C", 9, 0, 0)]
    assert exchanges_of(SHOP).heaviest(touching=["B"]) == [("A", "B", 5, 2, 0)]


@pytest.mark.parametrize("seed", range(10))
def test_routes_join_the_doors_within_the_corridor_on_lanes_of_their_own(seed):
    problem = replace(random_problem(seed, 9), corridor_width=3)
    layout = measure(problem, random_arrangement(problem, random.Random(seed)))
    geometry = plan_geometry(layout)
    routes = flow_routes(geometry, exchanges_of(problem).heaviest())
    assert sum(route.exchange.amount for route in routes) == problem.flows.amounts.sum()
    assert geometry.outline.top - geometry.outline.bottom == pytest.approx(layout.depth)
    for route in routes:
        assert (route.points[0], route.points[-1]) == tuple(
            geometry.by_name[name].door for name in route.exchange[:2]
        )
        assert all(geometry.corridor.contains(*point) for point in route.points)
    for one, other in combinations(routes, 2):
        (a, b), (c, d) = (sorted(x for x, _ in route.points[1:3]) for route in (one, other))
        if max(a, c) < min(b, d):
            assert one.points[1][1] != other.points[1][1]


def in_hall(places, **changes):
    problem = replace(hall().problem, **changes)
    return plan_geometry(measure(problem, Arrangement.of(places)), problem)


def test_a_halls_floor_zones_and_gates_worked_by_hand():
    geometry = in_hall(TODAY)
    assert (geometry.floor, len(geometry.walls)) == ((0, -5, 20, 6), 4)
    assert [z.box for z in geometry.zones] == [(4, -5, 7, -1), (10, 1, 10.5, 6), (10, -5, 10.5, -1)]
    assert (geometry.gates, geometry.overlaps) == ({"Goods in": (0, 0)}, [])


def test_a_one_sided_corridor_ends_at_its_wall():
    geometry = in_hall({"Saw": TODAY["Saw"]}, one_sided=True, max_row_depth=None)
    assert geometry.floor == (0, -1, 20, 4)
    assert ((20, -1), (0, -1)) in geometry.walls
    assert [zone.name for zone in geometry.zones] == ["Pillar"]


@pytest.mark.parametrize(
    ("mill", "overlap"),
    [
        (Place("top", 6), (4, 1, 5, 3)),
        (Place("bottom", 8), (6, -3, 7, -1)),
        (Place("top", 19), (20, 1, 21, 3)),
    ],
    ids=["a facility", "a zone", "a wall"],
)
def test_an_overlap_is_the_floor_that_is_shared_with(mill, overlap):
    assert in_hall(TODAY | {"Mill": mill}).overlaps == [overlap]


def test_a_corridors_floor_takes_in_the_service_space():
    problem = Problem(
        [Facility(name, 4, 3, service=Service(back=1)) for name in "AB"], corridor_width=2
    )
    layout = measure(problem, Arrangement.of({"A": Place("top", 2), "B": Place("bottom", 2)}))
    geometry = plan_geometry(layout, problem)
    assert geometry.floor.height == geometry.outline.height == layout.depth == 10
