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

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_known
from cap_designer.model.plant.flows import Flows
from cap_designer.model.plant.legs import Legs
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
        stops, means = set(places), set(self.means_by_name)
        for product in self.products:
            periods = product.quantity if isinstance(product.quantity, dict) else ()
            if periods or not (product.stops <= stops and product.named_means <= means):
                own = f"the product '{product.name}'"
                for name in sorted(product.stops - stops, key=str):
                    check_known("facility", name, places, own)
                for name in product.named_means - means:
                    self._check(Tag(name), own)
                for period in periods:
                    self._check(Tag(period=period), own)

    def after(self, earlier: Trips | None) -> Trips:
        """Take over what follows from the products, if they are the same as before an edit."""
        routes = self.names, self.products, self.groups
        if (
            earlier
            and self.products
            and routes == (earlier.names, earlier.products, earlier.groups)
        ):
            vars(self).update(legs=earlier.legs, derived=earlier.derived)
        return self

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
    def legs(self) -> Legs:
        return Legs(self.products, self.names, self.groups)

    @cached_property
    def derived(self) -> Charts:
        return self._charts_of(self.legs) if self.products else {}

    def of_products(self, products: Iterable[Product]) -> Charts:
        return self._charts_of(Legs(tuple(products), self.names, self.groups))

    def _charts_of(self, legs: Legs) -> Charts:
        charts = ((Tag(*tag), Flows(self.names, legs.chart(own))) for tag, own in legs.by_tag())
        return {tag: flows for tag, flows in charts if len(flows)}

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
