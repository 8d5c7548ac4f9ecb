"""The tables of the building: its aisles, the zones that are kept free, its regions and gates."""

from collections.abc import Sequence
from typing import Any, Generic

from cap_designer.files.tables.vocabulary import plain
from cap_designer.gui.tables.grid.grid_model import Cell, Column
from cap_designer.gui.tables.grid.list_model import Entry, ListModel
from cap_designer.gui.widgets.cell_text import at, number_text, parse_number
from cap_designer.gui.widgets.value_kinds import (
    LENGTH,
    LENGTH_OR_NONE,
    TEXT,
    Kind,
    name_among,
    side_or,
)
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_choice
from cap_designer.model.plan import aisle_edits
from cap_designer.model.plan.patterns import usual_width
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from cap_designer.model.site.aisle import FRAMES, Aisle, AisleSide
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Region, Zone

X_TIP, Y_TIP = "Measured from the left wall", "Measured from the lower wall"
AISLE = name_among("aisle", lambda problem: [aisle.name for aisle in problem.aisles])
AISLE_COLUMN = Column(
    "Aisle", AISLE, "aisle", "The aisle that serves it. Leave it empty for the nearest",
    optional=True, wide=True,
)  # fmt: skip
_ENDS = tuple(
    Column(f"{end} {axis}", LENGTH, tip=tip, usual="0000")
    for end in ("From", "To")
    for axis, tip in (("x", X_TIP), ("y", Y_TIP))
)
_OPEN_SIDES: dict[str, tuple[AisleSide, ...] | None] = {
    "both": None, **{side: (side,) for side in FRAMES}, "none": ()
}  # fmt: skip


def _parse_sides(text: str, _: Problem) -> tuple[AisleSide, ...] | None:
    check_choice(word := plain(text) or "both", tuple(_OPEN_SIDES), "it")
    return _OPEN_SIDES[word]


_SIDES = Kind(
    _parse_sides,
    lambda sides: next(word for word, meant in _OPEN_SIDES.items() if meant == sides),
    lambda _: tuple(_OPEN_SIDES),
)


class SiteModel(ListModel[Entry], Generic[Entry]):
    """Its columns are others in a hall of aisles than by one corridor."""

    invitation = "Type a name"
    in_hall: Sequence[Column]
    by_corridor: Sequence[Column] = ()

    def shape(self) -> tuple[int, int]:
        columns = self.in_hall if self.problem.aisles else self.by_corridor or self.in_hall
        if columns is not self.columns:
            self.columns, self._begun = columns, [""] * len(columns)
        return super().shape()

    def text(self, row: int, column: int) -> str:
        return super().text(row, column) if column < len(self.columns) else ""

    def placeholder(self, row: int, column: int) -> str:
        return super().placeholder(row, column) if column < len(self.columns) else ""

    def corrected(self, cells: Sequence[Cell]) -> Entry | None:
        """The entry of which just one cell is being changed."""
        one = len(cells) == 1 and cells[0][0] < len(self.entries())
        return self.entries()[cells[0][0]] if one else None

    def taking_the_end_along(self, cells: Sequence[Cell], ends: dict[int, int]) -> Sequence[Cell]:
        """If a start is typed beyond its end. `ends` has the column of each start's end."""
        if (entry := self.corrected(cells)) is None or cells[0][1] not in ends:
            return cells
        (row, column, text), values = cells[0], self.values_of(entry)
        with at(f"{self.noun} {row + 1}, {self.headings[column]}"):
            start, end = parse_number(text, self.problem.unit), values[ends[column]]
        moved = row, ends[column], number_text(start + end - values[column])
        return [*cells, moved] if start >= end else cells


