"""Matrices without names, closeness ratings, and routes in several rows or tables."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cap_designer import InputError, load
from tests.files.tables.shop import (
    CHART,
    FACILITIES,
    ROUTES,
    SHOP,
    figures,
    flat,
    read_texts,
    renamed,
    saved,
    xlsx_of,
)

BARE = "0,1500,20.5,0\n0,0,1500,0\n0,0,0,1520.5\n0,0,0,0\n"
MATRICES = {
    "zeros": BARE,
    "blanks between": BARE.replace(",", " "),
    "from NumPy": "\n".join(" ".join(f"{x:.6e}" for x in row) for row in SHOP.flows.chart()),
    "semicolons": BARE.replace(",", ";").replace(".", ","),
    "tabs": BARE.replace(",", "\t"),
    "an empty row and a note": BARE.replace("\n", "\n\n", 1) + "Counted in May\n",
    "a title": "Counted trips\n\n" + BARE,
    "empty cells": ",1500,20.5,\n,,1500,\n,,,1520.5\n,,,\n",
    "dashes": "-,1500,20.5,0\n,-,1500,0\n,,-,1520.5\n,,,-\n",
    "symmetric": "0,1500,20.5,0\n1500,0,1500,0\n20.5,1500,0,1520.5\n0,0,1520.5,0\n",
    "names above": "Store,Press,Weld,Pack\n" + BARE,
    "names above, in another order": "Pack,Store,Press,Weld\n0,0,0,0\n0,0,1500,20.5\n0,0,0,1500\n"
    "1520.5,0,0,0\n",
    "names beside": "".join(f"{n},{r}\n" for n, r in zip(SHOP.names, BARE.split(), strict=True)),
    "numbered from 0": ",0,1,2,3\n" + "".join(f"{n},{r}\n" for n, r in enumerate(BARE.split())),
    "numbered from 1": "From/To,1,2,3,4\n"
    + "".join(f"{n},{r}\n" for n, r in enumerate(BARE.split(), 1)),
    "numbered above": "0,1,2,3\n" + BARE,
}


@pytest.mark.parametrize("form", MATRICES)
def test_a_matrix_follows_the_order_of_the_facilities(tmp_path, form):
    loaded = read_texts(tmp_path, MATRICES[form], FACILITIES)
    assert loaded.project.problem == SHOP
    assert any("order" in notice for notice in loaded.notices)


def test_a_matrix_on_a_sheet_or_below_the_facilities(tmp_path):
    assert (
        load(saved(xlsx_of(A=FACILITIES, B="\n,," + BARE.replace("\n", "\n,,")), tmp_path)) == SHOP
    )
    assert read_texts(tmp_path, f"{FACILITIES}\nFlows\n{BARE}").project.problem == SHOP
    assert read_texts(tmp_path, f"{FACILITIES}\n{BARE}").project.problem == SHOP


def test_a_lower_triangle_with_no_diagonal(tmp_path):
    flows = read_texts(tmp_path, FACILITIES, "5\n0,7\n1,0,2\n").project.problem.flows
    assert flows.chart().tolist() == [[0, 0, 0, 0], [5, 0, 0, 0], [0, 7, 0, 0], [1, 0, 2, 0]]


@given(count=st.integers(2, 6), numbered=st.booleans(), seed=st.integers(0, 10_000))
def test_generated_matrices(tmp_path_factory, count, numbered, seed):
    chart = np.random.default_rng(seed).integers(0, count + 1, (count, count))
    np.fill_diagonal(chart, 0)
    names = "".join(f"{'' if numbered else 'M'}{n + 1},2,3\n" for n in range(count))
    texts = "Name,Length,Depth\n" + names, "\n".join(",".join(map(str, row)) for row in chart)
    read = read_texts(tmp_path_factory.mktemp("matrix"), *texts, symmetric="both")
    assert figures(read.project.problem)[1] == chart.tolist()


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ("0,1,2\n1,0,3\n2,3,0\n", "3 rows and 3 columns, but there are 4 facilities"),
        (BARE.removesuffix("0,0,0,0\n"), "3 rows and 4 columns"),
        (BARE + "1,1,1,1\n", "5 rows and 4 columns"),
        ("0,1,2,3\n0,4,5\n0,6\n0\n", "triangle"),
        (BARE.replace("0,1500", "9,1500", 1), "'9' lies on the diagonal"),
        ("Store,Press,Weld\n0,1,2\n0,0,3\n0,0,0\n", "does not name each of the 4 facilities"),
    ],
)
def test_a_matrix_that_does_not_fit(tmp_path, matrix, message):
    with pytest.raises(InputError, match=message):
        read_texts(tmp_path, FACILITIES, matrix)


HEAD = ",Store,Press,Weld,Pack\n"
RATINGS = {
    "whole": HEAD + "Store,X,A,O,U\nPress,A,X,E,X\nWeld,O,E,X,I\nPack,U,X,I,X\n",
    "upper": HEAD + "Store,,a,o,u\nPress,,,e,x\nWeld,,,,i\n",
    "lower": HEAD + "Store\nPress,A\nWeld,O,E\nPack,,X,I\n",
    "reasons beside": HEAD + "Store,,A/1,O (2),U\nPress,,,E3,X 4\nWeld,,,,I\n",
    "reasons opposite": HEAD + 'Store,,A,O,U\nPress,1,,E,X\nWeld,2,"1,3",,I\nPack,,4,1\n',
    "bare": "-,A,O,U\nA,-,E,X\nO,E,-,I\nU,X,I,-\n",
    "list": "From,To,Rating\nStore,Press,A\nStore,Weld,O\nPress,Weld,E\n"
    "Press,Pack,X\nWeld,Pack,I\n",
}
RATINGS["pairs"] = RATINGS["list"].replace("From,To", "Room 1,Room 2")


@pytest.mark.parametrize("names", [SHOP.names, ("A", "B", "E", "I")])
@pytest.mark.parametrize("form", RATINGS)
def test_closeness(tmp_path, form, names):
    loaded = read_texts(tmp_path, renamed(FACILITIES, *names), renamed(RATINGS[form], *names))
    problem = loaded.project.problem
    weights = problem.flows.pair_weights()
    assert weights[np.triu_indices(4, 1)].tolist() == [64, 1, 0, 16, 0, 4]
    assert problem.apart == (((names[1], names[3]), 2.25),)
    assert any("A = 64, E = 16, I = 4, O = 1, U = 0" in notice for notice in loaded.notices)


def test_the_values_of_ratings_can_be_changed(tmp_path):
    loaded = read_texts(tmp_path, FACILITIES, RATINGS["upper"], closeness={"A": 9, "U": 2, "X": 7})
    assert loaded.project.problem.flows.chart()[0].tolist() == [0, 9, 1, 2]
    assert loaded.project.problem.apart[0].distance == 7


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Press,A", "Press,E", "B3: this pair is rated E here and A in cell C2"),
        ("O,U", "O,Q", "E2"),
    ],
)
def test_faults_of_ratings(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read_texts(tmp_path, FACILITIES, RATINGS["whole"].replace(old, new))


def test_a_chart_of_words_is_passed_over(tmp_path):
    carriers = CHART.replace("1500", "cart").replace("1520.5", "crane").replace("20.5", "-")
    assert read_texts(tmp_path, FACILITIES, carriers, CHART).project.problem == SHOP


STEPS = [("Frame", name, 1500) for name in SHOP.names]
STEPS += [("Lug", name, 20.5) for name in ("Store", "Weld", "Pack")]
DEMAND = "Part No.,Demand\nlug,20.5\nFrame,1500\nPin,3\nTotal,1523.5\n"


def steps(header, row, order=range(7)):
    lines = (row.format(*STEPS[at], op=10 * (at + 8)) for at in order)
    return "\n".join([header, *lines]) + "\n"


def orders(header, row):
    """The frames are made in two orders."""
    jobs = ((1, STEPS[:4], 1000), (2, STEPS[:4], 500), (3, STEPS[4:], 20.5))
    lines = (
        row.format(part, machine, amount, job=job, op=10 * number)
        for job, route, amount in jobs
        for number, (part, machine, _) in enumerate(route, 1)
    )
    return "\n".join([header, *lines]) + "\n"


MIXED = (6, 2, 0, 4, 3, 1, 5)
ROUTE_FORMS = {
    "numbered": [steps("Part,Operation,Machine,Quantity", "{0},{op},{1},{2}")],
    "shuffled": [steps("Job,Op No,Work center,Qty", "{0},{op},{1},{2}", (6, 2, 0, 4, 3, 1, 5))],
    "unnumbered": [steps("Product,Department,Volume", "{0},{1},{2}")],
    "described": [steps("Part,Seq,Operation,Station,Time,Qty", "{0},{op},cut,{1},4,{2}")],
    "from a database": [steps("part_id,op_seq,machine_id,qty", "{0},{op},{1},{2}")],
    "other words": [steps("Order,Step,Location,Qty", "{0},{op},{1},{2}")],
    "German": [steps("Teil;Arbeitsgang;Arbeitsplatz;Menge", "{0};{op};{1};{2}")],
    "named once": [
        "Part,Qty,Step,Machine\nFrame,1500,1,Store\n,,2,Press\n,,3,Weld\n,,4,Pack\n"
        "Lug,20.5,1,Store\n,,2,Weld\n,,3,Pack\n"
    ],
    "rows, quantities apart": [steps("Part,Step,Machine,Minutes", "{0},{op},{1},4"), DEMAND],
    "cells, quantities apart": [
        ROUTES.replace("Quantity,", "").replace("1500,", "").replace("20.5,", ""),
        DEMAND,
    ],
    "quantities below": [steps("Part,Machine", "{0},{1}") + "\n" + DEMAND],
    "quantities twice": [ROUTES, DEMAND],
    "SAP": [steps("Material;Vorgang;Arbeitsplatz;Menge", "{0};{op:04};{1};{2}", MIXED)],
    "SAP's fields": [steps("AUFNR;MATNR;VORNR;ARBPL;MGVRG", "7{2};{0};{op};{1};{2}", MIXED)],
    "Chinese": [steps("物料编码,工序号,工作中心,数量", "{0},{op},{1},{2}", MIXED)],
    "OP10": [steps("Part,Operation,Machine,Qty", "{0},OP{op},{1},{2}", MIXED)],
    "AG 010 with words": [steps("Teil,AG,Maschine,Menge", "{0},AG {op:03} Schritt,{1},{2}", MIXED)],
    "words with numbers": [steps("Part,Operation,Machine,Qty", "{0},{1} 8 mm,{1},{2}")],
    "one number for all": [steps("Part,Sequence,Machine,Qty", "{0},100,{1},{2}")],
    "two numberings": [steps("Part,Sequence,Op,Machine,Qty", "{0},0,{op},{1},{2}", MIXED)],
    "counted under an unknown header": [
        "Part,Phase,Machine,Qty\nLug,2,Weld,20.5\nLug,1,Store,20.5\nLug,3,Pack,20.5\n"
        "Frame,4,Pack,1500\nFrame,1,Store,1500\nFrame,3,Weld,1500\nFrame,2,Press,1500\n"
    ],
    "part and step in one label": [steps("Part,Op,Machine,Qty", "{0},4711-{op},{1},{2}", MIXED)],
    "positions": [steps("Artikel,Pos.,Maschine,Menge", "{0},{op},{1},{2}", MIXED)],
    "Roman numerals and letters": [
        "Part,Step,Machine,Qty\nLug,II,Weld,20.5\nLug,I,Store,20.5\nLug,III,Pack,20.5\n"
        "Frame,D,Pack,1500\nFrame,A,Store,1500\nFrame,C,Weld,1500\nFrame,B,Press,1500\n"
    ],
    "steps under Order": [steps("Part,Order,Machine,Qty", "{0},{op},{1},{2}", MIXED)],
    "only orders": [steps("Work order,Work center,Qty", "WO-{0},{1},{2}")],
    "with departments": [steps("Part,Hall,Machine,Qty", "{0},{1[0]},{1},{2}")],
    "orders": [orders("Work Order,Item,Workstation,Qty", "WO-{job},{0},{1},{2}")],
    "orders after the part": [orders("Material,Order,Op,Machine,Qty", "{0},70{job},{op},{1},{2}")],
    "an order spelt in two ways": [
        orders("Job,Part,Machine,Qty", "J{job},{0},{1},{2}").replace("J1", "\uff2a1.", 1)
    ],
    "jobs": [orders("Job,Part,Machine,Qty", "{job},{0},{1},{2}")],
    "batches": [orders("Teil;Maschine;Menge;Charge", "{0};{1};{2};L{job}")],
    "German orders": [orders("Artikel;Auftragsnr.;AG;Maschine;Menge", "{0};{job};{op};{1};{2}")],
    "Chinese orders": [orders("产品,工单号,设备,数量", "{0},{job},{1},{2}")],
    "a weight beside the demand": [
        steps("Part,Unit weight (kg),Machine", "{0},4,{1}"),
        DEMAND,
    ],
    "a base quantity beside the demand": [steps("Teil;Basismenge;Maschine", "{0};1;{1}"), DEMAND],
    "a time beside the demand": [ROUTES.replace("Quantity", "Cycle").replace("15", "9"), DEMAND],
    "demand by material": [
        steps("Material,Operation,Work Center", "{0},{op},{1}"),
        DEMAND.replace("Part No.", "Material"),
    ],
    "demand by another word": [
        steps("Part,Machine", "{0},{1}"),
        "Plan for May\n" + DEMAND.replace("Part No.", "Référence"),
    ],
    "quantities by order": [
        orders("Order,Part,Machine", "7{job},{0},{1}"),
        "Order,Qty\n71,1000\n72,500\n73,20.5\n",
    ],
}


@pytest.mark.parametrize("form", ROUTE_FORMS)
def test_routes(tmp_path, form):
    problem = read_texts(tmp_path, *ROUTE_FORMS[form], FACILITIES).project.problem
    assert flat(problem) == SHOP
    assert sum(product.quantity for product in problem.products) == 1520.5
    assert not problem.typed_flows


@pytest.mark.parametrize(
    "routes",
    [
        steps("Part,Operation,Machine", "{0},{op},{1}"),
        "Part,Route\nFrame,Store-Press-Weld-Pack\nLug,Store-Weld-Pack\n",
        "Step 1,Step 2,Step 3,Step 4\nStore,Press,Weld,Pack\nStore,Weld,Pack\n",
        "Part,1,2,3,4\nFrame,Store,Press,Weld,Pack\nLug,Store,Weld,Pack\n",
    ],
)
def test_routes_with_no_quantity_count_once(tmp_path, routes):
    loaded = read_texts(tmp_path, FACILITIES, routes)
    assert loaded.project.problem.flows.amounts.tolist() == [1, 1, 1, 2]
    assert any("each counts once" in notice for notice in loaded.notices)


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        ([steps("Part,Machine", "{0},{1}"), "Part,Qty\nFrame,1\n"], "A6: 'Lug' has no quantity"),
        (
            [steps("Part,Op,Machine", "{0},{op},{1}").replace("90", "80")],
            "B3: .* step '80' in row 2",
        ),
        ([orders("Order,Part,Machine", "{job},{0},{1}"), DEMAND], "A6: .* another order in row 2"),
        ([steps("Part,Op,Machine", "{0},{op},{1}").replace("Press", "Pres")], "C3: .*'Press'"),
    ],
)
def test_faults_of_routes(tmp_path, texts, message):
    with pytest.raises(InputError, match=message):
        read_texts(tmp_path, FACILITIES, *texts)


def test_other_lists_of_machines_and_parts_are_no_routes(tmp_path):
    facilities = FACILITIES.replace("\n", ",7\n").replace("Depth,7", "Depth,Job")
    makes = "Machine,Part\nPress,Frame\nWeld,Lug\n"
    assert read_texts(tmp_path, facilities).project.problem.names == SHOP.names
    assert read_texts(tmp_path, facilities, makes, CHART).project.problem == SHOP
