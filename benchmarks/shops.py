"""Generate large sparse shops: python -m benchmarks.shops FOLDER 40 60 80"""

import argparse
import itertools
from pathlib import Path

import numpy as np

from cap_designer import Facility, Problem
from cap_designer.files.project_writer import write_project
from cap_designer.model.project import Project


def generate_shop(count: int, seed: int) -> Problem:
    """Machines in cells, and products that mostly stay within a cell but borrow from others."""
    rng = np.random.default_rng([count, seed])
    sides = rng.uniform(2, 12, (count, 2)).round(1)
    facilities = [Facility(f"M{number}", *pair) for number, pair in enumerate(sides.tolist(), 1)]
    cells = np.array_split(rng.permutation(count), max(1, count // int(rng.integers(7, 14))))
    flows = []
    for product in range(max(2, int(0.8 * count))):
        home = cells[product % len(cells)]
        route = [
            rng.choice(home) if rng.random() < 0.8 else rng.integers(count)
            for _ in range(rng.integers(4, 9))
        ]
        amount = 1 + int(rng.lognormal(2.3, 0.9))
        flows += [
            (facilities[source].name, facilities[target].name, amount)
            for source, target in itertools.pairwise(route)
            if source != target
        ]
    corridor_width = float(rng.choice([2.0, 3.0, 4.0]))
    return Problem(facilities, flows, corridor_width, name=f"Generated shop of {count}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("counts", type=int, nargs="+", help="facilities in each shop")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for count in arguments.counts:
        project = Project(generate_shop(count, arguments.seed), note="Generated data.")
        write_project(arguments.folder / f"shop{count}.json", project)


if __name__ == "__main__":
    main()
