"""What the chosen layers and shapes of a drawing make of the hall."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from cap_designer.files.cad.hall.aisles import aisles_of
from cap_designer.files.cad.hall.cells import Cells, Segments, along, lengths, outline_of
from cap_designer.files.cad.hall.selecting import strokes_on
from cap_designer.files.cad.hall.shapes import Gatherer, Shape, things
from cap_designer.files.cad.hall.survey import Survey, names_in
from cap_designer.files.cad.hall.walls import THICKEST, THIN, Floor, floor_within
from cap_designer.files.cad.kinds import LAYER_ROLES, Role
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import Box, Point, bounds
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.zone import Zone
from cap_designer.model.underlay.drawing import box_around
from cap_designer.text.words import counted, quoted

# In metres.
LARGEST_COLUMN = 1.5
SMALLEST_MACHINE = 0.29  # unless it has a name
NAME_REACH = 1.5  # from a shape to a text beside it
MOST_PARTS = 12  # of one zone; one with more becomes its box


class Pick(NamedTuple):
    """A single shape, which is taken as `role` whatever its layer holds, or with None left out."""

    shape: Shape
    role: Role | None
    name: str = ""


@dataclass(frozen=True)
class Choices:
    """`corners` are two opposite ones of the hall, in the drawing's coordinates."""

    roles: Mapping[str, Role] = field(default_factory=dict)
    picks: tuple[Pick, ...] = ()
    corners: tuple[Point, Point] | None = None

    def __bool__(self) -> bool:
        return bool(self.roles or self.picks or self.corners)


@dataclass(frozen=True)
class Found:
    """In the plan's coordinates. `walls` is None if none were chosen."""

    survey: Survey
    walls: Box | None
    aisles: list[Aisle]
    zones: list[Zone]
    machines: list[Shape]
    gates: list[Shape]
    regions: list[Shape]
    notices: list[str]
    enclosed: bool = True  # by the walls

    @property
    def boxes(self) -> list[Box]:
        parts: list[Shape | Zone] = [*self.zones, *self.machines, *self.gates, *self.regions]
        return [*(aisle.floor for aisle in self.aisles), *(part.box for part in parts)]


def find(survey: Survey, choices: Choices) -> Found:
    notices: list[str] = []
    shapes = {role: _shapes(survey, choices, role, notices) for role in LAYER_ROLES}
    aisles, slanting = aisles_of(survey, shapes["aisles"])
    if slanting:
        notices.append(
            "Aisles must run along or across the hall, "
            f"which leaves out {counted(slanting, 'shape')}."
        )
    least = SMALLEST_MACHINE * survey.metre
    machines = [
        shape
        for shape in things(survey, shapes["facilities"], NAME_REACH)
        if min(_sides(shape)) > (0 if shape.facts else least / 10 if shape.own_names else least)
    ]
    zones = [zone for shape in things(survey, shapes["zones"]) for zone in _zones(survey, shape)]
    gates = things(survey, shapes["gates"], NAME_REACH)
    regions = [shape for shape in things(survey, shapes["regions"]) if shape.area]
    found = Found(survey, None, aisles, zones, machines, gates, regions, notices)
    if shapes["facilities"] and not machines:
        notices.append("What is taken as machines holds no block or outline of a machine's size.")
    if shapes["aisles"] and not (aisles or slanting):
        notices.append("What is taken as aisles holds no rectangle or line of an aisle's size.")
    lines = _wall_faces(survey, shapes["walls"][0]) if shapes["walls"] else None
    return (
        found if lines is None and not choices.corners else _walled(found, lines, choices.corners)
    )


def _wall_faces(survey: Survey, walls: Shape) -> Segments:
    """A line that has a width is a wall of that thickness."""
    drawing, segments = survey.underlay.drawing, walls.segments
    widths = np.array([style.width for style in drawing.styles])[drawing.style_of[walls.strokes]]
    half = (widths * survey.underlay.scale / 2).repeat(np.diff(drawing.starts)[walls.strokes] - 1)
    wide = (2 * half >= THIN * survey.metre) & (along(segments, 0) | along(segments, 1))
    low = segments[wide].min(axis=1) - half[wide, None]
    high = segments[wide].max(axis=1) + half[wide, None]
    faces = (outline_of(Box(*box)) for box in survey.rounded(np.hstack([low, high])).tolist())
    return np.concatenate([segments[~wide], *faces])


def _sides(shape: Shape) -> tuple[float, float]:
    box, _ = shape.squared()
    return box.width, box.height


