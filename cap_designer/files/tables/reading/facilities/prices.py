"""A column of the prices of moving, which may be in thousands but must be in one currency."""

from dataclasses import replace
from functools import cached_property

from cap_designer.files.tables.numbers import currency_in, is_dash, price_parts
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.figures import scale_of, scaled
from cap_designer.files.tables.sheet import Cell, cell_text, plain_text, quoted
from cap_designer.files.tables.vocabulary import CURRENCY_HEADER, CURRENCY_SIGNS
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.prices import NO_MONEY


class Prices:
    """`unit_row` is a row below the header that may say what they are in."""

    def __init__(self, context: Context, unit_row: int) -> None:
        self._context, self._table, self._unit_row = context, context.table, unit_row
        self._currencies: dict[str, Cell] = {}

    @cached_property
    def _headers(self) -> list[str]:
        table, column = self._table, self._table.columns["price"]
        cells = (table.sheet.shown(row, column) for row in (table.header_row, self._unit_row))
        above = cell_text(table.sheet.shown(table.header_row - 1, column))
        return [*map(cell_text, cells), above if len(above) < 10 else ""]

    @cached_property
    def _scale(self) -> float:
        remarks = [*self._table.titles, *self._table.footnotes]
        return scale_of(self._context, "price", self._headers, remarks)

    def with_currency(self, problem: Problem) -> Problem:
        """That of the prices read so far, or of their header, unless the project has one."""
        texts = [*map(cell_text, self._currencies.values()), *self._headers]
        currency = next(filter(None, map(currency_in, texts)), "")
        if currency and not problem.currency:
            return replace(problem, money=replace(problem.money or NO_MONEY, currency=currency))
        both = {CURRENCY_SIGNS.get(one, one) for one in (currency, currency_in(problem.currency))}
        if len(both - {""}) > 1:
            self._context.note(
                f"the prices of moving are in {currency}, but the project counts in "
                f"{problem.currency}, and they are not converted"
            )
        return problem

    def of(self, row: int, name: str) -> float | None:
        context, cell = self._context, self._context.cell(row, "price")
        if cell is None or is_dash(cell):
            return None
        place, what = context.place(row, "price"), f"the price of moving {quoted(name)}"
        bare, factor, currency = price_parts(cell) if isinstance(cell, str) else (cell, 1, "")
        price, unit = context.numbers.read(bare, place, what)
        if price < 0 or (unit and isinstance(cell, str)):
            raise place.error(f"{what} must be a sum of 0 or more, but is {quoted(cell)}")
        self._check_currency(currency, cell, row, place.column)
        for column in self._currency_columns:
            if stated := self._table.sheet.shown(row, column):
                _, times, currency = price_parts(f"1 {stated}")
                self._check_currency(currency, stated, row, column)
                factor = max(factor, times)
        return scaled(cell, price, factor if factor != 1 else self._scale)

    @cached_property
    def _currency_columns(self) -> list[int]:
        headers = ((c, plain_text(self._table.header[c])) for c in self._table.free_columns)
        return [column for column, header in headers if CURRENCY_HEADER.fullmatch(header)]

    def _check_currency(self, currency: str, cell: Cell, row: int, column: int) -> None:
        if currency:
            self._currencies.setdefault(currency, cell)
        if len(self._currencies) > 1:
            one, other = map(quoted, self._currencies.values())
            cause = f"{other} and {one} are in different currencies; give all prices in one"
            raise self._table.place(row, column).error(cause)
