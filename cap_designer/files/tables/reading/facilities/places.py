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
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.facilities.prices import Prices
from cap_designer.files.tables.reading.lengths import read_size, unit_named, unit_of_column
from cap_designer.files.tables.reading.rows import data_rows
from cap_designer.files.tables.sheet import Answer, cell_text, flag, plain_text, quoted
from cap_designer.files.tables.vocabulary import (
    IS_FIXED,
    MIDDLE,
    NO,
    ROTATIONS,
    ROWS,
    SIDES,
    YES,
    plain,
)
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.pose import Place
from cap_designer.model.problem.problem import Problem
from cap_designer.model.rules.aisles import edge_violations
from cap_designer.model.rules.spacing import spacing_violations
from cap_designer.model.site.aisle import Side
from cap_designer.model.site.gate import Gate
from cap_designer.text.words import listed

_FIXED_WORDS = {
    "fixed": YES | NO | IS_FIXED,
    "movable": {word: not value for word, value in (YES | NO).items()} | IS_FIXED,
}


def own_places(context: Context, known: Directory, unit: str, bare_unit: str | None) -> "Places":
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
    return Places(context, {row: name for name, row in rows.items()}, unit, stated, unit_row)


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
    return problem, bool(layouts)


class Places:
    """`names` holds the facility of each row, and `unit_row` may say what prices are in.

    Positions become `unit`; those whose cells state none are in `bare_unit`.
    """

    def __init__(
        self,
        context: Context,
        names: dict[int, str],
        unit: str,
        bare_unit: str | None,
        unit_row: int = -1,
    ) -> None:
        self._context, self._names, self._unit, self.bare_unit = context, names, unit, bare_unit
        self._prices = Prices(context, unit_row)
        self.table = table = context.table
        self._role = "start" if "start" in table.columns else "position"
        if (self._role in table.columns) != ("row" in table.columns):
            lacking = "row" if self._role in table.columns else "position"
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
        return None if x is None else Gate(name, x, self._side(row))

    def today(self, problem: Problem) -> dict[str, Place]:
        today = self._read_as(self._role, problem)
        return self._checked(today, problem) if today and not self._context.verbatim else today

    def completed(self, problem: Problem) -> list[Facility]:
        """The facilities with their prices and fixed places, where there are columns for these."""
        facilities, columns = {f.name: f for f in problem.facilities}, self.table.columns
        today = problem.today_layout.places if problem.today_layout else {}
        role = next(iter(self.table.having(_FIXED_WORDS)), None)
        if role and not today:
            title = self.table.column_title(columns[role])
            self._context.note(f"column {title} is not used, as there are no positions to fix")
        for row, name in self._names.items():
            if role and today:
                facilities[name] = replace(facilities[name], fixed=self._fixed(row, role, today))  # type: ignore[arg-type]
            if "price" in columns:
                facilities[name] = replace(facilities[name], moving_cost=self._prices.of(row, name))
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
        context, cell = self._context, self._context.cell(row, self._role)
        if cell is None or is_dash(cell):
            return None
        what = f"the position of {quoted(name)}"
        size = read_size(context, cell, context.place(row, self._role), what)
        return size.to(self._unit, self.bare_unit)

    def _read_as(self, role: str, problem: Problem) -> dict[str, Place]:
        places = (
            (name, self._place(row, problem.facility(name), role))
            for row, name in self._names.items()
        )
        return {name: place for name, place in places if place}

    def _place(self, row: int, facility: Facility, role: str) -> Place | None:
        context, side, x = self._context, self._side(row), self._x(row, facility.name)
        if x is None:
            return None
        if side is None:
            raise context.missing(row, "row", f"the side of {quoted(facility.name)}")
        if (word := context.cell(row, "row")) and plain_text(word) not in SIDES:
            self._context.note(f"{quoted(word)} is taken for the {side} row")
        rotated = bool(context.word(row, "rotated", ROTATIONS, "yes or no, 0 or 90"))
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

    def _checked(self, today: dict[str, Place], problem: Problem) -> dict[str, Place]:
        """Say how the positions were understood, and ask where the other reading fits better."""
        table, column = self.table, self.table.columns[self._role]
        title = table.column_title(column)
        bare = Problem([replace(f, fixed=None) for f in problem.facilities], unit=self._unit)

        def faults(places: dict[str, Place]) -> list[str]:
            layout = measure(bare, Arrangement.of(places))
            return [
                f.message
                for check in (edge_violations, spacing_violations)
                for f in check(bare, layout)
            ]

        rows, found = Arrangement.of(today), faults(today)
        ranks = ([today[name].x for name, _ in row] for row in rows)
        header = plain_text(table.header.get(column))
        is_open = self._role == "position" and not (
            "position" in table.picked or MIDDLE.search(header)
        )
        if found and all(xs == list(range(1, len(xs) + 1)) for xs in ranks):
            self._context.note(f"column {title} gives today's order, so the rows are packed from 0")
            today = dict(measure(bare, Arrangement(*rows)).places)  # type: ignore[arg-type]
        elif is_open and len(found) > len(faults(self._read_as("start", problem))):
            raise table.question(
                column,
                f"does column {title} hold the start of each facility, or its middle? "
                f"If it is the middle, {found[0]}",
                table.picking("start", column, "It is the start"),
                table.picking("position", column, "It is the middle"),
            )
        else:
            what = "start" if self._role == "start" else "middle"
            self._context.note(
                f"today's layout is imported, with column {title} as the {what} of each facility"
            )
            for fault in found[:1]:
                self._context.note(f"in today's layout, {fault}")
        if waiting := [quoted(name) for name in problem.names if name not in today]:
            names = listed(waiting, last="")
            self._context.note(f"there is no position for {names}; such facilities count as new")
        return today

    def _fixed(self, row: int, role: str, today: Mapping[str, Place]) -> Place | None:
        context, name = self._context, self._names[row]
        is_fixed = context.word(row, role, _FIXED_WORDS[role], "yes or no")
        if is_fixed is None and role == "movable" and name in today and not self._says_no:
            cause = f"this column never says no, so say whether {quoted(name)} can be moved"
            raise context.place(row, role).question(
                cause, self.table.skipping(self.table.columns[role])
            )
        if is_fixed and name not in today:
            cause = f"{quoted(name)} is fixed, so it needs a side and a position"
            raise context.place(row, role).error(cause)
        return today[name] if is_fixed else None

    @cached_property
    def _says_no(self) -> bool:
        cells = self.table.cells("movable")
        return any(_FIXED_WORDS["movable"].get(plain_text(cell)) for cell in cells)
