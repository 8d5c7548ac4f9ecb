"""Hatches: their edges, and their fill or pattern."""

import math
from collections.abc import Iterator
from typing import Any

from ezdxf import path
from ezdxf.entities import PolylinePath
from ezdxf.math import Vec2
from ezdxf.render import hatching

from cap_designer.files.cad.dxf.definition import Affine, Definition, Pen
from cap_designer.files.cad.dxf.lines import bulged
from cap_designer.files.cad.dxf.records import Record
from cap_designer.model.base.plane import Point

# Working out a pattern's lines is slow, so a drawing has an allowance. Past it, a hatch is a tint.
# The effort counts each line once for each edge that it is tried against, and each dash.
EFFORT_FOR_ALL, EFFORT_FOR_ONE = 400_000, 100_000


class Hatches:
    def __init__(self) -> None:
        self._allowance = float(EFFORT_FOR_ALL)

    def read(self, record: Record, pen: Pen, into: Definition) -> None:
        hatch, plane = record.entity(), Affine.of_plane(record)
        loops = [loop for boundary in hatch.paths for loop in _loops(boundary) if len(loop) > 3]
        if not loops:
            return
        pen = pen._replace(line_type="CONTINUOUS")
        for loop in loops:
            into.add(loop, pen._replace(kind="edge"), plane)
        solid = hatch.has_solid_fill or not hatch.pattern
        if solid or not self._can_afford(hatch, loops):
            # One stroke with its holes: the ways to them and back cancel out.
            joined = [point for loop in loops for point in (*loop, loops[0][0])]
            into.add(joined, pen._replace(kind="fill" if solid else "tint"), plane)
            return
        polygons, detail = [Vec2.list(loop) for loop in loops], pen._replace(kind="detail")
        for baseline in hatching.pattern_baselines(hatch):
            for line in hatching.hatch_polygons(baseline, polygons):
                dashes = baseline.pattern_renderer(line.distance).render(line.start, line.end)
                for start, end in dashes:
                    into.add([(start.x, start.y), (end.x, end.y)], detail, plane)

    def _can_afford(self, hatch: Any, loops: list[list[Point]]) -> bool:
        xs, ys = zip(*(point for loop in loops for point in loop), strict=True)
        across, effort = math.hypot(max(xs) - min(xs), max(ys) - min(ys)), 0.0
        for line in hatch.pattern.lines:
            spacing = abs(Vec2.from_deg_angle(line.angle).det(line.offset))
            period = sum(map(abs, line.dash_length_items))
            dashes = len(line.dash_length_items) * across / period if period else 1
            effort += (across / spacing + 2) * (len(xs) + 3 * dashes) if spacing else math.inf
        if affordable := effort <= min(self._allowance, EFFORT_FOR_ONE):
            self._allowance -= effort
        return affordable


def _loops(boundary: Any) -> Iterator[list[Point]]:
    if isinstance(boundary, PolylinePath):
        yield bulged(boundary.vertices, closed=True)
        return
    for part in path.from_hatch_boundary_path(boundary).sub_paths():
        corners = part.control_vertices()
        if size := max((corner.distance(corners[0]) for corner in corners), default=0):
            points = part.flattening(size / 500, segments=2) if size < math.inf else ()
            yield bulged([(point.x, point.y, 0.0) for point in points], closed=True)
