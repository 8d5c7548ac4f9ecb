"""The from-to chart: rows send, columns receive."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from PySide6.QtCore import Qt

from cap_designer.files.tables.names import folded
from cap_designer.files.tables.vocabulary import NO_FLOW
from cap_designer.gui.document import Document
from cap_designer.gui.editing.cell_text import Block, is_number, number_text, parse_number
from cap_designer.gui.editing.facility_model import NEW_LENGTH
from cap_designer.gui.editing.grid_model import Cell, GridModel, Index, Role, cells_of
from cap_designer.model import edits
from cap_designer.model.errors import InputError
from cap_designer.model.flows import unknown_facility
from cap_designer.model.numbers import not_negative
from cap_designer.model.problem import Facility, Problem, check_facility_count
from cap_designer.model.project import Project

BLANK = NO_FLOW | {"", "X"}


class FlowModel(GridModel):
    subject = "flows"
    grows = False

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._read()

    def refresh(self) -> None:
        self._read()
        super().refresh()

    def shape(self) -> tuple[int, int]:
        return len(self.problem.names), len(self.problem.names)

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
            self.refused.emit("A flow from a facility to itself travels nowhere")
            return False
        return super().setData(index, value, role)

    def written(self, cells: Sequence[Cell]) -> Project:
        return _with_amounts(self.document.project, cells)

    def paste(self, block: Block, top: int, left: int) -> bool:
        done = super().paste(block, top, left)
        if done and len(block) > 2 and self.largest and np.array_equal(self.chart, self.chart.T):
            self.remarked.emit(
                "This chart is symmetric, and both directions count. "
                "To count each pair once, paste one triangle or use File > Import"
            )
        return done

    def pasted(self, block: Block, top: int, left: int) -> Project:
        """Amounts go by name where the block has names, and otherwise by place."""
        project = self.document.project
        across, down = _names_around(block, self.problem)
        body = [line[bool(down) :] for line in block[bool(across) :]]
        height, width = len(body), len(body[0])
        if not self.problem.facilities:
            project = _with_facilities(project, [*down, *across], max(height, width))
        count = len(project.problem.names)
        rows = _places(down, project.problem) or range(top, top + height)
        columns = _places(across, project.problem) or range(left, left + width)
        if max(rows) >= count or max(columns) >= count:
            raise InputError(
                f"The copied cells are {height} rows by {width} columns, which from here runs "
                f"past the {count} facilities"
            )
        cells = [(rows[row], columns[column], text) for row, column, text in cells_of(body, 0, 0)]
        return _with_amounts(project, cells)

    def _read(self) -> None:
        flows = self.document.problem.flows
        self.headings = flows.names
        self.chart = flows.chart()
        self.largest = float(flows.amounts.max(initial=0))


def _with_amounts(project: Project, cells: Sequence[Cell]) -> Project:
    @cache
    def amount(text: str) -> float:
        return 0.0 if text in BLANK else not_negative(parse_number(text), "the amount")

    names, chart = project.problem.names, project.problem.flows.chart()
    for row, column, text in cells:
        try:
            chart[row, column] = amount(text)
        except InputError as error:
            raise InputError(f"From '{names[row]}' to '{names[column]}': {error}") from error
    return edits.set_chart(project, chart)


def _names_around(block: Block, problem: Problem) -> tuple[list[str], list[str]]:
    """The names above the block's columns and those in front of its rows, where it has them."""

    def are_words(texts: list[str]) -> bool:
        words = sum(text not in BLANK and not is_number(text) for text in texts)
        return 2 * words > len(texts)

    def are_names(texts: list[str]) -> bool:
        known = problem.index.keys() >= set(texts) and len(set(texts)) == len(texts) > 1
        return known or are_words(texts)

    first_row, first_column = block[0], [line[0] for line in block]
    if not is_number(first_row[0]) and are_names(first_row[1:]) and are_names(first_column[1:]):
        return first_row[1:], first_column[1:]
    if len(block) > 1 and are_words(first_row) and are_words(first_row[1:]):
        return first_row, []
    if len(first_row) > 1 and are_words(first_column) and are_words(first_column[1:]):
        return [], first_column
    return [], []


def _places(names: list[str], problem: Problem) -> list[int]:
    loosely = {folded(name): place for name, place in problem.index.items()}
    places: dict[int, str] = {}
    for name in names:
        place = problem.index.get(name, loosely.get(folded(name)))
        if place is None:
            raise InputError(f"In the chart's headings, {unknown_facility(name, problem.names)}")
        if place in places:
            raise InputError(f"The chart's headings hold '{name}' twice")
        places[place] = name
    return list(places)


def _with_facilities(project: Project, names: list[str], count: int) -> Project:
    """A chart that is pasted into an empty project brings its facilities along."""
    check_facility_count(count)
    names = list(dict.fromkeys(names)) or [f"Facility {n}" for n in range(1, count + 1)]
    return edits.add_facilities(project, [Facility(name, NEW_LENGTH) for name in names])
