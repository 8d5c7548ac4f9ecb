"""Turn a problem into the states and tables that the kernels for gaps read."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.model.plant.shape import UNKNOWN_DEPTH, Shape
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.aisle_conflicts import reachable_aisles
from cap_designer.model.problem.problem import Problem
from cap_designer.model.rules.checking import faults
from cap_designer.model.site.aisle import Row
from cap_designer.search.compiled.record import RecordArray
from cap_designer.search.core.instance import FREE, START, Floats, Instance
from cap_designer.search.core.scales import scales_of
from cap_designer.search.hall.spans import Spans
from cap_designer.search.hall.state import OUTFEED, OWN, POSE_BITS, STATE, TIE, Tables
from cap_designer.search.hall.transport import fill_flows, fill_junctions


class Hall(NamedTuple):
    states: RecordArray
    tables: Tables

    def copy(self) -> "Hall":
        """For another thread to work on."""
        return Hall(
            self.states.copy(), self.tables._replace(flow_ways=self.tables.flow_ways.copy())
        )


def rows_of(problem: Problem) -> list[Row]:
    """By their numbers, closed ones included."""
    return [Row(aisle, side) for aisle in problem.site.aisles for side in aisle.both_sides]


def place_of(problem: Problem, origins: Floats, stand: Stand) -> tuple[float, int]:
    """Its x and its row."""
    number = problem.site.aisle_numbers[stand.aisle]
    side = problem.site.aisles[number].both_sides.index(stand.side)
    return stand.along + origins[number], 2 * number + side


def turn_of(problem: Problem, stand: Stand) -> int | None:
    """Of those that its facility may take, the one in which it stands."""
    facility = problem.facility(stand.name)
    return next((q for q in facility.turns if facility.shapes[q].is_like(stand.shape)), None)


def build_hall(problem: Problem, instance: Instance) -> Hall:
    n, nodes = len(problem.facilities), len(problem.flows.names)
    states = np.zeros(1 + (len(problem.periods) if problem.has_stages else 1), STATE)
    states["n"], states["nodes"], states["stage"] = n, nodes, np.arange(len(states)) - 1
    for field in ("objective", "max_length", "max_moves", "one_sided"):
        states[field] = getattr(instance, field)
    states["corridor"] = problem.max_depth if problem.aisles else problem.corridor_width
    states["max_depth"] = instance.max_depth * (1 + TOLERANCE)
    states["width"], states["wall"] = scales_of(instance).width, math.inf
    states["slack"] = 0.98 * instance.tolerance  # within what the model accepts
    states["in_aisles"], states["accepts_today"] = bool(problem.aisles), problem.accept_today
    states["door_count"] = 1 + any(f.infeed or f.outfeed for f in problem.facilities)
    states["price"][:, :n] = instance.prices
    _fill_aisles(states, problem)
    _fill_presence(states, problem)
    shapes, poses = _fill_poses(states, problem)
    own_rows = _fill_own_places(states, problem, shapes)
    clearances = _fill_clearances(states, problem)
    spans, obstacles = _fill_rows(
        states,
        problem,
        Spans(problem, poses, states["half"][0, : 8 * n], shapes, clearances),
        poses,
        own_rows,
    )
    _fill_ends(states, instance, problem)
    serviced = any(any(facility.service) for facility in problem.facilities)
    states["evenly_spaced"] = even = not (serviced or problem.clearances or own_rows)
    # The doors of gates aside, how far any door is from the middle of its facility's side.
    off_line = shapes[: 8 * n, OUTFEED:].any() or problem.aisles
    states["on_line"], states["plain"] = (
        not off_line,
        even and not off_line and _keeps_rows(problem),
    )
    states["counts_moves"] = (
        problem.objective == "moving" or problem.max_moves is not None or bool(own_rows)
    )
    widths = sorted({0.0, *problem.trips.weighted()})
    stops, ways = fill_junctions(states, problem.site, widths)
    weights, links, flow_count = fill_flows(states, problem, widths)
    ties, flow_ways = _fill_ties(states, instance), np.zeros((flow_count, 2))
    for field in ("x", "row", "pose"):
        states[f"new_{field}"] = states[field]
    tables = weights, links, ties, stops, ways, shapes, clearances, spans, obstacles, flow_ways
    return Hall(states, Tables._make(map(np.ascontiguousarray, tables)))


def _keeps_rows(problem: Problem) -> bool:
    """Whether the fixed facilities are obstacles throughout."""
    return not problem.has_stages or all(
        there >= problem.fixed_stands.keys() for there in problem.presence
    )


def _fill_aisles(states: RecordArray, problem: Problem) -> None:
    aisles, walls = problem.site.aisles, problem.site.walls
    count = states["aisle_count"] = len(aisles)
    # So far apart that a row that overflows still comes before the next aisle's.
    pitch = 0.0
    if problem.aisles:
        reach = max(np.abs([*walls, *(at for a in aisles for at in a.line)]))
        pitch = 2.0 ** math.ceil(math.log2(4 * reach))
    origins = states["origin"][:, :count] = pitch * np.arange(count)
    ends = np.array([aisle.line.span(aisle.axis) for aisle in aisles])
    states["aisle_ends"][:, :count] = ends + origins[:, None]
    states["middle_line"][:, :count] = [aisle.start[1 - aisle.axis] for aisle in aisles]
    states["half_width"][:, :count] = [aisle.width / 2 for aisle in aisles]
    states["row_edge"][:, :count] = [aisle.width / 2 + aisle.margin for aisle in aisles]
    states["axis"][:, :count] = [aisle.axis for aisle in aisles]
    if problem.aisles:
        is_open = [row.side in row.aisle.open_sides for row in rows_of(problem)]
        states["is_open"][:, : 2 * count] = is_open
        totals = np.cumsum(np.repeat(np.diff(ends), 2) * is_open)
        states["frontage"] = totals.searchsorted((np.arange(256) + 0.5) / 256 * totals[-1])


def _fill_presence(states: RecordArray, problem: Problem) -> None:
    n, everyone = len(problem.facilities), [frozenset(problem.names)]
    stages = problem.presence if problem.has_stages else everyone
    states["present"][:, :n] = [
        [name in there for name in problem.names] for there in (problem.today_stands, *stages)
    ]
    states["movable"][:, :n] = states["present"][:, :n] & [not f.fixed for f in problem.facilities]
    states["present"][:, n : len(problem.flows.names)] = True


def _columns(shape: Shape, setback: float = 0.0) -> list[float]:
    """A row of `Tables.shapes`."""
    room, front = shape.service, setback + shape.service.front
    back = front + (shape.depth or UNKNOWN_DEPTH)
    doors = [
        part
        for along, away in shape.doors[::-1]
        for part in (along - shape.length / 2, front + away)
    ]
    return [room.right, room.left, setback, front, back, back + room.back, *doors]


def _fill_poses(states: RecordArray, problem: Problem) -> tuple[Floats, NDArray[np.intp]]:
    """The table of shapes, and the poses that moves can make."""
    shapes, poses = np.zeros((8 * len(problem.flows.names), 10)), []
    halves, following = np.zeros(len(shapes)), np.zeros(8 * len(problem.facilities), np.intp)
    for number, facility in enumerate(problem.facilities):
        own = [(number << POSE_BITS) + turn for turn in facility.turns]
        following[own[0] : own[0] + 8], following[own] = own[0], own[1:] + own[:1]
        for pose, turn in zip(own, facility.turns, strict=True):
            halves[pose] = facility.shapes[turn].length / 2
            shapes[pose] = _columns(facility.shapes[turn])
        poses += own
    states["half"][:, : len(halves)], states["next_pose"][:, : len(following)] = halves, following
    return shapes, np.array(poses)


def _fill_own_places(states: RecordArray, problem: Problem, shapes: Floats) -> dict[int, int]:
    """Of the gates, the fixed and today's. Returns the rows of those that may stay as `OWN`."""
    origins, excused, unexcused = states["origin"][0], set[str](), set[str]()
    for fault, is_excused in (
        faults(problem, problem.rules, problem.today_layout)
        if problem.today_layout and problem.in_plane
        else ()
    ):
        if is_excused:
            excused.update(fault.facilities)
        elif len(fault.facilities) == 1 and fault.rule not in ("way", "end"):
            unexcused.update(fault.facilities)

    def stand_so(stand: Stand, where: slice) -> int:
        node = problem.index[stand.name]
        pose, setback = (node << POSE_BITS) + OWN, stand.setback(problem.row_of(stand).edge)
        states["x"][where, node], states["row"][where, node] = place_of(problem, origins, stand)
        states["pose"][where, node], states["half"][:, pose] = pose, stand.length / 2
        states["own_x"][:, node], states["stays"][:, node] = (
            states["x"][where, node][0],
            problem.stays(stand),
        )
        shapes[pose] = _columns(stand.shape, setback if abs(setback) > problem.slack else 0.0)
        return node

    states["pose"][:, : len(problem.facilities)] = np.arange(len(problem.facilities)) << POSE_BITS
    own_rows = {}
    for name, stand in problem.today_stands.items():
        node, turn = stand_so(stand, slice(1)), turn_of(problem, stand)
        pose = (node << POSE_BITS) + (turn or 0)
        states["next_pose"][:, (node << POSE_BITS) + OWN] = pose
        at_edge = abs(stand.setback(problem.row_of(stand).edge)) <= problem.tolerance
        if name in problem.fixed_stands:
            same = stand.same_place(problem.fixed_stands[name])
            stand_so(problem.fixed_stands[name], slice(1))
            states["pose"][0, node] -= OWN * (not same)
        elif name in excused and name not in unexcused:
            own_rows[node] = int(states["row"][0, node])
        elif turn is not None and at_edge:
            states["pose"][0, node] = pose
    for stand in problem.fixed_stands.values():
        stand_so(stand, slice(1, None))
    for node, gate in enumerate(problem.gates, len(problem.facilities)):
        door = problem.site.door_of(gate)
        number = problem.site.aisle_numbers[door.aisle]
        aisle, pose = problem.site.aisles[number], (node << POSE_BITS) + OWN
        states["x"][:, node] = door[aisle.axis] + origins[number]
        states["row"][:, node], states["pose"][:, node] = 2 * number, pose
        away = door[:2][1 - aisle.axis] - aisle.edge(aisle.both_sides[0])
        shapes[pose, OUTFEED:] = 0.0, away, 0.0, away
        states["across"][:, node] = -away / (problem.corridor_width or 1.0)
    states["across"][:, : len(problem.facilities)] = states["row"][:, : len(problem.facilities)]
    return own_rows


