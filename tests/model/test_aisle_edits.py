from dataclasses import replace

import pytest

from cap_designer import Aisle, Facility, Gate, InputError, Pose, Problem, Region, Service
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plan import aisle_edits, hand_edits
from cap_designer.model.plan.conversion import as_hall, changes_in_a_hall, walls_round, with_pattern
from cap_designer.model.plan.patterns import column_grid, pattern_aisles, usual_size
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.aisle_conflicts import cut_off_note
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.conflicts import conflicts
from cap_designer.model.problem.free_places import with_the_rest
from cap_designer.model.project.editing import edits
from cap_designer.model.project.editing.reposing import carried_over
from cap_designer.model.project.project import Project
from cap_designer.model.project.result import Result
from tests.halls import random_hall
from tests.plants import random_plant

MAIN, BACK, CROSS = (
    Aisle("Main", (0, 8), (40, 8), 4),
    Aisle("Back", (0, 22), (40, 22), 2),
    Aisle("Cross", (20, 8), (20, 22), 2),
)
TODAY = {"Saw": Pose(5, 12, 0, "Main"), "Mill": Pose(30, 25, 0, "Back")}
IDEA = TODAY | {"Mill": Pose(12, 12, 0, "Main")}
HALL = Problem(
    [Facility("Saw", 6, 4, within="Bay"), Facility("Mill", 5, 4)],
    [("In", "Saw", 3), ("Saw", "Mill", 10)],
    max_length=40,
    max_depth=30,
    aisles=[MAIN, BACK, CROSS],
    regions=[Region("Bay", (0, 0), (18, 16))],
    gates=[Gate("In", 40, y=22, aisle="Back")],
    today=TODAY,
)


@pytest.fixture
def project():
    front = (measure(HALL, Arrangement.of(IDEA)),)
    result = Result(front, "miss-plus", "area", 1, 1.0, False, HALL.fingerprint)
    return hand_edits.keep(Project(result=result).with_problem(HALL), "Idea", Arrangement.of(IDEA))


def test_a_renamed_aisle_keeps_what_it_serves_and_the_front_stays_current(project):
    after = aisle_edits.set_aisles(project, [MAIN, replace(BACK, name="North"), CROSS])
    assert (after.today.poses["Mill"].aisle, after.problem.gates[0].aisle) == ("North", "North")
    after = aisle_edits.set_aisles(after, [replace(MAIN, name="South"), *after.problem.aisles[1:]])
    assert after.front == (after.measured(after.kept[1].arrangement),)


def test_a_moved_aisle_takes_along_its_joints_and_planned_rows_but_not_today(project):
    moved = replace(MAIN, start=(0, 6), end=(40, 6))
    after = aisle_edits.set_aisles(project, aisle_edits.with_aisle(HALL.aisles, MAIN, moved))
    assert after.problem.aisles == (moved, BACK, replace(CROSS, start=(20, 6)))
    assert after.today.poses == TODAY
    assert after.kept[1].arrangement.poses == IDEA | {"Mill": Pose(12, 10, 0, "Main")}


def test_what_loses_its_aisle_takes_the_nearest_and_the_last_aisle_stays(project):
    after = aisle_edits.set_aisles(project, [MAIN])
    assert (after.today.poses["Mill"], after.problem.gates[0].aisle) == (
        Pose(30, 25, 0, "Main"),
        "Main",
    )
    assert aisle_edits.set_aisles(after, [MAIN, BACK]).problem.gates == HALL.gates
    with pytest.raises(InputError, match="at least one aisle"):
        aisle_edits.set_aisles(after, [])


def test_aisles_that_nearly_meet_are_joined_at_both_ends(project):
    short = aisle_edits.set_aisles(
        project, [MAIN, BACK, replace(CROSS, start=(20, 10), end=(20, 21))]
    )
    assert cut_off_note(short.problem).startswith("No way leads from 'Main' to 'Back' and 'Cross'")
    assert aisle_edits.join_aisles(short) == project


def test_a_wall_takes_its_aisles_and_gates_along(project):
    problem = aisle_edits.resize_hall(project, 50, 30).problem
    assert [aisle.end for aisle in problem.aisles] == [(50, 8), (50, 22), (20, 22)]
    assert problem.gates == (Gate("In", 50, y=22, aisle="Back"),)


def test_a_facility_stays_within_a_renamed_region_and_is_free_of_a_deleted_one(project):
    renamed = aisle_edits.set_regions(project, [replace(HALL.regions[0], name="Crane")])
    assert (renamed.problem.facility("Saw").within, renamed.out_of_date) == ("Crane", False)
    assert aisle_edits.set_regions(project, []).problem.facility("Saw").within is None


