"""Invented projects with a front, for the tests of the exports."""

import random
from dataclasses import replace

from cap_designer import (
    Aisle,
    Facility,
    Gate,
    Means,
    Money,
    Period,
    Place,
    Pose,
    Problem,
    Product,
    Region,
    Result,
    Step,
    Zone,
)
from cap_designer.files.exports.subject import Subject, choose_entry
from cap_designer.model.layout.front import non_dominated
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.project import KeptLayout, Project
from tests.problems import random_arrangement

AWKWARD_NAMES = ["=1+1", "<b>R&D</b>", "锯床", "50%%d", "a^Jb", r"x\Py {z}", r"\U+0041", "<r>x</r>"]


def rows(top, bottom):
    """An arrangement from names, with a star after those that are rotated."""
    return Arrangement(
        *(tuple((n.rstrip("*"), n.endswith("*")) for n in row.split()) for row in (top, bottom))
    )


def with_front(problem, arrangements, proven=False, **rest):
    front = non_dominated((measure(problem, a) for a in arrangements), problem.objective)
    result = Result(front, "miss", problem.objective, 1, 2.0, proven, problem.fingerprint)
    return Project(problem, result=result, **rest)


def shop(proven=False, **changes):
    """Worked by hand. The front costs 125 on 5 × 13, and 135 on 7 × 9. Today: 265 on 9 × 10."""
    problem = Problem(
        [Facility("Saw", 6, 4), Facility("Mill", 3, 5), Facility("Pack", 2, 3)],
        [("Saw", "Mill", 40), ("Mill", "Pack", 10)],
        2,
        name="Gear shop",
    )
    arrangements = [rows("Saw*", "Mill Pack"), rows("Saw", "Mill* Pack")]
    kept = (
        KeptLayout("Hall plan", rows("Saw", "Pack Mill")),
        KeptLayout("As built", rows("Saw Mill", "Pack"), today=True),
    )
    return with_front(replace(problem, **changes), arrangements, proven, kept=kept)


TODAY = {"Saw": Place("top", 3), "Mill": Place("top", 17), "Furnace": Place("bottom", 16)}
EXCHANGED = TODAY | {"Saw": TODAY["Mill"], "Mill": TODAY["Saw"]}


def hall(today=TODAY, **changes):
    """Worked by hand. Today costs 10 × 18 + 20 × 15 = 480, or 48,000 EUR a year.

    With Saw and Mill exchanged, for 9,000 EUR, it is 10 × 4 + 20 × 3 = 100, or 10,000 EUR a year.
    """
    problem = Problem(
        [
            Facility("Saw", 4, 3, moving_cost=4000),
            Facility("Mill", 4, 2, moving_cost=5000),
            Facility("Furnace", 6, 4, fixed=TODAY["Furnace"]),
        ],
        [("Goods in", "Mill", 10), ("Saw", "Furnace", 20)],
        2,
        objective="moving",
        name="Old hall",
        max_length=20,
        max_row_depth={"top": 5, "bottom": 4},
        keep_free=[Zone("Fire exit", 4, 7, "bottom"), Zone("Pillar", 10, 10.5)],
        gates=[Gate("Goods in", 0)],
        money=Money(0.5, 200, 3, "EUR"),
    )
    project = Project(replace(problem, **changes)).with_today(Arrangement.of(today))
    arrangements = [Arrangement.of(places) for places in (TODAY, EXCHANGED)]
    return with_front(project.problem, arrangements, kept=project.kept)


WORKS_TODAY = {
    "Saw": Pose(4, 7.5, 0, "Main"),
    "Mill": Pose(8, 21.5, 0, "Rear"),
    "Lathe": Pose(16, 2.5, 180, "Main"),
}
WORKS_AFTER = WORKS_TODAY | {"Mill": Pose(10, 7.5, 0, "Main")}


