"""How good the default method's layouts are on a folder of problems, as Markdown tables.

costs:  instances NAME.txt against best_known.csv (instance, published, lowest_measured)
fronts: projects NAME.json against their reference fronts NAME.csv
"""

import argparse
import csv
import json
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import numpy as np

from cap_designer import Problem, Result, load, solve
from cap_designer.study.measures import hypervolume_ratio, reached
from cap_designer.study.references import read_reference


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print_row(*["---"] * len(titles))


def runs(problem: Problem, seeds: int, **options: object) -> Iterator[Result]:
    for seed in range(1, seeds + 1):
        yield solve(problem, seed=seed, **options)  # type: ignore[arg-type]


def points_of(result: Result) -> np.ndarray:
    return np.array([(layout.cost, layout.size(result.objective)) for layout in result.front])


def costs(arguments: argparse.Namespace) -> None:
    print_header("Instance", "Best known", *(f"{seconds:g} s" for seconds in arguments.times))
    records = {}
    with (arguments.folder / "best_known.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            name = row["instance"]
            published = float(row["published"] or "inf")
            known = min(published, float(row["lowest_measured"] or "inf"))
            problem = load(arguments.folder / f"{name}.txt")
            cells, found = [], []
            for seconds in arguments.times:
                results = runs(
                    problem, arguments.seeds, objective=arguments.objective, time=seconds
                )
                cheapest = [result.front[0] for result in results]
                cost = median(layout.cost for layout in cheapest)
                cells.append("=" if cost == known else f"{cost} ({cost / known - 1:+.4%})")
                found += cheapest
            print_row(name, known, *cells)
            best = min(found, key=lambda layout: layout.cost)
            if row["published"] and best.cost < published:
                top, bottom = ([slot.name for slot in side] for side in (best.top, best.bottom))
                records[name] = (published, best.cost, " ".join(top), " ".join(bottom))
    print("\nBelow the published value (published, found, top row, bottom row):")
    print(json.dumps(records, indent=1))


def fronts(arguments: argparse.Namespace) -> None:
    plan = [("miss-plus", seconds) for seconds in arguments.times]
    if arguments.against_miss:
        plan.append(("miss", arguments.against_miss))
    titles = (f"{method}, {seconds:g} s" for method, seconds in plan)
    print_header("Problem", "Facilities", *titles)
    problems = {path: load(path.with_suffix(".json")) for path in arguments.folder.glob("*.csv")}
    for path, problem in sorted(problems.items(), key=lambda item: len(item[1].facilities)):
        reference = read_reference(path, problem.objective)
        cells = []
        for method, seconds in plan:
            results = runs(problem, arguments.seeds, method=method, time=seconds)
            found = [points_of(result) for result in results]
            ratio = median(hypervolume_ratio(points, reference) for points in found)
            count = median(reached(points, reference) for points in found)
            cells.append(f"{ratio:.4f} ({count:g}/{len(reference)})")
        print_row(path.stem, len(problem.facilities), *cells)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("table", choices=["costs", "fronts"])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--times", type=float, nargs="+", default=[1, 10], metavar="SECONDS")
    parser.add_argument("--seeds", type=int, default=3, help="the median of this many is shown")
    parser.add_argument("--objective", choices=["cost", "length"], default="cost", help="for costs")
    parser.add_argument("--against-miss", type=float, metavar="SECONDS", help="for fronts")
    arguments = parser.parse_args()
    {"costs": costs, "fronts": fronts}[arguments.table](arguments)


if __name__ == "__main__":
    main()
