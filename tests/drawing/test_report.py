import re
from dataclasses import replace
from itertools import pairwise

import pytest
from pypdf import PdfReader

from benchmarks.plants import generate_plant
from cap_designer import Means, Money
from cap_designer.drawing.report import write_report
from cap_designer.drawing.report.pages import Pages
from cap_designer.drawing.report.pagination import BODY, Block, least_fill, paginate
from cap_designer.drawing.report.sections import lay_out
from cap_designer.files.bundled import SAMPLES
from cap_designer.files.exports.tables import Column, Table
from cap_designer.files.project.reader import read_project
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import KeptLayout, Project
from cap_designer.model.project.title_block import TitleBlock
from tests.plants import random_plant
from tests.problems import random_problem
from tests.subjects import (
    AWKWARD_NAMES,
    TODAY,
    hall,
    named,
    sampled,
    shop,
    subject_of,
    with_front,
    works,
)


@pytest.fixture
def pages(qapp, tmp_path):
    def pages(subject):
        write_report(tmp_path / "a.pdf", subject)
        texts = (page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages)
        return [" ".join(text.replace("ﬁ", "fi").replace("ﬂ", "fl").split()) for text in texts]

    return pages


def test_the_first_page_stands_on_its_own(pages):
    first, *_ = report = pages(subject_of(shop(proven=True)))
    for expected in (
        "Gear shop",
        "125",
        "−53% against today",
        "65 m²",
        "Saw",
        "13 m",
        "Before",
        "After",
    ):
        assert expected in first
    assert "seed" not in first
    assert "with seed 1. Proven optimal" in report[-1]
    assert f"Page 1 of {len(report)}" in first


def test_it_compares_with_today_and_lists_placements_and_flows(pages):
    text = " ".join(pages(subject_of(shop(), "2")))
    assert "2 of 3 facilities move." in text
    assert "Chosen: Smallest" in text
    assert "Mill bottom 1 0 2.5 5 5 3 yes" in text
    assert "Saw Mill 40 2.5 100 74.1%" in text
    assert "Proven" not in text


def test_it_says_when_layouts_are_left_out_of_the_table(pages, monkeypatch):
    assert "The table lists" not in " ".join(pages(subject_of(shop())))
    sample = read_project(SAMPLES / "existing-hall.json")
    monkeypatch.setattr("cap_designer.drawing.report.sections.MOST_LISTED_LAYOUTS", 1)
    note = f"The table lists 3 of the {len(sample.front)} layouts."
    assert note in " ".join(pages(subject_of(sample)))


def test_it_names_broken_rules(pages):
    text = " ".join(pages(subject_of(shop(max_length=8), "today")))
    assert "Rules that this layout breaks The layout is 1 m longer than the hall's 8 m." in text


def test_a_long_table_runs_over_pages_under_its_heading(pages):
    subject = subject_of(sampled(random_problem(1, 90, density=0.05)))
    report = pages(subject)
    listed = [re.findall(r"(F\d+) (?:top|bottom) \d", page) for page in report]
    assert [name for page in listed for name in page] == [s.name for s in subject.layout.slots]
    assert sum(map(bool, listed)) > 2
    assert all(
        "Facility Row Position" in p for p, names in zip(report, listed, strict=True) if names
    )
    assert any("The plan in stretches" in page for page in report)
    inside = BODY.adjusted(-1, -1, 1, 1)
    assert all(inside.contains(rect) for page in lay_out(subject) for rect, _ in page)


def test_names_are_whole_and_plain(pages):
    long_name = "Five-axis machining centre with pallet changer, chip conveyor and mist collector"
    # Without a Chinese font on the machine, a PDF cannot hold that name.
    names = [long_name, *(name for name in AWKWARD_NAMES if name.isascii())]
    text = " ".join(pages(subject_of(named(names))))
    placements = text[text.index("Placements") :]
    assert all(name in placements for name in names)


def test_a_long_layout_and_todays_each_get_the_height_that_their_names_need(pages):
    project = sampled(random_problem(1, 60, density=0.05))
    today = KeptLayout("Today", Arrangement(*project.front[0].arrangement[::-1]), today=True)
    compared = pages(subject_of(replace(project, kept=(today,))))[0]
    assert sorted(re.findall(r"F\d+", compared)) == sorted(2 * project.problem.names)


def test_the_manager_reads_what_to_move_and_when_it_pays_on_the_first_page(pages):
    first, *rest = pages(subject_of(hall()))
    for expected in ("Mill and Saw", "9,000 EUR", "38,000 EUR", "3 months", "48,000 EUR a year"):
        assert expected in first
    steps = [
        "1 Mill Park out of the way top 17 no",
        "2 Saw Move top 3 no top 17 no 4,000",
        "1 Mill Bring from parking top 17 no top 3 no 5,000",
    ]
    assert " ".join(steps) in " ".join([first, *rest])
    assert "Kept free Fire exit bottom 4 7.0" in " ".join(rest)


