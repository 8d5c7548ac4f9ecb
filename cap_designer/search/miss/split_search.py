"""The scatter search for one size of the top row: steps 2 to 7 of §2.10."""

from collections.abc import Iterator
from copy import copy
from itertools import combinations

import numpy as np

from cap_designer.search.core.archive import Archive
from cap_designer.search.core.evaluation import figures_of
from cap_designer.search.core.instance import Ints
from cap_designer.search.core.random import new_state
from cap_designer.search.miss.annealing import BEST, anneal, start_annealing
from cap_designer.search.miss.crowding import offer_and_thin
from cap_designer.search.miss.reference_set import (
    ReferenceSet,
    breed,
    choose_reference_set,
    flip_members,
)
from cap_designer.search.miss.trial import COST, new_bench, take_notes
from cap_designer.search.run import Run

# A turn is counted in work, not in time, so that runs repeat. A unit is one flow measured.
TURN_WORK = 6_000_000
FACILITY_WORK = 6
CALL_WORK = 60_000


class SplitSearch:
    """It runs in turns. Its steps are generators that yield the number of layouts they tried."""

    def __init__(self, run: Run, split: int) -> None:
        self._run, self._split, self._parameters = run, split, run.parameters
        instance = run.instance
        self._bench = new_bench(instance, new_state(run.seed, split), self._whole("flips"))
        self._layout_work = len(instance.pairs) + FACILITY_WORK * len(instance.side)
        self._archive = Archive(run.coding)
        self._changed = False
        self._steps = self._search()
        self.tried = 0
        self.fraction = 0.0  # of its rounds or its annealings, whichever is further on
        self.finished = False

    def take_turn(self) -> Ints:
        """Search for some milliseconds on a copy of the run's archive, and return the finds."""
        self._archive = copy(self._run.archive)
        work = 0
        for tried in self._steps:
            self.tried += tried
            work += tried * self._layout_work + CALL_WORK
            if work >= TURN_WORK or self._run.should_stop():
                break
        else:
            self.finished, self.fraction = True, 1.0
        self._update_archive(take_notes(self._bench))
        if len(self._archive) or self._archive.closest is None:
            return self._archive.codes
        return self._archive.closest[None]

    def _search(self) -> Iterator[int]:
        population = self._population()
        figures = np.empty((len(population), 3))
        for part in self._parts(np.arange(len(population)), 1):
            figures[part] = figures_of(self._run.instance, population[part])
            self._update_archive(population[part])
            yield len(part)
        sizes = self._whole("elite_size"), self._whole("diverse_size")
        members = choose_reference_set(population, figures, *sizes)
        yield from self._anneal_elite(members)
        yield from self._flip(members)
        yield from self._rounds(members)

    def _rounds(self, members: ReferenceSet) -> Iterator[int]:
        count_max, switch_max = self._whole("count_max"), self._whole("switch_max")
        rounds = min(count_max, self._run.rounds or count_max)
        stalled = annealings = 0
        for count in range(rounds):
            self.fraction = max(count / rounds, annealings / (switch_max + 1))
            self._changed = False
            yield from self._breed(members)
            yield from self._flip(members)
            stalled = 0 if self._changed else stalled + 1
            if stalled >= self._whole("glob_max"):
                if annealings == switch_max:
                    return
                stalled, annealings = 0, annealings + 1
                yield from self._anneal_elite(members)

    def _population(self) -> Ints:
        """Random layouts, after any starting layouts that have this split."""
        can_rotate = self._run.instance.can_rotate
        n = len(can_rotate)
        needed = self._whole("elite_size") + self._whole("diverse_size")
        size = max(self._whole("population"), needed)
        random = np.random.default_rng((self._run.seed, self._split))
        orders = random.permuted(np.tile(np.arange(n), (size, 1)), axis=1)
        rotated = random.integers(0, 2, (size, n)) * can_rotate
        codes = np.column_stack((orders, rotated, np.full(size, self._split)))
        starts = self._run.starts[self._run.starts[:, -1] == self._split]
        return np.concatenate((starts[: size // 2], codes))[:size]

    def _breed(self, members: ReferenceSet) -> Iterator[int]:
        pairs = np.array(list(combinations(range(len(members.codes)), 2)), dtype=np.int64)
        children = np.empty_like(members.codes[:2])
        tries = 2 * (1 + self._bench.flips)
        for part in self._parts(pairs, tries):
            breed(self._bench, members, part, children)
            yield len(part) * tries

    def _flip(self, members: ReferenceSet) -> Iterator[int]:
        tries = 1 + self._bench.flips
        for part in self._parts(np.arange(len(members.codes)), tries):
            flip_members(self._bench, members, part)
            yield len(part) * tries
        self._update_archive(np.concatenate((take_notes(self._bench), members.codes)))

    def _anneal_elite(self, members: ReferenceSet) -> Iterator[int]:
        """In order of cost, the members lead with cost and with size by turns."""
        tries = 1 + self._bench.flips
        moves = self._part_size(tries)
        by_cost = np.argsort(members.figures[: members.elite, COST], kind="stable")
        for rank, member in enumerate(by_cost):
            code, figures = members.codes[member], members.figures[member]
            annealing = start_annealing(code, figures, rank % 2, self._parameters)
            while made := anneal(self._bench, annealing, moves):
                yield made * tries
            code[:], figures[:] = annealing.codes[BEST], annealing.figures[BEST]

    def _update_archive(self, codes: Ints) -> None:
        self._changed |= offer_and_thin(self._archive, codes, self._whole("archive_size"))

    def _part_size(self, tries: int) -> int:
        return max(1, TURN_WORK // (2 * tries * self._layout_work))

    def _parts(self, items: Ints, tries: int) -> Iterator[Ints]:
        """The items in parts that fit into a turn, if each needs this many layouts tried."""
        size = self._part_size(tries)
        return (items[first : first + size] for first in range(0, len(items), size))

    def _whole(self, name: str) -> int:
        return int(self._parameters[name])
