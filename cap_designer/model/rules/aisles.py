"""Where a facility may stand at its aisle, and that a way leads to it."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from cap_designer.model.base.limits import MAX_AISLES
from cap_designer.model.base.names import named_items
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import Ends
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import Rule, Violation
from cap_designer.model.site.aisle import Aisle
from cap_designer.text.words import counted, quoted

SETBACK = "setback"  # the one fault that never counts for a facility that stays


class Aisles(Rule):
    key, label, unset, waivable = "aisles", "several aisles", (), True

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> tuple[Aisle, ...]:
        return named_items(value, Aisle, MAX_AISLES, "aisles")

    def facts(self, plant: Plant) -> object:
        return sorted((a.name, a.line, a.width, a.margin, a.open_sides) for a in plant.aisles)

    def words(self, plant: Plant, about: str | None = None) -> str:
        return f"The hall has {counted(len(plant.aisles), 'aisle')}"

    def tells_rows_apart(self, plant: Plant) -> bool:
        return True

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        for stand in layout.stands:
            aisle, name = plant.site.aisle(stand.aisle), stand.name
            start, end = aisle.line.span(aisle.axis)
            if stand.side not in aisle.open_sides:
                message = f"'{name}' stands on the {stand.side} of '{aisle.name}', which is closed"
                yield Violation(self.key, (name,), message)
            if not start - plant.tolerance <= stand.along <= end + plant.tolerance:
                yield self.broken(
                    f"The middle of '{name}' is beyond the end of '{aisle.name}'", name
                )
        for aisle in plant.aisles:
            for stand in layout.standing_on(aisle.kept_free, plant.tolerance, service=True):
                if stand.aisle != aisle.name:
                    yield self.broken(f"'{stand.name}' reaches onto '{aisle.name}'", stand.name)


def edge_violations(plant: Plant, layout: Layout) -> Iterator[Violation]:
    """What no problem allows: passing the walls at 0, or standing off the row's edge."""
    for stand, (left, bottom) in zip(layout.stands, layout.envelopes[:, :2].tolist(), strict=True):
        name = stand.name
        if (
            excess := max(-left, plant.site.walls.bottom - bottom if plant.aisles else 0)
        ) > plant.tolerance:
            where = "the hall's wall" if plant.aisles else "the start of the corridor"
            message = f"'{name}' begins {plant.in_unit(excess)} before {where}"
            yield Violation("overlap", (name,), message, waivable=True)
        setback = stand.setback(plant.row_of(stand).edge) if plant.in_plane else 0.0
        aisle = f"'{stand.aisle}'" if stand.aisle else "the corridor"
        if setback > plant.tolerance:
            message = f"'{name}' stands {plant.in_unit(setback)} back from {aisle}"
            yield Violation(SETBACK, (name,), message, waivable=True)
        elif setback < -plant.tolerance:
            message = f"'{name}' reaches {plant.in_unit(-setback)} onto {aisle}"
            yield Violation("overlap", (name,), message, waivable=True)


def way_violations(plant: Plant, layout: Layout, period: str | None = None) -> Iterator[Violation]:
    """The flows for which no way leads, each means' first few."""
    if not (plant.aisles or plant.means):
        return
    ends = Ends(plant, layout.stands)
    for width, flows in plant.trips.weighted(period).items():
        for index in np.flatnonzero(np.isinf(ends.distances(flows, width)))[:20]:
            pair = flows.names[flows.sources[index]], flows.names[flows.targets[index]]
            message = f"No way leads from '{pair[0]}' to '{pair[1]}'"
            if width:
                means = quoted(one.name for one in plant.means if one.needs_width == width)
                message += f" for {means}, which needs aisles {plant.in_unit(width)} wide"
            yield Violation("way", tuple(name for name in pair if name in plant.index), message)