def test_it_says_so_where_no_move_pays(pages):
    first, *rest = pages(subject_of(hall(money=Money(0.01, 200, 3, "EUR"))))
    assert "no move pays within 3 years" in first
    assert "pays back in 11.8 years" in first
    assert "The moves" not in " ".join([first, *rest])


def test_another_layout_than_the_recommended_one_says_which_that_is(pages):
    first = pages(subject_of(hall(), "today"))[0]
    assert "The recommended layout is number 1." in first
    assert "Keep today" not in first


@pytest.mark.parametrize("count", [2, 3, 5, 8, 11, 14, 19, 26, 33, 47])
def test_no_page_is_half_empty(qapp, count):
    project = sampled(random_problem(count, count, density=0.3))
    mirrored = Arrangement(*project.front[0].arrangement[::-1])
    inside = BODY.adjusted(-1, -1, 1, 1)
    for one in (project, project.with_today(mirrored)):
        report = lay_out(subject_of(one))
        assert least_fill(report) > 0.55
        assert all(inside.contains(rect) for page in report for rect, _ in page)


def test_the_report_says_why_an_unpriced_move_has_no_payback(pages):
    facilities = edits.change_facility(hall(), "Mill", moving_cost=None).problem.facilities
    report = pages(subject_of(hall(facilities=facilities)))
    assert "The payback is unknown, because there is no price for moving Mill." in report[0]
    assert not any("4,001" in page or "pays back" in page for page in report)


def test_before_and_after_have_their_costs_and_the_search_is_on_the_last_page(pages):
    first, *_, last = pages(subject_of(works()))
    assert "Before 5,811 EUR a year The baseline: today's layout" in first
    assert "After 1,003 EUR a year" in first
    assert all(field in first for field in ("Prepared by", "Approved by", "Signature"))
    assert "1 of 2" not in first
    assert "Recommended layout (1 of 2). 2 layouts found by" in last


def test_a_baseline_that_stands_in_for_today_is_drawn_and_named(pages):
    first = pages(subject_of(hall({name: TODAY[name] for name in ("Saw", "Furnace")}), "1"))[0]
    assert "Before 48,000 EUR a year The baseline: today's layout, with Mill" in first


def test_transport_traffic_and_products_show_only_where_they_are_used(pages):
    titles = "The means of transport", "The costliest products", "The busiest stretches of aisle"
    text = " ".join(pages(subject_of(works())))
    assert all(title in text for title in titles)
    assert "Mill Move Rear 8 21.5 0 Main 10 7.5 0 2,000" in text
    assert "Corridor" not in text
    plain = " ".join(pages(subject_of(hall())))
    assert not any(word in plain for word in (*titles, "Means", "Aisle", "Service"))
    assert titles[0] in " ".join(pages(subject_of(hall(means=[Means("Cart")]))))


def test_the_author_and_the_revision_are_on_every_page(pages):
    report = pages(subject_of(replace(works(), title_block=TitleBlock("<b>Planning</b>", "C2"))))
    assert all("Prepared by <b>Planning</b> · Revision C2" in page for page in report)


@pytest.mark.parametrize("rows", [3, 12, 20])
@pytest.mark.parametrize("above", [300, 500, 640])
def test_a_short_table_is_never_split(qapp, rows, above):
    blocks = Pages()
    blocks.add(Block(above, print))
    blocks.add_table(Table([Column("x")], [[n] for n in range(rows)]))
    assert len(paginate(blocks.blocks)[-1]) in (rows + 1, rows + 2)


def test_a_large_hall_is_shown_in_parts(pages):
    problem = generate_plant(300, 1, "cost", "parallel")
    text = " ".join(pages(subject_of(Project().with_problem(problem), "today")))
    assert "The plan in parts" in text
    assert "X from 0 m to" in text


@pytest.mark.parametrize("seed", range(16))
def test_any_plant_has_a_report_that_keeps_within_its_pages(pages, seed):
    problem = random_plant(seed)
    project = Project().with_problem(problem)
    one, other, *_ = places = project.today.poses
    swapped = Arrangement.of(places | {one: places[other], other: places[one]})
    stages = Arrangement.in_stages([swapped, swapped] if problem.has_stages else [swapped])
    subject = subject_of(with_front(project.problem, [stages], kept=project.kept))
    assert ("Period Years Moves" if problem.has_later_stages else "Before") in pages(subject)[0]
    report, inside = lay_out(subject), BODY.adjusted(-1, -1, 1, 1)
    assert all(inside.contains(rect) for page in report for rect, _ in page)
    assert all(a.bottom() <= b.top() + 0.01 for page in report for (a, _), (b, _) in pairwise(page))
    assert least_fill(report) > 0.55
