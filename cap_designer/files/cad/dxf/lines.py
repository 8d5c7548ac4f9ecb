"""The entities that are lines and curves."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from ezdxf.math import BSpline, Vec3

from cap_designer.files.cad.dxf.definition import Affine, Definition, Pen
from cap_designer.files.cad.dxf.records import Record
from cap_designer.model.base.plane import Point

STEP = math.radians(11.25)  # of a curve that is drawn as straight pieces
PIECES, MOST_PIECES = 4, 2000  # of a spline: for each of its points, and in all


def arc_points(centre: complex, start: complex, sweep: float) -> Iterator[Point]:
    """Without its first and last. An even number of pieces puts a point on the arc's crown."""
    count = 2 * math.ceil(abs(sweep) / STEP / 2 - 1e-9)
    turn, ray = cmath.rect(1, sweep / max(count, 1)), start - centre
    for _ in range(count - 1):
        ray *= turn
        yield centre.real + ray.real, centre.imag + ray.imag


def unit_arc(start: float, sweep: float) -> list[Point]:
    """Of the circle of radius 1 about the origin. A whole one ends exactly on its start."""
    first = cmath.rect(1, start)
    last = first if abs(sweep) == math.tau else cmath.rect(1, start + sweep)
    return [(first.real, first.imag), *arc_points(0j, first, sweep), (last.real, last.imag)]


def bulged(vertices: Sequence[Sequence[float]], closed: bool) -> list[Point]:
    if closed and vertices and tuple(vertices[0][:2]) != tuple(vertices[-1][:2]):
        vertices = [*vertices, vertices[0]]
    points = [(x, y) for x, y, _ in vertices[:1]]
    for (x1, y1, bulge), (x2, y2, _) in pairwise(vertices):
        if 1e-6 < abs(bulge) < 1e6:
            start, end = complex(x1, y1), complex(x2, y2)
            centre = (start + end) / 2 + 1j * (end - start) * (1 - bulge**2) / (4 * bulge)
            points += arc_points(centre, start, 4 * math.atan(bulge))
        points.append((x2, y2))
    return points


def _line(record: Record, pen: Pen, into: Definition) -> None:
    into.coordinates += map(record.number, (10, 20, 11, 21))
    into.counts.append(2)
    into.pens.append(pen)


def _arc(record: Record, pen: Pen, into: Definition) -> None:
    (x, y), radius = record.point(10), abs(record.number(40))
    start = math.radians(record.number(50))
    sweep = math.radians((record.number(51) - record.number(50)) % 360 or 360)
    if not math.isfinite(x + y + radius + start + sweep):
        return
    if plane := Affine.of_plane(record):
        into.add(unit_arc(start, sweep), pen, plane.after(Affine(radius, 0, 0, radius, x, y)))
    else:
        into.arcs.append((x, y, radius, start, sweep))
        into.arc_pens.append(pen)


def vertices_of(record: Record) -> list[list[float]]:
    """Each has x, y and the bulge of the arc that starts there."""
    vertices: list[list[float]] = []
    for code, value in zip(record.codes, record.values, strict=True):
        if code == 10:
            vertices.append([record.parsed(value), 0.0, 0.0])
        elif vertices and code in (20, 42):
            vertices[-1][1 if code == 20 else 2] = record.parsed(value)
    return vertices


def _light_polyline(record: Record, pen: Pen, into: Definition) -> None:
    widths = {*record.every(40), *record.every(41)} if 40 in record.tags else set()
    width = record.number(43) or (record.number(40) if len(widths) == 1 else 0.0)
    points = bulged(vertices_of(record), bool(record.whole(70) & 1))
    into.add(points, _widened(pen, width), Affine.of_plane(record))


def _widened(pen: Pen, width: float) -> Pen:
    return pen._replace(width=width) if 0 < width < math.inf else pen


def polyline(record: Record, parts: Sequence[Record], pen: Pen, into: Definition) -> None:
    """The old kind, whose vertices are records of their own. A mesh is seen from above."""
    flags = record.whole(70)
    if flags & 64:
        corners = [part.point(10) for part in parts if part.whole(70) & 64]
        for face in (part for part in parts if not part.whole(70) & 64):
            numbers = [abs(face.whole(code)) for code in range(71, 75)]
            ring = [corners[number - 1] for number in numbers if 0 < number <= len(corners)]
            into.add(ring + ring[:1], pen)
        return
    vertices = [(*part.point(10), part.number(42)) for part in parts if not part.whole(70) & 16]
    plane = None if flags & (8 | 16) else Affine.of_plane(record)
    into.add(bulged(vertices, bool(flags & 1)), _widened(pen, record.number(40)), plane)


