from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from cap_designer import Facility, Gate, Place, Problem, Zone, load, solve
from cap_designer.model.layout.front import non_dominated
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.checking import violations
from cap_designer.search.core.archive import Archive
from cap_designer.search.core.instance import build_instance
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement
from tests.halls import hall_faults, random_hall, uncovered
from tests.problems import enumerated_points, points_of

pytest.importorskip("ortools")

OBJECTIVES = ("cost", "moving", "length", "area")


def proven(problem):
    result = solve(problem, method="milp", threads=1, time=600)
    assert result.proven
    assert not [fault for layout in result.front for fault in violations(problem, layout)]
    return result


def resting_places(problem, layout, facility):
    """Every place against a wall, a zone or another facility, at a gate, or as it is today."""
    if facility.fixed:
        return {facility.fixed}
    gaps = [problem.clearance, *(rule.distance for rule in problem.apart)]
    edges = [0, problem.max_length or 0, *(x for z in problem.keep_free for x in (z.start, z.end))]
    edges += [x for s in layout.slots for gap in gaps for x in (s.left - gap, s.right + gap)]
    middles = [place.x for place in (*problem.gates, *layout.slots)]
    middles += [problem.today.positions.get(facility.name, 0)] if problem.today else []
    places = set()
    for side, rotated in product(("top", "bottom"), {False, facility.can_rotate}):
        half = facility.sides(rotated)[0] / 2
        xs = [*middles, *(edge + half for edge in edges), *(edge - half for edge in edges)]
        places |= {Place(side, round(x, 12), rotated) for x in xs if x >= half - 1e-12}
    return places


def brute_force(problem):
    """The front of all layouts in which each facility rests on something, by the plain model."""
    layouts = [measure(problem, Arrangement((), ()))]
    for _ in problem.facilities:
        longer = {
            frozenset({**layout.places, name: place}.items())
            for layout in layouts
            for name in layout.unplaced
            for place in resting_places(problem, layout, problem.facility(name))
        }
        measured = (measure(problem, Arrangement.of(dict(places))) for places in longer)
        layouts = [
            layout
            for layout in measured
            if not any(v.facilities or not layout.unplaced for v in violations(problem, layout))
        ]
    front = non_dominated(layouts, problem.objective)
    return np.array([(layout.cost, layout.size(problem.objective)) for layout in front])


def points_on_the_grid(problem, step, longest):
    """The front of all layouts of two facilities with their middles on a grid."""
    archive = Archive(GapCoding(problem))
    middles = np.array(list(product(np.arange(0, longest, step), repeat=2)))
    for rows, turns in product(product((0, 1), repeat=2), repeat=2):
        parts = (np.tile(part, (len(middles), 1)) for part in (rows, turns))
        archive.offer(Placement(middles, *parts).code().reshape(len(middles), -1))
    return archive.points


@pytest.mark.parametrize(
    ("seed", "count", "objective"),
    [*product(range(8), [2], OBJECTIVES), (0, 3, "moving"), (1, 3, "moving"), (1, 3, "cost")],
)
def test_tiny_halls_match_brute_force(seed, count, objective):
    problem = random_hall(seed, count, objective)
    found, known = points_of(proven(problem)), brute_force(problem)
    if objective in ("cost", "moving"):
        np.testing.assert_allclose(found, known, atol=1e-8)
        return
    np.testing.assert_allclose(found[[0, -1], [0, 1]], known[[0, -1], [0, 1]], atol=1e-8)
    step = build_instance(problem).length_step * (1 if objective == "length" else 20)
    assert not uncovered(known + np.array([0, step]), found)


@pytest.mark.parametrize("objective", ["length", "area"])
@pytest.mark.parametrize("seed", range(0, 16, 2))
def test_on_a_grid_the_front_is_that_of_all_layouts_on_it(seed, objective):
    problem = random_hall(seed, 2, objective)
    known = points_on_the_grid(problem, build_instance(problem).length_step, 40)
    np.testing.assert_allclose(points_of(proven(problem)), known, atol=1e-8)


@pytest.mark.parametrize(
    ("length", "lengths"),
    [(4, [6, 5.5, 5, 4.5, 4]), (4.56789, [6.283945, *np.arange(628, 456, -1) / 100, 4.56789])],
)
def test_a_continuous_trade_off_is_listed_at_its_ends_and_at_each_step(length, lengths):
    facilities = [Facility("A", length), Facility("B", 3)]
    flows = [("A", "Dock", 10), ("A", "B", 1)]
    problem = Problem(facilities, flows, objective="length", gaps=True, gates=[Gate("Dock", 4)])
    expected = [(10 * (lengths[0] - each), each) for each in lengths]
    np.testing.assert_allclose(points_of(proven(problem)), expected, atol=1e-9)


def test_a_new_facility_is_free_and_the_one_in_its_way_has_its_price():
    facilities = [Facility("Old", 4, moving_cost=700), Facility("New", 4)]
    problem = Problem(
        facilities,
        [("In", "New", 10)],
        objective="moving",
        one_sided=True,
        gates=[Gate("In", 0)],
        today={"Old": Place("top", 2)},
    )
    assert points_of(proven(problem)).tolist() == [[20, 700], [60, 0]]
    assert points_of(proven(replace(problem, max_moves=0))).tolist() == [[60, 0]]


def test_a_hall_that_cannot_be_filled_is_proven_so():
    facilities = [Facility(name, 3) for name in "ABC"]
    problem = Problem(
        facilities, objective="cost", one_sided=True, max_length=11, keep_free=[Zone("Exit", 5, 6)]
    )
    assert proven(problem).front == ()


@pytest.mark.parametrize("objective", ["cost", "length", "area"])
@pytest.mark.parametrize("seed", range(8))
def test_packed_rows_with_gates_and_walls_match_enumeration(seed, objective):
    problem = random_hall(seed, 4, objective, gaps=False)
    np.testing.assert_allclose(points_of(proven(problem)), enumerated_points(problem), atol=1e-9)


@pytest.mark.parametrize("name", ["cost8", "area6", "moves7", "priced8"])
def test_the_reference_halls(shared, name):
    known = np.loadtxt(shared / "halls" / f"{name}.csv", delimiter=",", skiprows=1, ndmin=2)
    known[:, 1] *= name != "cost8"
    np.testing.assert_allclose(points_of(proven(load(shared / "halls" / f"{name}.json"))), known)


@pytest.mark.parametrize("seed", range(1, 9))
def test_miss_plus_finds_the_proven_front(seed):
    assert not hall_faults(seed)


@pytest.mark.parametrize("seed", [5, 13, 21, 29])
def test_todays_positions_may_be_rounded_to_six_decimals(seed):
    problem = replace(random_hall(seed, 4, "moving"), max_moves=None)
    positions = {name: round(x, 6) for name, x in problem.today.positions.items()}
    rounded = replace(problem, today=Arrangement(*problem.today, positions))
    np.testing.assert_allclose(points_of(proven(rounded)), points_of(proven(problem)), rtol=1e-6)
