"""Today's layout, fixed facilities and prices of moving, from columns of the facility table."""

from dataclasses import replace
from math import isclose
from typing import cast

from cap_designer.files.tables.headings import heading
from cap_designer.files.tables.numbers import is_dash
from cap_designer.files.tables.reading.context import Context, listed
from cap_designer.files.tables.reading.sizes import convert, read_size
from cap_designer.files.tables.sheet import cell_text, column_letters, flag, quoted
from cap_designer.files.tables.vocabulary import CURRENCY, NO, ROTATIONS, ROWS, SIDES, YES, plain
from cap_designer.model.facility import Facility
from cap_designer.model.geometry import measure
from cap_designer.model.layout import Arrangement
from cap_designer.model.place import Place, Side
from cap_designer.model.problem import Problem
from cap_designer.model.rules import Gate, spacing_violations


class Places:
    """Positions become `unit`; those whose cells state none are in `bare_unit`."""

    def __init__(self, context: Context, unit: str, bare_unit: str | None) -> None:
        self._context, self._unit, self._bare_unit = context, unit, bare_unit
        self._table = table = context.table
        self._role = "start" if "start" in table.columns else "position"
        if (self._role in table.columns) != ("row" in table.columns):
            lacking = "row" if self._role in table.columns else "position"
            raise table.place(table.header_row, table.left).error(
                f"today's layout needs a column for the {lacking} too; pick it",
                f"--column {lacking}=HEADER",
            )

    def gate(self, row: int, name: str) -> Gate | None:
        """What has a position and no size."""
        x = self._x(row, name)
        return None if x is None else Gate(name, x, self._side(row))

    def read(self, facilities: dict[int, Facility]) -> tuple[list[Facility], dict[str, Place]]:
        """The facilities of these rows with their prices and fixed places, and today's layout."""
        today = {f.name: place for row, f in facilities.items() if (place := self._place(row, f))}
        if today and not self._context.verbatim:
            today = self._checked(today, list(facilities.values()))
        completed = [
            replace(f, fixed=self._fixed(row, f, today), moving_cost=self._price(row, f))
            for row, f in facilities.items()
        ]
        unpriced = [quoted(f.name) for f in completed if f.moving_cost is None and not f.fixed]
        if unpriced and "price" in self._table.columns and not self._context.verbatim:
            text = "the project's usual price holds, or 1 if there is none"
            self._note(f"there is no price of moving for {listed(unpriced)}; {text}")
        return completed, today

    def _note(self, text: str) -> None:
        self._context.notices.add(self._table, text)

    def _side(self, row: int) -> Side | None:
        return cast(Side | None, self._context.word(row, "row", ROWS, "top or bottom"))

    def _x(self, row: int, name: str) -> float | None:
        context, cell = self._context, self._context.cell(row, self._role)
        if cell is None or is_dash(cell):
            return None
        what = f"the position of {quoted(name)}"
        size = read_size(context, cell, context.place(row, self._role), what, None)
        return convert(size.value, size.unit or self._bare_unit, self._unit)

    def _place(self, row: int, facility: Facility) -> Place | None:
        context, side, x = self._context, self._side(row), self._x(row, facility.name)
        if x is None:
            return None
        if side is None:
            raise context.missing(row, "row", f"the side of {quoted(facility.name)}")
        if (word := context.cell(row, "row")) and plain(cell_text(word)) not in SIDES:
            self._note(f"{quoted(word)} is taken for the {side} row")
        rotated = bool(context.word(row, "rotated", ROTATIONS, "yes or no, 0 or 90"))
        if rotated and self._is_as_it_stands(row, x, facility):
            rotated = False
        length, _ = facility.sides(rotated)
        return Place(side, x + length / 2 if self._role == "start" else x, rotated)

    def _is_as_it_stands(self, row: int, start: float, facility: Facility) -> bool:
        """Exported placements give the sizes after rotating, as their start and end show."""
        header, cells = self._table.header, self._table.sheet.rows[row]
        ends = (cells.get(c) for c in header if heading(header[c]).role == "end")
        end = self._context.numbers.loosely(next(ends, None))
        return self._role == "start" and isclose(end or 0, start + facility.length, rel_tol=1e-9)

    def _checked(self, today: dict[str, Place], facilities: list[Facility]) -> dict[str, Place]:
        """Say how the positions were understood, and what speaks against that."""
        problem, column = Problem(facilities, unit=self._unit), self._table.columns[self._role]
        title = self._table.column_title(column)

        def faults(rows: Arrangement) -> list[str]:
            return [fault.message for fault in spacing_violations(problem, measure(problem, rows))]

        rows = Arrangement.of(today)
        ranks = ([today[name].x for name, _ in row] for row in rows)
        if faults(rows) and all(found == list(range(1, len(found) + 1)) for found in ranks):
            self._note(f"column {title} gives today's order, so the rows are packed from 0")
            today = dict(measure(problem, Arrangement(*rows)).places)
        else:
            what = "start" if self._role == "start" else "middle"
            other = "position" if self._role == "start" else "start"
            self._note(
                f"today's layout is imported, with column {title} as the {what} of each facility"
            )
            for fault in faults(rows)[:1]:
                advice = f"if column {title} does not hold the {what}s, pick it anew"
                option = flag("--column", f"{other}={column_letters(column)}")
                self._note(f"in today's layout: {fault.rstrip('.')}; {advice} ({option})")
        if waiting := [quoted(f.name) for f in facilities if f.name not in today]:
            self._note(f"there is no position for {listed(waiting)}; such facilities count as new")
        return today

    def _fixed(self, row: int, facility: Facility, today: dict[str, Place]) -> Place | None:
        context = self._context
        if not context.word(row, "fixed", YES | NO | {"fixed": True}, "yes or no"):
            return None
        if facility.name not in today:
            cause = f"{quoted(facility.name)} is fixed, so it needs a side and a position"
            raise context.place(row, "fixed").error(cause)
        return today[facility.name]

    def _price(self, row: int, facility: Facility) -> float | None:
        context, cell = self._context, self._context.cell(row, "price")
        if cell is None or is_dash(cell):
            return None
        place, what = context.place(row, "price"), f"the price of moving {quoted(facility.name)}"
        bare = CURRENCY.sub("", cell).strip() if isinstance(cell, str) else cell
        price, unit = context.numbers.read(bare or cell, place, what)
        if price < 0 or (unit and isinstance(cell, str)):
            raise place.error(f"{what} must be a sum of 0 or more, but is {quoted(cell)}")
        return price
