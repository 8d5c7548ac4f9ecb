import csv

from cap_designer.files.exports.csv_file import write_csv
from tests.subjects import named, shop, subject_of


def test_the_placements(tmp_path):
    write_csv(tmp_path / "a.csv", subject_of(shop()))
    assert (tmp_path / "a.csv").read_bytes() == (
        b"\xef\xbb\xbfFacility,Row,Position,Start (m),Door (m),End (m),Length (m),Depth (m),Rotated"
        b"\r\nSaw,top,1,0,2,4,4,6,yes"
        b"\r\nMill,bottom,1,0,1.5,3,3,5,no"
        b"\r\nPack,bottom,2,3,4,5,2,3,no\r\n"
    )


def test_a_decimal_comma_comes_with_semicolons(tmp_path):
    write_csv(tmp_path / "a.csv", subject_of(shop()), decimal_comma=True)
    assert b"Mill;bottom;1;0;1,5;3;3;5;no" in (tmp_path / "a.csv").read_bytes()


def test_no_name_can_run_as_a_formula_and_the_others_are_untouched(tmp_path):
    formulas = ["=1+1", "+1", "-A1", "@SUM(A1)", "\t=1"]
    plain = ["<b>R&D</b>", "锯床", 'a "b", c', "two\nlines"]
    write_csv(tmp_path / "a.csv", subject_of(named(formulas + plain)))
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        names = {row["Facility"] for row in csv.DictReader(file)}
    assert names == {*plain, *(f"'{formula}" for formula in formulas)}
