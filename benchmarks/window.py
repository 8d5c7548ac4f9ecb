"""Measure how promptly the real window responds: python -m benchmarks.window

It needs a display; QT_QPA_PLATFORM=offscreen does without. Settings and compiled kernels go to a
scratch folder, so the first compile is a real one. The exit status is 1 if a target is missed.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from time import perf_counter
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTableView

from benchmarks.plants import generate_plant, with_products
from benchmarks.shops import generate_shop
from cap_designer.gui.shell.app import begin, open_window
from cap_designer.gui.shell.main_window import MainWindow
from cap_designer.gui.tables.grid.grid_view import GridView
from cap_designer.model.plant.flows import Flows
from cap_designer.model.project.project import Project, Settings
from cap_designer.session import jobs

Action = Callable[[], object]
STALL_MS, FRAME_MS = 100, 1000 / 60

# The command itself, but it says when the plan is on screen, and then closes.
START = """
import sys
from PySide6.QtWidgets import QApplication
from cap_designer.cli import main
from cap_designer.gui.shell import app

def begin(window, path, begin=app.begin):
    begin(window, path)
    QApplication.processEvents()
    print(flush=True)
    window.close()

app.begin = begin
sys.exit(main([]))
"""


class Figure(NamedTuple):
    what: str
    milliseconds: float
    target: float


def longest_stall(until: Callable[[], bool], action: Action = lambda: None) -> float:
    """Run the event loop, acting ten times a second, and return its longest pause in ms."""
    loop, beats = QEventLoop(), [perf_counter()]

    def beat() -> None:
        beats.append(perf_counter())
        if until():
            loop.quit()

    timers = [QTimer(interval=ms, timerType=Qt.TimerType.PreciseTimer) for ms in (2, 100)]
    for timer, slot in zip(timers, (beat, action), strict=True):
        timer.timeout.connect(slot)
        timer.start()
    loop.exec()
    return 1000 * max(later - earlier for earlier, later in pairwise(beats))


def time_until(action: Action, done: Callable[[], bool]) -> float:
    began = perf_counter()
    action()
    longest_stall(done)
    return 1000 * (perf_counter() - began)


def stall_of(actions: Sequence[Action]) -> float:
    """The longest pause while these are done one by one, each with its repainting."""
    left = [*actions, lambda: None, lambda: None]
    return longest_stall(lambda: not left, lambda: left and left.pop(0)())


def solve_shop(window: MainWindow, count: int, dense: bool = False) -> None:
    problem = generate_shop(count, seed=1)
    if dense:
        chart = np.random.default_rng(1).integers(0, 100, (count, count)).astype(float)
        problem = replace(problem, flows=Flows(problem.names, chart))
    window.document.undo_stack.setClean()
    window.document.open(Project(problem, Settings(time=3)), None)
    window.runner.start(jobs.run)
    longest_stall(lambda: not window.runner.busy)


def start_up(_window: MainWindow) -> Iterator[Figure]:
    times = []
    for _ in range(3):
        began = perf_counter()
        with subprocess.Popen([sys.executable, "-c", START], stdout=subprocess.PIPE) as child:
            if not (child.stdout and child.stdout.readline()):
                raise RuntimeError("the window did not start")
            times.append(1000 * (perf_counter() - began))
    yield Figure("Window up, with the sample drawn (median of 3)", statistics.median(times), 2000)


def first_compile(window: MainWindow) -> Iterator[Figure]:
    view = window.editing.facilities.view

    def browse() -> None:
        view.selectRow((view.currentIndex().row() + 1) % view.grid.rowCount())

    begin(window, None)
    QApplication.processEvents()
    preparation = window.runner.preparation
    stall = longest_stall(lambda: not (preparation.busy or preparation.spares), browse)
    yield Figure("Longest stall while both engines compile and load", stall, STALL_MS)


def running(window: MainWindow) -> Iterator[Figure]:
    document, runner = window.document, window.runner
    for count in (30, 100, 300):
        document.open(Project(generate_shop(count, seed=1), Settings(time=600)), None)
        stall_of([])
        first = time_until(window.controls.run.trigger, lambda: bool(window.selection.entries))
        yield Figure(f"{count} facilities: first points after Run", first, 500)
        stall = stall_of([lambda: None] * 60)
        yield Figure(f"{count} facilities: longest stall in 6 s of a run", stall, STALL_MS)
        stop = time_until(window.controls.stop.trigger, lambda: not runner.busy)
        yield Figure(f"{count} facilities: Stop", stop, 300)


def enter(view: GridView, row: int, column: int, text: str) -> None:
    view.setCurrentIndex(view.grid.index(row, column))
    QTest.keyClicks(view, text[0])
    QTest.keyClicks(view.focusWidget(), text[1:])
    QTest.keyClick(view.focusWidget(), Qt.Key.Key_Return)


def scrolling(view: QTableView) -> list[Action]:
    bars = (view.verticalScrollBar(), view.horizontalScrollBar())
    return [partial(bar.setValue, bar.maximum() * n // 8) for n in range(9) for bar in bars]


def editing(window: MainWindow) -> Iterator[Figure]:
    table, chart = window.editing.facilities, window.editing.flows
    undo = window.document.undo_stack.undo
    for kind in ("sparse", "full"):
        solve_shop(window, 300, dense=kind == "full")
        steps: list[Action] = [partial(enter, table.view, 150, 0, "Saw")]
        steps += [partial(table.move_rows, 1), partial(enter, table.view, 20, 1, "7.5")]
        steps += [table.duplicate, table.delete, *[undo] * 5, table.view.selectAll]
        steps += [*scrolling(table.view), partial(window.editing.show_tab, 1)]
        steps += [partial(enter, chart, 100, 200, "42"), undo, chart.selectAll]
        steps += [*scrolling(chart), partial(window.editing.show_tab, 0)]
        what = f"300 facilities, {kind} chart: longest stall in editing and scrolling"
        yield Figure(what, stall_of(steps), STALL_MS)


def dragging(window: MainWindow) -> Iterator[Figure]:
    solve_shop(window, 100)
    what = "100 facilities: a drag to the next place, measured and drawn (median)"
    yield Figure(what, statistics.median(drag_times(window)), FRAME_MS)


def drag_times(window: MainWindow) -> list[float]:
    plan, left = window.results.plan, Qt.MouseButton.LeftButton
    free = [name for name in plan.plans[-1].layout.by_name if name not in plan.plans[-1].fixed]
    grip = plan.facility_rect(free[2]).center().toPoint()
    QTest.mousePress(plan, left, pos=grip)
    times = []
    for step in range(1, 61):
        before, began = plan.plans[-1].layout, perf_counter()
        QTest.mouseMove(plan, grip + QPoint(step * (plan.width() - grip.x()) // 70, 0), 0)
        QApplication.processEvents()
        if plan.plans[-1].layout is not before:
            times.append(1000 * (perf_counter() - began))
    QTest.mouseRelease(plan, left, pos=grip)
    if len(times) < 10:
        raise RuntimeError("the drag did not move the facility")
    return times


def products(window: MainWindow) -> Iterator[Figure]:
    """A hall of 60 machines, with the ranking of the products on show."""
    plant = with_products(generate_plant(60, seed=1, machines=True), 5000, 10, seed=1)
    document, pane, results = window.document, window.editing, window.results
    document.undo_stack.setClean()
    document.open(Project(settings=Settings(time=600)).with_problem(plant), None)
    results.tabs.setCurrentWidget(results.products)
    tab, undo, what = pane.flow_tab, document.undo_stack.undo, "5,000 products of 10 steps"
    table, machines, means = tab.products.view, pane.facilities.view, tab.means.view
    typed = next(iter(plant.typed_flows.values()))
    edits: dict[str, list[Action]] = {
        "scrolling and selecting": [
            partial(pane.go_to, table),
            *scrolling(table),
            *(partial(table.selectRow, row) for row in (10, 2500, 4999)),
            *scrolling(results.products),
        ],
        "editing products and flows": [
            partial(enter, table, 2500, 2, "1200"),
            partial(enter, table, 2500, 1, "M1>M2>M3"),
            table.delete_rows,
            partial(pane.go_to, tab.view),
            partial(enter, tab.view, int(typed.sources[0]), int(typed.targets[0]), "42"),
            partial(pane.go_to, means),
            partial(enter, means, 0, 3, "0.01"),
            *[undo] * 5,
        ],
        "renaming and deleting a machine": [
            partial(pane.go_to, machines),
            partial(enter, machines, 20, 0, "Saw"),
            pane.facilities.delete,
            *[undo] * 2,
        ],
    }
    stall_of([])
    for doing, steps in edits.items():
        yield Figure(f"{what}: longest stall in {doing}", stall_of(steps), STALL_MS)
    times = drag_times(window)
    yield Figure(f"{what}: a step of a drag (median)", statistics.median(times), FRAME_MS)
    time_until(window.controls.run.trigger, lambda: bool(document.live and document.live.front))
    yield Figure(f"{what}: longest stall in 6 s of a run", stall_of([lambda: None] * 60), STALL_MS)
    time_until(window.controls.stop.trigger, lambda: not window.runner.busy)


MEASURES = {
    measure.__name__: measure for measure in (start_up, running, editing, dragging, products)
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=MEASURES, help="one measure, with the usual kernel cache")
    only = parser.parse_args().only
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["CAP_DESIGNER_PROFILE"] = scratch
        if only is None:
            os.environ["NUMBA_CACHE_DIR"] = scratch
        window, missed = open_window(), False
        print("| What | Measured | Target |\n| --- | ---: | ---: |")
        for measure in (first_compile, *([MEASURES[only]] if only else MEASURES.values())):
            for what, milliseconds, target in measure(window):
                missed |= milliseconds > target
                verdict = ", missed" if milliseconds > target else ""
                print(f"| {what} | {milliseconds:.0f} ms | {target:.0f} ms{verdict} |", flush=True)
        window.document.undo_stack.setClean()
        window.close()
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
