"""The current layout of the annealing, with explicit positions, and the move being tried on it.

A *node* is a facility or a gate. The movable facilities of each row form a ring that is closed by
the row's own node, `ROW_NODE + row`. A fixed facility is an obstacle with a door. A *pose* is
2 × facility + 1 if rotated. A *way* is 0 towards the finish and 1 towards the start.
"""

from typing import Annotated, Protocol

import numpy as np

from cap_designer.model.base.limits import MAX_FACILITIES, MAX_GATES, MAX_ZONES
from cap_designer.search.compiled.jit import subkernel
from cap_designer.search.compiled.record import Flags, Indices, record_dtype
from cap_designer.search.core.instance import Floats, Ints

ROW_NODE = MAX_FACILITIES + max(MAX_GATES, MAX_ZONES)  # more than there are nodes or obstacles
PARTNERS = 16
_N = ROW_NODE + 2


class State(Protocol):
    # The problem.
    n: int
    node_count: int
    objective: int
    corridor: float
    clearance: float
    gate_cost: float
    slack: float
    width: float  # of a typical facility
    max_length: float
    max_moves: int
    one_sided: bool
    has_today: bool
    across: Annotated[Floats, _N]  # by node, on loading: 0 at the top row, 1 at the bottom row
    half: Annotated[Floats, 2 * _N]  # by pose: half its extent along the corridor
    depth: Annotated[Floats, 2 * _N]
    movable: Annotated[Flags, _N]
    partners: Annotated[Indices, (_N, PARTNERS)]  # each as often as its share of the flow
    first_tie: Annotated[Ints, _N]  # a facility's rows of the table of ties begin here
    end_count: int
    ends: Annotated[Ints, (4, 2)]  # a facility that must end its row, and the way to that end
    # By row and way, with x negated for way 1: sorted (start, end), closed by an infinite one.
    obstacles: Annotated[Floats, (2, 2, _N, 2)]
    obstacle_count: Annotated[Ints, 2]
    outermost_fixed: Annotated[Floats, (2, 2)]  # likewise; -inf in a row with none
    fixed_length: float
    today_row: Annotated[Ints, _N]  # -1 for a new facility
    today_pose: Annotated[Indices, _N]
    today_x: Annotated[Floats, _N]
    price: Annotated[Floats, _N]
    # The task.
    fits: Annotated[Flags, (2, 2 * _N)]  # by row and pose
    wall: float  # rows are pushed back from here, if they can be
    # The layout.
    x: Annotated[Floats, _N]
    row: Annotated[Indices, _N]
    pose: Annotated[Indices, _N]
    link: Annotated[Indices, (2, _N)]  # by way: the next in the ring
    line: Annotated[Indices, _N]  # all nodes, sorted by door
    rank: Annotated[Indices, _N]
    pull: Annotated[Floats, _N]  # flow to those before it in `line`, less that to those after
    row_pull: Annotated[Floats, _N]  # flow to the top row, less that to the bottom row
    cost: float
    moved: Annotated[Flags, _N]
    moved_list: Annotated[Indices, _N]
    moves: int
    moving: float
    # The layout after the move. It differs only at the `changed` nodes.
    new_x: Annotated[Floats, _N]
    new_row: Annotated[Indices, _N]
    new_pose: Annotated[Indices, _N]
    new_link: Annotated[Indices, (2, _N)]
    new_moves: int
    new_moving: float
    changed_count: int
    changed: Annotated[Indices, _N]
    is_changed: Annotated[Flags, _N]
    unsettled: Annotated[Flags, _N]  # its new x is only a wish so far
    lifted_count: int
    lifted: Annotated[Indices, _N]  # those that take another place in a ring
    is_lifted: Annotated[Flags, _N]
    new_rank: Annotated[Floats, _N]  # of a lifted one: between which ranks it goes
    forbidden: bool
    cautious: bool  # the move disturbs as few others as it can
    run: Annotated[Indices, (2, _N)]
    extent: Annotated[Floats, (2, 4)]
    first_rank: int  # the stretch of `line` that the move can reorder
    last_rank: int
    sorted_x: Annotated[Floats, _N]
    sorted_line: Annotated[Indices, _N]


STATE = record_dtype(State)


@subkernel
def mark_changed(state: State, node: int) -> None:
    if not state.is_changed[node]:
        state.is_changed[node] = True
        state.changed[state.changed_count] = node
        state.changed_count += 1


@subkernel
def wish(state: State, node: int, x: float) -> None:
    """Ask for a new position in the same place of the ring."""
    mark_changed(state, node)
    state.new_x[node], state.unsettled[node] = x, True


@subkernel
def lift(state: State, pose: int, row: int, x: float, rank: float) -> None:
    """Ask for a new place in a row. A move that names one facility twice is forbidden."""
    facility = pose >> 1
    if state.is_lifted[facility] or not state.fits[row, pose]:
        state.forbidden = True
        return
    wish(state, facility, x)
    state.new_row[facility], state.new_pose[facility] = row, pose
    state.new_rank[facility], state.is_lifted[facility] = rank, True
    state.lifted[state.lifted_count] = facility
    state.lifted_count += 1


@subkernel
def clear_move(state: State) -> None:
    for index in range(state.changed_count):
        node = state.changed[index]
        state.new_x[node] = state.x[node]
        state.new_row[node], state.new_pose[node] = state.row[node], state.pose[node]
        state.new_link[0, node], state.new_link[1, node] = state.link[0, node], state.link[1, node]
        state.is_changed[node] = state.is_lifted[node] = state.unsettled[node] = False
    state.changed_count = state.lifted_count = 0
    state.forbidden = False


@subkernel
def first_obstacle(state: State, row: int, way: int, edge: float) -> int:
    """The first that ends beyond this edge, which is negated for way 1."""
    low, high = 0, state.obstacle_count[row]
    while low < high:
        middle = (low + high) >> 1
        if state.obstacles[row, way, middle, 1] <= edge + state.slack:
            low = middle + 1
        else:
            high = middle
    return low


@subkernel
def write_code(state: State, code: Ints) -> None:
    n = state.n
    written = 0
    for row in range(2):
        code[2 * n] = written
        for rank in range(state.node_count):
            node = state.line[rank]
            if node < n and state.row[node] == row:
                code[written] = node
                code[n + node] = state.pose[node] & 1
                code[2 * n + 1 + node] = np.float64(state.x[node]).view(np.int64)
                written += 1
