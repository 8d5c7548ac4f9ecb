"""What a table's amounts count, and in what time. Flows are not converted, so all must agree."""

import re
from functools import lru_cache
from itertools import chain, islice
from typing import NamedTuple

from cap_designer.files.tables.headings import tokens
from cap_designer.files.tables.numbers import is_dash, typed
from cap_designer.files.tables.sheet import Cell, Measure, plain_text, quoted
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import (
    AMOUNTS,
    AREA_UNITS,
    FLOW_UNIT,
    PERIOD_NOUNS,
    PERIODS,
    TIME_UNITS,
    UNITS,
    WEIGHT_UNIT,
    plain,
)

MIXED = "{one} and {other} may be in different units; give all flows in one unit"
_VOLUMES = ("l", "ltr", "litre", "litres", "liter", "liters", "ml", "m3", "gal")


class FlowUnit(NamedTuple):
    """Such as ('trips', 'week'). What is not stated is empty."""

    what: str = ""
    period: str = ""

    @property
    def text(self) -> str:
        """As `Problem.flow_unit` has it, if the period is known."""
        return f"{self.what or 'units'} per {self.period}" if self.period in PERIODS else ""

    def in_trips(self, is_divided: bool) -> "FlowUnit":
        """What is divided by the pieces per load counts trips."""
        return self._replace(what="trips") if is_divided else self

    def completed(self, other: "FlowUnit") -> "FlowUnit":
        return FlowUnit(self.what or other.what, self.period or other.period)

    def counts_like(self, other: "FlowUnit") -> bool:
        """A bare number may count pallets or trips, but it is no weight."""
        if self.what and other.what:
            return self.what == other.what
        return not WEIGHT_UNIT.fullmatch(self.what or other.what)


@lru_cache(maxsize=1000)
def unit_in(text: str) -> FlowUnit:
    """What a header or a title says, as 'Trips/wk' or 'Jahresmenge' do."""
    text = plain(re.sub(r"(?<=[a-z]{2})(?=[A-Z])|_", " ", text[:200]))
    periods = [period for period, pattern in PERIODS.items() if pattern.search(text)]
    what = next((AMOUNTS[word] for word in tokens(text) if word in AMOUNTS), "")
    return FlowUnit(what, periods[0] if len(periods) == 1 else "")


@lru_cache(maxsize=1000)
def unit_after(text: str) -> FlowUnit | None:
    """The unit that a text is as a whole, as after a number."""
    if not (parts := FLOW_UNIT.fullmatch(text)):
        period = _period(text) or unit_in(text).period
        return FlowUnit("", period) if period and " " not in text else None
    what, period = parts["what"] or "", parts["period"] or ""
    return FlowUnit(AMOUNTS.get(what) or AMOUNTS.get(f"{what}s", what), _period(period) or period)


def stated_unit(table: Table) -> FlowUnit:
    """What the amounts' header says, a column of units, or else a title."""
    header, *titles = table.titles
    unit = unit_in(header)
    if len(words := tokens(plain(header))) == 2 and len(words[1]) > 2:  # as 'Trips (week)'
        unit = unit.completed(FlowUnit("", _period(words[1])))
    if None in table.periods.values():
        unit = unit._replace(period="year")
    columns = table.free_columns if "amount" in table.columns else []
    for column in columns:
        unit = _unit_of_column(table, column, unit).completed(unit)
    for title in map(unit_in, (*titles, *table.footnotes, table.sheet.title)):
        if title.period and not unit.period:
            unit = unit.completed(title)
    for column in columns if unit.period in PERIODS and "period" not in table.picked else ():
        _check_one_period(table, column, unit.period)
    return unit


def other_than_pieces(table: Table) -> str:
    """A unit such as kg or m that the amounts' header, their cells or a column of units names."""
    amounts = table.columns.get("amount", -1)
    columns = [column for column in table.free_columns if table.heading(column).role == "unit"]
    words = [plain_text(cell).rstrip(".") for column in columns for cell in _texts(table, column)]
    words += (
        cell.unit if isinstance(cell, Measure) else re.sub(r"^[\d\W]+", "", plain_text(cell))
        for cell in islice(table.values(amounts), 200)
    )
    words += (table.heading(amounts).unit or "", stated_unit(table).what)
    measures = (word for word in words if word in UNITS or word in AREA_UNITS or word in _VOLUMES)
    counted = (unit.what for unit in map(unit_after, words) if unit and unit.what != "pieces")
    return next(filter(None, chain(measures, counted)), "") if amounts >= 0 else ""


def _period(noun: str) -> str:
    return next((period for period, nouns in PERIOD_NOUNS.items() if nouns.fullmatch(noun)), "")


def _unit_of_column(table: Table, column: int, headed: FlowUnit) -> FlowUnit:
    cells = {plain_text(x).rstrip("."): x for x in _texts(table, column)}
    units = {x: unit_after(text) for text, x in cells.items() if text not in TIME_UNITS}
    known = [unit for text, x in cells.items() if len(text) > 1 and (unit := units.get(x))]
    is_headed = table.heading(column).role == "unit"
    if not (is_headed or 2 * len(known) > len(units) or any(u.what == "kg" for u in known)):
        return FlowUnit()
    rows: dict[FlowUnit, Cell] = {}
    for cell, unit in units.items():
        unit = unit or FlowUnit(plain_text(cell))
        # A trip is a trip, whatever it carries.
        rows.setdefault(unit._replace(what="") if headed.what == "trips" else unit, cell)
    if len(rows) > 1:
        one, other, *_ = rows.values()
        row = next(row for row, cells in table.body if cells.get(column) == other)
        cause = MIXED.format(one=quoted(other), other=quoted(one))
        advice = "If the amounts can be added up as they are, leave this column out"
        raise table.place(row, column).question(f"{cause}. {advice}", table.skipping(column))
    return next((unit for unit in rows if unit in known or unit.period), FlowUnit())


def _texts(table: Table, column: int) -> list[Cell]:
    """The column's different words, if they are few enough to be units."""
    cells = dict.fromkeys(cell for cell in table.values(column) if isinstance(cell, str))
    return (
        [cell for cell in cells if not typed(cell) and not is_dash(cell)] if len(cells) < 50 else []
    )


def _check_one_period(table: Table, column: int, period: str) -> None:
    """The trips per week of two years do not add up to trips per week."""
    noun, order = table.words(column), list(PERIODS)
    if len(noun) != 1 and _period(noun) in order[order.index(period) :]:
        cells = set(table.values(column))
        if len(cells) > 1 and not all(unit_after(plain_text(cell)) for cell in cells):
            raise table.question(
                column,
                "these amounts are of several periods, which would be added up as one; "
                "keep the rows of one period, or leave this column out to add them up",
                table.skipping(column),
            )
