import itertools
import random

import numpy as np
import pytest

from cap_designer.model.layout.measuring import measure
from cap_designer.search.core.instance import build_instance
from cap_designer.search.proofs.exact import bounds, cases
from tests.problems import random_arrangement, random_problem


def test_cut_flows_against_their_definition():
    weights = build_instance(random_problem(1, 6, density=1.5)).weights
    for members, cut in enumerate(cases.cut_flows(weights)):
        inside = np.array([members >> i & 1 for i in range(6)], dtype=bool)
        assert cut == pytest.approx(weights[inside][:, ~inside].sum())


def filled_bounds(instance, caps, steps):
    count = len(instance.side)
    case = cases.build_case(instance, caps, sized=False)
    cuts = cases.cut_flows(instance.weights)
    table = bounds.empty_bounds(case.pitches, cuts, 5000.0, steps, bounds.table_memory(count))
    larger_first = np.arange(2**count - 1, 0, -1)
    bounds.fill_bounds(table, case.pitches, larger_first, bounds.new_workspace(table))
    return table


@pytest.mark.parametrize("steps", [1, *bounds.GRIDS])
@pytest.mark.parametrize("seed", range(6))
def test_no_bound_exceeds_what_a_layout_still_pays(seed, steps):
    problem, rng = random_problem(seed, 6, density=1), random.Random(seed)
    instance, shares = build_instance(problem), []
    for _ in range(30):
        layout = measure(problem, random_arrangement(problem, rng))
        rows = (layout.top, layout.bottom)
        table = filled_bounds(instance, tuple(max(s.depth for s in row) for row in rows), steps)
        doors = sorted((s.x, r, problem.index[s.name], s.right) for r in (0, 1) for s in rows[r])
        sets = list(itertools.accumulate(1 << facility for _, _, facility, _ in doors))
        paid = table.cuts[sets[:-1]] * np.diff([door[0] for door in doors])
        edges = [0.0, 0.0]
        for level, (x, row, facility, right) in enumerate(doors[:-1]):
            edges[row] = right
            offset = np.clip((edges[1 - row] - x) // table.step, -table.reach, table.reach)
            others = sum(1 << (f - (f > facility)) for _, _, f, _ in doors[:level])
            entries = table.two_rows[min(row, len(table.two_rows) - 1), facility, others]
            bound = entries[table.reach + int(offset)] * table.unit * bounds.SAFETY
            assert bound <= paid[level:].sum() + 1e-9
            shares.append(bound / (paid[level:].sum() or np.inf))
    assert max(shares) > 0.7
