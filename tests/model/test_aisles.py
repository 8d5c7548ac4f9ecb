import itertools
import random
from dataclasses import replace

import numpy as np
import pytest

from cap_designer import (
    Aisle,
    Facility,
    Gate,
    InputError,
    Means,
    Place,
    Pose,
    Problem,
    Region,
    Service,
    Zone,
)
from cap_designer.model.base.plane import walk
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.checking import accepted_faults, violations
from cap_designer.model.problem.conflicts import conflicts
from cap_designer.model.site.network import Door, Network
from tests.plants import checker, random_plant

MAIN, BAY = Aisle("Main", (0, 6), (30, 6), 4), Aisle("Bay", (20, 6), (20, 20), 2)
POSES = {"a": Pose(4, 9, 0, "Main"), "b": Pose(10, 3, 180, "Main"), "c": Pose(22, 15, 270, "Bay")}


def hall(each=None, **changes):
    facilities = [Facility(name, 4, 2, **(each or {}).get(name, {})) for name in "abc"]
    return Problem(
        facilities, **{"max_length": 30, "max_depth": 20, "aisles": [MAIN, BAY]} | changes
    )


def laid_out(problem, **changes):
    return measure(problem, Arrangement.of(POSES | changes))


def test_a_trip_crosses_its_own_aisle_and_follows_middle_lines_to_another():
    flows = [("a", "b", 1), ("a", "c", 10), ("In", "b", 100)]
    layout = laid_out(hall(flows=flows, gates=[Gate("In", 0, y=6)]))
    assert layout.cost == (6 + 4) + 10 * (2 + 16 + 9 + 1) + 100 * (10 + 2)
    assert (layout.length, layout.area, layout.top) == (23, 23 * 20, ())
    assert layout.poses == POSES


def test_doors_and_service_space_turn_with_the_machine():
    shaped = {"c": {"service": Service(back=1, left=3), "infeed": (0, 0.5), "outfeed": (4, 2)}}
    problem = hall(shaped, flows=[("a", "c", 1), ("c", "a", 10)])
    stand = (layout := laid_out(problem)).by_name["c"]
    assert (stand.footprint, stand.envelope) == ((21, 13, 23, 17), (21, 13, 24, 20))
    assert (stand.infeed[:2], stand.outfeed[:2]) == ((21.5, 17), (23, 13))
    assert layout.cost == (18 + 11 + 1.5) + 10 * (18 + 7 + 3)
    assert len(problem.facility("c").turns) == 4


def test_a_means_counts_by_its_weight_and_keeps_to_wide_aisles():
    ring = [MAIN, BAY, Aisle("West", (2, 6), (2, 18), 3), Aisle("North", (2, 18), (20, 18), 3)]
    means = [Means("Truck", 3, needs_width=3, empty=0.5), Means("Cart")]
    poses = {"c": Pose(16, 15.5, 180, "North"), "a": Pose(16, 9, 0, "Main")}
    costs = [
        laid_out(hall(aisles=ring, means=means, flows=[("a", "c", 1, m.name)]), **poses).cost
        for m in means
    ]
    assert costs == [4.5 * (2 + 14 + 12 + 14 + 1.5), 2 + 4 + 12 + 4 + 1.5]


