import pytest

from benchmarks.sample_plant import gear_works
from cap_designer import solve
from cap_designer.files.bundled import SAMPLES
from cap_designer.files.project.reader import read_project
from cap_designer.model.layout.front import balanced_index
from cap_designer.model.problem.checking import violations


@pytest.mark.parametrize(
    ("name", "count"), [("machine-shop", 10), ("clinic", 16), ("plant-30", 30), ("plant-60", 60)]
)
def test_a_sample_is_marked_as_invented_and_has_a_trade_off(name, count):
    project = read_project(SAMPLES / f"{name}.json")
    assert project.note.startswith("Invented")
    assert len({name for flow in project.problem.flows for name in flow[:2]}) == count
    assert len(solve(project.problem, rounds=2, threads=1).front) >= 3


def test_the_hall_is_saved_with_a_current_result_that_recommends_three_moves():
    project = read_project(SAMPLES / "existing-hall.json")
    assert project.note.startswith("Invented")
    assert violations(project.problem, project.today) == []
    assert len(project.front[project.appraisal.recommended_index].moved) == 3


def test_the_machine_shop_meets_its_rules_today_and_the_first_run_shows_a_saving():
    project = read_project(SAMPLES / "machine-shop.json")
    assert violations(project.problem, project.today) == []
    front = solve(project.problem, rounds=5, threads=1).front
    balanced = front[balanced_index(front, "area")]
    assert balanced.cost < 0.8 * project.today.cost
    assert balanced.area < project.today.area


def test_the_gear_works_is_what_its_script_generates_and_has_a_current_result_that_pays():
    project = read_project(SAMPLES / "gear-works.json")
    assert project.note.startswith("Generated")
    assert project.problem.fingerprint == gear_works().fingerprint
    assert not any(violations(project.problem, one) for one in (project.today, *project.front))
    recommended = project.front[project.appraisal.recommended_index]
    assert project.appraisal.of(recommended).payback_years < 2
