import pytest

from cap_designer import Aisle, Facility, Problem
from cap_designer.model.plan.placing import row_at, within_walls

MAIN, BACK = (
    Aisle("Main", (0, 8), (40, 8), 4),
    Aisle("Back", (0, 24), (20, 24), 2, sides=("bottom",)),
)
HALL = Problem([Facility("Saw", 6, 4)], aisles=[MAIN, BACK], max_length=40, max_depth=25)


@pytest.mark.parametrize(
    ("point", "row"),
    [
        ((5, 7), (MAIN, "bottom")),
        ((5, 16), (MAIN, "top")),
        ((5, 17), (BACK, "bottom")),
        ((5, 30), (BACK, "bottom")),  # it has no other side
        ((35, 20), (MAIN, "top")),  # beyond the other's end
    ],
)
def test_a_point_belongs_to_the_nearest_row_that_there_is(point, row):
    assert row_at(HALL.site, point) == row


def test_a_facility_slides_no_further_than_the_wall_or_the_end_of_its_aisle():
    at_main, at_back = (HALL.at_edge("Saw", HALL.site.rows[row], 10, 1) for row in (0, 2))
    assert at_main.footprint == (8, 10, 12, 16)
    assert within_walls(HALL.site, at_main, 50).footprint == (36, 10, 40, 16)
    assert within_walls(HALL.site, at_back, 50).footprint == (18, 17, 22, 23)
