"""Which strokes the planner means by a layer, and by a click."""

import re
from collections.abc import Collection

import numpy as np

from cap_designer.files.cad.hall.shapes import LONGEST_MACHINE, Gatherer, Shape, joined, last_part
from cap_designer.files.cad.hall.survey import Survey
from cap_designer.model.base.plane import Box, Point
from cap_designer.model.underlay.drawing import NO_BLOCK, Numbers
from cap_designer.model.underlay.snapping import nearest_points

# Layers within a machine's block that are no part of its footprint.
_AROUND = re.compile(
    r"^CAP_|serv|clear|maint|wartung|swing|safety|anno|text|dim|cent(er|re)|axis|achse", re.I
)


def strokes_on(survey: Survey, layers: Collection[int]) -> Numbers:
    """With the content of small blocks that are inserted on these layers."""
    underlay, drawing = survey.underlay, survey.underlay.drawing
    chosen = np.isin(np.arange(len(drawing.layers)), list(layers))
    part_of_it = underlay.layer_is_shown & [
        not _AROUND.search(last_part(one.name)) for one in drawing.layers
    ]
    on_layer = np.zeros(len(drawing.blocks) + 1, bool)  # the last is for NO_BLOCK
    for number, block in enumerate(drawing.blocks):
        own = chosen[block.layer] and not _holds_a_building(survey, number)
        on_layer[number] = own or on_layer[block.parent]
    in_block = on_layer[drawing.block_of] & part_of_it[drawing.layer_of]
    return np.flatnonzero(drawing.is_shape & (chosen[drawing.layer_of] | in_block))


def _holds_a_building(survey: Survey, block: int) -> bool:
    drawing = survey.underlay.drawing
    size = drawing.block_sizes[block]
    largest = max(drawing.extent.width, drawing.extent.height)
    return bool(size > min(0.6 * largest, LONGEST_MACHINE * survey.metre / survey.underlay.scale))


def shape_at(survey: Survey, point: Point, reach: float) -> Shape | None:
    """The one with a line near the point, or else the smallest outline round it."""
    underlay, drawing = survey.underlay, survey.underlay.drawing
    near = underlay.strokes_in(Box(*np.subtract(point, reach), *np.add(point, reach)))
    if not len(near):
        return None
    segments = survey.segments(near)
    distances = np.hypot(*(nearest_points(segments, point) - point).T)
    counts = drawing.starts[near + 1] - drawing.starts[near] - 1
    if distances.min() <= reach:
        stroke = near.repeat(counts)[distances.argmin()]
    elif len(closed := near[drawing.is_closed[near]]):
        stroke = closed[
            (drawing.boxes[closed, 2:] - drawing.boxes[closed, :2]).prod(axis=1).argmin()
        ]
    else:
        return None
    block, outermost = drawing.block_of[stroke], NO_BLOCK
    while block != NO_BLOCK and not _holds_a_building(survey, block):
        outermost = block
        if drawing.blocks[block].attributes:
            break
        block = drawing.blocks[block].parent
    gatherer = Gatherer(survey)
    if outermost != NO_BLOCK:
        own = drawing.blocks[outermost]
        strokes = strokes_on(survey, [own.layer, drawing.layer_of[stroke]])
        inside = np.zeros(len(drawing.blocks) + 1, bool)
        for number in range(outermost, len(drawing.blocks)):
            inside[number] = number == outermost or inside[drawing.blocks[number].parent]
        return gatherer.shape(strokes[inside[drawing.block_of[strokes]]], own)
    if drawing.is_closed[stroke]:
        return gatherer.shape(np.array([stroke]))
    alike = (drawing.layer_of == drawing.layer_of[stroke]) & (
        drawing.block_of == drawing.block_of[stroke]
    )
    groups = joined(survey, np.flatnonzero(alike & drawing.is_shape & ~drawing.is_closed))
    return gatherer.shape(next(group for group in groups if stroke in group))
