import json
from dataclasses import replace

import numpy as np
import pytest

from cap_designer.files.cad.dxf.reader import read_dxf
from cap_designer.files.project.reader import parse_project
from cap_designer.files.project.writer import project_bytes
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.plane import Box
from cap_designer.model.plan.conversion import Walls, as_hall
from cap_designer.model.underlay.snapping import lines_near, snapped
from cap_designer.model.underlay.underlay import Underlay
from tests.drawings import Draughtsman
from tests.subjects import hall


@pytest.fixture
def underlay(tmp_path):
    path = Draughtsman(turn=30, origin=(7000, -20), machines="rounded").save(tmp_path / "a.dxf")
    return Underlay(read_dxf(path).drawing, 0.001, (7e6, -2e4), 30)


def test_it_is_scaled_turned_and_moved_by_two_points(underlay):
    corners = underlay.to_drawing([(0, 0), (40, 0)])
    rough = Underlay(underlay.drawing)
    rough = rough.scaled(*rough.to_plan(corners), 40)
    rough = rough.levelled(*rough.to_plan(corners))
    rough = rough.moved(rough.to_plan(corners)[0])
    assert (rough.scale, rough.turn, *rough.origin) == pytest.approx((0.001, 30, 7e6, -2e4))


def test_corners_attract_before_lines(underlay):
    assert snapped(underlay, (5.95, 4.9), 0.2) == pytest.approx((6, 5))
    assert snapped(underlay, (4, 4.9), 0.2) == pytest.approx((4, 5))
    assert snapped(underlay, (3, 3), 0.2) is None
    assert snapped(replace(underlay, hidden=frozenset(["A-WALL"])), (4, 4.9), 0.2) is None
    xs, ys = lines_near(underlay, Box(5.9, 2, 5.9, 4.9), 0.2)
    assert (xs, ys) == (pytest.approx([6]), pytest.approx([5]))


def test_the_project_holds_all_of_it_and_its_front_stays_current(underlay):
    project = replace(hall(), underlay=replace(underlay, hidden=frozenset(["TEXT"])))
    back = parse_project(project_bytes(project), "a.json")
    assert back.underlay == project.underlay
    assert back.front == project.front != ()
    before, after = underlay.drawing, back.underlay.drawing
    assert np.allclose(after.points, before.points, rtol=0, atol=1e-5)
    assert (after.labels, after.blocks, after.styles) == (
        before.labels,
        before.blocks,
        before.styles,
    )
    assert np.array_equal(after.is_closed, before.is_closed)


def test_a_damaged_one_says_how_to_open_the_rest(underlay):
    content = json.loads(project_bytes(replace(hall(), underlay=underlay)))
    content["underlay"]["drawing"] = content["underlay"]["drawing"][:200]
    with pytest.raises(InputError, match='remove "underlay"'):
        parse_project(json.dumps(content).encode(), "a.json")


def test_it_stays_under_a_corridor_that_becomes_a_hall(underlay):
    after = as_hall(replace(hall(), underlay=underlay), Walls(20, 11, 5)).underlay
    assert after.to_plan(underlay.origin) == pytest.approx((0, 5))
