"""However the shop is typed and saved, it is the same problem."""

import csv
import io
import itertools
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.files.tables.shop import (
    CHART,
    FACILITIES,
    FLOW_FORMS,
    LIST,
    ROUTES,
    SHOP,
    STEPS,
    figures,
    flat,
    read_texts,
    renamed,
)
from tests.problems import random_problem

BODY = FACILITIES.split("\n", 1)[1]

FACILITY_FORMS = {
    "length and width": "Machine,Length,Width\n" + BODY,
    "width and depth": "Room,Width (m),Depth (m)\n" + BODY,
    "German": "Maschine,Maschinenlänge in m,Tiefe [m]\n" + BODY,
    "Chinese": "设备名称,长度(米),宽\n" + BODY,
    "traditional Chinese": "名稱,長度,寬度\n" + BODY,
    "a spaced Chinese total": FACILITIES + "合  计,22.5,14.25\n",
    "a row of dashes": "Name,Length,Depth\n,-,-\n" + BODY,
    "pasted with its fence": f"```\n{FACILITIES}```\n",
    "two languages": "名称 Name,长度 Length,宽度 Width\n" + BODY,
    "letters": "Name,L [m],B [m]\n" + BODY,
    "from a database": "facility_name,length_m,DepthM\n" + BODY,
    "no header for the names": ",Length,Depth\n" + BODY,
    "a row of units": "Name,Length,Depth\n,[m],[m]\n" + BODY,
    "titles": "Hall 2, east wing\nDate:,2024\n\n" + FACILITIES,
    "depth first": "Depth,Name,Length\n5,Store,9\n3,Press,4.5\n2.25,Weld,6\n4,Pack,3\n",
    "gaps": ",Name,,Length,Depth\n\n,Store,,9,5\n,Press,,4.5,3\n,,,,\n,Weld,,6,2.25\n,Pack,,3,4\n",
    "extra columns": "No.,Department,Machine,Length,Width,Height,Area,Cable length,"
    "Valid from,Valid to\n"
    "1,A,Store,9,5,3,45,1,2020,2030\n2,A,Press,4.5,3,3,13,2,2020,2030\n"
    "3,B,Weld,6,2.25,3,13,1,2020,2030\n4,B,Pack,3,4,3,12,1,2020,2030\n",
    "total": FACILITIES + "Total,22.5,14.25\n",
    "total of one column": FACILITIES + "\nTotal length:,22.5,\n",
    "total with no label": FACILITIES + ",22.5,14.25\n",
    "subtotals": "Name,Length,Depth\nStore,9,5\nPress,4.5,3\nSubtotal,13.5,8\nWeld,6,2.25\n"
    "Pack,3,4\nSubtotal,9,6.25\nGrand total,22.5,14.25\n",
    "groups with counts": FACILITIES.replace("Store", "Front (3),19.5,10.25\nStore").replace(
        "Pack", "Back (1),3,4\nPack"
    ),
    "groups within a group": FACILITIES.replace(
        "Store", "Hall (4),22.5,14.25\nFront (2),,\nStore"
    ).replace("Weld", "Back (2),9,6.25\nWeld"),
    "processes": "Process,Quantity,Length,Width\n" + re.sub(r"(?<=[a-z]),", ",1,", BODY),
    "German processes": "Vorgang,Anzahl,Länge,Breite\n" + re.sub(r"(?<=[a-z]),", ",1,", BODY),
    "with processes and parts": "Machine,Process,Material,Length,Width\n"
    + re.sub(r"(?<=[a-z]),", ",cut,steel,", BODY),
    "footnotes": FACILITIES + "* measured in May\n\nChecked\n",
    "header on each page": FACILITIES.replace("Weld", "Name,Length,Depth\nWeld"),
    "mixed units": "Name,Length,Depth\nStore,9 m,500cm\nPress,4500 mm,3m\nWeld,6 m,2.25 m\n"
    "Pack,3,4\n",
    "a unit for each column": "Name,Length (m),Depth (mm)\n"
    "Store,9,5000\nPress,4.5,3000\nWeld,6,2250\nPack,3,4 m\n",
    "a unit for each row": "Name,Length,Depth,Unit\n"
    "Store,9,5,m\nPress,450,300,cm\nWeld,6,2.25,m\nPack,3,4,m\n",
    "one cell in millimetres": FACILITIES.replace("4.5", "4500 mm"),
    "stray spaces": FACILITIES.replace(",", " , ").replace("Store", "\xa0Store\u200b"),
    "semicolons": FACILITIES.replace(",", ";").replace(".", ","),
    "tabs": FACILITIES.replace(",", "\t"),
    "a declared separator": "sep=|\n" + FACILITIES.replace(",", "|"),
    "old Macintosh lines": FACILITIES.replace("\n", "\r"),
    "a header on two lines": 'Name,"Length\n(m)","Depth\n(m)"\n' + BODY,
}