class AisleModel(SiteModel[Aisle]):
    subject, noun, field = "aisles", "Aisle", "aisles"
    in_hall = (
        Column("Name", TEXT, tip="Such as Main or Cross aisle", wide=True),
        *_ENDS,
        Column(
            "Width", LENGTH_OR_NONE, tip="0 for a crane's line of travel",
            optional=True, usual="0",
        ),
        Column(
            "Margin", LENGTH_OR_NONE, tip="Floor beside it that stays free",
            optional=True, usual="0",
        ),
        Column("Sides", _SIDES, tip="Where facilities may stand", optional=True),
    )  # fmt: skip

    def values_of(self, entry: Aisle) -> Sequence[Any]:
        return entry.name, *entry.start, *entry.end, entry.width, entry.margin, entry.sides

    def entry_of(self, name: str, *values: Any) -> Aisle:
        width, margin, sides = values[4:]
        width = usual_width(self.problem) if width is None else width
        return Aisle(name, values[:2], values[2:4], width, margin or 0.0, sides)

    def written(self, cells: Sequence[Cell]) -> Project:
        """Moving one end sideways moves the whole aisle, and those that end on it stay joined."""
        old, (row, column, text) = self.corrected(cells), cells[0] if cells else (0, 0, "")
        if old is None or column not in (across := (2 - old.axis, 4 - old.axis)):
            return super().written(cells)
        new = super().written([(row, both, text) for both in across]).problem.aisles[row]
        return self.with_entries(aisle_edits.with_aisle(self.problem.aisles, old, new))

    def with_entries(self, entries: list[Aisle]) -> Project:
        if not self.problem.aisles:
            raise InputError('press "Add an aisle" above the plan first')
        return aisle_edits.set_aisles(self.document.project, entries)


class ZoneModel(SiteModel[Zone]):
    subject, noun, field = "zones", "Zone", "keep_free"
    in_hall = (Column("Name", TEXT, "name", "Such as Pillar or Fire exit", wide=True), *_ENDS)
    by_corridor = (
        in_hall[0],
        Column("From", LENGTH, "start", "Where it begins, measured from the start of the hall"),
        Column("To", LENGTH, "end", "Where it ends, measured from the start of the hall"),
        Column(
            "Row", side_or("both"), "side", "The row in which nothing may stand there",
            optional=True,
        ),
    )  # fmt: skip

    def values_of(self, entry: Zone) -> Sequence[Any]:
        return (entry.name, *entry.box) if self.problem.aisles else super().values_of(entry)

    def entry_of(self, name: str, *at: Any) -> Zone:
        return Zone.between(name, at[:2], at[2:]) if self.problem.aisles else Zone(name, *at)

    def written(self, cells: Sequence[Cell]) -> Project:
        ends = {1: 3, 2: 4} if self.problem.aisles else {1: 2}
        return super().written(self.taking_the_end_along(cells, ends))


class RegionModel(SiteModel[Region]):
    subject, noun, field = "regions", "Region", "regions"
    in_hall = (Column("Name", TEXT, tip="Such as Crane bay", wide=True), *_ENDS)

    def values_of(self, entry: Region) -> Sequence[Any]:
        return entry.name, *entry.box

    def entry_of(self, name: str, *at: Any) -> Region:
        return Region(name, at[:2], at[2:])

    def written(self, cells: Sequence[Cell]) -> Project:
        return super().written(self.taking_the_end_along(cells, {1: 3, 2: 4}))

    def with_entries(self, entries: list[Region]) -> Project:
        return aisle_edits.set_regions(self.document.project, entries)


class GateModel(SiteModel[Gate]):
    subject, noun, field = "gates", "Gate", "gates"
    in_hall = (
        Column(
            "Name", TEXT, "name", "Such as Goods in. It gets a row and a column under Flows",
            wide=True,
        ),
        Column("x", LENGTH, "x", X_TIP),
        Column("y", LENGTH, "y", Y_TIP),
        AISLE_COLUMN,
    )  # fmt: skip
    by_corridor = (
        in_hall[0],
        Column("Position", LENGTH, "x", "Measured from the start of the hall"),
        Column(
            "Side", side_or("middle"), "side",
            "The side of the corridor on which it lies, or the corridor's middle", optional=True,
        ),
    )  # fmt: skip

    def entry_of(self, name: str, x: float, *more: Any) -> Gate:
        if not self.problem.aisles:
            return Gate(name, x, *more)
        gate = Gate(name, x, None, *more)
        return gate if gate.aisle else aisle_edits.at_nearest_aisle(self.problem.site, gate)

    def written(self, cells: Sequence[Cell]) -> Project:
        """One that the nearest aisle serves takes the nearest at its new place."""
        gate, site = self.corrected(cells), self.problem.site
        moved = gate and self.problem.aisles and cells[0][1] in (1, 2)
        if gate and moved and gate == aisle_edits.at_nearest_aisle(site, gate):
            cells = [*cells, (cells[0][0], 3, "")]
        return super().written(cells)

    def with_entries(self, entries: list[Gate]) -> Project:
        return edits.set_gates(self.document.project, entries)
