"""A corridor along a wall: every facility stands in the top row."""

from collections.abc import Iterator
from typing import Any

from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import Rule, Violation
from cap_designer.model.site.aisle import Side


class OneSided(Rule):
    key, label, unset = "one_sided", "a corridor along a wall", False

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> bool:
        return bool(value)

    def words(self, plant: Plant, about: str | None = None) -> str:
        return "The corridor runs along a wall, so all stand in the top row"

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        for slot in layout.bottom:
            yield self.broken(f"'{slot.name}' is in the bottom row, where the wall is", slot.name)

    def tells_rows_apart(self, plant: Plant) -> bool:
        return True

    def allows(self, plant: Plant, facility: Facility, side: Side, rotated: bool) -> bool:
        return side == "top"
