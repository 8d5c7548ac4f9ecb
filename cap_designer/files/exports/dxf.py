"""The plan as a DXF drawing at true size. It has the site's origin."""

from pathlib import Path
from statistics import median
from textwrap import wrap

import ezdxf
from ezdxf import zoom
from ezdxf.document import Drawing
from ezdxf.enums import InsertUnits
from ezdxf.layouts import Modelspace
from ezdxf.math import Vec2

from cap_designer.files.disk import replacing
from cap_designer.files.exports import dxf_hall
from cap_designer.files.exports.dxf_hall import add_arrowhead, add_box
from cap_designer.files.exports.dxf_text import FONT, STYLE, add_name, add_text
from cap_designer.files.exports.subject import Subject
from cap_designer.model.base.plane import Box, Point, bounds
from cap_designer.model.plan.flow_routes import MOST_AMOUNTS, exchanges_of, flow_routes
from cap_designer.model.plan.geometry import Footprint, PlanGeometry, plan_geometry
from cap_designer.model.plan.rows import rows_of
from cap_designer.model.site.aisle import FRAMES
from cap_designer.text.figures import format_number, notation

# Each layer's colour, by AutoCAD's index. All of them show on black and on white.
LAYERS = {
    "FACILITIES": 150,
    "DOORS": 7,
    "CORRIDOR": 8,
    "LABELS": 7,
    "DIMENSIONS": 94,
    "FLOWS": 30,
    "FLOW_LABELS": 30,
    "SITE": 200,
    "WALLS": 7,
    "KEEP_FREE": 94,
    "GATES": 134,
    "RULER": 8,
    "TODAY": 42,
    "MOVES": 42,
    "NOT_PLACED": 150,
    "OVERLAPS": 1,
    "NOTES": 7,
}
DASHED_LAYERS = ("SITE", "TODAY", "NOT_PLACED")
MOST_FLOW_LINES = 1000

_UNIT_NAMES = {
    InsertUnits.Millimeters: "mm millimetre millimeter 毫米",
    InsertUnits.Centimeters: "cm centimetre centimeter zentimeter 厘米",
    InsertUnits.Decimeters: "dm decimetre decimeter",
    InsertUnits.Meters: "m metre meter 米",
    InsertUnits.Kilometers: "km kilometre kilometer",
    InsertUnits.Inches: 'in inch inches "',
    InsertUnits.Feet: "ft foot feet '",
    InsertUnits.Yards: "yd yard",
}
_IMPERIAL = (InsertUnits.Inches, InsertUnits.Feet, InsertUnits.Yards)


def cad_unit(unit: str) -> InsertUnits:
    word = unit.strip().casefold().removesuffix(".")
    spellings = {word, word.removesuffix("s")}
    known = (code for code, names in _UNIT_NAMES.items() if spellings & set(names.split()))
    return next(known, InsertUnits.Unitless)


def write_dxf(path: Path, subject: Subject) -> None:
    problem, layout, today = subject.problem, subject.layout, subject.project.today
    geometry = plan_geometry(layout, problem)
    boxes = [footprint.box for footprint in geometry.footprints] or [geometry.floor]
    # All lettering and spacing follows the size of a typical facility, whatever the unit.
    letter = median(min(box.width, box.height) for box in boxes) / 11
    site = geometry.site(problem)
    drawing = _new_drawing(problem.unit, letter)
    space = drawing.modelspace()
    dxf_hall.add_hall(space, geometry, letter)
    if site is not None:
        add_box(space, site, "SITE")
    ground = bounds([geometry.floor, geometry.outline, site or geometry.floor])
    if today is not None and not subject.entry.today:
        dxf_hall.add_today(space, geometry, today, layout, letter)
        ground = bounds([ground, *(old.box for old in geometry.footprints_of(today))])
    for footprint in geometry.footprints:
        _add_facility(space, footprint, letter, _note(subject, geometry, footprint))
    _add_flows(space, subject, geometry, letter)
    # A packed layout would be hard to read under the outlines of today's.
    hidden = [] if geometry.in_hall else ["TODAY", "MOVES"]
    for layer in hidden + ([] if subject.show_flows else ["FLOWS", "FLOW_LABELS"]):
        drawing.layers.get(layer).off()
    _add_dimensions(space, subject, geometry, ground, letter)
    ruler = ground.bottom - 8 * letter
    dxf_hall.add_ruler(space, geometry.floor.right, problem.unit, ruler, letter)
    right, top = dxf_hall.add_waiting(space, problem, layout, (0, ground.top + 9 * letter), letter)
    bottom = _add_notes(space, subject, geometry, ground.bottom - 15 * letter, letter)
    upper_right = (max(ground.right, right) + 8 * letter, top + letter)
    lower_left = (ground.left - 8 * letter, bottom)
    space.reset_extents((*lower_left, 0), (*upper_right, 0))
    zoom.window(space, lower_left, upper_right)  # so that the drawing opens in view
    with replacing(path) as scratch:
        drawing.saveas(scratch)


