"""The current layout of the annealing, and the move that is being tried on it.

A *pose* is a facility with its orientation: 2 × facility + 1 if rotated.
"""

from typing import Annotated, Protocol

import numpy as np

from cap_designer.model.base.limits import MAX_FACILITIES
from cap_designer.search.compiled.jit import subkernel
from cap_designer.search.compiled.record import Flags, Indices, RecordArray, record_dtype
from cap_designer.search.core.instance import Floats, Instance, Ints

_N = MAX_FACILITIES + 1


class State(Protocol):
    n: int
    corridor: float
    clearance: float
    one_sided: bool
    gate_cost: float  # of the flows from gate to gate
    gated_count: int
    gated: Annotated[Indices, _N]  # the facilities that have a flow to a gate
    pitch: Annotated[Floats, 2 * _N]  # by pose: extent along the corridor, plus the clearance
    depth: Annotated[Floats, 2 * _N]  # by pose
    fits: Annotated[Flags, (2, 2 * _N)]  # by row and pose
    entry_pose: Annotated[Indices, (2, _N)]  # by row and facility: the pose to take on coming in
    has_adjacent: Annotated[Flags, _N]  # by facility: whether a rule ties it to a neighbour
    # The layout, by row and place.
    count: Annotated[Ints, 2]
    poses: Annotated[Indices, (2, _N)]
    edge: Annotated[Floats, (2, _N)]  # where each place begins; one more for the row's end
    tail_pull: Annotated[Floats, (2, _N)]  # summed from this place to the row's end
    deepest: Annotated[Floats, 2]
    cost: float
    # The layout, by facility.
    row: Annotated[Indices, _N]
    place: Annotated[Indices, _N]
    door: Annotated[Floats, _N]  # plus half the clearance
    rank: Annotated[Indices, _N]  # its index in `line`
    pull: Annotated[Floats, _N]  # flow to those before it in `line`, less that to those after
    row_pull: Annotated[Floats, _N]  # flow to the top row, less that to the bottom row
    line: Annotated[Indices, _N]  # all facilities, sorted by door
    # The move: in each row, `piece` takes the places from `start` up to `stop`.
    start: Annotated[Ints, 2]
    stop: Annotated[Ints, 2]
    piece_count: Annotated[Ints, 2]
    piece: Annotated[Indices, (2, _N)]
    forbidden: bool
    crossing_count: int
    crossing: Annotated[Indices, _N]  # the facilities that change rows
    # What follows from the move.
    shift: Annotated[Floats, 2]  # of each row's tail
    new_door: Annotated[Floats, _N]  # valid where `moved_in` is the present `move_number`
    moved_in: Annotated[Ints, _N]
    move_number: int
    sorted_door: Annotated[Floats, _N]
    sorted_line: Annotated[Indices, _N]


STATE = record_dtype(State)


def empty_state(instance: Instance) -> RecordArray:
    states = np.zeros(1, STATE)
    state = states[0]
    n = len(instance.side)
    state["n"] = n
    state["corridor"], state["clearance"] = instance.corridor, instance.clearance
    state["pitch"][: 2 * n] = instance.lengths.ravel() + instance.clearance
    state["depth"][: 2 * n] = instance.depths.ravel()
    state["has_adjacent"][instance.adjacent.ravel()] = True
    state["one_sided"], state["gate_cost"] = instance.one_sided, instance.gate_cost
    gated = np.flatnonzero(instance.gate_weights.any(axis=1))
    state["gated_count"], state["gated"][: len(gated)] = len(gated), gated
    return states


@subkernel
def clear_move(state: State) -> None:
    for row in range(2):
        state.start[row] = state.stop[row] = state.piece_count[row] = 0
    state.crossing_count = 0
    state.forbidden = False


@subkernel
def write_code(state: State, code: Ints) -> None:
    """The code of the layout as the pending move, if any, would leave it."""
    n = state.n
    written = 0
    for row in range(2):
        code[2 * n] = written
        start, piece_count = state.start[row], state.piece_count[row]
        growth = piece_count - (state.stop[row] - start)
        for place in range(state.count[row] + growth):
            if start <= place < start + piece_count:
                pose = state.piece[row, place - start]
            else:
                pose = state.poses[row, place if place < start else place - growth]
            code[written] = pose >> 1
            code[n + (pose >> 1)] = pose & 1
            written += 1
