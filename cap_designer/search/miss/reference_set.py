"""The reference set: how it is chosen (§2.5), and how its children renew it (§2.6, §2.9)."""

from typing import NamedTuple

import numpy as np

from cap_designer.search.compiled.jit import kernel, subkernel
from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.miss.operators import cross, flip, mutate, two_places
from cap_designer.search.miss.trial import (
    BREACH,
    Bench,
    Figures,
    copy_code,
    dominates,
    read,
    write,
)


class ReferenceSet(NamedTuple):
    """The first `elite` members are the elite set, and the rest are the diverse set."""

    codes: Ints
    figures: Floats
    elite: int


def choose_reference_set(codes: Ints, figures: Floats, elite: int, diverse: int) -> ReferenceSet:
    """Pick both sets from a population that is at least as large as they are together."""
    chosen = np.argsort(_ranks(figures), kind="stable")[:elite].tolist()
    for count in range(diverse):
        others = chosen[:elite] if count < 2 else chosen[elite:]
        distances = _distances(codes, codes[others], np.empty(len(codes), dtype=np.int64))
        distances[chosen] = -1
        chosen.append(int(np.argmax(distances)))
    return ReferenceSet(codes[chosen], figures[chosen], elite)


def _ranks(figures: Floats) -> Ints:
    """Non-dominated sorting: 0 for the first front, 1 for the next, and so on."""
    beats = _dominance(figures, np.empty((len(figures), len(figures)), dtype=np.bool_))
    beaten_by = beats.sum(axis=0)
    ranks = np.full(len(figures), -1)
    while (front := (ranks < 0) & (beaten_by == 0)).any():
        ranks[front] = ranks.max() + 1
        beaten_by -= beats[front].sum(axis=0)
    return ranks


@kernel
def _dominance(figures: Floats, beats: np.ndarray) -> np.ndarray:
    for one in range(len(figures)):
        for other in range(len(figures)):
            beats[one, other] = dominates(read(figures[one]), read(figures[other]))
    return beats


@kernel
def _distances(codes: Ints, members: Ints, distances: Ints) -> Ints:
    for index in range(len(codes)):
        distances[index] = _distance(codes[index], members, 0, len(members), -1)
    return distances


@subkernel
def _distance(code: Ints, members: Ints, first: int, stop: int, skipped: int) -> int:
    """The fewest places and orientations in which a code differs from one of these members."""
    least = len(code)
    for member in range(first, stop):
        differences = 0
        for gene in range(len(code)):
            differences += code[gene] != members[member, gene]
        if member != skipped:
            least = min(least, differences)
    return least


@kernel
def breed(bench: Bench, members: ReferenceSet, pairs: Ints, children: Ints) -> None:
    """Each pair has two children, one led by each objective, and each is admitted at once."""
    for pair in range(len(pairs)):
        first, last = two_places(bench.random, len(bench.instance.side))
        for child in range(2):
            base, donor = members.codes[pairs[pair, child]], members.codes[pairs[pair, 1 - child]]
            cross(bench, base, donor, first, last, children[child])
        for child in range(2):
            admit(members, children[child], mutate(bench, children[child], child))


@subkernel
def admit(members: ReferenceSet, child: Ints, figures: Figures) -> None:
    if _distance(child, members.codes, 0, members.elite, -1) == 0:
        return
    place = _evict_dominated(members, figures)
    if place < 0:
        place = _less_diverse_member(members, child)
    if place >= 0:
        copy_code(child, members.codes[place])
        write(members.figures[place], figures)


@subkernel
def _evict_dominated(members: ReferenceSet, figures: Figures) -> int:
    """Vacate the elite places that these figures dominate, and return one of them, or -1.

    Any layout dominates a vacant place, so the next children fill the others.
    """
    place = -1
    for member in range(members.elite):
        if dominates(figures, read(members.figures[member])):
            members.figures[member, BREACH] = np.inf
            place = member
    return place


@subkernel
def _less_diverse_member(members: ReferenceSet, child: Ints) -> int:
    """The least diverse member of the diverse set if the child is more diverse, or else -1."""
    codes, first = members.codes, members.elite
    place, least = -1, _distance(child, codes, first, len(codes), -1)
    for member in range(first, len(codes)):
        distance = _distance(codes[member], codes, first, len(codes), member)
        if distance < least:
            place, least = member, distance
    return place


@kernel
def flip_members(bench: Bench, members: ReferenceSet, numbers: Ints) -> None:
    """Give these members a run of flips, led by the two objectives in turn."""
    for member in numbers:
        write(members.figures[member], flip(bench, members.codes[member], member % 2))
