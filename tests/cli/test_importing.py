import json
import re
import shlex

import pytest

from cap_designer import Gate, load
from cap_designer.cli import main
from tests.files.tables.questions import QUESTIONS
from tests.files.tables.shop import (
    CHART,
    FACILITIES,
    LIST,
    SHOP,
    saved,
    write_texts,
    xlsx_of,
)


def test_import_writes_a_project_and_gives_notices(tmp_path, capsys):
    paths, output = write_texts(tmp_path, CHART, FACILITIES), tmp_path / "shop.json"
    assert main(["import", *map(str, paths), "-o", str(output)]) == 0
    assert load(output) == SHOP
    printed = capsys.readouterr()
    assert "4 facilities, 4 flows" in printed.out
    assert "shortest side" in printed.err


def test_bad_input_writes_nothing_and_an_input_is_never_overwritten(tmp_path, capsys):
    paths = write_texts(tmp_path, FACILITIES, LIST.replace("Pack", "Pak"))
    assert main(["import", *map(str, paths), "-o", str(tmp_path / "shop.json")]) == 2
    assert "b.csv, cell B5" in capsys.readouterr().err
    assert not (tmp_path / "shop.json").exists()
    assert main(["import", str(paths[0]), "-o", str(paths[0])]) == 2
    assert paths[0].read_text() == FACILITIES
    assert main(["import", str(paths[0]), "-o", str(tmp_path / "report.pdf")]) == 2
    assert not (tmp_path / "report.pdf").exists()


@pytest.mark.parametrize(
    "sheets",
    [
        {"Hall 2": FACILITIES + "Total,99,99", "Trips": LIST},
        {"Hall 2": FACILITIES, "This year": CHART, "Next year": CHART.replace("1500", "1")},
        {"Hall 2": FACILITIES, "Trips": CHART + "Share,1,2,3,4"},
    ],
)
def test_the_flag_in_a_message_works_as_it_is_printed(tmp_path, capsys, sheets):
    output = tmp_path / "shop.json"
    command = ["import", str(saved(xlsx_of(**sheets), tmp_path)), "-o", str(output)]
    assert main(command) == 2
    flag = re.search(r"\((--.*?)( or .*)?\)$", capsys.readouterr().err.strip())[1]
    assert main([*command, *shlex.split(flag)]) == 0
    assert load(output) == SHOP


def test_solve_takes_tables_with_the_same_flags(tmp_path, capsys):
    paths = write_texts(
        tmp_path, "Nom;Longueur;Largeur\nA;2;2\nB;2;2\n", ";A;B\nA;;1.000\nB;1.000;\n"
    )
    flags = "--table a.csv=facilities --decimal comma --symmetric both --corridor-width 3"
    run = "--json --method miss --rounds 1 --threads 1"
    assert main(["solve", *map(str, paths), *flags.split(), *run.split()]) == 0
    assert json.loads(capsys.readouterr().out)["front"][0]["cost"] == 2 * 1000 * 3


def test_options_for_areas_ratings_and_gates(tmp_path, command):
    texts = "Name,Area\nA1,10\nB1,20\n", "From,To,Rating\nA1,B1,A\nB1,Dock,E\n"
    options = "--depth", 2, "--closeness", "a=9,E=3", "--gate", "Dock=7.5:top"
    output = tmp_path / "shop.json"
    assert command("import", *write_texts(tmp_path, *texts), *options, "-o", output)[0] == 0
    problem = load(output)
    assert [facility.length for facility in problem.facilities] == [5, 10]
    assert list(problem.flows) == [("A1", "B1", 9), ("B1", "Dock", 3)]
    assert problem.gates == (Gate("Dock", 7.5, "top"),)


@pytest.mark.parametrize("names", [("a.xlsx", "my b.xlsx"), ("a/shop.xlsx", "b/shop.xlsx")])
@pytest.mark.parametrize(
    "flows", [LIST.split("\n", 1)[1], LIST + "Pack,Store,\n", CHART + "Oven,,3,,\n"]
)
def test_advice_works_where_two_workbooks_have_the_same_sheet(tmp_path, command, names, flows):
    paths = [tmp_path / name for name in names]
    for path, text in zip(paths, (FACILITIES, flows), strict=True):
        path.parent.mkdir(exist_ok=True)
        xlsx_of(Sheet1=text).save(path)
    words = "import", *paths, "-o", tmp_path / "shop.json"
    status, _, message = command(*words)
    option, value = re.search(r'\((--\S+) ("[^"]*"|[^\s,)]+)', message).groups()
    advice = option, value.strip('"').replace("=chart", "=list")
    assert (status, command(*words, *advice)[0]) == (2, 0)
    assert load(tmp_path / "shop.json") == SHOP


@pytest.mark.parametrize("name", QUESTIONS)
def test_each_flag_of_a_question_settles_it(tmp_path, command, name):
    texts, question, look, outcomes = QUESTIONS[name]
    words = "import", *write_texts(tmp_path, *texts), "-o", tmp_path / "shop.json"
    status, _, message = command(*words)
    assert (status, question in message) == (2, True), message
    flags = re.search(r"\((--.*)\)$", message.strip())[1].split(" or ")
    for flag, outcome in zip(flags, outcomes, strict=True):
        status, _, message = command(*words, *shlex.split(flag))
        assert status == 0, message
        assert look(load(tmp_path / "shop.json")) == outcome


def test_a_project_remembers_the_options_of_its_import(tmp_path, command):
    output, flows = tmp_path / "shop.json", "From,To,Jan,Feb\nStore,Press,1,2\nPack,Dock,3,4\n"
    paths = write_texts(tmp_path, FACILITIES, flows)
    options = "--column", "amount=Feb", "--gate", "Dock=9"
    assert command("import", *paths, *options, "-o", output)[0] == 0
    paths[1].write_text("From,To,Jan,Feb\nStore,Press,1,7\n")
    status, _, message = command("import", output, *paths, "-o", output)
    assert (status, "used again" in message) == (0, True)
    assert list(load(output).flows) == [("Store", "Press", 7)]


def test_an_import_accepts_a_new_todays_layout_but_loading_and_opening_do_not(tmp_path):
    machines = "Name,Length,Depth,Side,Position\nSaw,6,4,top,3\nMill,3,5,top,7\n"
    paths = write_texts(tmp_path, machines, "From,To,Amount\nSaw,Mill,4\n")
    first, second = tmp_path / "first.json", tmp_path / "second.json"
    assert main(["import", *map(str, paths), "-o", str(first)]) == 0
    assert (load(first).accept_today, load(*paths).accept_today) == (True, False)
    first.write_text(json.dumps(json.loads(first.read_text()) | {"accept_today": False}))
    assert main(["import", str(first), "-o", str(second)]) == 0
    assert not load(second).accept_today
    assert main(["solve", str(second), "--rounds", "1", "-o", str(second)]) == 0
    assert main(["export", str(second), "-o", str(tmp_path / "ours.xlsx")]) == 0
    assert main(["import", str(tmp_path / "ours.xlsx"), "-o", str(first)]) == 0
    assert not load(first).accept_today
