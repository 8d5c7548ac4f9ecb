"""The sums are worked by hand, on a hall where each metre between A and the gate costs 10."""

from dataclasses import replace

import pytest

from cap_designer import Facility, Gate, Money, Place, Problem
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.appraisal import Appraisal
from cap_designer.model.project.entries import found_entries
from cap_designer.model.project.key_figures import Reference, key_figures
from cap_designer.model.project.result import Result

TODAY = {"A": Place("top", 22), "B": Place("bottom", 11)}
HALL = Problem(
    [Facility("A", 4, 2), Facility("B", 2, 2)],
    [("In", "A", 10), ("In", "B", 1)],
    objective="moving",
    flow_unit="trips per day",
    gates=[Gate("In", 0)],
    today=TODAY,
)
PRICED = replace(HALL, moving_cost=4000, money=Money(0.1, 250, 3, "EUR"))
A_MOVED = {"A": Place("top", 2)}
BOTH_MOVED = A_MOVED | {"B": Place("bottom", 1)}


def layout(problem, places):
    return measure(problem, Arrangement.of(TODAY | places))


def front(problem):
    return tuple(layout(problem, places) for places in (BOTH_MOVED, A_MOVED, {}))


def figures(problem, places, front=()):
    found = key_figures(Appraisal(problem, front), layout(problem, places))
    return [(figure.label, figure.text, figure.remark) for figure in found]


def marks(problem):
    result = Result(front(problem), "miss-plus", "moving", 1, 1.0, False, problem.fingerprint)
    return [entry.mark for entry in found_entries(result, problem)]


def test_with_money_they_are_cost_saving_moving_and_payback():
    # 231 today and 31 after, at 0.1 × 250 = 25 a year each; 4,000 ÷ 5,000 is 9.6 months.
    assert figures(PRICED, A_MOVED) == [
        ("Yearly handling cost", "775 EUR", "−87% against today"),
        ("Yearly saving", "5,000 EUR", ""),
        ("Cost of moving", "4,000 EUR", "1 move"),
        ("Payback", "10 months", "within 3 years"),
    ]
    assert figures(PRICED, {"B": Place("bottom", 1)})[3][1:] == ("16 years", "later than 3 years")
    assert figures(PRICED, {"B": Place("bottom", 12)})[3][1] == "never"
    assert [text for _, text, _ in figures(PRICED, {})] == ["5,775 EUR", "0 EUR", "0 EUR", "–"]


def test_without_money_the_cost_has_its_unit_and_the_moves_are_counted():
    assert figures(HALL, A_MOVED) == [
        ("Handling cost (trips × m per day)", "31", "−87% against today"),
        ("Moves", "1", "of 2 facilities"),
    ]
    unpriced = replace(PRICED, moving_cost=None)
    assert figures(unpriced, A_MOVED)[3] == ("Payback", "–", "needs prices of moves")


def test_sizes_are_set_against_today_without_percentages_of_percentages():
    assert figures(replace(HALL, objective="area", flow_unit=""), A_MOVED) == [
        ("Handling cost (amount × m)", "31", "−87% against today"),
        ("Floor area", "48 m²", "−50% against today"),
        ("Length × depth", "12 × 4 m", "today: 24 × 4 m"),
        ("Floor used", "25%", "today: 12%"),
    ]


def test_another_layout_can_be_the_reference():
    other = Reference(layout(HALL, BOTH_MOVED), "the upper plan")
    cost = key_figures(Appraisal(HALL), layout(HALL, A_MOVED), other)[0]
    assert (cost.remark, cost.better) == ("+48% against the upper plan", False)


def test_a_layout_that_lacks_a_facility_claims_no_saving_and_is_not_the_baseline():
    problem = PRICED.renamed(lambda name: name, [*PRICED.facilities, Facility("New", 2, 2)])
    new = {"New": Place("top", 30)}
    found = [layout(problem, A_MOVED | new), layout(problem, new)]
    assert figures(problem, {}, found) == [
        ("Yearly handling cost", "5,775 EUR", "without those not placed"),
        ("Placed", "2 of 3", ""),
    ]
    saving = ("Yearly saving", "5,000 EUR", "against the baseline")
    assert figures(problem, A_MOVED | new, found)[1] == saving
    assert "lacks New" in Appraisal(problem, found).baseline_note


