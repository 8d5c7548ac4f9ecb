import pytest

from tests.gui.planner import click_cell, keys, paste


@pytest.fixture
def rules(window):
    window.editing.show_tab(2)
    return window.editing.rules


def test_the_clearance_is_typed_and_undone(window, rules):
    keys("0.25\n")
    assert window.document.problem.clearance == 0.25
    keys("{Ctrl+Z}")
    assert (window.document.problem.clearance, rules.clearance.text()) == (0, "0")


def test_a_refused_field_says_why_and_keeps_the_old_value(window):
    field = window.editing.form.corridor_width
    field.setFocus()
    keys("{Ctrl+A}-1\n")
    assert "must not be negative" in window.editing.notice.text()
    assert field.text() == "2"


def test_a_pair_becomes_a_rule_once_it_is_complete(window, rules):
    click_cell(rules.apart, 0, 0)
    keys("saw\tPai\t")
    assert not window.document.modified
    keys("2.5\n")
    assert window.document.problem.apart == ((("Saw", "Paint"), 2.5),)
    keys("{Up}{Del}")
    assert window.document.problem.apart == ()


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Saw\tMil\n", "did you mean 'Mill'?"),
        ("Saw\tSaw\n", "two different"),
        ("Saw\t\nMill\tPack\n", "Rule 1, Next to: it is empty"),
    ],
)
def test_a_bad_pair_is_refused(window, rules, text, reason):
    click_cell(rules.adjacent, 0, 0)
    paste(text)
    assert reason in window.editing.notice.text()
    assert not window.document.modified


def test_conflicts_are_listed_while_they_last(window, rules):
    click_cell(rules.adjacent, 0, 0)
    paste("Saw\tMill\nMill\tPack\nPack\tSaw\n")
    assert "in a ring" in window.editing.conflict_list.text()
    keys("{Ctrl+Z}")
    assert not window.editing.conflict_list.isVisible()


def test_pasted_distances_have_one_decimal_mark(window, rules):
    click_cell(rules.apart, 0, 0)
    paste("Saw\tMill\t1,250\nSaw\tPack\t2,5\n")
    assert [distance for _, distance in window.document.problem.apart] == [1.25, 2.5]
