from dataclasses import replace

import pytest
from PySide6.QtWidgets import QLabel, QLineEdit

from cap_designer import Place, Zone
from cap_designer.gui.dialogs.prompt import Prompt
from cap_designer.gui.running.advanced import AdvancedDialog
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project, Settings
from cap_designer.session import offers
from cap_designer.session.offers import Kernels
from tests.gui.planner import answer, finish, keys, small_shop

TODAY = {
    "Saw": Place("top", 3),
    "Mill": Place("bottom", 20),
    "Paint": Place("bottom", 2.5),
    "Pack": Place("top", 20),
}


@pytest.fixture
def requests(window, monkeypatch):
    """The kernels that are asked for. None gets ready, so no search begins."""
    asked = []
    monkeypatch.setattr(window.runner.preparation, "request", asked.append)
    return asked


def test_each_question_sets_what_is_minimised(window, requests):
    problem = replace(small_shop(), today=TODAY, objective="length")
    window.document.open(Project().with_problem(problem), None)
    window.controls.questions.improve_today.trigger()
    assert (window.document.problem.objective, window.runner.busy) == ("moving", True)
    window.runner.stop()
    window.editing.form.max_moves.setFocus()
    keys("2\n")
    assert window.document.problem.max_moves == 2
    window.controls.questions.plan_new.trigger()
    assert window.document.problem == window.document.project.with_problem(problem).problem
    assert requests == [Kernels("miss-plus", True), Kernels("miss-plus", False)]


def test_improving_with_no_todays_layout_leads_to_its_table(qtbot, window):
    answer("Type their positions")
    window.controls.questions.improve_today.trigger()
    qtbot.waitUntil(window.editing.hall.today.isVisible)
    assert not window.document.modified
    assert not window.runner.busy


def test_what_the_problem_needs_is_requested_once(window, requests):
    window.runner.prepare()
    window.runner.prepare()
    assert requests == [Kernels("miss-plus", False)]
    window.document.edit("", edits.change_problem(window.document.project, gaps=True))
    window.runner.prepare()
    assert requests[1:] == [Kernels("miss-plus", True)]


def test_a_hall_is_offered_only_methods_that_keep_it(window, monkeypatch):
    monkeypatch.setattr(offers, "_installed", lambda method: method != "milp")
    window.document.open(Project(replace(small_shop(), keep_free=[Zone("Exit", 1, 2)])), None)
    assert not window.controls.prove.isEnabled()
    box = AdvancedDialog(window, window.document).method
    assert [box.itemData(row) for row in range(box.count())] == ["miss-plus"]


def test_a_method_that_is_not_installed_gives_way_to_the_standard(qtbot, window, monkeypatch):
    monkeypatch.setattr(offers, "_installed", lambda method: method != "milp")
    window.document.open(Project(small_shop(), Settings("milp", time=0.1, threads=1)), None)
    window.controls.run.trigger()
    assert finish(qtbot, window).method == "miss-plus"
    assert "the standard search ran" in window.status.line.text()


@pytest.mark.parametrize(("typed", "price"), [("2,500", 2500), ("", None)])
def test_run_asks_for_the_missing_prices(window, requests, typed, price):
    project = Project().with_problem(replace(small_shop(), today=TODAY))
    window.document.open(edits.change_facility(project, "Saw", moving_cost=900), None)
    window.controls.questions.improve_today.trigger()
    prompt = window.findChild(Prompt)
    assert any("moving Mill, Paint and Pack" in one.text() for one in prompt.findChildren(QLabel))
    assert not window.runner.busy
    prompt.findChild(QLineEdit).setText(typed)
    prompt.accept()
    assert (window.document.problem.moving_cost, window.runner.busy) == (price, True)
