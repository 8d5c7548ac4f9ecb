from dataclasses import replace

import pytest

from cap_designer import Group, Product
from cap_designer.model.project.key_figures import cost_unit
from cap_designer.model.project.transport import ranked_flows, ranked_products, transport_by_means
from tests.plants import random_plant
from tests.subjects import works

WORKS = works()


def test_each_means_has_its_trips_distance_hours_and_money_worked_by_hand():
    forklift, cart, plain = transport_by_means(WORKS.problem, WORKS.today)
    assert forklift == ("Forklift", 10, 750, 0.125, 2250, 4500)
    assert cart == ("Cart", 24, 4 * 32 + 20 * 25, None, 628, 1256)
    assert plain == (None, 5, 27.5, None, 27.5, pytest.approx(55))
    assert [row.distance for row in transport_by_means(WORKS.problem, WORKS.front[0])] == [
        *(90, 204, 27.5)
    ]


def test_a_pair_is_ranked_for_each_means_and_its_amount_stays_trips():
    assert ranked_flows(WORKS.problem, WORKS.today) == [
        ("Saw", "Mill", 10, 50, 2250, "Forklift"),
        ("Mill", "Lathe", 20, 25, 500, "Cart"),
        ("Saw", "Mill", 4, 32, 128, "Cart"),
        ("Goods in", "Saw", 5, 5.5, 27.5, None),
    ]
    assert cost_unit(WORKS.problem) == "weighted trips × m per day"


def test_a_product_is_charged_for_its_own_trips_through_a_group_too():
    pin = Product("Pin", ["Saw", "Either"], 8)
    problem = replace(
        WORKS.problem,
        groups=[Group("Either", {"Saw": 1, "Mill": 3})],
        products=[pin, *WORKS.problem.products],
    )
    assert ranked_products(problem, WORKS.today) == [
        ("Shaft", 30, 1250, 2750, 5500),
        ("Pin", 6, 6 * 32, 192, 384),
    ]


@pytest.mark.parametrize("seed", range(32))
def test_flows_means_and_products_add_up_to_the_cost(seed):
    problem = random_plant(seed)
    today = problem.today_layout
    costs = dict(zip((p.name for p in problem.periods), today.period_costs, strict=True))
    for period, cost in {None: today.cost, **costs}.items():
        flows = ranked_flows(problem, today, period=period)
        for rows in (flows, transport_by_means(problem, today, period)):
            assert sum(row.cost for row in rows) == pytest.approx(cost)
        typed = ranked_flows(replace(problem, products=()), today, period=period)
        rows = [*typed, *ranked_products(problem, today, period)]
        assert sum(row.cost for row in rows) == pytest.approx(cost)
