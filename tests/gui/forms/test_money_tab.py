from cap_designer import Money, Place
from cap_designer.files.project.reader import read_project
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.editing import edits
from tests.gui.planner import click_cell, keys, paste, small_shop


def test_money_is_typed_in_one_pass_and_undone(window):
    today = Arrangement.of({"Saw": Place("top", 3), "Mill": Place("top", 13)})
    window.document.edit("", window.document.project.with_today(today))
    window.results.money_requested.emit()
    keys("EUR\t0.02\t{Down}{Down}{Down}\t\t3000\t2\n")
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


def test_the_periods_in_a_year_follow_the_unit_of_the_flows_and_stay_adjustable(window):
    document, tab = window.document, window.editing.money
    window.editing.go_to(tab.rate)
    keys("0.02\n")
    assert (tab.periods.text(), document.problem.complete_money) == ("", None)
    assert "say whether the flows are per day" in tab.check.text()
    window.editing.go_to(window.editing.flow_tab.unit)
    keys("pallets a week\n")
    assert (tab.time_unit.currentText(), tab.periods.text()) == ("per week", "50")
    window.editing.go_to(tab.periods)
    keys("{Ctrl+A}48\n")
    document.edit("", edits.change_problem(document.project, flow_unit="trips per week"))
    assert document.problem.money == Money(0.02, 48)
    window.editing.go_to(tab.time_unit)
    keys("{Down}")
    assert (document.problem.flow_unit, tab.periods.text()) == ("trips per month", "12")


def test_what_is_typed_before_a_rate_is_saved_and_undone(window, tmp_path):
    window.results.money_requested.emit()
    keys("CHF\t\t\t220\t\t{Ctrl+A}5\n")
    window.files.save_to(tmp_path / "shop.json")
    assert read_project(tmp_path / "shop.json").problem.money == Money(None, 220, 5, "CHF")
    tab = window.editing.money
    for field, before in ((tab.years, "3"), (tab.periods, ""), (tab.currency, "")):
        keys("{Ctrl+Z}")
        assert field.text() == before
    assert window.document.problem == small_shop()


def test_flows_per_year_are_not_asked_how_often_they_occur(window):
    document, tab = window.document, window.editing.money
    for unit, asked in (("trips per day", True), ("trips per year", False)):
        document.edit("", edits.change_problem(document.project, flow_unit=unit))
        assert tab.periods.isVisibleTo(tab) == asked
