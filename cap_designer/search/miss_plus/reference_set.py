"""The layouts that new ones are bred from: for each part of the front, the best few that differ."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from cap_designer.search.core.instance import Floats, Instance, Ints
from cap_designer.search.core.random import Rng

SIZE = 12  # shared out among the tiers
SMALLEST_TIER = 4
GREED = 0.35  # how often a tier's best is picked


DoorFinder = Callable[[Ints], tuple[Floats, Ints]]  # from a code, each facility's door and row


class Member(NamedTuple):
    code: Ints
    figures: Floats  # cost, size and breach
    doors: Floats  # as shares of the length
    rows: Ints


def _merit(figures: Floats, price: float) -> tuple[float, float]:
    cost, size, breach = figures.tolist()
    return breach, cost + price * size


def _sort_and_place(tier: list[Member], figures: Floats, price: float) -> int:
    """Sort a tier at the present price, and return where a layout with these figures belongs."""
    tier.sort(key=lambda member: _merit(member.figures, price))
    merit = _merit(figures, price)
    return sum(_merit(member.figures, price) < merit for member in tier)


class ReferenceSet:
    """One tier for each price: its elite layout first, then the best ones that are unlike it."""

    def __init__(
        self, instance: Instance, tier_count: int, least_distance: float, doors_of: DoorFinder
    ) -> None:
        self._instance, self._least_distance = instance, least_distance
        self._doors_of = doors_of
        self._tiers: list[list[Member]] = [[] for _ in range(tier_count)]
        self._most = max(SMALLEST_TIER, SIZE // tier_count)

    def __bool__(self) -> bool:
        return bool(self._tiers[0])

    def offer(self, code: Ints, figures: Floats, prices: Sequence[float]) -> None:
        newcomer = None
        for tier, price in zip(self._tiers, prices, strict=True):
            place = _sort_and_place(tier, figures, price)
            if place == self._most:
                continue
            if newcomer is None:
                doors, rows = self._doors_of(code)
                span = abs(doors.max() + doors.min()) or 1.0
                newcomer = Member(code, figures, doors / span, rows)
            alike = self._alike(newcomer, tier)
            if not any(alike[:place]):
                unlike = [tier[index] for index in range(place, len(tier)) if not alike[index]]
                tier[place:] = [newcomer, *unlike][: self._most - place]

    def pick(self, tier: int, rng: Rng) -> Member:
        """A member drawn at random, the better the likelier."""
        members = self._tiers[tier]
        return members[rng.geometric(len(members), GREED)]

    def _alike(self, layout: Member, others: list[Member]) -> list[bool]:
        """By how far doors have moved and how many facilities changed rows, mirror images aside."""
        if not others:
            return []
        count, doors = len(layout.rows), np.array([member.doors for member in others])
        distances = np.minimum(
            np.abs(doors - layout.doors).sum(axis=1), np.abs(1 - layout.doors - doors).sum(axis=1)
        )
        if self._instance.corridor > 0:
            crossed = (np.array([member.rows for member in others]) != layout.rows).sum(axis=1)
            distances += 0.1 * np.minimum(crossed, count - crossed)
        return (distances < self._least_distance * count).tolist()
