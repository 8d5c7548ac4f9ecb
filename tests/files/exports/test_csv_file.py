import csv

import pytest

from cap_designer import load
from cap_designer.files.exports import csv_file
from cap_designer.files.exports.csv_file import write_csv
from cap_designer.text.figures import Notation
from tests.subjects import named, shop, subject_of


def test_the_placements(tmp_path):
    write_csv(tmp_path / "a.csv", subject_of(shop()))
    assert (tmp_path / "a.csv").read_bytes() == (
        b"\xef\xbb\xbfFacility,Row,Position,Start (m),Door (m),End (m),Length (m),Depth (m),Rotated"
        b"\r\nSaw,top,1,0,2,4,4,6,yes"
        b"\r\nMill,bottom,1,0,1.5,3,3,5,no"
        b"\r\nPack,bottom,2,3,4,5,2,3,no\r\n"
    )


@pytest.mark.parametrize(
    ("decimal", "windows_setting", "row"),
    [
        (",", "", b"Mill;bottom;1;0;1,5;"),
        (".", "", b"Mill,bottom,1,0,1.5,"),
        (".", ";", b"Mill;bottom;1;0;1.5;"),  # as in Switzerland
        (",", "|", b"Mill|bottom|1|0|1,5|"),
        (",", ",", b"Mill;bottom;1;0;1,5;"),
    ],
)
def test_the_marks_of_this_system(tmp_path, monkeypatch, decimal, windows_setting, row):
    monkeypatch.setattr(csv_file, "notation", lambda: Notation(decimal, " "))
    monkeypatch.setattr(csv_file, "_windows_list_separator", lambda: windows_setting)
    write_csv(tmp_path / "a.csv", subject_of(shop()), for_this_system=True)
    assert row in (tmp_path / "a.csv").read_bytes()


def test_names_that_a_spreadsheet_would_convert_are_guarded_and_come_back(tmp_path):
    guarded = ["007", "1-2", "1.10", "1/2", "3E5", "Mar 1", "SEPT2", "12:30", "TRUE", "1" * 16]
    plain = ["7", "120", "Mill 2", "3D printer", "M1", "E5", "Marking 1"]
    names = [*guarded, *plain, "=1+1", "'=x", "-A", '="a"']
    write_csv(tmp_path / "a.csv", subject_of(named(names)))
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        written = {row["Facility"] for row in csv.DictReader(file)}
    assert written >= {*plain, *(f'="{name}"' for name in guarded)}
    assert set(load(tmp_path / "a.csv").names) == set(names)


def test_no_name_can_run_as_a_formula_and_the_others_are_untouched(tmp_path):
    formulas = ["=1+1", "+1", "-A1", "@SUM(A1)", "\t=1"]
    plain = ["<b>R&D</b>", "锯床", 'a "b", c', "two\nlines"]
    write_csv(tmp_path / "a.csv", subject_of(named(formulas + plain)))
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        names = {row["Facility"] for row in csv.DictReader(file)}
    assert names == {*plain, *(f"'{formula}" for formula in formulas)}
