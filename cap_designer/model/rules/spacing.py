"""The room between neighbours: the clearance that they need, and whether they may leave more."""

from collections.abc import Iterator
from itertools import takewhile
from typing import Any

from cap_designer.model.base.numbers import not_negative
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import Rule, Violation
from cap_designer.text.words import quoted


class Clearance(Rule):
    key, label, unset = "clearance", "a clearance", 0.0

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> float:
        return not_negative(value, "the clearance")

    def words(self, plant: Plant, about: str | None = None) -> str:
        return f"Neighbours keep a clearance of {plant.in_unit(plant.clearance)}"


class Gaps(Rule):
    key, label, unset = "gaps", "gaps in the rows", False

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> bool:
        return bool(value)

    def words(self, plant: Plant, about: str | None = None) -> str:
        return "The rows may have gaps"


def spacing_violations(plant: Plant, layout: Layout) -> Iterator[Violation]:
    """What no problem allows: standing before the start, or too near a neighbour."""
    for index, stand in enumerate(layout.stands):
        if stand.start < -plant.tolerance:
            excess = plant.in_unit(-stand.start)
            message = f"'{stand.name}' begins {excess} before the start of the corridor"
            yield Violation("overlap", (stand.name,), message)
        for other in takewhile(stand.shares_row, layout.stands[index + 1 :]):
            gap, pair = other.start - stand.end, (stand.name, other.name)
            if gap >= plant.clearance - plant.tolerance:
                break
            if gap < -plant.tolerance:
                yield Violation("overlap", pair, f"{quoted(pair)} overlap by {plant.in_unit(-gap)}")
            else:
                missing = plant.in_unit(plant.clearance - gap)
                yield Violation(
                    Clearance.key, pair, f"{quoted(pair)} lack {missing} of their clearance"
                )
