from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from cap_designer import (
    Aisle,
    Facility,
    Group,
    Means,
    Money,
    Period,
    Place,
    Pose,
    Problem,
    Product,
    Step,
)
from cap_designer.model.plant.trips import Tag
from cap_designer.model.project.project import Project
from tests.gui.planner import click_cell, follow, keys, paste, small_shop

SHAFT = Product("Shaft", ("Saw", Step("Cutting", 5, "Cart"), "Pack"), 120, 20, "Forklift")
WORKS = replace(
    small_shop(),
    flows=[("Saw", "Mill", 40, "Cart")],
    means=[Means("Forklift"), Means("Cart")],
    groups=[Group("Cutting", {"Mill": 2, "Paint": 1})],
    products=[SHAFT, Product("Pin", ("Mill", "Saw"), 30, 10, "Cart")],
    flow_unit="trips per day",
    today={
        "Saw": Place("top", 3),
        "Mill": Place("top", 8),
        "Paint": Place("top", 14),
        "Pack": Place("bottom", 20),
    },
)


@pytest.fixture
def tab(window):
    window.document.open(Project().with_problem(WORKS), None)
    return window.editing.flow_tab


def at(window, view, row, column):
    window.editing.go_to(view)
    QApplication.processEvents()
    click_cell(view, row, column)


def said(window):
    return window.editing.notice.text()


def rows_of(table):
    model = table.model()
    columns = range(model.columnCount())
    return [[model.index(r, c).data() for c in columns] for r in range(model.rowCount())]


def test_a_first_product_is_typed_with_its_names_completed(window):
    window.editing.show_tab(1)
    follow(window.editing.flow_tab.pages.links)
    keys("Shaft\tsa{Shift}>m > pac\t120\t20\n")
    problem = window.document.problem
    assert problem.products == (Product("Shaft", ("Saw", "Mill", "Pack"), 120, 20),)
    assert {("Saw", "Mill", 46), ("Mill", "Pack", 6)} < set(problem.flows)


def test_a_refused_route_stays_to_be_corrected(window, tab):
    at(window, tab.products.view, 1, 1)
    keys("Saw > Millx\n")
    assert "Route of 'Pin': there is no facility, gate or group named 'Millx'" in said(window)
    keys("{Backspace}\n")
    assert window.document.problem.products[1].route == (Step("Saw"), Step("Mill"))


@pytest.mark.parametrize(
    "text",
    [
        "A\tSaw-Mill-Pack\t1200\t40\nB\tPaint > Pack\t90\t\n",
        "Part\tRouting\tQty\tPer box\nA\tSaw, Mill, Pack\t1200\t40\nB\tPaint, Pack\t90\t1\n",
        "A\tSaw\tMill\tPack\t1200\t40\nB\tPaint\tPack\t\t90\t1\n",
        "Part\tOp 1\tOp 2\tOp 3\tQty\tLoad\nA\tSaw\tMill\tPack\t1200\t40\nB\tPaint\tPack\t\t90\t\n",
    ],
)
def test_products_are_pasted(window, tab, text):
    at(window, tab.products.view, 2, 0)
    paste(text)
    assert window.document.problem.products[2:] == (
        Product("A", ("Saw", "Mill", "Pack"), 1200, 40),
        Product("B", ("Paint", "Pack"), 90),
    )


def test_a_first_row_with_no_numbers_is_no_heading(window, tab):
    at(window, tab.products.view, 2, 0)
    paste("Part A\tMachine 1 > Machine 2\nPart B\tSaw > Mill\n")
    assert "Route of 'Part A'" in said(window)


def test_a_table_that_comes_back_from_a_spreadsheet_changes_nothing(window, tab):
    for view in (tab.products.view, tab.groups.view, tab.means.view, tab.view):
        at(window, view, 0, 0)
        view.selectAll()
        view.copy_with_headings()
        at(window, view, 0, 0)
        paste(QApplication.clipboard().text())
        assert (window.document.modified, "⚠" in said(window)) == (False, False)


def test_a_step_gets_its_own_load_and_means(window, tab):
    at(window, tab.products.view, 0, 0)
    assert rows_of(tab.products.steps)[:2] == [
        ["Saw", "20", "Forklift", "6"],
        ["Cutting", "5", "Cart", "24"],
    ]
    click_cell(tab.products.steps, 0, 1)
    keys("60\tCart\n")
    click_cell(tab.products.steps, 2, 0)
    keys("{Ins}Paint\n")
    route = tab.products.view.grid.text(0, 1)
    assert route == "Saw [60, Cart] > Cutting [5, Cart] > Paint > Pack"


