from dataclasses import replace

import pytest

from cap_designer import InputError, Period, Product
from cap_designer.model.problem.references import first_absence
from cap_designer.model.project.editing import edits
from cap_designer.model.project.editing.period_edits import (
    add_period,
    set_periods,
    without_absent_trips,
)
from cap_designer.model.project.project import KeptLayout
from tests.subjects import TWICE, growing, in_stages


@pytest.fixture
def project():
    project = growing(products=[Product("Shaft", ["Mill", "Saw"], {"2027": 100, "2029": 200})])
    return replace(project, kept=(*project.kept, KeptLayout("Mine", in_stages(TWICE))))


def trips(project, period):
    own = project.problem.trips
    return {(a, b): amount for a, b, amount in own.summed(own.charts, period)}


def test_a_period_is_copied_with_a_growth(project):
    after = add_period(project, Period("2032", 2), "2029", 10)
    assert trips(after, "2032") == {("Saw", "Mill"): 44, ("Saw", "Laser"): 22, ("Mill", "Saw"): 220}
    assert trips(after, "2029") == trips(project, "2029")
    assert after.kept[1].arrangement == in_stages([*TWICE, TWICE[1]])


def test_a_year_goes_to_its_place_among_the_others(project):
    after = add_period(project, Period("2028"), "2027")
    assert [period.name for period in after.problem.periods] == ["2027", "2028", "2029"]
    assert after.kept[1].arrangement == in_stages([TWICE[0], *TWICE])


def test_a_new_name_is_followed_everywhere(project):
    after = set_periods(project, [Period("2027", 2), Period("Later", 3)])
    assert trips(after, "Later") == trips(project, "2029")
    assert (
        after.problem.facility("Laser").arrives == after.problem.facility("Old").leaves == "Later"
    )
    assert not after.out_of_date


def test_what_arrives_in_a_deleted_period_arrives_in_the_next(project):
    three = add_period(project, Period("2032"), "2029")
    after = set_periods(three, three.problem.periods[::2])
    assert after.problem.facility("Laser").arrives == "2032"
    assert after.kept[1].arrangement == in_stages(TWICE)


def test_the_last_period_becomes_the_project(project):
    after = set_periods(project, project.problem.periods[1:])
    assert after.problem.periods == ()
    assert trips(after, None) == trips(project, "2029")


def test_bad_periods_are_named(project):
    with pytest.raises(InputError, match="2029"):
        add_period(project, Period("2029"), "2027")
    with pytest.raises(InputError, match="growth"):
        add_period(project, Period("2031"), "2027", -101)
    for year in range(2030, 2040):
        project = add_period(project, Period(str(year)), "2029")
    with pytest.raises(InputError, match="12"):
        add_period(project, Period("2040"), "2029")


def test_a_facility_can_be_taken_out_of_the_periods_that_it_misses(project):
    gone = edits.change_facility(project, "Mill", leaves="2029")
    assert first_absence(gone.problem).name == "Mill"
    mended = without_absent_trips(gone, "Mill")
    assert first_absence(mended.problem) is None
    assert trips(mended, "2029") == {("Saw", "Laser"): 20}
    assert trips(mended, "2027") == trips(project, "2027")