OTHER_FLOW_FORMS = {
    "chart in another order": "From \\ To,pack,WELD,Press\nWeld,1520.5,x,-\n"
    " store ,–,20.5,1500\nPress,0,1500,X\n",
    "chart with totals": "Trips,Store,Press,Weld,Pack,Total out\nStore,,1500,20.5,,1520.5\n"
    "Press,,,1500,,1500\nWeld,,,,1520.5,1520.5\nSum,0,1500,1520.5,1520.5,4541\n",
    "chart with unlabelled totals": ",Store,Press,Weld,Pack,\nStore,,1500,20.5,,1520.5\n"
    "Press,,,1500,,1500\nWeld,,,,1520.5,1520.5\n,0,1500,1520.5,1520.5,4541\n",
    "chart with totals first": ",Total,Press,Weld,Pack\nTotal,4541,1500,1520.5,1520.5\n"
    "Store,1520.5,1500,20.5,\nPress,1500,,1500,\nWeld,1520.5,,,1520.5\n",
    "chart with remarks": CHART.replace("Pack\n", "Pack,Remarks\n", 1).replace(
        "1520.5", "1520.5,new"
    ),
    "chart with named axes": "From,To\n" + CHART,
    "chart with an axis beside it": ",,To\n,,Press,Weld,Pack\nFrom,Store,1500,20.5\n"
    ",Press,,1500\n,Weld,,,1520.5\n",
    "chart with numbered columns": "No.,Name,1,2,3,4\n1,Store,,1500,20.5,\n2,Press,,,1500,\n"
    "3,Weld,,,,1520.5\n4,Pack\n",
    "chart numbered after the names": "Name,No.,1,2,3,4\nStore,1,,1500,20.5,\nPress,2,,,1500,\n"
    "Weld,3,,,,1520.5\nPack,4\n",
    "chart with receivers down": "To/From,Store,Press,Weld\nPress,1500\nWeld,20.5,1500\n"
    "Pack,,,1520.5\n",
    "pivot with receivers down": "Sum of Trips,From\nTo,Press,Store,Weld\nPack,,,1520.5\n"
    "Press,,1500\nWeld,1500,20.5\n",
    "chart with senders on top": ",,,From\n,,Store,Press,Weld\n,Press,1500\nTo,Weld,20.5,1500\n"
    ",Pack,,,1520.5\n",
    "chart with arrows to senders on top": "From → / To ↓,Store,Press,Weld\nPress,1500\n"
    "Weld,20.5,1500\nPack,,,1520.5\n",
    "chart that names its columns first": "To (columns) / From (rows),Press,Weld,Pack\n"
    "Store,1500,20.5\nPress,,1500\nWeld,,,1520.5\n",
    "chart with gaps": ",Store,,Press,Weld,Pack\n\nStore,,,1500,20.5,\n\nPress,,,,1500,\n"
    "Weld,,,,,1520.5\n",
    "symmetric chart": ",Store,Press,Weld,Pack\nStore,0,1500,20.5,0\nPress,1500,0,1500,0\n"
    "Weld,20.5,1500,0,1520.5\nPack,0,0,1520.5,0\n",
    "list with repeats": LIST.replace("Store,Press,1500", "Store,Press,1000\nstore,PRESS,500"),
    "list with thousands": LIST.replace("1500", '"1,500"').replace("1520.5", '"1,520.5"'),
    "German list": "Menge;Nach;Von\n1.500;Press;Store\n20,5;Weld;Store\n1 500;Weld;Press\n"
    "1.520,50;Pack;Weld\n",
    "German pivot": "Von;An;Summe von Menge\nStore;Press;1500\nStore;Weld;20,5\n"
    "Store Ergebnis;;1520,5\nPress;Weld;1500\nWeld;Pack;1520,5\nGesamtergebnis;;4541\n",
    "pivot that names a sender once": "From,To,Sum of Trips\nStore,Press,1500\n,Weld,20.5\n"
    "Store Total,,1520.5\nPress,Weld,1500\nWeld,Pack,1520.5\n",
    "pivot with its columns exchanged": "Sum of Trips,To,From\n1500,Press,Store\n20.5,Weld\n"
    "1500,Weld,Press\n1520.5,Pack,Weld\n",
    "pivot with totals on top": "From,To,Trips\nStore,,1520.5\n,Press,1500\n,Weld,20.5\n"
    "Press,,1500\n,Weld,1500\nWeld,,\n,Pack,1520.5\n",
    "list grouped by receiver": "Nach,Von,Menge\nPress,Store,1000\n,Store,500\nWeld,Store,20.5\n"
    ",Press,1500\n,Summe,1520.5\nPack,Weld,1520.5\n",
    "list with counted groups": LIST.replace("Store,Press", "Store (2),,1520.5\nStore,Press"),
    "list in thousands": "From,To,Qty (1000s)\nStore,Press,1.5\nStore,Weld,0.0205\n"
    "Press,Weld,1.5\nWeld,Pack,1.5205\n",
    "list with one unit": "From,To,Qty,UoM\nStore,Press,1500,PC\nStore,Weld,20.5,EA\n"
    "Press,Weld,1500,pcs\nWeld,Pack,1520.5,\n",
    "list of trips with their loads": "From,To,Trips,Unit\nStore,Press,1500,box\n"
    "Store,Weld,20.5,pallet\nPress,Weld,1500,box\nWeld,Pack,1520.5,box\n",
    "list with numbers of documents": "From,To,Beleg,Bins\nStore,Press,71,1500\n"
    "Store,Weld,93,20.5\nPress,Weld,12,1500\nWeld,Pack,5,1520.5\n",
    "list from start to goal": LIST.replace("From,To,Amount", "Start,Ziel,Anzahl an Paletten"),
    "Swiss list": LIST.replace(",", ";").replace("15", "1'5"),
    "Chinese list": LIST.replace("From,To,Amount", "起点,终点,物流量") + "合计,,4541\n",
    "list with units": LIST.replace("500", "500 trips").replace("20.5", "20.5 trips"),
    "list with distances": "Flow ID,Source,Destination,Distance (m),Number of trips\n"
    "1,Store,Press,4,1500\n"
    "2,Store,Weld,7,20.5\n3,Press,Weld,3,1500\n4,Weld,Pack,2,1520.5\n5,Pack,Store,9,-\n",
    "list with an odd amount": LIST.replace("Amount", "Bins"),
    "routes with hyphens": ROUTES.replace(" > ", "-"),
    "routes with arrows": ROUTES.replace(" > ", "→"),
    "routes with typed arrows": ROUTES.replace(" > ", " -> ") + "Total,1520.5,\n",
    "routes with semicolons": ROUTES.replace(" > ", "; "),
    "routes with commas": ROUTES.replace(",", ";").replace(" > ", ", "),
    "routes with mixed marks": ROUTES.replace("Store > ", "Store - "),
    "steps under one header": STEPS.replace("Step 1,Step 2,Step 3,Step 4", "Route"),
    "steps past the header": STEPS.replace(",Step 3,Step 4", ""),
    "steps by number": STEPS.replace("Step ", ""),
    "steps by station": STEPS.replace("Step", "Station").replace("Store,Weld", "Store,-,Weld"),
    "steps with times": "Part,Op 10,Time,Op 20,Time,Op 30,Time,Op 40,Qty\n"
    "Frame,Store,1,Press,2,Weld,1,Pack,1500\nLug,Store,1,Weld,1,Weld,3,Pack,20.5\n",
    "Chinese steps": STEPS.replace("Product,Quantity", "产品,产量").replace("Step ", "工序"),
}


