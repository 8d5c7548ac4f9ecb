"""Above the plan: the periods, each with its moves or its cost."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QTabBar, QWidget

from cap_designer.gui.front.wording import menu_name, plain_tip
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.widgets.actions import menu_text
from cap_designer.gui.widgets.boxes import fill
from cap_designer.gui.widgets.fields import plain_label
from cap_designer.model.layout.stages import Stage, stages_of
from cap_designer.model.project.appraisal import work_in_words
from cap_designer.model.project.key_figures import cost_in_words
from cap_designer.text.words import counted, sentence


class StageStrip(QWidget):
    """It is there only while there are periods and a layout."""

    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self._selection = selection
        self.tabs, self.cost = QTabBar(), plain_label()
        self.tabs.setAccessibleName("Periods")
        self.tabs.setExpanding(False)
        self.tabs.setDrawBase(False)
        self.cost.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.cost.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        row = fill(QHBoxLayout(self), self.tabs)
        row.addWidget(self.cost, 1)
        row.setContentsMargins(6, 3, 6, 0)
        self.tabs.currentChanged.connect(self._choose)
        selection.entries_changed.connect(self._refresh)
        self._refresh()

    def _choose(self, index: int) -> None:
        number = index - self._selection.offers_mean
        self._selection.show_stage(number if number >= 0 else None)

    def _refresh(self) -> None:
        selection, entry = self._selection, self._selection.entry
        problem = selection.appraisal.problem
        if entry is None or not problem.has_periods:
            self.hide()
            return
        stages = stages_of(problem, entry.layout, selection.appraisal.today)
        mean = [("All periods", "The mean, weighted by their years")] * selection.offers_mean
        tabs, number = [*mean, *map(self._tab, stages)], selection.stage_number
        with QSignalBlocker(self.tabs):
            while self.tabs.count() > len(tabs):
                self.tabs.removeTab(len(tabs))
            for index, (text, tip) in enumerate(tabs):
                if index == self.tabs.count():
                    self.tabs.addTab(text)
                self.tabs.setTabText(index, text)
                self.tabs.setTabToolTip(index, tip)
            self.tabs.setCurrentIndex(0 if number is None else number + len(mean))
        priced = entry.layout.stages and not entry.out_of_date
        self.cost.setText(f"Handling: {self._cost(stages[number or 0])}" if priced else "")
        self.show()

    def _tab(self, stage: Stage) -> tuple[str, str]:
        """Its text and its tooltip."""
        entry, period = self._selection.entry, stage.period or ""
        if entry is None or entry.out_of_date:
            return menu_name(period), ""
        cost = f"Handling costs {self._cost(stage)}."
        if not entry.layout.stages:
            return f"{menu_name(period)}: {menu_text(self._cost(stage))}", plain_tip(period, cost)
        moves = counted(len(stage.moved), "move") if stage.moved else "no move"
        moves += f", {len(stage.installed)} new" if stage.installed else ""
        moves += f", {len(stage.removed)} gone" if stage.removed else ""
        return f"{menu_name(period)}: {moves}", plain_tip(
            period, sentence(work_in_words(stage)), cost
        )

    def _cost(self, stage: Stage) -> str:
        cost = cost_in_words(self._selection.appraisal, stage.layout.cost)
        return f"at least {cost}" if stage.layout.unplaced else cost