def test_the_selected_product_is_drawn(window, tab):
    at(window, tab.products.view, 1, 2)
    assert set(window.results.plan.plans[-1].focus) == {"Mill", "Saw"}
    window.results.plan.setFocus()
    keys("{Esc}")
    assert window.results.plan.plans[-1].product is None


@pytest.mark.parametrize(
    ("page", "cell", "text", "message"),
    [
        (
            "products",
            (0, 3),
            "0\n",
            "pieces per load of the product 'Shaft' must be greater than 0",
        ),
        ("products", (0, 1), "Saw [0] > Pack\n", "of the product 'Shaft' after 'Saw' must be"),
        ("products", (1, 0), "shaft\n", "'shaft' is too like 'Shaft'"),
        ("groups", (0, 1), "{F2}{Del}\n", "The group 'Cutting' is empty"),
        ("groups", (0, 1), "Mill [0]\n", "the group 'Cutting' is empty"),
        ("groups", (0, 0), "Saw\n", "both named 'Saw'"),
        ("means", (0, 2), "40\n", "needs the speed of 'Forklift'"),
        ("means", (0, 4), "150\n", "Empty % of 'Forklift': it must be from 0 to 100"),
    ],
)
def test_bad_input_is_named(window, tab, page, cell, text, message):
    at(window, getattr(tab, page).view, *cell)
    keys(text)
    assert message in said(window)
    assert not window.document.modified


def test_a_deletion_says_what_went(window, tab):
    at(window, window.editing.facilities.view, 1, 0)
    keys("{Del}")
    assert said(window) == (
        "Deleted 'Mill', and with it 1 flow. In 'Cutting', the other machines take over. "
        "The route of 'Pin' now goes straight on to its next step. Undo brings everything back."
    )
    at(window, window.editing.facilities.view, 1, 0)
    keys("{Del}")
    assert "No machine was left in 'Cutting'" in said(window)
    assert tab.products.view.grid.text(0, 1) == "Saw > Pack"
    at(window, tab.means.view, 0, 0)
    keys("{Del}")
    assert "Deleted 'Forklift'. The trips of 1 product stay" in said(window)


def test_routes_follow_every_renaming(window, tab):
    for view, row in (
        (window.editing.facilities.view, 0),
        (tab.groups.view, 0),
        (tab.means.view, 1),
    ):
        at(window, view, row, 0)
        keys("{F2}{End} 2\n")
    assert tab.products.view.grid.text(0, 1) == "Saw 2 > Cutting 2 [5, Cart 2] > Pack"


def test_the_chart_edits_only_what_was_typed(window, tab):
    at(window, tab.view, 0, 1)
    assert (tab.view.flows.chart[0, 1], tab.view.flows.derived[0, 1]) == (40, 4)
    keys("50\n")
    assert "on top of the trips that follow from products" in said(window)
    click_cell(tab.view, 3, 0)
    keys("7\n")
    assert "needs its means of transport" in said(window)
    tab.chart.means.setFocus()
    keys("{Down}7\n")
    problem = window.document.problem
    assert {tag.means: list(flows) for tag, flows in problem.typed_flows.items()} == {
        "Cart": [("Saw", "Mill", 50)],
        "Forklift": [("Pack", "Saw", 7)],
    }
    keys("{Ctrl+A}{Del}")
    assert window.document.problem.typed_flows.keys() == {Tag("Cart")}
    assert window.document.problem.products == WORKS.products
    tab.view.copy_all()
    assert QApplication.clipboard().text().splitlines()[1] == "Saw\t\t4\t2\t"


def test_no_edit_loses_a_period(window, tab):
    shaft = replace(SHAFT, quantity={"2027": 120, "2029": 60})
    flows = [("Saw", "Mill", 10, "Cart", "2027"), ("Saw", "Mill", 30, "Cart", "2029")]
    periods = [Period("2027"), Period("2029")]
    changed = replace(WORKS, periods=periods, products=[shaft], flows=flows)
    window.document.open(Project().with_problem(changed), None)
    at(window, tab.products.view, 0, 3)
    keys("90\t30\n")
    at(window, tab.view, 0, 1)
    keys("40\n")
    problem = window.document.problem
    assert problem.products == (replace(shaft, quantity={"2027": 120, "2029": 90}, per_load=30),)
    assert [flows.amounts[0] for flows in problem.typed_flows.values()] == [20, 60]


