from dataclasses import replace

import pytest

from cap_designer import Facility, Gate, Money, Place, Zone
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from cap_designer.model.project.result import Result
from tests.gui.desk import Desk
from tests.gui.planner import keys
from tests.model.test_key_figures import A_MOVED, HALL, ONE_PRICE, PRICED, front, layout
from tests.subjects import works


def solved(problem, layouts=None):
    result = Result(layouts or front(problem), "miss", "moving", 1, 1.0, False, problem.fingerprint)
    return Project(result=result).with_problem(problem)


@pytest.fixture
def priced(qtbot):
    return Desk(qtbot, solved(PRICED))


def test_with_money_the_recommended_layout_is_shown_with_its_payback(priced):
    assert priced.selection.title == "Recommended layout"
    assert priced.figures["Payback"].text == "10 months"
    assert priced.pane.header.notice.text().startswith("Move A: this costs 4,000 EUR")
    assert priced.rows() == [
        ["Today", "0", "0", "", ""],
        ["Recommended", "1", "4,000", "5,000", "10 months"],
        ["Least handling", "2", "8,000", "5,250", "1.5 years"],
    ]
    assert priced.chart.getAxis("bottom").labelText == "Cost of moving (EUR)"
    assert priced.chart.points[priced.chart.current].tolist() == [4000, 775]
    assert not priced.pane.header.prices.isVisible()


def test_today_stands_for_the_layout_that_moves_nothing(qtbot):
    desk = Desk(qtbot, solved(replace(PRICED, money=replace(PRICED.money, years=0.1))))
    assert desk.selection.entry.kind == "found"
    assert [row[:2] for row in desk.rows()][:2] == [["Today (recommended)", "0"], ["Layout 2", "1"]]
    assert desk.table.currentIndex().row() == 0
    desk.click(desk.table.viewport(), desk.row_centre(1))
    assert desk.selection.layout.moved == ("A",)


def test_the_move_list_of_a_hall_gives_aisle_middle_and_turn(qtbot):
    desk = Desk(qtbot, works())
    desk.pane.tabs.setCurrentWidget(desk.pane.moves)
    assert desk.rows(desk.pane.moves) == [
        [
            "1. Move",
            "Mill",
            "Rear, at (8, 21.5), turn 0°",
            "Main, at (10, 7.5), turn 0°",
            "2,000 EUR",
        ]
    ]


def test_without_prices_the_axis_counts_moves_and_prices_are_offered(qtbot):
    desk = Desk(qtbot, solved(HALL))
    across = desk.chart.getAxis("bottom")
    assert (across.labelText, desk.chart.points[:, 0].tolist()) == ("Moves", [0, 0, 1, 2])
    assert all(step % 1 == 0 for step, _ in across.tickSpacing(0, 2, 400))
    with qtbot.waitSignal(desk.pane.money_requested):
        desk.click(desk.pane.header.prices)
    desk.document.edit("Price", edits.change_problem(desk.project, moving_cost=50))
    assert desk.selection.out_of_date
    assert desk.chart.points[:, 0].tolist() == [0, 0, 50, 100]


def test_one_price_for_all_moves_gives_the_payback_with_no_new_search(window):
    window.document.open(solved(HALL), None)
    window.results.header.prices.click()
    keys("EUR\t0.1\t\t\t4000\n")
    assert window.results.header.notice.text().startswith("Move A: this costs 4,000 EUR")
    assert window.document.project.front == front(PRICED)


@pytest.mark.parametrize(
    ("changes", "price"),
    [
        ({}, 0),
        ({"moving_cost": 0}, 50),
        (
            {
                "facilities": [
                    replace(f, moving_cost=9 if f.name == "A" else None) for f in HALL.facilities
                ]
            },
            50,
        ),
    ],
)
def test_a_price_that_may_favour_other_moves_needs_a_new_search(changes, price):
    assert edits.set_moving_cost(solved(replace(HALL, **changes)), price).out_of_date


def test_a_price_does_not_make_an_old_front_current():
    old = edits.change_problem(solved(HALL), clearance=1)
    assert edits.set_moving_cost(old, 50).out_of_date


def test_an_old_front_is_judged_at_the_present_prices(qtbot):
    desk = Desk(qtbot, solved(HALL).with_problem(PRICED))
    assert desk.selection.out_of_date
    assert (desk.selection.title, desk.selection.layout.moved) == ("Recommended layout", ("A",))


def test_a_change_of_money_moves_the_recommendation_with_no_new_search(priced):
    priced.document.edit("Money", edits.change_problem(priced.project, money=Money(0.001, 250)))
    assert (priced.selection.title, priced.selection.layout.moved) == ("Recommended layout", ())
    assert "no move pays within 3 years" in priced.pane.header.notice.text()
    assert "no move pays" in priced.pane.summary.text()


def test_the_plan_shows_what_moves_until_that_is_switched_off(priced):
    assert priced.plan.plans[0].moved == {"A"}
    priced.press("Moves")
    assert priced.plan.plans[0].moved == set()


def test_a_facility_that_is_dragged_back_has_not_moved(qtbot):
    problem = replace(
        PRICED, max_length=30, today={"A": Place("top", 21.37), "B": Place("bottom", 11)}
    )
    desk = Desk(qtbot, solved(problem, (layout(problem, A_MOVED),)))
    desk.drag("A", desk.at(21.5, 1))
    assert (desk.selection.title, desk.selection.layout.moved) == ("Edited by hand", ())


