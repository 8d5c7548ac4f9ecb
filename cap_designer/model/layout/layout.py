"""A measured layout: where each facility stands, and the figures that follow."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.plane import TOUCH, Box
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.plant import Objective
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.plant.shape import Shape
from cap_designer.model.plant.stand import Stand
from cap_designer.model.site.aisle import CORRIDOR, FRAMES, SIDES, Side, corridor


class Slot(NamedTuple):
    """A facility in a row of the corridor. `x` is its middle, and its sizes are as it stands."""

    name: str
    rotated: bool
    x: float
    length: float
    depth: float | None

    @property
    def left(self) -> float:
        return self.x - self.length / 2

    @property
    def right(self) -> float:
        return self.x + self.length / 2


@dataclass(frozen=True, init=False)
class Layout:
    """`stands` go row by row, and along each. `depth` and `area` are None where depths are unknown.

    `moved` names the facilities that stand elsewhere than in the today's layout of the problem
    that it was measured for, and `moving` is what moving them costs; None with no such layout.
    `unplaced` names the facilities that it lacks. Their flows are not in its cost.

    With periods, `cost` is the mean of `period_costs`. A plan has one of `stages` for each period,
    and stands as the first. Each stage has its own period's cost, and its moves from the one
    before. The plan's `moved` lists all of those, so a name stands once for each of its moves.
    """

    cost: float
    length: float
    depth: float | None
    corridor_width: float
    stands: tuple[Stand, ...]
    moving: float | None = field(default=None, compare=False)
    moved: tuple[str, ...] = field(default=(), compare=False)
    unplaced: tuple[str, ...] = ()
    period_costs: tuple[float, ...] = ()
    stages: tuple[Layout, ...] = ()

    def __init__(
        self,
        cost: float,
        length: float,
        depth: float | None,
        corridor_width: float,
        top: Iterable[Slot] | None = None,
        bottom: Iterable[Slot] | None = None,
        moving: float | None = None,
        moved: tuple[str, ...] = (),
        unplaced: tuple[str, ...] = (),
        *,
        stands: tuple[Stand, ...] = (),
        period_costs: tuple[float, ...] = (),
        stages: tuple[Layout, ...] = (),
    ) -> None:
        """A row that is given takes the place of the stands on its side."""
        for side, row in zip(SIDES, (top, bottom), strict=True):
            if row is not None:
                edge = corridor(corridor_width).edge(side)
                own = tuple(
                    Stand(s.name, CORRIDOR, side, s.x, edge, s.rotated, Shape(s.length, s.depth))
                    for s in row
                )
                others = tuple(stand for stand in stands if stand.side != side)
                stands = own + others if side == "top" else others + own
        vars(self).update(cost=cost, length=length, depth=depth, corridor_width=corridor_width)
        vars(self).update(stands=stands, moving=moving, moved=moved, unplaced=unplaced)
        vars(self).update(period_costs=period_costs, stages=stages)

    @property
    def area(self) -> float | None:
        return None if self.depth is None else self.length * self.depth

    @property
    def floor_used(self) -> float | None:
        """The share of the area, from 0 to 1, on which facilities stand."""
        if not self.area:
            return None
        return sum(stand.length * (stand.depth or 0) for stand in self.stands) / self.area

    def size(self, objective: Objective) -> float:
        """The objective that is traded against cost; 0 where cost alone counts."""
        return 0.0 if objective == "cost" else getattr(self, objective) or 0.0

    @cached_property
    def by_name(self) -> dict[str, Stand]:
        return {stand.name: stand for stand in self.stands}

    @cached_property
    def poses(self) -> dict[str, Pose]:
        return {stand.name: stand.pose for stand in self.stands}

    @cached_property
    def places(self) -> dict[str, Place | Pose]:
        """Where each stands, in the form that a project keeps."""
        return {stand.name: self._place(stand) for stand in self.stands}

    def _place(self, stand: Stand) -> Place | Pose:
        side: Side = "top" if stand.side == "top" else "bottom"
        edge = FRAMES[side].away * self.corridor_width / 2
        if stand.aisle != CORRIDOR or abs(stand.setback(edge)) > TOUCH / 1000:
            return stand.pose
        if stand.quarters < 2:
            return Place(side, stand.along, stand.rotated)
        return Place.turned(side, stand.along, stand.quarters)

    def standing_on(self, box: Box, tolerance: float, service: bool = False) -> list[Stand]:
        """Those whose footprint overlaps this box; with `service`, or whose service space does."""
        boxes = self.envelopes if service else self.footprints
        shared = np.minimum(boxes[:, 2:], box[2:]) - np.maximum(boxes[:, :2], box[:2])
        return [self.stands[index] for index in np.flatnonzero(shared.min(axis=1) > tolerance)]

    @cached_property
    def footprints(self) -> NDArray[np.float64]:
        """A box for each stand."""
        return np.reshape([stand.footprint for stand in self.stands], (-1, 4))

    @cached_property
    def envelopes(self) -> NDArray[np.float64]:
        if not any(any(stand.shape.service) for stand in self.stands):
            return self.footprints
        return np.reshape([stand.envelope for stand in self.stands], (-1, 4))

    def row_of(self, name: str) -> list[Stand]:
        return list(filter(self.by_name[name].shares_row, self.stands))

    @cached_property
    def top(self) -> tuple[Slot, ...]:
        return self._slots("top")

    @cached_property
    def bottom(self) -> tuple[Slot, ...]:
        return self._slots("bottom")

    @property
    def slots(self) -> tuple[Slot, ...]:
        return self.top + self.bottom

    @property
    def rows(self) -> dict[Side, tuple[Slot, ...]]:
        return {"top": self.top, "bottom": self.bottom}

    @property
    def arrangement(self) -> Arrangement:
        """The order of its rows alone."""
        return replace(self.placement, positions={})

    @property
    def placement(self) -> Arrangement:
        """With every position, and of a plan with every stage."""
        return Arrangement.in_stages([Arrangement.of(one.places) for one in self.stages or (self,)])

    def with_rows_exchanged(self) -> Layout:
        stands = (
            stand._replace(side=new, edge=-stand.edge)
            for new in SIDES
            for stand in self.stands
            if stand.side != new
        )
        return replace(self, stands=tuple(stands))

    def _slots(self, side: Side) -> tuple[Slot, ...]:
        row = (stand for stand in self.stands if (stand.aisle, stand.side) == (CORRIDOR, side))
        return tuple(Slot(s.name, s.rotated, s.along, s.length, s.depth) for s in row)
