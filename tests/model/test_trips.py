from dataclasses import replace

import pytest

from cap_designer import (
    Facility,
    Group,
    InputError,
    Means,
    Period,
    Place,
    Problem,
    Product,
    Step,
    solve,
)
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement

NAMES = ("Saw", "Lathe 1", "Lathe 2", "Pack")
SHAFT = Product("Shaft", ["Saw", Step("Turning", 20, "Cart"), "Pack"], 1200, 60, "Forklift")
SHOP = Problem(
    [Facility(name, 2, 2) for name in NAMES],
    [("Saw", "Pack", 7)],
    means=[Means("Forklift", 3), Means("Cart")],
    groups=[Group("Turning", {"Lathe 1": 1, "Lathe 2": 3})],
    products=[SHAFT],
)
TRIPS = {
    ("Saw", "Lathe 1", 5),
    ("Saw", "Lathe 2", 15),
    ("Lathe 1", "Pack", 15),
    ("Lathe 2", "Pack", 45),
    ("Saw", "Pack", 7),
}


def in_a_row(*names):
    return Arrangement.of({name: Place("top", 1 + 2 * rank) for rank, name in enumerate(names)})


def test_flows_hold_every_trip_and_the_cost_weighs_them():
    assert set(SHOP.flows) == TRIPS
    assert measure(SHOP, in_a_row(*NAMES)).cost == 3 * (5 * 2 + 15 * 4) + 15 * 4 + 45 * 2 + 7 * 6


def test_a_copy_counts_no_trip_twice():
    assert (
        set(replace(SHOP, clearance=1).flows)
        == set(Problem(SHOP.facilities, SHOP.flows).flows)
        == TRIPS
    )
    doubled = replace(SHOP, flows=[(a, b, 2 * amount) for a, b, amount in SHOP.flows])
    assert (sum(doubled.flows.amounts), doubled.products) == (2 * 87, ())
    assert set(replace(SHOP, products=()).flows) == {("Saw", "Pack", 7)}


def test_routes_and_groups_follow_a_renaming_and_close_up_after_a_deletion():
    renamed = SHOP.renamed(lambda name: {"Saw": "Band saw", "Lathe 1": None}.get(name, name))
    assert set(renamed.flows) == {
        ("Band saw", "Lathe 2", 20),
        ("Lathe 2", "Pack", 60),
        ("Band saw", "Pack", 7),
    }
    bare = SHOP.renamed(lambda name: None if "Lathe" in name else name)
    assert (bare.groups, list(bare.flows)) == ((), [("Saw", "Pack", 27)])


PERIODS = [Period("2027", 1), Period("2028", 3)]
# B first works with A and then with C. In a row of three, one of them has to make way.
CHANGING = Problem(
    [Facility(name, 2) for name in "ABC"],
    [("A", "B", 10, None, "2027"), ("A", "C", 10, None, "2028"), ("B", "C", 1)],
    objective="moving",
    one_sided=True,
    max_length=6,
    periods=PERIODS,
    today=in_a_row(*"ABC"),
)


def test_the_cost_is_the_mean_over_the_periods_by_their_years():
    today = CHANGING.today_layout
    assert (today.period_costs, today.cost) == ((22, 42), (22 + 3 * 42) / 4)


def test_a_plan_pays_for_each_move_from_today_on():
    plan = measure(CHANGING, Arrangement.in_stages([in_a_row(*"BAC"), in_a_row(*"BCA")]))
    assert [(stage.cost, stage.moved) for stage in plan.stages] == [
        (24, ("B", "A")),
        (22, ("C", "A")),
    ]
    assert (plan.cost, plan.moving, plan.poses) == (22.5, 4, plan.stages[0].poses)


def test_the_best_plan_moves_when_the_flows_change():
    best = solve(CHANGING, rounds=4).as_dict()["front"][0]
    assert (best["cost"], best["moving"], best["period_costs"]) == (22, 2, [22, 22])
    assert [stage["moving"] for stage in best["stages"]] == [0, 2]


def test_one_that_arrives_takes_the_place_of_one_that_leaves_at_no_cost():
    facilities = [
        Facility("A", 2),
        Facility("B", 2, leaves="2028"),
        Facility("C", 2, arrives="2028"),
    ]
    flows = [("A", "B", 1, None, "2027"), ("A", "C", 1, None, "2028")]
    problem = replace(
        CHANGING, facilities=facilities, flows=flows, max_length=4, today=in_a_row(*"AB")
    )
    (plan,) = solve(problem, rounds=2).front
    assert ([list(stage.poses) for stage in plan.stages], plan.moving) == (
        [["A", "B"], ["A", "C"]],
        0,
    )


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (
            lambda: replace(SHAFT, per_load=0),
            "pieces per load of the product 'Shaft' must be greater",
        ),
        (lambda: Group("Turning", {}), "the group 'Turning' is empty"),
        (lambda: replace(SHOP, groups=()), "'Shaft': there is no facility named 'Turning'"),
        (lambda: replace(SHOP, means=[Means("Cart")]), "no means of transport named 'Forklift'"),
        (lambda: replace(SHOP, groups=[Group("Saw", {"Pack": 1})]), "both named 'Saw'"),
        (lambda: Means("Cart", empty=80), "'Cart' must be from 0 to 1, but is 80"),
        (lambda: Period("2027", 0), "the length of the period '2027' must be greater than 0"),
        (
            lambda: replace(CHANGING, periods=PERIODS[:1]),
            "'A' to 'C': there is no period named '2028'",
        ),
        (lambda: replace(SHOP, periods=[Period(str(n)) for n in range(13)]), "the limit is 12"),
        (
            lambda: solve(
                replace(
                    CHANGING,
                    facilities=[*CHANGING.facilities[:2], Facility("C", 2, arrives="2028")],
                )
            ),
            "in '2027' there is a flow from 'B' to 'C', but 'C' is not there then",
        ),
    ],
)
def test_bad_input_is_refused_with_place_and_cause(make, message):
    with pytest.raises(InputError, match=message):
        make()