def test_the_move_list_says_which_to_park(qtbot):
    swapped = layout(PRICED, {"A": Place("bottom", 11, True), "B": Place("top", 22)})
    desk = Desk(qtbot, solved(PRICED, (swapped,)))
    moves = desk.pane.moves
    desk.pane.tabs.setCurrentWidget(moves)
    assert desk.rows(moves) == [
        ["1. Park out of the way", "B", "bottom row, at 11 m", "", ""],
        ["2. Move", "A", "top row, at 22 m", "bottom row, at 11 m, rotated", "4,000 EUR"],
        ["1. Bring from parking", "B", "where it is parked", "top row, at 22 m", "4,000 EUR"],
    ]
    assert "it would add 4,000 EUR" in desk.pane.header.notice.text()
    desk.click(moves.viewport(), desk.row_centre(1, moves))
    assert desk.plan.plans[0].focus == ("A",)


def test_the_baseline_is_explained_when_today_lacks_a_facility(qtbot):
    problem = PRICED.renamed(lambda name: name, [*PRICED.facilities, Facility("New", 2, 2)])
    new = {"New": Place("top", 30)}
    desk = Desk(qtbot, solved(problem, (layout(problem, A_MOVED | new), layout(problem, new))))
    notice = desk.pane.header.notice.text()
    assert notice.startswith("Move A, and install New")
    assert "Today's layout lacks New, so savings are counted against the baseline" in notice
    assert desk.figures["Yearly handling cost"].remark == "−87% against the baseline"
    assert [row[0] for row in desk.rows()] == ["Today", "Baseline", "Recommended"]
    desk.selection.pick(desk.selection.entries[0])
    assert desk.pane.header.notice.text().startswith("Today's layout lacks New")


def test_in_a_comparison_a_facility_that_only_slides_has_moved(priced):
    priced.selection.compare_with(priced.selection.entries[-1])
    assert [plan.moved for plan in priced.plan.plans] == [{"B"}, {"B"}]


def test_in_a_low_window_the_plan_and_the_lists_take_turns(priced, qtbot):
    pane = priced.pane
    pane.resize(520, 360)
    qtbot.waitUntil(lambda: not priced.chart.isVisible() and priced.plan.height() > 150)
    pane.tabs.setCurrentWidget(pane.front)
    qtbot.waitUntil(lambda: not priced.plan.isVisible() and priced.chart.height() > 150)
    assert pane.plan_panel.figures.isVisible()
    pane.resize(900, 660)
    qtbot.waitUntil(lambda: priced.plan.height() > 250 and priced.chart.height() > 150)


def test_a_low_window_still_names_the_first_step(priced, qtbot):
    priced.pane.resize(520, 360)
    priced.document.open(Project(), None)
    qtbot.waitUntil(lambda: priced.pane.empty.isVisible() and priced.pane.empty.height() > 100)
    priced.press("Draw a zone")
    qtbot.waitUntil(lambda: priced.plan.isVisible() and priced.plan.height() > 150)


def test_with_a_price_missing_the_chart_counts_moves_and_the_lists_say_so(qtbot):
    desk = Desk(qtbot, solved(ONE_PRICE))
    assert desk.chart.getAxis("bottom").labelText == "Moves"
    assert desk.chart.points[:, 0].tolist() == [0, 0, 1, 2]
    assert desk.rows()[1:] == [
        ["Balanced", "1", "4,000", "5,000", "10 months"],
        ["Least handling", "2", "–", "5,250", "no price"],
    ]
    desk.selection.pick(desk.selection.entries[-1])
    assert "there is no price for moving B" in desk.pane.header.notice.text()
    assert desk.pane.header.prices.isVisible()
    desk.pane.tabs.setCurrentWidget(desk.pane.moves)
    assert [row[-1] for row in desk.rows(desk.pane.moves)] == ["4,000 EUR", "no price"]


@pytest.mark.parametrize(("before", "after"), [(PRICED, HALL), (HALL, PRICED)])
def test_the_move_list_follows_prices_that_changed_while_it_was_hidden(qtbot, before, after):
    desk = Desk(qtbot, solved(before))
    tabs, moves = desk.pane.tabs, desk.pane.moves
    tabs.setCurrentWidget(moves)
    tabs.setCurrentWidget(desk.pane.front)
    desk.document.edit("Prices", solved(after))
    desk.pane.resize(1000, 700)
    tabs.setCurrentWidget(moves)
    assert [row[4:] for row in desk.rows(moves)] == [["4,000 EUR"] if after is PRICED else []]


def test_the_way_to_a_gate_that_is_built_on_can_be_kept_free(qtbot):
    desk = Desk(qtbot, solved(replace(PRICED, gates=[Gate("In", 2, "top")], corridor_width=3)))
    assert "A facility stands in the way to In." in desk.pane.header.notice.text()
    desk.press("Keep the gate free")
    desk.prompt().accept()
    assert desk.project.problem.keep_free == (Zone("Way to In", 0.5, 3.5, "top"),)
    assert not desk.pane.hall_commands.keep_way_free.isVisible()
