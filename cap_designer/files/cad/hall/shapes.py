"""Strokes gathered into the things that they draw: outlines, joined lines and blocks."""

import cmath
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from cap_designer.files.cad.hall.cells import (
    Cells,
    Floats,
    Segments,
    linked,
    main_direction,
    outline_of,
    rooms,
)
from cap_designer.files.cad.hall.survey import Survey, is_number, names_in
from cap_designer.files.cad.own import LONGEST_NAME, Facts, read_facts
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.plane import Box
from cap_designer.model.underlay.drawing import NO_BLOCK, Block, Numbers, box_around
from cap_designer.text.figures import format_number

MOST_SHAPES = 5000
JOINED = 0.002  # metres between the ends of two lines that still meet
MISSED = 0.08  # metres by which two lines that are meant to meet may miss each other
APART = 0.2  # metres between two things that a block merely groups
LONGEST_MACHINE = 30.0  # metres
# Patterns for the tags of attributes, by how likely they hold a name. The first that fits counts.
_TAG_RANKS = {
    r"manuf|herst|fabri|vendor|suppl|liefer|weight|gewicht|power|leist|year|jahr|date|datum": 3,
    r"name|bez|benenn|nom|名": 0,
    r"desc|label|title|mas?chine|equip|tag": 1,
    r"": 2,
}


@dataclass(frozen=True, eq=False)
class Shape:
    strokes: Numbers
    segments: Segments  # in the plan
    block: Block | None = None
    texts: tuple[str, ...] = ()  # that stand in it
    given_name: str = ""  # by the planner

    @cached_property
    def box(self) -> Box:
        return box_around(self.segments)

    @property
    def area(self) -> float:
        return self.box.width * self.box.height

    @cached_property
    def facts(self) -> Facts | None:
        return read_facts(self.block.facts) if self.block else None

    @cached_property
    def own_names(self) -> list[str]:
        """The likeliest first."""
        attributes = self.block.attributes if self.block else ()
        ordered = sorted(attributes, key=lambda pair: (_rank(pair[0]), is_number(pair[1])))
        values = [" ".join(value.split())[:LONGEST_NAME] for _, value in ordered]
        noted = self.facts.name if self.facts else ""
        return list(filter(None, (self.given_name, noted, *values, *self.texts)))

    @property
    def block_name(self) -> str:
        name = self.block.name if self.block else ""
        return "" if name.startswith(("*", "A$")) else last_part(name)[:LONGEST_NAME]

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(filter(None, (*self.own_names, self.block_name))))

    def squared(self) -> tuple[Box, float]:
        """Its box once it is turned about its middle onto the axes, and by how many degrees."""
        angle = main_direction(self.segments)
        turn = cmath.rect(1, math.radians(angle))
        turned = self.segments @ (1, 1j) / turn
        own = box_around(np.stack([turned.real, turned.imag], axis=-1))
        middle, half = complex(*own.centre) * turn, complex(own.width, own.height) / 2
        box = Box.around(*((at.real, at.imag) for at in (middle - half, middle + half)))
        return (box, angle) if box.width * box.height < 0.99 * self.area else (self.box, 0.0)


def _rank(tag: str) -> int:
    return next(rank for words, rank in _TAG_RANKS.items() if re.search(words, tag, re.IGNORECASE))


def last_part(name: str) -> str:
    """Without the names of the drawings that were bound into this one."""
    return re.split(r"\$\d+\$|\|", name)[-1]


