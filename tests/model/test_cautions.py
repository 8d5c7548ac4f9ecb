from dataclasses import replace

import pytest

from cap_designer import Gate, Place, Zone
from cap_designer.model.project.appraisal import Appraisal
from cap_designer.model.project.cautions import blocked_gates, cautions, open_to_building, way_to
from tests.model.test_key_figures import A_MOVED, HALL, PRICED, layout
from tests.subjects import works

SWAPPED = {"A": Place("bottom", 11), "B": Place("top", 22)}


def test_a_parked_facility_is_named_with_what_its_second_handling_would_add():
    # 231 today and 132 after, at 25 a year each: 12,000 ÷ 2,475 is 4.8 years.
    assert cautions(Appraisal(PRICED), layout(PRICED, SWAPPED)) == [
        "Parking B on the way takes a second handling, which is not priced. "
        "At the price of the move, it would add 4,000 EUR, for a payback of 4.8 years."
    ]
    assert cautions(Appraisal(PRICED), layout(PRICED, A_MOVED)) == []
    assert cautions(Appraisal(HALL), layout(HALL, SWAPPED)) == []


@pytest.mark.parametrize(
    ("gate", "zones", "blocked"),
    [
        (Gate("In", 21, "top"), [], True),
        (Gate("In", 21, "top"), [Zone("Exit", 20, 22, "bottom")], True),
        (Gate("In", 21, "top"), [Zone("Way", 20, 22)], False),  # that is a broken rule instead
        (Gate("In", 21, "bottom"), [], False),
        (Gate("In", 21), [], False),
        (Gate("In", 24, "top"), [], False),  # in the end wall
    ],
)
def test_a_facility_across_a_gate_in_a_side_wall_is_pointed_out(gate, zones, blocked):
    built = replace(HALL, gates=[gate], keep_free=zones, max_length=24)
    today, problem = layout(built, {}), replace(built, today={"A": Place("bottom", 2)})
    assert blocked_gates(built, today) == []  # it is in the way already
    assert blocked_gates(problem, today) == [gate] * blocked
    assert ["in the way to In" in note for note in cautions(Appraisal(problem), today)] == (
        [True] * blocked
    )


def test_the_way_to_a_gate_is_as_wide_as_the_corridor():
    wide = replace(HALL, corridor_width=3)
    assert way_to(wide, Gate("In", 21, "top")) == Zone("Way to In", 19.5, 22.5, "top")
    assert way_to(HALL, Gate("In", 0.5, "top")) == Zone("Way to In", 0, 1.5, "top")


@pytest.mark.parametrize(
    ("x", "y", "blocked"), [(16, 0, True), (19, 0, False), (16, 3.5, False), (24, 5, False)]
)
def test_the_way_from_a_gate_to_its_aisle_can_be_built_on_or_kept_free(x, y, blocked):
    gate = Gate("Goods in", x, y=y, aisle="Main")
    problem = works(gates=[gate]).problem
    assert blocked_gates(problem, problem.today_layout) == []
    empty = replace(
        problem, today={}, facilities=[replace(f, fixed=None) for f in problem.facilities]
    )
    assert blocked_gates(empty, problem.today_layout) == [gate] * blocked
    assert not open_to_building(replace(problem, keep_free=[way_to(problem, gate)]), gate)
    if blocked:
        assert way_to(problem, gate).box == (14.5, 0, 17.5, 3.5)
