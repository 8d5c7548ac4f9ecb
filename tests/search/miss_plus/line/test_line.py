import itertools

import numpy as np
import pytest

from benchmarks.shops import SHAPES, generate_shop
from cap_designer.search.core.instance import build_instance
from cap_designer.search.core.random import Rng, new_state
from cap_designer.search.miss_plus.line.insertion import Line, flow_past, improve_line, line_of
from cap_designer.search.miss_plus.line.multilevel import order_line

GO_ON = np.zeros(1, np.int64)


def random_line(seed, count):
    rng, anchors = np.random.default_rng(seed), seed % 3
    weights = np.triu(rng.integers(0, 20, (count, count)) * (rng.random((count, count)) < 0.5), 1)
    widths = rng.uniform(1, 9, count)
    x, anchor_weights = rng.uniform(0, widths.sum(), anchors), rng.uniform(0, 30, (count, anchors))
    return Line((weights + weights.T).astype(float), widths, x, anchor_weights)


def cost_of(line, order):
    order, x = np.array(order), np.empty(len(order))
    x[order] = line.widths[order].cumsum() - line.widths[order] / 2
    between = (line.weights * abs(x[:, None] - x)).sum() / 2
    return between + (line.anchor_weights * abs(x[:, None] - line.anchors)).sum()


@pytest.mark.parametrize("seed", range(15))
def test_no_insertion_improves_a_descent_and_its_cost_is_true(seed):
    line, order = random_line(seed, 1 + seed), Rng(seed).permutation(1 + seed)
    cost, _ = improve_line(line, order, 0, new_state(seed), GO_ON)
    assert sorted(order) == list(range(1 + seed))
    assert cost == pytest.approx(cost_of(line, order))
    for source, target in itertools.permutations(range(len(order)), 2):
        moved = np.insert(np.delete(order, source), target, order[source])
        assert cost_of(line, moved) >= cost * (1 - 1e-9)


@pytest.mark.parametrize("seed", range(6))
def test_kicks_reach_the_best_of_all_orders(seed):
    line = random_line(seed, 6)
    cost, _ = improve_line(line, np.arange(6), 3000, new_state(seed), GO_ON)
    assert cost == pytest.approx(min(cost_of(line, o) for o in itertools.permutations(range(6))))


def test_cycles_unravel_a_long_chain():
    count, chain = 120, Rng(1).permutation(120)
    weights = np.zeros((count, count))
    weights[chain[1:], chain[:-1]] = weights[chain[:-1], chain[1:]] = 1
    line = Line(weights, np.ones(count), np.empty(0), np.empty((count, 0)))
    assert cost_of(line, order_line(line, np.arange(count), 10, Rng(1), GO_ON)[0]) == count - 1


@pytest.mark.parametrize("shape", [shape for shape in SHAPES if shape != "dense"])
def test_cycles_beat_a_descent_and_a_stop_still_gives_an_order(shape):
    instance = build_instance(generate_shop(100, 1, shape))
    line, start = line_of(instance, instance.lengths[:, 0] / 2), np.arange(100)
    descent, cycled = (order_line(line, start, cycles, Rng(1), GO_ON)[0] for cycles in (0, 5))
    assert cost_of(line, cycled) < cost_of(line, descent)
    assert flow_past(instance, cycled) @ line.widths == pytest.approx(cost_of(line, cycled))
    assert sorted(order_line(line, start, 10**9, Rng(1), GO_ON + 1)[0]) == start.tolist()