class Gatherer:
    """With `whole_blocks`, a block is one thing unless it plainly groups several."""

    def __init__(self, survey: Survey, whole_blocks: bool = False) -> None:
        self._survey, self._drawing = survey, survey.underlay.drawing
        self._whole_blocks = whole_blocks
        self._own: dict[int, Numbers] = {}
        self._children: dict[int, list[int]] = defaultdict(list)

    def shapes(self, strokes: Numbers) -> list[Shape]:
        """All of them, also those that lie within others."""
        self._own = dict(_grouped(strokes, self._drawing.block_of[strokes]))
        self._children.clear()
        _check_count(len(self._own) // 10)
        seen = {NO_BLOCK}
        for block in self._own:
            while block not in seen:
                seen.add(block)
                self._children[parent := self._drawing.blocks[block].parent].append(block)
                block = parent
        found = self._within(NO_BLOCK)
        _check_count(len(found))
        return found

    def shape(self, strokes: Numbers, block: Block | None = None) -> Shape:
        exact = bool(block and block.facts)
        return Shape(strokes, self._survey.segments(strokes, exact), block)

    def _within(self, block: int) -> list[Shape]:
        inner = [shape for child in sorted(self._children[block]) for shape in self._of(child)]
        return (list(self._loose(self._own[block])) if block in self._own else []) + inner

    def _all_of(self, block: int) -> Numbers:
        parts = [self._all_of(child) for child in self._children[block]]
        return np.concatenate([*parts, self._own.get(block, np.zeros(0, np.intp))])

    def _of(self, number: int) -> list[Shape]:
        block, children = self._drawing.blocks[number], self._children[number]
        whole, metre = self.shape(self._all_of(number), block), self._survey.metre
        named = [child for child in children if self._drawing.blocks[child].attributes]
        if block.facts or (block.attributes and len(named) < 2):
            return [whole]
        if len(children) == 1 and number not in self._own:
            inner = self._of(children[0])
            return inner if len(inner) > 1 or named or not whole.block_name else [whole]
        longest = max(whole.box.width, whole.box.height)
        if not self._whole_blocks:
            return self._within(number) if longest > 6 * metre or len(children) > 1 else [whole]
        if longest > LONGEST_MACHINE * metre or len(named) > 1:
            return self._within(number)
        if number in self._own and len(self._survey.labels_in([whole.box])[0]) < 2:
            return [whole]
        inner = things(self._survey, self._within(number))
        listed = [shape for shape in inner if shape.own_names or number not in self._own]
        apart = len(listed) > 1 and all(
            max(listed[0].box.gaps(other.box)) > APART * metre for other in listed[1:]
        )
        return inner if apart else [whole]

    def _loose(self, strokes: Numbers) -> Iterator[Shape]:
        closed = self._drawing.is_closed[strokes]
        groups = joined(self._survey, strokes[~closed])
        _check_count(closed.sum() + len(groups))
        yield from map(self.shape, strokes[closed, None])
        for shape in map(self.shape, groups):
            yield from _faces(self._survey, shape) if self._whole_blocks else [shape]


def joined(survey: Survey, strokes: Numbers) -> list[Numbers]:
    """Those whose ends meet. An end that meets none may also just miss another such."""
    drawing = survey.underlay.drawing
    ends = np.concatenate([drawing.starts[strokes], drawing.starts[strokes + 1] - 1])
    places = survey.underlay.to_plan(drawing.points[ends]) / survey.metre
    own = np.tile(np.arange(len(strokes)), 2)
    met = _first_in_cell(places / JOINED + 0.37)  # off the round numbers, where points lie
    free = np.flatnonzero(np.bincount(met)[met] == 1)
    # Two ends that are near enough share a cell in one of four staggered grids.
    shifts = list(product((0.37, 0.87), repeat=2))
    missed = [free[_first_in_cell(places[free] / (2 * MISSED) + shift)] for shift in shifts]
    one, other = np.concatenate([own, *(own[free] for _ in shifts)]), np.concatenate([met, *missed])
    return [group for _, group in _grouped(strokes, linked(len(strokes), one, own[other]))]


def _first_in_cell(places: Floats) -> Numbers:
    _, first, same = np.unique(np.floor(places) @ (1, 1j), return_index=True, return_inverse=True)
    return first[same]


def _grouped(strokes: Numbers, keys: Numbers) -> Iterator[tuple[int, Numbers]]:
    order = np.argsort(keys, kind="stable")
    found, starts = np.unique(keys[order], return_index=True)
    return zip(found.tolist(), np.split(strokes[order], starts[1:]), strict=False)


def _check_count(count: int) -> None:
    if count > MOST_SHAPES:
        raise InputError(
            f"it holds more than {format_number(MOST_SHAPES)} shapes; choose another layer, "
            "or take single shapes"
        )


def _faces(survey: Survey, shape: Shape) -> list[Shape]:
    """Machines that stand side by side share their corners. Their names tell them apart."""
    if not 6 < len(shape.segments) < 500 or not shape.area:
        return [shape]
    if len(survey.labels_in([shape.box])[0]) < 2:
        return [shape]
    cells = Cells.along(shape.segments, JOINED * survey.metre)
    if min(map(len, cells)) < 2:
        return [shape]
    numbers = rooms(*(cells.barriers(shape.segments, axis) for axis in (0, 1)))
    masks = [numbers == number for number in np.unique(numbers)[:50]]
    boxes = [box for box, *more in map(cells.rectangles, masks) if not more]
    faces = [box for box, labels in zip(boxes, survey.labels_in(boxes), strict=True) if labels]
    if len(faces) < 2:
        return [shape]
    return [Shape(shape.strokes, outline_of(box)) for box in faces]


def with_texts(survey: Survey, shapes: list[Shape], reach: float = 0.0) -> list[Shape]:
    found = survey.labels_in([shape.box for shape in shapes], reach * survey.metre)
    layers = (survey.underlay.drawing.layer_of[shape.strokes[0]] for shape in shapes)
    names = map(names_in, found, layers)
    return [replace(shape, texts=tuple(own)) for shape, own in zip(shapes, names, strict=True)]


def _without_centre_lines(survey: Survey, shapes: list[Shape]) -> list[Shape]:
    """Such a line, or one of the building's grid, runs through a shape and out on both sides."""
    near, boxes = JOINED * survey.metre, np.reshape([shape.box for shape in shapes], (-1, 4))
    thin = boxes[:, 2:] - boxes[:, :2] <= near
    low, high = np.hsplit(boxes[~thin.any(axis=1)], 2)

    def runs_through(line: Box, axis: int) -> bool:
        (start, end), at = line.span(axis), line.centre[1 - axis]
        beyond = (start < low[:, axis] - near) & (high[:, axis] + near < end)
        return bool(
            (beyond & (low[:, 1 - axis] + near < at) & (at < high[:, 1 - axis] - near)).any()
        )

    return [
        shape
        for shape, flat in zip(shapes, thin, strict=True)
        if shape.facts or not (flat.any() and runs_through(shape.box, int(flat[0])))
    ]


def things(survey: Survey, shapes: list[Shape], reach: float = 0.0) -> list[Shape]:
    """Each with its text, and with the nameless details that lie in it or on it.

    A frame round several named things is none itself.
    """
    shapes = with_texts(survey, _without_centre_lines(survey, shapes))
    shapes.sort(key=lambda shape: -shape.area)
    boxes = np.reshape([shape.box for shape in shapes], (-1, 4))
    areas = np.array([shape.area for shape in shapes])
    named = np.array([bool(shape.own_names) for shape in shapes], bool)
    blocks = np.array([shape.block is not None for shape in shapes], bool)
    free = np.array([not (shape.facts or shape.given_name) for shape in shapes], bool)
    near, found = JOINED * survey.metre, []
    for number, shape in enumerate(shapes):
        if shape.facts or shape.given_name:
            found.append(shape)
        if not free[number]:
            continue
        free[number] = False
        low, high = np.maximum(boxes[:, :2], shape.box[:2]), np.minimum(boxes[:, 2:], shape.box[2:])
        shared = (high - low).min(axis=1)
        within = free & (abs(np.hstack([low, high]) - boxes) <= near).all(axis=1)
        if not shape.block and (within & (named | blocks)).sum() > 1 + 2 * named[number]:
            continue
        attached = (shared > near) | ((shared >= -near) & (areas < shape.area / 3))
        parts = np.flatnonzero(within | (free & attached & ~named & ~blocks))
        free[parts] = False
        group = [shape, *(shapes[part] for part in parts)]
        strokes = np.concatenate([one.strokes for one in group])
        block = next(
            (one.block for one in group if one.block and one.block.attributes), shape.block
        )
        segments = np.concatenate([one.segments for one in group]) if len(parts) else shape.segments
        found.append(Shape(strokes, segments, block))
    found.sort(key=lambda shape: (shape.block is not None, shape.strokes.min()))
    return with_texts(survey, found, reach)
