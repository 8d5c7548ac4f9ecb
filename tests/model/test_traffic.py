from dataclasses import replace
from itertools import pairwise

import pytest

from cap_designer import Period
from cap_designer.model.base.plane import Box, walk
from cap_designer.model.layout.measuring import Ends
from cap_designer.model.plan.traffic import aisle_traffic, busiest_sections
from cap_designer.model.project.transport import ranked_flows
from tests.plants import random_plant
from tests.subjects import hall, works

WORKS = works()


def loads(problem, layout, **options):
    stretches = aisle_traffic(problem, layout, **options)
    return [(one.section.aisle.name, one.start, one.end, one.trips) for one in stretches]


def test_the_trips_on_each_stretch_worked_by_hand():
    assert loads(WORKS.problem, WORKS.today) == [
        *(("Main", 0, 4, 5), ("Main", 4, 13.5, 14), ("Main", 13.5, 16, 30), ("Main", 16, 22.5, 10)),
        *(("Rear", 8, 13.5, 34), ("Rear", 13.5, 22.5, 10)),
        *(("East", 5, 19, 10), ("Path", 5, 19, 24)),
    ]
    assert {row[0] for row in loads(WORKS.problem, WORKS.today, means="Cart")} == {
        *("Main", "Rear", "Path")
    }


def test_a_corridor_has_traffic_too():
    assert loads(hall().problem, hall().today) == [
        ("", 0, 3, 10),
        ("", 3, 16, 30),
        ("", 16, 17, 10),
    ]


def test_traffic_is_that_of_one_period_or_the_mean():
    flows = [("Goods in", "Saw", 8, None, "A")]
    problem = replace(WORKS.problem, flows=flows, periods=[Period("A", 1), Period("B", 3)])
    found = [loads(problem, WORKS.today, period=period) for period in ("A", "B", None)]
    assert found == [[("Main", 0, 4, 8)], [], [("Main", 0, 4, 2)]]


def test_the_busiest_sections_are_compared_before_and_after():
    rows = busiest_sections(WORKS.problem, WORKS.front[0], WORKS.today)
    assert [(r.section.aisle.name, *r.section[1:], r.before, r.trips) for r in rows[:4]] == [
        ("Rear", 0, 13.5, 34, 0),
        ("Main", 13.5, 22.5, 30, 20),
        ("Path", 5, 19, 24, 0),
        ("Main", 0, 13.5, 14, 20),
    ]
    assert busiest_sections(WORKS.problem, WORKS.today)[0][1:] == (
        *(34, None, {"Forklift": 10, "Cart": 24, None: 0}),
    )


@pytest.mark.parametrize("seed", range(32))
def test_traffic_is_the_sum_of_the_routes(seed):
    problem = random_plant(seed)
    today, legs = problem.today_layout, []
    ends = Ends(problem, today.stands)
    for flow in ranked_flows(problem, today):
        if flow.source in ends.outfeeds and flow.target in ends.infeeds:
            network = problem.site.network(problem.trips.means_named(flow.means).needs_width)
            way = network.route(ends.outfeeds[flow.source], ends.infeeds[flow.target])
            legs += [
                (leg, flow.amount) for leg in pairwise(way[1:-1]) if flow.source != flow.target
            ]
    stretches = aisle_traffic(problem, today)
    assert sum(one.trips * (one.end - one.start) for one in stretches) == pytest.approx(
        sum(amount * walk(*leg) for leg, amount in legs)
    )
    for one in stretches:
        middle = one.section.aisle.point((one.start + one.end) / 2)
        passing = (amount for leg, amount in legs if Box.around(*leg).contains(*middle))
        assert one.trips == pytest.approx(sum(passing))
