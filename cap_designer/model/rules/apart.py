"""Two facilities that must keep a distance along the corridor, whatever their rows."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from cap_designer.model.base.limits import MAX_APART, check_count
from cap_designer.model.base.names import Renaming
from cap_designer.model.base.numbers import TOLERANCE, not_negative
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import Rule, Violation, checked_pair
from cap_designer.text.words import quoted


class Apart(NamedTuple):
    """Two facilities whose nearest edges are at least `distance` apart along the corridor."""

    between: tuple[str, str]
    distance: float


@dataclass(frozen=True)
class KeptApart(Rule):
    key, label = "apart", "facilities that are kept apart"

    pair: tuple[str, str]
    distance: float

    @classmethod
    def of(cls, plant: Plant) -> Iterator[Self]:
        return (cls(*entry) for entry in getattr(plant, cls.key))

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> tuple[Apart, ...]:
        entries, known = tuple(value), dict.fromkeys(names)
        check_count(len(entries), MAX_APART, "pairs that are kept apart")
        return tuple(
            Apart(
                checked_pair(pair, known, f"apart pair {number}"),
                not_negative(distance, f"apart pair {number}: the distance"),
            )
            for number, (pair, distance) in enumerate(entries, 1)
        )

    @classmethod
    def following(cls, value: Any, now: Renaming) -> list[Any]:
        entries = ((tuple(map(now, pair)), distance) for pair, distance in value)
        return [entry for entry in entries if all(entry[0])]

    @property
    def names(self) -> tuple[str, ...]:
        return self.pair

    def words(self, plant: Plant, about: str | None = None) -> str:
        one, other = self.pair[::-1] if about == self.pair[1] else self.pair
        phrase = f"{plant.in_unit(self.distance)} apart from {other}"
        return phrase if about else f"{one}: {phrase}"

    def without(self, value: Any) -> list[Apart]:
        return [entry for entry in value if set(entry.between) != set(self.pair)]

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        one, other = (layout.by_name[name].footprint for name in self.pair)
        missing = self.distance - max(0.0, one.gaps(other)[0])
        if missing > TOLERANCE * layout.length + plant.has_gaps * plant.tolerance:
            yield self.broken(
                f"{quoted(self.pair)} must be {plant.in_unit(self.distance)} apart, "
                f"but are {plant.in_unit(missing)} too close"
            )
