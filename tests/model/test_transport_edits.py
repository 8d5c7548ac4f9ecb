from dataclasses import replace

import numpy as np
import pytest

from cap_designer import Facility, Group, Means, Period, Problem, Product, Step
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.trips import Tag
from cap_designer.model.problem.money import Money
from cap_designer.model.project import prices
from cap_designer.model.project.editing import edits, transport_edits
from cap_designer.model.project.project import Project

ALL = (None, "Forklift", "Cart")
SHOP = Project(
    Problem(
        [Facility(name, 4, 2) for name in ("Saw", "Lathe 1", "Lathe 2", "Pack")],
        [
            ("Saw", "Pack", 10, "Forklift", "2027"),
            ("Saw", "Pack", 30, "Forklift", "2029"),
            ("Saw", "Pack", 5, "Cart"),
        ],
        means=[Means("Forklift", 3, empty=0.5), Means("Cart")],
        periods=[Period("2027"), Period("2029")],
        groups=[Group("Turning", {"Lathe 1": 1, "Lathe 2": 3})],
        products=[
            Product(
                "Shaft", ["Saw", Step("Turning", 5, "Cart"), "Pack"], {"2029": 80}, 10, "Forklift"
            )
        ],
    )
)


def typed(project):
    charts = project.problem.typed_flows.items()
    return {(*flow, *tag) for tag, flows in charts for flow in flows}


def saw_to_pack(amount):
    chart = np.zeros((4, 4))
    chart[0, 3] = amount
    return chart


def test_a_changed_amount_stays_divided_among_means_and_periods():
    assert transport_edits.set_typed(SHOP, saw_to_pack(25), ALL) == SHOP
    assert typed(transport_edits.set_typed(SHOP, saw_to_pack(40), ["Forklift"])) == {
        ("Saw", "Pack", 20, "Forklift", "2027"),
        ("Saw", "Pack", 60, "Forklift", "2029"),
        ("Saw", "Pack", 5, "Cart", None),
    }


def test_a_new_amount_needs_to_know_its_means():
    chart = saw_to_pack(5) + saw_to_pack(7).T
    with pytest.raises(InputError, match="needs its means"):
        transport_edits.set_typed(SHOP, chart, ALL)
    after = transport_edits.set_typed(SHOP, chart, ["Cart"])
    assert typed(after) - typed(SHOP) == {("Pack", "Saw", 7, "Cart", None)}
    assert after.problem.products == SHOP.problem.products


def test_flows_that_are_handed_over_keep_their_periods():
    after = transport_edits.hand_over(SHOP, saw_to_pack(1) > 0, ["Forklift"], "Cart")
    assert after.problem.typed_flows.keys() == {Tag("Cart", p) for p in (None, "2027", "2029")}
    assert after.problem.flows == SHOP.problem.flows


def test_routes_and_flows_follow_a_renamed_or_deleted_means():
    forklift, cart = SHOP.problem.means
    renamed = transport_edits.set_means(SHOP, [forklift, replace(cart, name="Trolley")]).problem
    assert renamed.products[0].route[1] == Step("Turning", 5, "Trolley")
    assert renamed.fingerprint == SHOP.problem.fingerprint
    deleted = transport_edits.set_means(SHOP, [cart])
    assert deleted.problem.flows == SHOP.problem.flows
    assert ("Saw", "Pack", 30, None, "2029") in typed(deleted)
    assert deleted.problem.products[0] == replace(SHOP.problem.products[0], means=None)
    again = transport_edits.carry_the_rest(deleted, "Cart").problem
    assert {tag.means for tag, _ in again.trips.charts} == {"Cart"}


def test_routes_follow_a_renamed_or_deleted_group():
    group = replace(SHOP.problem.groups[0], name="Lathes")
    assert transport_edits.set_groups(SHOP, [group]).problem.products[0].route[1].at == "Lathes"
    assert transport_edits.set_groups(SHOP, []).problem.products[0].route == (
        Step("Saw"),
        Step("Pack"),
    )


def prices_of(project):
    return [prices.price_of(project.problem, means) for means in project.problem.means]


def test_no_price_changes_another():
    assert prices_of(SHOP) == [None, None]
    first = prices.set_prices(SHOP, {"Forklift": 0.03})
    assert prices_of(first) == pytest.approx([0.03, 0.01])
    assert first.problem.fingerprint == SHOP.problem.fingerprint
    second = prices.set_prices(first, {"Cart": 0.002})
    assert prices_of(second) == pytest.approx([0.03, 0.002])
    assert prices_of(prices.set_prices(second, {"Forklift": 0})) == pytest.approx([0, 0.002])
    means = prices.with_same_prices(second.problem, 0.5)
    dearer = edits.change_problem(second, means=means, money=Money(0.5))
    assert prices_of(dearer) == pytest.approx([0.03, 0.002])
    with pytest.raises(InputError, match="greater than 0"):
        prices.with_same_prices(second.problem, None)


@pytest.mark.parametrize(
    ("change", "infeed", "outfeed"),
    [
        ({"length": 12}, (6, 1.5), (12, 4)),
        ({"length": 2, "depth": 1}, (1, 1), (2, 1)),
        ({"depth": 9}, (4, 1.5), (8, 9)),
        ({"depth": None}, (4, 1.5), (8, 4)),
        ({"length": 2, "outfeed": None}, (1, 1.5), None),
    ],
)
def test_doors_follow_a_change_of_size(change, infeed, outfeed):
    project = Project(Problem([Facility("Saw", 8, 4, infeed=(4, 1.5), outfeed=(8, 4))]))
    saw = edits.change_facility(project, "Saw", **change).problem.facility("Saw")
    assert (saw.infeed, saw.outfeed) == (infeed, outfeed)
