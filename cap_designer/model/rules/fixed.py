"""A facility that stays at one place."""

from collections.abc import Iterator

from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import FacilityRule, Violation
from cap_designer.model.site.aisle import Side


class Fixed(FacilityRule):
    key, label = "fixed", "fixed facilities"

    def phrase(self, plant: Plant) -> str:
        place = self.value(plant)
        rotated = ", rotated" if place.rotated else ""
        return f"fixed in the {place.side} row at {plant.in_unit(place.x)}{rotated}"

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        if not layout.by_name[self.name].same_place(plant.fixed_stands[self.name]):
            yield self.broken(f"'{self.name}' is {self.phrase(plant)}, but stands elsewhere")

    def tells_rows_apart(self, plant: Plant) -> bool:
        return True

    def allows(self, plant: Plant, facility: Facility, side: Side, rotated: bool) -> bool:
        return side == self.value(plant).side
