"""Nothing stands on a zone of the site."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_ZONES, check_count
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import Rule, Violation
from cap_designer.model.site.zone import Zone
from cap_designer.text.words import point_text


@dataclass(frozen=True)
class KeepFree(Rule):
    key, label = "keep_free", "zones that are kept free"

    zone: Zone

    @classmethod
    def of(cls, plant: Plant) -> Iterator[Self]:
        return map(cls, plant.keep_free)

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> tuple[Zone, ...]:
        zones = tuple(value)
        check_count(len(zones), MAX_ZONES, "zones")
        for zone in zones:
            if not isinstance(zone, Zone):
                raise InputError(f"keep_free must hold Zones, but holds {zone!r}")
        return zones

    def facts(self, plant: Plant) -> object:
        return self.zone.start, self.zone.end, self.zone.y_span or self.zone.side

    def words(self, plant: Plant, about: str | None = None) -> str:
        zone = self.zone
        if zone.y_span:
            corner, opposite = point_text(zone.box[:2]), point_text(zone.box[2:])
            return f"{zone.name}: kept free from {corner} to {opposite}"
        start, end = plant.in_unit(zone.start), plant.in_unit(zone.end)
        rows = f"the {zone.side} row" if zone.side else "both rows"
        return f"{zone.name}: kept free from {start} to {end} in {rows}"

    def without(self, value: Any) -> list[Zone]:
        return [zone for zone in value if zone != self.zone]

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        box, kept = self.zone.box, f"'{self.zone.name}', which must be kept free"
        for stand in layout.standing_on(box, plant.tolerance, service=True):
            if stand.footprint.overlaps(box, plant.tolerance):
                yield self.broken(f"'{stand.name}' stands on {kept}", stand.name)
            else:
                message = f"The service space of '{stand.name}' lies on {kept}"
                yield Violation(self.key, (stand.name,), message, waivable=True)

    def tells_rows_apart(self, plant: Plant) -> bool:
        return self.zone.side is not None
