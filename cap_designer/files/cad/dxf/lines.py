"""The entities that are lines and curves."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from ezdxf.math import Vec3

from cap_designer.files.cad.dxf.definition import Affine, Definition, Pen
from cap_designer.files.cad.dxf.records import Record
from cap_designer.model.base.plane import Point

STEP = math.radians(11.25)  # of a curve that is drawn as straight pieces
MOST_FIT_POINTS = 100  # a spline through more is drawn straight from each to the next


def arc_points(centre: complex, start: complex, sweep: float) -> Iterator[Point]:
    """Without its first and last. An even number of pieces puts a point on the arc's crown."""
    count = 2 * math.ceil(abs(sweep) / STEP / 2 - 1e-9)
    turn, ray = cmath.rect(1, sweep / max(count, 1)), start - centre
    for _ in range(count - 1):
        ray *= turn
        yield centre.real + ray.real, centre.imag + ray.imag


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
        first, last = (complex(x, y) + cmath.rect(radius, at) for at in (start, start + sweep))
        last = first if sweep == math.tau else last
        between = arc_points(complex(x, y), first, sweep)
        into.add([(first.real, first.imag), *between, (last.real, last.imag)], pen, plane)
    else:
        into.arcs.append((x, y, radius, start, sweep))
        into.arc_pens.append(pen)


def _light_polyline(record: Record, pen: Pen, into: Definition) -> None:
    vertices: list[list[float]] = []
    for code, value in zip(record.codes, record.values, strict=True):
        if code == 10:
            vertices.append([record.parsed(value), 0.0, 0.0])
        elif vertices and code in (20, 42):
            vertices[-1][1 if code == 20 else 2] = record.parsed(value)
    widths = {*record.every(40), *record.every(41)} if 40 in record.tags else set()
    width = record.number(43) or (record.number(40) if len(widths) == 1 else 0.0)
    points = bulged(vertices, bool(record.whole(70) & 1))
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
    first, last = cmath.rect(1, start), cmath.rect(1, start + (0 if whole else sweep))
    between = arc_points(0j, first, math.tau if whole else sweep)
    squeezed = Affine(major.x, minor.x, major.y, minor.y, *record.point(10))
    into.add([(first.real, first.imag), *between, (last.real, last.imag)], pen, squeezed)


def _spline(record: Record, pen: Pen, into: Definition) -> None:
    spline = record.entity()
    count = len(spline.control_points) or len(spline.fit_points)
    if len(spline.control_points) or count <= MOST_FIT_POINTS:
        points = spline.construction_tool().approximate(min(4 * count, 2000))
    else:
        points = spline.fit_points
    into.add(((point[0], point[1]) for point in points), pen)


def _multiline(record: Record, pen: Pen, into: Definition) -> None:
    """Parallel lines, as for a wall. Each vertex says how far along its mitre each one passes."""
    entity = record.entity()
    vertices = entity.vertices + entity.vertices[: entity.is_closed]
    for offsets in zip(*(vertex.line_params for vertex in vertices), strict=False):
        pairs = zip(vertices, offsets, strict=True)
        points = (at.location + at.miter_direction * offset[0] for at, offset in pairs)
        into.add(((point.x, point.y) for point in points), pen)


def leader(record: Record, pen: Pen, into: Definition, arrow: float) -> None:
    xs, ys = (map(record.parsed, record.every(code)) for code in (10, 20))
    into.add(points := list(zip(xs, ys, strict=False)), pen._replace(kind="detail"))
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
