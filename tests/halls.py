"""Generated small halls with every kind of rule, and problems with awkward numbers."""

import itertools
import random
from dataclasses import replace

from cap_designer import Facility, Gate, Place, Problem, Zone, solve
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.search.core.instance import build_instance
from tests.problems import points_of

SIDES = ("top", "bottom")
HALL_ROUNDS = (30, 500)  # the first is enough for nearly all


def _size_drawer(rng, digits):
    """Draws sizes with so many decimals; with 0, in halves."""

    def draw(least, most):
        value = rng.uniform(least, most)
        return round(value, digits) if digits else round(2 * value) / 2

    return draw


def random_hall(seed, count, objective, gaps=True):
    """The rules are read off a random layout, so at least one layout meets them all.

    Even seeds have sizes in halves. Odd seeds have 1, 2, 6 or 15 decimals. Without `gaps` there
    are only the rules that packed rows can have, and the objective cannot be moving.
    """
    rng = random.Random(f"{seed} {count} {objective}")
    draw = _size_drawer(rng, (0, 6, 0, 2, 0, 15, 0, 1)[seed % 8])
    facilities = [
        Facility(f"M{i}", draw(2, 8), draw(2, 7), rotatable=rng.random() > 0.25)
        for i in range(count)
    ]
    gates = [
        Gate(f"Gate {i}", rng.choice([0, draw(0, 5 * count)]), rng.choice([None, *SIDES]))
        for i in range(rng.choice([0, 1, 2, 2]))
    ]
    flows = [
        (a.name, b.name, rng.randint(1, 99) if seed % 3 else draw(1, 99))
        for a, b in itertools.permutations([*facilities, *gates], 2)
        if rng.random() < 0.3
    ]
    problem = Problem(
        facilities,
        flows,
        rng.choice([0, 3, draw(1, 4)]),
        objective=objective,
        clearance=rng.choice([0, 0.5, draw(0, 1)]),
        gaps=gaps,
        one_sided=rng.random() < 0.15,
        gates=gates,
    )
    example = measure(problem, Arrangement.of(_random_places(problem, rng, draw)))
    problem = _with_older_rules(problem, example, rng, draw)
    problem = _with_hall_rules(problem, example, rng, draw)
    if objective == "moving" or (gaps and rng.random() < 0.15):
        problem = _with_today(problem, example, rng, draw)
    return problem


def _random_places(problem, rng, draw):
    order = rng.sample(problem.facilities, len(problem.facilities))
    split = len(order) if problem.one_sided else rng.randint(1, len(order) - 1)
    places = {}
    for side, row in zip(SIDES, (order[:split], order[split:]), strict=True):
        edge = 0
        for facility in row:
            rotated = facility.can_rotate and rng.random() < 0.5
            length = facility.sides(rotated)[0]
            edge += draw(0.5, 4) if problem.gaps and rng.random() < 0.5 else 0
            places[facility.name] = Place(side, edge + length / 2, rotated)
            edge += length + problem.clearance
    return places


def _with_older_rules(problem, example, rng, draw):
    rows = [row for row in (example.top, example.bottom) if row]
    ends = {row[0].name: "start" for row in rows} | {row[-1].name: "finish" for row in rows}
    facilities = [
        replace(
            facility,
            side=example.places[facility.name].side if rng.random() < 0.15 else None,
            end=ends.get(facility.name) if rng.random() < 0.2 else None,
        )
        for facility in problem.facilities
    ]
    adjacent = [
        (a.name, b.name)
        for row in rows
        for a, b in itertools.pairwise(row)
        if b.left - a.right < problem.clearance + 1e-9 and rng.random() < 0.25
    ]
    apart = [
        ((a.name, b.name), distance)
        for a, b in itertools.permutations(example.slots, 2)
        if (distance := draw(0.5, 5)) <= b.left - a.right and rng.random() < 0.2
    ]
    return replace(
        problem,
        facilities=facilities,
        adjacent=adjacent,
        apart=apart,
        max_length=example.length + draw(0, 3) if rng.random() < 0.5 else None,
        max_depth=example.depth + draw(0, 1) if rng.random() < 0.25 else None,
    )


def _with_hall_rules(problem, example, rng, draw):
    row_depths = {
        side: max(slot.depth for slot in row) + draw(0, 1)
        for side, row in example.rows.items()
        if row and rng.random() < 0.35
    }
    problem = replace(problem, max_row_depth=row_depths)
    if not problem.gaps:
        return problem
    zones = []
    for number in range(rng.choice([0, 2, 4, 6])):
        start, side = draw(0, example.length), rng.choice([None, *SIDES])
        end, slots = start + draw(0.5, 2), example.rows[side] if side else example.slots
        if all(slot.right <= start or slot.left >= end for slot in slots):
            zones.append(Zone(f"Zone {number}", start, end, side))
    facilities = [
        replace(f, fixed=example.places[f.name]) if rng.random() < 0.15 else f
        for f in problem.facilities
    ]
    return replace(problem, facilities=facilities, keep_free=zones)


