"""A drawing as plain lines and text, in its own coordinates, with its blocks expanded."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.plane import Box

Points = NDArray[np.float64]  # n by 2
Numbers = NDArray[np.intp]

INK = -1  # the colour that is black on white and white on black
NO_BLOCK = -1
LETTER_WIDTH = 0.75  # on average, as a share of a capital's height

# A `line` is part of the building, and so is an `edge`, which is not painted: that of a hatch,
# or of a shape in a PDF's picture. `detail` is only painted, as a dimension is. So are a `fill`
# and a `tint`, which stands for a pattern that is too dense to draw.
StrokeKind = Literal["line", "edge", "detail", "fill", "tint"]


class Layer(NamedTuple):
    name: str
    colour: int = INK  # 0xRRGGBB
    off: bool = False  # in the file


class Style(NamedTuple):
    layer: int
    kind: StrokeKind = "line"
    colour: int = INK
    dashes: tuple[float, ...] = ()  # a dash and a gap in turn
    width: float = 0.0


class Label(NamedTuple):
    """`height` is that of a capital. `across` runs from 0, left, to 1, right."""

    text: str
    x: float
    y: float
    height: float
    angle: float = 0.0  # anticlockwise, in degrees
    across: float = 0.0
    up: float = 0.0  # from 0 on the last baseline to 1 at the top
    wrap: float = 0.0  # the width at which lines break
    stretch: float = 1.0
    layer: int = 0
    colour: int = INK
    block: int = NO_BLOCK


class Block(NamedTuple):
    """One insertion of a block. `facts` are what our own export has noted on it."""

    name: str
    layer: int
    parent: int = NO_BLOCK  # an earlier one
    turn: float = 0.0  # by its y axis, so that a mirror image keeps its front
    attributes: tuple[tuple[str, str], ...] = ()
    facts: str = ""


@dataclass(frozen=True, eq=False, repr=False)
class Drawing:
    """Stroke i runs through `points[starts[i]:starts[i + 1]]`. A closed one ends on its start.

    A scan or a PDF has a `picture`, in PNG or JPEG, which covers (0, 0) to `picture_size`.
    """

    name: str
    digest: str  # of its file
    layers: tuple[Layer, ...] = ()
    styles: tuple[Style, ...] = ()
    points: Points = field(default_factory=lambda: np.empty((0, 2)))
    starts: Numbers = field(default_factory=lambda: np.zeros(1, np.intp))
    style_of: Numbers = field(default_factory=lambda: np.empty(0, np.intp))
    block_of: Numbers = field(default_factory=lambda: np.empty(0, np.intp))
    labels: tuple[Label, ...] = ()
    blocks: tuple[Block, ...] = ()
    unit_code: int = 0  # as a DXF's header states it, right or wrong
    picture: bytes = b""
    picture_size: tuple[float, float] = (0.0, 0.0)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Drawing) and (self.name, self.digest) == (other.name, other.digest)

    def __hash__(self) -> int:
        return hash(self.digest)

    def stroke(self, number: int) -> Points:
        return self.points[self.starts[number] : self.starts[number + 1]]

    @cached_property
    def layer_of(self) -> Numbers:
        return np.array([style.layer for style in self.styles], np.intp)[self.style_of]

    @cached_property
    def is_shape(self) -> NDArray[np.bool_]:
        """For each stroke, whether it can be snapped to and taken into the hall."""
        return np.array([s.kind in ("line", "edge") for s in self.styles], bool)[self.style_of]

    @cached_property
    def is_closed(self) -> NDArray[np.bool_]:
        first, last = self.starts[:-1], self.starts[1:] - 1
        return (self.points[first] == self.points[last]).all(axis=1) & (last - first > 2)

    @cached_property
    def boxes(self) -> NDArray[np.float64]:
        """One around each stroke."""
        if not len(self.points):
            return np.empty((0, 4))
        ends = (end.reduceat(self.points, self.starts[:-1]) for end in (np.minimum, np.maximum))
        return np.hstack(list(ends))

    @cached_property
    def block_sizes(self) -> NDArray[np.float64]:
        """For each block, the longer side of the box around all that is in it."""
        reach = np.full((len(self.blocks) + 1, 4), -np.inf)  # the last is for NO_BLOCK
        np.maximum.at(reach, self.block_of, self.boxes * (-1, -1, 1, 1))
        for number in reversed(range(len(self.blocks))):
            if (parent := self.blocks[number].parent) != NO_BLOCK:
                reach[parent] = np.maximum(reach[parent], reach[number])
        return (reach[:-1, :2] + reach[:-1, 2:]).max(axis=1)

    @cached_property
    def label_corners(self) -> Points:
        """For each label, about where the lower left and the upper right of its first line are."""
        numbers = np.reshape([label[1:9] for label in self.labels], (-1, 8))
        x, y, height, angle, across, up, wrap, stretch = numbers.T
        letters = [len(label.text.partition("\n")[0]) for label in self.labels]
        width = np.minimum(LETTER_WIDTH * height * stretch * letters, np.where(wrap, wrap, np.inf))
        corners = width * ([[0], [1]] - across) + 1j * height * ([[0], [1]] - up)
        corners = (x + 1j * y + corners * np.exp(1j * np.radians(angle))).T
        return np.stack([corners.real, corners.imag], axis=-1)

    @cached_property
    def extent(self) -> Box:
        """Around what is drawn, less the few strays that old drawings have far outside."""
        if self.picture:
            return Box(0.0, 0.0, *self.picture_size)
        return extent_of(np.vstack([self.boxes.reshape(-1, 2), self.label_corners.reshape(-1, 2)]))

    def point_numbers(self, strokes: Numbers) -> Numbers:
        """Those of these strokes, one after the other."""
        counts = self.starts[strokes + 1] - self.starts[strokes]
        shifts = self.starts[strokes] - (np.cumsum(counts) - counts)
        return np.repeat(shifts, counts) + np.arange(counts.sum())

    def segments(self, strokes: Numbers) -> NDArray[np.float64]:
        """The straight pieces of these strokes, as n by 2 ends by 2."""
        last = np.cumsum(self.starts[strokes + 1] - self.starts[strokes]) - 1
        first = np.delete(self.point_numbers(strokes), last)
        return np.stack([self.points[first], self.points[first + 1]], axis=1)


def extent_of(points: Points) -> Box:
    low, high = np.percentile(points, [5, 95], axis=0, method="nearest")
    reach = 30 * (high - low).max() or np.inf
    return box_around(points[((points >= low - reach) & (points <= high + reach)).all(axis=1)])


def box_around(points: NDArray[np.float64]) -> Box:
    flat = points.reshape(-1, 2)
    return Box(*flat.min(axis=0).tolist(), *flat.max(axis=0).tolist())