def _fill_clearances(states: RecordArray, problem: Problem) -> Floats:
    n = len(problem.facilities)
    clearances = np.full((n, n) if problem.clearances else (0, 0), problem.clearance)
    for pair, distance in problem.clearances:
        one, other = (problem.index[name] for name in pair)
        clearances[one, other] = clearances[other, one] = distance
    states["clearance"] = (
        clearances[~np.eye(len(clearances), dtype=bool)].min()
        if clearances.size
        else problem.clearance
    )
    states["widest_clearance"][:, :n] = (
        clearances.max(axis=1) if clearances.size else problem.clearance
    )
    return clearances


def _fill_rows(
    states: RecordArray,
    problem: Problem,
    spans: Spans,
    poses: NDArray[np.intp],
    own_rows: dict[int, int],
) -> tuple[NDArray[np.void], Floats]:
    n, rows = len(problem.facilities), rows_of(problem)
    fits, listed = np.zeros((len(rows), n), np.uint8), []
    for number, row in enumerate(rows):
        own, has_room = spans.of_row(row, states["origin"][0, number >> 1])
        listed.append(own)
        np.bitwise_or.at(
            fits[number],
            poses[has_room] >> POSE_BITS,
            (1 << (poses[has_room] & 7)).astype(np.uint8),
        )
        fits[number] *= np.array([f.side in (None, row.side) for f in problem.facilities])
    for node, number in own_rows.items():
        fits[number, node] |= 1 << OWN
    periods = [period.name for period in problem.periods] if problem.has_stages else [None]
    for state, period in zip(states[1:], periods, strict=True):
        reached = reachable_aisles(problem, period).T.repeat(2, axis=0) if problem.aisles else True
        state["fits"][: len(rows), :n] = fits * reached
    return np.stack(listed), spans.obstacles


