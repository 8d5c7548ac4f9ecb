"""Two facilities that must keep a distance from each other: beside one corridor, along it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

from cap_designer.model.base.limits import MAX_APART, check_count
from cap_designer.model.base.names import Renaming
from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import PairDistance, Plant
from cap_designer.model.rules.base import (
    Rule,
    Violation,
    checked_distances,
    renamed_distances,
)
from cap_designer.text.words import quoted


@dataclass(frozen=True)
class KeptApart(Rule):
    key, label = "apart", "facilities that are kept apart"

    pair: tuple[str, str]
    distance: float

    @classmethod
    def of(cls, plant: Plant) -> Iterator[Self]:
        return (cls(*entry) for entry in getattr(plant, cls.key))

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> tuple[PairDistance, ...]:
        check_count(len(entries := tuple(value)), MAX_APART, "pairs that are kept apart")
        return checked_distances(entries, names, "apart pair")

    @classmethod
    def following(cls, value: Any, now: Renaming) -> list[Any]:
        return renamed_distances(value, now)

    @property
    def names(self) -> tuple[str, ...]:
        return self.pair

    def words(self, plant: Plant, about: str | None = None) -> str:
        one, other = self.pair[::-1] if about == self.pair[1] else self.pair
        phrase = f"{plant.in_unit(self.distance)} apart from {other}"
        return phrase if about else f"{one}: {phrase}"

    def without(self, value: Any) -> list[PairDistance]:
        return [entry for entry in value if set(entry.between) != set(self.pair)]

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        one, other = (layout.by_name[name].footprint for name in self.pair)
        along, across = (max(0.0, gap) for gap in one.gaps(other))
        missing = self.distance - (math.hypot(along, across) if plant.aisles else along)
        if missing > TOLERANCE * layout.length + plant.has_gaps * plant.tolerance:
            yield self.broken(
                f"{quoted(self.pair)} must be {plant.in_unit(self.distance)} apart, "
                f"but are {plant.in_unit(missing)} too close"
            )
