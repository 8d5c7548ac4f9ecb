import json
import signal
from dataclasses import replace

import pytest

from cap_designer import Aisle, Facility, Problem
from cap_designer.files.bundled import SAMPLES
from cap_designer.files.project.reader import read_project
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project, Settings
from cap_designer.session import jobs
from tests.problems import random_problem
from tests.subjects import hall, named, shop, works

QUICK = ("--method", "miss", "--rounds", 3, "--threads", 1)


def test_json_is_all_that_goes_to_standard_output(command, saved):
    status, output, _ = command("solve", saved(shop()), "--json", "--seed", 7, *QUICK)
    result = json.loads(output)
    assert (status, result["method"], result["seed"], result["proven"]) == (0, "miss", 7, False)
    assert [(point["cost"], point["area"]) for point in result["front"]] == [(125, 65), (135, 63)]


def test_the_table_shows_the_change_against_today(command, saved):
    lines = [
        " ".join(line.split()) for line in command("solve", saved(shop()), *QUICK)[1].split("\n")
    ]
    assert lines[0].startswith(
        "Layout Handling cost (amount x m) Floor area (m2) Length (m) Depth (m)"
    )
    assert lines[1] == "1 125 65 5 13 69.2% -53% -28% Cheapest"
    assert any(line.startswith("Top row:") for line in lines)


def test_the_windows_settings_are_not_used(command, saved):
    path = saved(replace(shop(), settings=Settings(method="miss", seed=9)))
    result = json.loads(command("solve", path, "--json", "--rounds", 1, "--threads", 1)[1])
    assert (result["method"], result["seed"]) == ("miss-plus", 1)


def test_a_literature_instance_has_no_depths(command, tmp_path):
    (tmp_path / "three.txt").write_text("3\n2 4 6\n0 1 0\n1 0 1\n0 1 0\n")
    result = json.loads(command("solve", tmp_path / "three.txt", "--json", *QUICK)[1])
    first = result["front"][0]
    assert (result["objective"], first["cost"], first["area"]) == ("length", 4, None)


def test_the_saved_project_has_the_overrides_a_current_front_and_its_kept_layouts(command, saved):
    path = saved(shop())
    command("solve", path, "-o", path, "--objective", "cost", "--corridor-width", 0, *QUICK)
    project = read_project(path)
    assert (project.problem.objective, project.problem.corridor_width) == ("cost", 0)
    assert (project.kept, len(project.front)) == (shop().kept, 1)


def test_a_parameter_reaches_the_method(command, saved):
    path = saved(Project(random_problem(3, 12)))
    output = command("solve", path, "--json", "--parameter", "archive_size=2", *QUICK)[1]
    assert len(json.loads(output)["front"]) == 2


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--time", "0"], "the time must be greater than 0"),
        (["--time", "nan"], "the time must be a finite number"),
        (["--threads", "0"], "the number of threads"),
        (["--corridor-width", "-1"], "must not be negative"),
        (["--method", "magic"], "invalid choice"),
        (["--parameter", "cooling"], "NAME=NUMBER"),
        (["--parameter", "heat=1"], "no parameter 'heat'"),
        (["-o", "plan.pdf"], "must end in .json"),
        (["-o", "absent/a.json"], "folder does not exist"),
        (["absent.csv"], "absent.csv: cannot be read"),
    ],
)
def test_bad_options(command, saved, words, said):
    status, output, notices = command("solve", saved(shop()), *QUICK, *words)
    assert (status, output) == (2, "")
    assert said in notices


def test_an_unfinished_problem_names_its_file(command, saved):
    status, _, said = command(
        "solve", saved(Project(Problem([Facility("A", 1), Facility("B", 1)])))
    )
    assert status == 2
    assert "shop.json: the floor area needs a depth for 'A', 'B'" in said


def test_conflicting_rules_are_named_before_the_run(command, saved):
    status, _, said = command("solve", saved(shop(max_length=3)))
    assert status == 3
    assert "The hall is 3 m long" in said


def test_a_fruitless_search_says_what_its_best_attempt_broke(command, saved, tmp_path):
    squares = [Facility(name, 4, 4) for name in "ABC"]
    path = saved(Project(Problem(squares, [], 1, max_length=7)))
    status, output, said = command("solve", path, "--json", "-o", tmp_path / "out.json", *QUICK)
    assert (status, json.loads(output)["front"]) == (3, [])
    assert "The layout is 1 m longer than the hall's 7 m" in said
    assert not (tmp_path / "out.json").exists()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_ctrl_c_prints_the_front_so_far(command, saved, monkeypatch, number):
    def interrupted(problem, progress, **options):
        def press(report):
            if report.front and not options["cancel"].is_set():
                signal.raise_signal(number)

        return solve(problem, progress=press, **options)

    solve, handler = jobs.solve, signal.getsignal(number)
    monkeypatch.setattr(jobs, "solve", interrupted)
    path = saved(named([f"M{number}" for number in range(30)]))
    status, output, said = command("solve", path, "--json", "--time", 600, "--threads", 1)
    assert (status, bool(json.loads(output)["front"])) == (0, True)
    assert "the front so far" in said
    assert signal.getsignal(number) is handler