def _fill_ends(states: RecordArray, instance: Instance, problem: Problem) -> None:
    n = len(problem.facilities)
    rights = [stand.envelope.right for stand in problem.fixed_stands.values()]
    states["fixed_length"] = max(rights, default=0.0)
    for state in states[1:]:
        there, x = state["present"][:n] > 0, state["x"][:n]
        ends = np.flatnonzero((instance.end != FREE) & there)
        state["end_count"] = len(ends)
        state["ends"][: len(ends)] = np.column_stack((ends, instance.end[ends] == START))
        for row in range(2):
            fixed = x[there & (state["movable"][:n] == 0) & (state["row"][:n] == row)]
            state["outermost_fixed"][row] = fixed.max(initial=-np.inf), -fixed.min(initial=np.inf)


def _fill_ties(states: RecordArray, instance: Instance) -> NDArray[np.void]:
    pairs = np.concatenate((instance.adjacent, instance.apart))
    ties = np.zeros(2 * len(pairs), TIE)
    gaps = np.append(np.full(len(instance.adjacent), instance.clearance), instance.apart_distance)
    ties["gap"], ties["other"] = np.tile(gaps, 2), pairs.T[::-1].ravel()
    ties["exact"] = np.tile(np.arange(len(pairs)) < len(instance.adjacent), 2)
    order = pairs.T.ravel().argsort(kind="stable")
    n = len(instance.side)
    states["first_tie"][:, : n + 1] = pairs.T.ravel()[order].searchsorted(np.arange(n + 1))
    return ties[order]
