"""The amounts of a table of flows, which must all be in one unit."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from cap_designer.files.tables.numbers import is_dash
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.figures import scale_of, scaled
from cap_designer.files.tables.reading.flows.units import MIXED, FlowUnit, stated_unit, unit_after
from cap_designer.files.tables.sheet import Cell, Measure, Place, quoted
from cap_designer.files.tables.vocabulary import FLOW_UNIT, MONEY, plain
from cap_designer.model.plant.flows import Flows

Chart = NDArray[np.float64]


@dataclass
class FlowContext(Context):
    _flow_units: dict[FlowUnit, Cell] = field(default_factory=dict)
    _takes_bare: bool = False  # a number with no unit has been read, and needed nothing done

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
