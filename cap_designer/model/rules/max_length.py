"""The length of the site."""

from collections.abc import Iterator
from typing import Any

from cap_designer.model.base.numbers import exceeds, positive
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import Rule, Violation


class MaxLength(Rule):
    key, label = "max_length", "the hall's length"
    waivable = True

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> float | None:
        return None if value is None else positive(value, "the hall length")

    def words(self, plant: Plant, about: str | None = None) -> str:
        return f"The hall is {plant.in_unit(plant.max_length or 0)} long"

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        limit = plant.max_length or 0.0
        site = plant.in_unit(limit)
        if plant.has_gaps:
            for stand in layout.stands:
                if (excess := stand.envelope.right - limit) > plant.tolerance:
                    fault = f"passes the hall's {site} by {plant.in_unit(excess)}"
                    yield self.broken(f"'{stand.name}' {fault}", stand.name)
        elif exceeds(layout.length, limit):
            longer = plant.in_unit(layout.length - limit)
            yield self.broken(f"The layout is {longer} longer than the hall's {site}")
