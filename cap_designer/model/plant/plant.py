"""The part of a problem that measuring and the rules see: facilities and flows on a site."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple, Self, get_args

from cap_designer.model.base.names import Renaming
from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.model.base.plane import Box
from cap_designer.model.plant.arrangement import Arrangement, RowOrder
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.flows import Flows
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.plant.products import Group, Product
from cap_designer.model.plant.shape import UNKNOWN_DEPTH
from cap_designer.model.plant.stand import SAME_PLACE, Stand
from cap_designer.model.plant.transport import Means, Period
from cap_designer.model.plant.trips import Charts, Trips
from cap_designer.model.site.aisle import FRAMES, SIDES, Aisle, Row, corridor
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.site import RowDepths, Site
from cap_designer.model.site.zone import Region, Zone
from cap_designer.text.words import with_unit

Objective = Literal["area", "length", "cost", "moving"]
KnownStands = dict[tuple[str, Pose], Stand]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)


class PairDistance(NamedTuple):
    between: tuple[str, str]
    distance: float


@dataclass(frozen=True, init=False)
class Plant:
    facilities: tuple[Facility, ...]
    flows: Flows  # all trips between the facilities and, after them, the gates
    corridor_width: float
    objective: Objective
    unit: str
    clearance: float
    max_length: float | None
    max_depth: float | None
    gaps: bool
    one_sided: bool
    max_row_depth: RowDepths
    keep_free: tuple[Zone, ...]
    gates: tuple[Gate, ...]
    today: Arrangement | None
    moving_cost: float | None
    aisles: tuple[Aisle, ...]  # none for one corridor
    regions: tuple[Region, ...]
    accept_today: bool
    clearances: tuple[PairDistance, ...]
    means: tuple[Means, ...]
    groups: tuple[Group, ...]
    products: tuple[Product, ...] = field(hash=False)
    periods: tuple[Period, ...]
    trips: Trips = field(repr=False)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Of the facilities. `flows.names` has the gates too."""
        return self.flows.names[: len(self.facilities)]

    @cached_property
    def index(self) -> dict[str, int]:
        """Each facility's place in `facilities`, by name."""
        return {name: position for position, name in enumerate(self.names)}

    @cached_property
    def stops(self) -> tuple[str, ...]:
        """What a step of a route may name: the facilities, the gates and the groups."""
        return *self.flows.names, *(group.name for group in self.groups)

    def facility(self, name: str) -> Facility:
        return self.facilities[self.index[name]]

    @cached_property
    def has_depths(self) -> bool:
        return all(facility.depth is not None for facility in self.facilities)

    @cached_property
    def site(self) -> Site:
        if self.aisles:
            walls = Box(0.0, 0.0, self.max_length or 0.0, self.max_depth or 0.0)
            return Site(self.aisles, walls, self.keep_free, self.gates, self.regions)
        half, (top, bottom) = self.corridor_width / 2, self.max_row_depth
        bottom = 0.0 if self.one_sided else bottom or math.inf
        walls = Box(0.0, -half - bottom, self.max_length or math.inf, half + (top or math.inf))
        aisle = corridor(self.corridor_width, self.one_sided)
        return Site((aisle,), walls, self.keep_free, self.gates)

    @cached_property
    def has_gaps(self) -> bool:
        """Whether facilities may stand anywhere. If not, the rows are packed from 0."""
        placed = self.keep_free or self.aisles or any(f.fixed for f in self.facilities)
        spaced = self.gaps or self.clearances or self.has_shapes
        return bool(placed or spaced or self.objective == "moving")

    @cached_property
    def has_shapes(self) -> bool:
        """Whether any facility has service space or doors of its own."""
        return any(any(f.service) or f.infeed or f.outfeed for f in self.facilities)

    @property
    def in_plane(self) -> bool:
        """Whether a fixed facility, or one that stays, may stand off its row's edge."""
        return bool(self.aisles or self.has_shapes or self.accept_today)

    @property
    def has_stages(self) -> bool:
        """Whether a result is a plan, with a layout for each period."""
        return bool(self.periods) and self.objective == "moving"

    @property
    def has_periods(self) -> bool:
        """Whether there are several. A single one is not shown."""
        return len(self.periods) > 1

    @property
    def has_later_stages(self) -> bool:
        return self.has_stages and self.has_periods

    @property
    def typed_flows(self) -> Charts:
        """The flows that do not follow from products, by means and period."""
        return self.trips.typed

    @cached_property
    def presence(self) -> list[frozenset[str]]:
        """For each period, the facilities that are there."""
        names, found = [period.name for period in self.periods], []
        for begun in (names[: number + 1] for number in range(len(names))):
            there = (f for f in self.facilities if f.arrives in (None, *begun))
            found.append(frozenset(f.name for f in there if f.leaves not in begun))
        return found

    def there_in(self, period: str | None) -> Collection[str]:
        """The facilities of one period, or for None all."""
        by_name = zip((one.name for one in self.periods), self.presence, strict=True)
        return self.index if period is None else dict(by_name)[period]

    def clearance_between(self, one: str, other: str) -> float:
        return self._own_clearances.get(frozenset((one, other)), self.clearance)

    @cached_property
    def _own_clearances(self) -> dict[frozenset[str], float]:
        return {frozenset(pair): distance for pair, distance in self.clearances}

    @cached_property
    def slack(self) -> float:
        """Two positions that differ by no more than this differ by rounding error."""
        places = [*(abs(g.x) for g in self.gates), *(zone.end for zone in self.keep_free)]
        places += self.site.walls[2:] if self.aisles else ()
        places += [abs(f.fixed.x) for f in self.facilities if f.fixed]
        return TOLERANCE * max([*places, sum(f.length + self.clearance for f in self.facilities)])

    @cached_property
    def tolerance(self) -> float:
        """By how much a position may miss a rule. Today's often come rounded to six decimals."""
        if (self.today is None and not self.aisles) or not self.facilities:
            return self.slack
        return max(self.slack, 0.99 * SAME_PLACE * min(1.0, *(f.length for f in self.facilities)))

    def renamed(self, now: Renaming) -> Self:
        """With facilities and gates renamed or deleted."""
        raise NotImplementedError

    def in_unit(self, distance: float) -> str:
        return with_unit(distance, self.unit)

    def cost_of_moving(self, names: Iterable[str]) -> float:
        """What the search minimises. A move with no price counts 1, so this need not be money."""
        usual = 1.0 if self.moving_cost is None else self.moving_cost
        prices = (self.facility(name).moving_cost for name in names)
        return math.fsum(usual if price is None else price for price in prices)

    def stand(self, name: str, place: Place | Pose) -> Stand:
        """A pose whose aisle is gone takes the nearest."""
        site = self.site
        if isinstance(place, Place):
            return self.at_edge(name, Row(site.aisles[0], place.side), place.x, place.quarters)
        middle = place.x, place.y
        known = place.aisle in site.aisle_numbers
        aisle = site.aisle(place.aisle) if known else site.nearest_row(middle).aisle
        row = Row(aisle, aisle.side_of(middle))
        axis, _, away, turn = row.frame
        stand = self.at_edge(name, row, middle[axis], (place.turn - turn) // 90 % 4)
        edge = middle[1 - axis] - away * (stand.depth or UNKNOWN_DEPTH) / 2
        off_edge = self.in_plane and abs(edge - stand.edge) > self.tolerance
        return stand._replace(edge=edge) if off_edge else stand

    def at_edge(self, name: str, row: Row, along: float, quarters: int = 0) -> Stand:
        """As near to its aisle as it can stand. Only a known depth can be rotated."""
        facility = self.facility(name)
        quarters = quarters if facility.depth else quarters & 2
        shape = facility.shapes[quarters]
        edge = row.edge + row.frame.away * shape.service.front
        return Stand(name, row.aisle.name, row.side, along, edge, quarters, shape)

    def row_of(self, stand: Stand) -> Row:
        return Row(self.site.aisle(stand.aisle), stand.side)

    def stands(
        self, arrangement: Arrangement, known: KnownStands | None = None
    ) -> tuple[Stand, ...]:
        """Row by row, and along each. Like layouts can share `known`, which spares work."""
        numbers, positions = self.site.aisle_numbers, arrangement.positions
        known = {} if known is None else known
        stands = [
            known.get(at) or known.setdefault(at, self.stand(*at))
            for at in arrangement.poses.items()
        ]
        for side, order in zip(SIDES, arrangement, strict=True):
            stands += self._in_order(Row(self.site.aisles[0], side), order, positions)
        if positions or arrangement.poses:
            stands.sort(key=lambda s: (numbers[s.aisle], -FRAMES[s.side].away, s.along))
        return tuple(stands)

    def spacing(self, one: Stand, other: Stand) -> float:
        """The least room between two neighbours in a row."""
        service = one.service_towards(other), other.service_towards(one)
        return max(self.clearance_between(one.name, other.name), *service)

    def stays(self, stand: Stand) -> bool:
        """Whether it is in today's place."""
        return stand.name in self.today_stands and stand.same_place(self.today_stands[stand.name])

    @cached_property
    def fixed_stands(self) -> dict[str, Stand]:
        return {f.name: self.stand(f.name, f.fixed) for f in self.facilities if f.fixed}

    @cached_property
    def today_stands(self) -> dict[str, Stand]:
        today = self.without_deleted(self.today or Arrangement())
        return {stand.name: stand for stand in self.stands(today)}

    def without_deleted(self, arrangement: Arrangement) -> Arrangement:
        """What is left of it after an edit of the plant. Only a known depth can be rotated."""
        left = arrangement.renamed(lambda name: name if name in self.index else None)
        flat = {facility.name for facility in self.facilities if facility.depth is None}
        top, bottom = (tuple((name, name not in flat and q) for name, q in row) for row in left)
        return replace(left, top=top, bottom=bottom)

    def _in_order(self, row: Row, order: RowOrder, positions: Mapping[str, float]) -> list[Stand]:
        stands: list[Stand] = []
        start, spaced = 0.0, self.has_shapes or bool(self.clearances)
        edge, frame = row.edge, row.frame
        for name, quarters in order:
            shape = self.facility(name).shapes[quarters]
            front = edge + frame.away * shape.service.front
            x = positions.get(name, start + shape.length / 2)
            stand = Stand(name, row.aisle.name, row.side, x, front, quarters, shape)
            if name in positions:
                start = x - shape.length / 2
            elif spaced:
                before = shape.service.left if frame.rightward > 0 else shape.service.right
                start = stands[-1].end + self.spacing(stands[-1], stand) if stands else before
                stand = stand._replace(along=start + shape.length / 2)
            start += shape.length + self.clearance
            stands.append(stand)
        return stands
