"""One layout with explicit positions, and the move that is being tried on it.

A *node* is a facility or a gate. The aisles are laid end to end on one axis, so that a single x
says on which aisle a node is, and where. Aisle a has the rows 2a and 2a + 1. The movable facilities
of a row form a ring that is closed by the row's own node, `ROW_NODE + row`.

A *pose* is 8 × node + the quarters by which it is turned. `OWN` in their place is a way of standing
that no move makes: that of a gate, of a fixed facility, or of one that stays today although it
could not be put there. A *way* is 0 towards higher x, and 1 towards lower.

A search holds an array of states: today's places, and then one for each stage.
"""

from typing import Annotated, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.limits import MAX_AISLES, MAX_FACILITIES, MAX_GATES
from cap_designer.search.compiled.jit import subkernel
from cap_designer.search.compiled.record import Flags, Indices, record_dtype
from cap_designer.search.core.instance import Floats, Ints

POSE_BITS, OWN = 3, 4
ROW_NODE = MAX_FACILITIES + MAX_GATES
PARTNERS = 16
MOST_COLLISIONS = 8192  # that one move keeps track of
_ROWS = 2 * MAX_AISLES
_N = ROW_NODE + _ROWS
_F = MAX_FACILITIES + 40  # so that whole blocks of facilities can be read

# The columns of `Tables.shapes`. All but the doors' first are measured away from the row's edge.
RIGHT, LEFT, NEAR, FRONT, BACK, REACH, OUTFEED, INFEED = 0, 1, 2, 3, 4, 5, 6, 8
# Of a door: its nearest point of the aisle's floor, its way there, and its ways to two junctions.
ALONG, ACROSS, TO_FLOOR, TO_JUNCTION = 0, 1, 2, 3
NEW_DOORS, NEW_BOXES = 2 * ROW_NODE, _F  # where those after the move begin
# Each box has four rows of `State.boxes`. The bounds hold the envelope and the largest clearance.
FOOTPRINT, ENVELOPE, BOUNDS = 0, 4, 8

LINK = np.dtype(
    [
        ("weight", np.float64),
        ("own_door", np.uint32),
        ("other_door", np.uint32),  # 2 × node, + 1 for an infeed that is not also the outfeed
        ("flow", np.uint32),  # shared by the links of both its ends
        ("table", np.uint32),  # where its means' ways begin
    ]
)
TIE = np.dtype([("gap", np.float64), ("other", np.int64), ("exact", np.bool_)], align=True)
STOP = np.dtype(
    [("x", np.float64), ("aisle", np.uint16), ("junction", np.uint16), ("crossing", np.uint32)]
)
# For a pose in a row: its obstacles, and by way how far its footprint may reach.
SPAN = np.dtype([("first", np.uint32), ("count", np.uint32), ("limit", np.float64, 2)])


class Tables(NamedTuple):
    """What has no bound small enough for the record. For way 1, every x here is negated."""

    weights: Floats  # [stage, node, node], both directions added
    links: NDArray[np.void]  # the flows, listed by stage and node
    ties: NDArray[np.void]  # each adjacent or apart pair, from both its ends
    stops: NDArray[np.void]  # each aisle's junctions; `crossing` is the next stop at the same one
    ways: Floats  # [means, junction, junction], flattened
    shapes: Floats  # [pose, column]
    clearances: Floats  # [facility, facility]; empty if there is only the usual one
    spans: NDArray[np.void]  # [row, pose]
    obstacles: Floats  # [way, index]: sorted (start, end), each list closed by an infinite one
    flow_ways: Floats  # [flow]: its distance, and that after the move. Each thread has its own


