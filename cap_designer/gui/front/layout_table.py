"""What the lists below the plan share."""

from collections.abc import Sequence

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QShowEvent

from cap_designer.gui.front.cost_panel import LIVE_INTERVAL_MS
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.widgets.list_table import ListTable
from cap_designer.model.layout.layout import Layout
from cap_designer.model.problem.problem import Problem

AFTER_THE_PLAN_MS = 150


class LayoutTable(ListTable):
    """Figures of the shown layout. It works only while it is on show, and during a run seldom."""

    refreshed = Signal()
    falls_back = False  # to today's layout, while the shown one is out of date

    def __init__(self, document: Document, selection: Selection, text_columns: int) -> None:
        super().__init__(self.cells, self.tip, text_columns)
        self._document, self._selection = document, selection
        self._appraisal = selection.appraisal  # that of the rows, which lag
        self._later = QTimer(self, singleShot=True)
        self._later.timeout.connect(self._refresh)
        selection.entries_changed.connect(self._follow)

    def cells(self, row: int) -> Sequence[str]:
        raise NotImplementedError

    def tip(self, row: int) -> str:
        raise NotImplementedError

    def describe(self) -> str:
        raise NotImplementedError

    def fill(self, problem: Problem, layout: Layout | None) -> None:
        """There is no layout while the shown one is out of date, unless the table falls back."""
        raise NotImplementedError

    def summary(self) -> str:
        if not self._selection.out_of_date:
            return self.describe()
        return "Out of date, so these are today's figures" if self._fallback() else "Out of date"

    def _fallback(self) -> Layout | None:
        today = self._appraisal.today
        return self._selection.stage(today).layout if today and self.falls_back else None

    def _baseline(self) -> Layout | None:
        """In the shown period."""
        baseline = self._appraisal.baseline
        return baseline and self._selection.stage(baseline).layout

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _follow(self) -> None:
        """Never in the same step as the plan, which comes first."""
        if self.isVisible() and not self._later.isActive():
            self._later.start(LIVE_INTERVAL_MS if self._document.live else AFTER_THE_PLAN_MS)

    def _refresh(self) -> None:
        if self.isVisible():
            selection, self._appraisal = self._selection, self._selection.appraisal
            layout = self._fallback() if selection.out_of_date else selection.layout
            self.fill(self._appraisal.problem, layout)
            self.refreshed.emit()
