"""The building in a DXF drawing: aisles, walls, zones, regions, gates, and its measures."""

import math
from dataclasses import replace

from ezdxf.math import Vec2

from cap_designer.files.cad.own import Facts, HallFacts
from cap_designer.files.exports.dxf.sheet import Sheet, note_facts
from cap_designer.files.exports.dxf.text import STYLE, add_name, add_text, width_of
from cap_designer.model.base.plane import Box, Point
from cap_designer.model.plan.geometry import PlanGeometry
from cap_designer.model.problem.problem import Problem
from cap_designer.text.figures import format_number, format_tick, round_step
from cap_designer.text.words import with_unit


def add_hall(sheet: Sheet, geometry: PlanGeometry) -> None:
    _add_aisles(sheet, geometry)
    for wall in geometry.walls:
        sheet.line(wall, "WALLS")
    for name, box, _ in geometry.zones:
        _add_zone(sheet, name, box)
    for region in geometry.building.regions:
        note_facts(sheet.box(region.box, "REGIONS"), Facts(region.name))
        corner = region.box.left + sheet.letter / 2, region.box.top - sheet.letter
        add_text(sheet, region.name, corner, 0.8 * sheet.letter, "REGIONS", centred=False)
    _add_gates(sheet, geometry)


def add_origin(sheet: Sheet, problem: Problem, length: float) -> None:
    """A line along the x axis, by which the import knows the plan's scale, origin and turn."""
    facts = HallFacts(
        length,
        problem.unit,
        problem.objective,
        problem.max_length,
        problem.max_depth,
        problem.clearance,
        None if problem.aisles else problem.corridor_width,
        problem.one_sided,
        (problem.max_row_depth.top, problem.max_row_depth.bottom),
        problem.has_gaps and problem.objective != "moving",
    )
    note_facts(sheet.line([(0.0, 0.0), (length, 0.0)], "ORIGIN"), Facts(hall=facts))


def _add_aisles(sheet: Sheet, geometry: PlanGeometry) -> None:
    for aisle in geometry.building.aisles:
        ends = aisle.start, aisle.end
        shape = sheet.box(aisle.floor, "AISLES") if aisle.width else sheet.line(ends, "AISLES")
        note_facts(
            shape, Facts(aisle.name, axis=aisle.axis, margin=aisle.margin, sides=aisle.sides)
        )
        if geometry.corridor is None:
            sheet.line(ends, "AISLE_LINES")
            height, (start, end) = 0.7 * sheet.letter, aisle.line.span(aisle.axis)
            x, y = aisle.point(start + (end - start) / 10)
            aside = max(aisle.width / 2 - height, height)
            at = (x + aside, y) if aisle.axis else (x, y - aside)
            add_text(
                sheet,
                aisle.name,
                at,
                height,
                "AISLE_LINES",
                centred=False,
                upright=bool(aisle.axis),
            )


def _add_zone(sheet: Sheet, name: str, box: Box) -> None:
    note_facts(sheet.box(box, "KEEP_FREE"), Facts(name))
    hatch = sheet.space.add_hatch(color=256, dxfattribs=sheet.on("HATCHING"))  # 256: by layer
    offset = Vec2.from_deg_angle(sheet.angle(135), sheet.size(sheet.letter) * math.sqrt(2))
    lines = [[sheet.angle(45), sheet.at((0.0, 0.0)), tuple(offset), []]]
    hatch.set_pattern_fill("KEEP_FREE", color=256, pattern_type=2, definition=lines)
    hatch.paths.add_polyline_path(map(sheet.at, box.corners))
    if max(box.width, box.height) > 3 * sheet.letter:
        # The name of a narrow zone may be wider than the zone.
        spare = max(2.8 * sheet.letter - box.width, 0) / 2
        room = box._replace(left=box.left - spare, right=box.right + spare)
        add_name(replace(sheet, letter=0.8 * sheet.letter), name, room, "KEEP_FREE")


def _add_gates(sheet: Sheet, geometry: PlanGeometry) -> None:
    letter, floor = sheet.letter, geometry.floor
    for gate in geometry.building.gates:
        x, y, aisle = geometry.gate_doors[gate.name]
        diamond = [(x - letter, y), (x, y - letter), (x + letter, y), (x, y + letter)]
        facts = Facts(gate.name, aisle or None, gate.side)
        note_facts(sheet.line(diamond, "GATES", closed=True), facts)
        if outward := (x >= floor.right) - (x <= 0):
            add_text(sheet, gate.name, (x + 2 * outward * letter, y), letter, "GATES", upright=True)
        elif outward := (y >= floor.top) - (y <= floor.bottom):
            add_text(sheet, gate.name, (x, y + 2 * outward * letter), letter, "GATES")
        else:
            add_text(sheet, gate.name, (x + 1.5 * letter, y), letter, "GATES", centred=False)


def add_ruler(sheet: Sheet, length: float, unit: str, y: float) -> None:
    letter, total = sheet.letter, with_unit(length, unit)
    step = round_step(max(2 * letter * width_of(format_number(length)), length / 100))
    marks = [(n * step, format_tick(n * step, step)) for n in range(math.ceil(length / step))]
    clear = length - letter * width_of(total)
    sheet.line([(0, y), (length, y)], "RULER")
    for x, text in (*(mark for mark in marks if mark[0] < clear), (length, total)):
        sheet.line([(x, y), (x, y - letter)], "RULER")
        add_text(sheet, text, (x, y - 2 * letter), 0.9 * letter, "RULER")


def add_dimension(sheet: Sheet, base: Point, first: Point, second: Point, angle: float = 0) -> None:
    sheet.space.add_linear_dim(
        sheet.at(base),
        sheet.at(first),
        sheet.at(second),
        angle=sheet.angle(angle),
        dimstyle=STYLE,
        dxfattribs=sheet.on("DIMENSIONS"),
    ).render()
