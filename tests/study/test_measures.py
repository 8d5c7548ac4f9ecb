import math

import numpy as np
import pytest

from cap_designer import InputError
from cap_designer.study.measures import (
    convergence,
    dominated,
    hypervolume,
    hypervolume_ratio,
    reached,
    spacing,
)
from cap_designer.study.references import read_reference

# Its ranges are 100 and 10, so it scales to (0, 1), (0.5, 0.5) and (1, 0).
REFERENCE = np.array([[100, 20], [150, 15], [200, 10.0]])
NOTHING = np.empty((0, 2))


def test_convergence_by_hand():
    # Off by (0.3, 0.4) from the first point, and on the last.
    assert convergence(np.array([[130, 24], [200, 10]]), REFERENCE) == pytest.approx(0.25)
    assert convergence(REFERENCE, REFERENCE) == 0


def test_spacing_by_hand():
    # The nearest neighbours are 0.2, 0.2 and 1.8 away, with mean 11/15.
    points = np.array([[100, 20], [110, 19], [200, 10]])
    expected = math.sqrt((2 * (8 / 15) ** 2 + (16 / 15) ** 2) / 2)
    assert spacing(points, REFERENCE) == pytest.approx(expected)
    assert spacing(REFERENCE, REFERENCE) == 0


def test_hypervolume_ratio_by_hand():
    # The corner is (210, 21): the reference covers 50 × 1 + 50 × 6 + 10 × 11.
    points = np.array([[150, 15], [90, 30], [300, 5]])
    assert hypervolume_ratio(points, REFERENCE) == pytest.approx(60 * 6 / 460)
    assert reached(points, REFERENCE) == 1


def test_dominance_by_hand():
    # One equals the first point, one ties the second in cost, and the last is out of reach.
    points = np.array([[100 - 1e-12, 20], [150, 14]])
    assert (dominated(points, REFERENCE), reached(points, REFERENCE)) == (1, 2)
    assert dominated(REFERENCE, points) == dominated(REFERENCE, REFERENCE) == 0
    assert dominated(NOTHING, REFERENCE) == dominated(REFERENCE, NOTHING) == 0


def test_fronts_with_too_few_points():
    assert math.isnan(convergence(NOTHING, REFERENCE)) and math.isnan(spacing(NOTHING, NOTHING))
    assert math.isnan(spacing(REFERENCE[:1], REFERENCE))
    assert hypervolume_ratio(NOTHING, NOTHING) == reached(NOTHING, REFERENCE) == 0


def test_a_reference_of_one_point_scales_by_its_values():
    best, found = np.array([[200, 0.0]]), np.array([[201, 0.0]])
    assert convergence(found, best) == pytest.approx(0.005)
    assert hypervolume_ratio(found, best) == pytest.approx(0.25)
    no_flow = np.array([[0, 50.0]])
    assert (convergence(no_flow, no_flow), hypervolume_ratio(no_flow, no_flow)) == (0, 1)


@pytest.mark.parametrize("seed", range(20))
def test_hypervolume_against_moocore(seed):
    moocore = pytest.importorskip("moocore")
    points = np.random.default_rng(seed).integers(0, 14, (1 + 2 * seed, 2)).astype(float)
    corner = np.array([10, 11.5])
    assert hypervolume(points, corner) == pytest.approx(moocore.hypervolume(points, ref=corner))


def test_a_reference_is_read_by_its_column_names(tmp_path):
    path = tmp_path / "front.csv"
    path.write_text("Area, Cost\r\n294,1296\r\n\r\n252,1370.5\r\n", encoding="utf-8-sig")
    assert read_reference(path, "area").tolist() == [[1296, 294], [1370.5, 252]]
    assert read_reference(path, "cost").tolist() == [[1296, 0], [1370.5, 0]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "must name the columns cost and area"),
        ("cost,length\n1,2", "must name the columns cost and area"),
        ("cost,area\n1,2\n3,x", "line 3: the area must be a number .* but is 'x'"),
        ("cost,area\nnan,2", "line 2: the cost must be a number"),
        ("cost,area\n1,5,2,5", "line 2: 4 values for 2 columns"),
    ],
)
def test_a_bad_reference_names_the_line(tmp_path, text, message):
    (tmp_path / "front.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_reference(tmp_path / "front.csv", "area")
