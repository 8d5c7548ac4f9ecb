"""The amounts of a table of flows, which must all be in one unit."""

import math
import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cap_designer.files.tables.names import folded
from cap_designer.files.tables.numbers import is_dash
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.figures import scale_of, scaled
from cap_designer.files.tables.reading.flows.doubts import check_unused
from cap_designer.files.tables.reading.flows.units import (
    MIXED,
    FlowUnit,
    other_than_pieces,
    stated_unit,
    unit_after,
    unit_in,
)
from cap_designer.files.tables.sheet import Cell, Measure, Place, cell_text, quoted
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import FLOW_UNIT, MONEY, WEIGHT_UNIT, plain
from cap_designer.model.plant.flows import Flows

Chart = NDArray[np.float64]
Quantity = dict[str | None, float]  # by period; under None is what counts in each


def added(*quantities: Quantity) -> Quantity:
    total: Quantity = {}
    for quantity in quantities:
        for period, amount in quantity.items():
            total[period] = total.get(period, 0.0) + amount
    return total


@dataclass
class FlowContext(Context):
    _flow_units: dict[FlowUnit, Cell] = field(default_factory=dict)
    _takes_bare: bool = False  # a number with no unit has been read, and needed nothing done

    def check_columns(self) -> None:
        super().check_columns()
        if self.table.kind != "chart" and not self.verbatim:
            check_unused(self.table)

    def amount(self, cell: Cell, row: int, column: int) -> float:
        value = self.numbers.bare(cell)
        if value is not None and 0 <= value < math.inf and self._takes_bare:
            return value
        if is_dash(cell):
            return 0.0
        place = self.table.place(row, column)
        value, unit = self.numbers.read(cell, place, "the flow")
        if value < 0:
            raise place.error(f"the flow must not be negative, but is {quoted(cell)}")
        if isinstance(cell, Measure) and not FLOW_UNIT.fullmatch(unit):
            unit = ""  # a format that spills over from the sizes
        if value:
            self._check_flow_unit(cell, unit, place)
            self._takes_bare |= not unit and self._amount_scale == 1
        return scaled(cell, value, self._amount_scale)

    def amounts(self, row: int) -> Quantity:
        """Those of the row's cells that are filled."""
        table = self.table
        amounts: Quantity = {}
        for column in table.periods or [table.columns.get("amount", -1)]:
            if (cell := table.sheet.shown(row, column)) is not None:
                period = self._period_columns.get(column) or self.period(row)
                amounts[period] = amounts.get(period, 0.0) + self.amount(cell, row, column)
        return amounts

    def period(self, row: int) -> str | None:
        if self.table.period:
            return self.labels["period"].of(
                self.table.period, self.place(self.table.header_row, "")
            )
        return self._label(row, "period")

    def carrying(self, row: int) -> dict[str, Any]:
        """The row's load, container and means, as far as it has them."""
        facts: dict[str, Any] = {}
        if (cell := self.cell(row, "load")) is not None and not is_dash(cell):
            place, what = self.place(row, "load"), "the number of pieces per load"
            facts["load"] = self.numbers.read(cell, place, what)[0]
            if facts["load"] <= 0:
                advice = "enter 1 if each piece travels alone"
                raise place.error(f"{what} must be greater than 0, but is {quoted(cell)}; {advice}")
        if (cell := self.cell(row, "container")) is not None:
            facts["container"] = folded(cell_text(cell))
        if means := self._label(row, "means"):
            facts["means"] = means
        return facts

    def check_load(self, amounts: Table) -> None:
        """Pieces per load divide pieces, but not trips or pallets, and not kilograms."""
        header = cell_text(self.table.header.get(self.table.columns.get("load", -1)))
        counted, loaded = (
            unit_in(amounts.titles[0]).what,
            unit_in(re.split("/| per ", header)[0]).what,
        )
        if "load" not in self.table.columns.keys() - self.table.picked:
            return
        column, unit = self.table.columns["load"], other_than_pieces(amounts)
        if counted not in ("", "pieces", loaded):
            self.drop(("load",), f"the amounts count {counted}")
        elif unit not in ("", loaded):
            raise self.table.question(
                column,
                f"the quantities are in {unit}, not in pieces; say whether this is in {unit} too",
                self.table.picking("load", column, f"These are the {unit} per load"),
                self.table.skipping(column),
            )
        elif WEIGHT_UNIT.fullmatch(loaded) and loaded not in (counted, unit):
            raise self.table.question(
                column,
                f"a load is given in {loaded} here; say whether the quantities are in {loaded} too",
                self.table.picking("load", column, f"The quantities are in {loaded}"),
                self.table.skipping(column),
            )

    def note_load(self) -> None:
        if None in self.table.periods.values():
            first, *_, last = map(self.table.column_title, self.table.periods)
            self.note(f"columns {first} to {last} are added up as one year")
        if "load" in self.table.columns:
            title = self.table.column_title(self.table.columns["load"])
            self.note(f"the trips are the quantities divided by column {title}")

    def _label(self, row: int, role: str) -> str | None:
        cell = self.cell(row, role)
        if cell is None or (is_dash(cell) and not self.verbatim):
            return None
        return self.labels[role].of(cell, self.place(row, role))

    @cached_property
    def _period_columns(self) -> dict[int, str | None]:
        table, periods = self.table, self.labels["period"]
        named = ((column, period) for column, period in table.periods.items() if period)
        return {c: periods.of(period, table.place(table.header_row, c)) for c, period in named}

    @cached_property
    def _amount_scale(self) -> float:
        header, *titles = self.table.titles
        of_amounts = [t for t in (*titles, *self.table.footnotes) if not MONEY.search(plain(t))]
        return scale_of(self, "amount", [header], of_amounts)

    @cached_property
    def _stated_unit(self) -> FlowUnit:
        return stated_unit(self.table)

    @property
    def flow_unit(self) -> FlowUnit:
        """Of the amounts that have been read."""
        return max(self._flow_units, default=FlowUnit())

    def _check_flow_unit(self, cell: Cell, suffix: str, place: Place) -> None:
        if not FLOW_UNIT.fullmatch(suffix):
            raise place.error(f"the flow must be an amount, but {quoted(cell)} is a length")
        unit = (unit_after(suffix) or FlowUnit()).completed(self._stated_unit)
        for other, example in self._flow_units.items():
            if unit.period != other.period or not unit.counts_like(other):
                raise place.error(MIXED.format(one=quoted(cell), other=quoted(example)))
        self._flow_units.setdefault(unit, cell)


def without_flows(flows: Flows) -> list[str]:
    ends = {*flows.sources.tolist(), *flows.targets.tolist()}
    return [name for position, name in enumerate(flows.names) if position not in ends]
