"""How fast the default method is, and how it scales: python -m benchmarks.speed SMALL LARGE

SMALL and LARGE are problems of about 30 and 300 facilities. Peak memory needs Linux.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from statistics import median
from time import perf_counter

from benchmarks.hall_generator import generate_hall
from benchmarks.plants import generate_plant
from benchmarks.shops import generate_shop
from cap_designer import Layout, Problem, Progress, load, solve
from cap_designer.model.plant.plant import PairDistance
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.methods import find_method
from cap_designer.search.run import Run

SEEDS = (1, 2, 3)


def first_compile_seconds(gaps: bool) -> float:
    script = f"from cap_designer.search.methods import *; METHODS['miss-plus'].compiled({gaps})"
    with tempfile.TemporaryDirectory() as empty:
        began = perf_counter()
        environment = os.environ | {"NUMBA_CACHE_DIR": empty}
        subprocess.run([sys.executable, "-c", script], env=environment, check=True)
        return perf_counter() - began


def moves_per_second(problem: Problem, threads: int, seed: int) -> float:
    method = find_method("miss-plus").compiled(problem.has_gaps)
    run = Run(problem, seconds=5, rounds=None, seed=seed, threads=threads, parameters={})
    method.search(run)
    return run.moves / run.elapsed


def timed_run(problem: Problem, seed: int) -> tuple[float, float, int]:
    """Seconds to the first layout and to the return, and the size of the front, with 5 s."""
    began, reports = perf_counter(), []

    def note(progress: Progress) -> None:
        if progress.front:
            reports.append(perf_counter() - began)

    result = solve(problem, time=5, seed=seed, progress=note)
    return reports[0], perf_counter() - began, len(result.front)


def stop_seconds(problem: Problem) -> float:
    asked = perf_counter() + 2
    solve(problem, cancel=lambda: perf_counter() > asked)
    return perf_counter() - asked


def with_rules_of(problem: Problem, layout: Layout, seed: int) -> Problem:
    """Ten rules that the layout meets, and a hall that it fills exactly."""
    rng = random.Random(seed)
    top, bottom = layout.top, layout.bottom
    wishes: dict[str, dict[str, str]] = {
        top[0].name: {"end": "start"},
        bottom[-1].name: {"end": "finish"},
        rng.choice(top[1:]).name: {"side": "top"},
    } | {slot.name: {"side": "bottom"} for slot in rng.sample(bottom[:-1], 2)}
    neighbours = [
        (row[i].name, row[i + 1].name) for row in (top, bottom) for i in range(len(row) - 1)
    ]
    gaps = [((a.name, b.name), b.left - a.right) for a in layout.slots for b in layout.slots]
    return replace(
        problem,
        facilities=[replace(f, **wishes.get(f.name, {})) for f in problem.facilities],  # type: ignore[arg-type]
        adjacent=tuple(rng.sample(neighbours, 3)),
        apart=tuple(
            PairDistance(*gap) for gap in rng.sample([gap for gap in gaps if gap[1] > 0], 2)
        ),
        max_length=layout.length,
        max_depth=layout.depth,
    )


def seconds_to_feasible(problem: Problem) -> list[float]:
    """For rules taken from 10 layouts along its front; 10 s means that none was found."""
    front, seconds = solve(problem, time=2).front, []
    for seed in range(10):
        ruled = with_rules_of(problem, front[seed * (len(front) - 1) // 9], seed)
        found: list[Layout] = []
        result = solve(
            ruled,
            seed=seed,
            progress=lambda progress, found=found: found.extend(progress.front),  # type: ignore[misc]
            cancel=found.__len__,  # type: ignore[arg-type]
        )
        seconds.append(result.seconds)
    return sorted(seconds)


def print_periods() -> None:
    """The time of a move and the memory of a thread's state, against those of two periods."""
    counts = 2, 4, 8, 12
    plants = [generate_plant(40, 1, "moving", "comb", periods=count) for count in counts]
    rates = [moves_per_second(plant, 1, 1) for plant in plants]
    halls = (GapCoding(plant).hall for plant in plants)
    sizes = [sum(part.nbytes for part in (hall.states, *hall.tables)) for hall in halls]
    for count, rate, size in zip(counts, rates, sizes, strict=True):
        print(f"{count} periods: time {rates[0] / rate:.1f}, memory {size / sizes[0]:.1f}")


def peak_megabytes() -> str:
    status = Path("/proc/self/status")
    lines = status.read_text().splitlines() if status.exists() else []
    return next((f"{int(line.split()[1]) / 1000:.0f}" for line in lines if "VmHWM" in line), "?")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("small", type=load)
    parser.add_argument("large", type=load)
    arguments = parser.parse_args()
    small, large = arguments.small, arguments.large
    packed, gaps = first_compile_seconds(False), first_compile_seconds(True)
    print(f"first compile: {packed:.1f} s for packed rows, {gaps:.1f} s for rows with gaps")
    # They take turns, so that a change in the machine's speed hits all alike.
    cases = (small, 1), (small, 2), (large, 1)
    rates = [[moves_per_second(*case, seed) for case in cases] for seed in SEEDS]
    one, two, on_large = map(median, zip(*rates, strict=True))
    print(f"small: {one:,.0f} moves/s on one thread; on two {two / one:.2f} times that")
    print(f"large: a move costs {one / on_large:.1f} times as much")
    for name, problem in (
        ("large", large),
        ("generated hall of 300, cost", generate_hall(300, 1, "cost")),
        ("generated hall of 300, moving", generate_hall(300, 1, "moving")),
        ("generated plant of 400, cost", replace(generate_plant(400, 1), today=None)),
        ("generated plant of 400, moving", generate_plant(400, 1, "moving")),
        ("1,000 generated", generate_shop(1000, 1)),
    ):
        find_method("miss-plus").compiled(problem.has_gaps)
        first, total, count = map(median, zip(*(timed_run(problem, s) for s in SEEDS), strict=True))
        print(
            f"{name}: first layout {first:.2f} s, returns after {total:.2f} s with {count} layouts,"
            f" stops within {stop_seconds(problem):.2f} s, peak {peak_megabytes()} MB"
        )
    print_periods()
    feasible = " ".join(f"{seconds:.2f}" for seconds in seconds_to_feasible(small))
    print(f"small, with 10 rules and a tight hall, seconds to a feasible layout: {feasible}")


if __name__ == "__main__":
    main()
