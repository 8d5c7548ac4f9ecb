"""The floor that facilities take: the room between them, their rows' limits, and collisions."""

import numpy as np

from cap_designer.search.compiled.jit import signed, subkernel
from cap_designer.search.hall.state import (
    BACK,
    BOUNDS,
    ENVELOPE,
    FOOTPRINT,
    FRONT,
    MOST_COLLISIONS,
    NEAR,
    NEW_BOXES,
    OWN,
    POSE_BITS,
    REACH,
    ROW_NODE,
    State,
    Tables,
    fits,
)

# Any fault counts at least so much in the breach, however small it is.
LEAST_FAULT = 0.3
_BLOCK = 32  # facilities whose bounds are compared at once


@subkernel
def clearance_of(state: State, tables: Tables, one: int, other: int) -> float:
    return tables.clearances[one, other] if len(tables.clearances) else state.clearance


@subkernel
def service_ahead(state: State, tables: Tables, pose: int, row: int, way: int) -> float:
    # A facility's right is towards higher x in the top row and in the left one.
    return tables.shapes[pose, (way ^ row ^ state.axis[row >> 1]) & 1]


@subkernel
def spacing(state: State, tables: Tables, pose: int, following: int, row: int, way: int) -> float:
    """The least room between two in a row; minus infinity if one can stand before the other."""
    if state.evenly_spaced:
        return state.clearance
    if pose & following & OWN and state.accepts_today:
        return -np.inf
    room = clearance_of(state, tables, pose >> POSE_BITS, following >> POSE_BITS)
    shapes = tables.shapes
    front, back = (
        max(shapes[pose, FRONT], shapes[following, FRONT]),
        min(shapes[pose, BACK], shapes[following, BACK]),
    )
    room = room if front - back < room - state.slack else -np.inf
    for one, other, side in (
        (signed(pose), signed(following), way),
        (signed(following), signed(pose), 1 - way),
    ):
        shared = min(shapes[one, REACH], shapes[other, BACK]) - max(
            shapes[one, NEAR], shapes[other, FRONT]
        )
        if shared > state.slack:
            room = max(room, service_ahead(state, tables, one, row, side))
    return room


@subkernel
def span_of(state: State, pose: int) -> np.uint64:
    """Its column of `Tables.spans`. In plain rows, all have the same."""
    return np.uint64(0 if state.plain else pose)


@subkernel
def first_obstacle(state: State, tables: Tables, row: int, pose: int, way: int, edge: float) -> int:
    """The first that ends beyond this edge, which is negated for way 1."""
    span = tables.spans[row, span_of(state, pose)]
    low, high = signed(span.first), signed(span.first + span.count)
    while low < high:
        middle = (low + high) >> 1
        if tables.obstacles[way, np.uint64(middle), 1] <= edge + state.slack:
            low = middle + 1
        else:
            high = middle
    return low


@subkernel
def list_shifted(state: State) -> None:
    """First those that change their row or their pose, or are lifted; then those that slide."""
    count = 0
    for slid in range(2):
        state.jumped_count = count
        for index in range(state.changed_count):
            node = state.changed[index]
            jumps = state.loading or state.new_pose[node] != state.pose[node]
            jumps = jumps or state.is_lifted[node] != 0
            if not slid:
                state.shift_number[node] = 0
            if node < ROW_NODE and (
                not jumps and state.new_x[node] != state.x[node] if slid else jumps
            ):
                state.shifted[count] = node
                count += 1
                state.shift_number[node] = count
    state.shifted_count = count


