import pytest

from cap_designer import Facility
from cap_designer.model.base.plane import Box
from cap_designer.model.plan.corridor import is_corridor
from cap_designer.model.plan.placing import within_walls
from cap_designer.model.plan.rows import nearest_row, stand_at
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.site import Site

MAIN, BACK = (
    Aisle("Main", (0, 8), (40, 8), 4),
    Aisle("Back", (0, 24), (20, 24), 2, sides=("bottom",)),
)
SITE = Site((MAIN, BACK), Box(0, 0, 40, 25))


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
    assert nearest_row(SITE, point) == row


def test_a_facility_stands_at_its_aisle_and_slides_no_further_than_the_wall():
    stand = stand_at(Facility("Saw", 6, 4), SITE.rows[0], 10, quarters=1)
    assert not is_corridor(SITE)
    assert stand.footprint == (8, 10, 12, 16)
    assert within_walls(SITE, stand, 50).footprint == (36, 10, 40, 16)
