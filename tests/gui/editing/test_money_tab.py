from cap_designer import Money, Place
from cap_designer.model.layout import Arrangement
from tests.gui.planner import click_cell, keys, paste, small_shop


def test_money_is_typed_in_one_pass_and_undone(window):
    today = Arrangement.of({"Saw": Place("top", 3), "Mill": Place("top", 13)})
    window.document.edit("", window.document.project.with_today(today))
    window.results.money_requested.emit()
    keys("EUR\t0.02\t\t3000\t2\n")
    problem = window.document.problem
    assert (problem.money, problem.moving_cost) == (Money(0.02, 250, 2, "EUR"), 3000)
    # 40 trips of 10 m, at 0.02 each metre, on 250 days
    assert "2,000 EUR a year" in window.editing.money.check.text()
    window.document.undo_stack.setIndex(0)
    assert window.document.problem == small_shop()


def test_prices_are_pasted_with_their_currency(window):
    click_cell(window.editing.facilities.view, 0, 6)
    paste("$1,500\n$2,000.50\n")
    assert [f.moving_cost for f in window.document.problem.facilities] == [1500, 2000.5, None, None]
    assert "enter a price for moving Paint and Pack." in window.editing.money.check.text()
    keys("-5\n")
    assert "must not be negative" in window.editing.notice.text()
