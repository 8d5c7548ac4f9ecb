"""The from-to chart: rows send, columns receive. Its cells edit the typed amounts alone."""

from collections.abc import Sequence
from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import Qt

from cap_designer.gui.tables.facility_model import NEW_LENGTH
from cap_designer.gui.tables.grid.clipboard import Block
from cap_designer.gui.tables.grid.grid_model import Cell, Column, GridModel
from cap_designer.gui.tables.pasted_flows import BLANK, pasted_flows
from cap_designer.gui.widgets.cell_text import number_text, parse_number
from cap_designer.gui.widgets.table_model import Index, Role
from cap_designer.gui.widgets.value_kinds import NUMBER
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import not_negative
from cap_designer.model.plant.facility import Facility
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing import edits, transport_edits
from cap_designer.model.project.project import Project
from cap_designer.text.words import counted

_AMOUNT = Column("Amount", NUMBER)
_ON_TOP = "What you enter here comes on top of the trips that follow from products"
_STAYING = "The trips that follow from products stay. To change them, edit the products"


class FlowModel(GridModel):
    subject = "flows"
    grows = False
    _listed = 0  # how many flows the last paste held, if it was a list
    _also = ""  # what there is to say about the last edit
    chosen: str | None = None  # the means that is shown: None for all, and "" for trips with none
    period: str | None = None  # None for the mean over all

    @property
    def headings(self) -> Sequence[str]:
        return self.problem.flows.names

    def column(self, at: int) -> Column:
        return _AMOUNT

    @property
    def means(self) -> list[str | None]:
        if self.chosen is None:
            return [None, *self.problem.trips.means_by_name]
        return [self.chosen or None]

    def show_means(self, chosen: str | None) -> None:
        self.chosen = chosen
        self.refresh()

    def show_period(self, period: str | None) -> None:
        self.period = period
        self.refresh()

    def shape(self) -> tuple[int, int]:
        problem = self.problem
        if not problem.has_periods or self.period not in problem.trips.shares:
            self.period = None
        if not problem.means or (self.chosen and self.chosen not in problem.trips.means_by_name):
            self.chosen = None
        self.chart, self.derived = (
            transport_edits.carried_by(problem, charts, self.means, self.period).chart()
            for charts in (problem.typed_flows, problem.trips.derived)
        )
        self.largest = float((self.chart + self.derived).max(initial=0))
        return len(self.chart), len(self.chart)

    def text(self, row: int, column: int) -> str:
        if row >= len(self.chart) or column >= len(self.chart):  # while the table shrinks
            return ""
        amount = self.chart.item(row, column)
        return number_text(amount) if amount else ""

    def block(self, rows: list[int], columns: list[int], with_derived: bool = False) -> Block:
        text = cache(number_text)  # a large chart has few distinct amounts
        chart = self.chart + self.derived if with_derived else self.chart
        amounts = chart[np.ix_(rows, columns)].tolist()
        return [[text(amount) if amount else "" for amount in line] for line in amounts]

    def is_open(self, row: int, column: int) -> bool:
        return row != column

    def row_heading(self, row: int) -> str:
        return self.headings[row] if row < len(self.headings) else ""

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        return self.row_heading(section) if role == Role.DisplayRole else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if index.row() == index.column() and str(value).strip() not in (*BLANK, "0"):
            self.refused.emit("A flow from a place to itself travels nowhere")
            return False
        return super().setData(index, value, role)

    def written(self, cells: Sequence[Cell]) -> Project:
        return self._with_amounts(self.document.project, cells)

    def remark(self, before: Problem) -> str:
        return self._also

    def cell_of(self, name: str) -> tuple[int, int] | None:
        """The diagonal, where its row and its column are both in sight."""
        return (self.headings.index(name),) * 2 if name in self.headings else None

    def paste(self, block: Block, top: int, left: int, own: bool = False) -> bool:
        done = super().paste(block, top, left, own)
        if done and self._listed:
            self.remarked.emit(
                f"Pasted as a list of flows: from, to, amount ({self._listed} in all). "
                "Rows for the same pair were added up, and other pairs keep their amounts"
            )
        elif (
            done
            and len(block) > 2
            and self.chart.any()
            and np.array_equal(self.chart, self.chart.T)
        ):
            self.remarked.emit(
                "This chart is symmetric, and both directions count. "
                "To count each pair once, paste one triangle or use File > Import"
            )
        return done

    def pasted(self, block: Block, top: int, left: int, own: bool) -> Project:
        names, cells, is_list = pasted_flows(block, self.headings, top, left)
        self._listed = len(cells) * is_list
        cells = self.with_one_decimal_mark(cells, own)
        project = self.document.project
        if not self.headings:
            project = edits.add_facilities(project, [Facility(name, NEW_LENGTH) for name in names])
        return self._with_amounts(project, cells)

    def _with_amounts(self, project: Project, cells: Sequence[Cell]) -> Project:
        @cache
        def amount(text: str) -> float:
            return 0.0 if text in BLANK else not_negative(parse_number(text), "the amount")

        names = project.problem.flows.names
        chart = self.chart.copy() if self.headings else np.zeros((len(names), len(names)))
        written = [row for row, _, _ in cells], [column for _, column, _ in cells]
        chart[written] = 0
        for row, column, text in cells:
            try:
                chart[row, column] += amount(text)  # a list may name a pair more than once
            except InputError as error:
                raise InputError(f"From '{names[row]}' to '{names[column]}': {error}") from error
        self._also = ""
        if self.headings and (derived := self.derived[written] > 0).any():
            self._also = _ON_TOP if chart[written][derived].any() else _STAYING
        return transport_edits.set_typed(project, chart, self.means, self.period)

    def hand_over(self, chosen: NDArray[np.bool_], to: str | None) -> None:
        """Let another means carry the typed amounts in these cells."""
        if not self.chart[chosen].any():
            self.refused.emit("Select typed amounts first. A product's means is set under Products")
            return
        edit = partial(
            transport_edits.hand_over, self.document.project, chosen, self.means, to, self.period
        )
        count = counted(int(np.count_nonzero(self.chart[chosen])), "flow")
        self._also = f"'{to}' now carries {count}" if to else f"No means is now named for {count}"
        self.attempt("Change means of transport", edit)
