import itertools
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.shops import generate_shop
from cap_designer import Zone
from cap_designer.search.core.coding import code_of
from cap_designer.search.core.evaluation import figures_of
from cap_designer.search.core.instance import build_instance
from cap_designer.search.core.random import Rng
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.miss_plus.gaps.construction import fill_rows
from cap_designer.search.miss_plus.line import beam_layout
from cap_designer.search.miss_plus.line.beam_layout import BeamSearch
from cap_designer.search.miss_plus.line.depth_caps import poses_under
from cap_designer.search.miss_plus.line.ordering import bare_ordering
from tests.problems import random_problem, with_random_gates


def figures(instance, poses, order, rows):
    rotated = poses.entry_pose[rows, np.arange(len(rows))] & 1
    code = code_of(order[rows[order] == 0], order[rows[order] == 1], rotated)
    return figures_of(instance, code[None])[0]


def laid_out(instance, poses, width, slope=0.0, stop=0):
    guide = bare_ordering(Rng(1).permutation(len(instance.side)))
    found, _ = BeamSearch(instance).lay_out(
        guide, poses.pitch, poses.top_share, slope, width, Rng(1), np.array([stop])
    )
    return found.order, found.row


def rows_by_shorter(poses, order):
    ends, rows = [0.0, 0.0], np.empty_like(order)
    for facility in order:
        rows[facility] = row = int(ends[1] < ends[0])
        ends[row] += poses.pitch[row, facility]
    return rows


@pytest.mark.parametrize("seed", range(12))
def test_a_wide_beam_finds_the_best_order_for_filling_the_shorter_row(seed, monkeypatch):
    monkeypatch.setattr(beam_layout, "RESOLUTION", 1e-6)
    sides = np.random.default_rng(seed).uniform(1, 9, 6).tolist()  # so that no two sums are alike
    problem = random_problem(seed, 6, "length", density=1)
    facilities = [
        replace(f, length=s, depth=None) for f, s in zip(problem.facilities, sides, strict=True)
    ]
    instance = build_instance(with_random_gates(replace(problem, facilities=facilities), seed))
    poses, prices = poses_under(instance, np.inf, np.inf), [1, 40 * (seed % 2), 0]
    orders = map(np.array, itertools.permutations(range(6)))
    best = min(figures(instance, poses, o, rows_by_shorter(poses, o)) @ prices for o in orders)
    found = figures(instance, poses, *laid_out(instance, poses, 1000, prices[1]))
    assert found @ prices == pytest.approx(best)


@pytest.mark.parametrize(("width", "stop"), [(1, 0), (40, 0), (10**6, 1)])
@pytest.mark.parametrize("bottom_cap", [2.5, 6.0, 12.0])
def test_every_facility_is_placed_once_and_where_it_fits(bottom_cap, width, stop):
    instance = build_instance(generate_shop(150, 1))
    poses = poses_under(instance, 12.0, bottom_cap)
    order, rows = laid_out(instance, poses, width, stop=stop)
    assert sorted(order) == list(range(150))
    assert np.isfinite(poses.pitch[rows, np.arange(150)]).all()


def test_ends_and_adjacent_pairs_are_kept():
    problem = generate_shop(14, 1)
    first, last, *others = problem.facilities
    facilities = [replace(first, end="start"), replace(last, end="finish"), *others]
    instance = build_instance(replace(problem, facilities=facilities, adjacent=[("M5", "M9")]))
    poses = poses_under(instance, np.inf, np.inf)
    assert figures(instance, poses, *laid_out(instance, poses, 500))[2] == 0


@pytest.mark.parametrize("seed", range(6))
def test_among_obstacles_a_narrow_beam_keeps_the_tight_fits_of_its_guide(seed):
    pillars = [Zone(f"P{n}", 17 * n, 17 * n + 1, ("top", "bottom")[n % 2]) for n in range(1, 8)]
    coding = GapCoding(replace(generate_shop(40, seed), keep_free=pillars, objective="length"))
    instance, guide = coding.instance, bare_ordering(Rng(1).permutation(40))
    poses, lengths = poses_under(instance, np.inf, np.inf), []
    for width in (500, 2):
        guide, _ = BeamSearch(instance).lay_out(
            guide, poses.pitch, 0.5, 1e7, width, Rng(1), np.zeros(1, int)
        )
        lengths.append(coding.figures(fill_rows(instance, guide, poses).code()[None])[0, 1])
    assert lengths[1] <= lengths[0] + 1e-6
