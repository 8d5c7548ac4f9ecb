"""Generated small plants with every key of format 3, and the independent checker's verdict."""

import importlib
import itertools
import json
import random
import sys
from dataclasses import replace

from benchmarks.plants import PATTERNS, generate_plant, with_products
from cap_designer import Group, Period, Product, Service, Step
from cap_designer.files.project.writer import project_bytes
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.problem.checking import violations
from cap_designer.model.project.project import Project
from tests.halls import random_hall


def random_plant(seed):
    """Today's layout meets its rules. A quarter of the seeds give one corridor."""
    rng = random.Random(seed)
    objective = OBJECTIVES[seed % 4]
    if seed // 4 % 4 == 3:
        problem = _corridor(seed, objective, rng)
    else:
        pattern, count = rng.choice(list(PATTERNS)), rng.randint(3, 14)
        options = {"machines": rng.random() < 0.5, "periods": rng.choice([0, 0, 1, 2, 3])}
        problem = generate_plant(count, seed, objective, pattern, rng.random() < 0.15, **options)
    for change in (_untidy, _pair_rules, _products, _turnover, _move_limit):
        changed = change(problem, rng) if rng.random() < 0.45 else problem
        problem = problem if violations(changed, changed.today_layout) else changed
    return problem


def plant_with_products(seed, periods=0):
    """Aisles, shaped machines, the means Forklift and Cart, and the group Turning."""
    return with_products(generate_plant(8, seed, machines=True, periods=periods), 4, 5, seed)


def _corridor(seed, objective, rng):
    """Spread out, so that there is room for service space."""
    hall = random_hall(seed, rng.randint(3, 9), "cost")
    facilities = [
        replace(
            f,
            fixed=None,
            end=None,
            side=None,
            service=Service(*(rng.choice([0, 0, 0.5, 1.25]) for _ in range(4))),
            infeed=rng.choice([None, (0, f.depth / 3)]),
            outfeed=rng.choice([None, None, (f.length, f.depth)]),
        )
        if seed % 3
        else replace(f, fixed=None, end=None, side=None)
        for f in hall.facilities
    ]
    bare = {"max_length": None, "max_depth": None, "max_row_depth": None, "max_moves": None}
    hall = replace(hall, facilities=facilities, adjacent=(), apart=(), today=None, **bare)
    rows = hall.site.rows
    start = max((zone.end for zone in hall.keep_free), default=0) + 6
    stands = [
        hall.at_edge(
            f.name, rows[n % len(rows)], start + 12 * (n // len(rows)), rng.choice(f.turns)
        )
        for n, f in enumerate(facilities)
    ]
    today = measure(hall, Arrangement.of({stand.name: stand.pose for stand in stands}))
    periods = [Period(name, rng.choice([1, 2.5])) for name in "ABC"[: rng.choice([0, 2, 3])]]
    flows = [(*flow, None, rng.choice([None, *(p.name for p in periods)])) for flow in hall.flows]
    return replace(hall, objective=objective, today=today, periods=periods, flows=flows)


def _untidy(problem, rng):
    """As a drawing gives it: a little off the aisles, and too near each other."""
    places = problem.today_layout.poses
    for name in (
        name for name in places if rng.random() < 0.5 and name not in problem.fixed_stands
    ):
        dx, dy = (round(rng.uniform(-0.4, 0.4), 2) for _ in range(2))
        places = places | {
            name: replace(places[name], x=places[name].x + dx, y=places[name].y + dy)
        }
    return replace(problem, today=places, accept_today=True, keep_free=())


def _pair_rules(problem, rng):
    today, adjacent, apart, clearances = problem.today_layout, [], [], []
    for one, other in itertools.combinations(today.stands, 2):
        pair, gaps = (one.name, other.name), one.footprint.gaps(other.footprint)
        tight = (
            one.shares_row(other)
            and abs(other.start - one.end - problem.spacing(one, other)) < 1e-9
        )
        if tight and rng.random() < 0.5:
            adjacent.append(pair)
        elif gaps[0] > 3 and rng.random() < 0.05:
            apart.append((pair, round(rng.uniform(1, 3), 1)))
        elif max(gaps) > 2 and rng.random() < 0.3:
            clearances.append((pair, rng.choice([0, 0.25, 1, 2])))
    return replace(problem, adjacent=adjacent, apart=apart, clearances=clearances)


def _products(problem, rng):
    group = Group("Any", {name: rng.randint(1, 3) for name in rng.sample(problem.names, 2)})
    means = rng.choice([None, *(m.name for m in problem.means if not m.needs_width)])
    products = [
        Product(
            f"P{number}",
            [rng.choice([*problem.flows.names, "Any", Step("Any", 7, means)]) for _ in range(4)],
            {period.name: rng.randint(0, 900) for period in problem.periods[1:]} or 600,
            rng.randint(1, 40),
        )
        for number in range(3)
    ]
    return replace(problem, groups=[group], products=products)


def _turnover(problem, rng):
    """One machine arrives, and one leaves."""
    if len(problem.periods) < 2 or problem.products or len(problem.names) < 5:
        return problem
    new, old = rng.sample(problem.names, 2)
    first, last = problem.periods[0].name, problem.periods[-1].name
    changes = {new: {"arrives": last}, old: {"leaves": last}}
    flows = [
        (*flow, tag.means, last if new in flow else first if old in flow else tag.period)
        for tag, chart in problem.typed_flows.items()
        for flow in chart
        if not {new, old} <= set(flow)
    ]
    facilities = [replace(f, **changes.get(f.name, {})) for f in problem.facilities]
    today = {name: place for name, place in problem.today_layout.places.items() if name != new}
    return replace(problem, facilities=facilities, flows=flows, today=today)


def _move_limit(problem, rng):
    return replace(problem, max_moves=rng.randint(1, 4), gaps=True)


def checker(shared, module="check_front"):
    """The module that judges layouts with no code of the product."""
    sys.path.insert(0, str(shared))
    try:
        return importlib.import_module(module)
    finally:
        sys.path.pop(0)


def as_checked(check, problem):
    """The problem as the checker reads it from our file."""
    saved = json.loads(project_bytes(Project().with_problem(problem)))
    if problem.has_stages and problem.in_plane and not problem.aisles:
        # From rows, it cannot read a today's layout that holds a facility which leaves.
        poses = problem.today_layout.poses.items()
        places = [{"name": name, "x": p.x, "y": p.y, "turn": p.turn} for name, p in poses]
        saved["layouts"][0]["places"] = places
    return check.with_products(saved)
