"""The parts that moves are made of: stretches of a row, kept in it or sent across the corridor."""

from cap_designer.search.core.jit import subkernel
from cap_designer.search.miss_plus.walker import Walker


@subkernel
def vacate(walker: Walker, row: int, start: int, stop: int) -> None:
    """Give these places of a row to the row's piece."""
    walker.start[row], walker.stop[row] = start, stop


@subkernel
def append(walker: Walker, row: int, pose: int) -> None:
    walker.piece[row, walker.piece_count[row]] = pose
    walker.piece_count[row] += 1


@subkernel
def keep(walker: Walker, row: int, start: int, stop: int, mirrored: bool) -> None:
    """Add these places of a row to its own piece."""
    for place in range(start, stop):
        append(walker, row, walker.poses[row, start + stop - 1 - place if mirrored else place])


@subkernel
def send(walker: Walker, row: int, start: int, stop: int, mirrored: bool) -> None:
    """Add these places of a row to the other row's piece."""
    for place in range(start, stop):
        facility = walker.poses[row, start + stop - 1 - place if mirrored else place] >> 1
        pose = walker.arrival[1 - row, facility]
        walker.misfit |= not walker.fits[1 - row, pose]
        append(walker, 1 - row, pose)
        walker.crossing[walker.crossing_count] = facility
        walker.crossing_count += 1


@subkernel
def trade_places(walker: Walker, row: int, start: int, middle: int, stop: int) -> None:
    """Two neighbouring runs of a row pass each other."""
    vacate(walker, row, start, stop)
    keep(walker, row, middle, stop, False)
    keep(walker, row, start, middle, False)


@subkernel
def past_glue(walker: Walker, row: int, stop: int) -> int:
    """Move a run's end on, so that it parts no facilities that must be adjacent."""
    while (
        0 < stop < walker.count[row]
        and walker.glued[walker.poses[row, stop - 1] >> 1]
        and walker.glued[walker.poses[row, stop] >> 1]
        and walker.move_number & 1  # they may be tied to others, so every other move parts them
    ):
        stop += 1
    return stop


@subkernel
def nearest_edge(walker: Walker, row: int, start: int, x: float) -> int:
    """The place from `start` on that begins nearest to x, or the row's end."""
    place = start
    while place < walker.count[row] and walker.door[walker.poses[row, place] >> 1] < x:
        place += 1
    return place


@subkernel
def facing_edge(walker: Walker, row: int, place: int, facing: int) -> int:
    """The place of the other row, at or before `facing`, that begins nearest to this one."""
    while facing > 0 and (
        walker.door[walker.poses[1 - row, facing - 1] >> 1] > walker.edge[row, place]
    ):
        facing -= 1
    return facing
