"""What a move is made of: wishes for the rows, poses and positions of a few facilities."""

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.hall.state import (
    POSE_BITS,
    State,
    fits,
    mark_changed,
)

# The values of `is_lifted`. A facility that goes back to a place does not yield to its neighbours.
LIFTED, RETURNED = 1, 2


@subkernel
def wish(state: State, node: int, x: float) -> None:
    """Ask for a new position in the same place of the ring."""
    mark_changed(state, node)
    state.new_x[node], state.unsettled[node] = x, True


@subkernel
def lift(state: State, pose: int, row: int, x: float, rank: float) -> None:
    """Ask for a new place in a row. A move that names one facility twice is forbidden."""
    facility = pose >> POSE_BITS
    if state.is_lifted[facility] or not fits(state, row, pose):
        state.forbidden = True
        return
    wish(state, facility, x)
    state.new_row[facility], state.new_pose[facility] = row, pose
    state.new_rank[facility], state.is_lifted[facility] = rank, LIFTED
    state.lifted[state.lifted_count] = facility
    state.lifted_count += 1


@subkernel
def rank_at(state: State, x: float) -> float:
    low, high = 0, state.node_count
    while low < high:
        middle = (low + high) >> 1
        if state.x[state.line[middle]] < x:
            low = middle + 1
        else:
            high = middle
    return low - 0.5


@subkernel
def repeat_wishes(model: State, state: State) -> None:
    """In a later stage: the lifted go to the same places, and those that stood alike follow."""
    state.cautious = model.cautious
    for index in range(model.changed_count):
        node = model.changed[index]
        if not state.movable[node]:
            continue
        if model.is_lifted[node]:
            nearest = min(max(int(model.new_rank[node] + 0.5), 0), model.node_count - 1)
            beside, rank = model.line[nearest], model.new_rank[node] - nearest
            alike = state.present[beside] and state.x[beside] == model.x[beside]
            rank += state.rank[beside] if alike else rank_at(state, model.x[beside])
            lift(
                state,
                signed(model.new_pose[node]),
                signed(model.new_row[node]),
                model.new_x[node],
                rank,
            )
            state.is_lifted[node] *= model.is_lifted[node]
        elif state.x[node] == model.x[node] and state.row[node] == model.row[node]:
            wish(state, signed(node), model.new_x[node])
