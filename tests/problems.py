"""Generated problems, and their exact fronts by plain enumeration."""

import itertools
import random
from dataclasses import replace

import numpy as np

from cap_designer import Facility, Gate, Problem
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.search.core.archive import Archive
from cap_designer.search.core.coding import Coding


def random_problem(seed, count, objective="area", density=0.5):
    rng = random.Random(seed)
    step = rng.choice([1, 0.5, 0.1])

    def side():
        return round(step * rng.randint(round(1 / step), round(9 / step)), 1)

    facilities = [Facility(f"F{i}", side(), side()) for i in range(count)]
    flows = [
        (a.name, b.name, rng.randint(1, 30))
        for a, b in itertools.permutations(facilities, 2)
        if rng.random() < density / 2
    ]
    return Problem(facilities, flows, rng.choice([0, 1, 2.5]), objective=objective)


def random_arrangement(problem, rng):
    places = [(f.name, f.can_rotate and rng.random() < 0.5) for f in problem.facilities]
    rng.shuffle(places)
    split = rng.randint(1, len(places) - 1)
    return Arrangement(tuple(places[:split]), tuple(places[split:]))


def with_random_rules(problem, seed):
    """Rules of every kind, drawn blindly: some of these problems have no feasible layout."""
    rng = random.Random(seed)
    facilities = [
        replace(
            facility,
            rotatable=rng.random() > 0.25,
            side=rng.choice(["top", "bottom"]) if rng.random() < 0.2 else None,
            end=rng.choice(["start", "finish"]) if rng.random() < 0.15 else None,
        )
        for facility in problem.facilities
    ]
    problem = replace(problem, facilities=facilities, clearance=rng.choice([0, 0, 0.5, 1]))
    example = measure(problem, random_arrangement(problem, rng))

    def pairs():
        return [tuple(rng.sample(problem.names, 2)) for _ in range(rng.choice([0, 0, 1, 1, 2]))]

    return replace(
        problem,
        max_length=round(example.length, 1) if rng.random() < 0.35 else None,
        max_depth=round(example.depth, 1) if rng.random() < 0.35 else None,
        adjacent=pairs(),
        apart=[(pair, rng.choice([0.5, 2, 5])) for pair in pairs()],
    )


def with_random_gates(problem, seed):
    """Up to three gates, on either side or neither, within the rows' length or beyond it."""
    rng = random.Random(seed)
    reach = sum(facility.length for facility in problem.facilities) * 0.7
    gates = [
        Gate(f"G{i}", round(rng.uniform(0, reach), 1), rng.choice([None, "top", "bottom"]))
        for i in range(seed % 4)
    ]
    flows = [
        (gate.name, name, rng.randint(1, 30))
        for gate in gates
        for name in (*problem.names, "G0")
        if name != gate.name and rng.random() < 0.4
    ]
    return replace(problem, gates=gates, flows=[*problem.flows, *flows])


def enumerated_points(problem):
    """The exact front as (cost, size) rows, from every layout. Quick up to 7 facilities."""
    count = len(problem.facilities)
    archive = Archive(Coding(problem))
    codes = np.array([(*order, *[0] * count, 1) for order in itertools.permutations(range(count))])
    for rotated in itertools.product(*(range(1 + f.can_rotate) for f in problem.facilities)):
        codes[:, count:-1] = rotated
        for split in range(1, count + 1):
            codes[:, -1] = split
            archive.offer(codes)
    return archive.points


def points_of(result):
    """A result's front as (cost, size) rows."""
    points = [(layout.cost, layout.size(result.objective)) for layout in result.front]
    return np.array(points).reshape(-1, 2)
