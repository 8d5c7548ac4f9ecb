"""Where a drawing lies under the plan. It is no part of the problem, so it outdates no result."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import checked_point, finite, positive, tidy
from cap_designer.model.base.plane import Box, Point
from cap_designer.model.underlay.drawing import Drawing, Numbers, box_around

LEAST_SCALE, MOST_SCALE = 1e-12, 1e12


@dataclass(frozen=True)
class Underlay:
    """The plan's (0, 0) is at `origin` in the drawing, and its x axis runs at `turn` degrees."""

    drawing: Drawing
    scale: float = 1.0  # the plan's units in one of the drawing's
    origin: Point = (0.0, 0.0)
    turn: float = 0.0
    hidden: frozenset[str] = frozenset()  # layers
    shown: bool = True  # in the window
    in_exports: bool = False  # the pictures and the report

    def __post_init__(self) -> None:
        if not LEAST_SCALE <= positive(self.scale, "the drawing's scale") <= MOST_SCALE:
            raise InputError(f"the drawing's scale is out of all proportion: {self.scale:g}")
        origin = checked_point(self.origin, "the drawing's origin")
        vars(self).update(origin=origin, turn=finite(self.turn, "the drawing's turn"))

    @cached_property
    def axes(self) -> NDArray[np.float64]:
        """The plan's x and y axis in the drawing, as columns."""
        cos, sin = (round(of(math.radians(self.turn)), 15) for of in (math.cos, math.sin))
        return np.array([[cos, -sin], [sin, cos]])

    def to_plan(self, points: ArrayLike) -> NDArray[np.float64]:
        return (np.asarray(points) - self.origin) @ self.axes * self.scale

    def to_drawing(self, points: ArrayLike) -> NDArray[np.float64]:
        return np.asarray(points) / self.scale @ self.axes.T + self.origin

    @property
    def extent(self) -> Box:
        """In the plan."""
        return box_around(self.to_plan(self.drawing.extent.corners))

    @cached_property
    def layer_is_shown(self) -> NDArray[np.bool_]:
        return np.array([layer.name not in self.hidden for layer in self.drawing.layers], bool)

    def strokes_in(self, box: Box) -> Numbers:
        """The shapes on show that may reach into this box of the plan."""
        drawing, (left, bottom, right, top) = self.drawing, box_around(self.to_drawing(box.corners))
        x1, y1, x2, y2 = drawing.boxes.T
        near = np.flatnonzero((x1 <= right) & (x2 >= left) & (y1 <= top) & (y2 >= bottom))
        return near[drawing.is_shape[near] & self.layer_is_shown[drawing.layer_of[near]]]

    def moved(self, point: Point, to: Point = (0.0, 0.0)) -> "Underlay":
        """What lies at one point of the plan comes to lie at the other."""
        x, y = self.to_drawing(np.subtract(point, to)).tolist()
        return replace(self, origin=(float(f"{x:.15g}"), float(f"{y:.15g}")))

    def scaled(self, one: Point, other: Point, distance: float) -> "Underlay":
        """So that what lies at these two points of the plan is so far apart."""
        if not (measured := math.dist(one, other)):
            raise InputError("the two points are the same; pick two that are far apart")
        return replace(self, scale=tidy(self.scale * positive(distance, "the distance") / measured))

    def levelled(self, one: Point, other: Point) -> "Underlay":
        """Turned about the first point, so that the second lies to its right."""
        angle = math.degrees(math.atan2(other[1] - one[1], other[0] - one[0]))
        return self.turned(angle, one)

    def turned(self, by: float, about: Point) -> "Underlay":
        """Clockwise, as it is seen in the plan."""
        turned = replace(self, turn=tidy(180 - (180 - self.turn - by) % 360))
        x, y = turned.to_plan(self.to_drawing(about)).tolist()
        return turned.moved((x, y), about)
