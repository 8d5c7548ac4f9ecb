"""The ways in which planners give sizes."""

import pytest

from cap_designer import InputError
from cap_designer.files.tables.options import TableChoice
from tests.files.tables.shop import CHART, LIST, SHOP, figures, read_texts

BARE = "0,1500,20.5,0\n0,0,1500,0\n0,0,0,1520.5\n0,0,0,0\n"


def table(header, row):
    rows = (
        row.format(n=f.name, l=f"{f.length:g}", d=f"{f.depth:g}", a=f"{f.length * f.depth:g}")
        for f in SHOP.facilities
    )
    return "\n".join([header, *rows]) + "\n"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Name,Width,Height", "{n},{l},{d}"),
        ("Name,Height,Width", "{n},{d},{l}"),
        ("Maschine,Breite,Höhe", "{n},{l},{d}"),
        ("id,w,h", "{n},{l},{d}"),
        (",w,h", "{n},{l},{d}"),
        ("name,w_m,h_m", "{n},{l},{d}"),
        ("name,x,y,width,height", "{n},70,80,{l},{d}"),
        ("name,x,y,z,l,w,h", "{n},70,80,0,{l},{d},7"),
        ("Name,Pos X,Pos Y,Size X,Size Y", "{n},70,80,{l},{d}"),
        ("Name,x,y,dx,dy", "{n},70,80,{l},{d}"),
        ("Name,Width,Height,Depth", "{n},{l},7,{d}"),
        ("Name,Area,Length,Width", "{n},{a},{l},{d}"),
        ("Area,Length,Width", "{n},{l},{d}"),
        ("Area,Size", "{n},{l} x {d}"),
        ("Machine,Size (m)", "{n},{l}×{d}"),
        ("Machine,Dimensions,Staff", "{n},{l} m X {d} m,3"),
        ("Machine,Footprint", "{n},{l}*{d} m"),
        ("Machine,Area,Footprint", "{n},{a},{l} by {d}"),
        ("Machine,L x W x H", "{n},{l} x {d} x 7"),
        ("Machine,Size (H x W x D)", "{n},7 x {l} x {d}"),
        ("Machine,Length x Width (m)", "{n},{l}x{d}"),
        ("Maschine;Maße", "{n};{l} x {d} x 7"),
        ("设备,尺寸", "{n},{l}×{d}"),
    ],
)
def test_sides(tmp_path, header, row):
    assert read_texts(tmp_path, table(header, row), CHART).project.problem == SHOP


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Name,Length (feet),Width (feet)", "{n},{l},{d}"),
        ("Name,width_ft,height_ft", "{n},{l},{d}"),
        ("Name,Size", "{n},{l}' x {d}'"),
        ("Name,Size (ft)", "{n},{l} x {d}"),
    ],
)
def test_feet(tmp_path, header, row):
    problem = read_texts(tmp_path, table(header, row), LIST).project.problem
    assert (problem.unit, figures(problem)) == ("ft", figures(SHOP))


@pytest.mark.parametrize(
    ("header", "row", "unit"),
    [
        ("Department,Area", "{n},{a}", "m"),
        ("No.,Department,Staff,Area required (m²)", "7,{n},2,{a}", "m"),
        ("Abteilung;Grundfläche in qm", "{n};{a}", "m"),
        ("Area,Size (sq ft)", "{n},{a}", "ft"),
        ("Dept,area_sqft", "{n},{a}", "ft"),
        ("Name,Area,Aspect ratio,Min width", "{n},{a},2,1", "m"),
        ("Room,Square feet", "{n},{a}", "ft"),
        ("Room,Space", "{n},{a} ft²", "ft"),
        ("Room,Size", "{n},{a} m2", "m"),
        ("Name,Floor area,x,y", "{n},{a},1,2", "m"),
        ("部门,面积(平方米)", "{n},{a}", "m"),
    ],
)
@pytest.mark.parametrize("tables", [(), (TableChoice("a.csv", "facilities"),)])
def test_areas_take_the_depth(tmp_path, header, row, unit, tables):
    text = table(header, row)
    problem = read_texts(tmp_path, text, CHART, depth=3, tables=tables).project.problem
    assert (problem.names, problem.unit) == (SHOP.names, unit)
    assert figures(problem)[0] == [(15, 3), (4.5, 3), (4.5, 3), (4, 3)]
    assert not any(facility.rotatable for facility in problem.facilities)


def test_an_area_and_a_width_give_the_length(tmp_path):
    assert (
        read_texts(tmp_path, table("Name,Area,Width", "{n},{a},{d}"), LIST).project.problem == SHOP
    )


def test_areas_with_no_depth_are_about_square_and_say_so(tmp_path):
    loaded = read_texts(tmp_path, "Name,Area\nA,8\nB,16\nC,50\nTotal,74\n")
    assert figures(loaded.project.problem)[0] == [(2, 4), (4, 4), (12.5, 4)]
    assert "each area gets the depth 4 m" in loaded.notices[1]


def test_areas_are_converted_as_areas(tmp_path):
    problem = read_texts(tmp_path, "Name,Area (sq ft)\nA,100\nB,1\n", unit="m", depth=1)
    assert problem.project.problem.facilities[0].length == pytest.approx(9.290304)


def test_a_bare_column_is_asked_about_and_either_answer_works(tmp_path):
    column = "45\n13.5\n13.5\n12\n"
    with pytest.raises(InputError, match="lengths or their areas"):
        read_texts(tmp_path, column, BARE)
    for texts, picked in (((BARE, column), {"area": "A"}), (("Area\n" + column, BARE), {})):
        problem = read_texts(tmp_path, *texts, columns=picked, depth=3).project.problem
        assert problem.names == ("1", "2", "3", "4")
        assert figures(problem) == ([(15, 3), (4.5, 3), (4.5, 3), (4, 3)], figures(SHOP)[1])
    problem = read_texts(tmp_path, column, BARE, columns={"length": "A"}).project.problem
    assert figures(problem)[0][0] == (45, None)


@pytest.mark.parametrize("header", ["Name,x,y", "Name,X (m),Y (m)", "Name,Staff,Power (kW)"])
def test_other_figures_are_never_guessed_to_be_sizes(tmp_path, header):
    chosen = (TableChoice("a.csv", "facilities"),)
    with pytest.raises(InputError, match="no column was recognised as the length or the area"):
        read_texts(tmp_path, table(header, "{n},{l},{d}"), tables=chosen)


def test_guessed_columns_are_named(tmp_path):
    text, chosen = (
        table("Kone,x,Pituus,Syvyys", "{n},1,{l},{d}"),
        TableChoice("a.csv", "facilities"),
    )
    loaded = read_texts(tmp_path, text, LIST, tables=(chosen,))
    assert loaded.project.problem == SHOP
    assert "C 'Pituus' as length, D 'Syvyys' as depth" in loaded.notices[-1]


@pytest.mark.parametrize("flows", [CHART, LIST, BARE, LIST.replace("From,To,Amount", "De,A,N")])
def test_columns_picked_by_letter_need_no_known_header(tmp_path, flows):
    letters = {"name": "A", "length": "C", "depth": "B"}
    if flows.startswith("De"):
        texts = table("Kone,Syvyys,Pituus", "{n},{d},{l}"), flows.replace(",A,", ",Vers,")
        letters |= {"from": "A", "to": "B", "amount": "C"}
    else:
        texts = flows, table("Kone,Syvyys,Pituus", "{n},{d},{l}")
    assert read_texts(tmp_path, *texts, columns=letters).project.problem == SHOP
