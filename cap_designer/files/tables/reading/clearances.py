"""A chart of the clearances between pairs of facilities."""

from dataclasses import dataclass

import numpy as np

from cap_designer.files.tables.headings import heading
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.numbers import is_dash
from cap_designer.files.tables.own.own_columns import LENGTH
from cap_designer.files.tables.reading.flows.amounts import FlowContext
from cap_designer.files.tables.reading.flows.chart import read_chart
from cap_designer.files.tables.reading.flows.matrix import read_matrix
from cap_designer.files.tables.reading.lengths import Lengths
from cap_designer.files.tables.sheet import Cell
from cap_designer.model.plant.plant import PairDistance
from cap_designer.text.words import counted


@dataclass
class ClearanceChart(FlowContext):
    """It is read like a chart of flows whose amounts are lengths."""

    def amount(self, cell: Cell, row: int, column: int) -> float:
        return (
            0.0 if is_dash(cell) else self._lengths.of(cell, row, column, "the clearance", LENGTH)
        )

    def pairs(self, known: Directory, unit: str, bare_unit: str | None) -> list[PairDistance]:
        """Like an empty cell, a 0 gives a pair no clearance of its own."""
        stated = next(filter(None, (heading(title).unit for title in self.table.titles)), bare_unit)
        self._lengths = Lengths(self, unit, stated)
        read = read_chart if "labels" in self.table.columns else read_matrix
        chart, names = read(self, known), known.names.labels
        if unequal := np.count_nonzero((chart != chart.T) & (chart > 0) & (chart.T > 0)) // 2:
            self.note(
                f"the two ways differ for {counted(int(unequal), 'pair')}, so the greater counts"
            )
        chart = np.triu(np.maximum(chart, chart.T))
        pairs = [
            PairDistance((names[a], names[b]), chart[a, b].item()) for a, b in np.argwhere(chart)
        ]
        self.note(f"this chart gives the clearance of {counted(len(pairs), 'pair')}")
        return pairs
