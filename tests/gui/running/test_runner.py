from dataclasses import replace

import pytest
from PySide6.QtCore import QProcess, Qt

from cap_designer import Facility, Problem, Result, solve
from cap_designer.files.project.reader import read_project
from cap_designer.gui.running import preparation
from cap_designer.gui.running.advanced import AdvancedDialog
from cap_designer.model.layout.front import non_dominated
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plan.aisle_edits import set_aisles
from cap_designer.model.plan.hand_edits import table_order
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import KeptLayout, Project, Settings
from cap_designer.search.methods import find_method
from cap_designer.session import jobs
from tests.gui.planner import (
    COMPILE_MS,
    answer,
    click_cell,
    finish,
    keys,
    message,
    small_shop,
    wait_for_layouts,
)
from tests.plants import plant_with_products
from tests.problems import random_problem


def load(window, problem, **settings):
    window.document.open(Project(problem, Settings(threads=1, **settings)), None)


@pytest.fixture
def searching(qtbot, window):
    load(window, random_problem(1, 30), time=600)
    window.controls.run.trigger()
    wait_for_layouts(qtbot, window)
    return window


def test_a_run_takes_in_the_open_editor_and_is_one_undo_step(qtbot, window):
    click_cell(window.editing.facilities.view, 0, 1)
    keys("7.5{F5}")
    finish(qtbot, window)
    assert window.document.problem.facilities[0].length == 7.5
    assert window.document.project.front
    assert "Finished in" in window.status.line.text()
    keys("{Ctrl+Z}")
    assert window.document.project.result is None


def test_stop_keeps_the_front_so_far(qtbot, searching):
    seen = searching.document.live.front
    assert "s of 600" in searching.status.line.text()
    searching.controls.stop.trigger()
    front = finish(qtbot, searching).front
    assert non_dominated(front + seen, "area") == front
    assert searching.document.live is None


def test_an_edit_during_a_run_stays_and_the_next_run_starts_from_its_front(qtbot, searching):
    click_cell(searching.editing.facilities.view, 0, 1)
    keys("77\n{Shift+F5}")
    result = finish(qtbot, searching)
    project = searching.document.project
    assert project.out_of_date
    assert project.problem.facilities[0].length == 77
    assert jobs.run(project).start == result.front


def test_an_undo_during_a_run_can_still_be_redone(qtbot, window):
    load(window, random_problem(1, 30), time=600)
    window.document.edit("Widen", edits.change_problem(window.document.project, corridor_width=9))
    window.controls.run.trigger()
    wait_for_layouts(qtbot, window)
    keys("{Ctrl+Z}{Shift+F5}")
    assert finish(qtbot, window) is None
    assert window.document.undo_stack.redoText() == "Widen"


def test_a_new_project_gets_nothing_from_the_run_before(qtbot, searching):
    answer("Discard")
    searching.files.new()
    qtbot.wait(300)
    assert not searching.runner.busy
    assert searching.document.live is searching.document.project.result is None


@pytest.mark.parametrize("method", ["miss-plus", "miss"])
def test_going_on_never_makes_the_front_worse(qtbot, window, method):
    load(window, random_problem(2, 20), time=0.2)
    window.controls.run.trigger()
    first = finish(qtbot, window)
    project = window.document.project
    window.document.edit("", replace(project, settings=Settings(method, 0.05, threads=1)))
    window.controls.longer.trigger()
    second = finish(qtbot, window)
    window.results.improve_requested.emit(second.front[0])
    third = finish(qtbot, window)
    assert len({first.seed, second.seed, third.seed}) == 3
    assert non_dominated(second.front + first.front, "area") == second.front
    assert non_dominated(third.front + second.front, "area") == third.front


def test_a_fresh_run_says_if_the_one_before_was_better(qtbot, window):
    problem = random_problem(2, 30)
    better = solve(problem, rounds=1, threads=1)
    window.document.open(Project(problem, Settings("miss", 0.001, threads=1), better), None)
    window.controls.run.trigger()
    finish(qtbot, window)
    assert "Undo brings them back" in window.status.line.text()


