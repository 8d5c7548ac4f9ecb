import csv
import json
import os
import signal
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import pytest

from cap_designer.cli import main
from cap_designer.files.bundled import SAMPLES
from cap_designer.files.project.writer import write_project
from cap_designer.model.project.project import Project
from tests.problems import enumerated_points, random_problem

pytest.importorskip("matplotlib")
pytest.importorskip("pymoo")

PROBLEM = random_problem(3, 5, density=1)


@pytest.fixture(autouse=True)
def shop(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_project(tmp_path / "shop.json", Project(PROBLEM))


def words(*more, inputs=("shop.json",)):
    return [
        "study",
        *inputs,
        "--methods",
        "miss",
        "--runs",
        "1",
        "--time",
        "0.05",
        "-o",
        "out",
        *more,
    ]


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def runs_in(tmp_path):
    return {path.name: path.read_bytes() for path in (tmp_path / "out" / "runs").glob("[!.]*")}


def test_a_study_of_moves_measures_its_fronts_by_their_moving(tmp_path):
    hall = str(SAMPLES / "existing-hall.json")
    assert main(words("--methods", "miss-plus", "--time", "0.3", inputs=[hall])) == 0
    (run,) = map(json.loads, runs_in(tmp_path).values())
    (row,) = table(tmp_path / "out" / "runs.csv")
    assert (row["objective"], int(row["layouts"])) == ("moving", len(run["front"]))
    assert float(row["hypervolume_ratio"]) == 1


def test_a_study_writes_runs_tables_and_plots(tmp_path, capsys):
    assert main(words("--methods", "miss-plus, pga", "--runs", "2")) == 0
    out = tmp_path / "out"
    fronts = [json.loads(runs_in(tmp_path)[f"shop.pga.{seed}.json"])["front"] for seed in (1, 2)]
    costs = [front[0]["cost"] for front in fronts]
    first, second = table(out / "summary.csv")
    assert (first["method"], second["method"], second["runs"]) == ("miss-plus", "pga", "2")
    assert float(second["best_lowest_cost"]) == pytest.approx(min(costs))
    assert float(second["mean_lowest_cost"]) == pytest.approx(sum(costs) / 2)
    assert float(second["best_smallest_size"]) == pytest.approx(min(f[-1]["area"] for f in fronts))
    ratios = [float(row["hypervolume_ratio"]) for row in table(out / "runs.csv")[2:]]
    assert float(second["mean_hypervolume_ratio"]) == pytest.approx(sum(ratios) / 2)
    assert capsys.readouterr().out == (out / "summary.md").read_text(encoding="utf-8")
    for picture in ("measures.png", "fronts/shop.png"):
        assert (out / picture).read_bytes().startswith(b"\x89PNG")


def test_it_makes_only_the_runs_that_are_missing_or_damaged(tmp_path, capsys):
    main(words("--runs", "2"))
    (tmp_path / "out/runs/shop.miss.2.json").write_text('{"front": [')
    before = runs_in(tmp_path)
    assert main(words("--runs", "3")) == 0
    after = runs_in(tmp_path)
    assert after["shop.miss.1.json"] == before["shop.miss.1.json"]
    assert [json.loads(after[name])["seed"] for name in sorted(after)] == [1, 2, 3]
    notices = capsys.readouterr().err
    assert "1 of 3 runs are there already.\nRuns to make: 2, in about 1 s" in notices


def test_it_refuses_to_mix_runs_that_cannot_be_compared(tmp_path, capsys):
    main(words())
    before = runs_in(tmp_path)
    for options, message in [
        (("--time", "2"), "--time 0.05, not 2"),
        (("--threads", "2"), "--threads 1, not 2"),
        (("--objective", "length"), "'shop' with other data or another objective"),
    ]:
        assert main(words(*options)) == 2
        assert message in capsys.readouterr().err
    write_project(tmp_path / "shop.json", Project(replace(PROBLEM, corridor_width=7)))
    assert main(words()) == 2 and runs_in(tmp_path) == before


def test_a_project_called_study_is_not_overwritten(tmp_path):
    project = (tmp_path / "shop.json").rename(tmp_path / "study.json").read_bytes()
    assert main(words("-o", ".", inputs=["study.json"])) == 2
    assert (tmp_path / "study.json").read_bytes() == project


def test_a_known_front_joins_the_reference(tmp_path):
    cost, area = enumerated_points(PROBLEM).min(axis=0) / 2
    (tmp_path / "shop.csv").write_text(f"cost,area\n{cost},{area}\n")
    assert main(words("--reference", ".")) == 0
    (row,) = table(tmp_path / "out/summary.csv")
    assert (row["reference_points"], row["reference_points_reached"]) == ("1", "0")
    assert float(row["best_hypervolume_ratio"]) == 0 < float(row["best_cm"])


def test_names_stay_text_and_a_problem_may_have_no_layout(tmp_path, capsys):
    name = "=1+1 $x^$ [锯床]"
    impossible = replace(PROBLEM, objective="cost", apart=[(("F0", "F1"), 500)], unit="$^$")
    write_project(tmp_path / f"{name}.json", Project(impossible))
    assert main(words(inputs=[f"{name}.json"])) == 0
    (row,) = table(tmp_path / "out/summary.csv")
    assert (row["problem"], row["runs_with_a_layout"], row["mean_cm"]) == (f"'{name}", "0", "")
    assert r"| =1+1 \$x^\$ \[锯床\] | miss | – |" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (words("--methods", "miss,ga"), "no method 'ga'; choose from miss-plus"),
        (words("--methods", ","), "at least one method"),
        (words("--runs", "0"), "the number of runs must be"),
        (words("--jobs", "0"), "the number of jobs must be"),
        (words("--time", "nan"), "the time must be"),
        (words("--reference", "nowhere"), "nowhere: there is no such folder"),
        (words("-o", "shop.json"), "the folder cannot be made"),
        (words(inputs=["shop.json", "other/Shop.txt"]), "would both be called"),
        (words(inputs=["missing.json"]), "missing.json: cannot be read"),
    ],
)
def test_bad_input_is_refused_before_any_run(tmp_path, capsys, command, message):
    assert main(command) == 2
    assert message in capsys.readouterr().err and not (tmp_path / "out").exists()


