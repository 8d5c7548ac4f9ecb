"""A facility that may not be rotated."""

from collections.abc import Iterator

from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import FacilityRule, Violation


class NotRotatable(FacilityRule):
    key, label, unset = "rotatable", "facilities that may not be rotated", True

    def phrase(self, plant: Plant) -> str:
        return "may not be rotated"

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        if layout.by_name[self.name].rotated and not plant.facility(self.name).fixed:
            yield self.broken(f"'{self.name}' is rotated, but may not be")
