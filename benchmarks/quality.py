"""How good the layouts are, as Markdown tables.

costs:  the instances NAME.txt of a folder, against its best_known.csv
fronts: projects NAME.json, against their reference fronts NAME.csv
"""

import argparse
import csv
import itertools
import json
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

from benchmarks.quality_picture import Ratios, draw
from cap_designer import Problem, Result, load, solve
from cap_designer.search.core.instance import Floats
from cap_designer.study.design import STUDY_METHODS
from cap_designer.study.measures import hypervolume_ratio, reached
from cap_designer.study.references import read_reference

# A project with no reference front is held to one run of this length.
REFERENCE_SECONDS = 100


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print_row(*["---"] * len(titles))


def runs(problem: Problem, seeds: int, **options: Any) -> list[Result]:
    return [solve(problem, seed=seed, **options) for seed in range(1, seeds + 1)]


def points_of(result: Result) -> Floats:
    points = [(layout.cost, layout.size(result.objective)) for layout in result.front]
    return np.array(points).reshape(-1, 2)


def costs(arguments: argparse.Namespace) -> None:
    print_header("Instance", "Best known", *(f"{seconds:g} s" for seconds in arguments.times))
    options = {"objective": arguments.objective, "gaps": arguments.gaps}
    records = {}
    with (arguments.folder / "best_known.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            name = row["instance"]
            published = float(row["published"] or "inf")
            known = min(published, float(row.get("lowest_measured") or "inf"))
            problem = load(arguments.folder / f"{name}.txt")
            cells, found = [], []
            for seconds in arguments.times:
                results = runs(problem, arguments.seeds, time=seconds, **options)
                cheapest = [result.front[0] for result in results]
                cost = median(layout.cost for layout in cheapest)
                cells.append("=" if cost == known else f"{cost} ({cost / known - 1:+.4%})")
                found += cheapest
            print_row(name, known, *cells)
            best = min(found, key=lambda layout: layout.cost)
            if row["published"] and best.cost < published:
                rows = [
                    " ".join(
                        f"{slot.name}@{slot.x:g}" if arguments.gaps else slot.name for slot in side
                    )
                    for side in (best.top, best.bottom)
                ]
                records[name] = (published, best.cost, *rows)
    print("\nBelow the published value (published, found, top row, bottom row):")
    print(json.dumps(records, indent=1))


def reference_of(path: Path, problem: Problem, own: bool) -> Floats:
    if path.with_suffix(".csv").exists() and not own:
        return read_reference(path.with_suffix(".csv"), problem.objective)
    return points_of(solve(problem, seed=0, time=REFERENCE_SECONDS))


def fronts(arguments: argparse.Namespace) -> None:
    print("Each cell: the median hypervolume ratio, the worst seed's, the reference's points")
    print("reached, and how far the cheapest layout is above the reference's.\n")
    plan = list(itertools.product(arguments.methods, arguments.times))
    print_header("Problem", "Facilities", *(f"{method}, {seconds:g} s" for method, seconds in plan))
    ratios: dict[str, Ratios] = {}
    for path in arguments.projects:
        problem, cells = load(path), []
        reference, title = (
            reference_of(path, problem, arguments.own),
            f"{path.stem}, {len(problem.names)} facilities",
        )
        for method, seconds in plan:
            results = runs(problem, arguments.seeds, method=STUDY_METHODS[method], time=seconds)
            found = [points_of(result) for result in results]
            scores = [hypervolume_ratio(points, reference) for points in found]
            ratios.setdefault(title, {}).setdefault(method, {})[seconds] = scores
            count = median(reached(points, reference) for points in found)
            cheapest = median(points[:, 0].min(initial=np.inf) for points in found)
            cells.append(
                f"{median(scores):.4f}, {min(scores):.4f}, {count:g}/{len(reference)},"
                f" {cheapest / reference[:, 0].min() - 1:+.2%}"
            )
        print_row(path.stem, len(problem.names), *cells)
    if arguments.picture:
        draw(ratios, arguments.picture)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("--times", type=float, nargs="+", default=[1, 10], metavar="SECONDS")
    shared.add_argument("--seeds", type=int, default=3, help="the median of this many is shown")
    tables = parser.add_subparsers(dest="table", required=True)
    table = tables.add_parser("costs", parents=[shared])
    table.add_argument("folder", type=Path)
    table.add_argument("--objective", choices=["cost", "length"], default="cost")
    table.add_argument("--gaps", action="store_true")
    table = tables.add_parser("fronts", parents=[shared])
    table.add_argument("projects", type=Path, nargs="+")
    table.add_argument("--methods", nargs="+", choices=STUDY_METHODS, default=["miss-plus"])
    table.add_argument("--own", action="store_true", help="against a long run, not NAME.csv")
    table.add_argument("--picture", type=Path, help="draw hypervolume against time")
    arguments = parser.parse_args()
    {"costs": costs, "fronts": fronts}[arguments.table](arguments)


if __name__ == "__main__":
    main()
