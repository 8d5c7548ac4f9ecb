"""Two facilities that must be neighbours in one row."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

from cap_designer.model.base.limits import MAX_ADJACENT, check_count
from cap_designer.model.base.names import Renaming
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import Rule, Violation, checked_pair, count_standing
from cap_designer.text.words import quoted


@dataclass(frozen=True)
class Adjacent(Rule):
    key, label = "adjacent", "neighbours"

    pair: tuple[str, str]

    @classmethod
    def of(cls, plant: Plant) -> Iterator[Self]:
        return map(cls, getattr(plant, cls.key))

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> tuple[tuple[str, str], ...]:
        pairs, known = list(enumerate(value, 1)), dict.fromkeys(names)
        check_count(len(pairs), MAX_ADJACENT, "pairs of neighbours")
        return tuple(checked_pair(pair, known, f"adjacent pair {number}") for number, pair in pairs)

    @classmethod
    def following(cls, value: Any, now: Renaming) -> list[tuple[str | None, ...]]:
        return [pair for pair in (tuple(map(now, pair)) for pair in value) if all(pair)]

    @property
    def names(self) -> tuple[str, ...]:
        return self.pair

    def words(self, plant: Plant, about: str | None = None) -> str:
        one, other = self.pair[::-1] if about == self.pair[1] else self.pair
        return f"next to {other}" if about else f"{one}: next to {other}"

    def without(self, value: Any) -> list[tuple[str, str]]:
        return [pair for pair in value if set(pair) != set(self.pair)]

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        one, other = sorted(map(layout.by_name.__getitem__, self.pair), key=lambda s: s.along)
        row, gap = layout.row_of(one.name), other.start - one.end
        tight = gap <= plant.spacing(one, other) + plant.tolerance
        if other not in row:
            fault = "are in different rows"
        elif tight and plant.in_plane:  # a third may stand behind them
            return
        elif between := abs(row.index(other) - row.index(one)) - 1:
            fault = f"{count_standing(between)} between them"
        elif not tight:
            fault = f"are {plant.in_unit(gap)} apart"
        else:
            return
        yield self.broken(f"{quoted(self.pair)} must be next to each other, but {fault}")
