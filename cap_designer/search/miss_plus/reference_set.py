"""The layouts that new ones are bred from: for each part of the front, the best few that differ."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cap_designer.search.core.instance import Floats, Instance, Ints
from cap_designer.search.miss_plus.construction import doors_of
from cap_designer.search.miss_plus.dice import Dice

SIZE = 12  # shared out among the prices
LEAST_AT_A_PRICE = 4
ALIKE = 0.025  # layouts that are nearer than this compete for one place
GREED = 0.35  # how often the best one is picked


class Member(NamedTuple):
    code: Ints
    figures: Floats  # cost, size and breach
    doors: Floats  # as shares of the length
    rows: Ints
    alike: set[int]  # the numbers of the earlier members that it resembles


class ReferenceSet:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._members: dict[int, Member] = {}
        self._offers = 0

    def __len__(self) -> int:
        return len(self._members)

    def offer(self, code: Ints, figures: Floats, prices: Sequence[float]) -> None:
        """Keep, at each price, the elite layout and the next best ones that are unlike it."""
        doors, rows = doors_of(self._instance, code)
        doors /= doors.max() + doors.min()
        self._offers += 1
        self._members[self._offers] = Member(code, figures, doors, rows, self._alike(doors, rows))
        most = max(LEAST_AT_A_PRICE, SIZE // len(prices))
        kept = {number for price in prices for number in self._best_unlike(price, most)}
        self._members = {number: self._members[number] for number in sorted(kept)}

    def pick(self, price: float, dice: Dice) -> Member:
        """A member drawn at random, the better at this price the likelier."""
        return self._members[self._best_unlike(price, 1 + dice.early(len(self), GREED))[-1]]

    def _best_unlike(self, price: float, most: int) -> list[int]:
        members = self._members
        cost, size, breach = np.array([member.figures for member in members.values()]).T
        numbers = np.array(list(members))[np.lexsort((cost + price * size, breach))]
        chosen: list[int] = []
        for number in numbers.tolist():
            alike = members[number].alike
            if not any(other in alike or number in members[other].alike for other in chosen):
                chosen.append(number)
                if len(chosen) == most:
                    break
        return chosen

    def _alike(self, doors: Floats, rows: Ints) -> set[int]:
        """By how far doors have moved and how many facilities changed rows, mirror images aside."""
        if not self._members:
            return set()
        others = np.array([member.doors for member in self._members.values()])
        distances = np.minimum(np.abs(others - doors).sum(1), np.abs(1 - doors - others).sum(1))
        if self._instance.corridor > 0:
            crossed = (np.array([member.rows for member in self._members.values()]) != rows).sum(1)
            distances += 0.1 * np.minimum(crossed, len(rows) - crossed)
        near = (distances < ALIKE * len(rows)).tolist()
        return {number for number, is_near in zip(self._members, near, strict=True) if is_near}
