"""What a layout with gaps moves, how large it is, and which rules it breaks."""

import math

import numpy as np

from cap_designer.search.compiled.jit import kernel, record_in, signed, subkernel
from cap_designer.search.compiled.record import RecordArray
from cap_designer.search.core.instance import AREA, LENGTH, MOVING, Floats, Ints
from cap_designer.search.hall.floor import (
    LEAST_FAULT,
    box_gap,
    box_index,
    clearance_of,
    first_obstacle,
    list_shifted,
    measure_collisions,
    measure_faults,
    service_ahead,
    span_of,
)
from cap_designer.search.hall.state import (
    ENVELOPE,
    FOOTPRINT,
    NEAR,
    OWN,
    REACH,
    ROW_NODE,
    State,
    Tables,
    load_code,
)
from cap_designer.search.hall.ways import count_missing_ways, sum_change


@subkernel
def same_place(one: State, other: State, facility: int) -> bool:
    """After their moves."""
    return (
        abs(one.new_x[facility] - other.new_x[facility]) <= other.slack
        and one.new_row[facility] == other.new_row[facility]
        and one.new_pose[facility] == other.new_pose[facility]
    )


@subkernel
def has_moved(before: State, state: State, facility: int) -> bool:
    """One that is new, or gone, has not."""
    there = before.present[facility] and state.present[facility]
    return there != 0 and not same_place(before, state, facility)


@subkernel
def row_end(state: State, tables: Tables, row: int) -> float:
    """Of a row of the corridor."""
    last = state.new_link[1, ROW_NODE + row]
    if last >= ROW_NODE:
        return 0.0
    pose = state.new_pose[last]
    service = 0.0 if state.plain else service_ahead(state, tables, pose, row, 0)
    return state.new_x[last] + state.half[pose] + service


@subkernel
def depth_of(state: State, tables: Tables) -> float:
    top = bottom = 0.0
    for facility in range(0 if state.in_aisles else state.n):
        if state.present[facility]:
            pose, below = state.pose[facility], state.row[facility] == 1
            depth, across = tables.shapes[pose, REACH], -tables.shapes[pose, NEAR] - state.corridor
            top, bottom = (
                max(top, across if below else depth),
                max(bottom, depth if below else across),
            )
    return top + bottom + state.corridor


@subkernel
def size_of(state: State, tables: Tables) -> float:
    """The length or the area, whichever is the objective, after the move."""
    if state.objective != LENGTH and state.objective != AREA:
        return 0.0
    length = state.fixed_length
    if state.plain:
        length = max(length, row_end(state, tables, 0), row_end(state, tables, 1))
    for facility in range(0 if state.plain else state.n):
        length = max(length, state.boxes[ENVELOPE + 2, box_index(state, facility)])
    return length * (depth_of(state, tables) if state.objective == AREA else 1.0)


@subkernel
def rule_breach(state: State, tables: Tables) -> float:
    """0 if the rules on rows, ends and pairs hold after the move. It grows with the fault."""
    breach = 0.0
    for row in range(0 if state.in_aisles else 1 if state.one_sided else 2):
        excess = row_end(state, tables, row) - state.max_length
        if state.plain and excess > state.slack:
            breach += LEAST_FAULT + excess / state.width
        empty = state.new_link[0, ROW_NODE + row] >= ROW_NODE
        breach += empty and state.outermost_fixed[row, 0] == -np.inf
    for rule in range(state.end_count):
        facility, way = state.ends[rule, 0], state.ends[rule, 1]
        row, sign = state.new_row[facility], 1.0 - 2.0 * way
        outermost, end = state.outermost_fixed[row, way], state.new_link[1 - way, ROW_NODE + row]
        if end < ROW_NODE:
            outermost = max(outermost, sign * state.new_x[end])
        short = outermost - sign * state.new_x[facility]
        if short > state.slack:
            breach += 1 + short / (state.width * state.n)
    for facility in range(state.n if len(tables.ties) else 0):
        for tie in range(state.first_tie[facility], state.first_tie[facility + 1]):
            if state.present[facility] and state.present[tables.ties[tie].other]:
                breach += _tie_breach(state, tables, facility, tie)
    return breach


