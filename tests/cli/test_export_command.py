from dataclasses import replace

import pytest
from pypdf import PdfReader

from tests.subjects import growing, shop, works


def test_a_report_with_real_text_needs_no_display(spawn, saved, tmp_path):
    process = spawn("export", saved(shop()), "-o", tmp_path / "a.pdf", QT_QPA_PLATFORM="xcb")
    output, said = process.communicate()
    assert (process.returncode, output) == (0, "")
    assert said.endswith("a.pdf: Cheapest layout (1 of 2)\n")
    assert "Mill" in PdfReader(tmp_path / "a.pdf").pages[0].extract_text()


def test_a_kept_layout_by_name_with_its_broken_rules(command, saved, tmp_path):
    path = saved(replace(shop(max_length=8), result=None))
    status, _, said = command("export", path, "-o", tmp_path / "a.csv", "--layout", "As built")
    assert status == 0
    assert "Broken rule: The layout is 1 m longer" in said
    assert b"Mill,top,2,6,7.5,9" in (tmp_path / "a.csv").read_bytes()


@pytest.mark.parametrize(
    ("flags", "front", "flows"),
    [([], False, True), (["--no-flows"], False, False), (["--front"], True, False)],
)
def test_what_a_picture_shows(qapp, command, saved, tmp_path, flags, front, flows):
    command("export", saved(shop()), "-o", tmp_path / "a.svg", *flags)
    svg = (tmp_path / "a.svg").read_bytes()
    assert (b">Chosen" in svg, b">Flow<" in svg) == (front, flows)


@pytest.mark.parametrize(
    ("project", "name", "said"),
    [
        (shop(), "a.docx", "must end in .png, .svg, .pdf, .dxf, .xlsx or .csv"),
        (shop(), "absent/a.csv", "its folder does not exist"),
        (replace(shop(), result=None), "a.csv", "shop.json: the project has no front yet"),
        (replace(shop(), problem=shop(clearance=1).problem), "a.csv", "out of date"),
    ],
)
def test_refusals(command, saved, tmp_path, project, name, said):
    status, _, notices = command("export", saved(project), "-o", tmp_path / name)
    assert (status, (tmp_path / name).exists()) == (2, False)
    assert said in notices


def test_a_table_is_not_called_a_damaged_project(command, tmp_path):
    (tmp_path / "shop.csv").write_text("Name,Length\nSaw,6\n")
    status, _, said = command("export", tmp_path / "shop.csv", "-o", tmp_path / "a.dxf")
    assert status == 2
    assert "shop.csv: not a project file" in said


def test_a_hall_is_drawn_with_traffic_on_request(command, saved, tmp_path):
    for flags, legend in (((), ">Flow<"), (("--traffic",), ">Traffic (trips per day)<")):
        assert command("export", saved(works()), "-o", tmp_path / "a.svg", *flags)[0] == 0
        assert legend in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_one_stage_of_a_plan(command, saved, tmp_path):
    arguments = "export", saved(growing()), "-o", tmp_path / "a.csv", "--stage"
    assert command(*arguments, "2029")[0] == 0
    written = (tmp_path / "a.csv").read_bytes()
    assert b"2029,Laser" in written
    assert b"Old" not in written
    status, _, said = command(*arguments, "2030")
    assert status == 2
    assert "there is no period '2030'" in said