@subkernel
def measure_faults(state: State, tables: Tables) -> float:
    """Count what passes its row's limit or the task's wall. Returns the least fault left."""
    fault, overhang, ended = state.fault, state.overhang, 0.0
    for index in range(state.shifted_count):
        node = state.shifted[index]
        if node >= state.n:
            continue
        row, pose, own = state.new_row[node], state.new_pose[node], 0.0
        end = state.new_x[node] + state.half[pose]
        if state.movable[node] and not pose & OWN:
            excess = end - tables.spans[row, span_of(state, pose)].limit[0]
            own = LEAST_FAULT + excess / state.width if excess > state.slack else 0.0
        own += state.movable[node] and not fits(state, row, pose)
        beyond = 0.0
        if state.wall < state.max_length:
            right = end - state.origin[row >> 1] + service_ahead(state, tables, pose, row, 0)
            if state.axis[row >> 1]:
                right = state.row_edge[row >> 1] + tables.shapes[pose, NEAR if row & 1 else REACH]
                right = state.middle_line[row >> 1] + (-right if row & 1 else right)
            beyond = max(0.0, right - state.wall)
        state.faults[NEW_BOXES + node], state.overhangs[NEW_BOXES + node] = own, beyond
        fault, overhang, ended = fault + own, overhang + beyond, ended + state.colliding[node]
        if not state.loading:
            fault, overhang = fault - state.faults[node], overhang - state.overhangs[node]
    state.new_fault, state.new_overhang = fault, overhang
    return 0.0 if state.disjoint and state.fault else max(0.0, fault - ended - 1e-9)


@subkernel
def _set_boxes(state: State, tables: Tables, node: int) -> None:
    row, pose, at = state.new_row[node], state.new_pose[node], NEW_BOXES + node
    aisle, away = row >> 1, 1.0 - 2.0 * (row & 1)
    axis, edge = signed(state.axis[aisle]), state.middle_line[aisle] + away * state.row_edge[aisle]
    middle = state.new_x[node] - state.origin[aisle]
    for way in range(2):
        sign = 1.0 - 2.0 * way
        along, across = axis + 2 - 2 * way, 1 - axis + 2 * ((way ^ row ^ 1) & 1)
        end = middle + sign * state.half[pose]
        side = edge + away * tables.shapes[pose, FRONT if way else BACK]
        outer_end = end + sign * service_ahead(state, tables, pose, row, way)
        outer_side = edge + away * tables.shapes[pose, NEAR if way else REACH]
        state.boxes[FOOTPRINT + along, at], state.boxes[FOOTPRINT + across, at] = end, side
        state.boxes[ENVELOPE + along, at], state.boxes[ENVELOPE + across, at] = (
            outer_end,
            outer_side,
        )
        margin = state.widest_clearance[node] / 2 - state.slack / 2
        state.boxes[BOUNDS + along, at] = outer_end + sign * margin
        state.boxes[BOUNDS + across, at] = outer_side + sign * away * margin


@subkernel
def box_gap(state: State, one: int, box: int, other: int, other_box: int, axis: int) -> float:
    low = max(state.boxes[box + axis, one], state.boxes[other_box + axis, other])
    return low - min(state.boxes[box + axis + 2, one], state.boxes[other_box + axis + 2, other])


@subkernel
def box_index(state: State, node: int) -> int:
    """Of its boxes after the move."""
    return node + NEW_BOXES * (state.shift_number[node] > 0)


@subkernel
def needed_between(state: State, tables: Tables, one: int, other: int, new: bool) -> float:
    """The clearance of two footprints; minus infinity if both may stay as they are today."""
    poses = (
        state.new_pose[one] & state.new_pose[other] if new else state.pose[one] & state.pose[other]
    )
    if poses & OWN and state.accepts_today and state.stays[one] and state.stays[other]:
        return -np.inf
    rows = state.new_row[one] ^ state.new_row[other] if new else state.row[one] ^ state.row[other]
    return 0.0 if rows == 1 else clearance_of(state, tables, one, other)