class State(Protocol):
    # The problem.
    n: int
    nodes: int
    stage: int
    objective: int
    in_aisles: bool
    evenly_spaced: bool  # neighbours in a row need the usual clearance and nothing else
    plain: bool  # also beside one corridor, so that only neighbours in a row can collide
    on_line: bool  # every door is the middle of a side at the corridor's edge
    door_count: int  # 2 if infeeds and outfeeds differ
    accepts_today: bool
    counts_moves: bool
    corridor: float  # its width; for a hall, the depth that makes the area
    clearance: float  # the least of all pairs
    slack: float
    width: float  # of a typical facility
    max_length: float
    max_depth: float
    max_moves: int
    one_sided: bool
    junction_count: int
    no_way: float  # a distance at least so long means that no way leads
    disjoint: bool  # whether that can happen
    # By aisle.
    aisle_count: int
    origin: Annotated[Floats, MAX_AISLES]  # the x of its coordinate 0
    aisle_ends: Annotated[Floats, (MAX_AISLES, 2)]
    middle_line: Annotated[Floats, MAX_AISLES]  # across it, in the plane
    half_width: Annotated[Floats, MAX_AISLES]
    row_edge: Annotated[Floats, MAX_AISLES]  # from the middle line
    axis: Annotated[Flags, MAX_AISLES]
    first_stop: Annotated[Indices, MAX_AISLES + 1]
    is_open: Annotated[Flags, _ROWS]
    frontage: Annotated[Indices, 256]  # rows, each as often as its share of the open length
    # By node or pose.
    half: Annotated[Floats, 8 * ROW_NODE]  # half its extent along its aisle
    next_pose: Annotated[Indices, 8 * _F]  # in a ring of those allowed; of `OWN`, the nearest
    fits: Annotated[Flags, (_ROWS, _F)]  # by row and facility: a bit for each pose
    present: Annotated[Flags, _N]
    movable: Annotated[Flags, _N]
    stays: Annotated[Flags, _F]  # whether in its `OWN` pose it is where it is today
    own_x: Annotated[Floats, _F]
    widest_clearance: Annotated[Floats, _F]
    price: Annotated[Floats, _N]
    across: Annotated[Floats, _N]  # on loading: 0 at the corridor's top row, 1 at its bottom row
    total_flow: Annotated[Floats, _N]
    partners: Annotated[Indices, (_F, PARTNERS)]  # each as often as its share of the flow
    first_link: Annotated[Indices, _N]
    first_tie: Annotated[Indices, _N]
    end_count: int
    ends: Annotated[Ints, (MAX_FACILITIES, 2)]  # a facility that must end its row, and the way
    outermost_fixed: Annotated[Floats, (2, 2)]  # by row and way; -inf in a row with none
    fixed_length: float
    # The task.
    charge: Annotated[Floats, _N]  # what moving it adds to the energy; mostly its price
    focus_count: int  # if not 0, moves start from these facilities
    focus: Annotated[Indices, _F]
    wall: float  # rows along x are pushed back from here, if they can be
    # The layout.
    x: Annotated[Floats, _N]
    row: Annotated[Indices, _N]
    pose: Annotated[Indices, _N]
    link: Annotated[Indices, (2, _N)]  # by way: the next in the ring
    node_count: int  # those present
    line: Annotated[Indices, _N]  # they, sorted by x
    rank: Annotated[Indices, _N]
    pull: Annotated[Floats, _N]  # flow to those before it in `line`, less that to those after
    row_pull: Annotated[Floats, _N]  # flow to the top row, less that to the bottom row
    doors: Annotated[Floats, (2 * NEW_DOORS, 5)]
    door_stops: Annotated[Indices, (2 * NEW_DOORS, 4)]  # its aisle, 2 junctions, the stop after it
    boxes: Annotated[Floats, (12, 2 * NEW_BOXES)]
    faults: Annotated[Floats, 2 * NEW_BOXES]  # by how much it misses its row
    overhangs: Annotated[Floats, 2 * NEW_BOXES]
    colliding: Annotated[Floats, _N]  # the faults of its collisions
    cost: float
    breach: float
    fault: float  # the sum of `faults`, of the collisions, and of the flows with no way
    overhang: float  # beyond the wall, summed over the facilities
    moved: Annotated[Flags, _N]  # since the state before this one
    moved_list: Annotated[Indices, _N]
    moves: int
    moving: float
    charged: float
    # The layout after the move. It differs only at the `changed` nodes.
    loading: bool
    new_x: Annotated[Floats, _N]
    new_row: Annotated[Indices, _N]
    new_pose: Annotated[Indices, _N]
    new_link: Annotated[Indices, (2, _N)]
    change: float  # in cost
    new_breach: float
    new_fault: float
    new_overhang: float
    collider: int  # a shifted facility that collides, or -1
    collided: int
    collision_count: int  # those that the move makes or ends
    collision_pairs: Annotated[Indices, (MOST_COLLISIONS, 2)]
    collision_faults: Annotated[Floats, MOST_COLLISIONS]
    changed_count: int
    changed: Annotated[Indices, _N]
    is_changed: Annotated[Flags, _N]
    unsettled: Annotated[Flags, _N]  # its new x is only a wish so far
    lifted_count: int
    lifted: Annotated[Indices, _N]  # those that take another place in a ring
    is_lifted: Annotated[Flags, _N]
    new_rank: Annotated[Floats, _N]  # of a lifted one: between which ranks it goes
    shifted_count: int
    shifted: Annotated[Indices, _N]  # those that stand otherwise; the first ones have not just slid
    jumped_count: int
    shift_number: Annotated[Indices, _N]  # from 1 in `shifted`, or 0
    most_changed: int  # a move that pushes more is given up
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
def fits(state: State, row: int, pose: int) -> bool:
    return state.fits[row, pose >> POSE_BITS] >> (pose & 7) & 1 == 1


