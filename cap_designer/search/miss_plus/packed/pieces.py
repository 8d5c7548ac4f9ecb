"""The parts that moves are made of: stretches of a row, kept in it or sent across the corridor."""

from cap_designer.search.compiled.jit import subkernel
from cap_designer.search.miss_plus.packed.state import State

FORWARD, BACKWARD = False, True


@subkernel
def vacate(state: State, row: int, start: int, stop: int) -> None:
    """Give these places of a row to the row's piece."""
    state.start[row], state.stop[row] = start, stop


@subkernel
def append(state: State, row: int, pose: int) -> None:
    state.piece[row, state.piece_count[row]] = pose
    state.piece_count[row] += 1


@subkernel
def keep(state: State, row: int, start: int, stop: int, mirrored: bool) -> None:
    """Add these places of a row to its own piece."""
    for place in range(start, stop):
        append(state, row, state.poses[row, start + stop - 1 - place if mirrored else place])


@subkernel
def send(state: State, row: int, start: int, stop: int, mirrored: bool) -> None:
    """Add these places of a row to the other row's piece."""
    for place in range(start, stop):
        facility = state.poses[row, start + stop - 1 - place if mirrored else place] >> 1
        pose = state.entry_pose[1 - row, facility]
        state.forbidden |= not state.fits[1 - row, pose]
        append(state, 1 - row, pose)
        state.crossing[state.crossing_count] = facility
        state.crossing_count += 1


@subkernel
def trade_places(state: State, row: int, start: int, middle: int, stop: int) -> None:
    """Two neighbouring runs of a row pass each other."""
    vacate(state, row, start, stop)
    keep(state, row, middle, stop, FORWARD)
    keep(state, row, start, middle, FORWARD)


@subkernel
def past_adjacent(state: State, row: int, stop: int) -> int:
    """Move a run's end on, so that it parts no facilities that must be adjacent."""
    while (
        0 < stop < state.count[row]
        and state.has_adjacent[state.poses[row, stop - 1] >> 1]
        and state.has_adjacent[state.poses[row, stop] >> 1]
        and state.move_number & 1  # they may be tied to others, so every other move parts them
    ):
        stop += 1
    return stop


@subkernel
def nearest_edge(state: State, row: int, start: int, x: float) -> int:
    """The place from `start` on that begins nearest to x, or the row's end."""
    place = start
    while place < state.count[row] and state.door[state.poses[row, place] >> 1] < x:
        place += 1
    return place


@subkernel
def facing_edge(state: State, row: int, place: int, facing: int) -> int:
    """The place of the other row, at or before `facing`, that begins nearest to this one."""
    while facing > 0 and (
        state.door[state.poses[1 - row, facing - 1] >> 1] > state.edge[row, place]
    ):
        facing -= 1
    return facing
