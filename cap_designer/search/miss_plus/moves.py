"""Propose a move: in each row, a stretch of places and the poses that take them instead.

No move puts a facility where its side, its rotation rule or the row's depth cap forbids.
`facing` is always how many facilities of the other row have their door before this one's.
"""

import numpy as np

from cap_designer.search.core.jit import subkernel
from cap_designer.search.core.random import RandomState, below, uniform
from cap_designer.search.miss_plus.pieces import (
    append,
    facing_edge,
    keep,
    nearest_edge,
    past_glue,
    send,
    trade_places,
    vacate,
)
from cap_designer.search.miss_plus.walker import Walker, clear_move

SWAP, SLIDE, EXCHANGE, EVEN_EXCHANGE, COLUMN, MIRROR, TWICE, TAILS, TURN = range(9)
# Each kind of move, as often as it is drawn in a hundred.
_KINDS = np.repeat(np.arange(9), [8, 14, 6, 23, 14, 14, 18, 1, 2])
# The share of moves that reach one place, and that reach at most two.
_NEAREST, _NEAR = 0.45, 0.7
_FARTHEST = 30


@subkernel
def propose(walker: Walker, random: RandomState, rank: int) -> bool:
    """Draw a move at this rank of the line. False if it came to nothing that is allowed."""
    clear_move(walker)
    facility = walker.line[rank]
    row, place = np.int64(walker.row[facility]), np.int64(walker.place[facility])
    return _propose_at(walker, random, row, place, rank - place)  # type: ignore[arg-type]


@subkernel
def _propose_at(walker: Walker, random: RandomState, row: int, place: int, facing: int) -> bool:
    kind, reach = _KINDS[below(random, len(_KINDS))], _reach(walker, random)
    if kind == SWAP:
        _swap_in_row(walker, row, place, reach)
    elif kind == SLIDE:
        _slide_run(walker, random, row, place, reach)
    elif kind <= EVEN_EXCHANGE:
        opposite = facing + (reach - 1 if uniform(random) < 0.5 else -reach)
        _exchange_runs(walker, random, row, place, opposite, kind == EVEN_EXCHANGE)
    elif kind == TURN:
        _turn(walker, random, row, place, facing)
    else:
        opposite = facing_edge(walker, row, place, facing)
        if kind == COLUMN:
            _slide_column(walker, random, row, place, opposite, reach)
        elif kind == MIRROR:
            _mirror(walker, random, row, place, opposite, reach)
        elif kind == TWICE:
            _exchange_twice(walker, row, place, opposite, reach)
        else:
            _exchange_tails(walker, random, row, place, opposite)
    return not walker.misfit and _changes_and_keeps_both_rows(walker)


@subkernel
def _changes_and_keeps_both_rows(walker: Walker) -> bool:
    top = walker.count[0] + walker.piece_count[0] - (walker.stop[0] - walker.start[0])
    return walker.piece_count[0] + walker.piece_count[1] > 0 and 0 < top < walker.n


