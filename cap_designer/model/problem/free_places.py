"""Where a facility has room beside those that stand, none of which moves."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, chain, product
from random import Random
from typing import NamedTuple

from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import TOUCH, Box, bounds
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.rows import arranged, axis_of
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.aisle_conflicts import reachable_aisles
from cap_designer.model.problem.frontage import Frontage, Stretch
from cap_designer.model.problem.problem import Problem

# How often those that wait are packed anew, and the pairs times rows that this may look at.
MOST_PACKINGS, PACKING_EFFORT = 40, 300_000


def table_rows(problem: Problem, count: int) -> list[int]:
    """Each facility's row, if the table is cut into so many rows of about the same length."""
    lengths = [facility.length for facility in problem.facilities]
    *starts, total = accumulate(lengths, initial=0.0)
    middles = (start + length / 2 for start, length in zip(starts, lengths, strict=True))
    return [math.ceil(count * middle / total) - 1 for middle in middles]


def with_the_rest(problem: Problem, layout: Layout) -> Arrangement:
    """Those not placed take the first free places, in the order of the table. No other moves.

    One that finds no room passes a corridor's wall. Between aisles they are then packed more
    tightly, in other orders, and those that still find none go on waiting.
    """
    fixed = {name: s for name, s in problem.fixed_stands.items() if name in layout.unplaced}
    stands = fixed | layout.by_name
    there = [Neighbour.of(stand) for stand in stands.values()]
    frontages = [Frontage(problem, row) for row in problem.site.rows]
    waiting = [f for f in problem.facilities if f.name in layout.unplaced and f.name not in stands]
    offers = _hall_offers if problem.aisles else _corridor_offers
    usable = _usable_rows(problem)
    others, first_rows = list(there), table_rows(problem, len(frontages))
    for facility in waiting:
        own = first_rows[problem.index[facility.name]]
        in_turn = usable(facility, [*frontages[own:], *frontages[:own]])
        if stand := next(offers(problem, facility, in_turn, others), None):
            others.append(Neighbour.of(stand))
    if problem.aisles and len(others) < len(there) + len(waiting):
        others = max(others, _packed(problem, waiting, frontages, there), key=len)
    return arranged(problem, (other.stand for other in others))


def _usable_rows(problem: Problem) -> Callable[[Facility, list[Frontage]], list[Frontage]]:
    """Those of some rows that a facility's means of transport can reach, if there are any."""
    if not problem.aisles:
        return lambda _, rows: rows
    reach, numbers = reachable_aisles(problem), problem.site.aisle_numbers

    def usable(facility: Facility, rows: list[Frontage]) -> list[Frontage]:
        own = reach[problem.index[facility.name]]
        return [one for one in rows if own[numbers[one.row.aisle.name]]] or rows

    return usable