def _walled(found: Found, lines: Segments | None, corners: tuple[Point, Point] | None) -> Found:
    """A sheet may hold other floors and views too, so what lies beyond the walls is left out."""
    survey, metre = found.survey, found.survey.metre
    marked = box_around(survey.rounded(survey.underlay.to_plan(corners))) if corners else None
    if marked:
        inner = [] if lines is None else [lines]
        lines = np.concatenate([outline_of(marked), *inner]).clip(marked[:2], marked[2:])
    assert lines is not None
    in_use = [machine.box.centre for machine in found.machines]
    in_use += [(x, y) for a in found.aisles for x, y in np.linspace(a.start, a.end, 12)[1:-1]]
    floor = floor_within(lines, metre, in_use)
    walls, notices = marked or floor.box, list(found.notices)
    if not min(walls.width, walls.height):
        raise InputError("the walls lie on one line, so they enclose no hall")
    if not (floor.enclosed or marked):
        notices.append("The walls enclose no hall, so the hall is the rectangle around them.")
    machines = [one for one in found.machines if walls.contains(*one.box.centre)]
    if outside := len(found.machines) - len(machines):
        notices.append(f"Outside the walls and left out: {counted(outside, 'machine')}.")
    return replace(
        found,
        walls=walls,
        aisles=[inside for aisle in found.aisles if (inside := _cut_off(aisle, walls))],
        zones=[*_zones_of_walls(survey, floor), *found.zones],
        machines=machines,
        gates=[gate for gate in found.gates if max(gate.box.gaps(walls)) <= THICKEST * metre],
        notices=notices,
        enclosed=floor.enclosed,
    )


def _cut_off(aisle: Aisle, walls: Box) -> Aisle | None:
    start, end = walls.nearest(aisle.start), walls.nearest(aisle.end)
    inside = start != end and max(aisle.line.gaps(walls)) <= 0
    return replace(aisle, start=start, end=end) if inside else None


def find_from_corner(survey: Survey, choices: Choices, keeps_origin: bool) -> Found:
    """A hall begins at (0, 0), so the drawing is moved until its walls, or its shapes, do."""
    found = find(survey, choices)
    box = found.walls or (None if keeps_origin or not found.boxes else bounds(found.boxes))
    if box is None:
        return found
    if box.left or box.bottom:
        found = find(replace(survey, underlay=survey.underlay.moved(box[:2])), choices)
    size = found.walls or bounds([Box(0.0, 0.0, 0.0, 0.0), *found.boxes])
    if not min(size.right, size.top):
        raise InputError("what is taken spans no floor; take the walls too, or mark their corners")
    return replace(found, walls=Box(0.0, 0.0, size.right, size.top))


def _shapes(survey: Survey, choices: Choices, role: Role, notices: list[str]) -> list[Shape]:
    """The walls come as one."""
    drawing, gatherer = survey.underlay.drawing, Gatherer(survey, role == "facilities")
    layers = {
        n: one.name for n, one in enumerate(drawing.layers) if choices.roles.get(one.name) == role
    }
    strokes = strokes_on(survey, layers) if layers else np.zeros(0, np.intp)
    if layers and not len(strokes):
        notices.append(f"There are no lines to take on {quoted(layers.values())}.")
    for pick in choices.picks:
        strokes = np.setdiff1d(strokes, pick.shape.strokes)
    picked = [
        replace(gatherer.shape(pick.shape.strokes, pick.shape.block), given_name=pick.name)
        for pick in choices.picks
        if pick.role == role
    ]
    if role == "walls":
        strokes = np.concatenate([strokes, *(shape.strokes for shape in picked)])
        return [gatherer.shape(strokes)] if len(strokes) else []
    try:
        return gatherer.shapes(strokes) + picked
    except InputError as error:
        raise InputError(f"{quoted(layers.values())} cannot be taken: {error}") from error


def _zones(survey: Survey, shape: Shape) -> Iterator[Zone]:
    """An outline with corners cut out becomes several rectangles."""
    box, segments, metre = shape.box, shape.segments, survey.metre
    small = max(box.width, box.height) <= LARGEST_COLUMN * metre
    name, boxes = next(iter(shape.own_names), "Column" if small else "Zone"), [box]
    if not shape.area:
        boxes = [_thickened(box, THIN * metre)] if not small else []
    elif not small and (along(segments, 0) | along(segments, 1) | (lengths(segments) == 0)).all():
        cells = Cells.along(segments, metre / 100)
        parts = cells.rectangles(cells.inside(segments)) if len(shape.strokes) == 1 else []
        boxes = parts if 0 < len(parts) <= MOST_PARTS else boxes
    return (_zone(name, box) for box in boxes)


def _thickened(line: Box, by: float) -> Box:
    dx, dy = (0.0 if size else by / 2 for size in (line.width, line.height))
    return Box(line.left - dx, line.bottom - dy, line.right + dx, line.top + dy)


def _zone(name: str, box: Sequence[float]) -> Zone:
    left, bottom, right, top = map(tidy, box)
    return Zone.between(name, (left, bottom), (right, top))


def _zones_of_walls(survey: Survey, floor: Floor) -> Iterator[Zone]:
    for boxes in floor.rooms:
        names = names_in([label for own in survey.labels_in(boxes) for label in own])
        yield from (_zone(next(iter(names), "Room"), box) for box in boxes)
    yield from (_zone("Outside", box) for box in floor.outside)
    for box in floor.partitions:
        small = max(box.width, box.height) <= LARGEST_COLUMN * survey.metre
        yield _zone(
            "Column" if small and box.width < 2 * box.height < 4 * box.width else "Wall", box
        )
