import subprocess
import sys
from dataclasses import replace

import pytest

from cap_designer import InputError, load
from cap_designer.files.project.writer import write_project
from cap_designer.model.project.project import Project
from tests.files.tables.shop import (
    CHART,
    FACILITIES,
    LIST,
    SHOP,
    figures,
    flat,
    write_texts,
)


@pytest.mark.parametrize(
    "files",
    [
        "shop.xlsx",
        "facilities.csv chart.csv",
        "list.csv facilities.csv",
        "facilities.csv routes.csv",
        "facilities.csv route_steps.csv",
        "de_facilities.csv de_chart.csv",
        "zh_chart.csv zh_facilities.csv",
    ],
)
def test_the_reference_shop_in_every_form(shared, files):
    folder = shared / "spreadsheets"
    expected, problem = load(folder / "expected.json"), load(*map(folder.joinpath, files.split()))
    assert (figures(problem), problem.corridor_width) == (
        figures(expected),
        expected.corridor_width,
    )
    assert replace(flat(problem), flow_unit="") == expected or files[:3] in ("de_", "zh_")


def test_flows_replace_those_of_a_project(tmp_path):
    ruled = replace(SHOP, clearance=1, adjacent=[("Store", "Press")])
    write_project(tmp_path / "p.json", Project(replace(ruled, flows=[("Pack", "Store", 1)])))
    assert load(tmp_path / "p.json", *write_texts(tmp_path, CHART)) == ruled
    with pytest.raises(InputError, match="only flows"):
        load(tmp_path / "p.json", *write_texts(tmp_path, FACILITIES))


def test_notices_are_logged_and_the_corridor_width_can_be_given(tmp_path, caplog):
    paths = write_texts(tmp_path, FACILITIES, LIST)
    assert load(*paths, corridor_width=0).corridor_width == 0
    assert not caplog.text
    assert load(*paths) == SHOP
    assert "shortest side" in caplog.text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "the file is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01", "not a project file"),
        (b"<html><table></table></html>", "web page"),
        (b"Dear all\n", "there is no table"),
        (LIST, "no table of facilities"),
        (CHART, "no table of facilities"),
        ("Name,Length\nA,1\n", "at least 2 facilities"),
    ],
)
def test_files_that_hold_no_problem(tmp_path, content, message):
    with pytest.raises(InputError, match=f"a.csv.*{message}"):
        load(*write_texts(tmp_path, content))


def test_the_package_imports_no_table_reader():
    heavy = "{'xlrd', 'xlsxwriter', 'cap_designer.files.tables.understanding'}"
    code = f"import sys, cap_designer; sys.exit(bool({heavy} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
