"""The plan with its header and its key figures."""

from statistics import mean

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QVBoxLayout, QWidget

from cap_designer.gui.document import Document
from cap_designer.gui.results.key_figures import KeyFigures
from cap_designer.gui.results.plan_header import PlanHeader
from cap_designer.gui.results.plan_view import PlanView
from cap_designer.gui.selection import Selection
from cap_designer.model.comparison import key_figures
from cap_designer.model.problem import Problem

# A plan that is more stretched than this needs all the width, and has height to spare.
STRETCHED = 2.8


class PlanPanel(QWidget):
    def __init__(
        self, document: Document, selection: Selection, header: PlanHeader, view: PlanView
    ) -> None:
        super().__init__()
        self._document, self._selection, self._view = document, selection, view
        self.figures = KeyFigures()
        self._body = QBoxLayout(QBoxLayout.Direction.TopToBottom)
        self._body.addWidget(view, 1)
        self._body.addWidget(self.figures)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(header)
        column.addLayout(self._body, 1)
        document.changed.connect(self._place_figures)
        for signal in (selection.entries_changed, selection.view_changed, view.previewed):
            signal.connect(self._refresh)
        self._place_figures()
        self._refresh()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), self._view.theme.background)

    def _place_figures(self) -> None:
        beside = _usual_aspect(self._document.problem) < STRETCHED
        directions = QBoxLayout.Direction
        self._body.setDirection(directions.LeftToRight if beside else directions.TopToBottom)
        self.figures.stand_beside(beside)
        self._view.put_captions_beside(beside)

    def _refresh(self) -> None:
        entry, drag = self._selection.entry, self._view.drag
        if entry is None:
            return
        out_of_date = entry.out_of_date and drag is None
        is_today = entry.today and (drag is None or self._selection.editing)
        today = None if out_of_date or is_today else self._selection.today
        layout = drag.layout if drag else entry.layout
        figures = key_figures(layout, self._document.problem.unit, today)
        self.figures.show_figures(figures, out_of_date)
        self.figures.setVisible(self._selection.compared is None)


def _usual_aspect(problem: Problem) -> float:
    """Length over depth, judged by the problem so that it is the same for all its layouts."""
    if not problem.facilities:
        return 1.0
    side = mean((f.length + (f.depth or f.length)) / 2 for f in problem.facilities)
    return len(problem.facilities) / 2 * side / (3 * side + problem.corridor_width)
