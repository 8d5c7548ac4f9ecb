"""A facility that must stand in one of the rows."""

from collections.abc import Iterator

from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import FacilityRule, Violation
from cap_designer.model.site.aisle import Side


class OnSide(FacilityRule):
    key, label = "side", "facilities that must stand in one row"

    def phrase(self, plant: Plant) -> str:
        return f"in the {self.value(plant)} row"

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        wanted, side = self.value(plant), layout.by_name[self.name].side
        if side != wanted:
            yield self.broken(
                f"'{self.name}' must be in the {wanted} row, but is in the {side} row"
            )

    def tells_rows_apart(self, plant: Plant) -> bool:
        return True

    def allows(self, plant: Plant, facility: Facility, side: Side, rotated: bool) -> bool:
        return side == facility.side