def test_a_proof_is_not_cut_short_by_the_search_time(qtbot, window):
    load(window, random_problem(3, 7), time=0.001)
    window.controls.prove.trigger()
    assert finish(qtbot, window).proven
    assert "proven optimal" in window.status.line.text()
    assert not window.controls.longer.isEnabled()
    load(window, random_problem(3, 30))
    assert not window.controls.prove.isEnabled()


def test_conflicts_are_named_before_a_run(window):
    load(window, Problem([Facility(f"<b>{name}", 1, 1, end="start") for name in "ABC"]))
    window.controls.run.trigger()
    assert "'<b>A', '<b>B' and '<b>C' are all at the start" in message(window)
    assert not window.runner.busy


def test_an_empty_front_is_explained(qtbot, window):
    load(window, Problem([Facility(name, 4, 4) for name in "ABC"], max_length=7), time=0.1)
    window.controls.run.trigger()
    assert finish(qtbot, window).front == ()
    assert "1 m longer than the hall's 7 m" in message(window)


def test_an_error_in_the_worker_becomes_a_message(qtbot, window, monkeypatch):
    monkeypatch.setattr(find_method("miss-plus").compiled(), "search", lambda run: 1 / 0)
    window.controls.run.trigger()
    finish(qtbot, window)
    assert "ZeroDivisionError" in message(window)
    assert window.controls.run.isEnabled()


def test_stop_and_closing_work_while_the_solver_compiles(window, monkeypatch):
    monkeypatch.setattr(preparation, "_loaded", set())
    monkeypatch.setattr(preparation, "_COMPILE", "import time; time.sleep(600)")
    window.controls.run.trigger()
    assert window.status.background.isVisible()
    assert window.results.empty.heading.text() == "Searching…"
    window.controls.stop.trigger()
    assert not window.runner.busy
    assert window.results.empty.heading.text() == "Ready to search"
    assert window.close()
    assert window.findChild(QProcess).state() == QProcess.ProcessState.NotRunning


def test_time_is_typed_in_any_unit(window):
    window.controls.time.setFocus()
    keys("{Ctrl+A}1.5 min\n")
    assert (window.document.project.settings.time, window.controls.time.currentText()) == (
        90,
        "90 s",
    )
    keys("{Ctrl+A}soon\n")
    assert "'soon' is not a time" in message(window)
    assert window.controls.time.currentText() == "90 s"


def test_advanced_settings_are_checked_and_reach_the_solver(qtbot, window):
    load(window, random_problem(2, 12), time=0.2)
    window.controls.advanced.trigger()
    dialog = window.findChild(AdvancedDialog)
    qtbot.keyClick(dialog.method, Qt.Key.Key_Down)
    dialog.seed.setText("7")
    dialog.fields["archive_size"].setText("1")
    dialog.accept()
    assert "from 2 to" in dialog.notice.text()
    dialog.fields["archive_size"].setText("2")
    dialog.accept()
    window.controls.run.trigger()
    result = finish(qtbot, window)
    assert (result.method, result.seed, len(result.front)) == ("miss", 7, 2)


@pytest.mark.parametrize("mirrored", [False, True])
def test_found_layouts_face_the_way_that_today_does(qtbot, window, mirrored):
    problem = random_problem(3, 6)
    top, bottom = solve(problem, rounds=2, threads=1).front[0].arrangement
    today = Arrangement(bottom, top) if mirrored else Arrangement(top, bottom)
    kept = (KeptLayout("Today", today, today=True),)
    window.document.open(Project(problem, Settings(time=0.2, threads=1), kept=kept), None)
    window.controls.run.trigger()
    above = {name for name, _ in today.top}
    crossed = [above ^ {slot.name for slot in one.top} for one in finish(qtbot, window).front]
    assert not crossed[0]
    assert max(map(len, crossed)) <= 4