def _with_today(problem, example, rng, draw):
    """Today's layout may lack a facility, and may have one where it breaks the rules."""
    today = dict(example.places)
    if rng.random() < 0.3:
        del today[rng.choice(problem.names)]
    misplaced = rng.sample(sorted(today), rng.random() < 0.3)
    for name in misplaced:
        today[name] = replace(today[name], x=today[name].x + draw(0.5, 3))
    if rng.random() < 0.5:
        prices = [None, 0, 1000, 1000, 2500, draw(100, 5000)]
        facilities = [replace(f, moving_cost=rng.choice(prices)) for f in problem.facilities]
        problem = replace(problem, facilities=facilities, moving_cost=rng.choice([None, 2000]))
    limited = problem.objective != "moving" or rng.random() < 0.3
    max_moves = len(misplaced) + rng.randint(0, 2) if limited else None
    return replace(problem, today=today, max_moves=max_moves)


def awkward_problem(seed):
    """Three to five facilities in packed rows, with numbers that are hard to count in."""
    rng = random.Random(seed)
    unit = rng.choice([1, 1, 1, 1000, 0.001])
    size = rng.choice(
        [
            lambda: round(rng.uniform(1, 9), 6),
            lambda: round(rng.uniform(1, 9), 6),
            lambda: round(rng.uniform(1, 9), rng.randint(0, 8)),
            lambda: rng.uniform(1, 9),
            lambda: rng.randint(3, 27) / 3,
            lambda: rng.randint(3, 30) * 0.3048,
            lambda: rng.randint(2, 4) + rng.randint(0, 3) * 1e-6,
            lambda: round(10 ** rng.uniform(-2, 2), 4),
        ]
    )
    amount = rng.choice(
        [
            lambda: rng.randint(1, 500),
            lambda: round(rng.uniform(0.01, 500), 4),
            lambda: rng.uniform(0, 1),
            lambda: rng.randint(1, 20) / 7,
            lambda: round(10 ** rng.uniform(-3, 7), 3),
        ]
    )
    facilities = [
        Facility(f"F{i}", unit * size(), unit * size(), rotatable=rng.random() < 0.5)
        for i in range(rng.choice([3, 4, 4, 4, 5]))
    ]
    pairs = itertools.combinations(facilities, 2)
    flows = [(a.name, b.name, amount()) for a, b in pairs if rng.random() < 0.6]
    problem = Problem(
        facilities,
        flows,
        rng.choice([0, unit * size()]),
        objective=rng.choice(["area", "area", "area", "length", "cost"]),
        clearance=rng.choice([0, unit / 2, unit * size() / 10]),
    )
    if rng.random() < 0.6:
        return problem
    draw = _size_drawer(rng, 6)
    example = measure(problem, Arrangement.of(_random_places(problem, rng, draw)))
    return _with_older_rules(
        problem, example, rng, lambda *span: unit * draw(*span) * rng.randint(0, 1)
    )


def uncovered(points, front):
    """The (cost, size) points that no point of the front equals or beats."""
    return [
        (float(cost), float(size))
        for cost, size in points
        if not any(c <= cost * (1 + 1e-9) + 1e-12 and s <= size * (1 + 1e-9) for c, s in front)
    ]


def numbered_hall(seed):
    """Consecutive seeds go through 2 to 6 facilities, every objective and every kind of size."""
    objective = ("cost", "moving", "area", "length")[(seed + seed // 8) % 4]
    gaps = objective == "moving" or seed % 7 != 6
    return random_hall(seed, (6, 4, 5, 3, 6, 5, 6, 2, 4)[seed % 9], objective, gaps)


def hall_faults(seed):
    """How MISS+ and milp disagree on `numbered_hall(seed)`; empty if they do not."""
    problem = numbered_hall(seed)
    proof = solve(problem, method="milp", threads=1, time=600)
    for rounds in HALL_ROUNDS:
        found = solve(problem, rounds=rounds, threads=1)
        if not (missed := uncovered(points_of(proof), points_of(found))):
            break
    faults = [] if proof.proven else ["milp has no proof"]
    if missed:
        faults.append(f"MISS+ misses {len(missed)} of {len(proof.front)}, first {missed[0]}")
    # Where length trades off continuously, a layout may lie between two of the listed steps.
    step = build_instance(problem).length_step
    longer = [replace(layout, length=layout.length + step) for layout in found.front]
    if better := uncovered(points_of(replace(found, front=longer)), points_of(proof)):
        faults.append(f"milp misses {better[0]}")
    return faults


def awkward_faults(seed):
    """How milp and exact disagree on `awkward_problem(seed)`; empty if they do not."""
    problem = awkward_problem(seed)
    milp = solve(problem, method="milp", threads=1, time=600)
    exact = solve(problem, method="exact", rounds=1, threads=1)
    faults = [f"{result.method} has no proof" for result in (milp, exact) if not result.proven]
    for result, other in ((milp, exact), (exact, milp)):
        if missed := uncovered(points_of(other), points_of(result)):
            faults.append(f"{result.method} misses {missed}")
    return faults
