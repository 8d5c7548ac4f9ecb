"""What gaps and obstacles cost a large shop: python -m benchmarks.obstacles 60 100 300

Each cell is the median hypervolume ratio of cost against area, on a generated shop.
"""

import argparse
from dataclasses import replace
from statistics import median

import numpy as np

from benchmarks.quality import REFERENCE_SECONDS, points_of, print_header, print_row, runs
from benchmarks.shops import SHAPES, generate_shop
from cap_designer import Layout, Problem, Zone, solve
from cap_designer.model.site.aisle import SIDES
from cap_designer.search.core.instance import Floats
from cap_designer.study.measures import hypervolume_ratio

PILLAR, PITCH = 0.6, 24.0


def with_far_pillar(shop: Problem) -> Problem:
    """It switches gaps on, and no row reaches it."""
    beyond = sum(max(f.length, f.depth or 0) for f in shop.facilities)
    return replace(shop, keep_free=(Zone("Pillar", beyond, beyond + PILLAR),))


def with_obstacles(shop: Problem, layout: Layout, seed: int) -> Problem:
    """One machine in fifteen is fixed as it stands in the layout, and pillars take turns by row."""
    names = np.random.default_rng(seed).choice(shop.names, len(shop.names) // 15, replace=False)
    fixed = {name: layout.places[name] for name in names.tolist()}
    pillars = [
        Zone(f"Pillar {number + 1}", x, x + PILLAR, SIDES[number % 2])
        for number, x in enumerate(np.arange(PITCH, 1.3 * layout.length, PITCH).tolist())
        if all(abs(place.x - x) > PITCH / 3 for place in fixed.values())
    ]
    facilities = tuple(replace(f, fixed=fixed.get(f.name)) for f in shop.facilities)
    return replace(shop, facilities=facilities, keep_free=tuple(pillars))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("counts", type=int, nargs="+", help="facilities in each shop")
    parser.add_argument("--shape", choices=SHAPES, default="cells")
    parser.add_argument("--seed", type=int, default=7, help="of the shops")
    given = parser.parse_args()

    def ratio(problem: Problem, reference: Floats) -> str:
        found = map(points_of, runs(problem, 3))
        return f"{median(hypervolume_ratio(points, reference) for points in found):.3f}"

    print_header("Facilities", "Gaps", "A pillar beyond the rows", "Obstacles in the rows")
    for count in given.counts:
        shop = generate_shop(count, given.seed, given.shape)
        packed = solve(shop, seed=0)
        blocked = with_obstacles(shop, packed.front[len(packed.front) // 2], given.seed)
        print_row(
            count,
            ratio(replace(shop, gaps=True), points_of(packed)),
            ratio(with_far_pillar(shop), points_of(packed)),
            ratio(blocked, points_of(solve(blocked, seed=0, time=REFERENCE_SECONDS))),
        )


if __name__ == "__main__":
    main()