@pytest.mark.parametrize(
    ("price", "expected"),
    [
        (700, ["Recommended", "", "No move"]),  # moving B too saves 750 in three years
        (4000, ["Least handling", "Recommended", "No move"]),
        (15001, ["Least handling", "", "Recommended"]),  # moving A saves 15,000
    ],
)
def test_the_layout_that_gains_most_is_recommended(price, expected):
    assert marks(replace(PRICED, moving_cost=price)) == expected


def test_payback_counts_only_the_moving_beyond_the_baseline():
    problem = PRICED.renamed(lambda name: name, [*PRICED.facilities, Facility("New", 2, 2)])
    making_way = {"New": Place("bottom", 11), "B": Place("bottom", 1)}
    found = [layout(problem, making_way | A_MOVED), layout(problem, making_way)]
    assert figures(problem, making_way | A_MOVED, found)[1:] == [
        ("Yearly saving", "5,000 EUR", "against the baseline"),
        ("Cost of moving", "8,000 EUR", "baseline: 4,000 EUR"),
        ("Payback", "10 months", "within 3 years"),
    ]


def test_a_new_layout_that_does_not_pay_is_not_called_recommended():
    dear = replace(PRICED, objective="area", moving_cost=20000)
    result = Result(front(dear)[:2], "miss-plus", "area", 1, 1.0, False, dear.fingerprint)
    assert found_entries(result, dear)[1].title == "Layout with least loss"


def test_without_money_the_balanced_layout_is_marked():
    assert marks(HALL) == ["Least handling", "Balanced", "No move"]


def test_the_sentence_says_when_no_move_pays():
    dear = replace(PRICED, moving_cost=20000)
    appraisal = Appraisal(dear, front(dear))
    _, one_move, today = map(appraisal.sentence, appraisal.front)
    assert today == "Keep today's layout: no move pays within 3 years."
    assert one_move.endswith("pays back in 4 years, which is later than the 3 years allowed.")


ONE_PRICE = replace(
    PRICED,
    moving_cost=None,
    facilities=[Facility("A", 4, 2, moving_cost=4000), Facility("B", 2, 2)],
)


def test_a_count_is_never_shown_as_money():
    assert figures(ONE_PRICE, BOTH_MOVED)[2:] == [
        ("Moves", "2", "of 2 facilities"),
        ("Payback", "–", "needs prices of moves"),
    ]
    assert [text for _, text, _ in figures(ONE_PRICE, A_MOVED)[2:]] == ["4,000 EUR", "10 months"]
    assert Appraisal(ONE_PRICE).sentence(layout(ONE_PRICE, BOTH_MOVED)) == (
        "Move A and B: this saves 5,250 EUR a year (91%). "
        "The payback is unknown, because there is no price for moving B."
    )


@pytest.mark.parametrize("problem", [ONE_PRICE, replace(PRICED, moving_cost=None)])
def test_nothing_is_recommended_by_its_gain_while_a_price_is_missing(problem):
    assert marks(problem) == ["Least handling", "Balanced", "No move"]
    poor = replace(problem, money=Money(1e-9))
    assert not Appraisal(poor, front(poor)).no_move_pays


def test_an_unpriced_move_of_the_baseline_leaves_every_payback_unknown():
    problem = ONE_PRICE.renamed(lambda name: name, [*ONE_PRICE.facilities, Facility("New", 2, 2)])
    making_way = {"New": Place("bottom", 11), "B": Place("bottom", 1)}
    found = [layout(problem, A_MOVED | {"New": Place("top", 22)}), layout(problem, making_way)]
    appraisal = Appraisal(problem, found)
    assert appraisal.of(found[0]).payback_years is None
    assert appraisal.sentence(found[0]).endswith("there is no price for moving B.")


def test_only_a_facility_that_may_move_needs_a_price():
    def missing(fixed):
        others = [Facility("B", 2, 2, fixed=fixed), Facility("New", 2, 2)]
        return ONE_PRICE.renamed(str, [ONE_PRICE.facilities[0], *others]).missing_prices

    assert [missing(at) for at in (None, TODAY["B"], Place("bottom", 1))] == [("B",), (), ("B",)]
