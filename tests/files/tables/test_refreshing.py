"""Next month's export, in a project that has been worked on since the last."""

from dataclasses import replace

import pytest

from cap_designer import Facility, Group, Means, Period, Pose, Product, Service
from cap_designer.model.project.editing import edits
from tests.files.tables.shop import LIST, ROUTES, SHOP, write_texts
from tests.files.tables.works import (
    CENTRES,
    CORNERS,
    DEMAND,
    EMPTY_HALL,
    ROUTINGS,
    TRIPS,
    imported_into,
    trips,
    workbook,
)

MORE_SHAFTS = DEMAND.replace("2400", "4800")
SPARE = Product("Spare", ["Store", "Deburr"], 7)


@pytest.fixture
def first(tmp_path):
    return imported_into(EMPTY_HALL, workbook(tmp_path), columns=CORNERS).project


@pytest.fixture
def edited(first):
    project = edits.add_facilities(first, [Facility("Deburr", 2, 2)])
    project = edits.change_facility(project, "Pack", service=Service(1, 0, 0, 2), moving_cost=900)
    problem = project.problem
    moved = {"Lathe 1": Pose(13, 13, 0, "Main"), "Deburr": Pose(24, 13, 0, "Main")}
    return edits.change_problem(
        project,
        today=problem.today.poses | moved,
        flows=[("Pack", "Store", 3, "Cart", "2029")],
        means=[Means("Cart", 1, 0, 0.5, 3000), Means("Forklift", 3, 3, 0.8, 6000)],
        groups=[Group("TURN", {"Lathe 1": 1, "Lathe 2": 3})],
        products=[problem.products[0], replace(problem.products[1], per_load=25), SPARE],
        periods=[Period("2027", 2), Period("2029", 5)],
    )


@pytest.mark.parametrize("left_out", [(), ["Centres"], ["Centres", "Routings"], ["Routings"]])
def test_only_what_the_export_has_changed_changes(tmp_path, edited, left_out):
    path = workbook(tmp_path, Demand=MORE_SHAFTS, **dict.fromkeys(left_out))
    project, notices = imported_into(edited, path)
    shaft, *others = edited.problem.products
    products = replace(shaft, quantity={"2027": 4800, "2029": 1200}), *others
    assert project.problem == replace(edited.problem, products=products)
    assert any(n.startswith("What was edited") and "'Plate'" in n for n in notices)


def test_changed_cells_win_over_edits_and_so_does_overwriting(tmp_path, first, edited):
    centres = CENTRES.replace("Lathe 1,10", "Lathe 1,20")
    path = workbook(tmp_path, Centres=centres, Demand=DEMAND.replace(",10,", ",5,"))
    problem = imported_into(edited, path).project.problem
    assert (problem.today.poses["Lathe 1"].x, problem.products[1].per_load) == (22, 5)
    problem = imported_into(edited, workbook(tmp_path), overwrite=True).project.problem
    assert (problem.products[:2], problem.today) == (first.problem.products, first.problem.today)
    assert problem.means == edited.problem.means


def test_a_product_that_the_export_has_lost_goes(tmp_path, edited):
    sheets = {"Routings": ROUTINGS.partition("Plate")[0], "Demand": DEMAND.partition("Plate")[0]}
    project, notices = imported_into(edited, workbook(tmp_path, **sheets))
    assert [product.name for product in project.problem.products] == ["Shaft", "Spare"]
    assert "The tables lack the products 'Plate', so these are deleted." in notices


def test_routings_alone_keep_quantities_loads_and_means(tmp_path, first):
    path = workbook(tmp_path, Centres=None, Demand=None, Routings=ROUTINGS.replace("TURN", "210"))
    shaft = imported_into(first, path).project.problem.products[0]
    assert shaft == replace(first.problem.products[0], route=["Store", "Lathe 1", "Pack"])


@pytest.mark.parametrize("left_out", [(), ["Centres", "Routings"]])
def test_a_period_that_the_export_lacks_keeps_its_quantities(tmp_path, first, left_out):
    demand = "Material,Annual qty 2029\nShaft,60\nPlate,500\n"
    path = workbook(tmp_path, Demand=demand, **dict.fromkeys(left_out))
    problem = imported_into(first, path).project.problem
    assert trips(problem) == TRIPS | {k: 0.5 for k in TRIPS if k[:2] == ("2029", "Cart")}


@pytest.mark.parametrize("left_out", [(), ["Centres", "Routings"]])
@pytest.mark.parametrize(("counted", "load"), [("Pieces", 60), ("Trips", 1)])
def test_the_projects_loads_divide_new_pieces_but_no_trips(
    tmp_path, first, left_out, counted, load
):
    demand = f"Material,{counted} per year\nShaft,120\nPlate,10\n"
    path = workbook(tmp_path, Demand=demand, **dict.fromkeys(left_out))
    problem = imported_into(first, path).project.problem
    assert (problem.products[0].per_load, problem.flow_unit) == (load, "trips per year")


def test_the_period_that_was_taken_is_remembered_until_all_are(tmp_path, first):
    project = imported_into(first, path := workbook(tmp_path), period="2029").project
    assert imported_into(project, path).project.problem.products[0].quantity == 1200
    assert imported_into(project, path, period="all").project.problem == first.problem


def test_a_machine_that_was_deleted_comes_back_with_its_steps(tmp_path, first):
    project = edits.delete_facilities(first, ["Laser"])
    assert trips(imported_into(project, workbook(tmp_path)).project.problem) == TRIPS


def test_flows_can_name_a_machine_that_was_added_in_the_project(tmp_path, edited):
    path = workbook(tmp_path, Routings=None, Demand=None, Flows="From,To,Trips\nPack,Deburr,4")
    problem = imported_into(edited, path).project.problem
    assert [list(flows) for flows in problem.typed_flows.values()] == [[("Pack", "Deburr", 4)]]


def test_a_machine_that_was_renamed_is_not_doubled(tmp_path, first):
    project = edits.change_facility(first, "Laser", name="Marker")
    problem = imported_into(project, workbook(tmp_path)).project.problem
    assert (problem.names, trips(problem)) == (first.problem.names, TRIPS)


def test_routes_and_flows_take_each_others_place_unless_they_are_added(tmp_path):
    routes, flows = write_texts(tmp_path, ROUTES, LIST)
    project = imported_into(SHOP, routes).project
    assert (project.problem.flows, project.problem.typed_flows) == (SHOP.flows, {})
    assert imported_into(project, flows).project.problem == SHOP
    added = imported_into(project, flows, add_flows=True).project.problem
    assert added.flows.amounts.tolist() == (2 * SHOP.flows.amounts).tolist()
