"""A facility that stays at one place."""

from collections.abc import Iterator

from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.plant import Plant
from cap_designer.model.plant.pose import Pose
from cap_designer.model.rules.base import FacilityRule, Violation
from cap_designer.model.site.aisle import Side
from cap_designer.text.words import point_text


class Fixed(FacilityRule):
    key, label = "fixed", "fixed facilities"

    def phrase(self, plant: Plant) -> str:
        place = self.value(plant)
        if isinstance(place, Pose):
            return f"fixed at {point_text((place.x, place.y))}, turned by {place.turn}°"
        rotated = ", rotated" if place.rotated else ""
        return f"fixed in the {place.side} row at {plant.in_unit(place.x)}{rotated}"

    def facts(self, plant: Plant) -> object:
        place = self.value(plant)
        fields = vars(
            plant.fixed_stands[self.name].pose if isinstance(place, Pose) else place
        ).items()
        return self.name, {key: value for key, value in fields if value is not None}

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        if not layout.by_name[self.name].same_place(plant.fixed_stands[self.name]):
            yield self.broken(f"'{self.name}' is {self.phrase(plant)}, but stands elsewhere")

    def tells_rows_apart(self, plant: Plant) -> bool:
        return True

    def allows(self, plant: Plant, facility: Facility, side: Side, rotated: bool) -> bool:
        return side == plant.fixed_stands[self.name].side
