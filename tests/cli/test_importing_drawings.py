import pytest

from cap_designer.files.project.reader import read_project
from tests.drawings import LAYERS, MACHINES, Draughtsman

FLAGS = [word for name, role in LAYERS.items() for word in ("--layer", f"{name.lower()}={role}")]
MACHINE_TABLE = """ID;Name;Length (m);Depth (m);Moving cost;Fixed
10;SAW;2.5;6;900;yes
20;Lathe-01;4;3;800;
30;Lathe-02;4;3;800;
40;Paint booth;5;3;700;
50;Laser;2;2;0;
"""


@pytest.fixture
def files(tmp_path):
    (tmp_path / "machines.csv").write_text(MACHINE_TABLE)
    (tmp_path / "flows.csv").write_text("From;To;Trips\nSAW;Lathe-01;5\nLathe-01;Laser;3\n")
    return (
        Draughtsman().save(tmp_path / "hall.dxf"),
        tmp_path / "machines.csv",
        tmp_path / "flows.csv",
    )


@pytest.fixture
def imported(command, tmp_path):
    def imported(*words):
        status, _, notices = command("import", *words, "-o", tmp_path / "out.json")
        assert status == 0, notices
        return read_project(tmp_path / "out.json"), notices

    return imported


def test_with_no_layer_it_is_only_the_underlay(imported, files):
    project, notices = imported(files[0])
    assert (project.underlay.scale, project.problem.facilities) == (0.001, ())
    assert '--layer "EQUIP=facilities"' in notices


def test_the_unit_that_is_given_overrules_the_header(imported, tmp_path):
    path = Draughtsman(unit="ft", header=6).save(tmp_path / "a.dxf")
    project, _ = imported(path, *FLAGS, "--drawing-unit", "ft")
    assert (project.problem.max_length, project.problem.accept_today) == (40, True)
    assert project.underlay.hidden == {"EQUIP"}


@pytest.mark.parametrize("order", ["together", "drawing first", "tables first"])
def test_drawing_and_tables_go_together_in_any_order(imported, files, tmp_path, order):
    drawing, tables = [files[0], *FLAGS], files[1:]
    if order == "together":
        project, notices = imported(*tables, *drawing)
    else:
        first, second = (drawing, tables) if order == "drawing first" else (tables, drawing)
        imported(*first)
        project, notices = imported(tmp_path / "out.json", *second)
    problem, stands = project.problem, project.problem.today_stands
    names = ["SAW", "Lathe-01", "Lathe-02", "Säge groß", "Paint booth"]
    assert {n: s.footprint for n, s in stands.items()} == {
        name: box for name, (box, _) in zip(names, MACHINES.values(), strict=True)
    }
    saw = problem.facility("SAW")
    assert (saw.length, saw.moving_cost, saw.fixed) == (2.5, 900, stands["SAW"].pose)
    assert (len(problem.flows), problem.today_layout.unplaced) == (2, ("Laser",))
    assert "not in the drawing: 'Laser'" in notices
    assert "'Säge groß'" in notices


def test_the_project_has_the_tables_unit(imported, files, tmp_path):
    files[1].write_text("Name;Length (mm);Depth (mm)\nSaw;6000;2500\nLathe 1;4000;3000\n")
    files[2].write_text("From;To;Trips\nSaw;Lathe 1;5\n")
    problem = imported(*files, *FLAGS)[0].problem
    assert (problem.unit, problem.max_length) == ("mm", 40_000)
    assert problem.today_stands["Saw"].footprint == (2000, 9500, 8000, 12_000)


def test_flows_alone_may_name_the_drawings_machines_and_gates(imported, files):
    files[2].write_text("From;To;Trips\nDock;Saw;5\n")
    assert list(imported(files[0], files[2], *FLAGS)[0].problem.flows) == [("Dock", "Saw", 5)]


def test_outlines_with_no_names_are_known_by_the_tables_places(imported, files, tmp_path):
    class Silent(Draughtsman):
        def text(self, text, point):
            pass

    rows = (f"{n};{b.left};{b.bottom};{b.width};{b.height}" for n, (b, _) in MACHINES.items())
    files[1].write_text("\n".join(["Name;X;Y;Length;Depth", *rows]), encoding="utf-8")
    project, _ = imported(Silent().save(tmp_path / "a.dxf"), files[1], *FLAGS)
    assert project.problem.names == tuple(MACHINES)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--layer", "EQUIPP=facilities"], "no layer named 'EQUIPP'; did you mean 'EQUIP'?"),
        (["--layer", "EQUIP=zones", "--layer", "equip=walls"], "cannot be both zones and walls"),
    ],
)
def test_a_wrong_layer_is_named(command, files, tmp_path, words, cause):
    status, _, notices = command("import", files[0], *words, "-o", tmp_path / "out.json")
    assert status == 2
    assert cause in notices
    assert not (tmp_path / "out.json").exists()


def test_the_shared_plant(imported, shared):
    inputs = shared / "plant/plant.xlsx", shared / "plant/plant.dxf"
    problem = imported(*inputs, *FLAGS)[0].problem
    assert (len(problem.today_stands), len(problem.facilities), len(problem.fixed_stands)) == (
        26,
        28,
        6,
    )
    assert problem.today_stands["Test bench"].footprint == (49, 10, 53, 13)
    assert problem.facility("Lathe 1").service.back == 1
