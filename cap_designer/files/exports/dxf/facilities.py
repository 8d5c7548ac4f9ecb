"""Facilities in a DXF drawing: each a block with its name, and where it stood before."""

import math
import re
from zlib import crc32

from cap_designer.files.cad.own import NAME_TAG, PREFIX, Facts
from cap_designer.files.exports.dxf.sheet import IN_BLOCK, Sheet, note_facts
from cap_designer.files.exports.dxf.text import STYLE, add_name, add_text, reads_back, width_of
from cap_designer.model.base.plane import Box, Point
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import moved_between
from cap_designer.model.plan.geometry import Footprint, PlanGeometry
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import FRAMES


def table_name(text: str) -> str:
    """Fit for the name of a block or a layer."""
    return re.sub(r"[^\w-]+", "_", text)[:40].strip("_")


def add_facility(
    sheet: Sheet, problem: Problem, geometry: PlanGeometry, footprint: Footprint, note: str
) -> None:
    """The block's base is its middle, and its front looks down."""
    name, box, _, stand = footprint
    facility, turn = problem.facility(name), stand.pose.turn
    # A CAD program keeps the first block of a name, so one that differs needs another.
    looks = name, stand.shape, stand.quarters, sheet.stage, sheet.size(1), sheet.letter
    title = f"{PREFIX}{table_name(name)}_{crc32(ascii(looks).encode()):08X}"
    block = sheet.document.blocks.new(title)
    inside = sheet.within(block, box.centre, turn)
    inside.box(box, IN_BLOCK)
    block.add_attdef(NAME_TAG, height=sheet.size(sheet.letter), dxfattribs={"style": STYLE})
    if any(facility.service):
        inside.box(footprint.envelope, "SERVICE")
    _add_doors(inside, footprint, with_front=not (geometry.corridor and stand.shape.is_plain))
    attributes = sheet.on("FACILITIES") | {"rotation": sheet.angle(turn)}
    insert = sheet.space.add_blockref(title, sheet.at(box.centre), attributes)
    facts = Facts(
        "" if reads_back(name) else name,
        stand.aisle,
        has_depth=facility.depth is not None,
        rotatable=facility.rotatable,
        fixed=name in problem.fixed_stands and stand.same_place(problem.fixed_stands[name]),
        within=facility.within,
        service=facility.service,
        infeed=facility.infeed,
        outfeed=facility.outfeed,
    )
    note_facts(insert, facts)
    add_name(sheet, name, box, "LABELS", note, insert)


def _add_doors(sheet: Sheet, footprint: Footprint, with_front: bool) -> None:
    _, box, _, stand = footprint
    half = min(1.5 * sheet.letter, box.width / 5, box.height / 5)
    if with_front:
        inner = Box(
            box.left + half / 3, box.bottom + half / 3, box.right - half / 3, box.top - half / 3
        )
        sheet.line((inner.corners * 2)[stand.pose.turn // 90 :][:2], "DOORS")
    if footprint.infeed == footprint.outfeed == footprint.door:
        (x, y), (dx, dy) = footprint.door, FRAMES[stand.side].point(half, 0.0)
        sheet.line([(x - dx, y - dy), (x + dx, y + dy)], "DOORS", half / 4)
        return
    for door, inward in ((footprint.infeed, True), (footprint.outfeed, False)):
        # An arrow that points in or out through the nearest side.
        side = min(range(4), key=lambda side: abs(box[side] - door[side % 2]))
        angle = math.pi / 2 * side
        behind = door[0] + half * math.cos(angle), door[1] + half * math.sin(angle)
        sheet.arrowhead(*((door, behind) if inward else (behind, door)), half, "DOORS")


def add_old_places(sheet: Sheet, geometry: PlanGeometry, before: Layout, layout: Layout) -> None:
    """Every place of the layout before, and an arrow from each one that is left."""
    moved = set(moved_between(before, layout))
    for old in geometry.footprints_of(before):
        sheet.box(old.box, "TODAY")
        if old.name in moved:
            height = min(0.7 * sheet.letter, 0.9 * old.box.width / width_of(old.name))
            add_text(sheet, old.name, old.inward(0.1 * old.depth), height, "TODAY")
            start, end = (one.inward(0.2 * one.depth) for one in (old, geometry.by_name[old.name]))
            if start != end:
                sheet.line([start, end], "MOVES")
                sheet.arrowhead(start, end, 1.5 * sheet.letter, "MOVES")


def add_waiting(sheet: Sheet, problem: Problem, layout: Layout, corner: Point) -> Point:
    """The facilities that are not placed, in a row from `corner`. Returns its far corner."""
    (x, bottom), top, letter = corner, corner[1], sheet.letter
    if layout.unplaced:
        add_text(
            sheet, "Not placed", (x, bottom - 1.5 * letter), letter, "NOT_PLACED", centred=False
        )
    for facility in map(problem.facility, layout.unplaced):
        box = Box(x, bottom, x + facility.length, bottom + (facility.depth or 11 * letter))
        sheet.box(box, "NOT_PLACED")
        add_name(sheet, facility.name, box, "NOT_PLACED")
        x, top = box.right + 2 * letter, max(top, box.top)
    return x, top
