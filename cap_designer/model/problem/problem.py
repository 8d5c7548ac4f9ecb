"""What is to be laid out: facilities, flows, the corridor, the hall and the placement rules."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import (
    MAX_FACILITIES,
    MAX_GROUPS,
    MAX_MEANS,
    MAX_PERIODS,
    MAX_PRODUCTS,
    MAX_REGIONS,
    check_count,
    check_text,
)
from cap_designer.model.base.names import Renaming, check_choice, named_items, unknown_facility
from cap_designer.model.base.numbers import TOLERANCE, not_negative
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.plant import OBJECTIVES, Objective, PairDistance, Plant
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.plant.products import Group, Product
from cap_designer.model.plant.transport import Means, Period
from cap_designer.model.plant.trips import Charts, Trips, typed_charts
from cap_designer.model.problem.fingerprint import fingerprint_of
from cap_designer.model.problem.money import Money, TimeUnit, split_flow_unit
from cap_designer.model.problem.references import check_references, first_absence
from cap_designer.model.rules import KINDS, Rule
from cap_designer.model.rules.checking import faults
from cap_designer.model.rules.features import TodayAccepted
from cap_designer.model.site.aisle import SIDES, Aisle, Side
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.site import RowDepths
from cap_designer.model.site.zone import Region, Zone
from cap_designer.text.words import listed, quoted


def check_facility_count(count: int) -> None:
    check_count(count, MAX_FACILITIES, "facilities")


@dataclass(frozen=True, init=False)
class Problem(Plant):
    """An immutable layout problem. It may be unfinished; only solving needs a complete one."""

    name: str
    flow_unit: str  # what the amounts count, such as "trips per day"
    adjacent: tuple[tuple[str, str], ...]
    apart: tuple[PairDistance, ...]
    max_moves: int | None
    money: Money | None

    def __init__(
        self,
        facilities: Iterable[Facility] = (),
        flows: Iterable[Sequence[Any]] | Charts = (),
        corridor_width: float = 0.0,
        *,
        objective: Objective = "area",
        name: str = "",
        unit: str = "m",
        flow_unit: str = "",
        clearance: float = 0.0,
        max_length: float | None = None,
        max_depth: float | None = None,
        adjacent: Iterable[tuple[str, str]] = (),
        apart: Iterable[tuple[tuple[str, str], float]] = (),
        gaps: bool = False,
        one_sided: bool = False,
        max_row_depth: Mapping[Side, float | None] | RowDepths | None = None,
        keep_free: Iterable[Zone] = (),
        gates: Iterable[Gate] = (),
        max_moves: int | None = None,
        today: Mapping[str, Place | Pose] | Layout | Arrangement | None = None,
        moving_cost: float | None = None,
        money: Money | None = None,
        aisles: Iterable[Aisle] = (),
        regions: Iterable[Region] = (),
        accept_today: bool = False,
        clearances: Iterable[tuple[tuple[str, str], float]] = (),
        means: Iterable[Means] = (),
        groups: Iterable[Group] = (),
        products: Iterable[Product] = (),
        periods: Iterable[Period] = (),
        trips: Trips | None = None,
    ) -> None:
        """`flows` add to the trips of `products`. Only `dataclasses.replace` passes `trips`.

        Since `flows` then holds every trip, replacing it by a list replaces those of products too.
        """
        given = dict(locals())
        facilities = named_items(facilities, Facility, MAX_FACILITIES, "facilities")
        names = tuple(facility.name for facility in facilities)
        check_choice(objective, OBJECTIVES, "the objective")
        check_text(name, "the project's name")
        check_text(unit, "the unit")
        check_text(flow_unit, "the unit of the flows")
        if not isinstance(money, Money | None):
            raise InputError(f"money must be a Money, but is {money!r}")
        if moving_cost is not None:
            moving_cost = not_negative(moving_cost, "the cost of moving a facility")
        vars(self).update(
            {kind.key: kind.checked(given[kind.key], names) for kind in KINDS if kind.key in given}
        )
        if trips and flows is trips.total:
            flows = trips.typed
        elif trips and products is trips.products and not isinstance(flows, Mapping):
            products = ()
        places = (*names, *(gate.name for gate in self.gates))
        parts: dict[str, Any] = {
            "products": named_items(products, Product, MAX_PRODUCTS, "products"),
            "groups": named_items(groups, Group, MAX_GROUPS, "groups"),
            "means": named_items(means, Means, MAX_MEANS, "means of transport"),
            "periods": named_items(periods, Period, MAX_PERIODS, "periods"),
        }
        given_trips = {"names": places, "typed": typed_charts(places, flows), **parts}
        if not (trips and all(getattr(trips, key) == part for key, part in given_trips.items())):
            trips = Trips(**given_trips).after(trips)  # else all that it has worked out is kept
        vars(self).update(
            {key: getattr(trips, key) for key in parts},
            facilities=facilities,
            trips=trips,
            flows=trips.total,
            regions=named_items(regions, Region, MAX_REGIONS, "regions"),
            accept_today=bool(accept_today),
            corridor_width=not_negative(corridor_width, "the corridor width"),
            objective=objective,
            name=name,
            unit=unit,
            flow_unit=flow_unit,
            today=_todays_arrangement(today, names),
            moving_cost=moving_cost,
            money=money and money.counted_in(split_flow_unit(flow_unit)[1]),
        )
        check_references(self)

    @property
    def lacking_depths(self) -> str:
        """The first few facilities with no depth, for a message."""
        flat = [f"'{facility.name}'" for facility in self.facilities if facility.depth is None]
        return listed(flat) if len(flat) > 5 else ", ".join(flat)

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        rules = tuple(rule for kind in KINDS for rule in kind.of(self))
        today = self.today_layout if self.has_gaps and self.in_plane else None
        for fault, excused in faults(self, rules, today) if today else ():
            of_fixed = len(fault.facilities) == 1 and fault.facilities[0] in self.fixed_stands
            if excused and not of_fixed:
                return (*rules, TodayAccepted())
        return rules

    @cached_property
    def _rules_by_name(self) -> dict[str | None, list[Rule]]:
        found: dict[str | None, list[Rule]] = {}
        for rule in self.rules:
            for name in rule.names or (None,):
                found.setdefault(name, []).append(rule)
        return found

    def rules_naming(self, name: str) -> list[Rule]:
        return self._rules_by_name.get(name, [])

    def rules_for(self, name: str) -> list[Rule]:
        """Those that name the facility, and those that hold for all."""
        return self.rules_naming(name) + self._rules_by_name.get(None, [])

    @cached_property
    def rows_exchangeable(self) -> bool:
        """Whether a layout with its rows exchanged is as good, and as valid."""
        told_apart = any(rule.tells_rows_apart(self) for rule in self.rules)
        return not (told_apart or self.objective == "moving")

    @cached_property
    def row_options(self) -> dict[str, list[tuple[Side, bool]]]:
        """For each facility, every (side, rotated) that the rules allow."""

        def allowed(facility: Facility) -> list[tuple[Side, bool]]:
            own = bool(facility.fixed and self.fixed_stands[facility.name].rotated)
            rules = self.rules_for(facility.name)
            return [
                (side, rotated)
                for side in SIDES
                for rotated in ((False, True) if facility.can_rotate else (own,))
                if all(rule.allows(self, facility, side, rotated) for rule in rules)
            ]

        return {facility.name: allowed(facility) for facility in self.facilities}

    def blocked(self, side: Side) -> list[tuple[float, float]]:
        """The stretches of a row on which nothing movable may stand, sorted and merged."""
        taken = [(zone.start, zone.end) for zone in self.keep_free if zone.side in (None, side)]
        for stand in (stand for stand in self.fixed_stands.values() if stand.side == side):
            reach = stand.length / 2 + self.clearance
            taken.append((stand.along - reach, stand.along + reach))
        merged: list[tuple[float, float]] = []
        for start, end in sorted(taken):
            if merged and start <= merged[-1][1]:
                merged[-1] = merged[-1][0], max(end, merged[-1][1])
            else:
                merged.append((start, end))
        return merged

    def free_stretches(self, side: Side) -> list[tuple[float, float]]:
        """Where in a row the movable facilities may stand. With no site the last has no end."""
        limit = self.max_length or math.inf
        edges = [0.0, *(min(edge, limit) for at in self.blocked(side) for edge in at), limit]
        return [at for at in zip(edges[::2], edges[1::2], strict=True) if at[0] < at[1]]

    @cached_property
    def today_layout(self) -> Layout | None:
        return None if self.today is None else measure(self, self.without_deleted(self.today))

    @property
    def time_unit(self) -> TimeUnit | None:
        """The time in which the flows occur, if `flow_unit` names one."""
        return split_flow_unit(self.flow_unit)[1]

    @property
    def complete_money(self) -> Money | None:
        """The money, once there is enough of it for yearly figures."""
        return self.money if self.money and self.money.is_complete else None

    @property
    def years_to_pay(self) -> float:
        """The time in which moves must pay. For a plan it is that of all its periods."""
        if self.has_stages:
            return math.fsum(period.years for period in self.periods)
        return (self.money or Money(None)).years

    @property
    def currency(self) -> str:
        return self.money.currency if self.money else ""

    @cached_property
    def has_prices(self) -> bool:
        prices = (self.moving_cost, *(facility.moving_cost for facility in self.facilities))
        return any(price is not None for price in prices)

    @cached_property
    def unpriced(self) -> frozenset[str]:
        """The facilities that have no price of moving, neither their own nor the usual one."""
        lacking = (f.name for f in self.facilities if f.moving_cost is None)
        return frozenset(lacking if self.moving_cost is None else ())

    @cached_property
    def missing_prices(self) -> tuple[str, ...]:
        """Once some moves have a price: the facilities that a search may move and that lack one."""
        if not self.has_prices:
            return ()
        lacking = [f for f in self.facilities if f.name in self.unpriced]
        if (today := self.today_layout) is None:
            return tuple(f.name for f in lacking if not f.fixed)

        def may_move(facility: Facility) -> bool:
            if facility.name in today.places:
                return today.places[facility.name] != facility.fixed
            stay = sum(facility.name in there for there in self.presence)
            return self.has_stages and stay > 1 and not facility.fixed

        return tuple(facility.name for facility in lacking if may_move(facility))

    @property
    def moves_in_money(self) -> bool:
        """Whether every layout that a search finds has a price. If not, moves are counted."""
        return self.has_prices and not self.missing_prices

    def price_of_moving(self, names: Collection[str]) -> float | None:
        """In money. None unless each of these moves has a price."""
        known = self.has_prices and self.unpriced.isdisjoint(names)
        return self.cost_of_moving(names) if known else None

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint_of(self, self.rules)

    def renamed(self, now: Renaming, facilities: Iterable[Facility] | None = None) -> Self:
        """Flows, routes, groups, rules and today's layout follow.

        `facilities` replaces the table, under the new names. Newcomers have no flows.
        """
        if facilities is None:
            facilities = (replace(f, name=new) for f in self.facilities if (new := now(f.name)))
        facilities = tuple(facilities)
        check_facility_count(len(facilities))
        held = (kind for kind in KINDS if hasattr(self, kind.key))
        changes = {kind.key: kind.following(getattr(self, kind.key), now) for kind in held}
        names = [place.name for place in (*facilities, *changes["gates"])]
        groups = {group.name: group.renamed(now) for group in self.groups}
        steps = {name: new for name in self.flows.names if (new := now(name)) != name}
        steps |= {name: None for name, group in groups.items() if group is None}
        changes |= {
            "flows": {tag: flows.renamed(names, now) for tag, flows in self.typed_flows.items()},
            "groups": [group for group in groups.values() if group],
            "products": [product.renamed(steps) for product in self.products],
            "today": self.today and self.today.renamed(now),
        }
        return replace(self, facilities=facilities, **changes)

    def require_today(self, what: str) -> None:
        if not self.today_stands:
            raise InputError(
                f"{what} needs today's layout; enter where the facilities stand now, "
                "or import it from side and position columns of the facility table"
            )

    def require_complete(self) -> None:
        """Raise an `InputError` that says what is missing, unless this can be solved."""
        if len(self.facilities) < 2:
            raise InputError(
                f"a layout needs at least 2 facilities, but there are {len(self.facilities)}"
            )
        if self.objective == "area" and self.lacking_depths:
            raise InputError(
                f"the floor area needs a depth for {self.lacking_depths}; "
                "add it, or choose the objective length or cost"
            )
        if self.objective == "moving" and len(self.periods) < 2:
            self.require_today("the objective moving")
        if self.lacking_depths and self.aisles:
            raise InputError(f"a hall with aisles needs a depth for {self.lacking_depths}")
        if flat := [f.name for f in self.facilities if not (f.depth or f.shapes[0].is_plain)]:
            raise InputError(f"service space and doors need a depth for {quoted(flat)}")
        self._require_presence()
        if self.lacking_depths and self.max_depth is not None:
            raise InputError(f"the hall depth needs a depth for {self.lacking_depths}")
        if self.max_moves is not None:
            if not self.has_stages:
                self.require_today("a limit on the moves")
            if not self.has_gaps:
                raise InputError("a limit on the moves needs the objective moving, or gaps")
        reach = self.corridor_width + self.slack / TOLERANCE
        reach += sum(facility.depth or 0 for facility in self.facilities)
        reach += max(map(abs, self.today.positions.values()), default=0) if self.today else 0
        prices = sum(f.moving_cost or self.moving_cost or 0 for f in self.facilities)
        cost = reach * (
            reach + sum(sum(f.amounts.tolist()) for f in self.trips.weighted().values())
        )
        if not math.isfinite(prices + cost + (self.money.yearly(cost) if self.money else 0)):
            raise InputError("the sizes or flows are too large to compute with; use a larger unit")

    def _require_presence(self) -> None:
        for period, there in zip(self.periods, self.presence, strict=True):
            if len(there) < 2 and self.has_stages:
                raise InputError(f"in '{period.name}' fewer than 2 facilities are there")
        if absence := first_absence(self):
            raise InputError(
                f"{absence.message}; give that flow or product its own periods, "
                f"or change when '{absence.name}' arrives or leaves"
            )


def _todays_arrangement(today: object, names: tuple[str, ...]) -> Arrangement | None:
    if today is None or isinstance(today, Arrangement):
        return today
    if isinstance(today, Layout):
        return today.placement.stages[0]
    if not isinstance(today, Mapping) or not all(
        isinstance(p, Place | Pose) for p in today.values()
    ):
        raise InputError(
            "today's layout must be a Layout, or a Place or Pose for each facility's name"
        )
    for name in today.keys() - set(names):
        raise InputError(f"today's layout: {unknown_facility(name, names)}")
    return Arrangement.of(today)