def _new_drawing(unit: str, letter: float) -> Drawing:
    code = cad_unit(unit)
    drawing = ezdxf.new("R2010", units=code)
    drawing.header["$MEASUREMENT"] = int(code not in _IMPERIAL)
    drawing.styles.add(STYLE, font=FONT)
    drawing.linetypes.add("SITE", [3 * letter, 2 * letter, -letter], description="Dashed")
    for name, colour in LAYERS.items():
        drawing.layers.add(
            name, color=colour, linetype="SITE" if name in DASHED_LAYERS else "Continuous"
        )
    drawing.layers.get("WALLS").dxf.lineweight = 70  # hundredths of a millimetre
    drawing.header["$LWDISPLAY"] = 1
    sizes = {
        "dimtxt": 0.9,
        "dimtsz": 0.4,
        "dimasz": 0.8,
        "dimexo": 0.4,
        "dimexe": 0.5,
        "dimgap": 0.3,
    }
    style = {name: share * letter for name, share in sizes.items()}
    drawing.dimstyles.add(
        STYLE,
        dxfattribs={
            **style,
            "dimtxsty": STYLE,
            "dimtad": 1,  # the figure stands above its line
            "dimdec": 3 if letter > 0.01 else 6,
            "dimzin": 8,  # no trailing zeros
            "dimdsep": ord("," if notation().decimal == "," else "."),
            **dict.fromkeys(("dimclrd", "dimclre", "dimclrt"), LAYERS["DIMENSIONS"]),
            **dict.fromkeys(("dimlwd", "dimlwe"), 9),
        },
    )
    return drawing


def _note(subject: Subject, geometry: PlanGeometry, footprint: Footprint) -> str:
    name, before = footprint.name, subject.before
    notes = (
        ("rotated", footprint.stand.rotated),
        ("fixed", name in subject.problem.fixed_stands),
        ("moved", geometry.in_hall and name in subject.moved),
        ("new", before and name not in before.by_name),
    )
    return ", ".join(word for word, holds in notes if holds)


def _add_facility(space: Modelspace, footprint: Footprint, letter: float, note: str) -> None:
    name, box, (x, y), stand = footprint
    add_box(space, box, "FACILITIES")
    half = min(1.5 * letter, stand.length / 5)
    dx, dy = FRAMES[stand.side].point(half, 0.0)
    door = {"layer": "DOORS", "const_width": half / 4}
    space.add_lwpolyline([(x - dx, y - dy), (x + dx, y + dy)], dxfattribs=door)
    add_name(space, name, box, letter, "LABELS", note)


def _add_flows(space: Modelspace, subject: Subject, geometry: PlanGeometry, letter: float) -> None:
    exchanges = exchanges_of(subject.problem).among(geometry.doors).heaviest(MOST_FLOW_LINES)
    room = max(geometry.aisle_width / 2, (geometry.outline.top - geometry.middle) / 10)
    for route in flow_routes(geometry, exchanges):
        exchange, leg = route.exchange, route.longest_leg
        width = room / 12 * exchange.amount / exchanges[0].amount
        drawn = width if width > room / 100 else 0.0  # a hairline shows at any zoom
        space.add_lwpolyline(route.points, dxfattribs={"layer": "FLOWS", "const_width": drawn})
        for start, end in (leg, leg[::-1]) if exchange.back else (leg,):
            tip = Vec2(start).lerp(end, 0.85)
            add_arrowhead(space, start, (tip.x, tip.y), 3 * width + room / 12, "FLOW_LABELS")
        if exchange in exchanges[:MOST_AMOUNTS]:
            x, y = Vec2(leg[0]).lerp(leg[1])
            add_text(
                space, exchange.text, (x, y + width / 2 + 0.5 * letter), 0.7 * letter, "FLOW_LABELS"
            )


def _add_dimensions(
    space: Modelspace, subject: Subject, geometry: PlanGeometry, ground: Box, letter: float
) -> None:
    def add(base: Point, first: Point, second: Point, angle: float = 0) -> None:
        space.add_linear_dim(
            base, first, second, angle=angle, dimstyle=STYLE, dxfattribs={"layer": "DIMENSIONS"}
        ).render()

    floor, gap = geometry.floor, 3 * letter
    beside = gap + (2 * letter if geometry.gates else 0)
    for footprint in geometry.footprints if geometry.corridor else ():
        # From the floor's edge: long extension lines would look like the walls of facilities.
        stand, below = footprint.stand, footprint.below_aisle
        edge, line = (floor.bottom, ground.bottom - gap) if below else (floor.top, ground.top + gap)
        add((stand.along, line), (stand.start, edge), (stand.end, edge))
    lower_left, lower_right, upper_right, _ = floor.corners
    add((0, ground.bottom - 2 * gap), lower_left, lower_right)
    if geometry.walled or (geometry.true_depths and len(rows_of(subject.layout)) > 1):
        add((floor.right + beside, 0), lower_right, upper_right, angle=90)
    for _, box, size in geometry.bands:
        if size:
            add((-beside, 0), (0, box.bottom), (0, box.top), angle=90)


def _add_notes(
    space: Modelspace, subject: Subject, geometry: PlanGeometry, top: float, letter: float
) -> float:
    """The title, the key figures and the broken rules, from `top` down. Returns where they end."""
    lines = [
        f"{figure.label}: {figure.text}" + (f" ({figure.remark})" if figure.remark else "")
        for figure in subject.figures
    ]
    lines += [line for text in (subject.sentence, *subject.remarks) for line in wrap(text, 80)]
    if not geometry.true_depths:
        lines.append("Depths are unknown: only lengths are to scale.")
    if len(subject.problem.flows) > MOST_FLOW_LINES:
        lines.append(f"At most the {format_number(MOST_FLOW_LINES)} largest flows are drawn.")
    lines += [f"Broken rule: {rule}" for rule in subject.broken_rules]
    add_text(space, subject.heading, (0, top), 1.6 * letter, "NOTES", centred=False)
    for number, line in enumerate(lines, 2):
        add_text(space, line, (0, top - 1.9 * number * letter), letter, "NOTES", centred=False)
    return top - 1.9 * (len(lines) + 3) * letter