def works(**changes):
    """Worked by hand. A forklift is too wide for Path, and goes round by East.

    Today Saw to Mill is 50 m by forklift and 32 m by cart, and Mill to Lathe 25 m. Once Mill has
    moved, they are 6 m, 6 m and 9 m. Goods in to Saw is always 5.5 m.
    """
    problem = Problem(
        [Facility(name, 4, 2, moving_cost=2000) for name in WORKS_TODAY],
        [("Goods in", "Saw", 5), ("Saw", "Mill", 4, "Cart")],
        objective="moving",
        name="Works",
        flow_unit="trips per day",
        max_length=24,
        max_depth=26,
        aisles=[
            Aisle("Main", (0, 5), (22.5, 5), 3),
            Aisle("Rear", (0, 19), (22.5, 19), 3),
            Aisle("East", (22.5, 5), (22.5, 19), 3, sides=()),
            Aisle("Path", (13.5, 5), (13.5, 19), 1, sides=()),
        ],
        keep_free=[Zone.between(f"Column {n}", (4 * n, 12), (4 * n + 0.4, 12.4)) for n in (1, 2)],
        regions=[Region("Crane bay", (0, 0), (20, 11))],
        gates=[Gate("Goods in", 0, y=5)],
        means=[Means("Forklift", 3, 3, 0.5, 6000), Means("Cart")],
        products=[Product("Shaft", ["Saw", Step("Mill", 5, "Cart"), "Lathe"], 100, 10, "Forklift")],
        money=Money(0.01, 200, 3, "EUR"),
    )
    project = Project(replace(problem, **changes)).with_today(Arrangement.of(WORKS_TODAY))
    arrangements = [Arrangement.of(places) for places in (WORKS_TODAY, WORKS_AFTER)]
    return with_front(project.problem, arrangements, kept=project.kept)


def long_front(count):
    """The nearer B stands to its gate, the lower the cost and the longer the layout."""
    problem = Problem(
        [Facility("A", 2, 2), Facility("B", 2, 2)],
        [("B", "Out", 1)],
        objective="length",
        gaps=True,
        gates=[Gate("Out", 2 * count)],
    )
    places = ({"A": Place("top", 1), "B": Place("bottom", 1 + x)} for x in range(count))
    return with_front(problem, map(Arrangement.of, places), proven=True)


def sampled(problem, **rest):
    rng = random.Random(1)
    return with_front(problem, [random_arrangement(problem, rng) for _ in range(12)], **rest)


def named(names, **options):
    facilities = [Facility(name, 9 + number % 2, 6) for number, name in enumerate(names)]
    flows = [(names[0], name, 5) for name in names[1:]]
    return sampled(Problem(facilities, flows, 2, **options))


def subject_of(project, layout=None, **options):
    return Subject(
        project, choose_entry(project, layout), project.problem.name or "Shop", **options
    )


GROWING_TODAY = {"Saw": Place("top", 2), "Mill": Place("top", 22), "Old": Place("bottom", 2)}
_MILL_NEAR = {"Saw": Place("top", 2), "Mill": Place("top", 6)}
# Each is a plan: a layout for 2027, and one for 2029.
STAYING = GROWING_TODAY, GROWING_TODAY | {"Laser": Place("bottom", 2)}
EARLY = GROWING_TODAY | _MILL_NEAR, _MILL_NEAR | {"Laser": Place("bottom", 2)}
LATE = GROWING_TODAY, EARLY[1]
TWICE = EARLY[0], EARLY[1] | {"Saw": Place("bottom", 6), "Laser": Place("bottom", 10)}


def in_stages(stages):
    return Arrangement.in_stages([Arrangement.of(places) for places in stages])


def growing(plans=(STAYING, EARLY, TWICE), **changes):
    """Worked by hand. The corridor is 2 m wide, and 1 of cost is 10 EUR a year.

    2027 lasts 2 years. Saw sends 10 to Mill and 5 to Old, which then leaves.
    2029 lasts 3 years. Saw sends 40 to Mill and 20 to Laser, which is new.

    | Plan    | 2027             | 2029               | Moving               |
    | STAYING | 10×20 + 5×2 = 210 | 40×20 + 20×2 = 840 | 0                    |
    | EARLY   | 10×4 + 5×2 = 50   | 40×4 + 20×2 = 200  | 4,000 now            |
    | LATE    | 210               | 200                | 4,000 in 2029        |
    | TWICE   | 50                | 40×2 + 20×4 = 160  | 4,000 now, and 3,000 |
    """
    problem = Problem(
        [
            Facility("Saw", 4, 3, moving_cost=3000),
            Facility("Mill", 4, 3, moving_cost=4000),
            Facility("Old", 4, 3, moving_cost=9000, leaves="2029"),
            Facility("Laser", 4, 3, arrives="2029"),
        ],
        [
            ("Saw", "Mill", 10, None, "2027"),
            ("Saw", "Old", 5, None, "2027"),
            ("Saw", "Mill", 40, None, "2029"),
            ("Saw", "Laser", 20, None, "2029"),
        ],
        2,
        objective="moving",
        name="Growing shop",
        max_length=24,
        periods=[Period("2027", 2), Period("2029", 3)],
        money=Money(0.05, 200, 1, "EUR"),
    )
    project = Project(replace(problem, **changes)).with_today(Arrangement.of(GROWING_TODAY))
    return with_front(project.problem, map(in_stages, plans), kept=project.kept)