def test_a_facility_grows_away_from_its_aisle_and_only_a_plan_makes_way_for_service(project):
    after = edits.change_facility(project, "Mill", depth=6, service=Service(front=1))
    assert after.today.by_name["Mill"].footprint == (27.5, 23, 32.5, 29)
    assert after.measured(after.kept[1].arrangement).by_name["Mill"].footprint == (
        9.5,
        11,
        14.5,
        17,
    )


def test_a_found_layout_that_is_out_of_date_keeps_its_fronts_too(project):
    after = edits.change_facility(project, "Mill", depth=6)
    layout = after.measured(carried_over(after.problem, after.result.front[0]))
    assert layout.by_name["Mill"].footprint == (9.5, 10, 14.5, 16)


@pytest.mark.parametrize("seed", range(40))
def test_a_corridor_becomes_a_hall_with_the_same_figures(seed):
    problem = random_hall(seed, 6, "moving")
    project = hand_edits.keep(Project().with_problem(problem), "Rest", _rest(problem))
    hall = as_hall(project, walls_round(project))
    for old, new in zip(project.kept, hall.kept, strict=True):
        before, after = (
            p.measured(k.arrangement, k.today) for p, k in ((project, old), (hall, new))
        )
        assert (after.cost, after.length) == pytest.approx((before.cost, before.length))
        assert (set(after.moved), after.unplaced) == (set(before.moved), before.unplaced)
        assert violations(problem, before) or not violations(hall.problem, after)
    assert hall.problem.fixed_stands.keys() == problem.fixed_stands.keys()


def _rest(problem):
    return with_the_rest(problem, measure(problem, Arrangement()))


def test_a_side_rule_becomes_a_region_and_an_end_rule_is_said_to_go():
    facilities = [Facility("Saw", 6, 4, side="top"), Facility("Mill", 5, 4, end="start")]
    problem = Problem(
        facilities, corridor_width=2, max_length=20, max_row_depth={"top": 5, "bottom": 6}
    )
    hall = as_hall(Project(problem), walls_round(Project(problem))).problem
    assert hall.aisles == (Aisle("Main", (0, 7), (20, 7), 2),)
    assert hall.site.region(hall.facility("Saw").within).box == (0, 8, 20, 13)
    side, end, _ = changes_in_a_hall(problem)
    assert ("'Saw' becomes a region" in side, "lifted for 'Mill'" in end) == (True, True)


@pytest.mark.parametrize("pattern", ["corridor", "parallel", "loop", "comb"])
@pytest.mark.parametrize("unit", [1, 1000])
def test_every_pattern_is_joined_and_has_room_for_all_at_its_usual_size(pattern, unit):
    facilities = [Facility(f"M{n}", (3 + n % 4) * unit, (2 + n % 3) * unit) for n in range(12)]
    project = Project(Problem(facilities, corridor_width=3 * unit))
    size = usual_size(project.problem)
    problem = with_pattern(project, *size, pattern_aisles(pattern, *size, 3 * unit, 2)).problem
    assert (problem.site.near_misses(), cut_off_note(problem), conflicts(problem)) == ((), "", [])
    layout = measure(problem, _rest(problem))
    assert (layout.unplaced, violations(problem, layout)) == ((), [])


@pytest.mark.parametrize("seed", range(20))
def test_the_rest_stand_on_nothing_between_aisles_or_in_service_space(seed):
    problem = replace(random_plant(seed), today=None, objective="cost", max_moves=None)
    broken = {violation.rule for violation in violations(problem, measure(problem, _rest(problem)))}
    assert not broken & {"overlap", "clearance", "service", "keep_free", "aisles", "within"}


def test_a_grid_of_columns_reaches_the_walls_and_leaves_out_the_aisles():
    columns = column_grid(HALL.site, (10, 15), (10, 7), (0.4, 0.6))
    assert [(zone.name, zone.box.centre) for zone in columns] == [
        ("Column A1", (10, 15)),
        ("Column A3", (30, 15)),
        *((f"Column C{n}", (10 * n, 29)) for n in (1, 2, 3)),
    ]
    assert len(column_grid(HALL.site, (10, 15), (10, 7), (0.4, 0.6), (2, 2), on_aisles=True)) == 4
    with pytest.raises(InputError, match="the limit is 1,000"):
        column_grid(HALL.site, (0, 0), (1e-9, 1e-9), (1e-10, 1e-10))
