"""A facility that may not be rotated."""

from collections.abc import Iterator

from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import FacilityRule, Violation


class NotRotatable(FacilityRule):
    key, label, unset = "rotatable", "facilities that may not be rotated", True
    waivable = True

    def phrase(self, plant: Plant) -> str:
        return "may not be rotated"

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        stand, facility = layout.by_name[self.name], plant.facility(self.name)
        turned = not stand.shape.is_like(facility.shapes[0]) if plant.in_plane else stand.rotated
        if turned and not facility.fixed:
            yield self.broken(f"'{self.name}' is rotated, but may not be")
