"""What the aisles, zones, regions and gates of a hall line up with while they are drawn."""

from cap_designer.model.base.plane import Box, Point
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plan.placing import Snapping, inside
from cap_designer.model.site.site import Site

NEARBY = 6.0  # in reaches. Farther shapes give no guides, or a full hall would leave no grid
WALL_PULL = 2.0  # in reaches


class Guides:
    """`held` is the part that is being changed, which is no guide for itself."""

    def __init__(self, site: Site, layout: Layout, held: object = None) -> None:
        self._site, self._aisles = site, [aisle for aisle in site.aisles if aisle != held]
        self._boxes = [stand.footprint for stand in layout.stands]
        self._boxes += [zone.box for zone in site.zones if zone != held]
        self._boxes += [region.box for region in site.regions if region != held]
        self._boxes += [aisle.kept_free for aisle in self._aisles]
        self._gates = [site.door_of(gate)[:2] for gate in site.gates if gate != held]

    def corner(self, point: Point, snapping: Snapping) -> Point:
        return self.moved(Box(*point, *point), snapping)[:2]

    def moved(self, box: Box, snapping: Snapping) -> Box:
        """At its size, with either edge on a guide."""
        starts = []
        for axis, size in enumerate((box.width, box.height)):
            edges = self._edges(box, axis, snapping)
            start = snapping.apply(box[axis], [*edges, *(at - size for at in edges)], size / 2)
            starts.append(inside(self._site, start, size, axis))
        left, bottom = starts
        return Box(left, bottom, left + box.width, bottom + box.height)

    def end(self, point: Point, axis: int, snapping: Snapping) -> float:
        """Of an aisle along this axis, or a gate. On another aisle it goes to the middle line."""
        reach, at = snapping.reach, point[axis]
        near = (a for a in self._aisles if max(a.floor.gaps(Box(*point, *point))) <= reach)
        lines = [a.start[axis] for a in near if a.axis != axis and reach]
        lines += [w for w in self._site.walls.span(axis) if abs(w - at) <= WALL_PULL * reach]
        if lines:
            return min(lines, key=lambda line: abs(line - at))
        ends = [end for aisle in self._aisles for end in aisle.line.span(axis)]
        ends += snapping.drawn(Box(*point, *point), axis)
        return inside(self._site, snapping.apply(at, ends), axis=axis)

    def middle_line(self, line: Box, across: int, width: float, snapping: Snapping) -> float:
        """Of an aisle: in line with another or a gate, or with its edge at a wall or a shape."""
        half, at = width / 2, line[across]
        lines = [end for aisle in self._aisles for end in aisle.line.span(across)]
        lines += [gate[across] for gate in self._gates]
        edges = self._edges(line, across, snapping, half)
        flush = [edge + half if edge < at else edge - half for edge in edges]
        if not any(abs(other - at) <= snapping.reach for other in lines):
            lines = flush
        return inside(self._site, snapping.apply(at, lines) - half, width, across) + half

    def _edges(self, box: Box, axis: int, snapping: Snapping, more: float = 0.0) -> list[float]:
        distance = NEARBY * snapping.reach + more
        near = (other for other in self._boxes if max(other.gaps(box)) <= distance)
        own = [edge for other in (self._site.walls, *near) for edge in other.span(axis)]
        return own + snapping.drawn(box, axis, more)
