import pytest
from PySide6.QtCore import QProcess

from cap_designer.gui.running import preparation
from cap_designer.gui.shell.app import begin
from cap_designer.session.offers import ENGINES, Kernels
from tests.gui.planner import COMPILE_MS, finish

PACKED, GAPS = ENGINES


@pytest.fixture
def loaded(monkeypatch):
    monkeypatch.setattr(preparation, "_loaded", set())
    return preparation._loaded


@pytest.fixture
def compiling(window, loaded, monkeypatch):
    """Says what the child process is at. It never finishes."""
    monkeypatch.setattr(preparation, "_COMPILE", "import time; time.sleep(600)")
    child = window.findChild(QProcess)

    def compiling():
        if child.state() == QProcess.ProcessState.NotRunning:
            return None
        method, gaps = child.arguments()[-2:]
        return Kernels(method, gaps == "True")

    return compiling


def test_both_engines_get_ready_and_the_projects_own_first(qtbot, window, loaded):
    order = []
    window.runner.preparation.loaded.connect(lambda: order.append(set(loaded)))
    begin(window, None)
    assert window.document.problem.has_gaps
    qtbot.waitUntil(lambda: loaded == {PACKED, GAPS}, timeout=COMPILE_MS)
    assert order == [set(), {GAPS}]


def test_a_spare_engine_is_not_announced_and_gives_way_to_a_request(window, compiling):
    window.runner.preparation.add_spares([GAPS])
    assert (compiling(), window.status.background.isVisible()) == (GAPS, False)
    window.controls.run.trigger()
    assert (compiling(), window.status.background.isVisible()) == (PACKED, True)


def test_asking_for_the_spare_engine_does_not_start_it_over(window, compiling):
    window.runner.preparation.add_spares([PACKED])
    child = window.findChild(QProcess)
    before = child.processId()
    window.controls.run.trigger()
    assert (compiling(), child.processId()) == (PACKED, before)


def test_a_spare_engine_waits_for_a_search_to_end(qtbot, window, loaded, compiling):
    loaded.add(PACKED)
    window.runner.preparation.add_spares(ENGINES)
    assert compiling() == GAPS
    window.controls.run.trigger()
    assert compiling() is None
    finish(qtbot, window)
    assert compiling() == GAPS
    window.runner.shut_down()
    assert compiling() is None
