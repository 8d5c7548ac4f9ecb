"""Today's layout, fixed facilities and prices of moving, from the facility table or their own."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from math import isclose
from typing import cast

from cap_designer.files.tables.finding.shortlist import several
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.numbers import is_dash, is_total, typed
from cap_designer.files.tables.own.own_columns import POSITION
from cap_designer.files.tables.own.own_sheets import in_row
from cap_designer.files.tables.plant_vocabulary import TURNS
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.facilities.machines import Machines
from cap_designer.files.tables.reading.facilities.poses import Poses
from cap_designer.files.tables.reading.facilities.positions import Positions
from cap_designer.files.tables.reading.facilities.prices import Prices
from cap_designer.files.tables.reading.lengths import Lengths, unit_named, unit_of_column
from cap_designer.files.tables.reading.rows import data_rows
from cap_designer.files.tables.sheet import Answer, cell_text, flag, plain_text, quoted
from cap_designer.files.tables.vocabulary import (
    IS_FIXED,
    NO,
    ROWS,
    SIDES,
    YES,
    plain,
)
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import Side
from cap_designer.model.site.gate import Gate
from cap_designer.text.words import listed

_FIXED_WORDS = {
    "fixed": YES | NO | IS_FIXED,
    "movable": {word: not value for word, value in (YES | NO).items()} | IS_FIXED,
}


NO_AISLES = (
    "the hall has no aisles yet. Take them from the building's drawing, draw them or add a sheet "
    "Aisles, and then import this table again"
)


def own_places(
    context: Context, known: Directory, problem: Problem, bare_unit: str | None
) -> "Places":
    """Those of a table that has no sizes."""
    context.check_columns()
    table, rows = context.table, dict[str, int]()
    names = known.best_for(table.cells("name"))
    role, unit_row = "start" if "start" in table.columns else "position", -1
    for row, cells in data_rows(context):
        if row == table.body[0][0] and not any(x in names or typed(x) for x in cells.values()):
            unit_row = row
            context.leave_out(row, "holds no data")
            continue
        cell, place = context.required(row, "name", "the name"), context.place(row, "name")
        if cell not in names and is_total(cell):
            context.leave_out(row, "is a total")
            continue
        at = names.flow_end(cell, place, table.sheet.skip_flag(row + 1))
        if at < known.facility_count and rows.setdefault(known.names.labels[at], row) != row:
            first = rows[known.names.labels[at]]
            raise place.error(f"{quoted(cell)} is a duplicate of the name in row {first + 1}")
    context.note_matching(names)
    context.note_unused_columns()
    stated = unit_named(context.cell(unit_row, role)) or unit_of_column(table, role) or bare_unit
    lengths = Lengths(context, problem.unit, stated, unit_row)
    places = Places(context, {row: name for name, row in rows.items()}, lengths, unit_row)
    places.settle(has_aisles=bool(problem.aisles))
    return places


def with_places(problem: Problem, sources: Sequence["Places"]) -> tuple[Problem, bool]:
    """The problem with what these tables say, and whether that includes today's layout."""
    layouts = {source.table: today for source in sources if (today := source.today(problem))}
    if any(one != other for one, other in pairwise(layouts.values())):
        raise several(list(layouts), "tables of positions")
    for today in layouts.values():
        problem = replace(problem, today=Arrangement.of(today))
    priced = [s.table for s in sources if any(s.table.cells("price"))]
    if len(priced) > 1:
        column = priced[0].columns["price"]
        cause = f"there are prices of moving here and in {priced[1]}; leave out one of the columns"
        raise priced[0].question(column, cause, priced[0].skipping(column))
    for source in sources:
        problem = replace(problem, facilities=tuple(source.completed(problem)))
        problem = source.machines.with_shapes(problem)
        if source.table in priced:
            problem = source.prices.with_currency(problem)
    return problem, bool(layouts)


