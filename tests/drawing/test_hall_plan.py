import random
from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF, QRectF

from cap_designer import Facility, Gate, Place, Problem, Zone
from cap_designer.drawing.plan import Plan, fit_frame, item_at, items
from cap_designer.drawing.theme import DARK, LIGHT
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from tests.drawing.recording import RECT, painted
from tests.subjects import EXCHANGED, TODAY, hall

pytestmark = pytest.mark.usefixtures("qapp")

HALL = hall().problem


def plan_of(places, problem=HALL, **options):
    return Plan(measure(problem, Arrangement.of(places)), problem, **options)


def colour_at(plan, x, y, theme=LIGHT, shift=(0, 0)):
    point = fit_frame(plan, RECT).point((x, y)) + QPointF(*shift)
    return painted(plan, theme=theme)[0].pixelColor(int(point.x()), int(point.y()))


def test_walls_zones_gates_and_the_ruler_are_named():
    _, texts = painted(plan_of(TODAY))
    assert {"Fire exit", "Goods in", "Wall", "Kept free", "Gate", "5 m", "4 m"} <= set(texts)
    assert {"0", "10", "20 m"} <= set(texts)
    assert texts.count("Pillar") == 1


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_the_walls_stand_at_the_rows_depths(theme):
    plan = plan_of(TODAY)
    assert colour_at(plan, 8, 6, theme, (0, -2)) == theme.wall
    assert colour_at(plan, 8, -5, theme, (0, 2)) == theme.wall
    assert colour_at(plan, 20, 4, theme, (2, 0)) == theme.wall


def test_a_padlock_means_fixed_and_other_rules_have_another_sign():
    plan = plan_of(TODAY, replace(HALL, apart=[(("Saw", "Mill"), 1)]))
    assert (plan.fixed, plan.ruled) == ({"Furnace"}, {"Saw", "Mill"})
    assert {"Fixed", "Has a rule"} & set(painted(plan_of(TODAY))[1]) == {"Fixed"}


def test_what_moves_stands_out_and_the_rest_is_quiet():
    plan = plan_of(TODAY | {"Saw": Place("top", 3.5)}, before=plan_of(TODAY).layout)
    assert [(s.old.box.left, s.new.box.left) for s in plan.shifts] == [(1, 1.5)]
    assert colour_at(plan, 5.25, 2.5) == LIGHT.changed
    assert colour_at(plan, 15.3, 2.7) == LIGHT.quiet
    assert {"Moved", "Stood here"} <= set(painted(plan)[1])


def test_a_new_facility_has_not_moved():
    before = plan_of({name: TODAY[name] for name in ("Saw", "Furnace")}).layout
    plan = plan_of(TODAY, before=before)
    assert (plan.moved, plan.new) == (set(), {"Mill"})
    assert {"New", "Moved"} & set(painted(plan)[1]) == {"New"}


def test_flows_start_at_their_source_and_the_heaviest_show_their_amounts():
    plan = plan_of(
        EXCHANGED, replace(HALL, flows=[("Mill", "Goods in", 37), ("Goods in", "Mill", 6)])
    )
    assert [route.points[::3] for route in plan.routes] == [((3, 1), (0, 0))]
    assert "37 + 6" in painted(plan)[1]


def test_everything_can_be_picked_where_it_is_painted():
    plan = plan_of({name: TODAY[name] for name in ("Saw", "Furnace")})
    frame = fit_frame(plan, RECT)
    found = [item_at(plan, frame, frame.point(at)) for at in ((3, 2), (5, -3), (0, 0), (10.2, -3))]
    assert [item[:2] for item in found] == [
        *(("facility", "Saw"), ("zone", "Fire exit"), ("gate", "Goods in"), ("zone", "Pillar"))
    ]
    assert found[1].rule == HALL.keep_free[0]
    assert item_at(plan, frame, frame.point((8, 3))) is None
    (waiting,) = [item for item in items(plan, frame) if item.kind == "waiting"]
    assert item_at(plan, frame, waiting.rect.center()).name == "Mill"
    assert {"Not placed (1):", "Mill"} <= set(painted(plan)[1])


def test_forty_facilities_wait_beside_an_empty_hall():
    plan = plan_of({}, Problem([Facility(f"Grinder {n}", 3, 2) for n in range(40)], [], 3))
    tags = [item.rect for item in items(plan, fit_frame(plan, RECT))]
    assert len(tags) == 40
    assert all(map(RECT.contains, tags))
    assert {"Top row", "Corridor", "Bottom row"} <= set(painted(plan)[1])


@pytest.mark.parametrize("seed", range(25))
def test_any_hall_in_any_state_fits_its_picture(seed):
    rng = random.Random(seed)
    facilities = [
        Facility(f"M{n}", rng.uniform(1, 8), rng.choice([3, 6, 6, 6, None]))
        for n in range(rng.randrange(5))
    ]
    names = [facility.name for facility in facilities]
    problem = Problem(
        facilities,
        [(name, "Dock", 5) for name in names],
        rng.choice([0, 3]),
        one_sided=rng.random() < 0.3,
        max_length=rng.choice([None, 30]),
        max_depth=rng.choice([None, 12]),
        max_row_depth={side: rng.choice([None, 5]) for side in ("top", "bottom")},
        keep_free=[Zone("Exit", 28, 33, rng.choice([None, "bottom"]))][: rng.randrange(2)],
        gates=[Gate("Dock", rng.choice([-4, 0, 12, 50]), rng.choice([None, "top"]))],
    )

    def places():
        some = rng.sample(names, rng.randint(0, len(names)))
        return {name: Place(rng.choice(["top", "bottom"]), rng.uniform(-9, 35)) for name in some}

    before = plan_of(places(), problem).layout
    plan = plan_of(places(), problem, before=before, spare=rng.random() < 0.5, selected="Dock")
    for rect in (RECT, QRectF(0, 0, 480, 300)):
        frame = fit_frame(plan, rect)
        assert all(rect.contains(item.rect.center()) for item in items(plan, frame))
        assert "Dock" in painted(plan, rect)[1]
