import random

import numpy as np
import pytest

from cap_designer.model.layout.measuring import measure
from cap_designer.search.core.coding import encode
from cap_designer.search.core.instance import build_instance
from cap_designer.search.miss_plus.line.depth_caps import CapTable, depths_of
from tests.problems import random_arrangement, random_problem


@pytest.mark.parametrize("seed", range(20))
def test_every_layout_has_a_pair_of_caps_whose_bound_it_respects(seed):
    rng, problem = random.Random(seed), random_problem(seed, 2 + seed % 8)
    instance = build_instance(problem)
    table = CapTable(instance)
    for _ in range(100):
        arrangement = random_arrangement(problem, rng)
        depths = np.sort(depths_of(instance, encode(problem, arrangement)))[::-1]
        (pair,) = np.flatnonzero((table.caps == depths).all(axis=1))
        assert table.area[pair] <= measure(problem, arrangement).area * (1 + 1e-9)
