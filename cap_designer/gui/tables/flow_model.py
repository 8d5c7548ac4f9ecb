"""The from-to chart: rows send, columns receive."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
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
from cap_designer.model.project import edits
from cap_designer.model.project.project import Project

_AMOUNT = Column("Amount", NUMBER)


class FlowModel(GridModel):
    subject = "flows"
    grows = False
    _listed = 0  # how many flows the last paste held, if it was a list

    @property
    def headings(self) -> Sequence[str]:
        return self.problem.flows.names

    def column(self, at: int) -> Column:
        return _AMOUNT

    def shape(self) -> tuple[int, int]:
        self.chart = self.problem.flows.chart()
        self.largest = float(self.problem.flows.amounts.max(initial=0))
        return len(self.chart), len(self.chart)

    def text(self, row: int, column: int) -> str:
        if row >= len(self.chart) or column >= len(self.chart):  # while the table shrinks
            return ""
        amount = self.chart.item(row, column)
        return number_text(amount) if amount else ""

    def block(self, rows: list[int], columns: list[int]) -> Block:
        text = cache(number_text)  # a large chart has few distinct amounts
        amounts = self.chart[np.ix_(rows, columns)].tolist()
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
        return _with_amounts(self.document.project, cells)

    def cell_of(self, name: str) -> tuple[int, int] | None:
        """The diagonal, where its row and its column are both in sight."""
        return (self.headings.index(name),) * 2

    def paste(self, block: Block, top: int, left: int, own: bool = False) -> bool:
        done = super().paste(block, top, left, own)
        if done and self._listed:
            self.remarked.emit(
                f"Pasted as a list of flows: from, to, amount ({self._listed} in all). "
                "Rows for the same pair were added up, and other pairs keep their amounts"
            )
        elif done and len(block) > 2 and self.largest and np.array_equal(self.chart, self.chart.T):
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
        return _with_amounts(project, cells)


def _with_amounts(project: Project, cells: Sequence[Cell]) -> Project:
    @cache
    def amount(text: str) -> float:
        return 0.0 if text in BLANK else not_negative(parse_number(text), "the amount")

    names, chart = project.problem.flows.names, project.problem.flows.chart()
    chart[[row for row, _, _ in cells], [column for _, column, _ in cells]] = 0
    for row, column, text in cells:
        try:
            chart[row, column] += amount(text)  # a list may name a pair more than once
        except InputError as error:
            raise InputError(f"From '{names[row]}' to '{names[column]}': {error}") from error
    return edits.set_chart(project, chart)
