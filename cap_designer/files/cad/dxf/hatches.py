"""Hatches: their edges, and their fill or pattern."""

import math

from ezdxf.math import Vec2
from ezdxf.render import hatching

from cap_designer.files.cad.dxf.definition import Affine, Definition, Pen
from cap_designer.files.cad.dxf.lines import bulged, spline_points, unit_arc, vertices_of
from cap_designer.files.cad.dxf.records import Record
from cap_designer.model.base.plane import Point

# Working out a pattern's lines is slow, so a drawing has an allowance. Past it, a hatch is a tint.
# The effort counts each line once for each edge that it is tried against, and each dash.
EFFORT_FOR_ALL, EFFORT_FOR_ONE, EFFORT_TO_BEGIN = 400_000, 100_000, 100
_POLYLINE = 2  # a flag of a boundary
_LINE, _ARC, _SPLINE = 1, 2, 4  # kinds of edges; the fourth is an ellipse


class Hatches:
    def __init__(self) -> None:
        self._allowance = float(EFFORT_FOR_ALL)

    def read(self, record: Record, pen: Pen, into: Definition) -> None:
        plane = Affine.of_plane(record)
        loops = [loop for loop in map(_loop, record.parts(92, end_code=75)) if len(loop) > 3]
        if not loops:
            return
        pen = pen._replace(line_type="CONTINUOUS")
        for loop in loops:
            into.add(loop, pen._replace(kind="edge"), plane)
        solid = record.whole(70) & 1 or 53 not in record.tags
        if solid or not self._can_afford(record, loops):
            # One stroke with its holes: the ways to them and back cancel out.
            joined = [point for loop in loops for point in (*loop, loops[0][0])]
            into.add(joined, pen._replace(kind="fill" if solid else "tint"), plane)
            return
        polygons, detail = [Vec2.list(loop) for loop in loops], pen._replace(kind="detail")
        for baseline in hatching.pattern_baselines(record.entity()):
            for line in hatching.hatch_polygons(baseline, polygons):
                dashes = baseline.pattern_renderer(line.distance).render(line.start, line.end)
                for start, end in dashes:
                    into.add([(start.x, start.y), (end.x, end.y)], detail, plane)

    def _can_afford(self, record: Record, loops: list[list[Point]]) -> bool:
        xs, ys = zip(*(point for loop in loops for point in loop), strict=True)
        across, effort = math.hypot(max(xs) - min(xs), max(ys) - min(ys)), float(EFFORT_TO_BEGIN)
        for line in record.parts(53) if self._allowance > EFFORT_TO_BEGIN else ():
            spacing = abs(
                Vec2.from_deg_angle(line.number(53)).det(Vec2(line.number(45), line.number(46)))
            )
            lengths = [abs(line.parsed(length)) for length in line.every(49)]
            dashes = len(lengths) * across / sum(lengths) if any(lengths) else 1
            effort += (across / spacing + 2) * (len(xs) + 3 * dashes) if spacing else math.inf
        if affordable := EFFORT_TO_BEGIN < effort <= min(self._allowance, EFFORT_FOR_ONE):
            self._allowance -= effort
        return affordable


def _loop(boundary: Record) -> list[Point]:
    if boundary.whole(92) & _POLYLINE:
        return bulged(vertices_of(boundary), closed=True)
    points: list[Point] = []
    for edge in filter(None, map(_edge, boundary.parts(72))):
        backwards = points and math.dist(points[-1], edge[-1]) < math.dist(points[-1], edge[0])
        points += edge[::-1] if backwards else edge
    return points + points[:1]


def _edge(edge: Record) -> list[Point]:
    if (kind := edge.whole(72)) == _LINE:
        return [edge.point(10), edge.point(11)]
    if kind == _SPLINE:
        return spline_points(edge, edge.whole(94, 3), 42)
    (x, y), ratio = (
        ((edge.number(40), 0.0), 1.0) if kind == _ARC else (edge.point(11), edge.number(40))
    )
    angles = (math.radians(edge.number(code)) for code in (50, 51))
    start, end = (math.atan2(math.sin(angle), ratio * math.cos(angle)) for angle in angles)
    sweep, way = (end - start) % math.tau, 1 if edge.whole(73, 1) else -1
    sweep = math.tau if min(sweep, math.tau - sweep) < 1e-9 else sweep
    squeezed = Affine(x, -ratio * y, y, ratio * x, *edge.point(10))
    return [squeezed.at(*point) for point in unit_arc(way * start, way * sweep)]
