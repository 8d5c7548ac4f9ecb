"""Generate the sample with several aisles, and its result: python -m benchmarks.sample_plant"""

from collections import Counter
from dataclasses import replace
from itertools import pairwise

from cap_designer import Aisle, Facility, Gate, Money, Problem, Region, Zone, solve
from cap_designer.files.bundled import SAMPLES
from cap_designer.files.project.writer import write_project
from cap_designer.model.plan.patterns import column_grid
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.project import Project
from cap_designer.model.site.aisle import AisleSide, Row

NOTE = (
    "Generated for illustration: a gear works with two aisles, two cross aisles, columns and a "
    "crane bay. No size, flow or price comes from a real plant."
)
ROUNDS = 300
MOST_LAYOUTS = 30
CRANE_BAY = "Crane bay"
UNDER_THE_CRANE = "Bar store", "Borer", "Big lathe"
FIXED = "Furnace", "Paint shop"

AISLES = (
    Aisle("Main", (0, 8), (60, 8), 4),
    Aisle("North", (0, 23.5), (60, 23.5), 3),
    Aisle("West", (21, 8), (21, 23.5), 3, sides=()),
    Aisle("East", (45, 8), (45, 23.5), 3, sides=()),
)
# Today's rows: the name, the length, the depth, the x of the middle and the price of a move.
ROWS: dict[tuple[str, AisleSide], list[tuple[str, float, float, float, float]]] = {
    ("Main", "bottom"): [
        ("Bar store", 9, 5.5, 5.5, 14000), ("Big lathe", 8, 4, 15, 22000),
        ("Borer", 7, 5.5, 24, 38000), ("Packing", 6, 4.5, 32.5, 3000),
        ("Mill 1", 5.5, 4.5, 39.5, 12000), ("Mill 2", 5.5, 4.5, 46, 12000),
        ("Saw", 6.5, 3.5, 55, 4500),
    ],
    ("Main", "top"): [
        ("Lathe 1", 6, 3.5, 4.5, 9000), ("Lathe 2", 6, 3.5, 12.5, 9000),
        ("Hobber 1", 6, 4, 26.5, 13000), ("Hobber 2", 6, 4, 33, 13000),
        ("Shaper", 5.5, 4, 39.5, 11000), ("Furnace", 9, 5.5, 53, 0),
    ],
    ("North", "bottom"): [
        ("Washer", 5.5, 4, 4, 5000), ("Tool room", 7, 4, 14.5, 6000),
        ("Drill", 4.5, 3.5, 26, 4000), ("Broach", 5.5, 3.5, 32.5, 8000),
        ("Grinder 1", 6, 4, 39.5, 14000), ("Grinder 2", 6, 4, 50.5, 14000),
    ],
    ("North", "top"): [
        ("Deburring", 6.5, 4, 15.5, 3500), ("Inspection", 7, 5, 24, 9000),
        ("Assembly", 9, 5.5, 33.5, 16000), ("Test rig", 5.5, 4.5, 42, 10000),
        ("Paint shop", 8, 5.5, 50, 0),
    ],
}  # fmt: skip
# Trips a day, along routes that begin at Goods in.
ROUTES = [
    (34, "Bar store, Saw, Lathe 1, Hobber 1, Deburring, Furnace, Grinder 1, Washer, Assembly"),
    (26, "Bar store, Saw, Lathe 2, Hobber 2, Broach, Furnace, Grinder 2, Inspection, Assembly"),
    (12, "Bar store, Saw, Big lathe, Shaper, Deburring, Furnace, Grinder 2, Washer, Packing"),
    (14, "Borer, Mill 1, Drill, Washer, Inspection, Assembly"),
    (10, "Bar store, Mill 2, Drill, Deburring, Assembly"),
]
FURTHER = [
    (30, "Assembly, Test rig, Paint shop, Packing"),
    (42, "Packing, Dispatch"),
    *((4, f"Tool room, {name}") for name in ("Hobber 1", "Hobber 2", "Mill 1", "Mill 2")),
]


def gear_works() -> Problem:
    trips = Counter[tuple[str, str]]()
    for amount, route in [*((n, f"Goods in, {route}") for n, route in ROUTES), *FURTHER]:
        trips.update(dict.fromkeys(pairwise(route.split(", ")), amount))
    problem = Problem(
        [
            Facility(name, length, depth, rotatable=length < 6, moving_cost=price or None)
            for row in ROWS.values()
            for name, length, depth, _, price in row
        ],
        [(*pair, amount) for pair, amount in trips.items()],
        name="Gear works",
        flow_unit="trips per day",
        clearance=0.5,
        max_length=60,
        max_depth=31,
        aisles=AISLES,
        regions=[Region(CRANE_BAY, (0, 0), (29, 16))],
        gates=[Gate("Goods in", 0, y=8, aisle="Main"), Gate("Dispatch", 60, y=23.5, aisle="North")],
        money=Money(0.008, 240, 3, "EUR"),
    )
    today = {
        name: problem.at_edge(name, Row(problem.site.aisle(aisle), side), x).pose
        for (aisle, side), row in ROWS.items()
        for name, _, _, x, _ in row
    }
    facilities = tuple(
        replace(
            one,
            fixed=today[one.name] if one.name in FIXED else None,
            within=CRANE_BAY if one.name in UNDER_THE_CRANE else None,
        )
        for one in problem.facilities
    )
    columns = column_grid(problem.site, (9, 16), (10, 20), (0.6, 0.6))
    zones = (Zone.between("Office", (0, 25), (10, 31)), *columns)
    hall = replace(problem, facilities=facilities, keep_free=zones, accept_today=True)
    return replace(hall, objective="moving", today=Arrangement.of(today))


def main() -> None:
    problem = gear_works()
    project = replace(
        Project(note=NOTE).with_problem(problem), result=solve(problem, rounds=ROUNDS)
    )
    write_project(SAMPLES / "gear-works.json", project.thinned(MOST_LAYOUTS))


if __name__ == "__main__":
    main()
