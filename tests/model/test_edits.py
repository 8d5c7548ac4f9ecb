import random
from dataclasses import replace

import pytest

from cap_designer import Facility, InputError, Problem, Result
from cap_designer.model.layout.measuring import measure
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import KeptLayout, Project
from tests.problems import random_arrangement, random_problem


@pytest.fixture
def project():
    problem = replace(random_problem(3, 5, density=1), adjacent=[("F0", "F1")])
    problem = replace(problem, apart=[(("F1", "F2"), 2)])
    arrangement = random_arrangement(problem, random.Random(1))
    front = (measure(problem, arrangement),)
    result = Result(front, "miss", "area", 1, 1.0, False, problem.fingerprint)
    kept = (KeptLayout("Today", arrangement, today=True),)
    return Project(problem, result=result, kept=kept, draft=arrangement)


def test_everything_follows_a_renaming(project):
    renamed = edits.change_facility(project, "F1", name="Saw")
    assert renamed.problem.adjacent == (("F0", "Saw"),)
    assert renamed.problem.apart[0].between == ("Saw", "F2")
    assert renamed.today == renamed.front[0] == measure(renamed.problem, renamed.draft)
    assert renamed.today.cost == project.today.cost
    assert edits.change_facility(renamed, "Saw", name="F1") == project


def test_a_deleted_facility_takes_its_flows_and_rules_along(project):
    after = edits.delete_facilities(project, {"F1"})
    assert list(after.problem.flows) == [f for f in project.problem.flows if "F1" not in f]
    assert after.problem.adjacent == after.problem.apart == ()
    assert after.out_of_date
    assert sorted(slot.name for slot in after.today.slots) == ["F0", "F2", "F3", "F4"]


def test_a_deleted_name_can_be_given_to_another_facility(project):
    after = edits.change_facility(edits.delete_facilities(project, {"F1"}), "F2", name="F1")
    assert after.out_of_date
    assert len({slot.name for slot in after.result.front[0].slots}) == 5


def test_a_name_that_is_taken_is_refused(project):
    with pytest.raises(InputError, match="both named 'F0'"):
        edits.change_facility(project, "F1", name="F0")


@pytest.mark.parametrize(
    ("names", "step", "order"),
    [({"F2", "F3"}, -1, "02314"), ({"F0", "F2"}, -1, "02134"), ({"F1", "F4"}, 1, "02134")],
)
def test_reordering_leaves_the_front_current(project, names, step, order):
    after = edits.move_facilities(project, names, step)
    assert after.problem.names == tuple(f"F{digit}" for digit in order)
    assert after.front == project.front


def test_a_duplicate_has_the_same_flows_but_none_with_its_original():
    facilities = [Facility("A", 1, 2, end="start"), Facility("B", 3, 4)]
    problem = Problem(facilities, [("A", "B", 5), ("B", "A", 7), ("A", "A", 1)])
    after = edits.duplicate_facilities(Project(problem), {"A"}).problem
    assert after.facilities[1] == Facility("A 2", 1, 2)
    assert {("A 2", "B", 5), ("B", "A 2", 7)} <= set(after.flows)
    assert not [flow for flow in after.flows if {"A", "A 2"} <= set(flow)]


def test_a_duplicated_line_of_machines_is_a_line_of_its_own():
    problem = Problem([Facility(name, 1) for name in "ABC"], [("A", "B", 5), ("B", "C", 7)])
    after = edits.duplicate_facilities(Project(problem), {"A", "B"}).problem
    assert set(after.flows) - set(problem.flows) == {("A 2", "B 2", 5), ("B 2", "C", 7)}


def test_a_pair_has_one_rule_of_a_kind(project):
    after = edits.add_apart(edits.add_adjacent(project, "F1", "F0"), "F2", "F1", 9)
    assert after.problem.adjacent == (("F1", "F0"),)
    assert after.problem.apart == ((("F2", "F1"), 9),)


def test_layouts_of_an_unrelated_problem_are_dropped(project):
    other = Problem([Facility("A", 1), Facility("B", 1)])
    assert edits.with_problem(project, other) == Project(other)
    assert edits.with_problem(project, random_problem(9, 6)).kept == project.kept
