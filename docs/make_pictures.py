"""Draw the pictures of the README and the guide from the real window.

python docs/make_pictures.py        on Linux without a display: xvfb-run -a python ...
"""

import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QLocale
from PySide6.QtTest import QTest

from cap_designer import Period
from cap_designer.gui.shell.app import open_window
from cap_designer.gui.shell.main_window import MainWindow
from cap_designer.model.project.editing import edits
from cap_designer.model.project.editing.period_edits import add_period

IMAGES = Path(__file__).parent / "images"
SIZE = 1366, 768


def save(window: MainWindow, name: str) -> None:
    QTest.qWait(500)
    window.grab().save(str(IMAGES / f"{name}.png"))


def better_hall(window: MainWindow) -> None:
    window.files.open_sample("existing-hall")
    save(window, "window")
    window.editing.go_to(window.editing.money)
    window.results.tabs.setCurrentWidget(window.results.moves)
    save(window, "money")
    window.editing.go_to(window.editing.hall.today)
    window.results.tabs.setCurrentWidget(window.results.front)
    window.results.commands.enter_today.trigger()
    save(window, "hall")


def several_aisles(window: MainWindow) -> None:
    window.files.open_sample("gear-works")
    window.editing.go_to(window.editing.hall.aisles)
    save(window, "aisles")


def periods(window: MainWindow) -> None:
    window.files.open_sample("existing-hall")
    project = edits.change_problem(window.document.project, periods=[Period("2027", 1)])
    window.document.edit("Add", add_period(project, Period("2028", 4), "2027", growth=60))
    window.editing.go_to(window.editing.flow_tab.periods.view)
    window.controls.questions.improve_today.trigger()
    while window.runner.busy:
        QTest.qWait(100)
    window.results.tabs.setCurrentWidget(window.results.years)
    save(window, "periods")
    window.results.tabs.setCurrentWidget(window.results.front)
    window.document.undo_stack.setClean()


def new_layout(window: MainWindow) -> None:
    window.files.open_sample("machine-shop")
    window.editing.go_to(window.editing.flows)
    window.controls.questions.plan_new.trigger()
    while window.runner.busy:
        QTest.qWait(100)
    save(window, "new-layout")


def main() -> None:
    with tempfile.TemporaryDirectory() as profile:
        os.environ["CAP_DESIGNER_PROFILE"] = profile
        QLocale.setDefault(QLocale("en_GB"))
        window = open_window()
        window.resize(*SIZE)
        better_hall(window)
        several_aisles(window)
        periods(window)
        new_layout(window)
        window.document.undo_stack.setClean()
        window.close()


if __name__ == "__main__":
    main()