@subkernel
def mark_changed(state: State, node: int) -> None:
    if not state.is_changed[node]:
        state.is_changed[node] = True
        state.changed[state.changed_count] = node
        state.changed_count += 1


@subkernel
def clear_move(state: State) -> None:
    for index in range(state.changed_count):
        node = state.changed[index]
        state.new_x[node] = state.x[node]
        state.new_row[node], state.new_pose[node] = state.row[node], state.pose[node]
        state.new_link[0, node], state.new_link[1, node] = state.link[0, node], state.link[1, node]
        state.is_changed[node] = state.is_lifted[node] = state.unsettled[node] = False
        state.shift_number[node] = 0
    state.changed_count = state.lifted_count = state.shifted_count = 0
    state.forbidden = state.loading = False


@subkernel
def load_code(state: State, code: Ints) -> None:
    """Set the state up with a pending move of every node. See `Placement` for the code."""
    n, base, count = state.n, 4 * state.n * state.stage, 0
    clear_move(state)
    for ring in range(ROW_NODE, ROW_NODE + 2 * state.aisle_count):
        state.link[0, ring] = state.link[1, ring] = ring
        mark_changed(state, ring)
    for place in range(state.nodes):
        node = code[base + 3 * n + place] if place < n else place
        if not state.present[node]:
            continue
        state.line[count], state.rank[node], state.moved[node] = node, count, False
        state.colliding[node] = 0.0
        count += 1
        mark_changed(state, node)
        if state.movable[node]:
            row = code[base + node]
            state.row[node], state.pose[node] = row, (node << POSE_BITS) + code[base + n + node]
            state.x[node] = np.int64(code[base + 2 * n + node]).view(np.float64)
            before, state.across[node] = state.link[1, ROW_NODE + row], row
            state.link[1, node], state.link[0, node] = before, ROW_NODE + row
            state.link[0, before] = state.link[1, ROW_NODE + row] = node
    clear_move(state)  # copies the layout for the move to work on
    state.node_count, state.moves, state.loading = count, 0, True
    state.cost = state.fault = state.breach = state.overhang = state.moving = state.charged = 0.0
    for rank in range(count):
        mark_changed(state, state.line[rank])
        state.unsettled[state.line[rank]] = state.movable[state.line[rank]]


@subkernel
def write_code(state: State, code: Ints) -> None:
    """Those that are absent follow the others in the order, and their places mean nothing."""
    n, base = state.n, 4 * state.n * state.stage
    place = base + 3 * n
    for rank in range(state.node_count):
        if state.line[rank] < n:
            code[place] = state.line[rank]
            place += 1
    for facility in range(n):
        code[base + facility] = state.row[facility]
        code[base + n + facility] = state.pose[facility] & 7
        code[base + 2 * n + facility] = np.float64(state.x[facility]).view(np.int64)
        if not state.present[facility]:
            code[place] = facility
            place += 1
