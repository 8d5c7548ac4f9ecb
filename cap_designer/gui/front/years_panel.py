"""The shown layout over the years: its balance against doing nothing, and each period's figures."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from cap_designer.drawing.balance import paint_balance
from cap_designer.drawing.theme import theme_for
from cap_designer.files.exports.periods import CHARTED, period_table
from cap_designer.gui.front.layout_table import LayoutTable
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.model.layout.layout import Layout
from cap_designer.model.problem.balance import Balance
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.appraisal import Appraisal


class YearsPanel(QWidget):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self.chart = BalanceChart()
        self.table = PeriodTable(document, selection, self.chart)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(self.chart, 2)
        row.addWidget(self.table, 3)


class BalanceChart(QWidget):
    """It is there only while there is money to chart."""

    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[Appraisal, Balance] | None = None
        self.setAccessibleName("Chart of the money over the years")
        self.setMinimumWidth(200)

    def show_balance(self, appraisal: Appraisal, balance: Balance | None) -> None:
        self._shown = (appraisal, balance) if balance else None
        self.setVisible(balance is not None)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = theme_for(self.palette())
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.background)
            if self._shown and self.height() > 60:
                paint_balance(
                    painter, QRectF(self.rect()).adjusted(4, 4, 0, 0), *self._shown, theme
                )


class PeriodTable(LayoutTable):
    """Picking a period shows it on the plan."""

    def __init__(self, document: Document, selection: Selection, chart: BalanceChart) -> None:
        super().__init__(document, selection, text_columns=1)
        self._chart = chart
        self._lines: list[list[str]] = []
        self.setAccessibleName("Figures by period")
        self.picked.connect(selection.show_stage)

    def fill(self, problem: Problem, layout: Layout | None) -> None:
        entry, appraisal = self._selection.entry, self._appraisal
        headings, self._lines, balance = ["Period"], [], None
        if entry and layout and problem.has_periods:
            table = period_table(appraisal, entry.layout, between="\n")
            balance = appraisal.shown_balance(entry.layout)
            if balance:  # the chart shows these, and takes their room
                table = table.without(CHARTED)
            headings, self._lines = [column.title for column in table.columns], table.texts()
        self._chart.show_balance(appraisal, balance)
        self.refill(headings, len(self._lines))
        self.mark_current(self._selection.stage_number if self._lines else None)

    def cells(self, row: int) -> list[str]:
        return self._lines[row]

    def tip(self, row: int) -> str:
        return "The balance is what has been saved by then, less what the moves have cost."

    def describe(self) -> str:
        if (entry := self._selection.entry) and entry.layout.unplaced:
            return "Without the facilities that are not placed"
        return "" if self._appraisal.problem.complete_money else "Enter prices to see what pays"
