"""A table of rules about two facilities. Its last row holds a rule until it is complete."""

from collections.abc import Sequence

from cap_designer.gui.document import Document
from cap_designer.gui.editing.cell_text import Block, number_text, parse_number
from cap_designer.gui.editing.grid_model import Cell, GridModel, Index, Role, at
from cap_designer.model import edits
from cap_designer.model.errors import InputError
from cap_designer.model.flows import unknown_facility
from cap_designer.model.numbers import not_negative
from cap_designer.model.project import Project

DISTANCE = 2


class PairModel(GridModel):
    subject = "rules"
    number_columns = (DISTANCE,)
    choice_columns = (0, 1)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._begun = [""] * len(self.headings)
        document.opened.connect(self._forget_begun)

    def lines(self) -> Block:
        """The problem's rules, a row each."""
        raise NotImplementedError

    def with_lines(self, lines: Block) -> Project:
        raise NotImplementedError

    def shape(self) -> tuple[int, int]:
        self._lines = self.lines()
        return len(self._lines) + 1, len(self.headings)

    def text(self, row: int, column: int) -> str:
        return (self._lines[row] if row < len(self._lines) else self._begun)[column]

    def placeholder(self, row: int, column: int) -> str:
        if any(self._begun):
            return "needed"
        return "Choose to add" if column == 0 else ""

    def choices(self, column: int) -> Sequence[str]:
        return self.problem.names

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        done = super().setData(index, value, role)
        self.dataChanged.emit(
            self.index(index.row(), 0), self.index(index.row(), self._columns - 1)
        )
        return done

    def cleared(self, cells: Sequence[Cell]) -> Project:
        """A rule goes when any of its cells is cleared."""
        gone = {row for row, _, _ in cells}
        if len(self._lines) in gone:
            self._forget_begun()
        return self.with_lines([line for row, line in enumerate(self._lines) if row not in gone])

    def written(self, cells: Sequence[Cell]) -> Project:
        lines = dict(enumerate([*map(list, self._lines), list(self._begun)]))
        for row, column, text in cells:
            with at(f"Rule {row + 1}, {self.headings[column]}"):
                line = lines.setdefault(row, [""] * len(self.headings))
                line[column] = text and self._checked(column, text)
        last = lines.pop(max(lines)) if not all(lines[max(lines)]) else [""] * len(self.headings)
        lines = {row: line for row, line in lines.items() if any(line)}
        for row, line in lines.items():
            if not all(line):
                raise InputError(f"Rule {row + 1}, {self.headings[line.index('')]}: it is empty")
            if line[0] == line[1]:
                raise InputError(f"Rule {row + 1}: it must name two different facilities")
        project = self.with_lines(list(lines.values()))
        self._begun = last
        return project

    def _checked(self, column: int, text: str) -> str:
        if column == DISTANCE:
            return number_text(not_negative(parse_number(text, self.problem.unit), "the distance"))
        if text in self.problem.index:
            return text
        for name in self.problem.names:
            if name.casefold() == text.casefold():
                return name
        raise InputError(unknown_facility(text, self.problem.names))

    def refresh(self) -> None:
        if any(name and name not in self.document.problem.index for name in self._begun[:DISTANCE]):
            self._begun = [""] * len(self.headings)
        super().refresh()

    def _forget_begun(self) -> None:
        self._begun = [""] * len(self.headings)
        self.refresh()


class AdjacentModel(PairModel):
    headings = ("Facility", "Next to")

    def lines(self) -> Block:
        return [list(pair) for pair in self.problem.adjacent]

    def with_lines(self, lines: Block) -> Project:
        return edits.change_problem(self.document.project, adjacent=lines)


class ApartModel(PairModel):
    headings = ("Facility", "Away from", "Distance")

    def lines(self) -> Block:
        return [[*pair, number_text(distance)] for pair, distance in self.problem.apart]

    def with_lines(self, lines: Block) -> Project:
        exact = {number_text(distance): distance for _, distance in self.problem.apart}
        rules = [(pair, exact.get(text, parse_number(text))) for *pair, text in lines]
        return edits.change_problem(self.document.project, apart=rules)
