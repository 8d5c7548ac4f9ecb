"""Where along its row a facility has room, if it were the only one that can move."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from cap_designer.model.base.plane import Box
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.plant import Plant
from cap_designer.model.plant.shape import UNKNOWN_DEPTH, Shape
from cap_designer.model.site.aisle import Row

Stretch = tuple[float, float]


class Frontage:
    def __init__(self, plant: Plant, row: Row) -> None:
        self._plant, self.row = plant, row
        self.walls = row.seen(plant.site.walls)

    @cached_property
    def obstacles(self) -> list[Box]:
        """The zones and the other aisles, in the row's terms."""
        return [box for box in self._plant.site.obstacles(self.row) if box.bottom < self.walls.top]

    def places(
        self, facility: Facility, quarters: int, others: Iterable[Box] = ()
    ) -> Iterator[Stretch]:
        """The stretches in which its middle may lie, clear of these further boxes too."""
        shape, slack = facility.shapes[quarters], self._plant.tolerance
        low, high = self._limits(shape, facility.within)
        before, after = self._extents(shape)
        for box in sorted([*self.obstacles, *map(self.row.seen, others)]):
            if box.bottom < shape.reach - slack and box.top > slack:
                if low <= min(high, box.left - after) + slack:
                    yield low, max(low, min(high, box.left - after))
                low = max(low, box.right + before)
        if low <= high + slack:
            yield low, max(low, high)

    def length_for(self, depth: float, overhang: float) -> float:
        """What is free for facilities of this depth that may pass the aisle's ends by so much."""
        sliver = Facility("sliver", self._plant.slack, depth)
        line, row = self.row.aisle.line.span(self.row.frame.axis), list(self.places(sliver, 0))
        free = sum(end - start for start, end in row)
        room = (line[0] - self.walls.left, self.walls.right - line[1]) if row else ()
        return free + sum(min(max(side, 0.0), overhang) for side in room)

    def _extents(self, shape: Shape) -> tuple[float, float]:
        """From its middle to the ends of its service space, against the axis and along it."""
        sides = (shape.service.left, shape.service.right)[:: self.row.frame.rightward]
        return shape.length / 2 + sides[0], shape.length / 2 + sides[1]

    def _limits(self, shape: Shape, within: str | None) -> Stretch:
        slack, (before, after) = self._plant.tolerance, self._extents(shape)
        low, high = self.row.aisle.line.span(self.row.frame.axis)
        low, high = max(low, self.walls.left + before), min(high, self.walls.right - after)
        fits = self.walls.bottom <= slack and shape.reach <= self.walls.top + slack
        if within is not None:
            region, front = self.row.seen(self._plant.site.region(within).box), shape.service.front
            back = front + (shape.depth or UNKNOWN_DEPTH)
            fits = fits and region.bottom <= front + slack and back <= region.top + slack
            low, high = (
                max(low, region.left + shape.length / 2),
                min(high, region.right - shape.length / 2),
            )
        return (low, high) if fits else (1.0, -1.0)
