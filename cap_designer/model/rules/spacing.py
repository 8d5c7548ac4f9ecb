"""The room between facilities: the clearance that they need, and whether they may leave more."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from cap_designer.model.base.limits import MAX_CLEARANCES, check_count
from cap_designer.model.base.names import Renaming
from cap_designer.model.base.numbers import not_negative
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import PairDistance, Plant
from cap_designer.model.plant.stand import Stand
from cap_designer.model.rules.base import Rule, Violation, checked_distances, renamed_distances
from cap_designer.model.site.aisle import FRAMES
from cap_designer.text.words import counted, quoted


class Clearance(Rule):
    key, label, unset = "clearance", "a clearance", 0.0

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> float:
        return not_negative(value, "the clearance")

    def words(self, plant: Plant, about: str | None = None) -> str:
        return f"Neighbours keep a clearance of {plant.in_unit(plant.clearance)}"


class PairClearances(Rule):
    key, label, unset = "clearances", "clearances for pairs", ()

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> tuple[PairDistance, ...]:
        check_count(len(entries := tuple(value)), MAX_CLEARANCES, "pairs with a clearance")
        return checked_distances(entries, names, "clearance")

    @classmethod
    def following(cls, value: Any, now: Renaming) -> list[Any]:
        return renamed_distances(value, now)

    def facts(self, plant: Plant) -> object:
        return sorted(
            (sorted(pair), plant.clearance_between(*pair)) for pair, _ in plant.clearances
        )

    def words(self, plant: Plant, about: str | None = None) -> str:
        return counted(
            len(plant.clearances), "pair has its own clearance", "pairs have their own clearance"
        )


class Gaps(Rule):
    key, label, unset = "gaps", "gaps in the rows", False

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> bool:
        return bool(value)

    def words(self, plant: Plant, about: str | None = None) -> str:
        return "The rows may have gaps"


def spacing_violations(plant: Plant, layout: Layout) -> Iterator[Violation]:
    """What no problem allows: standing on another or its service space, or too near it."""
    for one, other in _near_pairs(plant, layout):
        pair, gaps = (one.name, other.name), one.footprint.gaps(other.footprint)
        across = one.aisle == other.aisle and one.side != other.side
        missing = 0.0 if across else plant.clearance_between(*pair) - max(gaps)
        if max(gaps) < -plant.tolerance:
            shared = -gaps[FRAMES[one.side].axis] if one.shares_row(other) else -max(gaps)
            key, message = "overlap", f"{quoted(pair)} overlap by {plant.in_unit(shared)}"
        elif missing > plant.tolerance:
            key = Clearance.key
            message = f"{quoted(pair)} lack {plant.in_unit(missing)} of their clearance"
        elif one.footprint.overlaps(other.envelope, plant.tolerance):
            key, message = "service", f"'{one.name}' stands in the service space of '{other.name}'"
        elif other.footprint.overlaps(one.envelope, plant.tolerance):
            key, message = "service", f"'{other.name}' stands in the service space of '{one.name}'"
        else:
            continue
        yield Violation(key, pair, message, waivable=True)


def _near_pairs(plant: Plant, layout: Layout) -> Iterator[tuple[Stand, Stand]]:
    """Those whose service spaces are nearer than the largest clearance, in the layout's order."""
    most = max((plant.clearance, *(distance for _, distance in plant.clearances)))
    order = layout.envelopes[:, 0].argsort(kind="stable")
    boxes, reach = layout.envelopes[order], most - plant.tolerance
    counts = (boxes[:, 0].searchsorted(boxes[:, 2] + reach) - np.arange(1, len(boxes) + 1)).clip(0)
    first = np.repeat(np.arange(len(boxes)), counts)
    second = first + 1 + np.arange(len(first)) - np.repeat(counts.cumsum() - counts, counts)
    gaps = np.maximum(boxes[first, 1], boxes[second, 1]) - np.minimum(
        boxes[first, 3], boxes[second, 3]
    )
    pairs = np.sort(order[np.column_stack((first, second))[gaps < reach]], axis=1)
    return ((layout.stands[one], layout.stands[other]) for one, other in sorted(pairs.tolist()))