class Places:
    """`names` holds the facility of each row, and `unit_row` may say what prices are in."""

    def __init__(
        self, context: Context, names: dict[int, str], lengths: Lengths, unit_row: int = -1
    ) -> None:
        self._context, self.names, self.lengths = context, names, lengths
        self.prices, self._poses = Prices(context, unit_row), Poses(context)
        self.machines = Machines(context, names, lengths)
        self.table = table = context.table
        self._role = "start" if "start" in table.columns else "position"
        self.needs_aisles = False  # its X and Y are not used for lack of them
        self.to_fix: list[str] = []  # they are fixed, but have no place yet

    @property
    def fields(self) -> set[str]:
        """Those of a facility that the table has columns for, and "today" for its place."""
        own = {"price": "moving_cost", "movable": "fixed", self._role: "today"}
        return self.machines.fields | {own[role] for role in self.table.having(own)}

    def settle(self, *, has_aisles: bool) -> None:
        """A hall of aisles needs a Y beside the position, and a corridor a row."""
        context, table = self._context, self.table
        if not context.verbatim:
            context.drop(
                ("row",) if has_aisles else ("aisle",),
                "the hall has aisles" if has_aisles else "the hall has none",
            )
            if not has_aisles and "row" in table.columns:
                context.drop(("y",), "the hall has one corridor")
            elif not has_aisles and "y" in table.columns:
                self.needs_aisles, self.to_fix = True, self._called_fixed()
                context.drop((self._role, "y", "rotated", *_FIXED_WORDS), NO_AISLES)
        across = "y" if has_aisles else "row"
        if (self._role in table.columns) != (across in table.columns):
            lacking = across if self._role in table.columns else "position"
            raise table.error(
                table.left,
                f"today's layout needs a column for the {lacking} too; pick it",
                f"--column {lacking}=HEADER",
            )
        rivals = table.rivals.get("position", ())
        if "position" in table.columns and len(rivals) == 1:
            raise table.question(
                rivals[0],
                "the position could be in this column, unless it only numbers the items",
                table.picking("position", rivals[0], "These are positions"),
                table.skipping(rivals[0]),
            )

    def gate(self, row: int, name: str) -> Gate | None:
        """What has a position and no size."""
        x = self._x(row, name)
        if x is None or "row" in self.table.columns:
            return None if x is None else Gate(name, x, self._side(row))
        return Gate(name, x, y=self._y(row, name))

    def today(self, problem: Problem) -> dict[str, Place | Pose]:
        today = self._read_as(self._role, problem)
        if not today or self._context.verbatim:
            return today
        return Positions(self._context, self._role, self._read_as).checked(today, problem)

    def readings(self, problem: Problem) -> list[dict[str, Place | Pose]]:
        """Today's places, if the positions are middles and if they are corners."""
        return [self._read_as(role, problem) for role in ("position", "start")]

    def give_way(self, why: str) -> None:
        """To places that are known better."""
        self._context.drop((self._role, "y", "rotated", "aisle"), why)

    def _called_fixed(self) -> list[str]:
        return [
            name
            for role in self.table.having(_FIXED_WORDS)
            for row, name in self.names.items()
            if _FIXED_WORDS[role].get(plain_text(self._context.cell(row, role)))
        ]

    def completed(self, problem: Problem) -> list[Facility]:
        """The facilities with their prices and fixed places, where there are columns for these."""
        facilities, columns = {f.name: f for f in problem.facilities}, self.table.columns
        today = problem.today_layout.places if problem.today_layout else {}
        role = next(iter(self.table.having(_FIXED_WORDS)), None)
        if role and not today:
            self.to_fix = self._called_fixed()
            self._context.drop(_FIXED_WORDS, "there are no positions to fix")
        for row, name in self.names.items():
            if role and today:
                facilities[name] = replace(facilities[name], fixed=self._fixed(row, role, today))
            if "price" in columns:
                facilities[name] = replace(facilities[name], moving_cost=self.prices.of(row, name))
        unpriced = [
            quoted(n) for n, f in facilities.items() if f.moving_cost is None and not f.fixed
        ]
        if unpriced and "price" in columns and not self._context.verbatim:
            self._context.note(f"there is no price of moving for {listed(unpriced, last='')}")
        return list(facilities.values())

    @cached_property
    def _rows(self) -> tuple[dict[str, str], list[Answer]]:
        """The row that each word stands for, and what could settle two words that are unknown."""
        cells = self.table.cells("row")
        words = {plain_text(cell): cell_text(cell) for cell in cells if not is_dash(cell)}
        top = plain(self._context.options.top_row)
        if top in words and len(words) <= 2:
            return dict.fromkeys(words, "bottom") | {top: "top"}, []
        answers = [
            Answer(
                f"{quoted(word)} is the top row", flag("--top-row", word), options={"top_row": word}
            )
            for word in (words.values() if len(words) <= 2 else ())
        ]
        # Two words that both seem to mean one row, as N and O, are not understood.
        is_clear = len(words) != 2 or len({ROWS.get(word) for word in words}) == 2
        return ROWS if is_clear else SIDES, answers

    def _side(self, row: int) -> Side | None:
        words, answers = self._rows
        return cast(Side | None, self._context.word(row, "row", words, "top or bottom", *answers))

    def _x(self, row: int, name: str) -> float | None:
        return self.lengths.at(row, self._role, f"the position of {quoted(name)}", POSITION)

    def _y(self, row: int, name: str) -> float:
        if (y := self.lengths.at(row, "y", what := f"Y of {quoted(name)}", POSITION)) is None:
            raise self._context.missing(row, "y", what)
        return y

    def _read_as(self, role: str, problem: Problem) -> dict[str, Place | Pose]:
        places = ((name, self._place(row, problem, role)) for row, name in self.names.items())
        return {name: place for name, place in places if place}

    def _place(self, row: int, problem: Problem, role: str) -> Place | Pose | None:
        context, facility = self._context, problem.facility(self.names[row])
        side, x = self._side(row), self._x(row, facility.name)
        has_y = self.lengths.at(row, "y", f"Y of {quoted(facility.name)}", POSITION) is not None
        if x is None and has_y:
            raise context.missing(row, self._role, f"X of {quoted(facility.name)}")
        if x is None:
            return None
        if problem.aisles or (has_y and side is None):
            at = x, self._y(row, facility.name)
            return self._poses.of(row, facility, at, problem.site, is_corner=role == "start")
        if side is None:
            raise context.missing(row, "row", f"the side of {quoted(facility.name)}")
        if (word := context.cell(row, "row")) and plain_text(word) not in SIDES:
            self._context.note(f"{quoted(word)} is taken for the {side} row")
        turn = context.word(row, "rotated", TURNS, "yes or no, 0 or 90")
        if context.verbatim and role == "position":
            return in_row(side, x, turn)
        rotated = turn in (True, 90, 270)
        if rotated and self._is_as_it_stands(row, x, facility):
            rotated = False
        length, _ = facility.sides(rotated)
        return Place(side, x + length / 2 if role == "start" else x, rotated)

    def _is_as_it_stands(self, row: int, start: float, facility: Facility) -> bool:
        """Exported placements give the sizes after rotating, as their start and end show."""
        header, cells = self.table.header, self.table.sheet.rows[row]
        ends = (cells.get(c) for c in header if self.table.heading(c).role == "end")
        end = self._context.numbers.loosely(next(ends, None))
        return self._role == "start" and isclose(end or 0, start + facility.length, rel_tol=1e-9)

    def _fixed(self, row: int, role: str, today: Mapping[str, Place | Pose]) -> Place | Pose | None:
        context, name = self._context, self.names[row]
        is_fixed = context.word(row, role, _FIXED_WORDS[role], "yes or no")
        if is_fixed is None and role == "movable" and name in today and not self._says_no:
            cause = f"this column never says no, so say whether {quoted(name)} can be moved"
            raise context.place(row, role).question(
                cause, self.table.skipping(self.table.columns[role])
            )
        if is_fixed and name not in today:
            needs = "a side and a position" if "row" in self.table.columns else "X and Y"
            cause = f"{quoted(name)} is fixed, so it needs {needs}"
            raise context.place(row, role).error(cause)
        return today[name] if is_fixed else None

    @cached_property
    def _says_no(self) -> bool:
        cells = self.table.cells("movable")
        return any(_FIXED_WORDS["movable"].get(plain_text(cell)) for cell in cells)