@pytest.mark.parametrize(
    ("problem", "poses", "message"),
    [
        (hall(), {"a": Pose(4, 10, 0, "Main")}, "'a' stands 1 m back from 'Main'"),
        (hall(), {"a": Pose(4, 8.5, 0, "Main")}, "'a' reaches 0.5 m onto 'Main'"),
        (hall(), {"a": Pose(18, 9, 0, "Main")}, "'a' reaches onto 'Bay'"),
        (hall(), {"c": Pose(22, 19, 270, "Bay")}, "'c' passes the hall's 20 m by 1 m"),
        (hall(clearance=4), {"a": Pose(24, 9, 0, "Main")}, "lack 1 m of their clearance"),
        (hall(clearances=[(("a", "c"), 4)]), {"a": Pose(24, 9, 0, "Main")}, "lack 1 m"),
        (
            hall({"c": {"service": {"right": 4}}}),
            {"a": Pose(24, 9, 0, "Main")},
            "service space of 'c'",
        ),
        (hall(apart=[(("a", "b"), 5)]), {}, "are 0.5279 m too close"),
        (hall(keep_free=[Zone.between("Pit", (5, 9), (7, 12))]), {}, "'a' stands on 'Pit'"),
        (hall({"b": {"within": "R"}}, regions=[Region("R", (0, 0), (11, 5))]), {}, "within 'R'"),
        (hall({"a": {"rotatable": False}}), {"a": Pose(4, 10, 90, "Main")}, "'a' is rotated"),
        (hall(aisles=[replace(MAIN, sides=["top"]), BAY]), {}, "bottom of 'Main', which is closed"),
        (
            hall(aisles=[MAIN, replace(BAY, start=(20, 9))], flows=[("a", "c", 1)]),
            {},
            "No way leads",
        ),
    ],
)
def test_a_broken_rule_is_named(problem, poses, message):
    (violation,) = violations(problem, laid_out(problem, **poses))
    assert message in violation.message


def test_what_stays_is_accepted_but_not_towards_what_moves():
    untidy = POSES | {"a": Pose(4, 8.5, 0, "Main"), "b": Pose(8.2, 9.3, 0, "Main")}
    strict = hall(clearance=1, today=untidy)
    assert {fault.rule for fault in violations(strict, strict.today_layout)} == {
        "overlap",
        "clearance",
    }
    lenient = replace(strict, accept_today=True)
    assert violations(lenient, lenient.today_layout) == []
    assert len(accepted_faults(lenient, lenient.today_layout)) == 3
    (fault,) = violations(lenient, laid_out(lenient, **untidy | {"b": Pose(8.2, 9, 0, "Main")}))
    assert fault.rule == "clearance"
    assert lenient.fingerprint != replace(lenient, today=POSES).fingerprint


def test_a_turn_that_changes_nothing_is_no_move():
    turned = {"a": Pose(4, 9, 180, "Main")}
    assert laid_out(hall(today=POSES), **turned).moved == ()
    assert laid_out(hall({"a": {"infeed": (0, 1)}}, today=POSES), **turned).moved == ("a",)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (
            lambda: Aisle("A", (0, 0), (9, 1), 2),
            r"from \(0, 0\) to \(9, 1\), which is slanting; give",
        ),
        (lambda: Aisle("A", (3, 3), (3, 3), 2), "has no length"),
        (lambda: Aisle("A", (0, 0), (0, 9), 2, sides=["top"]), "must be 'right' or 'left'"),
        (lambda: hall(aisles=[MAIN, MAIN]), "aisles 1 and 2 are both named 'Main'"),
        (lambda: hall(max_depth=None), "needs its length and its depth"),
        (lambda: hall(corridor_width=3), "corridor_width belongs to one corridor"),
        (lambda: hall({"a": {"end": "start"}}), "end belongs to one corridor"),
        (lambda: hall({"a": {"fixed": Place("top", 3)}}), "the fixed 'a' needs x and y"),
        (lambda: hall({"a": {"within": "Bay"}}), "'a': there is no region named 'Bay'"),
        (lambda: hall(gates=[Gate("In", 0, y=6, aisle="main")]), "did you mean 'Main'"),
        (lambda: hall(aisles=(), gates=[Gate("In", 0, y=6)]), "needs a hall with aisles"),
        (lambda: Zone.between("Pit", (1, 1), (1, 5)), "'Pit' has no area"),
        (lambda: Pose(1, 1, 45), "0, 90, 180 or 270"),
        (lambda: Facility("Saw", 4, 2, infeed=(5, 1)), r"infeed of 'Saw' is at \(5, 1\), outside"),
        (lambda: Facility("Saw", 4, 2, service={"top": 1}), "must be 'front', 'back', 'left' or"),
    ],
)
def test_bad_input_is_refused_with_place_and_cause(make, message):
    with pytest.raises(InputError, match=message):
        make()


