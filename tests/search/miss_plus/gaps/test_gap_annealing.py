import random

import numpy as np
import pytest

from cap_designer import Place
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.problem.checking import violations
from cap_designer.search.core.random import new_state
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement
from cap_designer.search.miss_plus.candidates import new_candidates
from cap_designer.search.miss_plus.gaps.annealing import Schedule, anneal
from cap_designer.search.miss_plus.gaps.construction import fitted
from tests.halls import random_hall

# What no move may break, however hot. The other rules are penalised.
KEPT_BY_EVERY_MOVE = {"overlap", "clearance", "fixed", "keep_free", "side", "rotatable"}
KEPT_BY_EVERY_MOVE |= {"max_row_depth", "one_sided"}


def scattered(problem, rng):
    """Every facility anywhere, most of them on top of others."""
    places = {
        f.name: f.fixed
        or Place(rng.choice(["top", "bottom"]), rng.randint(0, 120) / 4, f.can_rotate and index % 2)
        for index, f in enumerate(problem.facilities)
    }
    return Arrangement.of(places)


@pytest.mark.parametrize("temperature", [30.0, 1e9])
@pytest.mark.parametrize("seed", range(40))
def test_every_layout_that_a_walk_meets_is_measured_as_the_model_does(seed, temperature):
    problem = random_hall(seed, 2 + seed, OBJECTIVES[seed % 4])
    coding = GapCoding(problem)
    hall, start = coding.hall.copy(), coding.encode(scattered(problem, random.Random(seed)))
    code = fitted(coding, Placement.of(start, coding.n), coding.fits).code()
    candidates = new_candidates(np.empty((0, 2)), len(code))
    nodes = len(problem.flows.names)
    schedule = Schedule(4000, temperature, temperature, 0.0, 0.0, 0.0, 1.0, 0.5, 0.5, 0, nodes)
    anneal(*hall, schedule, code, candidates, new_state(seed), np.zeros(1, np.int64))

    state, count = hall.states[1], len(problem.names)
    last = Placement(state["x"][:count], state["row"][:count], state["pose"][:count] % 8).code()
    layout = measure(problem, coding.decode(last))
    assert state["cost"] == pytest.approx(layout.cost, rel=1e-9, abs=1e-6)
    for met in (layout, measure(problem, coding.decode(code))):
        assert not KEPT_BY_EVERY_MOVE & {broken.rule for broken in violations(problem, met)}
    points = candidates.points[np.isfinite(candidates.points[:, 0])]
    for point, found in zip(points, candidates.found(), strict=True):
        met = measure(problem, coding.decode(found))
        assert point == pytest.approx((met.cost, met.size(problem.objective)), abs=1e-6)
        assert {broken.rule for broken in violations(problem, met)} <= {"max_depth"}


@pytest.mark.parametrize("seed", range(120))
def test_the_compiled_judge_of_halls_agrees_with_the_model(seed):
    problem, rng = random_hall(seed, 2 + seed % 3, OBJECTIVES[seed % 4]), random.Random(seed)
    coding = GapCoding(problem)
    codes = [coding.encode(scattered(problem, rng)) for _ in range(25)]
    for code, figures in zip(codes, coding.figures(np.array(codes)), strict=True):
        layout = measure(problem, coding.decode(code))
        assert figures[0] == pytest.approx(layout.cost)
        assert (figures[2] > 0) == bool(violations(problem, layout))
        if not figures[2]:
            assert figures[1] == pytest.approx(layout.size(problem.objective))
