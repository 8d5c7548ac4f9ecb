"""The baseline of a new layout, where today's lacks a facility. The sums are worked by hand."""

from dataclasses import replace

import pytest

from cap_designer import Aisle, Facility, Money, Place, Pose, Problem, solve
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.checking import violations
from cap_designer.model.project.appraisal import appraise
from cap_designer.model.project.completed_today import completed_today
from cap_designer.model.project.entries import found_entries
from cap_designer.model.project.project import Project
from cap_designer.model.project.result import Result
from tests.subjects import subject_of, with_front

FACILITIES = [Facility(name, 4, 2, rotatable=False) for name in ("A", "B", "New")]
SHOP = Problem(
    FACILITIES,
    [("A", "B", 10), ("B", "New", 1)],
    2,
    objective="cost",
    gaps=True,
    max_length=24,
    today={"A": Place("top", 2), "B": Place("top", 22)},
    moving_cost=1000,
    money=Money(1, 10, 3, "EUR"),
)
CLOSE = {"A": Place("top", 2), "B": Place("bottom", 2), "New": Place("top", 6)}


def entries(problem, layout):
    result = Result((layout,), "miss-plus", "cost", 1, 0.0, False, problem.fingerprint)
    return [entry.title for entry in found_entries(result, problem)]


def test_a_single_layout_is_held_against_today_with_the_new_facility_at_its_best():
    found = measure(SHOP, Arrangement.of(CLOSE))
    appraisal = appraise(SHOP, [found])
    assert appraisal.baseline.places["New"] == Place("bottom", 22)
    assert (appraisal.baseline.cost, found.cost) == (10 * 20 + 2, 10 * 2 + 6)
    assert appraisal.of(found)[3:5] == pytest.approx((1760, 1000 / 1760))
    assert "today's layout with New added" in appraisal.baseline_note
    assert entries(SHOP, found) == ["Recommended layout"]


def test_a_single_layout_that_pays_too_late_is_no_least_loss_and_is_not_advised_twice():
    dear = replace(SHOP, moving_cost=9000)
    found = measure(dear, Arrangement.of(CLOSE))
    assert entries(dear, found) == ["Layout with least handling"]
    kept = Project(dear).with_today(dear.today).kept
    subject = subject_of(with_front(dear, [found.placement], kept=kept), "1")
    assert "pays back in 5.1 years" in subject.sentence
    assert subject.remarks == [subject.project.appraisal.baseline_note]


def test_the_result_of_solve_keeps_the_baseline_of_its_front():
    (entry,) = solve(SHOP, rounds=2, seed=1, threads=1).as_dict()["front"]
    assert entry["yearly_saving"] == 0


def test_with_no_room_a_single_layout_is_called_the_baseline():
    today = {"A": Place("top", 4), "B": Place("bottom", 4)}
    tight = replace(SHOP, max_length=8, today=today)
    found = measure(tight, Arrangement.of(CLOSE))
    assert completed_today(tight) is None
    assert appraise(tight, [found]).baseline is found
    assert entries(tight, found) == ["Baseline layout"]


def test_between_aisles_it_moves_nothing_and_keeps_the_rules():
    hall = Problem(
        FACILITIES,
        [("B", "New", 1)],
        aisles=[Aisle("Main", (0, 5), (24, 5), 2)],
        max_length=24,
        max_depth=10,
        apart=[(("B", "New"), 5)],
        today={"A": Pose(2, 7, 0, "Main"), "B": Pose(22, 7, 0, "Main")},
    )
    completed = completed_today(hall)
    assert (completed.moved, completed.unplaced, violations(hall, completed)) == ((), (), [])