SHORT = replace(BAY, start=(20, 8))
TRUCK = {"means": [Means("Truck", needs_width=3)], "flows": [("a", "c", 1, "Truck")]}
GATES = {
    "gates": [Gate("In", 0, y=6), Gate("Out", 20, y=20)],
    "flows": [("In", "a", 1), ("a", "Out", 1)],
}


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (hall(aisles=[MAIN, SHORT], **GATES), "'a' cannot be reached from its gates"),
        (hall(aisles=[MAIN, SHORT], **GATES), r"To join them, let it end at (20, 6)."),
        (hall({"c": {"fixed": POSES["c"]}}, **TRUCK), "'Truck' cannot reach it"),
        (hall(**TRUCK | {"means": [Means("Truck", needs_width=5)]}), "the widest is 4 m"),
        (hall({"b": {"service": Service(9, 9, 9, 9)}}), "'b' is 4 m by 2 m, and fits at no aisle"),
        (hall(max_length=4.5, aisles=[replace(MAIN, sides=["top"])]), "4.5 m of free frontage"),
    ],
)
def test_a_hall_that_has_no_layout_says_why(problem, message):
    assert message in " ".join(conflicts(problem))


def test_a_vehicle_that_fits_no_aisle_is_the_only_conflict_named():
    assert len(conflicts(hall(**TRUCK | {"means": [Means("Truck", needs_width=5)]}))) == 1


def test_rows_that_share_their_floor_can_have_frontage_and_no_room():
    aisles = [Aisle("A", (0, 1), (20, 1), 2), Aisle("B", (0, 9), (20, 9), 2)]
    machines = [Facility(f"M{n}", 4, 6) for n in range(6)]
    problem = Problem(
        machines, corridor_width=0, aisles=aisles, max_length=20, max_depth=10, unit="m"
    )
    assert (
        "120 m² of floor beside its aisles, but the facilities cover 144 m²"
        in conflicts(problem)[0]
    )
    assert conflicts(replace(problem, facilities=machines[:5], flows=[])) == []


def test_no_conflict_is_claimed_for_a_plant_that_has_a_layout():
    assert [found for seed in range(60) if (found := conflicts(random_plant(seed)))] == []


def random_aisles(rng):
    aisles = []
    for number in range(rng.randint(2, 9)):
        at, ends = rng.randint(0, 5), sorted(rng.sample(range(6), 2))
        points = [(4 * end, 4 * at)[:: 1 - 2 * (number % 2)] for end in ends]
        aisles.append(Aisle(str(number), *points, rng.choice([0, 1, 2.5])))
    doors = [
        Door(rng.uniform(0, 20), rng.uniform(0, 20), rng.choice(aisles).name) for _ in range(7)
    ]
    return aisles, doors


@pytest.mark.parametrize("seed", range(40))
def test_a_route_between_two_aisles_is_as_long_as_the_distance(seed):
    aisles, doors = random_aisles(random.Random(seed))
    network, pairs = Network(aisles), np.indices((7, 7)).reshape(2, -1)
    for (one, other), distance in zip(pairs.T, network.distances(doors, *pairs), strict=True):
        route = network.route(doors[one], doors[other])
        if doors[one].aisle != doors[other].aisle:
            length = sum(itertools.starmap(walk, itertools.pairwise(route))) if route else np.inf
            assert length == pytest.approx(distance)


@pytest.mark.parametrize("seed", range(40))
def test_distances_are_those_of_the_independent_checker(shared, seed):
    floor, (aisles, doors) = checker(shared, "floor"), random_aisles(random.Random(seed))
    theirs = {
        a.name: floor.Aisle({"name": a.name, "from": a.start, "to": a.end, "width": a.width})
        for a in aisles
    }
    way = floor.Network(list(theirs.values())).distance
    expected = [way(a[:2], theirs[a.aisle], b[:2], theirs[b.aisle]) for a in doors for b in doors]
    assert Network(aisles).distances(doors, *np.indices((7, 7)).reshape(2, -1)) == pytest.approx(
        expected
    )
