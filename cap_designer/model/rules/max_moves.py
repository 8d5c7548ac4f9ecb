"""The most facilities that may move from today's layout."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

from cap_designer.model.base.numbers import check_whole
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import Rule, Violation
from cap_designer.text.words import counted


@dataclass(frozen=True)
class MaxMoves(Rule):
    key, label = "max_moves", "a limit on the moves"

    most: int

    @classmethod
    def of(cls, plant: Plant) -> list[Self]:
        return [] if (most := getattr(plant, cls.key)) is None else [cls(most)]

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> int | None:
        if value is None:
            return None
        check_whole(value, 0, "the most moves allowed")
        return int(value)

    def facts(self, plant: Plant) -> object:
        return self.most

    def words(self, plant: Plant, about: str | None = None) -> str:
        if plant.has_later_stages:
            return f"All stages together may have at most {counted(self.most, 'move')}"
        return f"At most {counted(self.most, 'facility', 'facilities')} may move"

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        if (count := len(layout.moved)) > self.most:
            found = f"there are {count}" if plant.has_later_stages else counted(count, "does", "do")
            yield self.broken(f"{self.words(plant)}, but {found}")

    def tells_rows_apart(self, plant: Plant) -> bool:
        return True
