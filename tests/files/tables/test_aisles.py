"""Machine lists with X and Y, sheets of aisles, service space, doors and clearances."""

from dataclasses import replace

import pytest

from cap_designer import Facility, Gate, InputError, Pose, Service, load
from cap_designer.files.load import load_project
from tests.files.tables.questions import beside
from tests.files.tables.shop import FACILITIES, LIST, SHOP, read_texts, saved, write_texts, xlsx_of
from tests.files.tables.works import (
    AISLES,
    CENTRES,
    CORNERS,
    EMPTY_HALL,
    imported_into,
    workbook,
)

TODAY = {
    "Store": Pose(4, 14, 0, "Main"),
    "Lathe 1": Pose(12, 13, 0, "Main"),
    "Lathe 2": Pose(18, 6, 180, "Main"),
    "Pack": Pose(34.5, 16.5, 0, "Cross"),
}
AISLE_ROWS = "Main,0,10,31,10,4\nCross,31,0,31,24,2\n"


def test_the_import_asks_whether_x_and_y_are_the_middle_or_a_corner(tmp_path):
    question = r'cell C1: do columns .* as corners 0 \(--column "start=X \(m\)" or'
    with pytest.raises(InputError, match=question):
        imported_into(EMPTY_HALL, workbook(tmp_path))
    problem = imported_into(EMPTY_HALL, workbook(tmp_path), columns=CORNERS).project.problem
    assert (problem.today.poses, problem.accept_today) == (TODAY, True)
    assert [f.fixed for f in problem.facilities[:2]] == [TODAY["Store"], None]
    middles = imported_into(EMPTY_HALL, workbook(tmp_path), columns={"position": "X (m)"})
    assert middles.project.problem.today.poses["Store"] == Pose(1, 12, 0, "Main")


@pytest.mark.parametrize(
    ("header", "cells", "pose"),
    [
        ("Centre X,Centre Y", "12,13.5", Pose(12, 13.5, 0, "Main")),
        ("X-Mitte [mm],Y-Mitte [mm]", "12000,6500", Pose(12, 6.5, 180, "Main")),
        ("X (lower left),Y (lower left),Rotation", "10,12,90.0", Pose(11.5, 14.25, 90, "Main")),
        ("X top left,Y top left", "10,15", Pose(12.25, 13.5, 0, "Main")),
        ("Ecke X,Ecke Y,Gedreht", "32,14,ja", Pose(33.5, 16.25, 270, "Cross")),
        ("PosX (center),PosY (center),Turn", "12,13.5,180°", Pose(12, 13.5, 180, "Main")),
        ("x middle,y middle,Angle (deg),Aisle", "27,14,-90,cross", Pose(27, 14, 270, "Cross")),
    ],
)
@pytest.mark.parametrize("apart", [False, True])
def test_a_header_can_say_it(tmp_path, header, cells, pose, apart):
    hall = replace(EMPTY_HALL, facilities=SHOP.facilities)
    text = (
        f"Machine,{header}\nPress,{cells}\n"
        if apart
        else beside(FACILITIES, header, "", cells, "", "")
    )
    (path,) = write_texts(tmp_path, text)
    assert imported_into(hall, path).project.problem.today.poses == {"Press": pose}


@pytest.mark.parametrize(
    ("title", "header"),
    [
        ("Aisles", "Name,X1,Y1,X2,Y2,Width"),
        ("Sheet2", "Aisle,From X (m),From Y (m),To X (m),To Y (m),Width (m)"),
        ("Wege", "Gang,X von,Y von,X bis,Y bis,Breite"),
    ],
)
def test_a_sheet_of_aisles_makes_the_hall(tmp_path, title, header):
    sheets = {title: f"{header}\n{AISLE_ROWS}", "Doors": "Name,X,Y\nDock,0,10\n"}
    sheets["Keep free"] = "Zone,X min,Y min,X max,Y max\nOffice,0,20,6,30\n"
    project, notices = load_project([workbook(tmp_path, **sheets)], columns=CORNERS)
    problem = project.problem
    assert (problem.aisles, problem.today.poses) == (tuple(AISLES), TODAY)
    assert (problem.gates, problem.keep_free[0].name) == ((Gate("Dock", 0, y=10),), "Office")
    assert (problem.max_length, problem.max_depth) == (37, 30)
    assert any("No table gives the size of the hall" in notice for notice in notices)


def test_an_empty_sheet_of_aisles_makes_no_hall(tmp_path):
    problem = load(workbook(tmp_path, Aisles="Name,X1,Y1,X2,Y2,Width"))
    assert (problem.aisles, problem.today) == ((), None)


