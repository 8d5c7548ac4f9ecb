"""The tables of rules about two facilities."""

from collections.abc import Sequence

from cap_designer.gui.tables.grid.list_model import ListModel
from cap_designer.gui.widgets.cell_text import number_text, parse_number
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import not_negative
from cap_designer.model.project import edits
from cap_designer.model.project.project import Project

Pair = tuple[str, str]


class AdjacentModel(ListModel[Pair]):
    headings = ("Facility", "Next to")
    facility_columns = choice_columns = wide_columns = (0, 1)

    def entries(self) -> Sequence[Pair]:
        return self.problem.adjacent

    def line_of(self, entry: Pair) -> list[str]:
        return list(entry)

    def entry_of(self, line: list[str]) -> Pair:
        return _pair(line)

    def with_entries(self, entries: list[Pair]) -> Project:
        return edits.change_problem(self.document.project, adjacent=entries)


class ApartModel(ListModel[tuple[Pair, float]]):
    headings = ("Facility", "Away from", "Distance")
    facility_columns = choice_columns = wide_columns = (0, 1)
    number_columns = (2,)

    def entries(self) -> Sequence[tuple[Pair, float]]:
        return self.problem.apart

    def line_of(self, entry: tuple[Pair, float]) -> list[str]:
        return [*entry[0], number_text(entry[1])]

    def entry_of(self, line: list[str]) -> tuple[Pair, float]:
        return _pair(line), not_negative(parse_number(line[2]), "the distance")

    def with_entries(self, entries: list[tuple[Pair, float]]) -> Project:
        return edits.change_problem(self.document.project, apart=entries)


def _pair(line: list[str]) -> Pair:
    if line[0] == line[1]:
        raise InputError("it must name two different facilities")
    return line[0], line[1]
