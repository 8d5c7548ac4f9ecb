"""The tables of what never moves in a hall: zones that are kept free, gates, fixed facilities."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import astuple, replace
from typing import Any

from cap_designer.gui.tables.grid.grid_model import Cell, Column
from cap_designer.gui.tables.grid.list_model import ListModel
from cap_designer.gui.widgets.cell_text import at, number_text, parse_number
from cap_designer.gui.widgets.value_kinds import (
    FACILITY,
    LENGTH,
    SIDE,
    TEXT,
    YES_OR_NO,
    side_or,
)
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.pose import Place
from cap_designer.model.project import edits
from cap_designer.model.project.project import Project
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone

POSITION_TIP = "The middle of the facility, measured from the start of the hall"


class ZoneModel(ListModel[Zone]):
    subject, noun, invitation = "zones", "Zone", "Type a name"
    field, entry_of = "keep_free", Zone
    columns = (
        Column("Name", TEXT, "name", "Such as Pillar or Fire exit", wide=True),
        Column("From", LENGTH, "start", "Where it begins, measured from the start of the hall"),
        Column("To", LENGTH, "end", "Where it ends, measured from the start of the hall"),
        Column(
            "Row", side_or("both"), "side", "The row in which nothing may stand there",
            optional=True,
        ),
    )  # fmt: skip
    START, END = 1, 2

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
    field, entry_of = "gates", Gate
    columns = (
        Column(
            "Name", TEXT, "name", "Such as Goods in. It gets a row and a column under Flows",
            wide=True,
        ),
        Column("Position", LENGTH, "x", "Measured from the start of the hall"),
        Column(
            "Side", side_or("middle"), "side",
            "The side of the corridor on which it lies, or the corridor's middle", optional=True,
        ),
    )  # fmt: skip

    def with_entries(self, entries: list[Gate]) -> Project:
        return edits.set_gates(self.document.project, entries)


class FixedModel(ListModel[tuple[str, Place]]):
    subject, noun = "fixed facilities", "Fixed facility"
    columns = (
        Column("Facility", FACILITY, tip="No search moves it", wide=True),
        Column("Row", SIDE, tip="Top or bottom"),
        Column("Position", LENGTH, tip=POSITION_TIP),
        Column("Rotated", YES_OR_NO, tip="Its depth is along the corridor", optional=True),
    )

    def entries(self) -> Sequence[tuple[str, Place]]:
        return [(f.name, f.fixed) for f in self.problem.facilities if f.fixed]  # type: ignore[misc]

    def values_of(self, entry: tuple[str, Place]) -> Sequence[Any]:
        return entry[0], *astuple(entry[1])[:3]

    def entry_of(self, name: str, *place: Any) -> tuple[str, Place]:
        return name, Place(*place)

    def with_entries(self, entries: list[tuple[str, Place]]) -> Project:
        for name, count in Counter(name for name, _ in entries).most_common(1):
            if count > 1:
                raise InputError(f"'{name}' can be fixed at only one place")
        places = dict(entries)
        facilities = [replace(f, fixed=places.get(f.name)) for f in self.problem.facilities]
        return edits.set_facilities(self.document.project, facilities)