@pytest.mark.parametrize("form", FACILITY_FORMS)
def test_forms_of_the_facility_table(tmp_path, form):
    assert read_texts(tmp_path, FACILITY_FORMS[form], CHART).project.problem == SHOP


@pytest.mark.parametrize("form", FLOW_FORMS | OTHER_FLOW_FORMS)
def test_forms_of_the_flows_in_either_order(tmp_path, form):
    flows = (FLOW_FORMS | OTHER_FLOW_FORMS)[form]
    assert flat(read_texts(tmp_path, flows, FACILITIES).project.problem) == SHOP


NAMES = {
    "plain": SHOP.names,
    "numbers": ("10", "20", "30", "40"),
    "numbers like the sizes": ("3", "4", "5", "6"),
    "letters like headers": ("L", "B", "D", "T"),
    "hyphens": ("Goods-in", "Press-1", "Press-2", "X-ray"),
    "like steps": ("Op 10", "Op 20", "Op 30", "Op 40"),
    "like totals": ("Total assembly", "Summit", "Gesamtmontage", "Total"),
    "like headers": ("Cut to length", "Width check", "Source", "Sink"),
    "like formulas": ("=1+1", "<b>R&D</b>", "锯床", "x"),
}


def beside(left, right):
    width = max(line.count(",") for line in left.splitlines())
    pairs = itertools.zip_longest(left.splitlines(), right.splitlines(), fillvalue="")
    return "".join(f"{one}{',' * (width - one.count(',') + 2)}{other}\n" for one, other in pairs)


