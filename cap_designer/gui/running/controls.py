"""The commands and toolbar boxes that start, stop and set up a search."""

import re
import sys
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QLabel, QToolBar, QWidget

from cap_designer.gui.running.advanced import AdvancedDialog
from cap_designer.gui.running.questions import Questions
from cap_designer.gui.running.runner import Runner
from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.actions import add_all, make_action
from cap_designer.gui.widgets.cell_text import number_text, parse_number
from cap_designer.gui.widgets.messages import show_error
from cap_designer.model.base.errors import InputError
from cap_designer.model.layout.layout import Layout
from cap_designer.session import jobs
from cap_designer.session.offers import prover_for
from cap_designer.text.words import sentence

TIMES = (1, 3, 10, 30, 60, 300, 1800)
# macOS keeps Cmd+F5 for its screen reader.
LONGER_KEYS = ("Ctrl+Shift+R",) if sys.platform == "darwin" else ("Ctrl+F5", "Ctrl+Shift+R")
_SECONDS_IN = {"": 1, "s": 1, "sec": 1, "m": 60, "min": 60, "h": 3600}


class RunControls(QObject):
    def __init__(self, window: QWidget, document: Document, runner: Runner) -> None:
        super().__init__(window)
        self._window, self._document, self._runner = window, document, runner
        self.questions = Questions(window, document, runner)
        self._make_actions()
        self.time = _time_box()
        self.time.activated.connect(self._commit_time)
        if line := self.time.lineEdit():
            line.editingFinished.connect(self._commit_time)
        self._time_shown = ""
        document.commit_requested.connect(self._commit_time)
        document.changed.connect(self._follow)
        runner.state_changed.connect(self._follow)
        runner.failed.connect(self._report)
        self._follow()

    def fill(self, toolbar: QToolBar) -> list[QAction]:
        """Add the commands, and return those that can do without their words."""
        toolbar.addWidget(QLabel(" Run: "))
        add_all(toolbar, [self.questions.plan_new, self.questions.improve_today, self.stop])
        toolbar.addWidget(self.time)
        # The toolbar offers these only once there is a front to go on from.
        for action in (self.longer, self.prove):
            offer = make_action(self, action.text(), action.trigger)
            offer.setIcon(action.icon())
            offer.setToolTip(action.toolTip())
            toolbar.addAction(offer)
            self._offers[action] = offer
        self._follow()
        return [self.stop, *self._offers.values()]

    def improve(self, layout: Layout) -> None:
        self._runner.start(partial(jobs.improve, layout=layout))

    def _make_actions(self) -> None:
        start = self._runner.start
        self.run = make_action(
            self, "&Run", self.questions.repeat, "F5", "Ctrl+R",
            tip="Answer the question that is shown in bold",
        )  # fmt: skip
        self.stop = make_action(
            self, "&Stop", self._runner.stop, "Shift+F5", icon_name="stop",
            tip="Stop, and keep the layouts found so far",
        )  # fmt: skip
        self.longer = make_action(
            self, "Search &longer", partial(start, jobs.search_longer), *LONGER_KEYS,
            icon_name="longer", tip="Go on from the present layouts. They can only get better.",
        )  # fmt: skip
        self.prove = make_action(
            self, "&Prove optimal", partial(start, jobs.prove), icon_name="prove",
            tip="Rule out every better layout. This is possible only for small problems.",
        )  # fmt: skip
        self.advanced = make_action(
            self,
            "&Advanced…",
            self._show_advanced,
            tip="The method, its parameters, seed and threads",
        )
        self.actions = [
            *(self.questions.plan_new, self.questions.improve_today, None),
            *(self.run, self.stop, None, self.longer, self.prove, None, self.advanced),
        ]
        self._offers: dict[QAction, QAction] = {}

    def _follow(self) -> None:
        project, idle = self._document.project, not self._runner.busy
        result = None if project.out_of_date else project.result
        unproven = result is not None and not result.proven
        small = prover_for(project.problem) is not None
        self.run.setEnabled(idle)
        self.stop.setEnabled(not idle)
        self.longer.setEnabled(idle and unproven)
        self.prove.setEnabled(idle and small and (unproven or result is None))
        for action, offer in self._offers.items():
            offer.setVisible(unproven and (small or action is self.longer))
            offer.setEnabled(action.isEnabled())
        if time_text(project.settings.time) != self._time_shown:
            self._show_time()

    def _show_time(self) -> None:
        self._time_shown = time_text(self._document.project.settings.time)
        self.time.setCurrentIndex(self.time.findText(self._time_shown))
        self.time.setEditText(self._time_shown)

    def _commit_time(self) -> None:
        typed = self.time.currentText()
        if typed == self._time_shown:
            return
        self._show_time()
        try:
            project = self._document.project
            settings = replace(project.settings, time=parse_time(typed))
            self._document.edit("Change search time", replace(project, settings=settings))
        except InputError as error:
            self._report("The search time was not changed.", str(error), "")

    def _show_advanced(self) -> None:
        dialog = AdvancedDialog(self._window, self._document)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.open()

    def _report(self, headline: str, text: str, details: str) -> None:
        show_error(self._window, headline, sentence(text), details)


def time_text(seconds: float) -> str:
    return f"{number_text(seconds)} s" if seconds % 60 else f"{number_text(seconds / 60)} min"


def parse_time(text: str) -> float:
    number, unit = re.split(r"(?=[a-z]*$)", text.strip().lower(), maxsplit=1)
    if unit not in _SECONDS_IN or not number:
        raise InputError(f"'{text}' is not a time such as 20 s, 5 min or 1 h")
    return parse_number(number) * _SECONDS_IN[unit]


def _time_box() -> QComboBox:
    box = QComboBox()
    box.setEditable(True)
    box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
    box.setCompleter(None)  # type: ignore[arg-type]
    box.addItems([time_text(seconds) for seconds in TIMES])
    box.setAccessibleName("Search time")
    box.setToolTip("How long a search may take. Choose a time or type one.")
    return box
