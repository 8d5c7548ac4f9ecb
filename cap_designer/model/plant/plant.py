"""The part of a problem that measuring and the rules see: facilities and flows on a site."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.model.base.plane import Box
from cap_designer.model.plant.arrangement import Arrangement, RowOrder
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.flows import Flows
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.plant.stand import SAME_PLACE, Stand
from cap_designer.model.site.aisle import FRAMES, SIDES, Side
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.site import CORRIDOR, RowDepths, Site, corridor
from cap_designer.model.site.zone import Zone
from cap_designer.text.words import with_unit

Objective = Literal["area", "length", "cost", "moving"]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)


@dataclass(frozen=True, init=False)
class Plant:
    facilities: tuple[Facility, ...]
    flows: Flows  # between the facilities and, after them, the gates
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

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Of the facilities. `flows.names` has the gates too."""
        return self.flows.names[: len(self.facilities)]

    @cached_property
    def index(self) -> dict[str, int]:
        """Each facility's place in `facilities`, by name."""
        return {name: position for position, name in enumerate(self.names)}

    def facility(self, name: str) -> Facility:
        return self.facilities[self.index[name]]

    @cached_property
    def has_depths(self) -> bool:
        return all(facility.depth is not None for facility in self.facilities)

    @cached_property
    def site(self) -> Site:
        half, (top, bottom) = self.corridor_width / 2, self.max_row_depth
        bottom = 0.0 if self.one_sided else bottom or math.inf
        walls = Box(0.0, -half - bottom, self.max_length or math.inf, half + (top or math.inf))
        aisle = corridor(self.corridor_width, self.one_sided)
        return Site((aisle,), walls, self.keep_free, self.gates)

    @cached_property
    def has_gaps(self) -> bool:
        """Whether facilities may stand anywhere. If not, the rows are packed from 0."""
        return bool(self.gaps or self.objective == "moving" or self.keep_free or self.fixed_stands)

    @cached_property
    def slack(self) -> float:
        """Two positions that differ by no more than this differ by rounding error."""
        places = [*(abs(g.x) for g in self.gates), *(zone.end for zone in self.keep_free)]
        places += [abs(f.fixed.x) for f in self.facilities if f.fixed]
        return TOLERANCE * max([*places, sum(f.length + self.clearance for f in self.facilities)])

    @cached_property
    def tolerance(self) -> float:
        """By how much a position may miss a rule. Today's often come rounded to six decimals."""
        if self.today is None or not self.facilities:
            return self.slack
        return max(self.slack, 0.99 * SAME_PLACE * min(1.0, *(f.length for f in self.facilities)))

    def in_unit(self, distance: float) -> str:
        return with_unit(distance, self.unit)

    def cost_of_moving(self, names: Iterable[str]) -> float:
        """What the search minimises. A move with no price counts 1, so this need not be money."""
        usual = 1.0 if self.moving_cost is None else self.moving_cost
        prices = (self.facility(name).moving_cost for name in names)
        return math.fsum(usual if price is None else price for price in prices)

    def stand(self, name: str, place: Place | Pose) -> Stand:
        if isinstance(place, Place):
            return self._at_corridor(name, place.side, place.x, place.rotated)
        aisle, middle = self.site.aisle(place.aisle), (place.x, place.y)
        side = aisle.side_of(middle)
        frame = FRAMES[side]
        return self._at_corridor(name, side, place.x, (place.turn - frame.turn) // 90 % 4)

    def stands(self, arrangement: Arrangement) -> tuple[Stand, ...]:
        """Row by row, and along each."""
        positions, stands = arrangement.positions, []
        for side, order in zip(SIDES, arrangement, strict=True):
            row = self._row(side, order, positions)
            stands += sorted(row, key=lambda stand: stand.along) if positions else list(row)
        return tuple(stands)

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
        top, bottom = (
            tuple((name, turned and self.facility(name).depth is not None) for name, turned in row)
            for row in left
        )
        return Arrangement(top, bottom, left.positions)

    def _row(self, side: Side, order: RowOrder, positions: Mapping[str, float]) -> Iterator[Stand]:
        start = 0.0
        for name, quarters in order:
            length = self.facility(name).shapes[quarters].length
            x = positions.get(name, start + length / 2)
            start = (x - length / 2 if name in positions else start) + (length + self.clearance)
            yield self._at_corridor(name, side, x, quarters)

    def _at_corridor(self, name: str, side: Side, x: float, quarters: int) -> Stand:
        edge = FRAMES[side].away * self.corridor_width / 2
        return Stand(name, CORRIDOR, side, x, edge, quarters, self.facility(name).shapes[quarters])