def test_without_the_extra_it_says_how_to_install_it():
    script = (
        "import sys; sys.modules['matplotlib'] = None\n"
        f"from cap_designer.cli import main; sys.exit(main({words()}))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 2 and "needs the optional extra 'study'" in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGINT")
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_keeps_the_finished_runs(tmp_path, jobs):
    command = words("--methods", "pga", "--runs", "500", "--time", "0.2", "--jobs", jobs)
    with subprocess.Popen(
        [sys.executable, "-m", "cap_designer", *command], stderr=subprocess.PIPE, text=True
    ) as study:
        while study.poll() is None and not runs_in(tmp_path):
            time.sleep(0.05)
        study.send_signal(signal.SIGINT)
        errors = study.communicate(timeout=60)[1]
    runs = [json.loads(text) for text in runs_in(tmp_path).values()]
    assert study.returncode == 130 and "Traceback" not in errors
    assert f"Stopped after {len(runs)} of 500 runs" in errors
    assert runs and all(run["seconds"] >= 0.2 for run in runs)


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGINT")
@pytest.mark.skipif(not Path("/proc/thread-self/children").exists(), reason="needs Linux's /proc")
def test_ctrl_c_while_the_workers_load_shows_no_traceback():
    command = [sys.executable, "-m", "cap_designer", *words("--runs", "500", "--jobs", "2")]
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, start_new_session=True
    ) as study:
        children = Path(f"/proc/{study.pid}/task/{study.pid}/children")
        while study.poll() is None and len(children.read_text().split()) < 3:  # one tracks locks
            time.sleep(0.02)
        time.sleep(0.2)
        os.killpg(study.pid, signal.SIGINT)  # as a terminal does
        errors = study.communicate(timeout=60)[1]
    assert study.returncode == 130 and "Traceback" not in errors
