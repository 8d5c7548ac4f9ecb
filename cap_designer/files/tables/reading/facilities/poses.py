"""Where a facility stands in a hall of aisles, from its X, its Y and perhaps its turn."""

from dataclasses import replace
from functools import cached_property

from cap_designer.files.tables.plant_vocabulary import DEGREES, RIGHT, TURNS, UPPER
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.own_tables import named
from cap_designer.files.tables.sheet import plain_text, plain_word
from cap_designer.model.base.plane import Point
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.pose import Pose
from cap_designer.model.site.aisle import FRAMES, Aisle
from cap_designer.model.site.site import Site


class Poses:
    def __init__(self, context: Context) -> None:
        self._context, self._table = context, context.table

    @cached_property
    def _degrees(self) -> set[int]:
        words = map(plain_word, self._table.cells("rotated"))
        return {DEGREES[word] for word in words if word in DEGREES}

    @property
    def gives_turns(self) -> bool:
        """A column of only 0 and 90, like one of yes and no, says nothing of the front."""
        return self._context.verbatim or not self._degrees <= {0, 90}

    @cached_property
    def _towards_middle(self) -> Point:
        """From the corner that the headers name; by default the lower left."""
        columns = (self._table.columns.get(role, -1) for role in ("start", "y"))
        headers = " ".join(plain_text(self._table.header.get(column)) for column in columns)
        return -0.5 if RIGHT.search(headers) else 0.5, -0.5 if UPPER.search(headers) else 0.5

    def of(self, row: int, facility: Facility, at: Point, site: Site, *, is_corner: bool) -> Pose:
        context = self._context
        turn = context.word(row, "rotated", TURNS, "0, 90, 180 or 270, yes or no")
        is_across = turn in (True, 90, 270)

        def middle(across: bool) -> Point:
            if not is_corner:
                return at
            (right, up), (width, height) = self._towards_middle, facility.sides(across)
            return round(at[0] + right * width, 9), round(at[1] + up * (height or 0.0), 9)

        name = ""
        if (cell := context.cell(row, "aisle")) is not None:
            name = named(cell, context.place(row, "aisle"), "aisle", list(site.aisle_numbers))
        aisle = site.aisle(name) if name else _nearest(site, middle(is_across))
        facing = FRAMES[aisle.side_of(middle(is_across))].turn
        if turn is None or isinstance(turn, bool) or not self.gives_turns:
            is_free = facility.length == facility.depth or (not facility.rotatable and turn is None)
            turn = facing if is_free or (facing % 180 == 90) == is_across else 90 * is_across
        return Pose(*middle(turn % 180 == 90), turn, name if context.verbatim else aisle.name)


def _nearest(site: Site, point: Point) -> Aisle:
    """One that runs past the point, if any does."""
    spans = ((aisle, aisle.line.span(aisle.axis)) for aisle in site.aisles)
    passing = tuple(aisle for aisle, (start, end) in spans if start <= point[aisle.axis] <= end)
    passing = tuple(aisle for aisle in passing if aisle.side_of(point) in aisle.open_sides)
    return replace(site, aisles=passing or site.aisles).nearest_row(point).aisle
