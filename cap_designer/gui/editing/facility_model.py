"""The facility table. Its last row is empty, and typing or pasting there adds facilities."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt

from cap_designer.files.tables.headings import SIZES, heading
from cap_designer.files.tables.names import folded
from cap_designer.files.tables.vocabulary import ENDS, NO, SIDES, YES, plain
from cap_designer.gui.editing.cell_text import Block, number_text, parse_number, parse_optional
from cap_designer.gui.editing.grid_model import EDITABLE, Cell, GridModel, Index, Role, at
from cap_designer.model import edits
from cap_designer.model.errors import InputError
from cap_designer.model.facility import Facility
from cap_designer.model.problem import check_facility_count
from cap_designer.model.project import Project

NAME, LENGTH, DEPTH, ROTATE, SIDE, END = range(6)
NEW_LENGTH = 1.0
_CHOICES = {SIDE: ("", "top", "bottom"), END: ("", "start", "finish")}
_ANSWERS = {"": True, **YES, **NO}
_TICK_BOX = EDITABLE & ~Qt.ItemFlag.ItemIsEditable | Qt.ItemFlag.ItemIsUserCheckable
_CHECK_STATE = Role.CheckStateRole.value


class FacilityModel(GridModel):
    subject = "facilities"
    headings = ("Name", "Length", "Depth", "Rotate", "Side", "End")
    tips = (
        "Each facility needs a name of its own",
        "Its size along the corridor",
        "Its size away from the corridor",
        "Whether it may be rotated by 90 degrees",
        "Optional: the row in which it must stand, top or bottom",
        "Optional: start puts it first in its row, finish last",
    )
    number_columns = (LENGTH, DEPTH)
    choice_columns = (SIDE, END)

    def shape(self) -> tuple[int, int]:
        return len(self.problem.facilities) + 1, len(self.headings)

    def text(self, row: int, column: int) -> str:
        if row >= len(self.problem.facilities):
            return ""
        facility = self.problem.facilities[row]
        if column in (LENGTH, DEPTH):
            return number_text(facility.length if column == LENGTH else facility.depth)
        if column == ROTATE:
            return "yes" if facility.rotatable else "no"
        return {NAME: facility.name, SIDE: facility.side, END: facility.end}[column] or ""

    def placeholder(self, row: int, column: int) -> str:
        if row >= len(self.problem.facilities):
            return "Type or paste" if column == NAME else ""
        return "needed" if column == DEPTH and self.problem.objective == "area" else ""

    def choices(self, column: int) -> Sequence[str]:
        return _CHOICES[column]

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _TICK_BOX if index.column() == ROTATE else EDITABLE

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if index.column() != ROTATE:
            return super().data(index, role)
        if role == _CHECK_STATE and (answer := self.text(index.row(), ROTATE)):
            return Qt.CheckState.Checked if answer == "yes" else Qt.CheckState.Unchecked
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role == _CHECK_STATE:
            value = "yes" if Qt.CheckState(value) == Qt.CheckState.Checked else "no"
        return super().setData(index, value)

    def pasted(self, block: Block, top: int, left: int, own: bool) -> Project:
        while len(block) > 1 and left == NAME and not any(block[-1]):
            block = block[:-1]
        return super().pasted(block, top, left, own)

    def cleared(self, cells: Sequence[Cell]) -> Project:
        """A facility goes when its name is cleared."""
        names = self.problem.names
        gone = {row for row, column, _ in cells if column == NAME and row < len(names)}
        project = self.written([cell for cell in cells if cell[0] not in gone])
        return edits.delete_facilities(project, {names[row] for row in gone})

    def written(self, cells: Sequence[Cell]) -> Project:
        lines: dict[int, dict[int, str]] = defaultdict(dict)
        for row, column, text in cells:
            lines[row][column] = text
        project = self._respelled({line[NAME] for line in lines.values() if NAME in line}, lines)
        problem = project.problem
        facilities = list(problem.facilities)
        taken = {*self.problem.names, *(line.get(NAME, "") for line in lines.values())}
        rows = [row for row in sorted(lines) if row < len(facilities) or any(lines[row].values())]
        check_facility_count(len({*rows, *range(len(facilities))}))
        for row in rows:
            if row < len(self.problem.facilities):
                # In a table that comes back sorted, a facility's rules come along with its name.
                named = problem.facilities[problem.index.get(lines[row].get(NAME, ""), row)]
                facilities[row] = self._changed(named, row, lines[row])
            else:
                name = lines[row].get(NAME) or edits.unused_name(taken)
                known = problem.index.get(name)
                new = Facility(name, NEW_LENGTH) if known is None else problem.facilities[known]
                facilities.append(self._changed(new, row, lines[row]))
                taken.add(new.name)
        return edits.set_facilities(project, facilities)

    def _respelled(self, names: set[str], lines: dict[int, dict[int, str]]) -> Project:
        """A name that is overwritten, and comes back in other capitals, is the same facility."""
        project = self.document.project
        new = {folded(name): name for name in names if name not in self.problem.index}
        for row, old in enumerate(self.problem.names):
            if NAME in lines.get(row, {}) and old not in names and folded(old) in new:
                project = edits.change_facility(project, old, name=new.pop(folded(old)))
        return project

    def _changed(self, facility: Facility, row: int, line: dict[int, str]) -> Facility:
        for column, text in sorted(line.items()):
            with at(f"Row {row + 1}, {self.headings[column]}"):
                facility = replace(facility, **self._field(column, text))
        return facility

    def _field(self, column: int, text: str) -> dict[str, Any]:
        if column == NAME:
            return {"name": text}
        if column == LENGTH:
            return {"length": parse_number(text, self.problem.unit)}
        if column == DEPTH:
            return {"depth": parse_optional(text, self.problem.unit)}
        word = plain(text)
        if column == ROTATE:
            if word not in _ANSWERS:
                raise InputError(f"'{text}' is neither yes nor no")
            return {"rotatable": _ANSWERS[word]}
        field, words = ("side", SIDES) if column == SIDE else ("end", ENDS)
        return {field: words.get(word, text or None)}

    def is_heading(self, line: list[str], left: int) -> bool:
        roles = {column: heading(text).role for column, text in enumerate(line, left)}
        if roles.get(LENGTH) == "depth" or roles.get(DEPTH) == "length":
            raise InputError(
                "The headings put length and depth in other columns than this table does. "
                "File > Import reads columns in any order"
            )
        as_here = super().is_heading(line, left)
        return as_here or roles.get(LENGTH) in SIZES or roles.get(DEPTH) in SIZES
