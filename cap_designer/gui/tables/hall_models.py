"""The tables of what never moves in a hall: zones that are kept free, gates, fixed facilities."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from cap_designer.gui.tables.grid.cell_words import parse_side, parse_yes, yes_text
from cap_designer.gui.tables.grid.grid_model import Cell, at
from cap_designer.gui.tables.grid.list_model import ListModel
from cap_designer.gui.widgets.cell_text import number_text, parse_number
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.pose import Place
from cap_designer.model.project import edits
from cap_designer.model.project.project import Project
from cap_designer.model.site.aisle import SIDES
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone

BOTH, MIDDLE = "both", "middle"
POSITION_TIP = "The middle of the facility, measured from the start of the hall"


class ZoneModel(ListModel[Zone]):
    subject, noun, invitation = "zones", "Zone", "Type a name"
    headings = ("Name", "From", "To", "Row")
    tips = (
        "Such as Pillar or Fire exit",
        "Where it begins, measured from the start of the hall",
        "Where it ends, measured from the start of the hall",
        "The row in which nothing may stand there",
    )
    number_columns = START, END = 1, 2
    choice_columns = optional_columns = (3,)

    def entries(self) -> Sequence[Zone]:
        return self.problem.keep_free

    def line_of(self, entry: Zone) -> list[str]:
        return [entry.name, number_text(entry.start), number_text(entry.end), entry.side or BOTH]

    def entry_of(self, line: list[str]) -> Zone:
        name, start, end, side = line
        return Zone(name, parse_number(start), parse_number(end), parse_side(side, BOTH))

    def with_entries(self, entries: list[Zone]) -> Project:
        return edits.change_problem(self.document.project, keep_free=entries)

    def choices(self, column: int) -> Sequence[str]:
        return (*SIDES, BOTH)

    def written(self, cells: Sequence[Cell]) -> Project:
        """A start that is typed beyond the end takes the zone along."""
        if len(cells) == 1 and cells[0][1] == self.START and cells[0][0] < len(self.entries()):
            row, _, text = cells[0]
            with at(f"{self.noun} {row + 1}, {self.headings[self.START]}"):
                zone, start = self.entries()[row], parse_number(text, self.problem.unit)
            if start >= zone.end:
                cells = [*cells, (row, self.END, number_text(start + zone.end - zone.start))]
        return super().written(cells)


class GateModel(ListModel[Gate]):
    subject, noun, invitation = "gates", "Gate", "Type a name"
    headings = ("Name", "Position", "Side")
    tips = (
        "Such as Goods in. It gets a row and a column under Flows",
        "Measured from the start of the hall",
        "The side of the corridor on which it lies, or the corridor's middle",
    )
    number_columns = (1,)
    choice_columns = optional_columns = (2,)

    def entries(self) -> Sequence[Gate]:
        return self.problem.gates

    def line_of(self, entry: Gate) -> list[str]:
        return [entry.name, number_text(entry.x), entry.side or MIDDLE]

    def entry_of(self, line: list[str]) -> Gate:
        name, x, side = line
        return Gate(name, parse_number(x), parse_side(side, MIDDLE))

    def with_entries(self, entries: list[Gate]) -> Project:
        return edits.set_gates(self.document.project, entries)

    def choices(self, column: int) -> Sequence[str]:
        return (*SIDES, MIDDLE)


class FixedModel(ListModel[tuple[str, Place]]):
    subject, noun = "fixed facilities", "Fixed facility"
    headings = ("Facility", "Row", "Position", "Rotated")
    tips = ("No search moves it", "Top or bottom", POSITION_TIP, "Its depth is along the corridor")
    facility_columns = (0,)
    choice_columns = (0, 1)
    number_columns = (2,)
    tick_columns = optional_columns = (3,)

    def entries(self) -> Sequence[tuple[str, Place]]:
        return [(f.name, f.fixed) for f in self.problem.facilities if f.fixed]

    def line_of(self, entry: tuple[str, Place]) -> list[str]:
        name, place = entry
        return [name, place.side, number_text(place.x), yes_text(place.rotated)]

    def entry_of(self, line: list[str]) -> tuple[str, Place]:
        name, side, x, rotated = line
        return name, Place(parse_side(side) or "top", parse_number(x), parse_yes(rotated))

    def with_entries(self, entries: list[tuple[str, Place]]) -> Project:
        for name, count in Counter(name for name, _ in entries).most_common(1):
            if count > 1:
                raise InputError(f"'{name}' can be fixed at only one place")
        places = dict(entries)
        facilities = [replace(f, fixed=places.get(f.name)) for f in self.problem.facilities]
        return edits.set_facilities(self.document.project, facilities)

    def choices(self, column: int) -> Sequence[str]:
        return self.problem.names if column in self.facility_columns else SIDES

    def checked(self, column: int, text: str) -> str:
        return parse_side(text) or "" if column == 1 else super().checked(column, text)