def test_a_console_without_unicode(spawn, saved):
    process = spawn("solve", saved(named(["锯床", "Mill"])), *QUICK, PYTHONIOENCODING="ascii")
    assert "\\u952f\\u5e8a" in process.communicate()[0]
    assert process.returncode == 0


def test_a_closed_pipe_is_quiet_and_the_project_is_still_saved(spawn, saved, tmp_path):
    process = spawn("solve", saved(shop()), "-o", tmp_path / "out.json", *QUICK)
    process.stdout.close()
    said = process.stderr.read()
    assert (process.wait(), "Error" in said) == (141, False)
    assert read_project(tmp_path / "out.json").front


def test_a_hall_gets_its_recommendation_and_its_moves(command):
    status, output, _ = command("solve", SAMPLES / "existing-hall.json", "--rounds", 20)
    assert status == 0
    assert "Move Saw, Washer and Packing: this costs 12,000 EUR" in output
    assert "Park out of the way" in output and "takes a second handling" in output


def test_the_hall_options_override_the_project(command, saved):
    def front(path, *options):
        return json.loads(command("solve", path, "--json", "--rounds", 5, *options)[1])["front"]

    limited = front(SAMPLES / "existing-hall.json", "--max-moves", 1)
    assert [layout["moved"] for layout in limited] == [["Saw"], []]
    pair = saved(Project(Problem([Facility("A", 2, 2), Facility("B", 8, 8)], [("A", "B", 1)], 3)))
    options = ([], ["--gaps"], ["--one-sided"])
    assert [front(pair, *option)[0]["cost"] for option in options] == [6, 3, 5]


def test_a_method_that_cannot_keep_a_rule_names_it(command):
    status, _, said = command("solve", SAMPLES / "existing-hall.json", "--method", "exact")
    assert status == 2 and "fixed facilities" in said


@pytest.mark.parametrize("options", [[], ["--json"], ["--objective", "area"]])
def test_a_missing_price_is_named_and_never_counted_as_money(command, saved, options):
    path = saved(edits.change_facility(hall(), "Mill", moving_cost=None))
    _, output, notices = command("solve", path, "--rounds", 5, *options)
    assert "enter a price for moving Mill." in (notices if "--json" in options else output)
    assert "4,001" not in output and "costs 1 EUR" not in output


def test_an_output_that_cannot_be_written_is_refused_before_the_search(command, saved, tmp_path):
    (tmp_path / "out.json").mkdir()
    status, output, said = command("solve", saved(shop()), "-o", tmp_path / "out.json", *QUICK)
    assert (status, output, "cannot be written" in said) == (2, "", True)


def test_an_input_that_is_changed_during_the_search_is_not_overwritten(command, saved, monkeypatch):
    def edited_meanwhile(problem, **options):
        saved(shop(name="Edited"))
        return solve(problem, **options)

    solve, path = jobs.solve, saved(shop())
    monkeypatch.setattr(jobs, "solve", edited_meanwhile)
    status, _, said = command("solve", path, "-o", path, *QUICK)
    assert (status, "changed during the search" in said) == (2, True)
    assert read_project(path).problem.name == "Edited"
    assert read_project(path.with_name("shop 2.json")).front


def test_a_hall_of_aisles_is_summed_up_by_its_places(command, saved):
    status, printed, _ = command("solve", saved(works(objective="cost")), "--rounds", "1")
    assert status == 0
    assert "Facility Aisle X (m) Y (m) Turn (deg)" in " ".join(printed.split())


def test_aisles_that_nearly_meet_are_noted(command, saved):
    aisles = [Aisle("Main", (0, 8), (30, 8), 4), Aisle("Spur", (25, 9), (25, 20), 2)]
    facilities = [Facility("Saw", 6, 4), Facility("Mill", 4, 4)]
    problem = Problem(facilities, [("Saw", "Mill", 1)], max_length=30, max_depth=20, aisles=aisles)
    status, _, notices = command("solve", saved(Project(problem)), "--rounds", 1)
    assert (status, "To join them, let it end at (25, 8)" in notices) == (0, True)