def _packed(
    problem: Problem, waiting: list[Facility], frontages: list[Frontage], there: list["Neighbour"]
) -> list["Neighbour"]:
    """The largest first, with the narrow side to the aisle. Those left over go first next time."""
    usable = _usable_rows(problem)
    queue = [f for f in waiting if any(_hall_offers(problem, f, usable(f, frontages), there))]
    queue.sort(key=lambda f: (f.within is None, -f.length * (f.depth or 0.0)))
    best, rows, random = there, list(frontages), Random(0)
    effort = len(queue) * (len(queue) + len(there)) * len(rows)
    for _ in range(max(1, min(MOST_PACKINGS, PACKING_EFFORT // max(effort, 1)))):
        others, left = list(there), []
        for facility in queue:
            turns = [
                turn for _, turn in sorted((facility.shapes[t].length, t) for t in facility.turns)
            ]
            if stand := next(
                _hall_offers(problem, facility, usable(facility, rows), others, turns), None
            ):
                others.append(Neighbour.of(stand))
            else:
                left.append(facility)
        best = max(best, others, key=len)
        if not left:
            break
        queue = [*left, *(facility for facility in queue if facility not in left)]
        random.shuffle(rows)
    return best


class Neighbour(NamedTuple):
    """A stand with its boxes, which are asked for again and again."""

    stand: Stand
    footprint: Box
    envelope: Box

    @classmethod
    def of(cls, stand: Stand) -> "Neighbour":
        return cls(stand, stand.footprint, stand.envelope)


def _hall_offers(
    problem: Problem,
    facility: Facility,
    frontages: list[Frontage],
    others: list[Neighbour],
    turns: Sequence[int] = (),
) -> Iterator[Stand]:
    for quarters in turns or facility.turns:
        for frontage in frontages:
            stand = problem.at_edge(facility.name, frontage.row, 0.0, quarters)
            taken, half = taken_along(problem, others, stand), stand.length / 2
            for low, high in frontage.places(facility, quarters):
                along = _first_gap(taken, low - half, stand.length, problem.slack) + half
                if along <= high + problem.slack:
                    yield stand._replace(along=tidy(along))


def _corridor_offers(
    problem: Problem, facility: Facility, frontages: list[Frontage], others: list[Neighbour]
) -> Iterator[Stand]:
    offers, options = [], problem.row_options[facility.name] or [("top", False)]
    for number, row in enumerate(frontage.row for frontage in frontages):
        for rotated in (rotated for side, rotated in options if side == row.side):
            stand = problem.at_edge(facility.name, row, 0.0, rotated)
            first = stand.start - stand.envelope.left
            start = _first_gap(
                taken_along(problem, others, stand), first, stand.length, problem.slack
            )
            stand = stand._replace(along=tidy(start + stand.length / 2))
            beyond = stand.envelope.right - problem.site.walls.right - problem.slack
            offers.append((max(0.0, beyond), rotated, number, stand))
    return (offer[-1] for offer in sorted(offers))


def _first_gap(taken: list[Stretch], start: float, length: float, slack: float) -> float:
    for left, right in sorted(taken):
        if start + length <= left + slack:
            break
        start = max(start, right)
    return start


def taken_along(problem: Problem, others: Iterable[Neighbour], stand: Stand) -> list[Stretch]:
    """Where its footprint must not be if it slides along its row."""
    site, along, footprint, envelope = problem.site, axis_of(stand), stand.footprint, stand.envelope
    solid = [zone.box for zone in site.zones]
    solid += [aisle.kept_free for aisle in problem.aisles if aisle.name != stand.aisle]
    surrounded = []
    for other, box, service in others:
        if other.aisle != stand.aisle or other.side == stand.side:
            room = problem.clearance_between(stand.name, other.name)
            cleared = Box(box.left - room, box.bottom - room, box.right + room, box.top + room)
            surrounded.append(cleared if service == box else bounds([cleared, service]))
            solid.append(box)
    taken = []
    for own, boxes in ((footprint, surrounded), (envelope, solid)):
        (near, far), (start, end) = own.span(1 - along), own.span(along)
        before, after = stand.start - start, end - stand.end
        taken += [
            (box[along] - after, box[along + 2] + before)
            for box in boxes
            if box[1 - along] < far - TOUCH and box[3 - along] > near + TOUCH
        ]
    return taken


def free_stands(problem: Problem, facility: Facility, there: Sequence[Stand]) -> Iterator[Stand]:
    """At both ends of each gap that has room for it, and across from the others at its aisle."""
    others, slack = list(map(Neighbour.of, there)), problem.slack
    frontages = _usable_rows(problem)(facility, [Frontage(problem, r) for r in problem.site.rows])
    for quarters, frontage in product(facility.turns, frontages):
        stand = problem.at_edge(facility.name, frontage.row, 0.0, quarters)
        half, stretches = stand.length / 2, list(frontage.places(facility, quarters))
        taken = [(low - half, high + half) for low, high in taken_along(problem, others, stand)]
        across = (other.along for other in there if other.aisle == stand.aisle)
        for along in sorted(filter(math.isfinite, {*chain(*stretches, *taken), *across})):
            fits = any(low - slack <= along <= high + slack for low, high in stretches)
            if fits and not any(low + slack < along < high - slack for low, high in taken):
                yield stand._replace(along=tidy(along))