@subkernel
def _collision(state: State, tables: Tables, one: int, other: int, new: bool) -> float:
    needed, depth = needed_between(state, tables, one, other, new), 0.0
    first, second = (
        (box_index(state, one), box_index(state, other)) if new else (signed(one), signed(other))
    )
    for kind in range(3 if needed > -np.inf else 0):
        box, other_box = ENVELOPE * (kind & 1), ENVELOPE * (kind >> 1)
        along_x = box_gap(state, first, box, second, other_box, 0)
        along_y = box_gap(state, first, box, second, other_box, 1)
        depth = max(depth, (0.0 if kind else needed) - max(along_x, along_y))
    return LEAST_FAULT + depth / state.width if depth > state.slack else 0.0


@subkernel
def _bounds_meet(state: State, one: int, other: int) -> bool:
    boxes = state.boxes
    return (
        (boxes[BOUNDS, other] < boxes[BOUNDS + 2, one])
        & (boxes[BOUNDS + 2, other] > boxes[BOUNDS, one])
        & (boxes[BOUNDS + 1, other] < boxes[BOUNDS + 3, one])
        & (boxes[BOUNDS + 3, other] > boxes[BOUNDS + 1, one])
    )


@subkernel
def measure_collisions(state: State, tables: Tables) -> None:
    """Add those that the move makes to the fault, take off those that it ends, and note one."""
    state.collider, state.collision_count = -1, 0
    for index in range(state.shifted_count):
        if state.shifted[index] < state.n:
            _set_boxes(state, tables, state.shifted[index])
    for index in range(state.shifted_count):
        node = signed(state.shifted[index])
        for version in range(0 if node >= state.n else 2 if state.colliding[node] else 1):
            new = version == 0
            for at in range(_list_near(state, node + NEW_BOXES * new, index, new)):
                other, count = signed(state.run[0, at]), state.collision_count
                fault = _collision(state, tables, node, other, new) * (1 if new else -1)
                if fault:
                    state.new_fault += fault
                    state.collision_count = count + 1
                    count = min(count, MOST_COLLISIONS - 1)
                    state.collision_pairs[count, 0], state.collision_pairs[count, 1] = node, other
                    state.collision_faults[count] = fault
                if fault > 0 and state.collider < 0:
                    state.collider, state.collided = node, other


@subkernel
def _list_near(state: State, at: int, index: int, new: bool) -> int:
    """Into `run`: those whose bounds meet this box's. Of the shifted, only the earlier ones."""
    count = 0
    for block in range(0, 0 if state.loading else state.n, _BLOCK):
        any_near = False
        for other in range(block, block + _BLOCK):  # which the processor does all at once
            any_near |= _bounds_meet(state, at, other)
        for other in range(block, min(block + _BLOCK, state.n) if any_near else 0):
            if _bounds_meet(state, at, other) and not state.shift_number[other]:
                state.run[0, count] = other
                count += state.present[other]
    for earlier in range(index):
        other = signed(state.shifted[earlier])
        if other < state.n and _bounds_meet(state, at, other + NEW_BOXES * new):
            state.run[0, count] = other
            count += 1
    return count


@subkernel
def commit_boxes(state: State) -> None:
    for index in range(state.shifted_count):
        node = state.shifted[index]
        if node < state.n:
            state.faults[node] = state.faults[NEW_BOXES + node]
            state.overhangs[node] = state.overhangs[NEW_BOXES + node]
            for part in range(12):
                state.boxes[part, node] = state.boxes[part, NEW_BOXES + node]
    if state.collision_count >= MOST_COLLISIONS:  # from now on, any may collide
        for node in range(state.n):
            state.colliding[node] = np.inf
    for index in range(2 * min(state.collision_count, MOST_COLLISIONS)):
        node = state.collision_pairs[index >> 1, index & 1]
        total = state.colliding[node] + state.collision_faults[index >> 1]
        state.colliding[node] = total if abs(total) > 1e-6 else 0.0
    state.overhang = state.new_overhang
    state.fault = state.new_fault if state.new_fault > LEAST_FAULT / 2 else 0.0
