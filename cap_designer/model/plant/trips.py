"""All that travels: the flows that were typed and those that follow from products.

Both are kept by means of transport and by period. Their amounts stay trips, and only `weighted`
turns them into what counts in the handling cost.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_known
from cap_designer.model.plant.flows import Flows
from cap_designer.model.plant.products import Group, Product
from cap_designer.model.plant.transport import Means, Period


class Tag(NamedTuple):
    """With no `period`, a flow counts in each."""

    means: str | None = None
    period: str | None = None


Charts = Mapping[Tag, Flows]
_PLAIN = Means("Plain")  # how a trip counts that names no means


def typed_charts(names: Sequence[str], flows: Charts | Iterable[Any]) -> dict[Tag, Flows]:
    """From charts, or from flows (from, to, amount) that may go on with a means and a period."""
    if isinstance(flows, Flows):
        flows = {Tag(): flows}
    if isinstance(flows, Mapping):
        charts = {Tag(*tag): Flows.between(names, chart) for tag, chart in flows.items()}
    else:
        by_tag = defaultdict(list)
        for number, flow in enumerate(flows, 1):
            tagged = isinstance(flow, tuple | list) and len(flow) in (4, 5)
            tagged = tagged and all(isinstance(word, str | None) for word in flow[3:])
            tag, triple = (Tag(*flow[3:]), flow[:3]) if tagged else (Tag(), flow)
            by_tag[tag].append((number, triple))
        charts = {tag: Flows.numbered(names, own) for tag, own in by_tag.items()}
    return {tag: chart for tag, chart in charts.items() if len(chart)}


@dataclass(frozen=True)
class Trips:
    names: tuple[str, ...]  # of the facilities and, after them, the gates
    typed: Charts = field(hash=False)
    products: tuple[Product, ...] = field(hash=False)
    groups: tuple[Group, ...]
    means: tuple[Means, ...]
    periods: tuple[Period, ...]

    def __post_init__(self) -> None:
        places = dict.fromkeys(self.names)
        for tag, flows in self.typed.items():
            source, target, _ = next(iter(flows))
            self._check(tag, f"the flow from '{source}' to '{target}'")
        for group in self.groups:
            if group.name in places:
                raise InputError(f"a group and a facility or a gate are both named '{group.name}'")
            for name in group.shares:
                check_known("facility", name, places, f"the group '{group.name}'")
        places |= dict.fromkeys(group.name for group in self.groups)
        for product in self.products:
            own, given = f"the product '{product.name}'", product.quantity
            for step in product.route:
                if step.means or step.at not in places:
                    check_known("facility", step.at, places, own)
                    self._check(Tag(step.means), own)
            for period in given if isinstance(given, Mapping) else (None,):
                self._check(Tag(product.means, period), own)

    def _check(self, tag: Tag, place: str) -> None:
        if tag.means is not None:
            check_known("means of transport", tag.means, self.means_by_name, place)
        if tag.period is not None:
            check_known("period", tag.period, self.shares, place)

    @cached_property
    def means_by_name(self) -> dict[str, Means]:
        return {means.name: means for means in self.means}

    def means_named(self, name: str | None) -> Means:
        return _PLAIN if name is None else self.means_by_name[name]

    @cached_property
    def shares(self) -> dict[str, float]:
        """By period: its share of all the years."""
        years = sum(period.years for period in self.periods)
        return {period.name: period.years / years for period in self.periods}

    @cached_property
    def derived(self) -> Charts:
        return self.of_products(self.products)

    def of_products(self, products: Iterable[Product]) -> Charts:
        legs: dict[tuple[Any, ...], float] = defaultdict(float)
        for product in products:
            for leg in product.legs:
                legs[leg[:4]] += leg.trips
        index, size = {name: number for number, name in enumerate(self.names)}, len(self.names)
        members = {
            group.name: ([index[name] for name in group.shares], np.array([*group.shares.values()]))
            for group in self.groups
        }
        charts: dict[Tag, Any] = defaultdict(lambda: np.zeros((size, size)))
        for (source, target, *tag), trips in legs.items():
            if source in index and target in index:
                charts[Tag(*tag)][index[source], index[target]] += trips
                continue
            (rows, out), (columns, into) = (
                members.get(end) or ([index[end]], np.ones(1)) for end in (source, target)
            )
            shared = np.outer(trips * (out / out.sum()), into / into.sum())
            charts[Tag(*tag)][np.ix_(rows, columns)] += shared * np.not_equal.outer(rows, columns)
        return {tag: Flows(self.names, chart) for tag, chart in charts.items() if chart.any()}

    @cached_property
    def charts(self) -> list[tuple[Tag, Flows]]:
        """The typed ones and the derived ones. A tag can stand twice."""
        return [*self.typed.items(), *self.derived.items()]

    @cached_property
    def total(self) -> Flows:
        """By every means, and as the mean over the periods."""
        return self.summed(self.charts)

    def summed(self, charts: Iterable[tuple[Tag, Flows]], period: str | None = None) -> Flows:
        """The trips of these charts in one period, or as the mean over all."""
        parts = ((self.share(tag.period, period), flows) for tag, flows in charts)
        return Flows.weighted(self.names, [part for part in parts if part[0]])

    def by_means(self, period: str | None = None) -> dict[str | None, Flows]:
        """The trips of each means that has any, in one period or as the mean over all."""
        if period not in self._by_means:
            self._by_means[period] = self.split(self.charts, period)
        return self._by_means[period]

    def split(
        self, charts: Collection[tuple[Tag, Flows]], period: str | None
    ) -> dict[str | None, Flows]:
        names: list[str | None] = [*self.means_by_name, None]
        own = {name: [chart for chart in charts if chart[0].means == name] for name in names}
        summed = {name: self.summed(some, period) for name, some in own.items() if some}
        return {name: flows for name, flows in summed.items() if len(flows)}

    def weighted(self, period: str | None = None) -> dict[float, Flows]:
        """What counts in the cost of one period or of all, by the width of aisle that it needs."""
        if period not in self._weighted:
            self._weighted[period] = self.weigh(self.charts, period)
        return self._weighted[period]

    def weigh(self, charts: Iterable[tuple[Tag, Flows]], period: str | None) -> dict[float, Flows]:
        parts = defaultdict(list)
        for tag, flows in charts:
            if share := self.share(tag.period, period):
                means = self.means_named(tag.means)
                # Trips that cost nothing still need a way.
                parts[means.needs_width].append((share * means.factor or 1e-300, flows))
        return {width: Flows.weighted(self.names, own) for width, own in sorted(parts.items())}

    @cached_property
    def _weighted(self) -> dict[str | None, dict[float, Flows]]:
        return {}

    @cached_property
    def _by_means(self) -> dict[str | None, dict[str | None, Flows]]:
        return {}

    def share(self, own: str | None, period: str | None) -> float:
        """How much the trips of their `own` period count in one period, or in the mean over all."""
        if own is None:
            return 1.0
        return self.shares[own] if period is None else float(own == period)
