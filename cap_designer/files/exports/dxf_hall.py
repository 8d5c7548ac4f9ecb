"""The hall in a DXF drawing: aisles, walls, zones, gates, the ruler, and what moves."""

import math

from ezdxf.layouts import Modelspace

from cap_designer.files.exports.dxf_text import add_name, add_text, width_of
from cap_designer.model.base.plane import Box, Point
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import moved_between
from cap_designer.model.plan.geometry import PlanGeometry
from cap_designer.model.problem.problem import Problem
from cap_designer.text.figures import format_number, format_tick, round_step
from cap_designer.text.words import with_unit


def add_box(space: Modelspace, box: Box, layer: str) -> None:
    space.add_lwpolyline(box.corners, close=True, dxfattribs={"layer": layer})


def add_arrowhead(space: Modelspace, behind: Point, tip: Point, size: float, layer: str) -> None:
    if length := math.dist(behind, tip):
        size = min(size, length)
        x, y = (end + (start - end) * size / length for start, end in zip(behind, tip, strict=True))
        points = [(x, y, 0.7 * size, 0), (*tip, 0, 0)]
        space.add_lwpolyline(points, format="xyse", dxfattribs={"layer": layer})


def add_hall(space: Modelspace, geometry: PlanGeometry, letter: float) -> None:
    for aisle in geometry.building.aisles:
        if aisle.width:
            add_box(space, aisle.floor, "CORRIDOR")
        else:
            space.add_lwpolyline([aisle.start, aisle.end], dxfattribs={"layer": "CORRIDOR"})
    for start, end in geometry.walls:
        space.add_line(start, end, dxfattribs={"layer": "WALLS"})
    for name, box, _ in geometry.zones:
        add_box(space, box, "KEEP_FREE")
        hatch = space.add_hatch(color=256, dxfattribs={"layer": "KEEP_FREE"})  # 256: by layer
        lines = [[45, (0, 0), (-letter, letter), []]]
        hatch.set_pattern_fill("KEEP_FREE", color=256, pattern_type=2, definition=lines)
        hatch.paths.add_polyline_path(box.corners)
        # The name of a pillar may be wider than the pillar.
        spare = max(2.8 * letter - box.width, 0) / 2
        room = box._replace(left=box.left - spare, right=box.right + spare)
        add_name(space, name, room, 0.8 * letter, "KEEP_FREE")
    for name, (x, y) in geometry.gates.items():
        diamond = [(x - letter, y), (x, y - letter), (x + letter, y), (x, y + letter)]
        space.add_lwpolyline(diamond, close=True, dxfattribs={"layer": "GATES"})
        outward = (x >= geometry.floor.right) - (x <= 0)
        if outward:
            add_text(space, name, (x + 2 * outward * letter, y), letter, "GATES", upright=True)
        else:
            add_text(space, name, (x + 1.5 * letter, y), letter, "GATES", centred=False)
    for box in geometry.overlaps:
        add_box(space, box, "OVERLAPS")


def add_ruler(space: Modelspace, length: float, unit: str, y: float, letter: float) -> None:
    layer = {"layer": "RULER"}
    total = with_unit(length, unit)
    step = round_step(max(2 * letter * width_of(format_number(length)), length / 100))
    marks = [(n * step, format_tick(n * step, step)) for n in range(math.ceil(length / step))]
    clear = length - letter * width_of(total)
    space.add_line((0, y), (length, y), dxfattribs=layer)
    for x, text in (*(mark for mark in marks if mark[0] < clear), (length, total)):
        space.add_line((x, y), (x, y - letter), dxfattribs=layer)
        add_text(space, text, (x, y - 2 * letter), 0.9 * letter, "RULER")


def add_today(
    space: Modelspace, geometry: PlanGeometry, today: Layout, layout: Layout, letter: float
) -> None:
    """Every place of today's layout, and an arrow from each one that is left."""
    moved = set(moved_between(today, layout))
    for old in geometry.footprints_of(today):
        add_box(space, old.box, "TODAY")
        if old.name in moved:
            height = min(0.7 * letter, 0.9 * old.box.width / width_of(old.name))
            add_text(space, old.name, old.inward(0.1 * old.depth), height, "TODAY")
            start, end = (one.inward(0.2 * one.depth) for one in (old, geometry.by_name[old.name]))
            if start != end:
                space.add_line(start, end, dxfattribs={"layer": "MOVES"})
                add_arrowhead(space, start, end, 1.5 * letter, "MOVES")


def add_waiting(
    space: Modelspace, problem: Problem, layout: Layout, corner: Point, letter: float
) -> Point:
    """The facilities that are not placed, in a row from `corner`. Returns its far corner."""
    (x, bottom), top = corner, corner[1]
    if layout.unplaced:
        add_text(
            space, "Not placed", (x, bottom - 1.5 * letter), letter, "NOT_PLACED", centred=False
        )
    for facility in map(problem.facility, layout.unplaced):
        box = Box(x, bottom, x + facility.length, bottom + (facility.depth or 11 * letter))
        add_box(space, box, "NOT_PLACED")
        add_name(space, facility.name, box, letter, "NOT_PLACED")
        x, top = box.right + 2 * letter, max(top, box.top)
    return x, top
