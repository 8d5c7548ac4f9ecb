"""A facility that must stand wholly inside a region."""

from collections.abc import Iterator

from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import FacilityRule, Violation


class Within(FacilityRule):
    key, label = "within", "facilities that must stand within a region"

    def phrase(self, plant: Plant) -> str:
        return f"within {self.value(plant)}"

    def facts(self, plant: Plant) -> object:
        return self.name, plant.site.region(self.value(plant)).box

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        region = plant.site.region(self.value(plant))
        if not region.box.holds(layout.by_name[self.name].footprint, plant.tolerance):
            yield self.broken(f"'{self.name}' must stand within '{region.name}', but does not")
