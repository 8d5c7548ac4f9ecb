"""The content of a block or of the model space, before any block in it is expanded."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ezdxf.math import OCS

from cap_designer.files.cad.dxf.records import Record
from cap_designer.model.base.plane import Point
from cap_designer.model.underlay.drawing import Label, StrokeKind

BY_LAYER, BY_BLOCK = -2, -3  # colours


class Affine(NamedTuple):
    """Takes (x, y) to (xx x + xy y + dx, yx x + yy y + dy)."""

    xx: float = 1.0
    xy: float = 0.0
    yx: float = 0.0
    yy: float = 1.0
    dx: float = 0.0
    dy: float = 0.0

    @classmethod
    def of_plane(cls, record: Record) -> Affine | None:
        """From the plane in which an entity is given, unless that is the usual one."""
        if 230 not in record.tags:
            return None
        normal = (*record.point(210), record.number(230))
        if normal == (0, 0, 1) or not 0 < math.hypot(*normal) < math.inf:
            return None
        plane = OCS(normal)
        return cls(plane.ux.x, plane.uy.x, plane.ux.y, plane.uy.y)

    def at(self, x: float, y: float) -> Point:
        return self.xx * x + self.xy * y + self.dx, self.yx * x + self.yy * y + self.dy

    def after(self, inner: Affine) -> Affine:
        xx, xy, yx, yy, _, _ = self
        a, b, c, d, x, y = inner
        return Affine(
            xx * a + xy * c, xx * b + xy * d, yx * a + yy * c, yx * b + yy * d, *self.at(x, y)
        )

    @property
    def size(self) -> float:
        return math.sqrt(abs(self.xx * self.yy - self.xy * self.yx))

    def label(self, label: Label) -> Label:
        """A mirror image keeps its place, and is turned so that it can be read."""
        cos, sin = math.cos(math.radians(label.angle)), math.sin(math.radians(label.angle))
        xx, xy, yx, yy, _, _ = self
        along = complex(xx * cos + xy * sin, yx * cos + yy * sin)
        up = complex(xy * cos - xx * sin, yy * cos - yx * sin)
        text, x, y, height, _, across, level, wrap, stretch, *rest = label
        if xx * yy < xy * yx:
            along, across = -along, 1 - across
        angle = math.degrees(math.atan2(along.imag, along.real))
        sizes = wrap * abs(along), stretch * abs(along) / (abs(up) or 1)
        return Label(text, *self.at(x, y), height * abs(up), angle, across, level, *sizes, *rest)


class Pen(NamedTuple):
    """As the entity states it: layer 0, and what is "by block", follow the block's insertion."""

    layer: str = "0"
    colour: int = BY_LAYER
    line_type: str = "BYLAYER"
    dash_scale: float = 1.0
    kind: StrokeKind = "line"
    width: float = 0.0


@dataclass
class Insertion:
    """`steps` lead to the next column and the next row of an array."""

    name: str
    pen: Pen
    place: Affine = field(default_factory=Affine)
    counts: tuple[int, int] = (1, 1)
    steps: tuple[complex, complex] = (0j, 0j)
    attributes: list[tuple[str, str]] = field(default_factory=list)
    facts: str = ""


@dataclass
class Definition:
    name: str
    base: Point = (0.0, 0.0)
    coordinates: list[float] = field(default_factory=list)  # x and y in turn
    counts: list[int] = field(default_factory=list)  # of each stroke's points
    pens: list[Pen] = field(default_factory=list)
    arcs: list[tuple[float, ...]] = field(default_factory=list)  # x, y, radius, start and sweep
    arc_pens: list[Pen] = field(default_factory=list)
    labels: list[tuple[Label, Pen]] = field(default_factory=list)
    insertions: list[Insertion] = field(default_factory=list)

    def add(self, points: Iterable[Point], pen: Pen, plane: Affine | None = None) -> None:
        placed = (plane.at(*point) for point in points) if plane else points
        if len(flat := [value for point in placed for value in point]) >= 4:
            self.coordinates += flat
            self.counts.append(len(flat) // 2)
            self.pens.append(pen)

    @property
    def is_empty(self) -> bool:
        return not (self.counts or self.arcs or self.labels or self.insertions)
