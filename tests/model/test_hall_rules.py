from dataclasses import replace

import pytest

from cap_designer import Facility, Gate, InputError, Place, Problem, Zone
from cap_designer.model.layout.measuring import measure, moved_between
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.problem.checking import accepted_faults, violations
from cap_designer.model.problem.conflicts import conflicts
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from tests.halls import random_hall

PLACES = {"a": Place("top", 2), "b": Place("top", 9), "c": Place("bottom", 5, rotated=True)}


def hall(fixed=None, flows=(), **rules):
    facilities = [Facility(name, 4, 2, fixed=(fixed or {}).get(name)) for name in "abc"]
    return Problem(facilities, flows, 3, **{"gaps": True} | rules)


def laid_out(problem, **changes):
    return measure(problem, Arrangement.of(PLACES | changes))


def test_a_gate_lies_on_its_sides_edge_or_on_the_middle_line():
    gates = [Gate("in", 0), Gate("dock", 20, "bottom")]
    flows = [("in", "a", 1), ("b", "dock", 10), ("c", "dock", 100), ("in", "dock", 1000)]
    layout = laid_out(hall(flows=flows, gates=gates))
    assert layout.cost == (2 + 1.5) + 10 * (11 + 3) + 100 * 15 + 1000 * (20 + 1.5)
    assert (layout.length, layout.depth) == (11, 9)


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (hall({"a": Place("top", 2.5)}), "'a' is fixed in the top row at 2.5 m"),
        (hall({"c": Place("bottom", 5)}), "'c' is fixed"),
        (hall(keep_free=[Zone("Exit", 5.5, 7)]), "'c' stands on 'Exit'"),
        (hall(max_row_depth={"bottom": 3}), "'c' is 1 m too deep for the bottom row"),
        (hall(one_sided=True), "'c' is in the bottom row"),
        (hall(clearance=3.5), "'a' and 'b' lack 0.5 m of their clearance"),
        (hall(adjacent=[("a", "b")]), "but are 3 m apart"),
        (hall(max_length=10), "'b' passes"),
        (hall(max_moves=0, today=PLACES | {"b": Place("top", 8)}), "may move, but 1 does"),
    ],
)
def test_a_broken_rule_of_the_hall_is_named(problem, message):
    (violation,) = violations(problem, laid_out(problem))
    assert message in violation.message


def test_a_zone_needs_no_clearance():
    problem = hall(keep_free=[Zone("Pillar", 4, 7, "top")], clearance=1)
    assert violations(problem, laid_out(problem)) == []


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (hall({"a": Place("top", 5), "b": Place("top", 8)}), "'a' and 'b' overlap by 1 m"),
        (hall({"a": Place("top", 5)}, keep_free=[Zone("Exit", 6, 8)]), "'a' stands on 'Exit'"),
        (hall({"a": Place("top", 1)}), "1 m before the start"),
        (hall({"a": Place("bottom", 5)}, one_sided=True), "where the wall is"),
        (hall(max_row_depth={"top": 1, "bottom": 1.5}), "'a' fits in neither row"),
        (hall(max_length=5, keep_free=[Zone("Aisle", 1.5, 3.5)]), "2 m in one piece"),
        (hall(max_length=7, one_sided=True, keep_free=[Zone("Aisle", 2, 4)]), "5 m of usable"),
    ],
)
def test_rules_of_a_hall_that_cannot_hold_are_named(problem, message):
    assert message in " ".join(conflicts(problem))


def test_no_conflict_is_claimed_for_a_hall_that_has_a_layout():
    halls = (random_hall(seed, 2 + seed % 7, OBJECTIVES[seed % 4]) for seed in range(400))
    assert [found for problem in halls if (found := conflicts(problem))] == []


@pytest.mark.parametrize("seed", range(40))
def test_every_rule_reads_in_words_follows_a_renaming_and_can_be_lifted(seed):
    problem = random_hall(seed, 6, OBJECTIVES[seed % 4])
    renamed = problem.renamed(lambda name: f"new {name}")
    assert [rule.names for rule in renamed.rules] == [
        tuple(f"new {name}" for name in rule.names) for rule in problem.rules
    ]
    for rule in problem.rules:
        assert all(name in rule.words(problem) for name in rule.names)
        assert rule not in rule.lifted(problem).rules
        assert rule.lifted(problem).fingerprint != problem.fingerprint


@pytest.mark.parametrize(
    ("change", "moved"),
    [
        ({}, ()),
        ({"b": Place("top", 8.99)}, ("b",)),
        ({"b": Place("bottom", 9)}, ("b",)),
        ({"b": Place("top", 9, rotated=True)}, ("b",)),
    ],
)
def test_a_facility_has_moved_if_its_row_position_or_footprint_differs(change, moved):
    assert moved_between(laid_out(hall()), laid_out(hall(), **change)) == moved


def test_todays_layout_never_changes_by_itself():
    rows = Arrangement((("a", False), ("b", False)), (("c", False),))
    project = Project(hall(gaps=False)).with_today(rows)
    project = edits.change_facility(project, "a", length=6)
    project = edits.add_facilities(project, [Facility("d", 1, 1)])
    assert project.today.places["b"] == Place("top", 6)
    assert project.today.unplaced == ("d",)
    assert "overlap by 1 m" in accepted_faults(project.problem, project.today)[1].message
    project = edits.change_problem(project, accept_today=False).with_today(project.problem.today)
    assert "overlap by 1 m" in violations(project.problem, project.today)[1].message


def test_only_what_changes_the_answer_outdates_a_front():
    problem = hall(today=PLACES, keep_free=[Zone("Exit", 20, 22)])
    other_day = {"today": PLACES | {"a": Place("top", 3)}}
    for change in (other_day, {"moving_cost": 5}):
        assert replace(problem, **change).fingerprint == problem.fingerprint
        moving = replace(problem, objective="moving")
        assert replace(moving, **change).fingerprint != moving.fingerprint
    assert replace(problem, keep_free=[Zone("Door", 20, 22)]).fingerprint == problem.fingerprint


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Zone("Exit", 5, 5), "'Exit' must end after it starts"),
        (lambda: hall(gates=[Gate("a", 0)]), "a gate and a facility are both named 'a'"),
        (lambda: hall(max_row_depth={"left": 3}), "must be 'top' or 'bottom'"),
        (lambda: hall(today={"bb": Place("top", 1)}), "today's layout: .*did you mean 'b'"),
        (lambda: hall(moving_cost=-1), "must not be negative"),
        (lambda: Facility("a", 1, moving_cost=-1), "moving 'a' must not be negative"),
        (lambda: Facility("a", 1, fixed=Place("top", 1, True)), "needs a depth"),
        (lambda: hall(max_moves=-1), "whole number of at least 0"),
    ],
)
def test_a_bad_hall_is_refused_with_place_and_cause(make, message):
    with pytest.raises(InputError, match=message):
        make()
