"""Time the proofs, and hold the methods to each other on generated problems.

    python -m benchmarks.proofs [PROBLEM...] [--sizes 12 14 16] [--method milp]
    python -m benchmarks.proofs --awkward 500    milp against exact, on awkward numbers
    python -m benchmarks.proofs --halls 200      MISS+ against milp, on halls with every rule

Generated shops of each size are tried in turn, until a size at which none is proven in time.
"""

import argparse
import statistics
import sys
from collections.abc import Callable
from pathlib import Path

from benchmarks.shops import generate_shop
from cap_designer import Problem, load, solve
from tests.halls import awkward_faults, hall_faults


def _row(name: str, problems: list[Problem], arguments: argparse.Namespace) -> int:
    """Print one line of the table, and return how many of the problems were proven."""
    results = [
        solve(problem, method=arguments.method, time=arguments.time, threads=arguments.threads)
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


def _count_failures(what: str, count: int, faults_of: Callable[[int], list[str]]) -> int:
    failures = 0
    for seed in range(count):
        if faults := faults_of(seed):
            failures += 1
            print(f"{what}, seed {seed}: {'; '.join(faults)}", flush=True)
    if count:
        print(f"{what}: the methods agree on {count - failures} of {count}")
    return failures


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("problems", metavar="PROBLEM", type=Path, nargs="*")
    parser.add_argument("--sizes", type=int, nargs="*", default=range(10, 21))
    parser.add_argument("--shops", type=int, default=3, help="generated shops of each size")
    parser.add_argument("--time", type=float, default=60, help="seconds for each proof")
    parser.add_argument("--threads", type=int)
    parser.add_argument("--method", choices=("exact", "milp"), default="exact")
    parser.add_argument("--awkward", type=int, default=0, metavar="COUNT")
    parser.add_argument("--halls", type=int, default=0, metavar="COUNT")
    arguments = parser.parse_args()
    if arguments.awkward or arguments.halls:
        failures = _count_failures("Awkward numbers", arguments.awkward, awkward_faults)
        failures += _count_failures("Halls", arguments.halls, hall_faults)
        sys.exit(failures > 0)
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
