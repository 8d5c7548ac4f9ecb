"""Plans over periods: their money, worked by hand in `growing`, and changing one stage."""

from dataclasses import replace

import pytest

from cap_designer import Period, Place, solve
from cap_designer.model.layout.measuring import measure
from cap_designer.model.layout.stages import with_stage
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.balance import Balance, Span
from cap_designer.model.project.editing import edits
from cap_designer.model.project.key_figures import key_figures
from cap_designer.model.project.move_list import move_list
from cap_designer.model.project.project import Project
from tests.subjects import EARLY, LATE, STAYING, TWICE, growing, in_stages, with_front


def plan(project, stages):
    return measure(project.problem, in_stages(stages))


@pytest.mark.parametrize(
    ("stages", "costs", "saving", "gain", "at_ends", "paid"),
    [
        # It saves 1,600 a year and then 6,400, so the last 800 take an eighth of a year.
        (EARLY, (50, 200), 4480, 18_400, [-800, 18_400], 2.125),
        # Nothing is paid or saved for 2 years, and then 4,000 take 0.625 years.
        (LATE, (210, 200), 3840, 15_200, [0, 15_200], 2.625),
        (TWICE, (50, 160), 4720, 16_600, [-800, 16_600], 2 + 3800 / 6800),
    ],
)
def test_the_money_of_a_plan(stages, costs, saving, gain, at_ends, paid):
    project = growing()
    appraisal, layout = project.appraisal, plan(project, stages)
    figures = appraisal.of(layout)
    assert layout.period_costs == costs
    assert (figures.yearly_saving, figures.gain) == pytest.approx((saving, gain))
    assert figures.payback_years == pytest.approx(layout.moving / saving)
    assert appraisal.balance(layout).at_ends == pytest.approx(at_ends)
    assert appraisal.paid_after(layout) == pytest.approx(paid)


def test_the_plan_that_gains_most_in_all_the_years_is_recommended():
    project = growing()
    assert project.problem.years_to_pay == 5
    assert project.appraisal.baseline == plan(project, STAYING)
    assert project.front[project.appraisal.recommended_index] == plan(project, EARLY)
    # In 30 years, the 400 a year of the second move outweigh its 3,000.
    longer = growing(periods=[Period("2027", 2), Period("2029", 30)])
    assert longer.front[longer.appraisal.recommended_index] == plan(longer, TWICE)


def test_a_later_move_can_undo_a_payback():
    assert Balance((Span(2, 100, 100), Span(3, 50, 100))).paid_after == 1
    assert Balance((Span(2, 100, 100), Span(3, 300, 100))).paid_after == 4
    assert Balance((Span(2, 100, 100), Span(1, 300, 100))).paid_after == 4
    assert Balance((Span(2, 100, 100), Span(1, 300, 0))).paid_after is None


def test_the_headline_says_what_is_done_when():
    project = growing()
    assert project.appraisal.sentence(plan(project, TWICE)) == (
        "Now: move 1 machine. In 2029: remove Old, move 1 more and install Laser. This costs "
        "7,000 EUR, saves 4,720 EUR a year on average (80%) and pays back in 2.6 years."
    )
    assert project.appraisal.headline(plan(project, LATE)) == (
        "Now: move nothing. In 2029: remove Old, move 1 machine and install Laser."
    )


def test_a_plan_that_is_never_behind_has_no_time_to_pay_back():
    project = growing()
    worse = [STAYING[0], STAYING[1] | {"Laser": Place("bottom", 22)}]
    appraisal = with_front(project.problem, [in_stages(worse)], kept=project.kept).appraisal
    staying = plan(project, STAYING)
    assert appraisal.paid_after(staying) == 0
    assert appraisal.sentence(staying).endswith("Its savings cover its moves at all times.")
    assert key_figures(appraisal, staying)[3].text == "at once"


def test_a_move_with_no_price_is_never_shown_as_money():
    facilities = list(growing().problem.facilities)
    facilities[0] = replace(facilities[0], moving_cost=None)
    project = growing(facilities=facilities)
    appraisal, twice = project.appraisal, plan(project, TWICE)
    assert (appraisal.of(twice).gain, appraisal.balance(twice)) == (None, None)
    shown = {figure.label: figure.text for figure in key_figures(appraisal, twice)}
    assert shown["Moves"] == "2"
    assert "Cost of moving" not in shown
    assert appraisal.paid_after(plan(project, EARLY)) == pytest.approx(2.125)


def test_with_no_todays_layout_the_first_stage_is_free():
    problem = replace(growing().problem, today=None)
    project = with_front(problem, map(in_stages, (EARLY, TWICE)))
    figures = project.appraisal.of(plan(project, TWICE))
    assert (figures.moving, figures.gain) == pytest.approx((3000, 3 * 400 - 3000))
    assert project.appraisal.no_move_pays


def test_what_leaves_makes_room_before_anything_moves():
    project = growing()
    steps = move_list(project.problem, *plan(project, LATE).stages)
    assert [(step.action, step.name, step.price) for step in steps] == [
        ("remove", "Old", None),
        ("move", "Mill", 4000),
        ("install", "Laser", None),
    ]


def test_a_facility_keeps_its_new_place_until_its_next_move():
    project = growing()
    problem, twice = project.problem, plan(project, TWICE)
    first = TWICE[0] | {"Mill": Place("top", 14), "Saw": Place("top", 8)}
    changed = measure(problem, with_stage(problem, twice, 0, Arrangement.of(first)))
    assert changed.stages[0].places == first
    assert changed.stages[1].places == TWICE[1] | {"Mill": Place("top", 14)}


def test_a_kept_plan_stays_whole_when_packed_rows_are_searched():
    problem = replace(growing().problem, objective="length")
    assert Project(problem).measured(in_stages(TWICE)).period_costs == (50, 160)


def test_another_arrival_puts_the_plans_out_of_date():
    assert edits.change_facility(growing(), "Old", leaves=None).out_of_date


def test_the_result_holds_the_stages_and_both_paybacks():
    result = solve(growing().problem, rounds=3, seed=1, threads=1)
    best = result.as_dict()["front"][result.front.index(result.recommended)]
    assert [stage["cost"] for stage in best["stages"]] == best["period_costs"]
    assert best["payback_years"] == pytest.approx(best["moving"] / best["yearly_saving"])
    assert best["paid_after_years"] == result.paid_after(result.recommended) > 0
