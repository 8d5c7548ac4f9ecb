import random

import numpy as np
import pytest

from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.problem.checking import violations
from cap_designer.search.core.archive import Archive
from cap_designer.search.core.coding import Coding, decode, encode
from cap_designer.search.core.evaluation import figures_of
from cap_designer.search.core.instance import build_instance
from tests.problems import random_arrangement, random_problem, with_random_rules


@pytest.mark.parametrize("seed", range(60))
def test_the_kernel_agrees_with_the_plain_model(seed):
    rng = random.Random(seed)
    problem = with_random_rules(random_problem(seed, 2 + seed % 9, OBJECTIVES[seed % 3]), seed)
    instance = build_instance(problem)
    for _ in range(30):
        arrangement = random_arrangement(problem, rng)
        code, layout = encode(problem, arrangement), measure(problem, arrangement)
        cost, size, breach = figures_of(instance, code[None])[0]
        assert decode(problem, code) == arrangement
        assert (cost, size) == pytest.approx((layout.cost, layout.size(problem.objective)))
        assert (breach > 0) == bool(violations(problem, layout))


@pytest.mark.parametrize("seed", range(10))
def test_the_archive_holds_exactly_what_nothing_dominates(seed):
    rng, problem = random.Random(seed), random_problem(seed, 6)
    instance = build_instance(problem)
    codes = np.array([encode(problem, random_arrangement(problem, rng)) for _ in range(200)])
    archive = Archive(Coding(problem))
    for batch in np.array_split(codes, 20):
        archive.offer(batch)
    points = {(cost, size) for cost, size, _ in figures_of(instance, codes).round(6)}
    front = [p for p in points if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in points)]
    assert archive.points == pytest.approx(np.array(sorted(front)))
    assert not archive.offer(codes)
