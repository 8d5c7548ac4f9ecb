"""What every kind of layout shares in deciding what to try next.

A *price* is the cost that one unit of size is worth. It picks out a part of the front.
"""

from abc import ABC, abstractmethod
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.evaluation import figures_of
from cap_designer.search.core.instance import Floats, Instance, Ints
from cap_designer.search.core.random import Rng
from cap_designer.search.miss_plus.front_shape import FrontShape
from cap_designer.search.miss_plus.reference_set import DoorFinder, ReferenceSet
from cap_designer.search.miss_plus.scales import scales_of
from cap_designer.search.miss_plus.settings import Settings

TaskType = TypeVar("TaskType")

# How widely, in powers of e, prices scatter around the front's.
PRICE_SPREAD = 1.5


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
        self._instance, self._archive, self._settings = instance, archive, settings
        self._n = len(instance.side)
        self._rng = Rng(seed)
        self._scales = scales_of(instance)
        self._references = ReferenceSet(instance, len(settings.prices), settings.alike, doors_of)
        self._ruled = instance.has_rules()
        self._typical_point = np.array([self._n * self._scales.cost, typical_size])
        self._front = self._front_shape()
        self.moves = self._moves_at_last_gain = 0
        self._stall_limit = (300_000 if self._ruled else 100_000) * 1.6 ** min(self._n, 100)
        known = starts if len(starts) else archive.codes
        for code in known[:: 1 + len(known) // 20]:
            self._offer_as_reference(code, figures_of(instance, code[None])[0])

    @abstractmethod
    def plan(self) -> TaskType:
        """The next task. It must depend on nothing but the seed and the outcomes absorbed."""

    def absorb(self, outcome: Outcome) -> None:
        self.moves += outcome.moves
        if gained := self._archive.offer(outcome.found):
            self._moves_at_last_gain = self.moves
            self._front = self._front_shape()
        if gained or not len(self._archive) or self._rng.chance(self._settings.offered):
            self._offer_as_reference(outcome.best, outcome.figures)

    @property
    def exhausted(self) -> bool:
        """Whether nothing has improved for long enough. Only a tiny problem ever gets there."""
        return self.moves - self._moves_at_last_gain >= self._stall_limit

    def _price(self) -> float:
        """0 aims at the cheap end of the front."""
        if self._rng.chance(self._settings.cheap_end):
            return 0.0
        return self._front.price * self._rng.lognormvariate(0, PRICE_SPREAD)

    def _parent(self, price: float) -> Parent | None:
        """From the archive or the reference set; None before the first outcome."""
        archive = self._archive
        if len(archive) and self._rng.chance(self._settings.from_archive):
            index = self._rng.weighted(self._front.crowding_distance) if price else 0
            return Parent(archive.codes[index], archive.points[index])
        return self._reference(price) if self._references else None

    def _reference(self, price: float) -> Parent:
        """From the tier whose price is nearest."""
        factors, share = self._settings.prices, price / self._front.price
        tier = sum(low * high < share**2 for low, high in pairwise(factors)) if price else 0
        member = self._references.pick(tier, self._rng)
        return Parent(member.code, member.figures[:2])

    def _front_shape(self) -> FrontShape:
        """Until there is a front, one point of about the right size stands in for it."""
        points = self._archive.points if len(self._archive) else self._typical_point[None]
        return FrontShape(points, 1e-4 * self._typical_point)

    def _offer_as_reference(self, code: Ints, figures: Floats) -> None:
        prices = [self._front.price * factor for factor in self._settings.prices]
        self._references.offer(code, figures, prices)
