"""Worked by hand: each unit of handling cost is worth 0.5 × 200 = 100 a year."""

from dataclasses import replace

import pytest

from cap_designer import Facility, Gate, Money, Place, Problem, solve
from cap_designer.model.project.appraisal import Appraisal
from cap_designer.model.project.project import Project

# A and B each receive from the gate at 0. Today: 10 × 30 + 1 × 40 = 340.
HALL = Problem(
    [Facility("A", 2, moving_cost=14_500), Facility("B", 2, moving_cost=12_000)],
    [("In", "A", 10), ("In", "B", 1)],
    objective="moving",
    one_sided=True,
    gates=[Gate("In", 0)],
    today={"A": Place("top", 30), "B": Place("top", 40)},
    money=Money(0.5, periods_per_year=200, years=3, currency="EUR"),
)
KEYS = ("cost", "moving", "yearly_cost", "yearly_saving", "payback_years")


def figures(problem):
    result = solve(problem, rounds=5)
    return [tuple(map(one.get, KEYS)) for one in result.as_dict()["front"]], result.recommended


def test_savings_and_payback_count_from_todays_layout():
    front, recommended = figures(HALL)
    assert front == [
        (13, 26_500, 1_300, 32_700, pytest.approx(26_500 / 32_700)),
        (50, 14_500, 5_000, 29_000, 0.5),
        (301, 12_000, 30_100, 3_900, pytest.approx(12_000 / 3_900)),
        (340, 0, 34_000, 0, None),
    ]
    # In three years moving A gains 72,500, and moving both 71,600.
    assert recommended.moved == ("A",)


@pytest.mark.parametrize(("years", "moved"), [(4, ("A", "B")), (0.4, ())])
def test_the_time_allowed_decides_what_is_recommended(years, moved):
    assert figures(replace(HALL, money=replace(HALL.money, years=years)))[1].moved == moved


def test_with_a_new_facility_the_baseline_is_the_layout_that_moves_least():
    front, _ = figures(replace(HALL, today={"A": Place("top", 30)}))
    assert front == [(13, 14_500, 1_300, 28_800, 14_500 / 28_800), (301, 0, 30_100, 0, None)]


def test_with_no_price_there_is_no_payback():
    front, _ = figures(replace(HALL, facilities=[Facility("A", 2), Facility("B", 2)]))
    assert front[1] == (50, 1, 5_000, 29_000, None)


def test_the_result_has_only_the_figures_for_which_something_was_entered():
    def keys(**changes):
        return set(solve(replace(HALL, **changes), rounds=1).as_dict()["front"][0])

    plain = keys(money=None, today=None, objective="cost", gaps=True)
    assert plain == {"cost", "length", "depth", "area", "top", "bottom", "places"}
    assert keys(money=None) - plain == {"moving", "moved"}
    assert keys(today=None, objective="cost", gaps=True) - plain == {"yearly_cost"}


def test_a_layout_with_an_unpriced_move_has_no_payback_and_is_not_taken_for_cheap():
    problem = replace(HALL, facilities=[HALL.facilities[0], Facility("B", 2)])
    front, recommended = figures(problem)
    assert [(moving, years) for _, moving, _, _, years in front] == [
        (14_501, None),
        (14_500, 0.5),
        (1, None),
        (0, None),
    ]
    assert recommended.moved == ("A",)  # the balanced one: 1 move for 290 of the 327 to be saved


@pytest.mark.parametrize(
    ("flow_unit", "periods"),
    [
        ("trips per week", 50),
        ("Pallets / Month", 12),
        ("loads an hour", 2000),
        ("t per working day", 250),
        ("per year", 1),
        ("trips per 2 weeks", None),
        ("kg/m", None),
        ("extra day", None),
        ("", None),
    ],
)
def test_the_usual_periods_come_from_the_unit_of_the_flows(flow_unit, periods):
    assert replace(HALL, flow_unit=flow_unit, money=Money(1, None)).money == Money(1, periods)


def test_flows_in_another_unit_of_time_do_not_meet_the_old_periods():
    daily = Project().with_problem(replace(HALL, flow_unit="trips per day"))
    weekly = daily.with_problem(replace(daily.problem, flow_unit="trips per week"))
    assert (daily.problem.money.periods_per_year, weekly.problem.money.periods_per_year) == (
        200,
        50,
    )
    assert weekly.appraisal.of(weekly.today).yearly_cost == 340 * 0.5 * 50


@pytest.mark.parametrize(("money", "yearly"), [(Money(0.5), 170), (Money(0.5, 250), 42_500)])
def test_periods_that_are_given_hold_and_are_doubted_if_they_do_not_fit(money, yearly):
    appraisal = Appraisal(replace(HALL, flow_unit="trips per week", money=money))
    assert appraisal.of(appraisal.today).yearly_cost == yearly
    assert appraisal.notes[0].startswith("Check the yearly figures: the flows are per week")


@pytest.mark.parametrize("money", [Money(None, 250), Money(0.5, None)])
def test_unfinished_money_gives_no_yearly_figures(money):
    assert {point[2:] for point in figures(replace(HALL, money=money))[0]} == {(None, None, None)}
