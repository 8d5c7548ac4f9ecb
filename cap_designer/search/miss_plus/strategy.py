"""What every kind of layout shares in deciding what to try next.

A *price* is the cost that one unit of size is worth. It picks out a part of the front.
"""

from abc import ABC, abstractmethod
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.instance import Floats, Instance, Ints
from cap_designer.search.core.random import Rng
from cap_designer.search.core.scales import scales_of
from cap_designer.search.miss_plus.front_shape import FrontShape
from cap_designer.search.miss_plus.reference_set import DoorFinder, ReferenceSet
from cap_designer.search.miss_plus.settings import Settings

TaskType = TypeVar("TaskType")

# How widely, in powers of e, prices scatter around the front's.
PRICE_SPREAD = 1.5
STRETCH = (13, 60)  # facilities that one task works on
# Tasks lengthen with this power of the moves made, in units of so many for each facility.
GROWTH, GROWTH_UNIT = 0.3, 300_000


def stall_limit(places: int, ruled: bool) -> float:
    """The moves with no gain after which a search for so many places ends."""
    return (300_000 if ruled else 100_000) * 1.6 ** min(places, 100)


class Parent(NamedTuple):
    code: Ints
    figures: Floats  # cost and size


class Outcome(NamedTuple):
    best: Ints
    figures: Floats  # cost, size and breach of `best`
    found: Ints  # the codes to offer to the archive
    moves: int


class Annealer(ABC, Generic[TaskType]):
    """Performs tasks, on any number of threads at once."""

    def __init__(self) -> None:
        self._stop = np.zeros(1, np.int64)  # the flag that kernels watch

    def stop(self) -> None:
        """Make every task, now and from now on, return what it has."""
        self._stop[0] = 1

    @abstractmethod
    def perform(self, task: TaskType) -> Outcome:
        """The outcome depends on the task alone, whichever thread performs it."""


class Strategy(ABC, Generic[TaskType]):
    """Plans tasks and absorbs their outcomes. Only one thread at a time may call it."""

    def __init__(
        self,
        instance: Instance,
        archive: Archive,
        starts: Ints,
        seed: int,
        settings: Settings,
        doors_of: DoorFinder,
        typical_size: float,
    ) -> None:
        self.instance, self.archive, self.settings = instance, archive, settings
        self.n = len(instance.side)
        self.rng = Rng(seed)
        self.scales = scales_of(instance)
        self._references = ReferenceSet(instance, len(settings.prices), settings.alike, doors_of)
        self.ruled = instance.has_rules()
        self._typical_point = np.array([self.n * self.scales.cost, typical_size])
        self.front = self._front_shape()
        self.moves = self._moves_at_last_gain = 0
        self._stall_limit = stall_limit(self.n, self.ruled)
        known = starts if len(starts) else archive.codes
        for code in known[:: 1 + len(known) // 20]:
            self._offer_as_reference(code, archive.coding.figures(code[None])[0])

    @abstractmethod
    def plan(self) -> TaskType:
        """The next task. It must depend on nothing but the seed and the outcomes absorbed."""

    def absorb(self, outcome: Outcome) -> None:
        self.moves += outcome.moves
        if gained := self.archive.offer(outcome.found):
            self._moves_at_last_gain = self.moves
            self.front = self._front_shape()
        if gained or not len(self.archive) or self.rng.chance(self.settings.offered):
            self._offer_as_reference(outcome.best, outcome.figures)

    @property
    def exhausted(self) -> bool:
        """Whether nothing has improved for long enough. Only a tiny problem ever gets there."""
        return self.moves - self._moves_at_last_gain >= self._stall_limit

    @property
    def is_gaining(self) -> bool:
        """Whether the front has improved in the last fifth of the moves."""
        return self._moves_at_last_gain >= 0.8 * self.moves

    def price(self) -> float:
        """0 aims at the cheap end of the front."""
        if self.rng.chance(self.settings.cheap_end):
            return 0.0
        return self.front.price * self.rng.lognormvariate(0, PRICE_SPREAD)

    def parent(self, price: float) -> Parent | None:
        """From the archive or the reference set; None before the first outcome."""
        archive = self.archive
        if len(archive) and self.rng.chance(self.settings.from_archive):
            index = self.rng.weighted(self.front.crowding_distance) if price else 0
            return Parent(archive.codes[index], archive.points[index])
        return self.reference(price) if self._references else None

    def reference(self, price: float) -> Parent:
        """From the tier whose price is nearest."""
        factors, share = self.settings.prices, price / self.front.price
        tier = sum(low * high < share**2 for low, high in pairwise(factors)) if price else 0
        member = self._references.pick(tier, self.rng)
        return Parent(member.code, member.figures[:2])

    def stretch(self, ranks: int, span: tuple[int, int] = STRETCH) -> range:
        """Ranks along the corridor. Those at its ends are covered as often as the others."""
        count = min(ranks, round(self.rng.log_uniform(*span)))
        first = min(max(self.rng.randrange(ranks) - count // 2, 0), ranks - count)
        return range(first, first + count)

    def move_count(self, facilities: int, span: tuple[int, int]) -> int:
        """Few at first, since the first layouts must come at once."""
        growth = (1 + self.moves / (GROWTH_UNIT * self.n)) ** GROWTH
        wanted = facilities * self.rng.log_uniform(*span) * growth
        return int(min(wanted, 3000 + 20 * self.n + self.moves / 25))

    def temperature(self, span: tuple[float, float], reheated: float, factor: float) -> float:
        """So many typical costs. The share `reheated` is hotter, by up to the factor."""
        heat = self.scales.cost * self.rng.log_uniform(*span)
        return heat * self.rng.log_uniform(1, factor) if self.rng.chance(reheated) else heat

    def _front_shape(self) -> FrontShape:
        """Until there is a front, one point of about the right size stands in for it."""
        points = self.archive.points if len(self.archive) else self._typical_point[None]
        return FrontShape(points, 1e-4 * self._typical_point)

    def _offer_as_reference(self, code: Ints, figures: Floats) -> None:
        prices = [self.front.price * factor for factor in self.settings.prices]
        self._references.offer(code, figures, prices)
