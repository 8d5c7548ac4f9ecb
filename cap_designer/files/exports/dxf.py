"""The plan as a DXF drawing at true size. The origin is where the corridor's axis starts."""

from pathlib import Path
from statistics import median

import ezdxf
from ezdxf import zoom
from ezdxf.document import Drawing
from ezdxf.enums import InsertUnits
from ezdxf.layouts import Modelspace

from cap_designer.files.disk import replacing
from cap_designer.files.exports.dxf_text import FONT, STYLE, add_text, width_of
from cap_designer.files.exports.subject import Subject
from cap_designer.model.comparison import key_figures
from cap_designer.model.numbers import format_number, notation
from cap_designer.model.plan_geometry import (
    Box,
    Footprint,
    PlanGeometry,
    Point,
    flow_routes,
    plan_geometry,
    traffic,
)

# Each layer's colour, by AutoCAD's index. All of them show on black and on white.
LAYERS = {
    "FACILITIES": 150,
    "DOORS": 7,
    "CORRIDOR": 8,
    "LABELS": 7,
    "DIMENSIONS": 94,
    "FLOWS": 30,
    "SITE": 200,
    "NOTES": 7,
}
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
    geometry = plan_geometry(subject.layout)
    boxes = [footprint.box for footprint in geometry.footprints]
    # All lettering and spacing follows the size of a typical facility, whatever the unit.
    letter = median(min(box.right - box.left, box.top - box.bottom) for box in boxes) / 11
    site, outline = geometry.site(subject.problem), geometry.outline
    drawing = _new_drawing(subject.problem.unit, letter)
    space = drawing.modelspace()
    _add_corridor(space, geometry.corridor)
    for footprint in geometry.footprints:
        _add_facility(space, footprint, letter)
    if site is not None:
        _add_box(space, site, "SITE")
    _add_flows(space, subject, geometry)
    if not subject.show_flows:
        drawing.layers.get("FLOWS").off()
    _, low, right, high = site or outline
    ground = Box(0.0, min(low, outline.bottom), max(right, outline.right), max(high, outline.top))
    _add_dimensions(space, subject, geometry, ground, letter)
    bottom = _add_notes(space, subject, ground.bottom - 11 * letter, letter)
    _show_all(drawing, (-6 * letter, bottom), (ground.right + 6 * letter, ground.top + 6 * letter))
    with replacing(path) as scratch:
        drawing.saveas(scratch)


def _new_drawing(unit: str, letter: float) -> Drawing:
    code = cad_unit(unit)
    drawing = ezdxf.new("R2010", units=code)
    drawing.header["$MEASUREMENT"] = int(code not in _IMPERIAL)
    drawing.styles.add(STYLE, font=FONT)
    drawing.linetypes.add("SITE", [3 * letter, 2 * letter, -letter], description="Dashed")
    for name, colour in LAYERS.items():
        drawing.layers.add(name, color=colour, linetype="SITE" if name == "SITE" else "Continuous")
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
            **dict.fromkeys(("dimlwd", "dimlwe"), 9),  # hundredths of a millimetre
        },
    )
    return drawing


def _add_box(space: Modelspace, box: Box, layer: str) -> None:
    space.add_lwpolyline(box.corners, close=True, dxfattribs={"layer": layer})


def _add_corridor(space: Modelspace, corridor: Box) -> None:
    if corridor.top:
        _add_box(space, corridor, "CORRIDOR")
    else:
        space.add_lwpolyline([(0, 0), (corridor.right, 0)], dxfattribs={"layer": "CORRIDOR"})


def _add_facility(space: Modelspace, footprint: Footprint, letter: float) -> None:
    slot, _, box, (x, y) = footprint
    _add_box(space, box, "FACILITIES")
    half = min(1.5 * letter, slot.length / 5)
    door = {"layer": "DOORS", "const_width": half / 4}
    space.add_lwpolyline([(x - half, y), (x + half, y)], dxfattribs=door)

    depth, width = box.top - box.bottom, width_of(slot.name)
    flat = min(letter, 0.9 * slot.length / width, depth / 4)
    standing = min(letter, 0.85 * depth / width, slot.length / 4)
    upright = standing > 1.4 * flat
    height = standing if upright else flat
    add_text(space, slot.name, box.centre, height, "LABELS", upright=upright)
    if slot.rotated:
        across, along = box.centre
        beside = (across + 1.4 * height, along) if upright else (across, along - 1.4 * height)
        add_text(space, "rotated", beside, 0.6 * height, "NOTES", upright=upright)


def _add_flows(space: Modelspace, subject: Subject, geometry: PlanGeometry) -> None:
    pairs = traffic(subject.problem).heaviest(MOST_FLOW_LINES)
    room = max(geometry.corridor.top, geometry.outline.top / 10)
    for route in flow_routes(geometry, pairs):
        attributes = {"layer": "FLOWS", "const_width": room / 8 * route.amount / pairs[0][2]}
        space.add_lwpolyline(route.points, dxfattribs=attributes)


def _add_dimensions(
    space: Modelspace, subject: Subject, geometry: PlanGeometry, ground: Box, letter: float
) -> None:
    def add(base: Point, first: Point, second: Point, angle: float = 0) -> None:
        space.add_linear_dim(
            base, first, second, angle=angle, dimstyle=STYLE, dxfattribs={"layer": "DIMENSIONS"}
        ).render()

    outline, corridor, gap = geometry.outline, geometry.corridor, 3 * letter
    for slot, in_top_row, box, _ in geometry.footprints:
        # From the layout's edge: long extension lines would look like the walls of facilities.
        edge = outline.top if in_top_row else outline.bottom
        line = ground.top + gap if in_top_row else ground.bottom - gap
        add((slot.x, line), (box.left, edge), (box.right, edge))
    lower_left, lower_right, upper_right, _ = outline.corners
    add((0, ground.bottom - 2 * gap), lower_left, lower_right)
    if geometry.true_depths:
        add((outline.right + gap, 0), lower_right, upper_right, angle=90)
    if subject.layout.corridor_width:
        add((-gap, 0), (0, corridor.bottom), (0, corridor.top), angle=90)


def _add_notes(space: Modelspace, subject: Subject, top: float, letter: float) -> float:
    """The title, the key figures and the broken rules, from `top` down. Returns where they end."""
    figures = key_figures(subject.layout, subject.problem.unit, subject.today)
    lines = [
        f"{figure.label}: {figure.text}" + (f" ({figure.change} vs today)" if figure.change else "")
        for figure in figures
    ]
    if subject.layout.depth is None:
        lines.append("Depths are unknown: only lengths are to scale.")
    if len(subject.problem.flows) > MOST_FLOW_LINES:
        lines.append(f"At most the {format_number(MOST_FLOW_LINES)} largest flows are drawn.")
    lines += [f"Broken rule: {rule}" for rule in subject.broken_rules]
    heading = f"{subject.name}: {subject.title}"
    add_text(space, heading, (0, top), 1.6 * letter, "NOTES", centred=False)
    for number, line in enumerate(lines, 2):
        add_text(space, line, (0, top - 1.9 * number * letter), letter, "NOTES", centred=False)
    return top - 1.9 * (len(lines) + 3) * letter


def _show_all(drawing: Drawing, lower_left: Point, upper_right: Point) -> None:
    """So that the drawing opens in view."""
    space = drawing.modelspace()
    space.reset_extents((*lower_left, 0), (*upper_right, 0))
    zoom.window(space, lower_left, upper_right)