def test_find_reaches_products_groups_and_means(window, tab):
    for text, view, row in (("pin", tab.products.view, 1), ("cutt", tab.groups.view, 0)):
        window.editing.show_tab(0)
        window.editing.find_bar.open()
        keys(text)
        assert (view.isVisible(), view.currentIndex().row()) == (True, row)


def test_the_yearly_cost_of_two_means_is_that_by_hand(window, tab):
    at(window, tab.means.view, 0, 1)
    keys("6 km/h\t42\t\t50\n")
    assert "'Forklift' and 'Cart' have the same price" in tab.means.lacking.text()
    at(window, tab.means.view, 1, 3)
    keys("0.004\n")
    assert rows_of(tab.means.view)[:2] == [
        ["Forklift", "6000", "42", "0.007", "50", ""],
        ["Cart", "", "", "0.004", "", ""],
    ]
    # Forklift: (4 trips × 5 m + 2 × 11 m) × 1.5 = 63 m a day, at 42 / 6000 for 250 days.
    # Cart: 43 × 5 m + 16 × 14 m + 8 × 8 m = 503 m a day, at 0.004.
    problem, results = window.document.problem, window.results
    assert problem.money.yearly(problem.today_layout.cost) == pytest.approx(110.25 + 503)
    results.tabs.setCurrentWidget(results.means)
    assert rows_of(results.means) == [
        ["Forklift", "6", "6", "63", "0.0105", "110"],
        ["Cart", "67", "43", "503", "–", "503"],
        ["All", "73", "49", "566", "–", "613"],
    ]
    results.tabs.setCurrentWidget(results.products)
    assert rows_of(results.products) == [
        ["Shaft", "Saw > Cutting [5, Cart] > Pack", "30.0", "351", "398", "64.9%"],
        ["Pin", "Mill > Saw", "3.0", "15", "15", "2.4%"],
    ]


def test_with_a_result_out_of_date_the_lists_give_todays_figures(window, tab):
    window.files.open_sample("existing-hall")
    at(window, tab.products.view, 0, 0)
    keys("Shaft\tSaw > Mill\t10\n")
    results = window.results
    results.tabs.setCurrentWidget(results.products)
    assert rows_of(results.products)[0][:3] == ["Shaft", "Saw > Mill", "10.0"]
    assert "today's figures" in results.summary.text()
    results.tabs.setCurrentWidget(results.moves)
    assert results.summary.text() == "Out of date"


def test_other_prices_stay_when_a_speed_or_the_price_of_carrying_changes(window, tab):
    means = [Means("Forklift", 2, speed=4000), Means("Cart")]
    plain = replace(WORKS, means=means, money=Money(0.005), flows=[("Saw", "Mill", 9)])
    window.document.open(Project().with_problem(plain), None)
    window.editing.go_to(window.editing.money.rate)
    keys("{Ctrl+A}0.02\n")
    at(window, tab.means.view, 0, 1)
    keys("5000\n")
    assert [row[2:4] for row in rows_of(tab.means.view)[:2]] == [["40", "0.008"], ["", "0.005"]]
    follow(tab.means.offers)
    assert window.document.problem.typed_flows.keys() == {Tag("Forklift")}


def test_a_fixed_machine_that_its_vehicle_cannot_reach_is_named(window, tab):
    hall = Problem(
        [Facility("Saw", 4, 2), Facility("Press", 4, 2, fixed=Pose(12, 14, 270, "Lane"))],
        [("Saw", "Press", 5, "Forklift")],
        max_length=30,
        max_depth=20,
        aisles=[Aisle("Main", (0, 5), (30, 5), 4), Aisle("Lane", (10, 5), (10, 20), 2)],
        means=[Means("Forklift")],
    )
    window.document.open(Project(hall), None)
    at(window, tab.means.view, 0, 5)
    assert window.editing.conflict_list.isHidden()
    keys("3\n")
    message = "'Press' stays at 'Lane', which is 2 m wide, so 'Forklift' cannot reach it"
    assert message in window.editing.conflict_list.text()


@pytest.mark.parametrize(
    ("unit", "text", "speed"),
    [("in", "5 mph", 316_800), ("mm", "6 km/h", 6e6), ("ft", "2 ft/s", 7200)],
)
def test_a_speed_is_converted_to_any_unit(window, tab, unit, text, speed):
    project = window.document.project
    window.document.edit("Unit", project.with_problem(replace(project.problem, unit=unit)))
    at(window, tab.means.view, 0, 1)
    keys(f"{text}\n")
    assert window.document.problem.means[0].speed == pytest.approx(speed)
