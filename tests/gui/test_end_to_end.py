import subprocess
import sys
from pathlib import Path

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

from cap_designer.gui.main_window import MainWindow
from tests.gui.planner import COMPILE_MS, choose_file, click_cell, finish, keys, small_shop
from tests.problems import enumerated_points, points_of

ROOT = Path(__file__).parents[2]

CLOSE_IN_MID_RUN = """
import sys
from PySide6.QtCore import QTimer
from cap_designer.gui import app
assert "numba" not in sys.modules, "the window must not wait for numba"
from cap_designer.model.project import Project, Settings
from tests.gui.planner import answer
from tests.problems import random_problem

def begin(window, path):
    def close_once_layouts_show():
        if window.document.live and window.document.live.front:
            print("searching" if window.runner.job else "idle")
            answer("Discard")
            window.close()
        else:
            QTimer.singleShot(10, close_once_layouts_show)

    window.document.open(Project(random_problem(1, 40), Settings(time=3600)), None)
    window.controls.run.trigger()
    close_once_layouts_show()

app.begin = begin
sys.exit(app.run_window(None))
"""


def test_type_run_pick_export_save_and_reopen(qtbot, window, tmp_path):
    keys("{Ctrl+N}")
    keys("Saw\t6\t4\nMill\t3\t5\nPaint\t5\t2\nPack\t4\t7\n")
    keys("{Ctrl+2}")
    click_cell(window.editing.flows, 0, 1)
    keys("40\n{Right}25\n{Right}10\n")
    keys("{F6}{Ctrl+A}2")
    window.controls.time.setFocus()
    keys("{Ctrl+A}1{F5}")
    result = finish(qtbot, window)
    assert window.document.problem == small_shop()
    np.testing.assert_allclose(points_of(result), enumerated_points(small_shop()))

    chart, smallest = window.results.front.chart, result.front[-1]
    assert window.selection.layout != smallest
    qtbot.waitUntil(chart.isVisible)
    point = chart.position_of(len(result.front) - 1).toPoint()
    qtbot.mouseClick(chart.viewport(), Qt.MouseButton.LeftButton, pos=point)
    assert window.selection.layout == smallest

    for name, action in zip(("plan.png", "plan.svg"), window.exports.actions, strict=False):
        choose_file(tmp_path / name)
        action.trigger()
    assert QImage(tmp_path / "plan.png").width() > 2000
    assert "Paint" in (tmp_path / "plan.svg").read_text(encoding="utf-8")

    choose_file(tmp_path / "shop.json")
    window.files.save_action.trigger()
    assert window.close()
    reopened = MainWindow()
    qtbot.addWidget(reopened)
    choose_file(tmp_path / "shop.json")
    reopened.files.open_action.trigger()
    assert reopened.document.project == window.document.project
    assert reopened.selection.layout == smallest


def test_closing_in_mid_run_exits_cleanly(profile):
    closed = subprocess.run(
        [sys.executable, "-c", CLOSE_IN_MID_RUN],
        cwd=ROOT,
        capture_output=True,
        text=True,
        timeout=COMPILE_MS / 1000,
    )
    assert (closed.returncode, closed.stdout.strip()) == (0, "searching"), closed.stderr
    assert "Traceback" not in closed.stderr
    assert not list(profile.glob("recovery/*"))
