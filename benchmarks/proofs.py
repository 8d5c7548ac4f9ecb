"""Time the exact method: python -m benchmarks.proofs [PROBLEM...] [--sizes 12 14 16]

Generated shops of each size are tried in turn, until a size at which none is proven in time.
"""

import argparse
import statistics
from pathlib import Path

from benchmarks.shops import generate_shop
from cap_designer import Problem, load, solve


def _row(name: str, problems: list[Problem], arguments: argparse.Namespace) -> int:
    """Print one line of the table, and return how many of the problems were proven."""
    results = [
        solve(problem, method="exact", time=arguments.time, threads=arguments.threads)
        for problem in problems
    ]
    proven = sum(result.proven for result in results)
    seconds = [result.seconds for result in results]
    print(
        f"| {name} | {len(problems[0].facilities)} | {problems[0].objective} "
        f"| {proven} of {len(results)} | {statistics.median(seconds):.1f} | {max(seconds):.1f} |",
        flush=True,
    )
    return proven


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", metavar="PROBLEM", type=Path, nargs="*")
    parser.add_argument("--sizes", type=int, nargs="*", default=range(10, 21))
    parser.add_argument("--shops", type=int, default=3, help="generated shops of each size")
    parser.add_argument("--time", type=float, default=60, help="seconds for each proof")
    parser.add_argument("--threads", type=int)
    arguments = parser.parse_args()
    print("| Problem | Facilities | Objective | Proven | Median, s | Longest, s |")
    print("| --- | ---: | --- | ---: | ---: | ---: |")
    for path in arguments.problems:
        _row(path.stem, [load(path)], arguments)
    for size in arguments.sizes:
        shops = [generate_shop(size, seed) for seed in range(1, arguments.shops + 1)]
        if not _row("generated shops", shops, arguments):
            break


if __name__ == "__main__":
    main()