@subkernel
def _reach(walker: Walker, random: RandomState) -> int:
    """Mostly 1 or 2 places, sometimes far."""
    draw = uniform(random)
    if draw < _NEAR:
        return 1 + (draw > _NEAREST)
    far = (draw - _NEAR) / (1 - _NEAR)
    return 2 + int(far * far * min(walker.n // 2, _FARTHEST))


@subkernel
def _run_length(random: RandomState) -> int:
    draw = uniform(random)
    return 1 + (draw < 0.35) + (draw < 0.1)


@subkernel
def _swap_in_row(walker: Walker, row: int, place: int, reach: int) -> None:
    last = place + reach
    if last < walker.count[row]:
        vacate(walker, row, place, last + 1)
        append(walker, row, walker.poses[row, last])
        keep(walker, row, place + 1, last, False)
        append(walker, row, walker.poses[row, place])


@subkernel
def _slide_run(walker: Walker, random: RandomState, row: int, place: int, reach: int) -> None:
    run = _run_length(random)
    first, second = (run, reach) if uniform(random) < 0.5 else (reach, run)
    middle = past_glue(walker, row, place + first)
    stop = past_glue(walker, row, middle + second)
    if stop <= walker.count[row]:
        trade_places(walker, row, place, middle, stop)


@subkernel
def _exchange_runs(
    walker: Walker, random: RandomState, row: int, place: int, opposite: int, even: bool
) -> None:
    """Runs change rows. An `even` pair is of about one length, so the tails hardly shift."""
    other = 1 - row
    start = min(max(opposite, 0), walker.count[other])
    stop = past_glue(walker, row, min(place + _run_length(random), walker.count[row]))
    if even:
        length = walker.edge[row, stop] - walker.edge[row, place]
        other_stop = nearest_edge(walker, other, start, walker.edge[other, start] + length)
    else:
        run = 0 if uniform(random) < 0.35 else _run_length(random)
        other_stop = min(start + run, walker.count[other])
    other_stop = past_glue(walker, other, other_stop)
    mirrored = below(random, 4)
    vacate(walker, row, place, stop)
    vacate(walker, other, start, other_stop)
    send(walker, row, place, stop, mirrored & 1 == 1)
    send(walker, other, start, other_stop, mirrored & 2 == 2)


@subkernel
def _slide_column(
    walker: Walker, random: RandomState, row: int, place: int, opposite: int, reach: int
) -> None:
    """Two neighbouring stretches of the whole corridor pass each other."""
    run = _run_length(random)
    middle = place + (run if uniform(random) < 0.5 else reach)
    stop = place + run + reach
    if stop <= walker.count[row]:
        other_middle = nearest_edge(walker, 1 - row, opposite, walker.edge[row, middle])
        other_stop = nearest_edge(walker, 1 - row, other_middle, walker.edge[row, stop])
        trade_places(walker, row, place, middle, stop)
        trade_places(walker, 1 - row, opposite, other_middle, other_stop)


@subkernel
def _mirror(
    walker: Walker, random: RandomState, row: int, place: int, opposite: int, reach: int
) -> None:
    """Reverse a stretch of one row or of both, or let the two stretches change rows."""
    stop = min(place + reach + 1, walker.count[row])
    style = below(random, 4)
    vacate(walker, row, place, stop)
    if style:
        other_stop = nearest_edge(walker, 1 - row, opposite, walker.edge[row, stop])
        vacate(walker, 1 - row, opposite, other_stop)
    for side in range(2):
        if style < 2:
            keep(walker, side, walker.start[side], walker.stop[side], True)
        else:
            send(walker, side, walker.start[side], walker.stop[side], style == 2)


@subkernel
def _exchange_twice(walker: Walker, row: int, place: int, opposite: int, reach: int) -> None:
    """Each row gives one facility and takes one at the far end of a stretch, which slides."""
    other, stop = 1 - row, place + reach + 1
    if stop > walker.count[row]:
        return
    other_stop = nearest_edge(walker, other, opposite, walker.edge[row, stop])
    if other_stop == opposite:
        return
    vacate(walker, row, place, stop)
    vacate(walker, other, opposite, other_stop)
    send(walker, row, place, place + 1, False)
    keep(walker, other, opposite, other_stop - 1, False)
    keep(walker, row, place + 1, stop, False)
    send(walker, other, other_stop - 1, other_stop, False)


@subkernel
def _exchange_tails(
    walker: Walker, random: RandomState, row: int, place: int, opposite: int
) -> None:
    if uniform(random) * walker.n > 40:  # it takes long in a long layout
        return
    vacate(walker, row, place, walker.count[row])
    vacate(walker, 1 - row, opposite, walker.count[1 - row])
    for side in range(2):
        send(walker, side, walker.start[side], walker.stop[side], False)


@subkernel
def _turn(walker: Walker, random: RandomState, row: int, place: int, facing: int) -> None:
    """Rotate a facility, and sometimes one that faces it."""
    for side in range(1 + (uniform(random) < 0.3)):
        if side:
            row, place = 1 - row, min(facing, walker.count[1 - row] - 1)
        pose = walker.poses[row, place] ^ 1
        walker.misfit |= not walker.fits[row, pose]
        vacate(walker, row, place, place + 1)
        append(walker, row, pose)
