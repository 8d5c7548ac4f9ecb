from dataclasses import replace
from itertools import pairwise

import pytest
from PySide6.QtCore import QRectF

from cap_designer import Facility, Pose, Service, Zone
from cap_designer.drawing.plan import Plan, fit_frame, items
from cap_designer.drawing.theme import DARK, LIGHT
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.move_list import move_list
from tests.drawing.recording import painted
from tests.plants import random_plant
from tests.subjects import WORKS_TODAY, works

pytestmark = pytest.mark.usefixtures("qapp")

WORKS = works().problem
RECT = QRectF(0, 0, 800, 700)


def plan_of(problem=WORKS, places=WORKS_TODAY, **options):
    return Plan(measure(problem, Arrangement.of(places)), problem, **options)


def texts_of(plan):
    return painted(plan, RECT)[1]


def test_aisles_regions_gates_and_both_rulers_are_named():
    texts = set(texts_of(plan_of()))
    assert {"Main, 3 m", "East, 3 m", "Crane bay", "Goods in", "24 m", "26 m", "Region"} <= texts
    assert not {"Service space", "Infeed", "Margin of an aisle", "Corridor"} & texts
    aisles = [replace(aisle, margin=0.5 * aisle.axis) for aisle in WORKS.aisles]
    assert "Margin of an aisle" in texts_of(plan_of(replace(WORKS, aisles=aisles)))


def test_a_grid_of_columns_has_no_labels_but_a_room_has():
    zones = [*WORKS.keep_free, Zone.between("Office", (15, 9), (20, 16))]
    texts = texts_of(plan_of(replace(WORKS, keep_free=zones)))
    assert "Office" in texts
    assert not any("Col" in text for text in texts)


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_a_band_is_as_wide_as_its_trips(theme):
    def width_at(plan, x):
        (image, _), frame = painted(plan, RECT, theme), fit_frame(plan, RECT)
        at = frame.point((x, 5)).toPoint()
        return sum(image.pixelColor(at.x(), at.y() + y) == theme.traffic for y in range(-30, 30))

    plan = plan_of(show_traffic=True)
    assert width_at(plan, 13) == pytest.approx(30 * 14 / 34, abs=2)
    assert width_at(plan, 17) == pytest.approx(30 * 10 / 34, abs=2)
    assert width_at(replace(plan, busiest=68), 13) == pytest.approx(30 * 14 / 68, abs=2)
    assert width_at(replace(plan, means="Cart"), 17) == 0
    assert {"34", "30", "24", "Traffic (trips per day)"} <= set(texts_of(plan))


def test_each_means_takes_its_own_way_along_the_aisles():
    routes = plan_of(flow=("Saw", "Mill")).focus_routes
    assert [(r.exchange.forth, round(max(x for x, _ in r.points) * 2) / 2) for r in routes] == [
        *((10, 22.5), (4, 13.5))
    ]


def test_a_product_shows_its_own_trips_and_machines():
    plan = plan_of(product="Shaft", show_flows=False)
    assert set(plan.focus) == {"Saw", "Mill", "Lathe"}
    assert [r.exchange[:3] for r in plan.focus_routes] == [
        ("Mill", "Lathe", 20),
        ("Saw", "Mill", 10),
    ]
    assert plan_of(product="Deleted").focus_routes == []


@pytest.mark.parametrize(
    ("turn", "y", "infeed", "outfeed", "envelope"),
    [
        (0, 7.5, (4, 7), (8, 8), (4, 6.5, 8, 9.5)),
        (90, 8.5, (6.5, 6.5), (5.5, 10.5), (4, 6.5, 7, 10.5)),
        (180, 8.5, (8, 9), (4, 8), (4, 6.5, 8, 9.5)),
        (270, 8.5, (5.5, 10.5), (6.5, 6.5), (5, 6.5, 8, 10.5)),
    ],
)
def test_service_space_and_feeds_turn_with_the_machine(turn, y, infeed, outfeed, envelope):
    saw = Facility("Saw", 4, 2, service=Service(back=1), infeed=(0, 0.5), outfeed=(4, 1.5))
    problem = replace(WORKS, facilities=[saw, *WORKS.facilities[1:]])
    plan = plan_of(problem, WORKS_TODAY | {"Saw": Pose(6, y, turn, "Main")}, selected="Saw")
    assert plan.geometry.by_name["Saw"].envelope == envelope
    ends = {r.exchange[:2]: (r.points[0], r.points[-1]) for r in plan.focus_routes}
    assert (ends["Goods in", "Saw"][1], ends["Saw", "Mill"][0]) == (infeed, outfeed)
    assert {"Service space", "Infeed", "Outfeed", "Front", "Door"} <= set(texts_of(plan))


def test_moves_have_the_numbers_of_the_list_before_and_after():
    saw, mill, lathe = WORKS_TODAY.values()
    ring = {"Saw": mill, "Mill": lathe, "Lathe": saw}
    today, after = plan_of().layout, plan_of(places=ring).layout
    steps = move_list(WORKS, today, after)
    assert [step.number for step in steps] == [1, 2, 3, 1]
    for plan in (plan_of(after=after), plan_of(places=ring, before=today)):
        assert plan.numbers == {step.name: step.number for step in steps}
        assert {"1", "2", "3"} <= set(texts_of(replace(plan, show_flows=False, legend=False)))


@pytest.mark.parametrize("seed", range(24))
def test_any_plant_fits_its_picture_and_its_routes_keep_to_the_aisles(seed):
    problem = random_plant(seed)
    plan = Plan(problem.today_layout, problem, selected=problem.names[0], show_traffic=seed % 2)
    assert all(RECT.contains(item.rect.center()) for item in items(plan, fit_frame(plan, RECT)))
    assert "Wall" in texts_of(plan)
    for route in (*plan.routes, *plan.focus_routes):
        assert all(a[0] == b[0] or a[1] == b[1] for a, b in pairwise(route.points))
