"""Today's layout in numbers: a row for each facility, which is empty while that is not placed."""

from collections.abc import Sequence
from dataclasses import replace

from cap_designer.files.tables.names import folded
from cap_designer.gui.tables.grid.clipboard import Block
from cap_designer.gui.tables.grid.grid_model import Cell, Column, GridModel, by_row
from cap_designer.gui.tables.hall_models import POSITION_TIP
from cap_designer.gui.widgets.cell_text import at, parse_number
from cap_designer.gui.widgets.value_kinds import (
    LENGTH,
    TEXT,
    YES_OR_NO,
    facility_named,
    parse_side,
    parse_yes,
    side_or,
)
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.pose import Place
from cap_designer.model.project import edits
from cap_designer.model.project.project import Project
from cap_designer.model.site.aisle import SIDES, Side

NAME, ROW, POSITION, ROTATED, FIXED = range(5)


class TodayModel(GridModel):
    subject = "today's layout"
    grows = False
    columns = (
        Column(
            "Facility", TEXT, tip="Add and rename facilities under Facilities",
            wide=True, locked=True,
        ),
        Column(
            "Row", side_or(""),
            tip="The row in which it stands today, top or bottom. "
            "Leave it empty for a new facility",
        ),
        Column("Position", LENGTH, tip=POSITION_TIP),
        Column("Rotated", YES_OR_NO, tip="Whether it stands with its depth along the corridor"),
        Column("Fixed", YES_OR_NO, tip="Whether it must stay where it is"),
    )  # fmt: skip

    def shape(self) -> tuple[int, int]:
        today = self.problem.today_layout
        self._places = today.places if today else {}
        return len(self.problem.facilities), len(self.columns)

    def text(self, row: int, column: int) -> str:
        if row >= len(self.problem.facilities):  # while the table shrinks
            return ""
        facility = self.problem.facilities[row]
        if column == NAME:
            return facility.name
        if (place := self._places.get(facility.name)) is None:
            return ""
        values = facility.name, place.side, place.x, place.rotated, facility.fixed  # type: ignore[union-attr]
        return self.columns[column].kind.show(values[column])

    def placeholder(self, row: int, column: int) -> str:
        return "not placed" if column == ROW else ""

    def is_open(self, row: int, column: int) -> bool:
        return column != NAME

    def is_heading(self, line: list[str], left: int) -> bool:
        position = line[POSITION - left] if 0 <= POSITION - left < len(line) else ""
        in_words = position != "" and not any(map(str.isdigit, position))
        is_data = line[0] in self.problem.index or line[0] in SIDES or left == POSITION
        return super().is_heading(line, left) or (in_words and not is_data)

    def pasted(self, block: Block, top: int, left: int, own: bool) -> Project:
        """A block that begins with names goes by them, wherever the cursor is."""
        names = {folded(name) for name in self.problem.names}
        named = len(block[0]) > 1 and folded(block[-1][0]) in names
        return super().pasted(block, top, NAME if named else left, own)

    def cleared(self, cells: Sequence[Cell]) -> Project:
        return self.written([(row, max(column, ROW), "") for row, column, _ in cells])

    def written(self, cells: Sequence[Cell]) -> Project:
        places, facilities = dict(self._places), list(self.problem.facilities)
        for row, line in by_row(cells).items():
            if line.get(NAME):
                row = self.problem.index[facility_named(line[NAME], self.problem)]
            elif row >= len(facilities):
                if any(line.values()):
                    raise InputError(f"The copied cells run past the {len(facilities)} facilities")
                continue
            facility = facilities[row]
            with at(f"'{facility.name}'"):
                before = places.pop(facility.name, None)
                if place := self._place(facility, before, line, places):  # type: ignore[arg-type]
                    places[facility.name] = place
                facilities[row] = replace(facility, fixed=_fixed(facility, before, place, line))  # type: ignore[arg-type]
        project = edits.set_facilities(self.document.project, facilities)
        return project if places == self._places else project.with_today(Arrangement.of(places))

    def _place(
        self,
        facility: Facility,
        before: Place | None,
        line: dict[int, str],
        others: dict[str, Place],
    ) -> Place | None:
        """A row alone puts it behind the others there, and a position alone in the top row."""
        rotated = parse_yes(line[ROTATED]) if ROTATED in line else bool(before and before.rotated)
        typed = [line[column] for column in (ROW, POSITION) if column in line]
        if not any(typed) and (typed or before is None):
            return None
        if line.get(ROW) == "" and not self.problem.one_sided:
            raise InputError("its row is missing")
        side = parse_side(line.get(ROW, "")) or (before.side if before else "top")
        if rotated and facility.depth is None:
            raise InputError("it needs a depth before it can be rotated")
        if line.get(POSITION):
            return Place(side, parse_number(line[POSITION], self.problem.unit), rotated)
        x = before.x if before else self._free_edge(side, others) + facility.sides(rotated)[0] / 2
        return Place(side, x, rotated)

    def _free_edge(self, side: Side, places: dict[str, Place]) -> float:
        ends = (
            place.x + self.problem.facility(name).sides(place.rotated)[0] / 2
            for name, place in places.items()
            if place.side == side
        )
        return max((end + self.problem.clearance for end in ends), default=0.0)


def _fixed(
    facility: Facility, before: Place | None, now: Place | None, line: dict[int, str]
) -> Place | None:
    """A facility that is fixed where it stands stays so when that place is corrected."""
    wanted = parse_yes(line[FIXED]) if FIXED in line else facility.fixed is not None
    if not wanted:
        return None
    if facility.fixed not in (None, before):
        return facility.fixed  # type: ignore[return-value]
    if now is None and before is None:
        raise InputError("enter where it stands before you fix it")
    return now
