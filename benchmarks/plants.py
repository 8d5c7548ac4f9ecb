"""Generate halls with aisles: python -m benchmarks.plants FOLDER 26 100 --patterns loop comb"""

import argparse
import itertools
import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.shops import SHAPES
from cap_designer import (
    Aisle,
    Facility,
    Gate,
    Group,
    Means,
    Period,
    Problem,
    Product,
    Region,
    Service,
    Step,
    Zone,
)
from cap_designer.files.project.writer import write_project
from cap_designer.model.base.plane import Box
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.plant import OBJECTIVES, Objective
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.frontage import Frontage
from cap_designer.model.project.project import Project

CLEARANCE = 0.5
PITCH = 16.0  # between parallel aisles, so that rows back to back compete for the floor


def parallel(length: float, depth: float) -> list[Aisle]:
    """Aisles along x, with cross aisles on which nothing stands."""
    ys = np.arange(PITCH / 2, depth, PITCH).tolist()
    aisles = [Aisle(f"Aisle {n}", (0, y), (length, y), 3 + n % 2) for n, y in enumerate(ys, 1)]
    xs = np.linspace(6, length - 6, max(2, round(length / 45) + 1)).round().tolist()
    crossing = [(f"Cross {n}", (x, ys[0]), (x, ys[-1])) for n, x in enumerate(xs, 1)]
    return aisles + [Aisle(*ends, 3, sides=()) for ends in crossing if len(ys) > 1]


def loop(length: float, depth: float) -> list[Aisle]:
    """A ring whose corners take floor from two rows, with an aisle across every third pitch."""
    left, right, bottom, top = 8.0, length - 8, 8.0, depth - 8
    aisles = [
        Aisle("South", (0, bottom), (right, bottom), 4),
        Aisle("North", (left, top), (length, top), 3),
    ]
    xs = (
        np.linspace(left, right, max(2, round((right - left) / (1.5 * PITCH)) + 1)).round().tolist()
    )
    return aisles + [
        Aisle(f"Way {n}", (x, bottom), (x, top), 3 - (n + 1) % 2) for n, x in enumerate(xs, 1)
    ]


def comb(length: float, depth: float) -> list[Aisle]:
    bays = enumerate(np.arange(PITCH / 2, length - 4, PITCH).tolist(), 1)
    main = Aisle("Main", (0, 7), (length, 7), 4, margin=0.5)
    return [main, *(Aisle(f"Bay {n}", (x, 7), (x, depth), 2 + n % 2) for n, x in bays)]


PATTERNS = {pattern.__name__: pattern for pattern in (parallel, loop, comb)}


def generate_plant(
    count: int,
    seed: int,
    objective: Objective = "cost",
    pattern: str = "parallel",
    full: bool = False,
    machines: bool = False,
    periods: int = 0,
) -> Problem:
    """A hall with columns, a crane bay, two gates and a today's layout in no good order.

    With `full`, machines are added until no more fit, which gives about `count`. `machines` adds
    service space, doors and two means of transport.
    """
    rng = np.random.default_rng([seed, count, 2])
    area = max(count * (46 if full else 72) * (1.2 if machines else 1), 900)
    depth = PITCH * max(2, round(math.sqrt(area / 1.7) / PITCH))
    length = max(round(area / depth), 2 * PITCH)
    aisles = PATTERNS[pattern](length, depth)
    spots = itertools.product(
        np.arange(12, length, 12).tolist(), np.arange(PITCH, depth, PITCH).tolist()
    )
    bay = Region("Crane bay", (0, 0), (0.6 * length, depth / 2))
    hall = Problem(
        [_facility(rng, f"M{n}", machines) for n in range(1, (3 * count if full else count) + 1)],
        name=f"Generated plant ({pattern})",
        objective=objective,
        clearance=CLEARANCE,
        max_length=length,
        max_depth=depth,
        aisles=aisles,
        keep_free=[
            Zone.between(f"Column {n}", (x, y), (x + 0.5, y + 0.5))
            for n, (x, y) in enumerate(spots, 1)
        ],
        regions=[bay],
        gates=[
            Gate("Goods in", 0, y=aisles[0].start[1]),
            Gate("Dispatch", length, y=aisles[pattern != "comb"].end[1]),
        ],
    )
    today = _scattered(hall, rng, packed=full)
    facilities = [
        replace(
            hall.facility(name),
            fixed=stand.pose if rng.random() < 0.08 else None,
            within=bay.name if bay.box.holds(stand.footprint, 0) and rng.random() < 0.35 else None,
            moving_cost=500 * int(rng.integers(2, 20)),
        )
        for name, stand in today.items()
    ]
    places = Arrangement.of({name: stand.pose for name, stand in today.items()})
    hall = replace(hall, facilities=tuple(facilities), today=places)
    return _with_flows(hall, rng, machines, periods)


