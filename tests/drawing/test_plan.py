import random
from dataclasses import replace
from itertools import pairwise

import pytest
from PySide6.QtCore import QRectF

from cap_designer import Facility, Problem
from cap_designer.drawing.plan import Plan, fit_frame, plan_height
from cap_designer.drawing.plan.frame import matching_frames
from cap_designer.drawing.plan.names import place_names, spread
from cap_designer.drawing.theme import DARK, LIGHT
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plan.hand_edits import rotated, table_order
from cap_designer.model.plant.arrangement import Arrangement
from tests.drawing.recording import RECT, painted
from tests.problems import random_arrangement, random_problem, with_random_rules

pytestmark = pytest.mark.usefixtures("qapp")

NAMES = ("<b>R&D</b>", "=1+1", "锯床", "Saw")
SHOP = Problem(
    map(Facility, NAMES, (8, 6, 7, 7), (6, 3, 5, 4)), [("=1+1", "Saw", 40), ("锯床", "Saw", 4)], 3
)


def plan_of(problem, **options):
    return Plan(measure(problem, table_order(problem)), problem, **options)


def test_names_sizes_and_dimensions_are_written_as_plain_text():
    _, texts = painted(plan_of(SHOP))
    assert {*NAMES, "8 × 6", "14 m", "3 m", "Door", "Flow", "Unused floor"} <= set(texts)


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_facilities_are_filled_where_the_scale_puts_them(theme):
    plan = plan_of(SHOP, selected="Saw")
    (image, _), frame = painted(plan, theme=theme), fit_frame(plan, RECT)
    for _, box, _, slot in plan.geometry.footprints:
        rect = frame.rect(box)
        assert rect.width() / rect.height() == pytest.approx(slot.length / slot.depth)
        fill = theme.selected if slot.name == "Saw" else theme.facility
        assert image.pixelColor(rect.adjusted(6, 6, 0, 0).topLeft().toPoint()) == fill


def test_flow_lines_are_thicker_for_more_and_can_be_switched_off():
    problem = replace(SHOP, flows=[("<b>R&D</b>", "=1+1", 40), ("锯床", "Saw", 4)])

    def thicknesses(plan):
        (image, _), frame = painted(plan), fit_frame(plan, RECT)
        corridor = frame.rect(plan.geometry.corridor).toRect()
        column = range(corridor.top() + 3, corridor.bottom() - 2)
        x = corridor.center().x() - corridor.width() // 8  # between amount and start
        marks = (image.pixelColor(x, y) != LIGHT.corridor for y in column)
        return [len(line) for line in "".join(" x"[mark] for mark in marks).split()]

    heavy, light = thicknesses(plan_of(problem))
    assert heavy > 2 * light
    assert thicknesses(plan_of(problem, show_flows=False)) == []


def test_a_selected_facility_shows_its_amounts_even_with_flows_off():
    assert {"40", "4"} <= set(painted(plan_of(SHOP, show_flows=False, selected="Saw"))[1])


def test_rotation_rules_and_what_is_broken_are_said_in_words():
    facilities = [*SHOP.facilities[:3], replace(SHOP.facilities[3], rotatable=False)]
    problem = replace(SHOP, facilities=facilities, clearance=0.5, max_length=12, max_depth=30)
    _, texts = painted(Plan(measure(problem, rotated(table_order(problem), "Saw")), problem))
    assert {"Rotated", "Clearance 0.5 m", "Hall 12 × 30 m"} <= set(texts)
    assert not {"Has a rule", "Fixed"} & set(painted(plan_of(problem))[1])
    assert "'Saw' is rotated, but may not be" in texts
    assert "The layout is 2.5 m longer than the hall's 12 m" in texts


def test_every_name_of_100_facilities_is_written_in_full():
    problem = Problem([Facility(f"Grinder {i}", 4 + i % 5, 6) for i in range(100)], [], 3)
    plan = plan_of(problem)
    assert set(problem.names) <= set(painted(plan, QRectF(0, 0, 900, plan_height(plan, 900)))[1])


def test_long_names_of_a_few_small_facilities_are_wrapped_and_not_cut():
    names = [f"Coordinate measuring machine, climate room {i}" for i in range(6)]
    problem = Problem([Facility(name, 2, 2) for name in names], [], 12)
    written = " ".join(painted(plan_of(problem))[1])
    assert "…" not in written
    assert written.count("Coordinate") == written.count("room") == 6


def test_a_cluster_of_names_stands_upright_rather_than_far_from_its_facilities():
    def top_names(lengths):
        row = [Facility(f"Welding {i}", length, 3) for i, length in enumerate(lengths)]
        problem = Problem([*row, Facility("Store", 60, 3)], [], 3)
        top = tuple((facility.name, False) for facility in row)
        plan = Plan(measure(problem, Arrangement(top, (("Store", False),))), problem)
        frame = fit_frame(plan, RECT)
        return place_names(plan, frame.scale, frame.room).top

    assert top_names([40, 1, 1, 1, 1, 1, 1, 40]).upright
    assert len(top_names([1, 20, 1, 20, 1, 20, 1]).lines) == 4


AWKWARD = {
    "two": Problem([Facility("A", 1, 1), Facility("B", 1, 1)]),
    "no depths": Problem([Facility(str(i), i) for i in range(1, 9)], [("1", "8", 3)]),
    "giant": Problem(
        [Facility("Hall", 900, 700), *(Facility(f"F{i}", 0.1, 0.1) for i in range(9))]
    ),
    "millimetres": Problem([Facility(n, 8000, 4500) for n in "ABC"], [("A", "C", 1e9)], 3000),
    "tiny": Problem([Facility(n, 1e-6, 2e-6) for n in "ABC"], [("A", "C", 1e-9)], max_length=1e6),
    "long names": Problem([Facility(n * 300 + "\n x", 3, 3) for n in "ABC"], [], 1),
    "rules": with_random_rules(random_problem(3, 12), 3),
    "dense": random_problem(1, 300, density=1.9),
}


@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_problems_fit_their_picture(case):
    problem = AWKWARD[case]
    layout = measure(problem, random_arrangement(problem, random.Random(1)))
    plan = Plan(layout, problem, selected=problem.names[0])
    for rect in (RECT, QRectF(0, 0, 400, 240), QRectF(0, 0, 900, plan_height(plan, 900))):
        assert rect.contains(fit_frame(plan, rect).rect(plan.extent))
        assert "Door" in painted(plan, rect)[1]
    assert fit_frame(plan, QRectF(0, 0, 5, 5)).scale > 0


def test_compared_plans_share_scale_and_left_edge():
    problem, rng = random_problem(2, 10), random.Random(2)
    plans = [Plan(measure(problem, random_arrangement(problem, rng))) for _ in range(2)]
    rects = [RECT, RECT.translated(0, 400)]
    upper, lower = frames = matching_frames(plans, rects)
    assert (upper.scale, upper.x) == (lower.scale, lower.x)
    assert all(r.contains(f.rect(p.extent)) for p, r, f in zip(plans, rects, frames, strict=True))


def test_names_beside_a_row_make_way_for_each_other():
    assert spread([10, 50, 52, 99], [10] * 4, 0, 100) == [10, 46, 56, 95]
    assert all(b - a >= 20 for a, b in pairwise(spread([1, 2, 3], [20] * 3, 0, 100)))