ARRANGEMENTS = {
    "two files": lambda facilities, flows: (facilities, flows),
    "flows below": lambda facilities, flows: (f"{facilities}\nMaterial flow\n{flows}",),
    "flows above": lambda facilities, flows: (f"{flows}\n\n{facilities}",),
    "flows on the right": lambda facilities, flows: (beside(facilities, flows),),
    "flows lower on the right": lambda facilities, flows: (beside(facilities, f"Trips\n{flows}"),),
    "flows on the left": lambda facilities, flows: (beside(flows, facilities),),
}


@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
@pytest.mark.parametrize("names", NAMES)
def test_awkward_names_wherever_the_tables_stand(tmp_path, names, arrangement):
    for form, flows in FLOW_FORMS.items():
        texts = (renamed(text, *NAMES[names]) for text in (FACILITIES, flows))
        problem = read_texts(tmp_path, *ARRANGEMENTS[arrangement](*texts)).project.problem
        assert (problem.names, figures(problem)) == (NAMES[names], figures(SHOP)), form


def test_sizes_and_chart_in_one_table(tmp_path):
    lines = zip(FACILITIES.splitlines(), CHART.splitlines(), strict=True)
    text = "".join(f"{sizes},{flows.partition(',')[2]}\n" for sizes, flows in lines)
    assert read_texts(tmp_path, text).project.problem == SHOP


@pytest.mark.parametrize("names", [("1", "2", "3"), ("A", "B", "D"), ("10", "20", "30")])
@pytest.mark.parametrize("corner", ["Dept", "From/To", ""])
@pytest.mark.parametrize("area_first", [False, True])
def test_a_chart_with_a_column_of_areas(tmp_path, names, corner, area_first):
    chart = [",".join(names), "0,0,0", "12,0,0", "5,30,0"]
    rows = zip((corner, *names), chart, ("Area (m²)", 16, 24, 8), strict=True)
    text = "".join(f"{n},{a},{c}\n" if area_first else f"{n},{c},{a}\n" for n, c, a in rows)
    problem = read_texts(tmp_path, text, depth=4).project.problem
    assert problem.names == names
    assert figures(problem) == ([(4, 4), (6, 4), (2, 4)], [[0, 0, 0], [12, 0, 0], [5, 30, 0]])


