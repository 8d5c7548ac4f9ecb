"""Propose a move: in each row, a stretch of places and the poses that take them instead.

No move puts a facility where its side, its rotation rule or the row's depth cap forbids.
`facing` is always how many facilities of the other row have their door before this one's.
"""

import numpy as np

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.core.random import RandomState, below, uniform
from cap_designer.search.miss_plus.packed.pieces import (
    BACKWARD,
    FORWARD,
    append,
    facing_edge,
    keep,
    nearest_edge,
    past_adjacent,
    send,
    trade_places,
    vacate,
)
from cap_designer.search.miss_plus.packed.state import State, clear_move

SWAP, SLIDE, EXCHANGE, EVEN_EXCHANGE, COLUMN, MIRROR, TWICE, TAILS, TURN = range(9)
# Each kind of move, as often as it is drawn in a hundred.
_KINDS = np.repeat(np.arange(9), [8, 14, 6, 23, 14, 14, 18, 1, 2])
# The share of moves that reach one place, and that reach at most two.
_NEAREST, _NEAR = 0.45, 0.7
_FARTHEST = 30


@subkernel
def propose(state: State, random: RandomState, rank: int) -> bool:
    """Draw a move at this rank of the line. False if it came to nothing that is allowed."""
    clear_move(state)
    facility = state.line[rank]
    row, place = signed(state.row[facility]), signed(state.place[facility])
    return _propose_at(state, random, row, place, rank - place)


@subkernel
def _propose_at(state: State, random: RandomState, row: int, place: int, facing: int) -> bool:
    kind, reach = _KINDS[below(random, len(_KINDS))], _reach(state, random)
    if kind == SWAP:
        _swap_in_row(state, row, place, reach)
    elif kind == SLIDE:
        _slide_run(state, random, row, place, reach)
    elif kind <= EVEN_EXCHANGE:
        opposite = facing + (reach - 1 if uniform(random) < 0.5 else -reach)
        _exchange_runs(state, random, row, place, opposite, kind == EVEN_EXCHANGE)
    elif kind == TURN:
        _turn(state, random, row, place, facing)
    else:
        opposite = facing_edge(state, row, place, facing)
        if kind == COLUMN:
            _slide_column(state, random, row, place, opposite, reach)
        elif kind == MIRROR:
            _mirror(state, random, row, place, opposite, reach)
        elif kind == TWICE:
            _exchange_twice(state, row, place, opposite, reach)
        else:
            _exchange_tails(state, random, row, place, opposite)
    return not state.forbidden and _changes_and_keeps_both_rows(state)


@subkernel
def _changes_and_keeps_both_rows(state: State) -> bool:
    top = state.count[0] + state.piece_count[0] - (state.stop[0] - state.start[0])
    return state.piece_count[0] + state.piece_count[1] > 0 and (
        0 < top < state.n or state.one_sided
    )


