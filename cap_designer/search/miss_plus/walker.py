"""The layout that annealing walks with, and the move that is being tried on it.

It is one numpy record of fixed size, so that kernels pass a single pointer around.
A *pose* is a facility with its orientation: 2 × facility + 1 if rotated.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.problem import MAX_FACILITIES
from cap_designer.search.core.instance import Instance, Ints
from cap_designer.search.core.jit import subkernel

Walker = Any
# An array of one walker: numba is slow to tell the type of a bare record that Python passes.
WalkerBox = NDArray[Any]

_N = MAX_FACILITIES + 1
_INDEX = np.uint32  # unsigned, so that numba checks no index for wrapping around

WALKER = np.dtype(
    [
        ("n", np.int64),
        ("corridor", np.float64),
        ("clearance", np.float64),
        ("pitch", np.float64, 2 * _N),  # by pose: extent along the corridor, plus the clearance
        ("depth", np.float64, 2 * _N),  # by pose
        ("fits", np.uint8, (2, 2 * _N)),  # by row and pose
        ("arrival", _INDEX, (2, _N)),  # by row and facility: the pose to take on coming in
        ("glued", np.uint8, _N),  # by facility: whether a rule ties it to a neighbour
        # The layout, by row and place.
        ("count", np.int64, 2),
        ("poses", _INDEX, (2, _N)),
        ("edge", np.float64, (2, _N)),  # where each place begins; one more for the row's end
        ("tail_pull", np.float64, (2, _N)),  # summed from this place to the row's end
        ("deepest", np.float64, 2),
        ("cost", np.float64),
        # The layout, by facility.
        ("row", _INDEX, _N),
        ("place", _INDEX, _N),
        ("door", np.float64, _N),
        ("rank", _INDEX, _N),  # its index in `line`
        ("pull", np.float64, _N),  # flow to those before it in `line`, less that to those after
        ("lean", np.float64, _N),  # flow to the top row, less that to the bottom row
        ("line", _INDEX, _N),  # all facilities, sorted by door
        # The move: in each row, `piece` takes the places from `start` up to `stop`.
        ("start", np.int64, 2),
        ("stop", np.int64, 2),
        ("piece_count", np.int64, 2),
        ("piece", _INDEX, (2, _N)),
        ("misfit", np.bool_),
        ("crossing_count", np.int64),
        ("crossing", _INDEX, _N),  # the facilities that change rows
        # What follows from the move.
        ("shift", np.float64, 2),  # of each row's tail
        ("new_door", np.float64, _N),  # valid where `moved_in` is the present `move_number`
        ("moved_in", np.int64, _N),
        ("move_number", np.int64),
        ("sorted_door", np.float64, _N),
        ("sorted_line", _INDEX, _N),
    ],
    align=True,
)


def new_walker(instance: Instance) -> WalkerBox:
    box = np.zeros(1, WALKER)
    walker = box[0]
    n = len(instance.side)
    walker["n"] = n
    walker["corridor"], walker["clearance"] = instance.corridor, instance.clearance
    walker["pitch"][: 2 * n] = instance.lengths.ravel() + instance.clearance
    walker["depth"][: 2 * n] = instance.depths.ravel()
    walker["glued"][instance.adjacent.ravel()] = True
    return box


@subkernel
def clear_move(walker: Walker) -> None:
    for row in range(2):
        walker.start[row] = walker.stop[row] = walker.piece_count[row] = 0
    walker.crossing_count = 0
    walker.misfit = False


@subkernel
def write_code(walker: Walker, code: Ints) -> None:
    """The code of the layout as the pending move, if any, would leave it."""
    n = walker.n
    written = 0
    for row in range(2):
        code[2 * n] = written
        start, piece_count = walker.start[row], walker.piece_count[row]
        growth = piece_count - (walker.stop[row] - start)
        for place in range(walker.count[row] + growth):
            if start <= place < start + piece_count:
                pose = walker.piece[row, place - start]
            else:
                pose = walker.poses[row, place if place < start else place - growth]
            code[written] = pose >> 1
            code[n + (pose >> 1)] = pose & 1
            written += 1