def _facility(rng: np.random.Generator, name: str, machines: bool) -> Facility:
    length, depth = (np.round(2 * rng.uniform(2, (8, 6))) / 2).tolist()
    extras: dict[str, Any] = {"rotatable": rng.random() > 0.15}
    if machines and rng.random() < 0.6:
        extras["service"] = Service(*rng.choice([0, 0, 0.5, 1], 4).tolist())
    if machines and rng.random() < 0.35:
        extras |= {"infeed": (0, depth / 2), "outfeed": (length, depth / 2)}
    return Facility(name, length, depth, **extras)


def _scattered(hall: Problem, rng: np.random.Generator, packed: bool) -> dict[str, Stand]:
    """Those that find no room are left out."""
    frontages, stands, taken = [Frontage(hall, row) for row in hall.site.rows], {}, list[Box]()
    for facility in hall.facilities:
        options = list(itertools.product(frontages, facility.turns))
        for index in rng.permutation(len(options)).tolist():
            frontage, quarters = options[index]
            if free := list(frontage.places(facility, quarters, taken)):
                start, end = free[rng.integers(len(free))]
                along = start if packed or rng.random() < 0.7 else end
                stands[facility.name] = stand = hall.at_edge(
                    facility.name, frontage.row, along, quarters
                )
                left, bottom, right, top = stand.envelope
                taken.append(
                    Box(left - CLEARANCE, bottom - CLEARANCE, right + CLEARANCE, top + CLEARANCE)
                )
                break
    return stands


def _with_flows(hall: Problem, rng: np.random.Generator, machines: bool, periods: int) -> Problem:
    """Each period keeps about two thirds of the routes of the one before."""
    names, routes = hall.names, list[tuple[list[str], int]]()
    wide = {"Goods in", "Dispatch"} | {
        name for name, stand in hall.today_stands.items() if hall.site.aisle(stand.aisle).width >= 3
    }
    years, flows = [Period(str(2027 + 2 * n), 2) for n in range(periods)], list[tuple[Any, ...]]()
    for period in [period.name for period in years] or list[Any]([None]):
        fresh = [
            (
                ["Goods in"] * (rng.random() < 0.4)
                + [names[step] for step in route]
                + ["Dispatch"] * (rng.random() < 0.4),
                1 + int(rng.lognormal(2.3, 0.9)),
            )
            for route in SHAPES["cells"](rng, len(names))
        ]
        routes = [
            old if rng.random() < 0.65 else new
            for old, new in zip(routes or fresh, fresh, strict=True)
        ]
        for number, (route, amount) in enumerate(routes):
            for pair in (pair for pair in itertools.pairwise(route) if pair[0] != pair[1]):
                means = "Forklift" if number % 5 == 0 and wide.issuperset(pair) else "Cart"
                flows.append((*pair, amount, means if machines else None, period))
    fleet = [Means("Forklift", 3, needs_width=3), Means("Cart")] if machines else []
    changes: dict[str, Any] = {"flows": flows, "means": fleet, "periods": years}
    return replace(hall, **changes)


def with_products(plant: Problem, count: int, steps: int, seed: int) -> Problem:
    """With random routes. Every third has a step at a group, with its own load and means."""
    rng = np.random.default_rng([seed, count, 3])
    group = Group("Turning", dict(zip(plant.names, (1, 1, 2), strict=False)))
    means = next((one.name for one in plant.means if not one.needs_width), None)
    products = []
    for number in range(count):
        route = [Step(plant.names[at]) for at in rng.integers(len(plant.names), size=steps)]
        route[1] = route[1] if number % 3 else Step(group.name, 25, means)
        by_period = {period.name: int(rng.integers(500)) for period in plant.periods}
        quantity, load = by_period or int(rng.integers(1, 500)), int(rng.integers(10, 200))
        products.append(Product(f"Part {number + 1}", tuple(route), quantity, load, means))
    return replace(plant, groups=(group,), products=tuple(products))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("counts", type=int, nargs="+", help="facilities in each hall")
    parser.add_argument("--patterns", nargs="+", choices=PATTERNS, default=list(PATTERNS))
    parser.add_argument("--objective", choices=OBJECTIVES, default="cost")
    parser.add_argument("--full", action="store_true", help="so that no further machine fits")
    parser.add_argument("--machines", action="store_true", help="with service space and doors")
    parser.add_argument("--periods", type=int, default=0)
    parser.add_argument("--new", action="store_true", help="with no today's layout")
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    given.folder.mkdir(parents=True, exist_ok=True)
    for pattern, count in itertools.product(given.patterns, given.counts):
        options = given.objective, pattern, given.full, given.machines, given.periods
        problem = generate_plant(count, given.seed, *options)
        problem = replace(problem, today=None) if given.new else problem
        traits = ["full"] * given.full + ["machines"] * given.machines + ["new"] * given.new
        traits += [f"{given.periods}periods"] * bool(given.periods)
        name = "-".join([f"{pattern}{count}", given.objective, *traits])
        write_project(
            given.folder / f"{name}.json", Project(note="Generated data.").with_problem(problem)
        )


if __name__ == "__main__":
    main()
