"""The facility table. Its last row is empty, and typing or pasting there adds facilities."""

from collections.abc import Sequence

from cap_designer.files.tables import vocabulary
from cap_designer.files.tables.headings import SIZES, heading
from cap_designer.files.tables.names import folded
from cap_designer.gui.tables.grid.clipboard import Block
from cap_designer.gui.tables.grid.grid_model import Cell, Column, GridModel, by_row
from cap_designer.gui.widgets import value_kinds as kinds
from cap_designer.gui.widgets.cell_text import (
    at,
    number_text,
)
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.facility import ENDS, Facility
from cap_designer.model.problem.problem import check_facility_count
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project

NAME, LENGTH, DEPTH = range(3)  # a block that is pasted with its headings must agree with these
NEW_LENGTH = 1.0
_YES_IF_EMPTY = kinds.YES_OR_NO._replace(parse=lambda text, _: kinds.parse_yes(text, empty=True))
_END = kinds.Kind(
    lambda text, _: vocabulary.ENDS.get(vocabulary.plain(text), text or None),
    lambda end: end or "",
    lambda _: ("", *ENDS),
)
_REGION = kinds.name_among("region", lambda problem: [one.name for one in problem.regions])


class FacilityModel(GridModel):
    subject = "facilities"
    every_column = (
        Column("Name", kinds.TEXT, "name", "Each facility needs a name of its own", wide=True),
        Column("Length", kinds.LENGTH, "length", "Its size along its front"),
        Column("Depth", kinds.LENGTH_OR_NONE, "depth", "Its size from front to back"),
        Column(
            "May rotate", _YES_IF_EMPTY, "rotatable",
            "Whether a search may rotate it by 90 degrees",
        ),
        Column(
            "Side", kinds.side_or(""), "side",
            "Optional: the row in which it must stand, top or bottom",
        ),
        Column("End", _END, "end", "Optional: start puts it first in its row, finish last"),
        Column("Within", _REGION, "within", "Optional: the region in which it must stand"),
        Column(
            "Moving price", kinds.PRICE, "moving_cost",
            "Optional: what it costs to move it from where it stands today",
        ),
    )  # fmt: skip

    def shape(self) -> tuple[int, int]:
        corridor = not self.problem.aisles
        used = {"side": corridor, "end": corridor, "within": self.problem.regions}
        self.columns = tuple(one for one in self.every_column if used.get(one.field, True))
        return len(self.problem.facilities) + 1, len(self.columns)

    def text(self, row: int, column: int) -> str:
        if row >= len(self.problem.facilities):
            return ""
        shown = self.column(column)
        return shown.kind.show(getattr(self.problem.facilities[row], shown.field))

    def placeholder(self, row: int, column: int) -> str:
        if row >= len(self.problem.facilities):
            return "Type or paste" if column == NAME else ""
        facility = self.problem.facilities[row]
        if self.column(column).field == "moving_cost" and self.problem.has_prices:
            if facility.name in self.problem.missing_prices:
                return "needed"
            return "fixed" if facility.fixed else number_text(self.problem.moving_cost)
        return "needed" if column == DEPTH and self.problem.objective == "area" else ""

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
        lines = by_row(cells)
        project = self._respelled({line[NAME] for line in lines.values() if NAME in line}, lines)
        problem = project.problem
        facilities = list(problem.facilities)
        taken = {*self.problem.stops, *(line.get(NAME, "") for line in lines.values())}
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
        for number, text in sorted(line.items()):
            column = self.columns[number]
            with at(f"Row {row + 1}, {column.heading}"):
                value = column.kind.parse(text, self.problem)
                facility = facility.changed(**{column.field: value})
        return facility

    def is_heading(self, line: list[str], left: int) -> bool:
        roles = {column: heading(text).role for column, text in enumerate(line, left)}
        if roles.get(LENGTH) == "depth" or roles.get(DEPTH) == "length":
            raise InputError(
                "The headings put length and depth in other columns than this table does. "
                "File > Import reads columns in any order"
            )
        as_here = super().is_heading(line, left)
        return as_here or roles.get(LENGTH) in SIZES or roles.get(DEPTH) in SIZES
