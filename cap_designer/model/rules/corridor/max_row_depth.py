"""The room from the corridor to the wall, on one side or on both."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Self

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_choice
from cap_designer.model.base.numbers import exceeds, positive
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import Rule, Violation
from cap_designer.model.site.aisle import SIDES, Side
from cap_designer.model.site.site import RowDepths


@dataclass(frozen=True)
class MaxRowDepth(Rule):
    key, label = "max_row_depth", "the depth of a row"
    waivable = True

    side: Side
    depth: float

    @classmethod
    def of(cls, plant: Plant) -> Iterator[Self]:
        return (cls(*pair) for pair in zip(SIDES, plant.max_row_depth, strict=True) if pair[1])  # type: ignore[arg-type]

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> RowDepths:
        given = value._asdict() if isinstance(value, RowDepths) else value or {}
        if not isinstance(given, Mapping):
            raise InputError(f"the row depths must be given by side, but are {value!r}")
        depths = {}
        for side, depth in given.items():
            check_choice(side, SIDES, "the side of a row depth")
            if depth is not None:
                depths[side] = positive(depth, f"the depth of the {side} row")
        return RowDepths(**depths)

    def words(self, plant: Plant, about: str | None = None) -> str:
        return f"The {self.side} row is {plant.in_unit(self.depth)} deep"

    def without(self, value: Any) -> RowDepths:
        return value._replace(**{self.side: None})

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        edge = plant.site.aisles[0].edge(self.side)
        for stand in (s for s in layout.stands if s.side == self.side and s.depth):
            if exceeds(depth := stand.setback(edge) + stand.shape.reach, self.depth):
                excess = plant.in_unit(depth - self.depth)
                message = f"'{stand.name}' is {excess} too deep for the {self.side} row"
                yield self.broken(message, stand.name)

    def tells_rows_apart(self, plant: Plant) -> bool:
        return plant.max_row_depth.top != plant.max_row_depth.bottom

    def allows(self, plant: Plant, facility: Facility, side: Side, rotated: bool) -> bool:
        return side != self.side or not exceeds(facility.sides(rotated)[1] or 0.0, self.depth)
