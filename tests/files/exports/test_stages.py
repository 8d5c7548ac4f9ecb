"""Every export of a plan carries its stages."""

import csv

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from cap_designer import InputError, Means, Money, load
from cap_designer.drawing.formats import export
from cap_designer.drawing.pictures import plan_picture
from cap_designer.files.exports.periods import period_table
from cap_designer.files.exports.subject import choose_stage
from tests.subjects import growing, hall, subject_of


def test_each_period_stands_beside_the_baseline():
    subject = subject_of(growing(), "1")
    assert period_table(subject.project.appraisal, subject.layout).texts() == [
        ["2027", "2", "1", "4,000", "500", "2,100", "−76%", "-800"],
        ["2029", "3", "1", "3,000", "1,600", "8,400", "−81%", "16,600"],
    ]


@pytest.mark.parametrize(
    ("stage", "placed"),
    [
        (None, "2027 Saw, 2027 Mill, 2027 Old, 2029 Mill, 2029 Saw, 2029 Laser"),
        (1, "2029 Mill, 2029 Saw, 2029 Laser"),
    ],
)
def test_the_list_of_positions(tmp_path, stage, placed):
    export(tmp_path / "a.csv", subject_of(growing(), "1", stage=stage))
    rows = csv.DictReader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines())
    assert ", ".join(f"{row['Period']} {row['Facility']}" for row in rows) == placed


def test_the_workbook_lists_the_work_and_imports_back_whole(tmp_path):
    project = growing()
    export(tmp_path / "a.xlsx", subject_of(project, "1"))
    moves = list(load_workbook(tmp_path / "a.xlsx")["Moves"].values)[1:]
    assert [(row[0], row[2]) for row in moves] == [
        ("2027", "Mill"),
        ("2029", "Old"),
        ("2029", "Saw"),
        ("2029", "Laser"),
    ]
    assert load(tmp_path / "a.xlsx") == project.problem


def test_the_report_has_a_page_for_each_stage(qapp, tmp_path):
    export(tmp_path / "a.pdf", subject_of(growing(), "1"))
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "a.pdf").pages]
    assert "Now: move 1 machine. In 2029: remove Old, move 1 more" in pages[0]
    assert "To move now: Mill. To move in 2029: Saw. Buying, installing and" in pages[0]
    assert "Paid after 2.6 years" in pages[0]
    assert "Stage 1 of 2: 2027" in pages[1]
    assert "Stage 2 of 2: 2029" in pages[2]
    assert "Handling then costs 1,600 EUR a year" in pages[2]


def test_the_basis_names_the_prices_that_were_entered():
    project = growing(
        means=[Means("Cart", 2, empty=0.8)],
        flows=[("Saw", "Mill", 10, "Cart")],
        unit="m",
        money=Money(0.05, 1, 1, "EUR"),
    )
    basis = subject_of(project, "1").cost_basis
    assert "Cart costs 0.1 EUR per m. 80% of its trips return empty." in basis
    assert "Carrying an amount" not in basis
    assert "times a year" not in basis


def test_a_picture_holds_every_stage_unless_one_is_chosen(qapp):
    whole, one = (plan_picture(subject_of(growing(), "1", stage=at)).size for at in (None, 1))
    assert whole.height() > 1.5 * one.height()


def test_a_stage_is_chosen_by_name_or_number():
    problem = growing().problem
    assert [choose_stage(problem, wanted) for wanted in ("2029", "2", "1")] == [1, 1, 0]
    with pytest.raises(InputError, match=r"no period '2028'.*'2027' and '2029'"):
        choose_stage(problem, "2028")
    with pytest.raises(InputError, match="has none"):
        choose_stage(hall().problem, "1")
