import numpy as np
import pytest

from cap_designer import Facility, Problem
from cap_designer.search.compiled.jit import kernel
from cap_designer.search.core.archive import Archive
from cap_designer.search.core.coding import Coding
from cap_designer.search.core.evaluation import figures_of
from cap_designer.search.core.instance import build_instance
from cap_designer.search.core.random import new_state
from cap_designer.search.methods import find_method
from cap_designer.search.miss.annealing import BEST, anneal, start_annealing
from cap_designer.search.miss.crowding import least_crowded
from cap_designer.search.miss.operators import cross
from cap_designer.search.miss.reference_set import ReferenceSet, admit, choose_reference_set
from cap_designer.search.miss.trial import BREACH, COST, SIZE, new_bench, take_notes, worsening
from tests.problems import random_problem


@kernel
def run_cross(bench, base, donor, first, last, child):
    cross(bench, base, donor, first, last, child)


@kernel
def run_admit(members, child, figures):
    admit(members, child, figures)


@kernel
def run_worsening(new, old, leading):
    return worsening(new, old, leading, 10)


def code(order, rotated=(), split=2):
    return np.array([*order, *(int(i in rotated) for i in range(len(order))), split])


def bench_for(problem, seed=1):
    return new_bench(build_instance(problem), new_state(seed), 2)


def test_pmx_maps_conflicts_and_keeps_each_place_its_orientation():
    bench = bench_for(Problem([Facility(str(i), 1, 2, rotatable=i != 3) for i in range(6)]))
    base, donor = code([0, 1, 2, 3, 4, 5], {0, 5}), code([3, 4, 5, 1, 0, 2], {1})
    child = np.empty_like(base)
    run_cross(bench, base, donor, 2, 3, child)
    # Facility 2 stands where the base had 5, and takes that place's gene.
    assert child.tolist() == code([0, 3, 5, 1, 4, 2], {0, 1, 2}).tolist()


def test_pmx_gives_valid_codes():
    rng = np.random.default_rng(1)
    bench = bench_for(Problem([Facility(str(i), 1, 2, rotatable=i < 5) for i in range(9)]))
    for _ in range(200):
        base, donor = (code(rng.permutation(9), set(rng.integers(0, 5, 3))) for _ in range(2))
        first, last = sorted(rng.integers(0, 9, 2).tolist())
        child = np.empty_like(base)
        run_cross(bench, base, donor, first, last, child)
        assert sorted(child[:9]) == list(range(9))
        assert (child[first : last + 1] == donor[first : last + 1]).all()
        assert set(child[9:14]) <= {0, 1} and not child[14:18].any()


@pytest.mark.parametrize(
    ("new", "leading", "expected"),
    [
        ((110.0, 1.0, 0.0), COST, 0.1),
        ((110.0, 40.0, 0.0), SIZE, -0.2),
        ((100.0, 60.0, 0.0), COST, 0.2),
        ((100.0 + 1e-12, 40.0, 0.0), COST, -0.2),
        ((1.0, 1.0, 2.0), COST, 0.2),
    ],
)
def test_rules_come_first_then_the_leading_objective_then_the_other(new, leading, expected):
    assert run_worsening(new, (100.0, 50.0, 0.0), leading) == pytest.approx(expected)


def test_the_elite_goes_by_rank_and_the_diverse_set_by_distance():
    codes = np.array(
        [
            code([0, 1, 2, 3]),
            code([0, 1, 3, 2]),
            code([1, 0, 2, 3]),
            code([2, 3, 0, 1], {0, 1, 2}),
            code([2, 3, 0, 1], {0, 1}),
            code([2, 3, 0, 1], {0}),
        ]
    )
    figures = np.array([[1, 9, 0], [9, 1, 0], [0, 0, 1], [9, 9, 0], [9, 9, 0], [9, 9, 0.0]])
    members = choose_reference_set(codes, figures, 2, 3)
    assert members.codes.tolist() == codes[[0, 1, 3, 4, 2]].tolist()


@pytest.fixture
def members():
    orders = ([0, 1, 2, 3], [0, 1, 3, 2], [1, 0, 2, 3], [1, 0, 3, 2])
    figures = np.array([[5, 9, 0], [9, 5, 0], [20, 20, 0], [20, 20, 0.0]])
    return ReferenceSet(np.array([code(order) for order in orders]), figures, 2)


def test_a_child_evicts_all_the_elite_that_it_dominates(members):
    run_admit(members, code([3, 2, 1, 0]), (5.0, 5.0, 0.0))
    assert members.codes[1].tolist() == code([3, 2, 1, 0]).tolist()
    assert members.figures[0, BREACH] == np.inf
    run_admit(members, code([3, 2, 0, 1]), (30.0, 30.0, 0.0))
    assert members.figures[:2].tolist() == [[30, 30, 0], [5, 5, 0]]


@pytest.mark.parametrize(("order", "admitted"), [([3, 2, 1, 0], True), ([1, 2, 0, 3], False)])
def test_another_child_enters_the_diverse_set_only_if_more_diverse(members, order, admitted):
    run_admit(members, code(order), (7.0, 7.0, 0.0))
    assert members.figures[:2, COST].tolist() == [5, 9]
    assert (code(order).tolist() in members.codes[2:].tolist()) == admitted


def annealed(moves_a_call, **parameters):
    bench = bench_for(random_problem(3, 8))
    start = code(range(8), split=4)
    values = find_method("miss").values({"chain_length": 20} | parameters)
    run = start_annealing(start, figures_of(bench.instance, start[None])[0], COST, values)
    moves = sum(iter(lambda: anneal(bench, run, moves_a_call), 0))
    return bench, run, moves


def test_annealing_can_be_paused_anywhere_and_notes_its_best_layout():
    (bench, whole, _), (_, paused, _) = annealed(10**6), annealed(7)
    assert whole.codes.tolist() == paused.codes.tolist()
    assert whole.figures[BEST].tolist() == figures_of(bench.instance, whole.codes)[BEST].tolist()
    archive = Archive(Coding(random_problem(3, 8)))
    archive.offer(take_notes(bench))
    assert archive.points[0, COST] == pytest.approx(whole.figures[BEST, COST])


def test_annealing_cools_geometrically_and_ends_early_without_a_new_best():
    halving = {"start_temperature": 1, "end_temperature": 0.1, "cooling": 0.5}
    assert annealed(100, **halving)[2] == 4 * 20
    assert annealed(100, patience=2)[2] < annealed(100, patience=1000)[2]


def test_thinning_drops_the_most_crowded_and_keeps_the_ends():
    points = np.array([[0, 100], [1, 99], [2, 98], [50, 50], [100, 0.0]])
    assert least_crowded(points, 4).tolist() == [0, 2, 3, 4]
    assert least_crowded(points, 3).tolist() == [0, 3, 4]
    assert least_crowded(points, 2).tolist() == [0, 4]