def test_improving_is_judged_against_its_start_and_not_against_the_front(qtbot, window):
    window.controls.prove.trigger()
    finish(qtbot, window)
    improve = window.results.commands.improve
    improve.trigger()
    finish(qtbot, window)
    assert "None of them beats the one you started from" in window.status.line.text()
    poor = Arrangement((("Saw", False), ("Pack", False), ("Mill", True)), (("Paint", False),))
    window.document.edit("Move", replace(window.document.project, draft=poor))
    improve.trigger()
    finish(qtbot, window)
    shown = window.selection.entry
    assert shown.layout.cost < window.document.project.measured(poor).cost
    verdict = f"Layout {shown.number} against the one you started from: handling cost −"
    assert verdict in window.status.line.text()


def test_a_run_that_finds_a_proven_front_again_keeps_the_proof(qtbot, window):
    load(window, small_shop(), time=60)  # so small a search ends once it has seen all
    window.controls.prove.trigger()
    proof = finish(qtbot, window)
    window.controls.run.trigger()
    again = finish(qtbot, window)
    assert (again.method, again.proven, len(again.front)) == ("miss-plus", True, len(proof.front))


def search_longer_than(qtbot, window, problem):
    """From a poor front, until the search has beaten it. Returns what it has found by then."""
    poor = measure(problem, problem.today or table_order(problem))
    result = Result((poor,), "miss", problem.objective, 1, 1.0, False, problem.fingerprint)
    project = Project(settings=Settings(time=600, threads=1), result=result)
    window.document.open(project.with_problem(problem), None)
    window.controls.longer.trigger()
    wait_for_layouts(qtbot, window)
    qtbot.waitUntil(lambda: window.document.live.front[0].cost < poor.cost, timeout=COMPILE_MS)
    return window.document.live.front[0]


@pytest.mark.parametrize(("typed", "name"), [("Lathe\n", "Lathe"), ("A\n{Up}B\n{Ctrl+Z}", "A")])
def test_renaming_during_a_search_keeps_what_it_finds(qtbot, window, typed, name):
    found = search_longer_than(qtbot, window, random_problem(1, 30))
    click_cell(window.editing.facilities.view, 0, 0)
    keys(typed)
    assert name in window.selection.layout.by_name and not window.selection.out_of_date
    window.controls.stop.trigger()
    finish(qtbot, window)
    best = window.document.project.front[0]
    assert best.cost <= found.cost and best == measure(window.document.problem, best.arrangement)


def test_renaming_an_aisle_during_a_search_keeps_what_it_finds(qtbot, window):
    problem = replace(plant_with_products(1), objective="cost")
    load(window, problem, time=600)
    window.controls.run.trigger()
    wait_for_layouts(qtbot, window)
    found = window.document.live.front[0]
    for word in ("Old", "New"):
        aisles = [replace(aisle, name=f"{word} {aisle.name}") for aisle in problem.aisles]
        window.document.edit("Rename", set_aisles(window.document.project, aisles))
    window.controls.stop.trigger()
    finish(qtbot, window)
    best = window.document.project.front[0]
    assert not window.document.project.out_of_date
    assert all(stand.aisle.startswith("New") for stand in best.stands)
    assert best.cost <= found.cost and best == measure(window.document.problem, best.arrangement)


def test_pricing_all_moves_during_a_search_keeps_what_it_finds(qtbot, window):
    problem = random_problem(1, 30)
    problem = replace(problem, objective="moving", today=measure(problem, table_order(problem)))
    found = search_longer_than(qtbot, window, problem)
    window.document.edit("Price", edits.set_moving_cost(window.document.project, 700))
    window.controls.stop.trigger()
    finish(qtbot, window)
    best = window.document.project.front[0]
    assert best.cost <= found.cost and best.moving == 700 * len(best.moved)


def test_the_layouts_of_a_running_search_are_in_the_recovery_copy(qtbot, searching, profile):
    seen = searching.document.live.front
    assert not searching.document.modified
    qtbot.waitUntil(lambda: any(profile.glob("recovery/[!.]*.json")), timeout=30_000)
    (copy,) = profile.glob("recovery/[!.]*.json")
    front = read_project(copy).front
    assert front and non_dominated(front + seen, "area") == front
