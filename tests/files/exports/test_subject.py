from dataclasses import replace

import pytest

from cap_designer import InputError, Money, solve
from cap_designer.files.exports.subject import Subject, choose_entry, front_origin
from cap_designer.model.layout.front import balanced_index
from cap_designer.model.project.project import KeptLayout, Project
from tests.problems import random_problem
from tests.subjects import hall, rows, shop, subject_of


def edited(project):
    return replace(project, problem=replace(project.problem, corridor_width=3))


@pytest.mark.parametrize(
    ("wanted", "cost", "area"),
    [
        ("1", 125, 65),
        ("2", 135, 63),
        ("Cheapest", 125, 65),
        ("smallest", 135, 63),
        ("today", 265, 90),
        ("As built", 265, 90),
        ("hall PLAN", 125, 66),
    ],
)
def test_a_layout_is_chosen_by_number_or_name(wanted, cost, area):
    layout = choose_entry(shop(), wanted).layout
    assert (layout.cost, layout.area) == (cost, area)


def test_the_default_is_the_balanced_layout():
    problem = random_problem(3, 12)
    project = Project(problem, result=solve(problem, method="miss", rounds=2, threads=1))
    index = balanced_index(project.front, "area")
    assert 0 < index < len(project.front) - 1
    assert subject_of(project).layout == project.front[index]
    assert subject_of(project).title == f"Balanced layout ({index + 1} of {len(project.front)})"


def test_a_number_means_the_front_first_and_a_word_means_a_kept_layout_first():
    kept = [KeptLayout(name, rows("Saw", "Pack Mill")) for name in ("1", "2027", "cheapest")]
    project = replace(shop(), kept=tuple(kept))
    assert [choose_entry(project, k.name).kind for k in kept] == ["found", "kept", "kept"]


@pytest.mark.parametrize(
    ("wanted", "said"), [("0", "1 to 2"), ("3", "1 to 2"), ("Hal plan", "did you mean 'Hall plan'")]
)
def test_an_unknown_layout_is_answered_with_the_choices(wanted, said):
    with pytest.raises(InputError, match=said):
        choose_entry(shop(), wanted)


@pytest.mark.parametrize("wanted", [None, "1", "cheapest"])
def test_an_out_of_date_front_cannot_be_chosen(wanted):
    with pytest.raises(InputError, match="out of date"):
        choose_entry(edited(shop()), wanted)


def test_an_out_of_date_layout_cannot_be_a_subject():
    entry = choose_entry(shop(), None)._replace(out_of_date=True)
    with pytest.raises(InputError, match="out of date"):
        Subject(edited(shop()), entry, "Shop")


def test_after_an_edit_a_kept_layout_is_measured_again_and_the_front_is_left_out():
    subject = subject_of(edited(shop()), "today")
    assert (subject.layout.cost, subject.front, subject.baseline) == (275, [], None)
    assert "left out" in front_origin(subject.project)


def test_only_a_proven_front_is_called_so():
    assert "Proven optimal" in front_origin(shop(proven=True))
    assert "Proven" not in front_origin(shop())
    assert "Proven" not in front_origin(edited(shop(proven=True)))


@pytest.mark.parametrize(("rate", "moves"), [(0.5, 2), (0.01, 0)])
def test_with_money_the_default_is_the_recommended_layout(rate, moves):
    project = hall(money=Money(rate, 200))
    assert len(subject_of(project).moved) == moves
    assert choose_entry(project, "recommended") == choose_entry(project, None)
