"""The flows' unit of time is taken from the tables, and two units are never mixed unsaid."""

from dataclasses import replace

import pytest

from cap_designer import Gate, InputError, Money
from cap_designer.files.project.writer import project_bytes
from cap_designer.model.project.project import Project
from tests.files.tables.shop import CHART, FACILITIES, LIST, ROUTES, SHOP, flat, read_texts

HEADERS = {
    "Trips per week": "trips per week",
    "trips_per_day": "trips per day",
    "TripsPerShift": "trips per shift",
    "Trips/wk": "trips per week",
    "Trips (week)": "trips per week",
    "Moves a working day": "trips per day",
    "Daily pallets": "pallets per day",
    "Loads / h": "loads per hour",
    "Annual qty": "units per year",
    "Qty p.a.": "units per year",
    "Quarterly volume": "units per quarter",
    "Weight (t/a)": "t per year",
    "Stk/Jahr": "pieces per year",
    "Jahresbedarf": "units per year",
    "Monatsmenge": "units per month",
    "Fahrten pro Schicht": "trips per shift",
    "Paletten je Arbeitstag": "pallets per day",
    "Transporte wöchentlich": "trips per week",
    "年产量": "units per year",
    "物流量(吨/天)": "t per day",
    "每周次数": "trips per week",
    "Voyages par jour": "units per day",
    "Trips": "",
    "Trips per 2 weeks": "",
    "Trips on Monday": "",
}


@pytest.mark.parametrize("header", HEADERS)
def test_a_header_or_title_states_the_unit(tmp_path, header):
    for flows in (LIST.replace("Amount", header), header + CHART, f"{header}\n{CHART}"):
        problem = read_texts(tmp_path, FACILITIES, flows).project.problem
        if header != "Trips (week)" or "\n," not in flows:
            assert problem == replace(SHOP, flow_unit=HEADERS[header]), flows


@pytest.mark.parametrize(
    "texts",
    [
        [LIST.replace("500", "500 pcs/yr").replace(".5", ".5 Stk/Jahr")],
        [LIST.replace("\n", ",pcs/year\n").replace("pcs/year", "Unit", 1)],
        [LIST.replace("\n", ",yearly\n").replace("Amount,yearly", "Pieces,Frequency")],
        [LIST + "\n* All figures are pieces per year\n"],
        [ROUTES.replace("Quantity", "Pieces per year")],
        [
            "Part,Route\nFrame,Store-Press-Weld-Pack\nLug,Store-Weld-Pack\n",
            "Part,Annual qty,UoM\nFrame,1500,PC\nLug,20.5,PC\n",
        ],
    ],
)
def test_other_places_of_the_unit(tmp_path, texts):
    problem = read_texts(tmp_path, FACILITIES, *texts).project.problem
    assert flat(problem) == replace(SHOP, flow_unit="pieces per year")


WEEKLY, DAILY = (LIST.replace("Amount", f"Trips per {period}") for period in ("week", "day"))


@pytest.mark.parametrize(
    "texts",
    [
        [WEEKLY, DAILY],
        [WEEKLY, LIST.replace("Amount", "kg per week")],
        [WEEKLY.replace(",20.5", ",20.5/day")],
        [LIST.replace(",20.5", ",20.5/day")],
        [LIST.replace("500", "500 parts").replace(".5", ".5 pallets")],
    ],
)
def test_two_units_are_not_added_up(tmp_path, texts):
    with pytest.raises(InputError, match="different units"):
        read_texts(tmp_path, FACILITIES, *texts, add_flows=True)


def test_new_flows_bring_their_unit_and_periods_into_a_project(tmp_path):
    hall = replace(
        SHOP,
        gates=[Gate("Dock", 0)],
        flows=[("Dock", "Store", 3)],
        flow_unit="trips per day",
        money=Money(1, 250),
    )
    project, notices = read_texts(tmp_path, project_bytes(Project(hall)), WEEKLY)
    assert project.problem.flow_unit == "trips per week"
    assert project.problem.money.periods_per_year == 50
    assert "'Dock' to 'Store' stay" in notices[-1]
    assert "still in trips per day" in notices[-1]
    project, notices = read_texts(tmp_path, project_bytes(Project(hall)), LIST)
    assert "they stay in trips per day" in notices[0]
