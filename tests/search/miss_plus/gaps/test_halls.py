from dataclasses import replace

import pytest

from benchmarks.hall_generator import generate_hall
from benchmarks.shops import generate_shop
from cap_designer import (
    Facility,
    Gate,
    InputError,
    Place,
    Problem,
    RuleConflictError,
    Zone,
    load,
    solve,
)
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.problem.checking import violations
from cap_designer.study.measures import hypervolume_ratio
from cap_designer.study.references import read_reference
from tests.halls import random_hall, uncovered
from tests.problems import points_of

# A and B exchange 10, and stand 16 apart with C between them.
ROW = Problem(
    [Facility("A", 4), Facility("B", 4), Facility("C", 12)],
    [("A", "B", 10), ("In", "A", 1)],
    2,
    objective="moving",
    one_sided=True,
    max_length=20,
    gates=[Gate("In", 0, "top")],
    today={"A": Place("top", 2), "C": Place("top", 10), "B": Place("top", 18)},
)


def front_of(problem, **options):
    result = solve(problem, **{"rounds": 10} | options)
    return [(layout.cost, sorted(layout.moved)) for layout in result.front]


def test_the_front_runs_from_the_best_layout_to_todays():
    assert front_of(ROW) == [(42, ["B", "C"]), (162, [])]


@pytest.mark.parametrize(("most", "costs"), [(0, [162]), (1, [162]), (2, [42, 162])])
def test_no_layout_moves_more_than_allowed(most, costs):
    assert [cost for cost, _ in front_of(ROW, max_moves=most)] == costs


def test_prices_decide_which_facility_makes_way():
    prices = {"A": 100, "B": 900, "C": 50}
    priced = replace(
        ROW, facilities=[replace(f, moving_cost=prices[f.name]) for f in ROW.facilities]
    )
    assert points_of(solve(priced, rounds=10)).tolist() == [[42, 950], [54, 150], [162, 0]]


def test_a_new_facility_is_placed_free_of_charge_and_others_make_way():
    today = {"A": Place("top", 2), "B": Place("top", 10)}
    assert front_of(replace(ROW, today=today)) == [(42, ["B"])]


def test_a_todays_layout_that_no_longer_fits_is_mended_with_the_fewest_moves():
    today = {"A": Place("top", 2), "C": Place("top", 10), "B": Place("top", 17)}
    assert front_of(replace(ROW, today=today))[-1] == (162, ["B"])
    with pytest.raises(RuleConflictError, match=r"At least 1 move is needed.*overlap by 1 m"):
        solve(replace(ROW, today=today), max_moves=0)


def test_positions_that_were_rounded_to_six_decimals_need_no_move():
    facilities = [Facility(name, 10 / 3) for name in "ABC"]
    today = {name: Place("top", round(10 / 3 * (rank + 0.5), 6)) for rank, name in enumerate("ACB")}
    problem = replace(ROW, facilities=facilities, today=today, max_length=10)
    assert front_of(problem)[-1][1] == []


def test_moving_needs_a_todays_layout():
    with pytest.raises(InputError, match="needs today's layout; enter where"):
        solve(replace(ROW, today=None))


def test_gaps_let_doors_face_each_other():
    problem = Problem([Facility("A", 2), Facility("B", 8)], [("A", "B", 1)], 3, objective="cost")
    assert solve(problem, rounds=2).front[0].cost == 6
    assert solve(problem, gaps=True, rounds=2).front[0].cost == 3


@pytest.mark.parametrize("method", ["miss", "exact"])
def test_a_method_names_the_rule_that_it_cannot_keep(method):
    problem = Problem([Facility("A", 2, 1), Facility("B", 8, 1)], keep_free=[Zone("Exit", 1, 2)])
    with pytest.raises(InputError, match=r"zones that are kept free.*keep_free.*use miss-plus"):
        solve(problem, method=method)


@pytest.mark.parametrize("seed", range(24))
def test_a_hall_with_every_kind_of_rule_gets_valid_layouts(seed):
    problem = random_hall(seed, 5 + seed % 7, OBJECTIVES[seed % 4])
    front = solve(problem, rounds=8, seed=seed).front
    assert front and not any(violations(problem, layout) for layout in front)


@pytest.mark.parametrize("seed", range(3))
def test_a_hall_with_no_room_to_spare_is_filled(seed):
    hall = generate_hall(14, seed, "cost", spare=0)
    rigid = [
        replace(
            f,
            length=f.sides(dict(sum(hall.today, ()))[f.name])[0],
            depth=None,
            fixed=f.fixed and replace(f.fixed, rotated=False),
        )
        for f in hall.facilities
    ]
    assert solve(replace(hall, facilities=rigid, today=None), rounds=20).front


@pytest.mark.parametrize("objective", ["area", "moving"])
def test_the_front_does_not_depend_on_the_threads(objective):
    hall = generate_hall(20, 1, objective)
    assert solve(hall, rounds=3, threads=1).front == solve(hall, rounds=3, threads=3).front


def test_a_search_goes_on_from_earlier_layouts():
    hall = generate_hall(30, 1, "cost")
    first = solve(hall, rounds=6).front
    assert solve(hall, rounds=1, seed=2, start=first).front[0].cost <= first[0].cost


@pytest.mark.parametrize("name", ["cost8", "area6", "moves7", "priced8"])
def test_the_proven_fronts_of_the_shared_halls_are_reached(shared, name):
    problem = load(shared / "halls" / f"{name}.json")
    reference = read_reference(shared / "halls" / f"{name}.csv", problem.objective)
    assert uncovered(reference, points_of(solve(problem, rounds=60))) == []


@pytest.mark.parametrize("seed", range(5))
def test_nothing_is_rotated_for_no_gain(seed):
    facilities = [Facility("A", 4, 3), Facility("B", 2, 2, fixed=Place("bottom", 20))]
    today = {"A": Place("top", 40), "B": Place("bottom", 20)}
    problem = Problem(facilities, [("A", "B", 1)], objective="moving", today=today)
    assert solve(problem, rounds=2, seed=seed).front[0].places["A"] == Place("top", 20)


@pytest.mark.parametrize("change", [{"gaps": True}, {"keep_free": [Zone("Pillar", 900, 901)]}])
def test_gaps_do_not_spoil_the_front_of_a_large_shop(change):
    shop = generate_shop(100, 1)
    packed, with_gaps = (points_of(solve(p, rounds=20)) for p in (shop, replace(shop, **change)))
    assert hypervolume_ratio(with_gaps, packed) > 0.85
