"""Generate large sparse shops: python -m benchmarks.shops FOLDER 40 60 80 --shapes cells store"""

import argparse
import itertools
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from cap_designer import Facility, Problem
from cap_designer.files.project.writer import write_project
from cap_designer.model.project.project import Project

Routes = Iterator[list[int]]  # for each product, the machines that it visits


def _groups(rng: np.random.Generator, count: int) -> list[np.ndarray]:
    return np.array_split(rng.permutation(count), max(1, count // int(rng.integers(7, 14))))


def cells(rng: np.random.Generator, count: int) -> Routes:
    """Products mostly stay within a cell, but borrow machines from others."""
    groups = _groups(rng, count)
    for product in range(max(2, int(0.8 * count))):
        home = groups[product % len(groups)]
        yield [
            int(rng.choice(home) if rng.random() < 0.8 else rng.integers(count))
            for _ in range(rng.integers(4, 9))
        ]


def departments(rng: np.random.Generator, count: int) -> Routes:
    """Products take a few steps in each of a few departments, always in the same order."""
    groups = _groups(rng, count)
    for _ in range(max(2, int(0.7 * count))):
        visited = np.unique(rng.integers(len(groups), size=rng.integers(2, 4)))
        steps = (rng.choice(groups[group], rng.integers(2, 5)) for group in visited)
        yield np.concatenate(list(steps)).tolist()


def lines(rng: np.random.Generator, count: int) -> Routes:
    """Assembly lines: each feeds a station of an earlier one, and some products skip stations."""
    groups = _groups(rng, count)
    for number, line in enumerate(groups):
        fed = [int(rng.choice(groups[rng.integers(number)]))] if number else []
        for _ in range(4):
            yield [int(station) for station in line if rng.random() < 0.85] + fed
    for _ in range(count // 5):
        yield rng.integers(count, size=2).tolist()


def store(rng: np.random.Generator, count: int) -> Routes:
    """Cells, and one store where every product begins and which supplies every machine."""
    for route in itertools.islice(cells(rng, count), max(1, count // 2)):
        yield [0, *route]
    for machine in range(1, count):
        yield [0, machine]


def dense(rng: np.random.Generator, count: int) -> Routes:
    """As in many public instances: most pairs have a flow, and like machines most often."""
    kinds = rng.random((count, 2))
    for first, second in itertools.combinations(range(count), 2):
        if rng.random() > np.abs(kinds[first] - kinds[second]).sum() / 2:
            yield [first, second]


SHAPES = {shape.__name__: shape for shape in (cells, departments, lines, store, dense)}


def generate_shop(count: int, seed: int, shape: str = "cells") -> Problem:
    """The machines of `cells` are of all sizes alike; in real shapes few are large."""
    rng = np.random.default_rng([count, seed])
    if shape == "cells":
        sides = rng.uniform(2, 12, (count, 2)).round(1)
    elif shape == "dense":
        sides = (rng.uniform(1, 20, (count, 1)) * rng.lognormal(0, 0.3, (count, 2))).round() + 1
    else:
        sides = rng.lognormal(1.65, 0.45, (count, 2)).clip(1.5, 14).round(1)
    facilities = [Facility(f"M{number}", *pair) for number, pair in enumerate(sides.tolist(), 1)]
    flows = []
    for route in SHAPES[shape](rng, count):
        amount = 1 + int(rng.lognormal(2.3, 0.9))
        flows += [
            (facilities[source].name, facilities[target].name, amount)
            for source, target in itertools.pairwise(route)
            if source != target
        ]
    corridor_width = float(rng.choice([2.0, 3.0, 4.0]))
    return Problem(facilities, flows, corridor_width, name=f"Generated shop of {count} ({shape})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("counts", type=int, nargs="+", help="facilities in each shop")
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=list(SHAPES))
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for shape, count in itertools.product(arguments.shapes, arguments.counts):
        project = Project(generate_shop(count, arguments.seed, shape), note="Generated data.")
        write_project(arguments.folder / f"{shape}{count}.json", project)


if __name__ == "__main__":
    main()
