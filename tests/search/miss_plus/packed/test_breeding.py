import random
from functools import partial

import numpy as np
import pytest

from cap_designer.model.layout.measuring import measure
from cap_designer.search.core.coding import decode, encode
from cap_designer.search.core.instance import build_instance
from cap_designer.search.core.random import Rng
from cap_designer.search.miss_plus.front_shape import FrontShape
from cap_designer.search.miss_plus.line.depth_caps import apply_poses, poses_under
from cap_designer.search.miss_plus.line.depth_elites import MOST, DepthElites
from cap_designer.search.miss_plus.line.ordering import doors_of, ordering_of, recombine
from cap_designer.search.miss_plus.packed.construction import assign_rows
from cap_designer.search.miss_plus.packed.state import empty_state
from cap_designer.search.miss_plus.reference_set import ReferenceSet
from tests.problems import random_arrangement, random_problem

FRONT = FrontShape(np.array([[100.0, 30.0], [110.0, 20.0], [200.0, 10.0]]), np.zeros(2))


def two_codes(seed, count=12):
    problem, rng = random_problem(seed, count), random.Random(seed)
    return problem, *(encode(problem, random_arrangement(problem, rng)) for _ in range(2))


def split(instance, ordering):
    states, code = empty_state(instance), np.empty(2 * len(ordering.order) + 1, np.int64)
    apply_poses(states, poses_under(instance, np.inf, np.inf))
    assign_rows(states, ordering, np.inf, code)
    return code


@pytest.mark.parametrize("seed", range(10))
def test_a_layout_survives_being_ordered_and_split(seed):
    problem, code, _ = two_codes(seed)
    instance = build_instance(problem)
    assert split(instance, ordering_of(instance, code)).tolist() == code.tolist()


@pytest.mark.parametrize("seed", range(10))
def test_a_child_is_a_layout_and_its_mother_outside_the_stretch(seed):
    problem, *codes = two_codes(seed)
    instance = build_instance(problem)
    mother, father = (ordering_of(instance, code) for code in codes)
    child = recombine(mother, father, 3, 9)
    assert [*child.order[:3], *child.order[9:]] == [*mother.order[:3], *mother.order[9:]]
    inherited = [facility for facility in father.order if facility in mother.order[3:9]]
    assert child.order[3:9].tolist() in (inherited, inherited[::-1])
    layout = measure(problem, decode(problem, split(instance, child)))
    assert layout.top and layout.bottom


def test_the_reference_set_keeps_the_better_of_two_alike_and_one_that_differs():
    problem, code, other = two_codes(1)
    instance = build_instance(problem)
    references, rng = ReferenceSet(instance, 1, 0.02, partial(doors_of, instance)), Rng(1)
    for offered, cost in ((code, 20.0), (other, 30.0), (code, 10.0), (code, 15.0)):
        references.offer(offered, np.array([cost, 1.0, 0.0]), [0.0])
    assert {references.pick(0, rng).figures[0] for _ in range(50)} == {10, 30}


def test_lag_is_the_widest_margin_by_which_the_front_dominates():
    cost, size = np.array([[90, 40], [110, 20], [120, 25], [300, 12]], float).T
    assert FRONT.lag(cost, size) == pytest.approx([-0.1, 0, 0.1, 0.1])


def test_depth_elites_keep_the_best_of_their_depths_and_drop_the_hopeless():
    elites, rng = DepthElites(), Rng(1)
    for number, cost in enumerate([130.0, 111.0, 120.0]):
        elites.offer(np.array([number]), np.array([cost, 21.0]), np.array([4.0, 5.0]), FRONT)
    for depth in range(10, 10 + 2 * MOST):
        elites.offer(np.array([-1]), np.array([900.0, 90.0]), np.array([4.0, depth]), FRONT)
    assert {elites.pick(FRONT, rng)[0][0] for _ in range(20)} == {1}
