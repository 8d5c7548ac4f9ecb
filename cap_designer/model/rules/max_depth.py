"""The depth of the site, corridor included."""

from collections.abc import Iterator
from typing import Any

from cap_designer.model.base.numbers import exceeds, positive
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import Rule, Violation


class MaxDepth(Rule):
    key, label = "max_depth", "the hall's depth"
    waivable = True

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> float | None:
        return None if value is None else positive(value, "the hall depth")

    def words(self, plant: Plant, about: str | None = None) -> str:
        return f"The hall is {plant.in_unit(plant.max_depth or 0)} deep"

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        limit = plant.max_depth or 0.0
        for stand in layout.stands if plant.aisles else ():
            if (over := stand.envelope.top - limit) > plant.tolerance:
                fault = f"passes the hall's {plant.in_unit(limit)} by {plant.in_unit(over)}"
                yield self.broken(f"'{stand.name}' {fault}", stand.name)
        if layout.depth is not None and exceeds(layout.depth, limit):
            excess, site = (plant.in_unit(x) for x in (layout.depth - limit, limit))
            yield self.broken(f"The layout is {excess} deeper than the hall's {site}")
