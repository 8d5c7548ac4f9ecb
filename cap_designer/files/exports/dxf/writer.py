"""The document: its unit and its styles, and what is drawn once or for each stage of a plan."""

from dataclasses import replace
from pathlib import Path
from statistics import median
from textwrap import wrap

import ezdxf
from ezdxf import zoom

from cap_designer.files.cad.own import APPLICATION
from cap_designer.files.cad.units import IMPERIAL, stated_unit, unit_at, unit_code
from cap_designer.files.disk import replacing
from cap_designer.files.exports.dxf import facilities, flows, hall
from cap_designer.files.exports.dxf.sheet import DASHED, LAYERS, Sheet
from cap_designer.files.exports.dxf.text import FONT, STYLE, add_text
from cap_designer.files.exports.periods import stage_summary
from cap_designer.files.exports.subject import Subject
from cap_designer.model.base.plane import Box, bounds
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.rows import rows_of
from cap_designer.model.plan.geometry import PlanGeometry, plan_geometry
from cap_designer.model.project.move_list import move_numbers
from cap_designer.model.project.project import Project
from cap_designer.model.underlay.drawing import Drawing, box_around
from cap_designer.model.underlay.underlay import Underlay
from cap_designer.text.figures import format_number, notation

MOST_MOVES = 8  # with more, the layers of the old places and the arrows are off


def write_dxf(path: Path, subject: Subject) -> None:
    problem, layout = subject.problem, subject.layout
    geometry = plan_geometry(layout, problem)
    boxes = [footprint.box for footprint in geometry.footprints] or [geometry.floor]
    # All lettering and spacing follows the size of a typical facility, whatever the unit.
    letter = median(min(box.width, box.height) for box in boxes) / 11
    sheet, site = _new_sheet(subject.project, letter), geometry.site(problem)
    hall.add_origin(sheet, problem, geometry.floor.right or 1.0)
    hall.add_hall(sheet, geometry)
    if site is not None:
        sheet.box(site, "SITE")
    stages = subject.stages
    drawn = [one for s in stages for one in (s.earlier, s.layout) if one and geometry.corridor]
    places = (place.box for one in drawn for place in geometry.footprints_of(one))
    ground = bounds([geometry.floor, geometry.outline, site or geometry.floor, *places])
    for stage in stages:
        period, number = stage.period, stage.stage or 0
        title = f"{number + 1}_{facilities.table_name(period)}_" if period else ""
        off = sheet.off if stage is stages[0] else frozenset(LAYERS)
        _add_layout(replace(sheet, stage=title, off=off), stage, ground)
    _add_hall_dimensions(sheet, layout, geometry, ground)
    hall.add_ruler(sheet, geometry.floor.right, problem.unit, ground.bottom - 8 * letter)
    right, top = facilities.add_waiting(sheet, problem, layout, (0, ground.top + 9 * letter))
    bottom = _add_notes(sheet, subject, geometry, ground.bottom - 15 * letter)
    whole = Box(
        ground.left - 8 * letter, bottom, max(ground.right, right) + 8 * letter, top + letter
    )
    view, space = box_around(sheet.frame.to_drawing(whole.corners)), sheet.document.modelspace()
    space.reset_extents((*view[:2], 0), (*view[2:], 0))
    zoom.window(space, view[:2], view[2:])  # so that the drawing opens in view
    with replacing(path) as scratch:
        sheet.document.saveas(scratch)


def _new_sheet(project: Project, letter: float) -> Sheet:
    frame, unit = project.underlay, project.problem.unit
    if frame is None or frame.drawing.picture:
        frame, code = Underlay(Drawing("", "")), unit_code(unit)
    else:
        # A CAD program scales what it inserts by the two headers, so even a wrong unit must match.
        code = frame.drawing.unit_code or unit_code(unit_at(frame.scale, unit))
    document = ezdxf.new("R2010", units=code)
    sheet = Sheet(document.modelspace(), frame, letter, off=frozenset(["ORIGIN"]))
    size = sheet.size(letter)
    document.header["$MEASUREMENT"] = int(stated_unit(code) not in IMPERIAL)
    document.header["$LWDISPLAY"] = 1
    document.appids.add(APPLICATION)
    document.styles.add(STYLE, font=FONT)
    document.linetypes.add(DASHED, [3 * size, 2 * size, -size], description="Dashed")
    sizes = {"txt": 0.9, "tsz": 0.4, "asz": 0.8, "exo": 0.4, "exe": 0.5, "gap": 0.3}
    document.dimstyles.add(
        STYLE,
        dxfattribs={
            **{f"dim{name}": share * size for name, share in sizes.items()},
            "dimlfac": frame.scale,  # the figures are in the project's unit
            "dimtxsty": STYLE,
            "dimtad": 1,  # the figure stands above its line
            "dimdec": 3 if letter > 0.01 else 6,
            "dimzin": 8,  # no trailing zeros
            "dimdsep": ord("," if notation().decimal == "," else "."),
            **dict.fromkeys(("dimclrd", "dimclre", "dimclrt"), LAYERS["DIMENSIONS"]),
            **dict.fromkeys(("dimlwd", "dimlwe"), 9),
        },
    )
    return sheet


