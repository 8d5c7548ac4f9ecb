"""Generate running halls: python -m benchmarks.hall_generator FOLDER 40 300 --objective cost"""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.shops import SHAPES, generate_shop
from cap_designer import Gate, Place, Problem, Zone
from cap_designer.files.project.writer import write_project
from cap_designer.model.plant.plant import OBJECTIVES, Objective
from cap_designer.model.project.project import Project
from cap_designer.model.site.aisle import SIDES

CLEARANCE = 0.5


def generate_hall(
    count: int, seed: int, objective: Objective, shape: str = "cells", spare: float = 0.1
) -> Problem:
    """A shop that stands in no good order, with a tenth of it fixed, zones and two gates.

    `spare` is about the share of each row that is empty. With 0, today's layout fills the hall.
    """
    shop, rng = generate_shop(count, seed, shape), np.random.default_rng([seed, count, 1])
    today, zones, edges = {}, list[Zone](), [0.0, 0.0]
    for index in rng.permutation(count).tolist():
        facility, row = shop.facilities[index], int(edges[1] < edges[0])
        if rng.random() < 0.1:
            zones.append(Zone(f"Zone {len(zones) + 1}", edges[row], edges[row] + 2, SIDES[row]))
            edges[row] += 2
        rotated = facility.can_rotate and rng.random() < 0.5
        length = facility.sides(rotated)[0]
        edges[row] += round(rng.exponential(spare * length), 1)
        today[facility.name] = Place(SIDES[row], round(edges[row] + length / 2, 2), rotated)
        edges[row] = round(edges[row] + length + CLEARANCE, 1)
    fixed = set(rng.choice(shop.names, count // 10, replace=False).tolist())
    gates = [Gate("Goods in", 0), Gate("Dispatch", max(edges))]
    flows = list(shop.flows)
    for gate in gates:
        for name in rng.choice(shop.names, max(2, count // 4), replace=False).tolist():
            flows.append((gate.name, name, int(rng.integers(5, 60))))  # type: ignore[arg-type]
    return Problem(
        [replace(f, fixed=today[f.name] if f.name in fixed else None) for f in shop.facilities],
        flows,
        shop.corridor_width,
        objective=objective,
        name=f"Generated hall of {count} ({shape})",
        clearance=CLEARANCE,
        max_length=max(edges) - CLEARANCE,
        keep_free=zones,
        gates=gates,
        today=today,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("counts", type=int, nargs="+", help="facilities in each hall")
    parser.add_argument("--objective", choices=OBJECTIVES, default="moving")
    parser.add_argument("--shape", choices=SHAPES, default="cells")
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    given.folder.mkdir(parents=True, exist_ok=True)
    for count in given.counts:
        problem = generate_hall(count, given.seed, given.objective, given.shape)
        path = given.folder / f"{given.shape}-{given.objective}{count}.json"
        write_project(path, Project(note="Generated data.").with_problem(problem))


if __name__ == "__main__":
    main()
