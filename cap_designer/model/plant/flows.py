"""The directed flows between facilities."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import Renaming, unknown_facility
from cap_designer.model.base.numbers import not_negative


class Flow(NamedTuple):
    source: str
    target: str
    amount: float


class Flows:
    """The flows above zero, one for each ordered pair, in the order of the from-to chart.

    They are held as read-only arrays, so that a full chart is cheap to edit and to measure.
    """

    def __init__(self, names: Sequence[str], chart: NDArray[np.float64]) -> None:
        self.names = tuple(names)
        if chart.shape != (len(names), len(names)):
            raise InputError(f"the flow chart must have {len(names)} rows and columns")
        for row, column in np.argwhere(~(np.isfinite(chart) & (chart >= 0)))[:1]:
            not_negative(chart[row, column], f"the flow from '{names[row]}' to '{names[column]}'")
        self.sources, self.targets = np.nonzero(chart)
        self.amounts: NDArray[np.float64] = chart[self.sources, self.targets].astype(np.float64)
        for array in (self.sources, self.targets, self.amounts):
            array.setflags(write=False)

    @classmethod
    def between(cls, names: Sequence[str], flows: Iterable[tuple[str, str, float]]) -> Flows:
        """Collect (from, to, amount) triples. Repeats add up."""
        if isinstance(flows, Flows) and flows.names == tuple(names):
            return flows
        return cls.numbered(names, enumerate(flows, 1))

    @classmethod
    def numbered(cls, names: Sequence[str], flows: Iterable[tuple[int, object]]) -> Flows:
        """Like `between`, where each flow comes with its number for a message."""
        index = {name: position for position, name in enumerate(names)}
        chart = np.zeros((len(names), len(names)))
        for number, flow in flows:
            if not isinstance(flow, tuple | list) or len(flow) != 3:
                raise InputError(f"flow {number} must be (from, to, amount), but is {flow!r}")
            source, target, amount = flow
            for name in (source, target):
                if name not in index:
                    raise InputError(f"flow {number}: {unknown_facility(name, names)}")
            what = f"flow {number}, from '{source}' to '{target}': the amount"
            chart[index[source], index[target]] += not_negative(amount, what)
        return cls(names, chart)

    @classmethod
    def weighted(cls, names: Sequence[str], parts: Sequence[tuple[float, Flows]]) -> Flows:
        """The sum of these flows, each times its factor."""
        if len(parts) == 1 and parts[0][0] == 1:
            return parts[0][1]
        chart = np.zeros((len(names), len(names)))
        for factor, flows in parts:
            chart[flows.sources, flows.targets] += factor * flows.amounts
        return cls(names, chart)

    def renamed(self, names: Sequence[str], now: Renaming) -> Flows:
        """Between these places, some of which have new names. Newcomers have no flows."""
        before = {now(name): index for index, name in enumerate(self.names)}
        # Newcomers take the padding's empty row and column.
        origins = np.array([before.get(name, -1) for name in names], dtype=np.intp)
        return Flows(names, np.pad(self.chart(), (0, 1))[np.ix_(origins, origins)])

    def chart(self) -> NDArray[np.float64]:
        """A new from-to matrix: rows send, columns receive."""
        chart = np.zeros((len(self.names), len(self.names)))
        chart[self.sources, self.targets] = self.amounts
        return chart

    def pair_weights(self) -> NDArray[np.float64]:
        """A new symmetric matrix with both directions added. A flow to itself travels nowhere."""
        chart = self.chart()
        np.fill_diagonal(chart, 0)
        return chart + chart.T

    def __iter__(self) -> Iterator[Flow]:
        columns = (self.sources.tolist(), self.targets.tolist(), self.amounts.tolist())
        for source, target, amount in zip(*columns, strict=True):
            yield Flow(self.names[source], self.names[target], amount)

    def __len__(self) -> int:
        return len(self.amounts)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Flows)
            and self.names == other.names
            and np.array_equal(self.sources, other.sources)
            and np.array_equal(self.targets, other.targets)
            and np.array_equal(self.amounts, other.amounts)
        )

    def __hash__(self) -> int:
        return hash((self.names, self.amounts.tobytes()))

    def __repr__(self) -> str:
        return f"<{len(self)} flows between {len(self.names)} facilities>"