@subkernel
def _reach(state: State, random: RandomState) -> int:
    """Mostly 1 or 2 places, sometimes far."""
    draw = uniform(random)
    if draw < _NEAR:
        return 1 + (draw > _NEAREST)
    far = (draw - _NEAR) / (1 - _NEAR)
    return 2 + int(far * far * min(state.n // 2, _FARTHEST))


@subkernel
def _run_length(random: RandomState) -> int:
    draw = uniform(random)
    return 1 + (draw < 0.35) + (draw < 0.1)


@subkernel
def _swap_in_row(state: State, row: int, place: int, reach: int) -> None:
    last = place + reach
    if last < state.count[row]:
        vacate(state, row, place, last + 1)
        append(state, row, state.poses[row, last])
        keep(state, row, place + 1, last, FORWARD)
        append(state, row, state.poses[row, place])


@subkernel
def _slide_run(state: State, random: RandomState, row: int, place: int, reach: int) -> None:
    run = _run_length(random)
    first, second = (run, reach) if uniform(random) < 0.5 else (reach, run)
    middle = past_adjacent(state, row, place + first)
    stop = past_adjacent(state, row, middle + second)
    if stop <= state.count[row]:
        trade_places(state, row, place, middle, stop)


@subkernel
def _exchange_runs(
    state: State, random: RandomState, row: int, place: int, opposite: int, even: bool
) -> None:
    """Runs change rows. An `even` pair is of about one length, so the tails hardly shift."""
    other = 1 - row
    start = min(max(opposite, 0), state.count[other])
    stop = past_adjacent(state, row, min(place + _run_length(random), state.count[row]))
    if even:
        length = state.edge[row, stop] - state.edge[row, place]
        other_stop = nearest_edge(state, other, start, state.edge[other, start] + length)
    else:
        run = 0 if uniform(random) < 0.35 else _run_length(random)
        other_stop = min(start + run, state.count[other])
    other_stop = past_adjacent(state, other, other_stop)
    mirrored = below(random, 4)
    vacate(state, row, place, stop)
    vacate(state, other, start, other_stop)
    send(state, row, place, stop, mirrored & 1 == 1)
    send(state, other, start, other_stop, mirrored & 2 == 2)


@subkernel
def _slide_column(
    state: State, random: RandomState, row: int, place: int, opposite: int, reach: int
) -> None:
    """Two neighbouring stretches of the whole corridor pass each other."""
    run = _run_length(random)
    middle = place + (run if uniform(random) < 0.5 else reach)
    stop = place + run + reach
    if stop <= state.count[row]:
        other_middle = nearest_edge(state, 1 - row, opposite, state.edge[row, middle])
        other_stop = nearest_edge(state, 1 - row, other_middle, state.edge[row, stop])
        trade_places(state, row, place, middle, stop)
        trade_places(state, 1 - row, opposite, other_middle, other_stop)


@subkernel
def _mirror(
    state: State, random: RandomState, row: int, place: int, opposite: int, reach: int
) -> None:
    """Reverse a stretch of one row or of both, or let the two stretches change rows."""
    stop = min(place + reach + 1, state.count[row])
    style = below(random, 4)
    vacate(state, row, place, stop)
    if style:
        other_stop = nearest_edge(state, 1 - row, opposite, state.edge[row, stop])
        vacate(state, 1 - row, opposite, other_stop)
    for side in range(2):
        if style < 2:
            keep(state, side, state.start[side], state.stop[side], BACKWARD)
        else:
            send(state, side, state.start[side], state.stop[side], style == 2)


@subkernel
def _exchange_twice(state: State, row: int, place: int, opposite: int, reach: int) -> None:
    """Each row gives one facility and takes one at the far end of a stretch, which slides."""
    other, stop = 1 - row, place + reach + 1
    if stop > state.count[row]:
        return
    other_stop = nearest_edge(state, other, opposite, state.edge[row, stop])
    if other_stop == opposite:
        return
    vacate(state, row, place, stop)
    vacate(state, other, opposite, other_stop)
    send(state, row, place, place + 1, FORWARD)
    keep(state, other, opposite, other_stop - 1, FORWARD)
    keep(state, row, place + 1, stop, FORWARD)
    send(state, other, other_stop - 1, other_stop, FORWARD)


@subkernel
def _exchange_tails(state: State, random: RandomState, row: int, place: int, opposite: int) -> None:
    if uniform(random) * state.n > 40:  # it takes long in a long layout
        return
    vacate(state, row, place, state.count[row])
    vacate(state, 1 - row, opposite, state.count[1 - row])
    for side in range(2):
        send(state, side, state.start[side], state.stop[side], FORWARD)


@subkernel
def _turn(state: State, random: RandomState, row: int, place: int, facing: int) -> None:
    """Rotate a facility, and sometimes one that faces it."""
    for side in range(1 + (uniform(random) < 0.3 and not state.one_sided)):
        if side:
            row, place = 1 - row, min(facing, state.count[1 - row] - 1)
        pose = state.poses[row, place] ^ 1
        state.forbidden |= not state.fits[row, pose]
        vacate(state, row, place, place + 1)
        append(state, row, pose)