@pytest.mark.parametrize("ids", [("1", "2", "3", "4"), ("M4", "M3", "M2", "M1")])
@pytest.mark.parametrize("form", FLOW_FORMS)
def test_flows_may_use_the_ids_or_the_names(tmp_path, form, ids):
    lines = zip(("ID", *ids), FACILITIES.splitlines(), strict=True)
    facilities = "".join(f"{key},{line}\n" for key, line in lines)
    for flows in (FLOW_FORMS[form], renamed(FLOW_FORMS[form], *ids)):
        assert flat(read_texts(tmp_path, facilities, flows).project.problem) == SHOP
        assert flat(read_texts(tmp_path, f"{facilities}\n{flows}").project.problem) == SHOP


def test_numbers_as_names_match_however_they_are_written(tmp_path):
    facilities = renamed(FACILITIES, "10.0", "20.0", "30.0", "40.0")
    flows = renamed(LIST, "10", "020", "30.00", "40")
    problem = read_texts(tmp_path, facilities, flows).project.problem
    assert (problem.names, figures(problem)) == (("10", "20", "30", "40"), figures(SHOP))


def test_names_that_are_equal_only_as_numbers_stay_apart(tmp_path):
    names = ("1.1", "1.10", "007", "7")
    problem = read_texts(
        tmp_path, renamed(FACILITIES, *names), renamed(LIST, *names)
    ).project.problem
    assert (problem.names, figures(problem)) == (names, figures(SHOP))


def test_hyphens_in_names_and_between_them(tmp_path):
    names = NAMES["hyphens"]
    routes = renamed(ROUTES.replace(" > ", "-"), *names)
    problem = read_texts(tmp_path, renamed(FACILITIES, *names), routes).project.problem
    assert figures(problem) == figures(SHOP)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *(
            (e, ("Größe", "锯床"))
            for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le")
        ),
        ("cp1252", ("Säge", "Fräse")),
        ("cp1252", ("Größe", "Ölbad")),
        ("cp1252", ("Café", "Lager – Süd")),
        ("cp1252", ("SÄGE", "FRÄSE")),
        ("gbk", ("锯床", "收货区")),
        ("gbk", ("CNC车床", "铣")),
    ],
)
def test_encodings(tmp_path, encoding, names):
    files = (renamed(text, *names).encode(encoding) for text in (FACILITIES, CHART))
    problem = read_texts(tmp_path, *files).project.problem
    assert (problem.names[:2], figures(problem)) == (names, figures(SHOP))


@given(
    seed=st.integers(0, 10_000),
    count=st.integers(2, 9),
    delimiter=st.sampled_from(",;\t"),
    comma=st.booleans(),
    as_chart=st.booleans(),
    numbered=st.booleans(),
    margin=st.integers(0, 2),
    rng=st.randoms(use_true_random=False),
)
def test_generated_shops(
    tmp_path_factory, seed, count, delimiter, comma, as_chart, numbered, margin, rng
):
    problem = random_problem(seed, count, density=1.2)
    names = [str(n + 1) for n in range(count)] if numbered else problem.names
    chart = problem.flows.chart() * 100.5

    def number(value):
        text = f"{value:,.1f}"
        return text.translate(str.maketrans(",.", ".,")) if comma else text

    def text(rows):
        out = io.StringIO()
        rows = [["Study"], *[[]] * margin, *([""] * margin + row for row in rows)]
        csv.writer(out, delimiter=delimiter).writerows(rows)
        return out.getvalue()

    sizes = [
        [n, number(f.length), number(f.depth)]
        for n, f in zip(names, problem.facilities, strict=True)
    ]
    down, across = rng.sample(range(count), count), rng.sample(range(count), count)
    if as_chart:
        flows = [["", *(names[j] for j in across)]]
        flows += [
            [names[i], *(number(chart[i, j]) if chart[i, j] else "" for j in across)] for i in down
        ]
    else:
        flows = [["From", "To", "Trips"]]
        flows += [[names[i], names[j], number(chart[i, j])] for i in down for j in across]
    texts = text([["Name", "Length", "Depth"], *sizes]), text(flows)
    read = read_texts(tmp_path_factory.mktemp("shop"), *texts, symmetric="both").project.problem
    assert figures(read) == (figures(problem)[0], chart.tolist())