@subkernel
def tie_gap(state: State, tables: Tables, facility: int, tie: int, way: int) -> float:
    """The room that the rule asks for, if the other stands this way from the facility."""
    other, row = tables.ties[tie].other, state.new_row[facility]
    if not tables.ties[tie].exact or state.evenly_spaced:
        return tables.ties[tie].gap
    own = service_ahead(state, tables, state.new_pose[facility], row, way)
    theirs = service_ahead(state, tables, state.new_pose[other], row, 1 - way)
    return max(clearance_of(state, tables, facility, other), own, theirs)


@subkernel
def _tie_breach(state: State, tables: Tables, facility: int, tie: int) -> float:
    other, exact = tables.ties[tie].other, tables.ties[tie].exact
    way = signed(state.new_x[other] < state.new_x[facility])
    gap = tie_gap(state, tables, facility, tie, way)
    needed = state.half[state.new_pose[facility]] + state.half[state.new_pose[other]] + gap
    spare = abs(state.new_x[facility] - state.new_x[other]) - needed
    if state.in_aisles and not (exact and state.new_row[facility] == state.new_row[other]):
        one, another = box_index(state, facility), box_index(state, other)
        along_x = max(0.0, box_gap(state, one, FOOTPRINT, another, FOOTPRINT, 0))
        along_y = max(0.0, box_gap(state, one, FOOTPRINT, another, FOOTPRINT, 1))
        spare = math.sqrt(along_x**2 + along_y**2) - gap
    if not exact:
        return 0.1 - spare / (2 * needed) if spare < -state.slack else 0.0
    following = signed(state.new_link[way, facility])
    # A wide clearance can leave room for a third between them.
    parted = state.movable[facility] and following < ROW_NODE and following != other
    parted = parted and (1 - 2 * way) * (state.new_x[other] - state.new_x[following]) > 0
    parted = parted and not (state.new_pose[following] | state.new_pose[facility]) & OWN
    if spare > state.slack or state.new_row[facility] != state.new_row[other] or parted:
        return 0.4 + abs(spare) / (state.width * state.n)
    return 0.0


@subkernel
def _is_misplaced(state: State, tables: Tables, facility: int) -> bool:
    """What every move keeps by itself, but a code from elsewhere may break."""
    row, pose, x = state.row[facility], state.pose[facility], state.x[facility]
    if pose & OWN:
        return abs(x - state.own_x[facility]) > state.slack
    start, end = x - state.half[pose], x + state.half[pose]
    obstacle = tables.obstacles[0, first_obstacle(state, tables, row, pose, 0, start), 0]
    lowest = -tables.spans[row, span_of(state, pose)].limit[1]
    return end > obstacle + state.slack or start < lowest - state.slack


@kernel
def judge(states: RecordArray, tables: Tables, codes: Ints, figures: Floats) -> None:
    """Measure each code from scratch: its cost, its size and its breach."""
    for index in range(len(codes)):
        cost = size = breach = 0.0
        moves = 0
        for stage in range(1, len(states)):
            state: State = record_in(states, stage)
            load_code(state, codes[index])
            list_shifted(state)
            measure_faults(state, tables)
            cost += sum_change(state, tables, state.shifted_count)
            count_missing_ways(state, tables)
            measure_collisions(state, tables)
            breach += state.new_fault + rule_breach(state, tables)
            breach += max(0.0, depth_of(state, tables) - state.max_depth) / state.width
            size += size_of(state, tables)
            for facility in range(state.n):
                if state.movable[facility]:
                    breach += _is_misplaced(state, tables, facility)
                if has_moved(record_in(states, stage - 1), state, facility):
                    moves += 1
                    size += state.price[facility] * (state.objective == MOVING)
        figures[index, 0], figures[index, 1] = cost, size
        figures[index, 2] = breach + max(0, moves - state.max_moves)
