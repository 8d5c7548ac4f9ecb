"""Where facilities stand, in numbers: today's layout, and the fixed places."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from cap_designer.files.tables.names import folded
from cap_designer.gui.tables.grid.clipboard import Block
from cap_designer.gui.tables.grid.grid_model import Cell, Column, GridModel, by_row
from cap_designer.gui.tables.hall_models import AISLE, AISLE_COLUMN, X_TIP, Y_TIP, SiteModel
from cap_designer.gui.widgets.cell_text import at, parse_number, parse_whole
from cap_designer.gui.widgets.value_kinds import (
    FACILITY,
    LENGTH,
    SIDE,
    TEXT,
    YES_OR_NO,
    Kind,
    facility_named,
    parse_side,
    parse_yes,
    side_or,
)
from cap_designer.model.base.errors import InputError
from cap_designer.model.layout.rows import arranged, kept_place
from cap_designer.model.plan.placing import row_at, set_back, setback_of, stand_in_hall
from cap_designer.model.plant.pose import TURNS, Place, Pose
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from cap_designer.model.site.aisle import SIDES, AisleSide, Row

NAME, ROW, POSITION, ROTATED = range(4)
X, Y, TURN, SERVED_BY = range(1, 5)
POSITION_TIP = "The middle of the facility, measured from the start of the hall"
TURN_TIP = "Anticlockwise, in degrees. At 0 its length runs along x, and its front looks down"


def _parse_turn(text: str, _: Problem) -> int | None:
    turn = parse_whole(text.strip().removesuffix("°"))
    if turn is not None and turn % 90:
        raise InputError(f"the turn must be 0, 90, 180 or 270, but is '{text}'")
    return turn and turn % 360


_TURN = Kind(_parse_turn, choices=lambda _: tuple(map(str, TURNS)))
_POSE = (
    Column("x", LENGTH, tip=f"Its middle. {X_TIP}"),
    Column("y", LENGTH, tip=f"Its middle. {Y_TIP}"),
    Column("Turn", _TURN, tip=TURN_TIP, optional=True),
    AISLE_COLUMN,
)


def _values(stand: Stand) -> tuple[Any, ...]:
    if not stand.aisle:
        return stand.side, stand.along, stand.rotated
    pose = stand.pose
    return pose.x, pose.y, pose.turn, pose.aisle


def _in_row(
    problem: Problem, name: str, before: Stand | None, side: AisleSide, x: float, rotated: bool
) -> Stand:
    """It keeps what the cells do not show: a half turn, and how far it stands back."""
    if rotated and problem.facility(name).depth is None:
        raise InputError("it needs a depth before it can be rotated")
    quarters = before.quarters if before and before.rotated == rotated else rotated
    stand = problem.at_edge(name, Row(problem.site.aisles[0], side), x, quarters)
    return set_back(stand, setback_of(problem, before)) if before else stand


class TodayModel(GridModel):
    """A row for each facility, which is empty while that is not placed."""

    subject = "today's layout"
    grows = False
    by_corridor = (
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
    in_hall = (by_corridor[0]._replace(wide=2), *_POSE, by_corridor[-1])

    def shape(self) -> tuple[int, int]:
        self.columns = self.in_hall if self.problem.aisles else self.by_corridor
        return len(self.problem.facilities), len(self.columns)

    def text(self, row: int, column: int) -> str:
        if row >= len(self.problem.facilities) or column >= len(self.columns):
            return ""  # while the table shrinks
        facility = self.problem.facilities[row]
        if column == NAME:
            return facility.name
        if (stand := self.problem.today_stands.get(facility.name)) is None:
            return ""
        return self.columns[column].kind.show(
            (facility.name, *_values(stand), facility.fixed)[column]
        )

    def placeholder(self, row: int, column: int) -> str:
        return "not placed" if column == (SERVED_BY if self.problem.aisles else ROW) else ""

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
        problem = self.problem
        stands, facilities = dict(problem.today_stands), list(problem.facilities)
        for row, line in by_row(cells).items():
            if line.get(NAME):
                row = problem.index[facility_named(line[NAME], problem)]
            elif row >= len(facilities):
                if any(line.values()):
                    raise InputError(f"The copied cells run past the {len(facilities)} facilities")
                continue
            name = facilities[row].name
            with at(f"'{name}'"):
                before = stands.pop(name, None)
                read = self._in_hall if problem.aisles else self._by_corridor
                if stand := read(name, before, line, stands):
                    stands[name] = stand
                fixed = self._fixed(name, before, stand, line.get(len(self.columns) - 1))
                facilities[row] = replace(facilities[row], fixed=fixed)
        project = edits.set_facilities(self.document.project, facilities)
        if stands == problem.today_stands:
            return project
        return project.with_today(arranged(problem, stands.values()))

    def _by_corridor(
        self, name: str, before: Stand | None, line: dict[int, str], others: dict[str, Stand]
    ) -> Stand | None:
        """A row alone puts it behind the others there, and a position alone in the top row."""
        problem = self.problem
        rotated = parse_yes(line[ROTATED]) if ROTATED in line else bool(before and before.rotated)
        typed = [line[column] for column in (ROW, POSITION) if column in line]
        if not any(typed) and (typed or before is None):
            return None
        if line.get(ROW) == "" and not problem.one_sided:
            raise InputError("its row is missing")
        side = parse_side(line.get(ROW, "")) or (before.side if before else "top")
        stand = _in_row(problem, name, before, side, before.along if before else 0.0, rotated)
        if line.get(POSITION):
            return stand._replace(along=parse_number(line[POSITION], problem.unit))
        ends = (other.end + problem.clearance for other in others.values() if other.side == side)
        return stand if before else stand._replace(along=max(ends, default=0.0) + stand.length / 2)

    def _in_hall(
        self, name: str, before: Stand | None, line: dict[int, str], others: dict[str, Stand]
    ) -> Stand | None:
        """It goes on facing its aisle, and takes the nearest, unless the cells say otherwise."""
        problem = self.problem
        typed = [line[column] for column in (X, Y) if column in line]
        if not any(typed) and (typed or not (before or line.get(SERVED_BY))):
            return None
        if "" in typed:
            raise InputError("it needs both x and y")
        turn = _TURN.parse(line.get(TURN, ""), problem)
        aisle = AISLE.parse(line.get(SERVED_BY, ""), problem)
        rows = (row for row in problem.site.rows if aisle in (None, row.aisle.name))
        row = next(rows, problem.site.nearest_row((0.0, 0.0)))
        first = row.aisle.line[row.frame.axis] + problem.facility(name).length / 2
        old = (before or problem.at_edge(name, row, first)).pose
        x, y = (
            parse_number(line[column], problem.unit) if column in line else value
            for column, value in ((X, old.x), (Y, old.y))
        )
        if before and SERVED_BY not in line:
            chosen = row_at(problem.site, (old.x, old.y)).aisle.name != old.aisle
            aisle = old.aisle if chosen or not typed else None
        if before and not typed and TURN not in line:
            turn = old.turn
        quarters = before.quarters if before and TURN not in line else 0
        return stand_in_hall(problem, name, (x, y), turn, aisle, quarters)

    def _fixed(
        self, name: str, before: Stand | None, now: Stand | None, tick: str | None
    ) -> Place | Pose | None:
        """A facility that is fixed where it stands stays so when that place is corrected."""
        fixed = self.problem.fixed_stands.get(name)
        if not (fixed if tick is None else parse_yes(tick)):
            return None
        if fixed not in (None, before):
            return self.problem.facility(name).fixed
        if now is None and before is None:
            raise InputError("enter where it stands before you fix it")
        return now and kept_place(self.problem, now)


class FixedModel(SiteModel[Stand]):
    subject, noun, invitation = "fixed facilities", "Fixed facility", "Choose to add"
    by_corridor = (
        Column("Facility", FACILITY, tip="No search moves it", wide=True),
        Column("Row", SIDE, tip="Top or bottom"),
        Column("Position", LENGTH, tip=POSITION_TIP),
        Column("Rotated", YES_OR_NO, tip="Its depth is along the corridor", optional=True),
    )
    in_hall = (by_corridor[0], *_POSE)

    def entries(self) -> Sequence[Stand]:
        return list(self.problem.fixed_stands.values())

    def values_of(self, entry: Stand) -> Sequence[Any]:
        return entry.name, *_values(entry)

    def entry_of(self, name: str, *place: Any) -> Stand:
        if self.problem.aisles:
            return stand_in_hall(self.problem, name, place[:2], *place[2:])
        return _in_row(self.problem, name, self.problem.fixed_stands.get(name), *place)

    def with_entries(self, entries: list[Stand]) -> Project:
        for name, count in Counter(stand.name for stand in entries).most_common(1):
            if count > 1:
                raise InputError(f"'{name}' can be fixed at only one place")
        places = {stand.name: kept_place(self.problem, stand) for stand in entries}
        facilities = [replace(f, fixed=places.get(f.name)) for f in self.problem.facilities]
        return edits.set_facilities(self.document.project, facilities)
