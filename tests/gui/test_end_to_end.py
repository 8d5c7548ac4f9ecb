import re
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QToolButton

from cap_designer import Place
from cap_designer.gui.shell.main_window import MainWindow
from cap_designer.gui.shell.toolbar import Toolbar
from cap_designer.model.problem.checking import violations
from tests.gui.planner import COMPILE_MS, choose_file, click_cell, finish, keys, paste, small_shop
from tests.problems import enumerated_points, points_of

ROOT = Path(__file__).parents[2]

CLOSE_IN_MID_RUN = """
import sys
from PySide6.QtCore import QTimer
from cap_designer.gui.shell import app
assert "numba" not in sys.modules, "the window must not wait for numba"
from cap_designer.model.project.project import Project, Settings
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


def export(window, words, path):
    (action,) = [a for a in window.exports.actions if words in a.text().replace("&", "")]
    choose_file(path)
    action.trigger()


def press(qtbot, window, label):
    buttons = window.findChild(Toolbar).findChildren(QToolButton)
    (button,) = [button for button in buttons if button.text() == label]
    qtbot.mouseClick(button, Qt.MouseButton.LeftButton)


def test_a_hall_is_typed_improved_and_drawn(qtbot, window, tmp_path):
    top, bottom = (
        ["Saw", "Pack", "Mill", "Wash", "Drill"],
        ["Test", "Lathe", "Furnace", "Grind", "Store"],
    )
    keys("{Ctrl+N}" + "".join(f"{name}\t4\t3\n" for name in top + bottom))
    keys("{Ctrl+4}40\t6\t6\n")
    hall = window.editing.hall
    window.editing.go_to(hall.today)
    keys("".join(f"{side}\t{x}\n" for side in "tb" for x in (3, 9, 20, 28, 36)))
    keys("{Up}{Up}{Right}{Right}{Right} ")
    window.editing.go_to(hall.zones)
    keys("Fire exit\t12\t15\tb\n")
    window.editing.go_to(hall.gates)
    keys("Goods in\t0\nDispatch\t40\n{Ctrl+2}")
    route = ["Goods in", "Store", "Saw", "Lathe", "Mill", "Furnace", "Test", "Pack", "Dispatch"]
    paste("".join(f"{source}\t{target}\t50\n" for source, target in pairwise(route)))
    window.controls.time.setFocus()
    keys("{Ctrl+A}1")
    press(qtbot, window, "Improve today's layout")
    front = finish(qtbot, window).front

    problem, today = window.document.problem, window.document.project.today
    assert problem.facility("Furnace").fixed == Place("bottom", 20)
    assert front[-1].places == today.places
    assert window.selection.layout.cost < today.cost
    assert not any(violations(problem, layout) for layout in front)
    export(window, "DXF", tmp_path / "hall.dxf")
    drawn = ezdxf.readfile(tmp_path / "hall.dxf").modelspace()
    texts = {text.plain_text() for text in drawn.query("TEXT MTEXT")}
    assert texts >= {"Fire exit", "Goods in", "Dispatch"}
    machines = drawn.query('INSERT[layer=="CAP_FACILITIES"]')
    assert sorted(block.get_attrib_text("NAME") for block in machines) == sorted(top + bottom)
    layers = {"CAP_WALLS", "CAP_KEEP_FREE", "CAP_GATES", "CAP_TODAY"}
    assert {part.dxf.layer for part in drawn} >= layers


@pytest.mark.parametrize("run_again", [False, True])
def test_the_first_start_leads_to_a_report_of_three_moves(qtbot, window, tmp_path, run_again):
    window.files.resume()
    if run_again:
        window.editing.form.max_moves.setFocus()
        keys("3")
        window.controls.time.setFocus()
        keys("{Ctrl+A}3")
        press(qtbot, window, "Improve today's layout")
        assert max(len(layout.moved) for layout in finish(qtbot, window).front) == 3
    moved = window.selection.layout.moved
    export(window, "PDF", tmp_path / "moves.pdf")
    page = " ".join(PdfReader(tmp_path / "moves.pdf").pages[0].extract_text().split())
    sentence = re.search(r"Move (.+?): .+? pays back in \d", page)
    assert len(moved) == 3
    assert set(re.split(", | and ", sentence[1])) == set(moved)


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