def test_a_row_with_x_and_y_and_no_size_is_a_gate(tmp_path):
    path = workbook(tmp_path, Centres=CENTRES + "900,Dock,0,10,,,,,\n")
    assert imported_into(EMPTY_HALL, path, columns=CORNERS).project.problem.gates == (
        Gate("Dock", 0, y=10),
    )


def test_x_and_y_alone_need_aisles(tmp_path):
    (path,) = write_texts(tmp_path, "Machine,X,Y\nStore,4,14\n")
    with pytest.raises(InputError, match="the hall has no aisles yet"):
        imported_into(SHOP, path)


def test_other_machines_go_into_a_hall_only_if_the_planner_says_so(tmp_path):
    hall = replace(EMPTY_HALL, facilities=[Facility("Mill", 1, 1), Facility("Drill", 1, 1)])
    with pytest.raises(InputError, match=r"whether they stand in its hall .*--hall keep"):
        imported_into(hall, workbook(tmp_path))
    kept = imported_into(hall, workbook(tmp_path), columns=CORNERS, hall="keep")
    assert kept.project.problem.today.poses == TODAY


@pytest.mark.parametrize(
    ("header", "cells", "fields"),
    [
        ("Service space", "1", {"service": Service(0, 1, 1, 1)}),
        (
            "Clearance (mm),Front clearance (mm)",
            "500,900",
            {"service": Service(0.9, 0.5, 0.5, 0.5)},
        ),
        ("Service space (rear),Side clearance", "2,1", {"service": Service(0, 2, 1, 1)}),
        (
            "Wartung vorne,Wartung hinten,Abstand links,Abstand rechts",
            "1,2,3,4",
            {"service": Service(1, 2, 3, 4)},
        ),
        ("Front,Back,Left,Right", "1,2,3,-", {"service": Service(1, 2, 3, 0)}),
        (
            "Infeed X,Infeed Y,Outfeed X,Outfeed Y",
            "0,1,9,1.5",
            {"infeed": (0, 1), "outfeed": (9, 1.5)},
        ),
        ("Infeed,Outfeed", '"0, 1",(9; 2)', {"infeed": (0, 1), "outfeed": (9, 2)}),
        ("Einlauf,Auslauf", "links,hinten", {"infeed": (0, 2.5), "outfeed": (4.5, 5)}),
        (
            "Input x (mm),Input y (mm),Output x (mm),Output y (mm)",
            "0,0,9000,0",
            {"infeed": (0, 0), "outfeed": (9, 0)},
        ),
    ],
)
@pytest.mark.parametrize("apart", [False, True])
def test_service_space_and_doors(tmp_path, header, cells, fields, apart):
    texts = [FACILITIES, f"Machine,{header}\nStore,{cells}\n"]
    texts = texts if apart else [beside(FACILITIES, header, cells, "", "", "")]
    facilities = read_texts(tmp_path, LIST, *texts).project.problem.facilities
    assert facilities == (replace(SHOP.facilities[0], **fields), *SHOP.facilities[1:])


@pytest.mark.parametrize(
    ("title", "text"),
    [
        ("Clearances", ",Store,Press,Weld,Pack\nStore,0,0,2,\nPress,,,,0.5\nWeld,2,,-,\n"),
        ("Sheet3", "Mindestabstand (mm)\n,Weld,Pack\nStore,2000,\nPress,,500\n"),
        ("Min. distances", "0,0,2,0\n0,0,0,0.5\n2,0,0,0\n0,0.5,0,0\n"),
        ("Sheet3", "Machine A,Machine B,Safety distance (cm)\nStore,Weld,200\nPress,Pack,50\n"),
        ("Sheet3", "From,To,Clearance,Reason\nStore,Weld,2,sparks\nPress,Pack,0.5,\n"),
    ],
)
def test_clearances_for_pairs(tmp_path, title, text):
    expected = replace(SHOP, clearances=[(("Store", "Weld"), 2), (("Press", "Pack"), 0.5)])
    assert load(saved(xlsx_of(A=FACILITIES, B=LIST, **{title: text}), tmp_path)) == expected
    alone = saved(xlsx_of(**{title: text}), tmp_path)
    assert imported_into(SHOP, alone).project.problem == expected


def test_a_guessed_hall_holds_todays_layout_which_is_then_improved(tmp_path):
    machines = (
        "Name,Length,Depth,Centre X,Centre Y,Rigging cost ($)\nSaw,8,2,16,4,5\nMill,2,2,8,4,7\n"
    )
    aisles = "Aisle,From X,From Y,To X,To Y,Width\nMain,10,0,10,20,2\n"
    path = workbook(tmp_path, Centres=machines, Routings=None, Demand=None, Aisles=aisles)
    problem = load_project([path], as_edit=True).project.problem
    assert (problem.max_length, problem.objective, problem.currency) == (20, "moving", "$")
