"""The plan with its header and its key figures."""

from dataclasses import replace
from statistics import mean

from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from cap_designer.gui.front.wording import figures_of
from cap_designer.gui.plan.key_figures import KeyFigures
from cap_designer.gui.plan.plan_header import PlanHeader
from cap_designer.gui.plan.plan_view import PlanView
from cap_designer.gui.plan.stage_strip import StageStrip
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.appraisal import Appraisal

# A plan that is more stretched than this needs all the width, and has height to spare.
STRETCHED = 2.8
LEAST_HEIGHT_BESIDE = 290  # for the header and a column of five figures
FIGURES = 180, 44  # their width beside the plan, and their height below it
AROUND = 110, 190  # what the header, the rulers and the legend take of each


class PlanPanel(QWidget):
    def __init__(
        self, document: Document, selection: Selection, header: PlanHeader, view: PlanView
    ) -> None:
        super().__init__()
        self._document, self._selection, self._view = document, selection, view
        self.figures, self.stages = KeyFigures(), StageStrip(selection)
        self._low = False
        self._body = QBoxLayout(QBoxLayout.Direction.TopToBottom)
        self._body.addWidget(view, 1)
        self._body.addWidget(self.figures)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(header)
        column.addWidget(self.stages)
        column.addLayout(self._body, 1)
        document.changed.connect(self._place_figures)
        for signal in (selection.entries_changed, selection.view_changed, view.previewed):
            signal.connect(self._refresh)
        self._place_figures()
        self._refresh()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), self._view.theme.background)

    def economise(self, low: bool, with_plan: bool) -> None:
        """In a low window the plan has no legend, and may give its place to a list."""
        self._view.show_legend(not low)
        if (low, with_plan) != (self._low, not self._view.isHidden()):
            self._low = low
            self._view.setVisible(with_plan)
            policy = QSizePolicy.Policy
            self.setSizePolicy(policy.Preferred, policy.Preferred if with_plan else policy.Maximum)
            self._place_figures()
            self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_figures()

    def _place_figures(self) -> None:
        problem = self._document.problem
        slim = _usual_aspect(problem) < STRETCHED
        if problem.aisles:
            slim = self._scale(problem, FIGURES[0], 0) >= 0.9 * self._scale(problem, 0, FIGURES[1])
        beside = slim and not self._low and self.height() >= LEAST_HEIGHT_BESIDE
        directions = QBoxLayout.Direction
        self._body.setDirection(directions.LeftToRight if beside else directions.TopToBottom)
        self.figures.stand_beside(beside)
        if problem.aisles:  # two halls lack height, whatever one has
            beside = problem.site.walls.width < STRETCHED * problem.site.walls.height
        self._view.put_captions_beside(beside and not self._low)

    def _scale(self, problem: Problem, less_width: int, less_height: int) -> float:
        """Roughly that of a hall's plan, if the figures take so much room."""
        width, height = (
            self.width() - AROUND[0] - less_width,
            self.height() - AROUND[1] - less_height,
        )
        return min(width / problem.site.walls.width, height / problem.site.walls.height)

    def _refresh(self) -> None:
        entry, drag, appraisal = self._selection.entry, self._view.drag, self._selection.appraisal
        crowded = self._selection.compared or (self._low and self._selection.editing)
        self.figures.setVisible(entry is not None and not crowded)
        if entry is None:
            return
        if drag:
            entry = entry._replace(layout=drag.layout, out_of_date=False)
            if drag.enters_today:
                appraisal = Appraisal(replace(appraisal.problem, today=drag.layout.placement))
        self.figures.show_figures(figures_of(entry, appraisal), entry.out_of_date)


def _usual_aspect(problem: Problem) -> float:
    """Length over depth, judged by the problem so that it is the same for all its layouts."""
    if not problem.facilities:
        return 1.0
    side = mean((f.length + (f.depth or f.length)) / 2 for f in problem.facilities)
    rows = len(problem.site.rows)
    return len(problem.facilities) / rows * side / (1.5 * rows * side + problem.corridor_width)
