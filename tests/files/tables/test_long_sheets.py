import zipfile

import pytest

from cap_designer import load
from cap_designer.model.base.errors import InputError
from tests.files.tables.shop import FACILITIES, LIST, SHOP, saved, write_texts, xlsx_of


def facilities(count):
    return "Name,Length,Depth\n" + "".join(f"M{number},2,3\n" for number in range(count))


def test_too_many_facilities_are_refused_before_the_end_is_read(tmp_path):
    (tmp_path / "a.csv").write_text(facilities(60_000) + '"never closed\nM,2,3\n')
    with pytest.raises(InputError, match="cell A1002: there are more facilities than the limit"):
        load(tmp_path / "a.csv")


def test_a_long_flow_list_below_the_most_facilities_is_read(tmp_path):
    (tmp_path / "a.csv").write_text(facilities(1000) + "\nFrom,To,Trips\n" + "M1,M2,1\n" * 60_000)
    problem = load(tmp_path / "a.csv")
    assert (len(problem.facilities), list(problem.flows)) == (1000, [("M1", "M2", 60_000)])


def long_workbook(path, header, **others):
    """The long sheet's XML is broken off, so a reader that goes to its end calls it damaged."""
    rows = "".join(f"Bolt {number},2,3\n" for number in range(6000))
    whole = saved(xlsx_of(Long=f"{header}\n{rows}", **others), path)
    with zipfile.ZipFile(whole) as source, zipfile.ZipFile(path / "long.xlsx", "w") as target:
        for name in source.namelist():
            data = source.read(name)
            target.writestr(name, data[:-500] if name.endswith("sheet1.xml") else data)
    return path / "long.xlsx"


@pytest.mark.parametrize(
    ("header", "message"),
    [("Name,Length,Depth", "limit of 1,000"), ("Nom,Longueur,Largeur", "no facility table")],
)
def test_a_workbook_is_not_read_past_the_limit(tmp_path, header, message):
    with pytest.raises(InputError, match=message):
        load(long_workbook(tmp_path, header))


def test_a_long_list_of_parts_does_not_stop_the_other_sheets(tmp_path):
    assert load(long_workbook(tmp_path, "Name,Length,Width", A=FACILITIES, B=LIST)) == SHOP


def test_products_have_no_limit(tmp_path):
    routes = "Part,Route\n" + "".join(f"P{number},Store > Weld\n" for number in range(4000))
    demand = "Part,Demand,Price\n" + "".join(f"P{number},2,9\n" for number in range(4000))
    assert list(load(*write_texts(tmp_path, FACILITIES, routes, demand)).flows) == [
        ("Store", "Weld", 8000)
    ]
