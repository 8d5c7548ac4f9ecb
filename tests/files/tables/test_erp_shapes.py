"""Months, logs and subtotals, as ERP systems export them."""

import calendar
from datetime import date, datetime

import openpyxl
import pytest

from cap_designer import InputError
from cap_designer.files.load import load_project
from cap_designer.files.tables.dates import iso_date
from tests.files.tables.questions import amounts, demand
from tests.files.tables.shop import FACILITIES, read_texts, write_texts

MONTHS = calendar.month_abbr[1:]
YEARS = {
    "names": MONTHS,
    "words": [f"Qty {month} 27" for month in MONTHS],
    "numbers": [f"2027-{month:02}" for month in range(1, 13)],
    "German": [f"{month:02}.2027" for month in range(1, 13)],
    "quarters": ["Q1", "Q2", "Q3", "Q4"],
}


def with_workbook(folder, texts, rows, **choices):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(folder / "erp.xlsx")
    return load_project(
        [*write_texts(folder, *texts), folder / "erp.xlsx"], **choices
    ).project.problem


@pytest.mark.parametrize("form", YEARS)
def test_the_months_of_a_year_add_up(tmp_path, form):
    header, count = ",".join(YEARS[form]), len(YEARS[form])
    full, gap = ",".join(["10"] * count), ",".join(["", *["1"] * (count - 1)])
    listed = f"From,To,{header},Total\nStore,Pack,{full},{10 * count}\nStore,Pack,{gap},{count - 1}"
    for texts in (demand(header, full, gap), (FACILITIES, listed)):
        problem = read_texts(tmp_path, *texts).project.problem
        assert (amounts(problem), problem.flow_unit) == ([11 * count - 1], "units per year")


def test_months_that_are_dates_add_up(tmp_path):
    rows = [["Part", *(date(2027, m, 1) for m in range(1, 13))], ["A", *[1] * 12], ["B", *[2] * 12]]
    assert amounts(with_workbook(tmp_path, demand("", "", "")[:2], rows)) == [36]


def test_daily_trips_in_each_month_do_not_add_up(tmp_path):
    flows = f"Trips per day\nFrom,To,{','.join(MONTHS)}\nStore,Pack{',3' * 12}\n"
    with pytest.raises(InputError, match="the amount could be"):
        read_texts(tmp_path, FACILITIES, flows)


def test_a_log_follows_its_dates(tmp_path):
    hours = {"Pack": 15, "Store": 8, "Weld": 9}
    rows = [["Order", "Machine", "Posted", "Qty"]]
    rows += [["W1", machine, datetime(2027, 1, 5, hour), 5] for machine, hour in hours.items()]
    with pytest.raises(InputError, match="order of these times"):
        with_workbook(tmp_path, [FACILITIES], rows)
    problem = with_workbook(tmp_path, [FACILITIES], rows, columns={"order": "Posted"})
    assert list(problem.flows) == [("Store", "Weld", 5), ("Weld", "Pack", 5)]


def test_dates_that_can_be_read_in_two_orders_stop_the_import(tmp_path):
    log = "Part,Machine,Date,Qty\nLug,Store,1/2/2027,5\nLug,Weld,2/1/2027,5\n"
    with pytest.raises(InputError, match="the day or the month"):
        read_texts(tmp_path, FACILITIES, log, columns={"order": "Date"})


def test_dates_and_times_of_open_documents_count_days():
    assert (iso_date("2027-01-01T12:00:00").days, iso_date("PT06H00M00S").days) == (46388.5, 0.25)


@pytest.mark.parametrize(
    "flows",
    [
        "From,To,Trips;Store,Press,5;Store,Weld,6;Store,,11;Weld,Pack,3;Weld,,3",
        "Area,From,To,Trips;X,Store,Press,5;X,Store,Weld,6;X,,,11;Y,Weld,Pack,3;Y,,,3",
        "From,To,Part,Trips;Store,Press,a,2;Store,Press,b,3;Store,Press,Total,5;Store,Weld,a,6;"
        "Weld,Pack,a,3",
        "Part,Route,Qty;a,Store > Press,5;Total,Store > Press,5;b,Store > Weld,6;c,Weld > Pack,3",
    ],
)
def test_subtotals_are_left_out(tmp_path, flows):
    assert amounts(read_texts(tmp_path, FACILITIES, flows.replace(";", "\n")).project.problem) == [
        5,
        6,
        3,
    ]


def test_a_pivot_row_that_equals_the_next_is_no_subtotal(tmp_path):
    flows = "From,To,Trips\nStore,Press,1\n,Weld,5\nPress,Weld,5\n,Pack,2\n"
    assert amounts(read_texts(tmp_path, FACILITIES, flows).project.problem) == [1, 5, 5, 2]


def test_subtotals_of_quantities_are_left_out(tmp_path):
    orders = "Part,Customer,Qty\nA,x,5\nA,y,6\nA,Total,11\nB,x,3\nB,Subtotal,3\n"
    assert amounts(read_texts(tmp_path, *demand("", "", "")[:2], orders).project.problem) == [14]


def test_a_lot_size_beside_a_load_raises_no_question(tmp_path):
    texts = demand("Demand,Unit,Lot size,Pcs per box", "1200,EA,100,10", "500,EA,100,25")
    assert amounts(read_texts(tmp_path, *texts).project.problem) == [140]