def _solid(record: Record, pen: Pen, into: Definition) -> None:
    ring = [record.point(code) for code in (10, 11, 13, 12, 10) if code in record.tags]
    for kind in ("fill", "edge"):
        into.add(ring, pen._replace(kind=kind), Affine.of_plane(record))


def _face(record: Record, pen: Pen, into: Definition) -> None:
    into.add([record.point(code) for code in (10, 11, 12, 13, 10) if code in record.tags], pen)


def _ellipse(record: Record, pen: Pen, into: Definition) -> None:
    major, ratio = Vec3(*record.point(11), record.number(31)), record.number(40, 1.0)
    minor = Vec3(*record.point(210), record.number(230, 1.0)).cross(major) * ratio
    start, sweep = record.number(41), (record.number(42, math.tau) - record.number(41)) % math.tau
    whole = min(sweep, math.tau - sweep) < 1e-6
    squeezed = Affine(major.x, minor.x, major.y, minor.y, *record.point(10))
    into.add(unit_arc(start, math.tau if whole else sweep), pen, squeezed)


def spline_points(record: Record, degree: int, weight_code: int) -> list[Point]:
    if not (controls := record.points(10)):
        return _through(record.points(11))
    knots, weights = ([*map(record.parsed, record.every(code))] for code in (40, weight_code))
    weights = weights if len(weights) == len(controls) and set(weights) != {1} else []
    curve = BSpline(controls, min(degree + 1, len(controls)), knots or None, weights or None)
    return [(at.x, at.y) for at in curve.approximate(min(PIECES * len(controls), MOST_PIECES))]


def _through(points: list[Point]) -> list[Point]:
    """A smooth curve, which is not quite CAD's: that takes a system of equations to find."""
    knots = [complex(*point) for point in points]
    padded = [*(2 * a - b for a, b in pairwise(knots[:2])), *knots]
    padded += (2 * b - a for a, b in pairwise(knots[-2:]))
    curve = [
        b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2
        for a, b, c, d in zip(*(padded[n:] for n in range(4)), strict=False)
        for t in (step / PIECES for step in range(PIECES))
    ]
    return [*((at.real, at.imag) for at in curve), *points[-1:]]


def _spline(record: Record, pen: Pen, into: Definition) -> None:
    into.add(spline_points(record, record.whole(71, 3), 41), pen)


def _multiline(record: Record, pen: Pen, into: Definition) -> None:
    """Parallel lines, as for a wall. Each vertex says how far along its mitre each one passes."""
    entity = record.entity()
    vertices = entity.vertices + entity.vertices[: entity.is_closed]
    for offsets in zip(*(vertex.line_params for vertex in vertices), strict=False):
        pairs = zip(vertices, offsets, strict=True)
        points = (at.location + at.miter_direction * offset[0] for at, offset in pairs)
        into.add(((point.x, point.y) for point in points), pen)


def leader(record: Record, pen: Pen, into: Definition, arrow: float) -> None:
    into.add(points := record.points(10), pen._replace(kind="detail"))
    tip, second = (complex(*point) for point in points[:2])
    if record.whole(71, 1) and 0 < 2 * arrow < abs(second - tip):
        back = (second - tip) * arrow / abs(second - tip)
        corners = tip, tip + back * (1 + 1j / 6), tip + back * (1 - 1j / 6), tip
        into.add(((at.real, at.imag) for at in corners), pen._replace(kind="fill"))


READERS: dict[str, Callable[[Record, Pen, Definition], None]] = {
    "LINE": _line,
    "ARC": _arc,
    "CIRCLE": _arc,
    "LWPOLYLINE": _light_polyline,
    "SOLID": _solid,
    "TRACE": _solid,
    "3DFACE": _face,
    "ELLIPSE": _ellipse,
    "SPLINE": _spline,
    "MLINE": _multiline,
}