def _add_layout(sheet: Sheet, subject: Subject, ground: Box) -> None:
    layout, before, period = subject.layout, subject.earlier, subject.period
    problem, off, gap = subject.problem, set(sheet.off), 3 * sheet.letter
    geometry = plan_geometry(layout, problem)
    numbers = move_numbers(before, layout, problem.tolerance) if before and before.stands else {}
    if not geometry.in_hall:  # a packed layout would be hard to read under the outlines of today's
        off, numbers = off | {"TODAY", "MOVES"}, {}
    off |= {"TODAY", "MOVES"} if len(numbers) > MOST_MOVES else set()
    off |= {"FLOWS", "FLOW_LABELS"} if problem.aisles or not subject.show_flows else set()
    off |= set() if subject.show_flows else {"TRAFFIC", "TRAFFIC_LABELS"}
    sheet = replace(sheet, off=frozenset(off))
    if before:
        facilities.add_old_places(sheet, geometry, before, layout)
    if problem.aisles:
        flows.add_traffic(sheet, problem, layout, period)
    for footprint in geometry.footprints:
        name, stand = footprint.name, footprint.stand
        notes = ["rotated"] * bool(stand.rotated and geometry.corridor)
        notes += ["fixed"] * (name in problem.fixed_stands)
        if before and name in numbers:
            notes.append(f"{'moved' if name in before.by_name else 'new'} ({numbers[name]})")
        facilities.add_facility(sheet, problem, geometry, footprint, ", ".join(notes))
        if geometry.corridor:
            # From the floor's edge: long extension lines would look like the walls of facilities.
            floor, below = geometry.floor, footprint.below_aisle
            edge, line = (
                (floor.bottom, ground.bottom - gap) if below else (floor.top, ground.top + gap)
            )
            hall.add_dimension(sheet, (stand.along, line), (stand.start, edge), (stand.end, edge))
    flows.add_flows(sheet, problem, geometry, period)
    for box in geometry.overlaps:
        sheet.box(box, "OVERLAPS")
    if period:
        corner = 0, ground.top + 6 * sheet.letter
        add_text(sheet, stage_summary(subject), corner, 1.6 * sheet.letter, "NOTES", centred=False)


def _add_hall_dimensions(sheet: Sheet, layout: Layout, geometry: PlanGeometry, ground: Box) -> None:
    floor, gap = geometry.floor, 3 * sheet.letter
    beside = gap + (2 * sheet.letter if geometry.gates else 0)
    lower_left, lower_right, upper_right, _ = floor.corners
    hall.add_dimension(sheet, (0, ground.bottom - 2 * gap), lower_left, lower_right)
    if geometry.walled or (geometry.true_depths and len(rows_of(layout)) > 1):
        hall.add_dimension(sheet, (floor.right + beside, 0), lower_right, upper_right, 90)
    for _, box, size in geometry.bands:
        if size:
            hall.add_dimension(sheet, (-beside, 0), (0, box.bottom), (0, box.top), 90)


def _add_notes(sheet: Sheet, subject: Subject, geometry: PlanGeometry, top: float) -> float:
    """The title, the key figures and the broken rules, from `top` down. Returns where they end."""
    letter = sheet.letter
    lines = [
        f"{figure.label}: {figure.text}" + (f" ({figure.remark})" if figure.remark else "")
        for figure in subject.figures
    ]
    lines += [line for text in (subject.sentence, *subject.remarks) for line in wrap(text, 80)]
    if subject.layout.stages:
        lines.append("Each period has its own layers. Only those of the first are switched on.")
    if not geometry.true_depths:
        lines.append("Depths are unknown: only lengths are to scale.")
    if len(subject.problem.flows) > flows.MOST_FLOW_LINES:
        lines.append(f"At most the {format_number(flows.MOST_FLOW_LINES)} largest flows are drawn.")
    lines += [f"Broken rule: {rule}" for rule in subject.broken_rules]
    add_text(sheet, subject.heading, (0, top), 1.6 * letter, "NOTES", centred=False)
    for number, line in enumerate(lines, 2):
        add_text(sheet, line, (0, top - 1.9 * number * letter), letter, "NOTES", centred=False)
    return top - 1.9 * (len(lines) + 3) * letter
